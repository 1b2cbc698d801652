# SPDX-License-Identifier: GPL-2.0
"""Changes a real board's tree so that it boots in QEMU.

The SoC's clock, pin, GPIO, PWM and display nodes stay as they are, apart from their addresses.
Every other device is absent, and a stand-in takes over what the rest needs of it.
"""

import re
from functools import cache

from .builds import Build
from .fdt import Node, Tree
from .real_socs import MIB, RealSoc

BUSES = "simple-bus|simple-mfd"
# QEMU's own tree has these, or the kernel can do without them.
REPLACED = r"chosen|cpus|memory|pmu|psci|reserved-memory|thermal-zones|timer"
SIMULATED_LINES = 64

# In the RAM of QEMU's i.MX6
IPU_REGISTERS = 0x1f000000


@cache
def known_compatibles(build: Build) -> frozenset[str]:
    """Every word in the kernel that could be a compatible"""
    text = (build.path / "vmlinux").read_bytes()
    return frozenset(word.decode() for word in re.findall(rb"\0([\w,.+-]{5,})(?=\0)", text))


def runs(node: Node, soc: RealSoc, known: frozenset[str]) -> bool:
    if node.parent and not runs(node.parent, soc, known):
        return False
    if not node.parent or "compatible" not in node or node.matches(BUSES):
        return True
    on_chip = any(up.name.partition("@")[0] == "soc" for up in node.ancestors())
    return (not known.isdisjoint(node.strings("compatible"))
            and (not on_chip or node.matches(soc.devices)))


class StandIns:
    """Each stand-in takes the phandle of the node that it replaces."""

    def __init__(self, tree: Tree) -> None:
        self.tree, self.lines = tree, 0
        self.simulator = tree.root.add("stand-in-pins", "gpio-simulator")
        self.switches = self.bank("switches")

    def bank(self, name: str) -> Node:
        bank = self.simulator.add(name)
        bank.set("gpio-controller")
        bank.set("#gpio-cells", 2)
        bank.set("ngpios", SIMULATED_LINES)
        return bank

    def switched(self, node: Node, compatible: str) -> Node:
        new = self.tree.root.add(f"stand-in-{node.cells('phandle')[0]}", compatible)
        new.set("gpios", self.tree.phandle(self.switches), self.lines, 0)
        self.lines += 1
        return new

    def regulator(self, node: Node) -> Node:
        new = self.switched(node, "regulator-fixed")
        new.set("regulator-name", new.name)
        new.set("enable-active-high")
        for name in {"regulator-always-on", "regulator-boot-on"} & set(node.properties):
            new.set(name)
        if node.cells("regulator-min-microvolt") == node.cells("regulator-max-microvolt") != []:
            for name in ("regulator-min-microvolt", "regulator-max-microvolt"):
                new.set(name, *node.cells(name))
        return new

    def replace(self, node: Node, used_as: str) -> None:
        if used_as.endswith("-supply"):
            new = self.regulator(node)
        elif used_as == "backlight":
            new = self.switched(node, "gpio-backlight")
        else:
            new = self.bank(f"bank{node.cells('phandle')[0]}")
        new.set("phandle", *node.cells("phandle"))
        new.set("stands-for", node.path)
        self.tree.phandle(new)
        node.drop("phandle")

    def hold_pads(self, node: Node, number: int) -> None:
        """The pin controller then knows of the device's pads, and can report a second owner."""
        names = node.strings("pinctrl-names")
        if "default" in names:
            new = self.tree.root.add(f"{node.name.partition('@')[0]}-absent{number}", "test,idle")
            new.set("pinctrl-names", "default")
            new.set("pinctrl-0", *node.cells(f"pinctrl-{names.index('default')}"))


def replace_absent(tree: Tree, soc: RealSoc, known: frozenset[str]) -> None:
    enabled = [node for node in tree.root.walk() if node.enabled]
    absent = [node for node in enabled if not runs(node, soc, known)]
    gone, stand_ins = set(absent), StandIns(tree)
    for node in (node for node in enabled if node not in gone):
        for name in node.properties:
            if re.fullmatch(r"backlight|.*-supply|(.*-)?gpios?", name) and "gpio-hog" not in node:
                if (supplier := tree.follow(node, name)) and supplier in gone:
                    stand_ins.replace(supplier, name)
    for number, node in enumerate(absent):
        stand_ins.hold_pads(node, number)
        if node.parent not in gone:
            node.set("status", "disabled")
        # The i.MX6's LDB would not probe at all with one channel's display missing.
        for channel in tree.linked(node):
            if channel.name.startswith("lvds-channel") and node.parent not in gone:
                channel.set("status", "disabled")


def add_silicon(tree: Tree, soc: RealSoc) -> None:
    """Each controller gets a reset from the stand-in, so that it probes after that."""
    silicon = tree.root.add("silicon", "test,frames")
    silicon.set("#reset-cells", 1)
    controllers = [node for node in tree.root.walk() if node.matches(soc.controllers)]
    silicon.set("controllers", *map(tree.phandle, controllers))
    for node in controllers:
        own = node.cells("resets") if soc.windows else []
        node.set("resets", *own, tree.phandle(silicon), 0)


def graft_on_virt(tree: Tree, soc: RealSoc, gic: int) -> None:
    """The SoC's registers become RAM, and its interrupts go to the controller with this phandle."""
    own_gic, = tree.find("arm,(gic-400|gic-v3|cortex-a7-gic)")
    for node in tree.root.walk():
        if tree.follow(node, "interrupt-parent") is own_gic:
            node.set("interrupt-parent", gic)
        if node.matches(".*-media-blk-ctrl"):
            node.set("compatible", "simple-mfd", "syscon")
    own_gic.remove()
    tree.root.drop("#address-cells", "#size-cells")
    bus = next(node for node in tree.root.children if node.name.partition("@")[0] == "soc")
    bus.set("ranges", *(cell for address, size, ram in soc.windows
                        for cell in (address, 0, ram, size)))


def fit_qemu_imx6(tree: Tree) -> None:
    """QEMU's i.MX6Q is revision 1.0, whose LDB cannot run from PLL5. The DualLite's always can."""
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


def rehost(tree: Tree, soc: RealSoc, build: Build, gic: int) -> None:
    for node in list(tree.root.children):
        if re.fullmatch(REPLACED, node.name.partition("@")[0]):
            node.remove()
    for node in tree.root.walk():
        node.drop("power-domains", "interconnects")
    if soc.windows:
        graft_on_virt(tree, soc, gic)
    else:
        fit_qemu_imx6(tree)
    replace_absent(tree, soc, known_compatibles(build))
    add_silicon(tree, soc)
