# SPDX-License-Identifier: GPL-2.0
"""Renesas's RZ/G2E, and R-Car Gen2 with the equivalent RZ/G1 SoCs.

Their registers lie at addresses where the 64-bit machine has RAM. Gen2 is a 32-bit SoC, but runs on
the 64-bit kernel here: its encoder's driver uses no regmap, and only that kernel can trace plain
register writes. The clock framework does not know the pixel clock, so its rate is calculated from
the registers.
"""

from dataclasses import replace

from ..fdt import Node, Tree
from ..switches import RegisterBit
from .soc import Boards, Clock, Frame, Output, Soc

OPTIONS = """ARCH_RENESAS SOC_RENESAS ARCH_R8A774C0 CLK_RENESAS PINCTRL_RENESAS GPIO_RCAR PWM_RCAR
    PWM_RENESAS_TPU DRM_RCAR_DU DRM_RCAR_USE_LVDS"""

# The RZ/G2E's display unit gets its planes from video processors.
VSP_OPTIONS = """MEDIA_SUPPORT MEDIA_SUPPORT_FILTER MEDIA_PLATFORM_SUPPORT MEDIA_PLATFORM_DRIVERS
    VIDEO_DEV V4L_MEM2MEM_DRIVERS VIDEO_RENESAS_FCP VIDEO_RENESAS_VSP1 DRM_RCAR_VSP"""

GEN2_OPTIONS = """CLK_R8A7742 CLK_R8A7743 CLK_R8A7790 CLK_R8A7791 PINCTRL_PFC_R8A7742
    PINCTRL_PFC_R8A7743 PINCTRL_PFC_R8A7744 PINCTRL_PFC_R8A7790 PINCTRL_PFC_R8A7791
    PINCTRL_PFC_R8A7793"""

DISPLAY_UNIT, MODE_PINS, CLOCKS = 0xfeb00000, 0xe6160060, 0xe6150000

# The offset of each display unit channel's registers, and of each channel's clock divider.
CHANNELS = (0, 0x30000, 0x40000)
DIVIDERS = (0x10000, 0x31000, 0x50000)


def vblank_frames(channels: int) -> tuple[Frame, ...]:
    return tuple(Frame(base + 0x8, raises=1 << 11, interrupt=number, enable=(base + 0x10, 1 << 11))
                 for number, base in enumerate(CHANNELS[:channels]))


def fixed_hz(tree: Tree, node: Node, name: str) -> int:
    """Returns the rate of the node's clock called `name`, or 0 if that is not a fixed clock."""
    clocks = dict(zip(node.strings("clock-names"), tree.entries(node, "clocks", "#clock-cells")))
    return sum(clocks[name][0].cells("clock-frequency")) if name in clocks else 0


def pll_output(tree: Tree, lvds: Node) -> Output:
    """Returns the Output of an encoder whose own PLL makes the pixel clock."""
    def pixel_hz(_: list[int], registers: list[int]) -> int:
        pll, divider = registers
        source = {3: "extal", 5: "dclkin.0", 7: "dclkin.1"}.get(pll >> 17 & 7, "")
        halvings = 1 + (pll >> 10 & 1) if pll & 1 << 12 else 0
        vco_hz = fixed_hz(tree, lvds, source) * (1 + (pll >> 3 & 0x7f)) // (1 + (pll & 7))
        return (vco_hz >> halvings) // 7 // (1 + (divider & 0x3f))

    base = lvds.cells("reg")[1]
    return Output(RegisterBit(base, 0),
                  Clock((), (base + 0x8, base + 0x1c), pixel_hz, "the encoder's PLL"))


def divider_output(tree: Tree, lvds: Node) -> Output:
    """Returns the Output of an encoder whose pixel clock comes from the display unit.

    A channel of the display unit divides either its internal clock or an external one.
    """
    def pixel_hz(rates: list[int], dividers: list[int]) -> int:
        number = next((number for number in channels if dividers[number]), channels[0])
        outside = fixed_hz(tree, tree.linked(lvds)[0], f"dclkin.{number}")
        source_hz = rates[number] if dividers[number] & 1 << 20 else outside
        return source_hz // (1 + (dividers[number] & 0x3f))

    base = lvds.cells("reg")[1]
    channels = [0] if base == 0xfeb90000 else [1, 2]
    return Output(RegisterBit(base, 0),
                  Clock(("du0", "du1", "du2"), tuple(DISPLAY_UNIT + offset for offset in DIVIDERS),
                        pixel_hz, "the display unit's clock"))


def drop_unused_processors(tree: Tree) -> None:
    """Disables the video processors (VSPs) that do not feed the display unit."""
    used = [vsp for unit in tree.find("renesas,du-.*")
            for vsp in map(tree.phandles.get, unit.cells("renesas,vsps")[::2])]
    for vsp in tree.find("renesas,vsp2"):
        if vsp not in used:
            vsp.set("status", "disabled")


RZ_G2E_BOARDS = Boards(
    root="renesas,r8a774c0", files="arm64/boot/dts/renesas/r8a774c0-*.dts",
    devices=r"renesas,((du|gpio|pfc|pwm|tpu)-r8a\w+|r8a\w+-(cpg-mssr|rst|lvds)|vsp2|fcpv)",
    encoder=r"renesas,r8a\w+-lvds", output=pll_output, adapt=drop_unused_processors,
    gpio_needs_group=False)

SOCS = [
    Soc("RZ/G2E", "rcar-du", "arm64", f"{OPTIONS} {VSP_OPTIONS}",
        # A video processor that has been started signals the end of its display list.
        {"renesas,du-r8a774c0": vblank_frames(2),
         "renesas,vsp2": (Frame(0x4c, raises=1 << 1, enable=(0, 1)),)},
        # Set each video processor's version register, and give the flash's clock a valid divider.
        presets=((0xfea23f00, 0x01011704), (0xfea2bf00, 0x01011704), (CLOCKS + 0x238, 0x13)),
        boards=RZ_G2E_BOARDS),
    Soc("R-Car Gen2", "rcar-du", "arm64", f"{OPTIONS} {GEN2_OPTIONS}",
        {"renesas,du-r8a77(42|90)": vblank_frames(3),
         "renesas,du-r8a77(43|44|91|93)": vblank_frames(2)},
        # Make the mode pins select a 20 MHz crystal, and give the clocks of the SD cards and the
        # DSP valid dividers.
        presets=((MODE_PINS, 1 << 13), (CLOCKS + 0x74, 0xcc), (CLOCKS + 0x25c, 3)),
        boards=replace(RZ_G2E_BOARDS, root="renesas,r8a77(4[234]|9[013])",
                       files="arm/boot/dts/renesas/r8a77[49]*.dts", output=divider_output)),
]
