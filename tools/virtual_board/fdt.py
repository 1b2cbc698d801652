# SPDX-License-Identifier: GPL-2.0
"""A compiled device tree as Python objects, which can be changed and written as source."""

import re
import struct
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

from .common import Failure

MAGIC = 0xd00dfeed
BEGIN_NODE, END_NODE, PROPERTY, NOP = 1, 2, 3, 4
MAX_BYTES, MAX_DEPTH = 16 << 20, 64

# Names are written back into source unescaped, so only the characters that dtc allows may occur.
NAME = re.compile(rb"([\w,.+*#?@-]*)\0")


@dataclass(eq=False)
class Node:
    name: str
    parent: "Node | None" = field(default=None, repr=False)
    properties: dict[str, bytes] = field(default_factory=dict)
    children: list["Node"] = field(default_factory=list, repr=False)

    def __contains__(self, name: str) -> bool:
        return name in self.properties

    @property
    def path(self) -> str:
        return f"{self.parent.path.rstrip('/')}/{self.name}" if self.parent else "/"

    @property
    def enabled(self) -> bool:
        own = self.strings("status") in ([], ["okay"], ["ok"])
        return own and (not self.parent or self.parent.enabled)

    def cells(self, name: str) -> list[int]:
        value = self.properties.get(name, b"")
        return list(struct.unpack_from(f">{len(value) // 4}I", value))

    def strings(self, name: str) -> list[str]:
        return self.properties.get(name, b"").decode(errors="replace").split("\0")[:-1]

    def matches(self, pattern: str) -> bool:
        """Returns true if the regular expression matches the whole of a compatible."""
        return any(re.fullmatch(pattern, name) for name in self.strings("compatible"))

    def set(self, name: str, *values: int | str) -> None:
        self.properties[name] = b"".join(
            value.encode() + b"\0" if isinstance(value, str) else struct.pack(">I", value)
            for value in values)

    def drop(self, *names: str) -> None:
        for name in names:
            self.properties.pop(name, None)

    def add(self, name: str, *compatible: str) -> "Node":
        self.children.append(Node(name, self))
        if compatible:
            self.children[-1].set("compatible", *compatible)
        return self.children[-1]

    def remove(self) -> None:
        if self.parent:
            self.parent.children.remove(self)

    def walk(self) -> Iterator["Node"]:
        yield self
        for child in list(self.children):
            yield from child.walk()

    def source(self, names: dict[str, str] | None = None, without: str = "") -> str:
        """Returns the node's properties and children as source.

        `names` maps a node's path to the labels to put before it. Properties whose whole name
        matches the regular expression `without` are left out.
        """
        return "\n".join([
            *(f"{name} = [{value.hex()}];" for name, value in self.properties.items()
              if not re.fullmatch(without, name)),
            *(f"{(names or {}).get(child.path, '')}{child.name} {{\n"
              f"{child.source(names, without)}\n}};"
              for child in self.children if child.name != "__symbols__")])

    def ancestors(self) -> Iterator["Node"]:
        """Yields this node, and then each of its ancestors up to the root."""
        yield self
        if self.parent:
            yield from self.parent.ancestors()


def parse(blob: bytes) -> Node:
    """Parses a .dtb into its root node. Raises ValueError or struct.error if it is damaged."""
    def name_at(offset: int) -> str:
        if not (found := NAME.match(blob, offset)):
            raise ValueError("a name has a character that no device tree may have")
        return found[1].decode()

    magic, _, at, strings = struct.unpack_from(">4I", blob)
    if magic != MAGIC:
        raise ValueError("it does not start as a compiled tree does; dtc makes one from source")
    above = [Node("")]  # a dummy parent for the root, and then each node that is still open
    while len(above) > 1 or not above[0].children:
        token, = struct.unpack_from(">I", blob, at)
        at += 4
        if token == BEGIN_NODE and len(above) <= MAX_DEPTH:
            above.append(above[-1].add(name_at(at)))
            at += len(above[-1].name) + 1
        elif token == END_NODE and len(above) > 1:
            above.pop()
        elif token == PROPERTY:
            length, name = struct.unpack_from(">2I", blob, at)
            above[-1].properties[name_at(strings + name)] = blob[at + 8:at + 8 + length]
            at += 8 + length
        elif token != NOP:
            raise ValueError(f"its nodes are damaged, or more than {MAX_DEPTH} deep")
        at += -at % 4
    above[0].children[0].parent = None
    return above[0].children[0]


class Tree:
    def __init__(self, dtb: Path) -> None:
        try:
            with dtb.open("rb") as file:
                blob = file.read(MAX_BYTES + 1)
            if len(blob) > MAX_BYTES:
                raise ValueError(f"it has more than {MAX_BYTES >> 20} MiB")
            self.root = parse(blob)
        except (OSError, ValueError, struct.error) as error:
            why = "it is cut short" if isinstance(error, struct.error) else error
            raise Failure(f"{dtb} is not a readable .dtb: {why}") from None
        self.nodes = {node.path: node for node in self.root.walk()}
        self.phandles = {node.cells("phandle")[0]: node for node in self.root.walk()
                         if node.cells("phandle")}

    def find(self, pattern: str) -> list[Node]:
        """Returns the enabled nodes with a compatible that matches the regular expression."""
        return [node for node in self.root.walk() if node.matches(pattern) and node.enabled]

    def follow(self, node: Node, name: str) -> Node | None:
        """Returns the node whose phandle is the first cell of a property, or None."""
        return self.phandles.get(next(iter(node.cells(name)), 0))

    def entries(self, node: Node, name: str, count: str) -> Iterator[tuple[Node, list[int]]]:
        """Yields the provider and the argument cells of each entry in a list such as clocks.

        `count` names the provider's property that gives the number of argument cells, such as
        #clock-cells. The list ends at the first phandle that no node has.
        """
        cells = node.cells(name)
        while cells and (provider := self.phandles.get(cells[0])):
            end = 1 + sum(provider.cells(count))
            yield provider, cells[1:end]
            del cells[:end]

    def phandle(self, node: Node) -> int:
        """Returns the node's phandle, after assigning one if it has none."""
        if "phandle" not in node:
            node.set("phandle", max(self.phandles, default=0) + 1)
        self.phandles[node.cells("phandle")[0]] = node
        return node.cells("phandle")[0]

    def linked(self, node: Node) -> list[Node]:
        """Returns the device nodes at the other ends of a node's graph endpoints."""
        ports = [child for child in node.children if child.name.startswith("port")]
        ends = (self.follow(end, "remote-endpoint") for port in ports for end in port.walk())
        return [next(up for up in end.ancestors() if not up.name.startswith(("endpoint", "port")))
                for end in ends if end]

    def source(self, labels: bool = False) -> str:
        """Returns the tree as the source of a root node, which can be appended to other source."""
        names: dict[str, str] = {}
        symbols = self.nodes.get("/__symbols__")
        for label in symbols.properties if symbols and labels else ():
            path = symbols.strings(label)[0] if symbols else ""
            names[path] = f"{names.get(path, '')}{label}: "
        return f"/ {{\n{self.root.source(names)}\n}};\n"
