# SPDX-License-Identifier: GPL-2.0
"""The command line of trace-report."""

import argparse
import os
import re
import sys
from dataclasses import replace
from math import inf
from pathlib import Path
from typing import Any, NoReturn

from . import advice, datasheets, files, tool
from .diagram import draw
from .judge import Pins, judge, unseen
from .layout import PREFIXES, Settings
from .lines import Line, Picker
from .rows import Row, missed, table
from .signals import CaptureError

KEPT, MISSED, BAD_INPUT, INCOMPLETE = range(4)

INTERVALS = {
    "power_rise": "the supply's rise",
    "power_to_video": "supply up to video",
    "video_to_power_off": "video off to supply off",
    "power_off_time": "supply off to on again",
    "video_to_backlight": "video to backlight on",
    "backlight_to_video_off": "backlight off to video off",
}


class Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        printable = "".join(char if char.isprintable() else "?" for char in message)
        self.exit(BAD_INPUT, f"{self.prog}: {printable}\n")


def line(value: str) -> Line:
    """Parses LINE or LINE:low into the line's name and whether it is active low."""
    return value.removesuffix(":low"), value.endswith(":low")


def named_line(value: str) -> tuple[str, Line]:
    name, _, rest = value.rpartition("=")
    if not name:
        raise argparse.ArgumentTypeError(f"is {value!r}; give NAME=LINE")
    return name, line(rest)


def window(value: str) -> tuple[float, ...]:
    if re.fullmatch(r"[0-9]+(\.[0-9]+)?(:[0-9]+(\.[0-9]+)?)?", value):
        ends = tuple(map(float, value.split(":")))
        if ends[0] <= ends[-1]:
            return ends
    raise argparse.ArgumentTypeError(f"is {value!r}; give MIN or MIN:MAX, in ms")


def duration(value: str) -> float:
    """Parses a time such as 10us, and returns it in microseconds."""
    match = re.fullmatch(r"([0-9]{1,9}(?:\.[0-9]{1,12})?(?:e-?[0-9])?) ?([num]?)s", value)
    if not match or not float(match[1]):
        raise argparse.ArgumentTypeError(f"is {value!r}; give a time such as 10us or 0.5ms")
    return 1e6 * float(match[1]) * PREFIXES[match[2]]


def time_column(value: str) -> tuple[int, float | None]:
    """Parses N[:UNIT] into a column index from 0, and the unit in seconds if one is given."""
    match = re.fullmatch(r"([1-9][0-9]{0,2})(?::([num]?)s)?", value)
    if not match:
        raise argparse.ArgumentTypeError(f"is {value!r}; give a column such as 1 or 1:ms")
    return int(match[1]) - 1, PREFIXES.get(match[2])


def scale(value: str) -> tuple[str, float]:
    """Parses [LINE=]FACTOR into a channel and a factor. The channel "" means all channels."""
    name, _, factor = value.rpartition("=")
    if not re.fullmatch(r"[0-9]{1,6}(\.[0-9]{1,9})?(e-?[0-9])?", factor) or not float(factor):
        raise argparse.ArgumentTypeError(f"is {value!r}; give a factor such as 0.001, or CH1=10")
    return name, float(factor)


def parser() -> Parser:
    result = Parser(
        prog="trace-report",
        description="Checks a panel's power sequence in a kernel trace, a logic analyser's VCD or "
        "CSV, or an oscilloscope's CSV. A LINE is a GPIO's number in a kernel trace, or else a "
        "channel's name or number; add :low if it is active low. In a kernel trace, the driver's "
        "own tracepoint stands in for a supply, video or backlight that is not named.",
        epilog="Exit status: 0 if every window was seen and kept, 1 on a miss, 2 on bad input, "
        "3 if the capture is incomplete or cannot settle something, or has no window to keep.")
    add = result.add_argument
    add("capture", nargs="+", help="a file, one file for each channel, or - for standard input")
    source = result.add_mutually_exclusive_group().add_argument
    source("--panel", help="take the windows from this panel's datasheet, or a panel file")
    source("--dtb", type=Path, metavar="FILE", help="take them from the board's compiled tree")
    add("--device", metavar="NAME", help="which panel, where the trace or the tree has several")
    add("--supply", type=line, metavar="LINE", help="the supply's switch, or its voltage")
    add("--supply-switch", action="store_true", help="the volts of --supply are its switch's")
    add("--video", type=line, metavar="LINE", help="a line that is active while there is video")
    add("--backlight", type=line, metavar="LINE", help="the backlight's or the lamp's enable")
    add("--option", type=named_line, action="append", default=[], metavar="NAME=LINE",
        help="an input of the panel, which must be low while it has no supply")
    add("--open-drain", type=named_line, action="append", default=[], metavar="NAME=LINE",
        help="an open-drain input, which is only drawn")
    add("--inverter-supply", type=line, metavar="LINE", help="the switch of the inverter's supply")
    add("--pwm", metavar="NAME", help="the inverter's PWM as a kernel trace names it: pwmchip0.0")
    add("--deep-dimming", action="store_true", help="allow any duty above 0")
    add("--lit", action="store_true", help="the panel is lit when a kernel trace starts")
    add("--pins-only", action="store_true",
        help="never take the driver's own account for a line that is not named")
    for name, meaning in INTERVALS.items():
        add(f"--{name.replace('_', '-')}-ms", dest=name, type=window, metavar="MIN[:MAX]",
            help=f"the window for {meaning}")
    add("--time-column", type=time_column, metavar="N[:UNIT]",
        help="the CSV's column of times, counted from 1, in a UNIT of s, ms, us or ns")
    add("--sample-interval", type=duration, metavar="TIME",
        help="the time between samples, such as 10us, where the file does not say")
    add("--scale", type=scale, action="append", default=[], metavar="[LINE=]FACTOR",
        help="multiply a channel, or all of them, to get volts: 0.001 for mV, 10 for a probe")
    add("--svg", type=Path, metavar="FILE", help="write a timing diagram")
    return result


