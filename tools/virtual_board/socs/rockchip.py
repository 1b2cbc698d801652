# SPDX-License-Identifier: GPL-2.0
"""Rockchip's PX30 and RK3288.

Their registers lie where the 64-bit machine has RAM, and most have a write mask. The RK3288 has
32 bits, but only the 64-bit kernel can imitate that mask. The PLLs start with values such as a
boot loader leaves, and a real board's may differ.
"""

from collections.abc import Iterator

from ..fdt import Node, Tree
from ..switches import RegisterBit
from .soc import Boards, Clock, Frame, Output, Soc

OPTIONS = """ARCH_ROCKCHIP COMMON_CLK_ROCKCHIP PINCTRL_ROCKCHIP GPIO_ROCKCHIP PWM_ROCKCHIP
    IOMMU_SUPPORT ROCKCHIP_IOMMU DRM_ROCKCHIP ROCKCHIP_VOP ROCKCHIP_LVDS
    PHY_ROCKCHIP_INNO_DSIDPHY"""

DEVICES = r"rockchip,(gpio-bank|\w+-(cru|pmucru|grf|pmugrf|pmu|pwm|vop.*|lvds|dsi-dphy))"

PX30_CRU, PX30_PMU_CRU, PX30_GRF, PX30_PMU_GRF = 0xff2b0000, 0xff2bc000, 0xff140000, 0xff010000
PX30_PLLS = [*(PX30_CRU + 0x20 * number for number in range(4)), PX30_PMU_CRU]
RK3288_CRU, RK3288_GRF = 0xff760000, 0xff770000


def apart_from(start: int, size: int, plain: list[int]) -> Iterator[tuple[int, int]]:
    """The ranges that are left of a block without its plain registers"""
    holes = sorted(address for address in plain if start <= address < start + size)
    for first, end in zip([start, *(hole + 4 for hole in holes)], [*holes, start + size]):
        yield first, end - first


def locked_at_1200_mhz(plls: list[int]) -> list[tuple[int, int]]:
    return [(pll + offset, value) for pll in plls for offset, value in ((0, 0x2064), (4, 0x1441))]


def px30_output(tree: Tree, lvds: Node) -> Output:
    return Output(RegisterBit(PX30_GRF + 0x438, 12), Clock(("dclk_vopb", "dclk_vopl")))


def rk3288_output(tree: Tree, lvds: Node) -> Output:
    return Output(RegisterBit(RK3288_GRF + 0x260, 15, when_set=False),
                  Clock(("dclk_vop0", "dclk_vop1")),
                  links=1 + ("duallvds" in lvds.strings("rockchip,output")))


# Each PLL's third word and the pixel clocks' fractions have no mask.
PX30_PLAIN = [*(pll + 8 for pll in PX30_PLLS), PX30_CRU + 0x118, PX30_CRU + 0x124]

PX30 = Soc(
    "PX30", "rockchip", "arm64", f"{OPTIONS} CLK_PX30",
    # A frame starts, and a VOP that was told to stop has done so.
    {"rockchip,px30-vop-.*": tuple(Frame(0x3c, raises=bit, enable=(0x34, bit))
                                   for bit in (1 << 0, 1 << 8))},
    presets=(*locked_at_1200_mhz(PX30_PLLS), (PX30_CRU + 0xa0, 0x55), (PX30_PMU_CRU + 0x20, 1)),
    boards=Boards(
        root="rockchip,(px30|rk3326)", files="arm64/boot/dts/rockchip/px30-*.dts",
        devices=DEVICES, encoder="rockchip,px30-lvds", output=px30_output,
        masked=(*apart_from(PX30_CRU, 0x1000, PX30_PLAIN),
                *apart_from(PX30_PMU_CRU, 0x1000, PX30_PLAIN),
                (PX30_GRF, 0x1000), (PX30_PMU_GRF, 0x1000), (0xff460034, 4), (0xff470034, 4)),
        gpio_needs_group=False, display_clocks=(3, 4, 150, 151)))

RK3288 = Soc(
    "RK3288", "rockchip", "arm64", f"{OPTIONS} CLK_RK3288",
    # A VOP that was told to stop has done so, and a frame starts.
    {"rockchip,rk3288-vop.*": tuple(Frame(0x20, raises=bit, enable=(0x20, bit << 4))
                                    for bit in (1 << 0, 1 << 1))},
    # Each PLL makes 600 MHz, is in use, and has locked.
    presets=(*((RK3288_CRU + 0x10 * pll + offset, value) for pll in range(5)
               for offset, value in ((0, 1), (4, 49))),
             (RK3288_CRU + 0x50, 0x5111), (RK3288_GRF + 0x284, 0x3e0)),
    boards=Boards(
        root="rockchip,rk3288w?", files="arm/boot/dts/rockchip/rk3288-*.dts",
        devices=DEVICES, encoder="rockchip,rk3288-lvds", output=rk3288_output,
        masked=((RK3288_CRU, 0x1000), (RK3288_GRF, 0x1000)), gpio_needs_group=False,
        display_clocks=(3, 4, 5, 190, 191)))

SOCS = [PX30, RK3288]
