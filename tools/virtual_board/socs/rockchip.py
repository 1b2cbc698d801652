# SPDX-License-Identifier: GPL-2.0
"""Rockchip's PX30, RK3288 and RK3568.

Their registers lie at addresses where the 64-bit machine has RAM, and most have a write mask. The
RK3288 is a 32-bit SoC, but runs on the 64-bit kernel here, because only that kernel can emulate the
mask. The PLLs start with values that are typical of a boot loader, so a real board's may differ.
"""

from collections.abc import Iterator

from ..fdt import Node, Tree
from ..switches import RegisterBit, Sn65dsi83
from .soc import Boards, Clock, Frame, Output, Soc

OPTIONS = """ARCH_ROCKCHIP COMMON_CLK_ROCKCHIP PINCTRL_ROCKCHIP GPIO_ROCKCHIP PWM_ROCKCHIP
    IOMMU_SUPPORT ROCKCHIP_IOMMU DRM_ROCKCHIP ROCKCHIP_VOP ROCKCHIP_LVDS
    PHY_ROCKCHIP_INNO_DSIDPHY"""

DEVICES = r"rockchip,(gpio-bank|\w+-(cru|pmucru|grf|pmugrf|pmu|pwm|vop.*|lvds|dsi-dphy))"

PX30_CRU, PX30_PMU_CRU, PX30_GRF, PX30_PMU_GRF = 0xff2b0000, 0xff2bc000, 0xff140000, 0xff010000
PX30_PLLS = [*(PX30_CRU + 0x20 * number for number in range(4)), PX30_PMU_CRU]
RK3288_CRU, RK3288_GRF = 0xff760000, 0xff770000
RK3568_CRU, RK3568_PMU_CRU, RK3568_GRF, RK3568_PMU_GRF = \
    0xfdd20000, 0xfdd00000, 0xfdc60000, 0xfdc20000
RK3568_PLLS = [*(RK3568_CRU + offset for offset in (0, 0x20, 0x40, 0x60, 0x80, 0xa0)),
               RK3568_PMU_CRU, RK3568_PMU_CRU + 0x40]
RK3568_VOP, RK3568_DSI_HOSTS = 0xfe040000, (0xfe060000, 0xfe070000)

BRIDGE_CHIPS = "ti,sn65dsi8[34]"


def masked_ranges(start: int, size: int, plain: list[int]) -> Iterator[tuple[int, int]]:
    """Yields the address and size of each part of a block between its `plain` registers.

    The plain registers are those that have no write mask.
    """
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


def bridge_clock(tree: Tree, chip: Node) -> Clock | None:
    """Returns how to read a bridge chip's LVDS bit clock, or None if the tree does not say.

    The DSI PHY's PLL makes the DSI clock, and the chip divides that by a fixed number.
    """
    phy = next(filter(None, (tree.follow(host, "phys") for host in tree.linked(chip))), None)
    lanes = max(len(node.cells("data-lanes")) for node in chip.walk())
    links = sum(node.matches(".*") for node in tree.linked(chip)) - 1

    def bit_rate(rates: list[int], registers: list[int]) -> int:
        multiplier = (registers[0] >> 5 & 1) << 8 | registers[1] & 0xff
        lane_hz = rates[0] // 2 * multiplier // max(registers[0] & 0x1f, 1)
        return 7 * lane_hz * lanes // 24 // links

    if not phy or not lanes:
        return None
    base = phy.cells("reg")[1]
    return Clock((f"clk_mipidsiphy{base >> 17 & 1}_ref",), (base + 0xc, base + 0x10), bit_rate,
                 "the bridge chip's LVDS bit clock")


def rk3568_output(tree: Tree, encoder: Node) -> Output:
    """Returns the Output of a DSI bridge chip, or of the RK3568's own LVDS encoder.

    Only Rockchip's vendor kernels have a driver for the SoC's own encoder.
    """
    pixel_clock = Clock(("dclk_vop1", "dclk_vop2", "dclk_vop0"))
    if encoder.matches(BRIDGE_CHIPS):
        return Output(Sn65dsi83(encoder), pixel_clock, bridge_clock(tree, encoder))
    second = tree.nodes.get("/aliases", tree.root).strings("lvds1") == [encoder.path]
    return Output(RegisterBit(RK3568_GRF + 0x368 + 4 * second, 1), pixel_clock)


def add_i2c(tree: Tree) -> None:
    """Hands each bridge chip's I2C bus to guest/silicon.c, which answers in the chip's place."""
    for chip in tree.find(BRIDGE_CHIPS):
        if chip.parent:
            chip.parent.set("compatible", "test,i2c")


