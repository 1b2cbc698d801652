# SPDX-License-Identifier: GPL-2.0
"""Puts a panel on a real board with tvpanel add, as a user would, and judges the boot."""

import re
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from functools import cached_property
from itertools import zip_longest
from pathlib import Path

from analyser.judge import judge, unseen
from analyser.rows import missed
from virtual_board.booted import Booted, boot
from virtual_board.builds import Build
from virtual_board.common import JOBS, attempt, cached, digest, scratch
from virtual_board.fdt import Node, Tree
from virtual_board.kernels import DEFAULT, resolve, source
from virtual_board.real_board import Board
from virtual_board.socs import soc_of
from virtual_board.socs.soc import Boards
from virtual_board.tool import build_tool

from .sheets import RECORDS
from .trees import compile_file, compile_text

# The flag of add for each signal whose name is not the start of it
FLAGS = {"inverter-supply": "inverter"}

# The file that has each Renesas SoC's pin groups
RENESAS_PADS = {".*,r8a774c0": "r8a77990", ".*,r8a77(42|90)": "r8a7790", ".*": "r8a7791"}

# Mainline has no driver for the RK3568's own LVDS, so each of its boards gets this bridge chip.
BRIDGE_ON_DSI = """
&i2c5 { status = "okay"; #address-cells = <1>; #size-cells = <0>; bridge@2d {
    compatible = "ti,sn65dsi84"; reg = <0x2d>; enable-gpios = <&gpio4 %d 0>;
    ports { #address-cells = <1>; #size-cells = <0>; port@0 { reg = <0>; chip_in: endpoint {
        remote-endpoint = <&dsi_to_chip>; data-lanes = <1 2 3 4>; }; }; }; }; };
&dsi0 { status = "okay"; };
&dsi0_in { dsi_from_vop: endpoint { remote-endpoint = <&vop_to_dsi>; }; };
&dsi0_out { dsi_to_chip: endpoint { remote-endpoint = <&chip_in>; }; };
&dsi_dphy0 { status = "okay"; };
&vop { status = "okay"; };
&vp1 { vop_to_dsi: endpoint@4 { reg = <4>; remote-endpoint = <&dsi_from_vop>; }; };
"""


def with_encoder(dtb: Path) -> Path:
    """A board that has no LVDS encoder gets one, unless a panel has its DSI already."""
    tree = Tree(dtb)
    if not tree.root.matches("rockchip,rk3568") or tree.find(".*-mipi-dsi|.*-lvds"):
        return dtb
    bank = tree.nodes["/pinctrl/gpio@fe770000"].cells("phandle")
    used = {node.cells(name)[1] for node in tree.root.walk() for name in node.properties
            if "gpio" in name and node.cells(name)[:1] == bank}
    source = f"/dts-v1/;\n{tree.source(labels=True)}{BRIDGE_ON_DSI % min({*range(32)} - used)}"
    return compile_text(source, dtb)


def boards_of(boards: Boards) -> list[Path]:
    """Every board of a SoC, compiled with its labels"""
    def fill(into: Path) -> None:
        with ThreadPoolExecutor(JOBS) as pool:
            list(pool.map(lambda dts: with_encoder(compile_file(dts, into / f"{dts.stem}.dtb",
                                                                version)),
                          source(version).glob(f"arch/{boards.files}")))

    version = resolve(boards.trees_from or DEFAULT)
    folder = source(version).with_name("real-boards") / digest(boards.files.encode())
    return [dtb for dtb in sorted(cached(folder, fill).glob("*.dtb"))
            if Tree(dtb).root.matches(boards.root)]


@dataclass
class Added:
    bare: "BareBoard"
    panel: str
    status: int
    output: str

    @property
    def setup(self) -> str:
        """All that decides how the panel runs. Which free pins it got does not."""
        edits = re.sub(r"(?s)/\*.*?\*/", "", self.output)
        node = re.findall(rf"{self.panel}|clock-frequency = .*", edits)
        channel = re.findall(r"lvds-channel@\d|ldb_lvds_ch\d", self.output)[:1]
        plls = re.findall(r"(?:PLL|PFD)\d \(", self.comments)
        return repr((self.bare.display, node, channel, plls))

    @property
    def comments(self) -> str:
        return re.sub(r"\s+(\* )?", " ", self.output)

    def boot(self, kernel: Build | None = None) -> Booted:
        with scratch() as work:
            dtb = compile_text(self.bare.source + self.output, work / "board.dtb")
            return boot(Board(dtb), kernel=kernel)

    def faults(self, booted: Booted) -> list[str]:
        """What is wrong, going by the kernel's own drivers and the datasheet's record"""
        if not booted.lit:
            return ["the panel stays dark", *booted.run.troubles(), *booted.waiting, *booted.log]
        rows = judge(booted.pins, RECORDS[self.panel].sheet)
        return [*booted.run.troubles(), *booted.clock_faults, *booted.log, *missed(rows),
                *(name for name in unseen(rows) if self.bare.free_pwm or "backlight" not in name),
                *(f"nothing sets the pad of {role} up, and add does not say so"
                  for role in booted.unset_pads
                  if not re.search(rf"To do: [^.]* pad of --{FLAGS.get(role, role)}\b",
                                   self.comments))]


