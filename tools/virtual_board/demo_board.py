# SPDX-License-Identifier: GPL-2.0
"""make demo DTB=board.dtb: boots a user's own tree, and says what its SoC's drivers did."""

import shlex
from pathlib import Path

from analyser import cli

from .common import BUILD, TOP, main
from .demo import print_modes
from .real_board import Board, Booted
from .tool import build_tool

LIST_MODES = """for card in $(cards); do
    modetest -M $drm -D $card -c | awk '/connected/ { ours = $4 ~ /^LVDS/ } ours'; done"""


def print_list(title: str, lines: list[str]) -> None:
    print(f"{title}:{'' if lines else ' none'}", *(f"  {line}" for line in lines), sep="\n")


def judge(booted: Booted, dtb: Path) -> int:
    out = BUILD / "demo"
    out.mkdir(parents=True, exist_ok=True)
    trace, svg = out / "board.trace", out / "board.svg"
    trace.write_text(booted.trace)
    build_tool()    # trace-report reads the tree's windows through it.
    flags = [f"--dtb={dtb}", f"--device={booted.board.panel.name}", *booted.flags]
    status = cli.main([str(trace), *flags, f"--svg={svg}"])
    print(f"\nTiming diagram: {svg.relative_to(TOP)}\nThe table again:",
          shlex.join(["scripts/trace-report", str(trace.relative_to(TOP)), *flags]))
    return status


def demo(argv: list[str]) -> int:
    dtb = Path(argv[0]).expanduser()
    board = Board(dtb)
    booted = board.boot(LIST_MODES)
    print(f"\n{board.panel.path} on the {board.soc.name}'s own drivers, Linux 6.12\n")
    print_list("Stand-ins for parts that the virtual board lacks", board.stand_ins)
    print_list("Devices that wait for ever", booted.waiting)
    print_list("Kernel messages", booted.log)
    if not booted.lit:
        print("The panel stayed dark.")
        return 1

    print_list("Pads that nothing set up",
               [f"{role}: {pad}" for role, pad in booted.unset_pads.items()])
    print_modes(booted.run.output)
    print(f"Pixel clock: {booted.rate(board.output.pixel_clock)} Hz, "
          f"for a mode of {booted.mode_hz} Hz")
    print(*(f"MISSED: {fault}" for fault in booted.clock_faults), "", sep="\n")
    return int(bool(judge(booted, dtb) == cli.MISSED or booted.clock_faults))


if __name__ == "__main__":
    main(demo)
