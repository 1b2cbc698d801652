# SPDX-License-Identifier: GPL-2.0
"""Renesas's RZ/G2E, and the second generation of R-Car with its RZ/G1 twins.

Their registers lie where the 64-bit machine has RAM. The second generation has 32 bits, but only
the 64-bit kernel can watch its encoder, whose driver has no regmap. The kernel's clock framework
does not know the pixel clock, so that is worked out from the registers that make it.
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

# Where each channel of the display unit has its registers, and among them its clock's divider
CHANNELS = (0, 0x30000, 0x40000)
DIVIDERS = (0x10000, 0x31000, 0x50000)


def blanking(channels: int) -> tuple[Frame, ...]:
    return tuple(Frame(base + 0x8, raises=1 << 11, interrupt=number, enable=(base + 0x10, 1 << 11))
                 for number, base in enumerate(CHANNELS[:channels]))


def fixed_hz(tree: Tree, node: Node, name: str) -> int:
    """The rate of one of a node's clocks, or 0 unless that is a fixed clock"""
    clocks = dict(zip(node.strings("clock-names"), tree.entries(node, "clocks", "#clock-cells")))
    return sum(clocks[name][0].cells("clock-frequency")) if name in clocks else 0


def pll_output(tree: Tree, lvds: Node) -> Output:
    """The encoder's own PLL makes the clock."""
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
    """A channel of the display unit divides its own clock, or one from outside."""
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
    """Only the video processors that feed the display unit run."""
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
        # A video processor that has been started comes to the end of its display list.
        {"renesas,du-r8a774c0": blanking(2),
         "renesas,vsp2": (Frame(0x4c, raises=1 << 1, enable=(0, 1)),)},
        # Each video processor says which kind it is, and the flash's clock has a divider.
        presets=((0xfea23f00, 0x01011704), (0xfea2bf00, 0x01011704), (CLOCKS + 0x238, 0x13)),
        boards=RZ_G2E_BOARDS),
    Soc("R-Car Gen2", "rcar-du", "arm64", f"{OPTIONS} {GEN2_OPTIONS}",
        {"renesas,du-r8a77(42|90)": blanking(3), "renesas,du-r8a77(43|44|91|93)": blanking(2)},
        # The crystal has 20 MHz, and the clocks of the SD cards and the DSP have dividers.
        presets=((MODE_PINS, 1 << 13), (CLOCKS + 0x74, 0xcc), (CLOCKS + 0x25c, 3)),
        boards=replace(RZ_G2E_BOARDS, root="renesas,r8a77(4[234]|9[013])",
                       files="arm/boot/dts/renesas/r8a77[49]*.dts", output=divider_output)),
]
