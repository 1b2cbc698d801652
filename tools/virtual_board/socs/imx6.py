# SPDX-License-Identifier: GPL-2.0
"""NXP's i.MX6Q and DualLite. QEMU's sabrelite machine has their clocks, GPIOs and timers."""

from ..fdt import Node, Tree
from ..qemu import ICOUNT, Machine
from ..switches import RegmapBits
from .soc import MIB, Boards, Clock, Frame, Output, Soc

OPTIONS = """ARCH_MXC SOC_IMX6Q GPIO_MXC PWM_IMX27 REGULATOR_ANATOP SERIAL_IMX_EARLYCON
    IMX_IPUV3_CORE DRM_IMX DRM_IMX_LDB DRM_IMX_PARALLEL_DISPLAY"""

# QEMU's sabrelite machine exits only when its watchdog fires, so `stop` triggers the watchdog.
SABRELITE = Machine(f"qemu-system-arm {ICOUNT} -m 256 -M sabrelite -watchdog-action poweroff",
                    "earlycon=ec_imx6q,0x2020000 printk.devkmsg=on", has_ports=False, timeout=60,
                    stop="devmem 0x20bc000 16 0")

# QEMU does not emulate the IPU, so its registers are placed in RAM at this address.
IPU_REGISTERS = 0x1f000000

# In each frame, finish any reset of the IPU's memories, and raise the end-of-frame interrupt of its
# two display channels.
IPU = (Frame(0x2000dc, clears=1 << 31), Frame(0x200200, raises=1 << 23 | 1 << 28))


def output(_: Tree, channel: Node) -> Output:
    dual = channel.parent is not None and "fsl,dual-channel" in channel.parent
    number = channel.cells("reg")[0]
    clock = f"ldb_di{1 if dual else number}"
    return Output(RegmapBits("(?:iomuxc-gpr|pinctrl)", 0x8, 3 << 2 * number),
                  Clock((f"{clock}_podf",)), Clock((f"{clock}_sel",)), 1 + dual)


def adapt(tree: Tree) -> None:
    """Makes the tree claim to be a DualLite, and moves the IPUs' registers into reserved RAM.

    QEMU's i.MX6Q is revision 1.0, whose LDB cannot be clocked from PLL5. The LDB of every DualLite
    revision can.
    """
    tree.root.set("compatible", *("fsl,imx6dl" if name == "fsl,imx6q" else name
                                  for name in tree.root.strings("compatible")))
    reserved = tree.root.add("reserved-memory")
    for name in ("#address-cells", "#size-cells"):
        reserved.set(name, 1)
    reserved.set("ranges")
    registers = reserved.add(f"registers@{IPU_REGISTERS:x}")
    registers.set("reg", IPU_REGISTERS, 8 * MIB)
    registers.set("no-map")
    for number, ipu in enumerate(tree.find("fsl,imx6q-ipu")):
        ipu.set("reg", IPU_REGISTERS + 4 * MIB * number, 4 * MIB)
        ipu.set("compatible", "fsl,imx6q-ipu")
        # The IPU's driver uses its first reset, which must be the one that add_silicon() appends.
        ipu.drop("resets")


SOCS = [Soc("i.MX6Q and DL", "imx-drm", "arm", OPTIONS, {"fsl,imx6q-ipu": IPU}, boards=Boards(
    root="fsl,imx6(q|dl|qp)",
    files="arm/boot/dts/nxp/imx/imx6[qd]*.dts",
    devices="arm,cortex-a9-gic|fsl,anatop-regulator|"
            "fsl,imx6(q|dl)-(anatop|ccm|gpc|gpio|gpt|iomuxc.*|ipu|ldb|pwm|src)",
    encoder="fsl,imx6q-ldb", output=output, machine=SABRELITE, adapt=adapt,
    # Disable an LDB channel whose display is absent, or the whole LDB would fail to probe.
    needs_its_links="lvds-channel.*",
    display_clocks=(*range(33, 39), 4, 195)))]
