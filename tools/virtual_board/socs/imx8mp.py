# SPDX-License-Identifier: GPL-2.0
"""NXP's i.MX8MP."""

from dataclasses import replace

from ..encoders import LDB, outputs
from ..fdt import Tree
from ..switches import RegmapBits
from .soc import MIB, Boards, Clock, Frame, HandMade, Output, Soc

OPTIONS = """ARCH_NXP ARCH_MXC SOC_IMX8M CLK_IMX8MP PINCTRL PINCTRL_IMX8MP GPIO_MXC PWM_IMX27
    DRM_IMX_LCDIF DRM_FSL_LDB"""

# In each frame, signal that the layer has loaded its new settings, and raise the vertical blanking
# interrupt.
LCDIF = (Frame(0x214, clears=1 << 30), Frame(0x24, raises=1 << 2, enable=(0x28, 1 << 2)))

# Register values that make each PLL enabled and locked, with dividers for 1 GHz.
PLLS = tuple((0x4f360000 + pll + offset, value)
             for pll in (0, 0x14, 0x28, 0x50, 0x64, 0x74, 0x84, 0x94, 0x104, 0x114)
             for offset, value in ((0, 0x80002a00), (4, 0xfa031)))

OUTPUT = Output(RegmapBits("blk-ctrl", 0x128, 3), Clock(("media_disp2_pix",)),
                Clock(("media_ldb",)))

FIND_FRAME = """size=$(devmem 0x4fe90200)
    set -- $((size & 0xffff)) $((size >> 16)) "$(devmem 0x4fe9020c)"
"""


def own_ldb(links: int, clock_hz: int, n: str) -> str:
    return f'&lvds_bridge {{ status = "okay"; ports {{ {outputs(1, links)} }}; }};'


def adapt(tree: Tree) -> None:
    """Turns the media block control, which holds the LDB's registers, into a plain syscon.

    The virtual board has no power domains, so nothing else is needed of that block.
    """
    for node in tree.find(".*-media-blk-ctrl"):
        node.set("compatible", "simple-mfd", "syscon")


OWN_LDB = replace(LDB, nodes=own_ldb, device="fsl-ldb 4fec0000.blk-ctrl:bridge@5c",
                  writes='name ~ "*blk-ctrl*"')

SOCS = [Soc(
    "i.MX8MP", "imx-lcdif", "arm64", OPTIONS, {"fsl,imx8mp-lcdif": LCDIF}, PLLS,
    boards=Boards(
        root="fsl,imx8mp",
        files="arm64/boot/dts/freescale/imx8mp-*.dts",
        devices="fsl,imx8mp-(anatop|ccm|gpio|iomuxc|lcdif|ldb|pwm)",
        encoder="fsl,imx8mp-ldb",
        output=lambda tree, ldb: OUTPUT,
        windows=((0x30000000, 8 * MIB, 0x4f000000), (0x32c00000, 4 * MIB, 0x4fc00000)),
        adapt=adapt, display_clocks=(20,)),
    hand_made=HandMade("imx8mp", "imx-lcdif 4fe90000.display-controller", FIND_FRAME,
                       {"ldb": OWN_LDB}, '&display{n} {{ status = "okay"; }};',
                       link_hz=74250000, tree_since=(6, 4)))]
