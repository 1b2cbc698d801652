# SPDX-License-Identifier: GPL-2.0
"""Boots the virtual board for a test, and judges its pins by the tests' own records."""

import re
from argparse import Namespace
from dataclasses import replace
from functools import cached_property
from pathlib import Path

from analyser import cli
from analyser.judge import FIVE_WINDOWS, Pins, judge
from analyser.kernel import Capture, parse
from analyser.lines import Picker
from analyser.rows import Row, missed, table
from virtual_board import board, booted, demo
from virtual_board.board_kernel import board_kernel
from virtual_board.builds import Build
from virtual_board.common import Failure
from virtual_board.kernels import DEFAULT
from virtual_board.machine import Run
from virtual_board.real_board import Board
from virtual_board.socs import HAND_MADE
from virtual_board.wiring import Wiring

from . import guests

# Devices resume in the order in which they were bound. The RTC is the first, unless a
# scenario loads its driver itself.
LOAD_RTC = "modprobe rtc-pl031"


class Result(board.Result):
    @property
    def outputs(self) -> list["Result"]:
        """This run, as each of the board's panels saw it."""
        return [self, replace(self, wiring=self.wiring.second)] if self.wiring.second else [self]

    @cached_property
    def capture(self) -> Capture:
        return parse(self.pin_trace.splitlines())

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


def check(run: Run, finishes: bool = True) -> None:
    """Fails on a kernel warning, or if a scenario that `finishes` does not."""
    if troubles := run.troubles(finishes):
        raise Failure("\n".join([run.output + run.console, *troubles]))


def boot(kernel: Build, wiring: Wiring, scenario: str, boot_args: str = board.NO_FBDEV,
         modules: list[Path] | None = None, finishes: bool = True, panel: str = "") -> Result:
    """As the virtual board's own, with the tests' programs that the scenario calls"""
    first = LOAD_RTC * ("suspend_to_ram" in scenario and LOAD_RTC not in scenario)
    files = [*(modules or []), *guests.needed(kernel, scenario)]
    result = Result(**vars(board.boot(kernel, wiring, scenario, boot_args, files, panel, first)))
    check(result, finishes)
    return result


def cycle(version: str, wiring: Wiring) -> Result:
    """What make demo runs"""
    result = Result(**vars(demo.cycle(version, wiring)))
    check(result)
    return result


def boot_real(real: Board, more: str = "") -> booted.Booted:
    result = booted.boot(real, more)
    check(result.run)
    return result


def bare_tree(soc: str) -> str:
    return board.bare_tree(soc, board_kernel(DEFAULT, HAND_MADE[soc][0]))
