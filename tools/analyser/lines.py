# SPDX-License-Identifier: GPL-2.0
"""Picks the panel's signals out of a capture, as the command line names them."""

import argparse

from .channels import Channels
from .judge import Pins
from .kernel import Capture
from .signals import CaptureError, Signal

Line = tuple[str, bool]     # a GPIO's number or a channel, and whether it is active low

STEPS = {"supply": "power", "video": "video", "backlight": "backlight"}


class Picker:
    """Collects `notes` for the reader, and what is `missing` for a proof."""

    def __init__(self, capture: Capture | Channels, args: argparse.Namespace) -> None:
        self.capture, self.args = capture, args
        self.notes = sorted(capture.notes) if isinstance(capture, Capture) else []
        self.missing: list[str] = []
        self.accounts: list[str] = []
        self.absent: set[str] = set()

    def gpio(self, capture: Capture, flag: str, line: Line) -> Signal:
        seen = sorted({*capture.levels, *capture.releases})
        number = int(line[0]) if line[0].isdecimal() and len(line[0]) < 10 else None
        if number is None:
            raise CaptureError(f"{flag} is {line[0]!r}, allowed: NUMBER or NUMBER:low, "
                               "in a kernel trace")
        if number not in seen and not self.args.lit:
            raise CaptureError(f"{flag} is GPIO {number}, which has no events, "
                               f"allowed: {' '.join(map(str, seen[:32])) or 'none'}")
        if number not in seen:
            self.missing.append(f"any event of GPIO {number} ({flag})")
        return capture.gpio(number, line[1], self.args.lit and flag != "--option",
                            flag == "--open-drain")

    def line(self, flag: str, line: Line) -> Signal:
        if isinstance(self.capture, Capture):
            return self.gpio(self.capture, flag, line)
        signal = self.capture.find(flag, line[0]).signal(line[1])
        if not signal.times and flag not in ("--option", "--open-drain"):
            self.missing.append(f"any change of channel {line[0]!r} ({flag})")
        return signal

    def account(self, capture: Capture, name: str) -> Signal:
        devices = [device for device in capture.steps if self.args.device in (None, device)]
        if capture.garbled_step:
            raise CaptureError(f"line {capture.garbled_step}: is cut or garbled, "
                               "allowed: a whole event, with its time to the microsecond")
        if not capture.steps:
            raise CaptureError(f"--{name} is missing, and there are no tvpanel_step events in "
                               "its place; name its GPIO, or enable events/tvpanel")
        if len(devices) != 1:
            raise CaptureError(f"--device is {self.args.device or 'missing'}, allowed: "
                               f"{' '.join(map(ascii, list(capture.steps)[:16]))}")
        self.accounts.append(name)
        return capture.account(devices[0], STEPS[name], self.args.lit)

    def main_line(self, name: str) -> Signal:
        if line := getattr(self.args, name):
            return self.line(f"--{name}", line)
        if isinstance(self.capture, Capture):
            return self.account(self.capture, name)
        self.absent.add(name)
        self.missing.append(f"a channel for --{name}")
        return Signal()

    def add_inverter(self, pins: Pins) -> None:
        pwms = self.capture.pwms if isinstance(self.capture, Capture) else {}
        if not isinstance(self.capture, Capture) or self.args.pwm not in pwms:
            raise CaptureError(f"--pwm is {self.args.pwm!r}, which has no events, "
                               f"allowed: {' '.join(pwms) or 'none'}")
        pins.inverter_supply = self.line("--inverter-supply", self.args.inverter_supply)
        pins.duty, pins.hertz = self.capture.pwm(self.args.pwm, 100 if self.args.lit else 0)

    def pins(self) -> Pins:
        args = self.args
        if isinstance(self.capture, Channels) and not args.supply:
            only = self.capture.channels
            args.supply = (only[0].name if len(only) == 1 else "", False)

        pins = Pins(self.main_line("supply"), self.main_line("video"), self.main_line("backlight"),
                    self.capture.extent,
                    {name: self.line("--option", line) for name, line in args.option},
                    {name: self.line("--open-drain", line) for name, line in args.open_drain},
                    absent=self.absent)
        if isinstance(self.capture, Channels):
            supply = self.capture.find("--supply", args.supply[0])
            if supply.analogue and not args.supply[1]:
                pins.supply, rises, falls = supply.supply()
                pins.ramps = rises, falls
        if args.pwm:
            self.add_inverter(pins)
        if self.accounts:
            self.notes.append("These times are the driver's own account, not measurements: "
                              f"{', '.join(self.accounts)}.\nThe driver cannot see when the "
                              "encoder really starts and stops.")
        return pins
