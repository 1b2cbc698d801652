# SPDX-License-Identifier: GPL-2.0
"""Boots a user's own tree, and reports what its SoC's drivers did."""

from pathlib import Path

from analyser import tool

from . import dark
from .board_kernel import board_kernel, soc_options
from .booted import Booted, boot
from .demo import mode_lines
from .kernels import describe
from .programs import need_for_board
from .real_board import Board
from .report import CLOCK, DRIVER, KERNEL, LIGHT, Report, shown
from .tool import build_tool

LIST_MODES = """for card in $(cards); do
    modetest -M $drm -D $card -c | awk '/connected/ { ours = $4 ~ /^LVDS/ } ours'; done"""


def has_windows(dtb: Path, device: str) -> bool:
    """Returns true if the tvpanel tool can read the panel's windows from the tree.

    The tool refuses the same nodes as the driver does.
    """
    try:
        tool.from_tree(dtb, device)
    except ValueError:
        return False
    return True


def judge(report: Report, booted: Booted, dtb: Path) -> None:
    board, notes = booted.board, report.notes
    notes["Stand-ins for parts that the virtual board lacks"] = board.stand_ins
    notes["Devices that wait for ever"] = booted.waiting
    notes[dark.MESSAGES] = booted.log
    if lacking := sorted(set(booted.kernel.lacking) & set(soc_options([board.soc]))):
        notes["Options that this kernel did not take"] = lacking
    if others := board.tree.find(board.OURS)[1:]:
        notes["Further panels, which are not judged"] = [node.path for node in others]

    report.checks[LIGHT] = [] if booted.lit else ["the panel stayed dark"]
    if booted.lit:
        notes["Pads that nothing set up"] = [
            f"{role}: {pad}" for role, pad in booted.unset_pads.items()]
        notes["Modes offered"] = mode_lines(booted.run.output)
        notes["Pixel clock"] = [f"{booted.pixel_hz} Hz, for a mode of {booted.mode_hz} Hz"]
        report.checks[CLOCK] = booted.clock_faults
    else:
        dark.explain(report, board.soc.arch,
                     lambda more, files: boot(Board(dtb), more, booted.kernel, files).run)
    if has_windows(dtb, board.panel.path):
        report.measure("board", booted.trace,
                       [f"--dtb={shown(dtb.absolute())}", f"--device={board.panel.path}",
                        *booted.flags])


def run(version: str, dtb: Path) -> Report:
    board = Board(dtb)
    need_for_board(board.soc.arch)
    build_tool()
    booted = boot(board, LIST_MODES, board_kernel(version, board.soc))
    report = Report(board.panel.path, f"the {board.soc.name}'s own drivers", describe(version))
    report.save("console", "board.log", booted.run.console)
    report.checks[KERNEL] = booted.run.troubles()
    report.checks[DRIVER] = booted.run.errors
    if booted.run.finished:
        judge(report, booted, dtb)
    return report
