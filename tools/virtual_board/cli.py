# SPDX-License-Identifier: GPL-2.0
"""The command line of virtual-board."""

import argparse
from pathlib import Path

from analyser.cli import BAD_INPUT, KEPT, MISSED, Parser
from analyser.signals import CaptureError

from . import demo, kernels, own_board
from .common import Failure, say
from .report import Report
from .socs import HAND_MADE, WITH_BOARDS

# The options that only apply to the hand-made board, in the order of demo.wire()'s parameters.
HAND_MADE_OPTIONS = ("panel", "soc", "encoder", "gate")


def parser() -> Parser:
    result = Parser(
        prog="virtual-board",
        description="Boots a device tree in QEMU on the kernel's own display drivers, switches "
        "its panel on, off and on again, and judges that from the pins. A tree may be of the "
        f"{', the '.join(soc.name for soc, _ in WITH_BOARDS)}. The first run builds a kernel.",
        epilog="Exit status: 0 if the panel lit inside every limit, 1 if not, 2 on bad input.")
    add = result.add_argument
    add("tree", nargs="?", type=Path, metavar="TREE.dtb",
        help="your board's compiled tree; without it, a hand-made board boots")
    add("--kernel", default=kernels.DEFAULT, metavar="DIR|VERSION",
        help="your kernel's source, which is never changed, or one of Debian's: "
        f"{', '.join(kernels.VERSIONS)} or newest (default: %(default)s)")
    add("--strict", action="store_true", help="also fail on a window that no pin showed")
    add("--json", action="store_true", help="print the report as JSON")
    add("--junit", type=Path, metavar="FILE", help="also write it as JUnit's XML")
    add = result.add_argument_group("the hand-made board").add_argument
    add("--panel", help=f"its panel (default: {demo.PANEL})")
    add("--soc", help=f"its SoC: {', '.join(HAND_MADE)} (default: the first)")
    add("--encoder", help="its encoder (default: the SoC's usual one)")
    add("--gate", help="none, gpio or pads (default: what the encoder usually has)")
    return result


def run(args: argparse.Namespace) -> Report:
    """Checks the arguments before the slow kernel build, then boots and returns the report."""
    if args.junit and (args.junit.is_dir() or not args.junit.parent.is_dir()):
        raise Failure(f"--junit is {str(args.junit)!r}, but must be a file in a directory that "
                      "exists.")
    if args.junit:
        # If this run fails early, a CI job must not publish the previous run's file.
        args.junit.unlink(missing_ok=True)
    version = kernels.resolve(args.kernel)
    if not args.tree:
        return demo.run(version,
                        demo.wire(*(getattr(args, name) or "" for name in HAND_MADE_OPTIONS)))
    for name in (name for name in HAND_MADE_OPTIONS if getattr(args, name)):
        raise Failure(f"--{name} is for the hand-made board, and cannot go with a tree.")
    return own_board.run(version, args.tree.expanduser())


def main(argv: list[str]) -> int:
    args = parser().parse_args(argv)
    try:
        report = run(args)
        report.strict = args.strict
        if args.junit:
            args.junit.write_bytes(report.junit())
    except (CaptureError, Failure, OSError) as error:
        say(str(error))
        return BAD_INPUT
    print(report.json() if args.json else report.text())
    return MISSED if report.faults else KEPT
