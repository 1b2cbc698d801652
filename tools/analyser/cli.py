# SPDX-License-Identifier: GPL-2.0
"""The command line of trace-report."""

import argparse
import re
import sys
from dataclasses import replace
from math import inf
from pathlib import Path
from typing import NoReturn

from . import datasheets
from .capture import Capture, CaptureError, Signal, read
from .diagram import draw
from .judge import Pins, judge, missed, table

INTERVALS = ("power_rise", "power_to_video", "video_to_power_off", "power_off_time",
             "video_to_backlight", "backlight_to_video_off")
Gpio = tuple[int, bool]


class Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        self.exit(2, f"{self.prog}: {message}\n")


def gpio(value: str) -> Gpio:
    match = re.fullmatch(r"([0-9]{1,9})(:low)?", value)
    if not match:
        raise argparse.ArgumentTypeError(f"is {value!r}, allowed: NUMBER or NUMBER:low")
    return int(match[1]), bool(match[2])


def named_gpio(value: str) -> tuple[str, Gpio]:
    name, _, number = value.rpartition("=")
    if not name:
        raise argparse.ArgumentTypeError(f"is {value!r}, allowed: NAME=GPIO")
    return name, gpio(number)


def window(value: str) -> tuple[float, ...]:
    if re.fullmatch(r"[0-9]+(\.[0-9]+)?(:[0-9]+(\.[0-9]+)?)?", value):
        ends = tuple(map(float, value.split(":")))
        if ends[0] <= ends[-1]:
            return ends
    raise argparse.ArgumentTypeError(f"is {value!r}, allowed: MIN or MIN:MAX, in ms")


def parser() -> Parser:
    result = Parser(
        prog="trace-report",
        description="Checks a panel's power sequence in an ftrace capture of its pins. A GPIO is "
        "its number in the trace, with :low after it if the line is active low.",
        epilog="Exit status: 0 if every window is kept, 1 on a miss, 2 on bad input.")
    add = result.add_argument
    add("capture", help="a text trace, or - for standard input")
    add("--panel", help="whose windows to use; without it, only those given below")
    add("--supply", type=gpio, required=True, metavar="GPIO")
    add("--video", type=gpio, required=True, metavar="GPIO", help="the LVDS transmitter's enable")
    add("--backlight", type=gpio, required=True, metavar="GPIO", help="or the lamp's enable")
    for flag in ("--option", "--open-drain"):
        add(flag, type=named_gpio, action="append", default=[], metavar="NAME=GPIO")
    add("--inverter-supply", type=gpio, metavar="GPIO")
    add("--pwm", metavar="NAME", help="the inverter's PWM as the trace names it: pwmchip0.0")
    add("--deep-dimming", action="store_true", help="allow any duty above 0")
    add("--lit", action="store_true", help="the panel is lit when the capture starts")
    for name in INTERVALS:
        add(f"--{name.replace('_', '-')}-ms", dest=name, type=window, metavar="MIN[:MAX]")
    add("--svg", type=Path, metavar="FILE", help="write a timing diagram")
    return result


def sheet_of(args: argparse.Namespace) -> datasheets.Sheet:
    sheet = datasheets.SHEETS[datasheets.find(args.panel)] if args.panel else datasheets.Sheet()
    return narrow(sheet, args)


def narrow(sheet: datasheets.Sheet, args: argparse.Namespace) -> datasheets.Sheet:
    """Applies the board's own intervals, from the command line."""
    for name in INTERVALS:
        if ends := getattr(args, name):
            usual = ends[0] if name == "power_rise" else getattr(sheet, name)[1]
            most = ends[1] if len(ends) == 2 else usual if usual >= ends[0] else inf
            sheet = replace(sheet, **{name: (ends[0], most)})
    if args.deep_dimming and sheet.inverter:
        sheet = replace(sheet, inverter=replace(sheet.inverter, duty=(1, 100)))
    if bool(args.pwm) != bool(args.inverter_supply) or (args.pwm and not sheet.inverter):
        raise ValueError("--pwm and --inverter-supply go together, on a panel with an inverter")
    return sheet


def pins_of(capture: Capture, args: argparse.Namespace) -> Pins:
    def signal(flag: str, line: Gpio, open_drain: bool = False) -> Signal:
        seen = sorted({*capture.levels, *capture.releases})
        if line[0] not in seen and not args.lit:
            raise CaptureError(f"{flag} is GPIO {line[0]}, which has no events, "
                               f"allowed: {' '.join(map(str, seen[:32]))}")
        return capture.gpio(*line, initial=args.lit and flag != "--option", open_drain=open_drain)

    pins = Pins(signal("--supply", args.supply), signal("--video", args.video),
                signal("--backlight", args.backlight),
                {name: signal("--option", line) for name, line in args.option},
                {name: signal("--open-drain", line, True) for name, line in args.open_drain})
    if args.pwm:
        if args.pwm not in capture.pwms:
            raise CaptureError(f"--pwm is {args.pwm!r}, which has no events, "
                               f"allowed: {' '.join(capture.pwms) or 'none'}")
        pins.inverter_supply = signal("--inverter-supply", args.inverter_supply)
        pins.duty, pins.hertz = capture.pwm(args.pwm, 100 if args.lit else 0)
    return pins


def main(argv: list[str]) -> int:
    cli = parser()
    args = cli.parse_args(argv)
    try:
        sheet = sheet_of(args)
        with sys.stdin.buffer if args.capture == "-" else open(args.capture, "rb") as file:
            pins = pins_of(read(file), args)
        rows = judge(pins, sheet)
        if not missed(rows) and not any(row.spans for row in rows):
            raise CaptureError("no interval to measure; switch the panel on during the capture")
        if args.svg:
            args.svg.write_text(draw(args.panel or "Power sequence", pins, rows), "utf-8")
    except CaptureError as error:
        cli.error(f"{args.capture}: {error}")
    except (OSError, ValueError) as error:
        cli.error(str(error))
    print(table(rows))
    return 1 if missed(rows) else 0
