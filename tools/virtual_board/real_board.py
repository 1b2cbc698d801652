# SPDX-License-Identifier: GPL-2.0
"""Finds the panel, its encoder and its pins in a real board's tree."""

from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from .common import Failure
from .fdt import Node, Tree
from .panels import PANELS
from .socs import soc_of
from .socs.soc import Output

# The most regulators to follow through vin-supply, because a faulty tree may have a loop.
MAX_CHAIN = 8


@dataclass(frozen=True)
class Line:
    """A GPIO of the panel, or of one of its parts such as a regulator or the backlight."""

    role: str
    chip: Node
    offset: int
    active_low: bool


class Board:
    """A real board's tree, and the first enabled panel in it that our drivers handle."""

    OURS = "|".join([*PANELS, "panel-lvds-sequenced"])

    def __init__(self, dtb: Path) -> None:
        self.tree = Tree(dtb)
        self.soc, self.boards = soc_of(self.tree)
        if not self.tree.find(self.OURS):
            raise Failure(f"{dtb} has no enabled panel of ours; 'tvpanel add' adds one.")
        self.panel = self.tree.find(self.OURS)[0]
        encoders = [node for node in self.tree.linked(self.panel)
                    if any(up.matches(self.boards.encoder) for up in node.ancestors())]
        if not encoders:
            raise Failure(f"{self.panel.path} is linked to no encoder that the virtual board has "
                          f"for the {self.soc.name}; 'tvpanel check' shows what drives it.")
        try:
            self.output: Output = self.boards.output(self.tree, encoders[0])
        except IndexError:
            raise Failure(f"{encoders[0].path} lacks its reg, or its link to a controller; "
                          "'tvpanel check' may say more.") from None

    def part(self, name: str) -> Node | None:
        """Returns the node that the panel's property `name` refers to, or None."""
        return self.tree.follow(self.panel, name)

    def entries(self, role: str, node: Node, name: str) -> Iterator[Line]:
        """Yields each GPIO in a property. Later entries are numbered: role, role2, role3."""
        for count, (chip, cells) in enumerate(self.tree.entries(node, name, "#gpio-cells"), 1):
            # The cells are an optional bank number, then the line's offset, then the flags.
            *bank, offset, flags = [*cells, 0, 0][:max(len(cells), 2)]
            low = ("enable-active-high" not in node if node.matches("regulator-fixed")
                   else bool(flags & 1))
            yield Line(f"{role}{count}" if count > 1 else role, chip, 32 * sum(bank) + offset, low)

    def line(self, role: str, node: Node | None, *names: str) -> Line | None:
        return next((line for name in names if node for line in self.entries(role, node, name)),
                    None)

    def switch(self, role: str, name: str) -> Line | None:
        """Returns the GPIO that switches the supply in the panel's property `name`, or None.

        It is the first GPIO up the chain of regulators. An always-on regulator ends the search.
        """
        regulator = self.part(name)
        for _ in range(MAX_CHAIN):
            if not regulator or "regulator-always-on" in regulator:
                break
            if line := self.line(role, regulator, "gpio", "gpios"):
                return line
            regulator = self.tree.follow(regulator, "vin-supply")
        return None

    @property
    def lines(self) -> dict[str, Line]:
        found = [self.line("supply", self.panel, "enable-gpios")
                 or self.switch("supply", "power-supply"),
                 self.line("backlight", self.panel, "backlight-enable-gpios")
                 or self.line("backlight", self.part("backlight"), "enable-gpios", "gpios"),
                 self.switch("inverter-supply", "inverter-supply"),
                 *(line for name in self.panel.properties if name.endswith("-gpios")
                   and name not in ("enable-gpios", "backlight-enable-gpios")
                   for line in self.entries(name.removesuffix("-gpios"), self.panel, name))]
        return {line.role: line for line in found if line}

    @property
    def pwm(self) -> Node | None:
        user = self.part("backlight") or self.panel
        return self.tree.follow(user, "pwms")

    @property
    def pad_owners(self) -> set[str]:
        """The node names of the panel and its parts, without their unit addresses."""
        nodes = [self.panel, self.pwm, *self.tree.linked(self.panel),
                 *map(self.part, ("power-supply", "inverter-supply", "backlight"))]
        return {node.name.partition("@")[0] for node in nodes if node}

    @property
    def has_pad_gate(self) -> bool:
        return {"video-on", "video-off"} <= set(self.panel.strings("pinctrl-names"))

    @property
    def stand_ins(self) -> list[str]:
        """The paths of the nodes that rehost() replaced with stand-ins. Empty before the boot."""
        return [path for node in self.tree.root.walk() for path in node.strings("stands-for")]