# The registers with no write mask: each PLL's third register, and the pixel clocks' fractional
# dividers.
PX30_PLAIN = [*(pll + 8 for pll in PX30_PLLS), PX30_CRU + 0x118, PX30_CRU + 0x124]

PX30 = Soc(
    "PX30", "rockchip", "arm64", f"{OPTIONS} CLK_PX30",
    # Raise the frame start interrupt, and the interrupt that says that the VOP has stopped.
    {"rockchip,px30-vop-.*": tuple(Frame(0x3c, raises=bit, enable=(0x34, bit))
                                   for bit in (1 << 0, 1 << 8))},
    presets=(*locked_at_1200_mhz(PX30_PLLS), (PX30_CRU + 0xa0, 0x55), (PX30_PMU_CRU + 0x20, 1)),
    vendor_options="CPU_PX30",
    boards=Boards(
        root="rockchip,(px30|rk3326)", files="arm64/boot/dts/rockchip/px30-*.dts",
        devices=DEVICES, encoder="rockchip,px30-lvds", output=px30_output,
        masked=(*masked_ranges(PX30_CRU, 0x1000, PX30_PLAIN),
                *masked_ranges(PX30_PMU_CRU, 0x1000, PX30_PLAIN),
                (PX30_GRF, 0x1000), (PX30_PMU_GRF, 0x1000), (0xff460034, 4), (0xff470034, 4)),
        gpio_needs_group=False, display_clocks=(3, 4, 150, 151)))

RK3288 = Soc(
    "RK3288", "rockchip", "arm64", f"{OPTIONS} CLK_RK3288",
    # Raise the interrupt that says that the VOP has stopped, and the frame start interrupt.
    {"rockchip,rk3288-vop.*": tuple(Frame(0x20, raises=bit, enable=(0x20, bit << 4))
                                    for bit in (1 << 0, 1 << 1))},
    # Each PLL runs at 600 MHz, is selected, and reads as locked.
    presets=(*((RK3288_CRU + 0x10 * pll + offset, value) for pll in range(5)
               for offset, value in ((0, 1), (4, 49))),
             (RK3288_CRU + 0x50, 0x5111), (RK3288_GRF + 0x284, 0x3e0)),
    boards=Boards(
        root="rockchip,rk3288w?", files="arm/boot/dts/rockchip/rk3288-*.dts",
        devices=DEVICES, encoder="rockchip,rk3288-lvds", output=rk3288_output,
        masked=((RK3288_CRU, 0x1000), (RK3288_GRF, 0x1000)), gpio_needs_group=False,
        display_clocks=(3, 4, 5, 190, 191)))

RK3568_PLAIN = [pll + 8 for pll in RK3568_PLLS]
VIDEO_PORTS = (0, 0x10, 0x20)

# In each frame, signal that the video ports have loaded their new settings. Then raise each port's
# frame start interrupt, and the interrupt that says that the port has stopped.
VOP2 = (Frame(0, clears=7), *(Frame(0xa8 + port, raises=bit, enable=(0xa0 + port, bit))
                              for port in VIDEO_PORTS for bit in (1 << 5, 1 << 6)))

RK3568 = Soc(
    "RK3568", "rockchip", "arm64",
    f"{OPTIONS} CLK_RK3568 ROCKCHIP_VOP2 ROCKCHIP_DW_MIPI_DSI DRM_TI_SN65DSI83",
    {"rockchip,rk356[68]-vop": VOP2},
    presets=(*locked_at_1200_mhz(RK3568_PLLS), (RK3568_CRU + 0xc0, 0x1455),
             (RK3568_PMU_CRU + 0x80, 5),
             *((host + 0xb0, 5) for host in RK3568_DSI_HOSTS)),     # The DSI PHY reads as locked.
    vendor_options="CPU_RK3568",
    boards=Boards(
        root="rockchip,rk356[678]", files="arm64/boot/dts/rockchip/rk3568-*.dts",
        devices=f"{DEVICES}|rockchip,rk3568-mipi-dsi|{BRIDGE_CHIPS}",
        encoder=f"rockchip,rk3568-lvds|{BRIDGE_CHIPS}", output=rk3568_output,
        masked=(*masked_ranges(RK3568_CRU, 0x1000, RK3568_PLAIN),
                *masked_ranges(RK3568_PMU_CRU, 0x1000, RK3568_PLAIN),
                (RK3568_GRF, 0x1000), (RK3568_PMU_GRF, 0x1000),
                *((RK3568_VOP + 0xa0 + port, 4) for port in VIDEO_PORTS)),
        adapt=add_i2c, gpio_needs_group=False, display_clocks=(2, 5, 223, 224, 225)))

SOCS = [PX30, RK3288, RK3568]
