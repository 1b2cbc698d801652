# SPDX-License-Identifier: GPL-2.0
"""The SoCs that the virtual board can have. Each has its tree in guest/."""

from dataclasses import dataclass

from .real_socs import IMX8MP_PLLS


@dataclass(frozen=True)
class Soc:
    drm: str                # its DRM driver's name
    device: str             # the driver and the device behind that, as sysfs names them
    encoder: str            # the usual one
    enable: str = ""        # source that enables an output, whose suffix is {n}
    presets: tuple[tuple[int, int], ...] = ()   # registers, and their values after reset
    silicon: bool = True
    real: bool = False      # its tree is the kernel's own, which has to be rehosted


DISPLAY = '&display{n} {{ status = "okay"; }};'

SOCS = {
    "arcpgu": Soc("arcpgu", "arcpgu 4fe00000.display", "lvds-encoder", silicon=False),
    "imx8mp": Soc("imx-lcdif", "imx-lcdif 4fe90000.display-controller", "ldb", DISPLAY,
                  IMX8MP_PLLS, real=True),
    "allwinner": Soc("sun4i-drm", "sun4i-drm display-engine", "tcon",
                     DISPLAY + '&engine {{ status = "okay"; }};'),
}
