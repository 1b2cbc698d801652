# SPDX-License-Identifier: GPL-2.0
"""Boots the virtual board with one of our wirings, and judges its pins."""

import re
from argparse import Namespace
from dataclasses import dataclass, replace
from functools import cache, cached_property
from pathlib import Path

from analyser import cli
from analyser.judge import FIVE_WINDOWS, Pins, judge
from analyser.kernel import Capture, parse
from analyser.lines import Picker
from analyser.rows import Row, missed, table

from . import extras, fdt, video
from .common import TOP, scratch
from .kernel import Tree, board_kernel
from .machine import VIRT, Machine, Run, launch, virt_for, virt_gic, virt_tree
from .real_socs import soc_of
from .rehost import rehost
from .socs import SOCS
from .trees import compile_text
from .wiring import LINES, OPEN_DRAIN, OPTION_PROPERTIES, Wiring

NO_FBDEV = "drm_kms_helper.fbdev_emulation=0"
# Devices resume in the order in which they were bound. The RTC is the first, unless a
# scenario loads its driver itself.
LOAD_RTC = "modprobe rtc-pl031"


@dataclass
class Result(Run):
    wiring: Wiring

    @property
    def outputs(self) -> list["Result"]:
        """This run, as each of the board's panels saw it."""
        return [self, replace(self, wiring=self.wiring.second)] if self.wiring.second else [self]

    @property
    def panel_log(self) -> list[str]:
        """Warnings and errors. panel-lvds has its own as it gives up on a node of ours."""
        device = rf"panel-(?!lvds )\S+ (?:tv-)?panel{self.wiring.n}"
        return re.findall(rf"^(?:<[0-4]>)?\[.*\] {device}: (.*)$", self.console, re.M)

    def base(self, chip: str) -> int:
        return int(self.values(f"{chip}-base")[0])

    def number(self, line: str) -> int:
        return self.base(f"gpio{self.wiring.n}") + LINES[line]

    @cached_property
    def pin_trace(self) -> str:
        return video.add_line(self.trace or self.console, self.wiring,
                              self.base(f"gpio{self.wiring.n}"), self.base("pl061"))

    @cached_property
    def capture(self) -> Capture:
        return parse(self.pin_trace.splitlines())

    def flags(self) -> list[str]:
        """How to call trace-report on this trace."""
        words = [f"--panel={self.wiring.panel}"]
        words += [f"--{name}={self.number(name)}" for name in ("supply", "video", "backlight")]
        for name in self.wiring.options:
            flag = "open-drain" if OPTION_PROPERTIES[name][1] & OPEN_DRAIN else "option"
            words.append(f"--{flag}={name}={self.number(name)}")
        if self.wiring.inverter:
            words += [f"--inverter-supply={self.number('inverter-supply')}", "--pwm=pwmchip0.0"]
        return words

    def arguments(self, *flags: str) -> Namespace:
        return cli.parser().parse_args(["-", *self.flags(), *flags])

    def pins(self) -> Pins:
        return Picker(self.capture, self.arguments()).pins()

    def rows(self, *flags: str) -> list[Row]:
        args = self.arguments(*flags)
        return judge(self.pins(), cli.narrow(self.wiring.model.sheet, args))

    def row(self, name: str) -> Row:
        return next(row for row in self.rows() if row.name == name)

    def windows(self) -> list[Row]:
        """The rows that every power cycle fills in."""
        rows = {row.name: row for row in self.rows()}
        return [rows[name] for name in FIVE_WINDOWS]

    def assert_kept(self) -> None:
        """Every panel went through all five windows, missed nothing and logged nothing."""
        for output in self.outputs:
            assert missed(output.rows()) == [], table(output.rows())
            assert [row.verdict for row in output.windows()] == ["ok"] * 5
            assert output.panel_log == []

    def times(self, text: str) -> list[int]:
        """When the trace has an event that ends with `text`, in microseconds."""
        return [int(time.replace(".", "")) for time in
                re.findall(rf"(\d+\.\d{{6}})[:\]] .*{re.escape(text)}$",
                           self.trace or self.console, re.M)]


@cache
def bare_tree(soc: str, machine: Machine = VIRT) -> str:
    """The source of the board with no panel."""
    text = (TOP / f"tests/board/{soc}.dtsi").read_text()
    if SOCS[soc].real:
        with scratch() as work:
            tree = fdt.Tree(compile_text(f"/dts-v1/;\n{text}", work / "soc.dtb"))
        rehost(tree, soc_of(tree), board_kernel("6.12"), virt_gic())
        text = tree.source(labels=True)
    return virt_tree(machine) + text


def boot(kernel: Tree, wiring: Wiring, scenario: str, boot_args: str = NO_FBDEV,
         modules: list[Path] | None = None, finishes: bool = True, panel: str = "") -> Result:
    """Fails on a kernel warning, or if a scenario that `finishes` does not.

    `panel` is source that describes the wiring, in place of the wiring's own.
    """
    modules = list(modules or [])
    soc = SOCS[wiring.soc]
    if soc.silicon or wiring.encoder.silicon:
        modules.append(extras.board_module(kernel, "silicon"))
        scenario = f"modprobe silicon; pause 200\n{scenario}"
    if "suspend_to_ram" in scenario:
        modules += [extras.board_module(kernel, "sleep"), kernel.path / "drivers/rtc/rtc-pl031.ko"]
        if LOAD_RTC not in scenario:
            scenario = f"{LOAD_RTC}\n{scenario}"
    if wiring.encoder.module:
        modules.append(extras.encoder(kernel, wiring.encoder.module, wiring.encoder.patches))
        scenario = f"modprobe encoder\n{scenario}"
    events = (f"drm={soc.drm} trace_event=gpio,pwm_apply,tvpanel,{video.events(wiring)}"
              f"{video.pads_log(wiring, boot_args)}")
    machine = virt_for(kernel)
    done = launch(kernel, bare_tree(wiring.soc, machine) + (panel or wiring.source()),
                  scenario, modules, f"{events} {boot_args}", soc.presets, finishes, machine)
    return Result(done.console, done.output, done.trace, done.frame, wiring)
