# SPDX-License-Identifier: GPL-2.0
"""Changes a real board's tree so that it boots in QEMU.

The SoC's clock, pin, GPIO, PWM and display nodes are kept, and only their addresses, interrupts and
a few dependencies change. Every other device is "absent", and gets disabled. If a remaining device
needs a regulator, a GPIO or a backlight from an absent device, a simulated stand-in provides it.
"""

import re
from collections.abc import Sequence
from functools import cache
from itertools import count

from .builds import Build
from .fdt import Node, Tree
from .machine import virt_gic
from .socs.soc import Boards, Soc

BUSES = "simple-bus|simple-mfd|test,i2c"
# The top-level nodes to remove. Either QEMU's own tree has them, or the kernel does not need them.
REPLACED = r"chosen|cpus|memory|pmu|psci|reserved-memory|thermal-zones|timer"
SIMULATED_LINES = 64

# QEMU's devices use neither this shared interrupt (SPI) nor the hundred that follow it.
FIRST_FREE_INTERRUPT = 128


@cache
def known_compatibles(build: Build) -> frozenset[str]:
    """Returns every string in vmlinux that could be a compatible."""
    text = (build.path / "vmlinux").read_bytes()
    return frozenset(word.decode() for word in re.findall(rb"\0([\w,.+-]{5,})(?=\0)", text))


def runs(node: Node, boards: Boards, known: frozenset[str]) -> bool:
    """Returns true if the node's device can run in QEMU, and false if it is absent."""
    if node.parent and not runs(node.parent, boards, known):
        return False
    if not node.parent or "compatible" not in node or node.matches(BUSES):
        return True
    top = list(node.ancestors())[-2]
    on_chip = top.name.partition("@")[0] == "soc" or "reg" in top
    return (not known.isdisjoint(node.strings("compatible"))
            and (not on_chip or node.matches(boards.devices)))


class StandIns:
    """Adds simulated devices to a tree. Each takes over the phandle of the node it replaces."""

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
        """Adds a stand-in for `node` that is switched by the next free simulated GPIO."""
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
        """Adds a dummy device that claims the default pads of an absent device.

        The pin controller can then report a conflict if another device asks for the same pads.
        """
        names = node.strings("pinctrl-names")
        if "default" in names:
            new = self.tree.root.add(f"{node.name.partition('@')[0]}-absent{number}", "test,idle")
            new.set("pinctrl-names", "default")
            new.set("pinctrl-0", *node.cells(f"pinctrl-{names.index('default')}"))


def replace_absent(tree: Tree, boards: Boards, known: frozenset[str]) -> None:
    enabled = [node for node in tree.root.walk() if node.enabled]
    absent = [node for node in enabled if not runs(node, boards, known)]
    gone, stand_ins = set(absent), StandIns(tree)
    for node in (node for node in enabled if node not in gone):
        for name in node.properties:
            if re.fullmatch(r"backlight|.*-supply|(.*-)?gpios?", name) and "gpio-hog" not in node:
                if (supplier := tree.follow(node, name)) and supplier in gone:
                    stand_ins.replace(supplier, name)
    for number, node in enumerate(absent):
        stand_ins.hold_pads(node, number)
        if "compatible" in node:
            node.set("status", "disabled")
        for linked in tree.linked(node):
            if re.fullmatch(boards.needs_its_links, linked.name):
                linked.set("status", "disabled")


def make_power_good(tree: Tree) -> None:
    """Nothing drives an input here, so it reads low. Marking it active-low makes that mean good."""
    for node in tree.root.walk():
        if cells := node.cells("power-good-gpios"):
            node.set("power-good-gpios", *cells[:-1], cells[-1] | 1)


def add_silicon(tree: Tree, soc: Soc) -> None:
    """Adds the node that tells guest/silicon.c what to do at the end of each frame.

    Each display controller also gets a reset from that node, so that the controller does not probe
    until silicon.c has.
    """
    silicon = tree.root.add("silicon", "test,frames")
    silicon.set("#reset-cells", 1)
    cells = []
    for pattern, frames in soc.frames.items():
        for node in (node for node in tree.root.walk() if node.matches(pattern)):
            node.set("resets", *node.cells("resets"), tree.phandle(silicon), 0)
            for frame in frames:
                cells += [tree.phandle(node), frame.register, frame.clears, frame.raises,
                          frame.interrupt, *frame.enable]
    silicon.set("frames", *cells)


def graft_on_virt(tree: Tree, boards: Boards, gic: int) -> None:
    """Moves the SoC's registers into RAM, and its interrupts to QEMU's GIC.

    `gic` is the phandle of that GIC. It has fewer interrupts than some SoCs, and QEMU's own devices
    use some of them, so the SoC's interrupts are renumbered.
    """
    def parent(node: Node) -> Node | None:
        return next((tree.follow(up, "interrupt-parent") for up in node.ancestors()
                     if "interrupt-parent" in up), None)

    own_gics = tree.find("arm,(gic-400|gic-v3|cortex-a7-gic)")
    free = count(FIRST_FREE_INTERRUPT)
    for node in tree.root.walk():
        if node.matches(boards.devices) and "interrupts" in node and parent(node) in own_gics:
            cells = node.cells("interrupts")
            cells[1::3] = [next(free) for _ in cells[1::3]]
            node.set("interrupts", *cells)
    for node in tree.root.walk():
        if tree.follow(node, "interrupt-parent") in own_gics:
            node.set("interrupt-parent", gic)
    for node in own_gics:
        node.remove()

    tree.root.drop("#address-cells", "#size-cells")
    for bus in tree.root.children if boards.windows else ():
        if bus.name.partition("@")[0] == "soc":
            bus.set("ranges", *(cell for address, size, ram in boards.windows
                                for cell in (address, 0, ram, size)))


def add_registers(tree: Tree, boards: Boards, watched: Sequence[int]) -> None:
    """Adds the node that tells guest/registers.c which registers to emulate or to trace."""
    node = tree.root.add("registers", "test,registers")
    node.set("interrupt-controller")
    node.set("masked", *(cell for span in boards.masked for cell in span))
    node.set("statuses", *(cell for entry in boards.status for cell in entry))
    node.set("watched", *watched)


def rehost(tree: Tree, soc: Soc, boards: Boards, build: Build,
           watched: Sequence[int] = ()) -> None:
    for node in list(tree.root.children):
        if re.fullmatch(REPLACED, node.name.partition("@")[0]):
            node.remove()
    for node in tree.root.walk():
        node.drop("power-domains", "interconnects", "iommus")
    if not boards.machine:
        graft_on_virt(tree, boards, virt_gic(build.machine))
    boards.adapt(tree)
    replace_absent(tree, boards, known_compatibles(build))
    make_power_good(tree)
    add_silicon(tree, soc)
    if boards.masked or boards.status or watched:
        add_registers(tree, boards, watched)