def sheet_of(args: argparse.Namespace) -> datasheets.Sheet:
    """Returns the windows from --dtb or --panel, or an empty sheet if neither is given."""
    if args.dtb:
        return tool.from_tree(args.dtb, args.device)
    if not args.panel:
        return datasheets.Sheet(whole=False)
    try:
        return datasheets.sheet_of(datasheets.PANELS[datasheets.find(args.panel)])
    except ValueError as unknown:
        try:
            return tool.from_name(args.panel)
        except ValueError:
            if Path(args.panel).is_file():
                raise
            raise unknown from None


def narrow(sheet: datasheets.Sheet, args: argparse.Namespace) -> datasheets.Sheet:
    """Returns the sheet with the windows that the command line gives in place of its own."""
    for name in INTERVALS:
        if ends := getattr(args, name):
            usual = ends[0] if name == "power_rise" else getattr(sheet, name)[1]
            most = ends[1] if len(ends) == 2 else usual if usual >= ends[0] else inf
            change: dict[str, Any] = {name: (ends[0], most)}
            sheet = replace(sheet, **change)
    if args.deep_dimming and sheet.inverter:
        sheet = replace(sheet, inverter=replace(sheet.inverter, duty=(1, 100)))
    if bool(args.pwm) != bool(args.inverter_supply) or (args.pwm and not sheet.inverter):
        raise ValueError("--pwm and --inverter-supply go together, on a panel with an inverter")
    return sheet


def pulse_doubts(rows: list[Row], pins: Pins, picker: Picker) -> list[str]:
    """Reports spikes and short gaps that may be real, but only if they would break a window."""
    if not picker.maybe:
        return []
    before = {row.name: row.verdict for row in rows}
    worse = [row.name for row in judge(picker.with_pulses(pins), picker.sheet)
             if row.fails and row.verdict != before.get(row.name)]
    name, pulses = next(iter(picker.maybe.values()))
    start, end = pulses[0]
    return [f"Cannot tell whether the {(end - start) / 1000:.3g} ms gap or pulse on {name!r} at "
            f"{start / 1e6:.4f} s, or one like it, is real; that would break: {'; '.join(worse)}. "
            "Sample faster, and for the video probe the transmitter's enable."] * bool(worse)


def conclude(rows: list[Row], pins: Pins, picker: Picker) -> tuple[int, list[str]]:
    """Returns the exit status, and the lines that say what the capture lacks or cannot settle."""
    missing = picker.missing
    lines = [*advice.doubts(rows, pins), *pulse_doubts(rows, pins, picker),
             *(f"Cannot tell: {sentence}."
               for sentence in (*picker.unclear, *picker.sheet.doubts))]
    if not any(row.judged for row in rows):
        lines.append("Nothing was judged: give --panel, --dtb or the windows themselves.")
    if missing:
        lines.append(f"Incomplete: the capture lacks {'; '.join(missing)}.")
    if unseen(rows):
        lines.append(f"Incomplete: never seen: {'; '.join(unseen(rows))}.")
    if unseen(rows) and not missing:
        lines.append("Capture the panel going on, off and on again.")
    return MISSED if missed(rows) else INCOMPLETE if lines else KEPT, lines


def report(args: argparse.Namespace) -> tuple[int, list[str]]:
    sheet = narrow(sheet_of(args), args)
    capture = files.read(args.capture, Settings(args.time_column, args.sample_interval))
    picker = Picker(capture, args, sheet)
    pins = picker.pins()
    rows = judge(pins, sheet)
    if args.svg:
        args.svg.write_text(draw(args.panel or "Power sequence", pins, rows), "utf-8")
    status, lacks = conclude(rows, pins, picker)
    supply = [*advice.excursion_notes(rows, pins.voltage),
              *advice.properties(rows, pins.voltage)] if pins.voltage else []
    return status, [table(rows), advice.unchecked(pins, sheet, picker.hidden_stop), *picker.notes,
                    *supply, *lacks]


def main(argv: list[str]) -> int:
    cli = parser()
    try:
        status, lines = report(cli.parse_intermixed_args(argv))
    except (CaptureError, OSError, ValueError) as error:
        cli.error(str(error))
    except MemoryError:
        cli.error("there is not enough memory to read the capture")

    try:
        print(*lines, sep="\n", flush=True)
    except BrokenPipeError:
        # Python flushes stdout again at exit, which would raise the same error.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    return status
