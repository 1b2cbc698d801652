# SPDX-License-Identifier: GPL-2.0
"""The SoCs that the virtual board can have. Each has its tree in board/."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Soc:
    drm: str                # its DRM driver's name
    device: str             # the driver and the device behind that, as sysfs names them
    encoder: str            # the usual one
    enable: str = ""        # source that enables an output, whose suffix is {n}
    presets: tuple[tuple[int, int], ...] = ()   # registers, and their values after reset
    silicon: bool = True


# Each PLL is on and locked, with dividers that make 1 GHz.
PLLS = tuple((0x4fc00000 + pll + offset, value)
             for pll in (0, 0x14, 0x28, 0x50, 0x64, 0x74, 0x84, 0x94, 0x104, 0x114)
             for offset, value in ((0, 0x80002a00), (4, 0xfa031)))
DISPLAY = '&display{n} {{ status = "okay"; }};'

SOCS = {
    "arcpgu": Soc("arcpgu", "arcpgu 4fe00000.display", "lvds-encoder", silicon=False),
    "imx8mp": Soc("imx-lcdif", "imx-lcdif 4fe00000.display", "ldb", DISPLAY, PLLS),
    "allwinner": Soc("sun4i-drm", "sun4i-drm display-engine", "tcon",
                     DISPLAY + '&engine {{ status = "okay"; }};'),
}