class BareBoard:
    """A board as the kernel has it, and the flags for add that decide which pins are free"""

    def __init__(self, dtb: Path, *flags: str) -> None:
        self.dtb, self.tree, self.flags = dtb, Tree(dtb), flags
        self.soc, self.boards = soc_of(self.tree)

    @cached_property
    def source(self) -> str:
        return "/dts-v1/;\n" + self.tree.source(labels=True)

    def clocks(self, node: Node, name: str) -> Iterator[tuple[Node | None, list[int]]]:
        cells = node.cells(name)
        while cells:
            provider = self.tree.phandles.get(cells.pop(0))
            count = sum(provider.cells("#clock-cells")) if provider else 0
            yield provider, cells[:count]
            del cells[:count]

    def assignments(self, node: Node) -> Iterator[object]:
        """What a node assigns to the display's clocks, and whether a foreign clock comes first"""
        foreign = False
        none: tuple[None, list[int]] = (None, [])
        for (owner, clock), parent, rate in zip_longest(
                self.clocks(node, "assigned-clocks"), self.clocks(node, "assigned-clock-parents"),
                node.cells("assigned-clock-rates"), fillvalue=none):
            if set(clock) & set(self.boards.display_clocks):
                yield foreign, clock, parent[1], rate
            foreign |= parent[0] not in (None, owner)

    @cached_property
    def display(self) -> list[object]:
        """The SoC, the other displays that run, and how the display's clocks are assigned"""
        others = self.tree.find("fsl,imx-parallel-display")
        channels = [channel for ldb in self.tree.find(self.boards.encoder)
                    for channel in ldb.children if channel.enabled and "channel" in channel.name]
        controllers = [node.name for node in self.tree.find("rockchip,.*-vop.*")]
        encoders = [node.strings("compatible")[-1] for node in self.tree.root.walk()
                    if node.matches(self.boards.encoder)]
        return [self.soc.name, bool(others), controllers, encoders, len(channels) > 1,
                [entry for node in self.tree.root.walk() if "assigned-clocks" in node
                 and node.enabled for entry in self.assignments(node)]]

    def accepted(self, flag: str, values: list[str]) -> Iterator[str]:
        for value in values:
            if attempt(build_tool(), "add", "lsc320ap04", self.dtb, *self.flags,
                       f"--{flag}={value}")[0] != 2:
                yield value

    @cached_property
    def renesas_lines(self) -> set[str]:
        """The lines that the board's devices may have. add leaves that to the user on these SoCs,
        because only the kernel's tables say which pads a pin group has."""
        devices = {group.partition("_")[0] for controller in self.tree.find("renesas,pfc-.*")
                   for node in controller.walk() for group in node.strings("groups")}
        if not devices:
            return set()
        name = next(name for soc, name in RENESAS_PADS.items() if self.tree.root.matches(soc))
        tables = (source(DEFAULT) / f"drivers/pinctrl/renesas/pfc-{name}.c").read_text()
        chips = self.tree.find("renesas,gpio-.*")
        groups = re.findall(r"(?s) int ([a-z0-9]+)\w*_pins\[\] = {(.*?)}", tables)
        return {f"{chips[int(bank)].path}:{pad}" for device, pads in groups
                for bank, pad in re.findall(r"GP_PIN\((\d), +(\d+)", pads) if device in devices}

    @cached_property
    def free_lines(self) -> list[str]:
        chips = [node for node in self.tree.find(self.boards.devices)
                 if "gpio-controller" in node]
        if chips[0].cells("#gpio-cells") == [3]:
            lines = [f"{chips[0].path}:{bank}:{pad}" for bank in (7, 4, 2) for pad in range(28)]
        else:
            lines = [f"{chip.path}:{pad}" for pad in range(31, 0, -1) for chip in chips]
        found = self.accepted("supply-gpio", sorted(lines, key=self.renesas_lines.__contains__))
        return [next(found) for _ in range(3)]

    @cached_property
    def free_pwm(self) -> str | None:
        chips = [node.path for node in self.tree.root.walk()
                 if "#pwm-cells" in node and node.matches(self.boards.devices)]
        return next(self.accepted("pwm", chips), None)

    def add(self, panel: str | Path, *more: str) -> Added:
        """With a supply's switch and a light, on the first pins that add takes"""
        supply, light, inverter = self.free_lines
        flags = [f"--supply-gpio={supply}", *self.flags, *more]
        lamp = isinstance(panel, str) and bool(RECORDS[panel]["min_duty"])
        if self.free_pwm:
            flags += [f"--backlight-gpio={light}", f"--pwm={self.free_pwm}",
                      *[f"--inverter-gpio={inverter}"] * lamp]
        return Added(self, str(panel), *attempt(build_tool(), "add", panel, self.dtb, *flags))
