# SPDX-License-Identifier: GPL-2.0
"""The SoCs whose real boards' trees the virtual board can boot, and how to read each one."""

import re
from collections.abc import Callable
from dataclasses import dataclass

from .common import Failure
from .fdt import Node, Tree

MIB = 1 << 20


@dataclass(frozen=True)
class Output:
    """How to watch an encoder. The video runs while a bit of `mask` is set in a register."""

    regmap: str         # a pattern for that register's map, as the kernel's trace names it
    register: int
    mask: int
    pixel_clock: str
    link_clock: str = ""    # runs at seven times the pixel rate of one link
    links: int = 1          # 2 if the encoder sends two, whatever the panel's node says


def imx6_output(channel: Node) -> Output:
    dual = channel.parent is not None and "fsl,dual-channel" in channel.parent
    number = channel.cells("reg")[0]
    clock = f"ldb_di{1 if dual else number}"
    return Output("(?:iomuxc-gpr|pinctrl)", 0x8, 3 << 2 * number, f"{clock}_podf",
                  f"{clock}_sel", 1 + dual)


def imx8mp_output(_: Node) -> Output:
    return Output("blk-ctrl", 0x128, 3, "media_disp2_pix", "media_ldb")


def tcon_output(tcon: Node) -> Output:
    return Output("lcd-controller", 0x84, 1 << 31, tcon.strings("clock-output-names")[0])


@dataclass(frozen=True)
class RealSoc:
    """Each pattern is a regular expression for a whole compatible."""

    name: str
    root: str           # the pattern of its boards
    files: str          # their sources in the kernel, as a glob below arch/
    drm: str            # its DRM driver's name
    devices: str        # the pattern of the devices on its bus that run
    controllers: str    # the pattern of those that need the stand-in's frame interrupt
    encoder: str
    output: Callable[[Node], Output]
    # Addresses on its bus, sizes, and where each range lies in RAM. With none, QEMU has the SoC.
    windows: tuple[tuple[int, int, int], ...] = ()
    presets: tuple[tuple[int, int], ...] = ()   # registers in RAM, and their values after reset
    lvds_function: str = ""     # its LVDS pads' function, unless they have no other
    display_clocks: tuple[int, ...] = ()    # the ids of those that a board may assign
    gpio_needs_group: bool = True   # else asking for a GPIO sets its pad up


# Each PLL is on and locked, with dividers that make 1 GHz.
IMX8MP_PLLS = tuple((0x4f360000 + pll + offset, value)
                    for pll in (0, 0x14, 0x28, 0x50, 0x64, 0x74, 0x84, 0x94, 0x104, 0x114)
                    for offset, value in ((0, 0x80002a00), (4, 0xfa031)))
SUNXI_DEVICES = r"allwinner,.*-(ccu|de2-clk|pinctrl|pwm|tcon.*|display-.*end|de2-mixer-\d|r-intc)"
SUNXI_WINDOWS = ((0x01000000, 16 * MIB, 0x4f000000),)

REAL_SOCS = (
    RealSoc("i.MX6Q and DL", "fsl,imx6(q|dl|qp)", "arm/boot/dts/nxp/imx/imx6[qd]*.dts", "imx-drm",
            r"arm,cortex-a9-gic|fsl,anatop-regulator|"
            r"fsl,imx6(q|dl)-(anatop|ccm|gpc|gpio|gpt|iomuxc.*|ipu|ldb|pwm|src)",
            "fsl,imx6q-ipu", "fsl,imx6q-ldb", imx6_output, display_clocks=(*range(33, 39), 4, 195)),
    RealSoc("i.MX8MP", "fsl,imx8mp", "arm64/boot/dts/freescale/imx8mp-*.dts", "imx-lcdif",
            "fsl,imx8mp-(anatop|ccm|gpio|iomuxc|lcdif|ldb|pwm)",
            "fsl,imx8mp-lcdif", "fsl,imx8mp-ldb", imx8mp_output,
            ((0x30000000, 8 * MIB, 0x4f000000), (0x32c00000, 4 * MIB, 0x4fc00000)), IMX8MP_PLLS,
            display_clocks=(20,)),
    RealSoc("A20", "allwinner,sun7i-a20", "arm/boot/dts/allwinner/sun7i-a20-*.dts", "sun4i-drm",
            SUNXI_DEVICES, r"allwinner,.*-(tcon\d|display-backend)",
            "allwinner,sun7i-a20-tcon0", tcon_output, SUNXI_WINDOWS, lvds_function="lvds0",
            gpio_needs_group=False),
    # The preset says that every PLL has locked.
    RealSoc("A83T", "allwinner,sun8i-a83t", "arm/boot/dts/allwinner/sun8i-a83t-*.dts", "sun4i-drm",
            SUNXI_DEVICES, "allwinner,.*-tcon-.*", "allwinner,sun8i-a83t-tcon-lcd",
            tcon_output, SUNXI_WINDOWS, ((0x4fc2020c, 0xffffffff),), "lvds0",
            gpio_needs_group=False),
)


def soc_of(tree: Tree) -> RealSoc:
    for soc in REAL_SOCS:
        if tree.root.matches(soc.root):
            return soc
    name = re.sub(r"[^ -~]", "?", "".join(tree.root.strings("compatible")[-1:]))
    raise Failure(f"The virtual board does not have this tree's SoC, {name or 'which has no name'}"
                  f"; it has the {', the '.join(soc.name for soc in REAL_SOCS)}.")
