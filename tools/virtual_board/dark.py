# SPDX-License-Identifier: GPL-2.0
"""Asks tvpanel check --running why a panel stayed dark.

That takes a second boot, so that a run which lights its panel needs no tool for the board.
"""

from collections.abc import Callable
from pathlib import Path

from .common import Failure
from .machine import Run
from .report import Report
from .tool import board_tool

CAUSE, MESSAGES = "Why it is dark", "Kernel messages"


def explain(report: Report, arch: str, boot: Callable[[str, list[Path]], Run]) -> None:
    """Adds the cause to the notes. `boot` runs shell code, with files, while a mode is set."""
    try:
        tool = board_tool(arch)
    except Failure as error:
        report.notes[CAUSE] = ["unknown, because the tool does not build for the board: "
                               + str(error).splitlines()[0]]
        return

    done = boot("/tvpanel check --running", [tool])
    report.notes[CAUSE] = done.values("cause") or ["unknown; the driver takes the panel for lit"]
    logged = [line.partition("] ")[2] for line in done.values("log")]
    report.notes[MESSAGES] = list(dict.fromkeys(logged + [
        line for line in report.notes[MESSAGES] if not any(line in one for one in logged)]))
