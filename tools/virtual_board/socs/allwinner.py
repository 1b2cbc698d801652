# SPDX-License-Identifier: GPL-2.0
"""Allwinner's A20, A83T and A64."""

from dataclasses import replace

from ..encoders import ENCODERS, Encoder
from ..fdt import Node, Tree
from ..switches import RegmapBits
from .soc import MIB, Boards, Clock, Frame, HandMade, Output, Soc

OPTIONS = "ARCH_SUNXI SUNXI_CCU SUNXI_SRAM PWM_SUN4I DRM_SUN4I"

FRAMES = {
    r"allwinner,.*-tcon(\d|-.*)": (Frame(0x4, raises=1 << 15, enable=(0x4, 1 << 31)),),
    # Clear the A20 backend's load bit, to signal that its layers have loaded their new settings.
    "allwinner,.*-display-backend": (Frame(0x870, clears=1),),
}

FIND_FRAME = """size=$(devmem 0x4fc03004)
    set -- $(((size & 0xffff) + 1)) $(((size >> 16) + 1)) "$(devmem 0x4fc03010)"
"""


def output(_: Tree, tcon: Node) -> Output:
    return Output(RegmapBits("lcd-controller", 0x84, 1 << 31),
                  Clock(tuple(tcon.strings("clock-output-names"))))


def link_to_tcon(links: int, clock_hz: int, n: str) -> str:
    return f"&display_port{n} {{ out0{n}: endpoint {{ remote-endpoint = <&in0{n}>; }}; }};"


# The trace is filtered to the TCON's LVDS register, 0x84. The TCON's driver writes another register
# in every frame, and the mixer's driver clears thousands.
TCON = Encoder(link_to_tcon, "sun4i-tcon 4fe00000.display", two_links=False,
               events="regmap_reg_write", writes='name ~ "*.display" && reg == 0x84',
               starts=r"{display} reg=84 val=8\w{{7}}", stops=r"{display} reg=84 val=\w{{1,7}}",
               gates=("pads", "gpio", "none"), early=True, last_compatible="panel-lvds")

A20_BOARDS = Boards(
    root="allwinner,sun7i-a20",
    files="arm/boot/dts/allwinner/sun7i-a20-*.dts",
    devices=r"allwinner,.*-(ccu|de2-clk|pinctrl|pwm|tcon.*|display-.*end|de2-mixer-\d|r-intc)",
    encoder="allwinner,sun7i-a20-tcon0", output=output,
    windows=((0x01000000, 16 * MIB, 0x4f000000),), lvds_function="lvds0", gpio_needs_group=False)

# Status registers that make each of the A64's PLLs read as locked.
A64_LOCKS = tuple((0x4fc20000 + pll, 1 << 28, 0)
                  for pll in (0, 8, 0x10, 0x18, 0x20, 0x28, 0x2c, 0x30, 0x38, 0x40, 0x44, 0x48))

SOCS = [
    Soc("A20", "sun4i-drm", "arm",
        f"{OPTIONS} MACH_SUN7I SUN4I_A10_CCU PINCTRL_SUN4I_A10 DRM_SUN4I_BACKEND", FRAMES,
        boards=A20_BOARDS),
    Soc("A83T", "sun4i-drm", "arm",
        f"""{OPTIONS} MACH_SUN8I SUN8I_A83T_CCU SUN8I_DE2_CCU SUN8I_R_CCU PINCTRL_SUN8I_A83T
        PINCTRL_SUN8I_A83T_R DRM_SUN8I_MIXER""", FRAMES,
        presets=((0x4fc2020c, 0xffffffff),),    # Every PLL reads as locked.
        boards=replace(A20_BOARDS, root="allwinner,sun8i-a83t",
                       files="arm/boot/dts/allwinner/sun8i-a83t-*.dts",
                       encoder="allwinner,sun8i-a83t-tcon-lcd"),
        hand_made=HandMade("allwinner", "sun4i-drm display-engine", FIND_FRAME,
                           {"tcon": TCON, "lvds-encoder": ENCODERS["lvds-encoder"]},
                           '&display{n} {{ status = "okay"; }}; &engine {{ status = "okay"; }};',
                           links=1, mapping="vesa-24", scans_on=True)),
    Soc("A64", "sun4i-drm", "arm64",
        f"""{OPTIONS} SUN50I_A64_CCU SUN8I_DE2_CCU SUN8I_R_CCU PINCTRL_SUN50I_A64
        PINCTRL_SUN50I_A64_R SUN50I_DE2_BUS DRM_SUN8I_MIXER RTC_DRV_SUN6I""", FRAMES,
        presets=((0x4fc20028, 0x80041811),),    # The peripheral PLL runs at 600 MHz.
        boards=replace(A20_BOARDS, root="allwinner,sun50i-a64",
                       files="arm64/boot/dts/allwinner/sun50i-a64-*.dts",
                       devices=f"{A20_BOARDS.devices}|allwinner,.*-(de2|rtc|system-control|sram-c)"
                               "|mmio-sram",
                       encoder="allwinner,sun50i-a64-tcon-lcd", status=A64_LOCKS,
                       display_clocks=(7, 17, 100))),
]
