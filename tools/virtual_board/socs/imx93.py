# SPDX-License-Identifier: GPL-2.0
"""NXP's i.MX93. Linux 6.12 has its display drivers, but only later trees have their nodes."""

from ..switches import RegmapBits
from .imx8mp import LCDIF, adapt
from .soc import MIB, Boards, Clock, Output, Soc

OPTIONS = """ARCH_NXP ARCH_MXC CLK_IMX93 PINCTRL PINCTRL_IMX93 GPIO_VF610 PWM_IMX_TPM DRM_IMX_LCDIF
    DRM_FSL_LDB"""

# The SoC's register addresses overlap the kernel's RAM in QEMU, so they are moved up by this much.
MOVED = 0x80000000
CLOCKS = MOVED + 0x44450000
PLLS = [MOVED + 0x44481000 + 0x200 * number for number in range(3)]
PWMS = (0x44310000, 0x44320000, 0x424e0000, 0x424f0000, 0x42500000, 0x42510000)

PRESETS = (
    # Grant Linux access to each clock root and each clock gate, as the firmware would.
    *((CLOCKS + slot + 0x30, 0xffff0200)
      for slot in (*range(0, 0x3000, 0x80), *range(0x8000, 0xa000, 0x40))),
    # Give each PLL valid dividers.
    *((pll + offset, value) for pll in PLLS for offset, value in ((0x50, 1), (0x60, 0xa02004))),
    # Make each PWM report four channels.
    *((MOVED + pwm + 0x4, 4) for pwm in PWMS))

# Each PLL's status register reads as its numerator register, with the lock bit set.
PLL_STATUS = tuple((pll + 0xf0, 1, 0xf0 - 0x40) for pll in PLLS)

OUTPUT = Output(RegmapBits("system-controller", 0x20, 1), Clock(("media_disp_pix_root",)),
                Clock(("media_ldb_root",)))

SOCS = [Soc("i.MX93", "imx-lcdif", "arm64", OPTIONS, {"fsl,imx93-lcdif": LCDIF}, PRESETS,
            boards=Boards(
                root="fsl,imx93", files="arm64/boot/dts/freescale/imx93-*.dts", trees_from="newest",
                devices="fsl,imx93-(anatop|ccm|gpio|iomuxc|lcdif|ldb)|fsl,imx7ulp-pwm",
                encoder="fsl,imx93-ldb", output=lambda tree, ldb: OUTPUT,
                windows=((0x40000000, 256 * MIB, MOVED + 0x40000000),), adapt=adapt,
                status=PLL_STATUS, display_clocks=(10, 79, 80)))]
