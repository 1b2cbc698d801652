# SPDX-License-Identifier: GPL-2.0
"""Picks the panel's signals out of a capture, as the command line names them."""

import argparse
from dataclasses import replace
from itertools import pairwise
from math import isfinite
from statistics import median

from . import logic, supply
from .channels import Channels
from .datasheets import Sheet, Window
from .edges import level
from .judge import Pins
from .kernel import Capture
from .logic import MAX_LOGIC
from .samples import Channel
from .signals import CaptureError, Signal, Span

Line = tuple[str, bool]     # a GPIO's number or a channel, and whether it is active low

# The name that each main line has in the driver's tvpanel_step events
STEPS = {"supply": "power", "video": "video", "backlight": "backlight"}
# What to probe instead, if the channel given for a line is unusable
PROBE = {"video": "the pixel clock before the LVDS transmitter, or the transmitter's enable",
         "backlight": "the backlight's enable"}

# A supply's channel is wrongly scaled if its level is outside the datasheet's range by more than
# ABSURD_FACTOR, or is above MAX_SUPPLY volts.
ABSURD_FACTOR, MAX_SUPPLY = 5, 65

# If the median gap between edges is longer than this many microseconds, the times are probably not
# in the seconds that were assumed.
ABSURD_GAP = 10_000_000


def sampling(channel: Channel) -> str:
    least, most = (f"{step / 1000:.3g}" for step in channel.steps)
    if channel.tick == 0:
        return "with exact times, unless you give --sample-interval"
    return f"sampled every {least if least == most else f'{least} to {most}'} ms"


def check_scale(channel: Channel, volts: float, allowed: Window) -> None:
    """Refuses a supply level so far out of range that the unit or probe setting must be wrong."""
    if not allowed[0] / ABSURD_FACTOR <= volts <= min(allowed[1] * ABSURD_FACTOR, MAX_SUPPLY):
        raise CaptureError(f"--supply is {channel.name!r}, which rests at {volts:.5g} V, and no "
                           "panel's supply does; give --scale 0.001 if the file has millivolts, "
                           "or such as --scale 1=10 for a wrong probe setting on channel 1")


def check_time_unit(pins: Pins) -> None:
    """Refuses a capture whose times, read as seconds, put the edges implausibly far apart.

    In a real power sequence, most edges are within a second of each other.
    """
    times = sorted({*pins.supply.times, *pins.video.times, *pins.backlight.times})
    gaps = [later - earlier for earlier, later in pairwise(times)]
    if gaps and median(gaps) > ABSURD_GAP:
        raise CaptureError("the header gives no unit for the times, and as seconds they put the "
                           f"edges {median(gaps) / 1e6:.0f} s apart; give --time-column with the "
                           "unit, such as 1:ms or 1:s")


class Picker:
    """Builds a panel's Pins from the lines that the command line names in a capture.

    It also collects sentences for the report. `notes` are for information, `missing` lists what the
    capture lacks for a pass, and `unclear` lists what could not be read with certainty.
    """

    def __init__(self, capture: Capture | Channels, args: argparse.Namespace,
                 sheet: Sheet = Sheet()) -> None:
        self.capture, self.args, self.sheet = capture, args, sheet
        self.notes = sorted(capture.notes)
        self.unclear: list[str] = []
        # The pulses that may be real but were left out of a signal. The key is the signal's id(),
        # and the value is the channel's name and the pulses' spans.
        self.maybe: dict[int, tuple[str, list[Span]]] = {}
        self.hidden_stop = 0.0
        self.unknown: list[tuple[float, float]] = []
        self.used: list[Channel] = []   # the channels that are judged
        self.missing: list[str] = []
        self.from_driver: list[str] = []
        self.absent: set[str] = set()
        if isinstance(capture, Channels):
            self.prepare(capture)

    def prepare(self, channels: Channels) -> None:
        args = self.args
        lines = [args.supply, args.video, args.backlight,
                 *(line for _, line in args.option + args.open_drain)]
        channels.from_zero = any(line and line[0] == "0" for line in lines)
        for name, factor in args.scale:
            for channel in [channels.find("--scale", name)] if name else channels.channels:
                if channel.analogue:
                    channel.scale(factor)

    def gpio(self, capture: Capture, flag: str, line: Line) -> Signal:
        seen = sorted({*capture.levels, *capture.releases})
        number = int(line[0]) if line[0].isdecimal() and len(line[0]) < 10 else None
        if number is None:
            raise CaptureError(f"{flag} is {line[0]!r}, but in a kernel trace it must be "
                               "NUMBER or NUMBER:low")
        if number not in seen and not self.args.lit:
            raise CaptureError(f"{flag} is GPIO {number}, which has no events; the trace has "
                               f"{' '.join(map(str, seen[:32])) or 'none'}")
        if number not in seen:
            self.missing.append(f"any event of GPIO {number} ({flag})")
        return capture.gpio(number, line[1], self.args.lit and flag != "--option",
                            flag == "--open-drain")

    def line(self, flag: str, line: Line) -> Signal:
        if isinstance(self.capture, Capture):
            return self.gpio(self.capture, flag, line)
        channel, name = self.capture.find(flag, line[0]), flag.removeprefix("--")
        self.used += [channel] * (name != "open-drain")
        reading = logic.read(channel, line[1], is_video=name == "video")
        self.notes.append(f"{flag} is {channel.name!r}: {reading.kind}, {sampling(channel)}.")
        self.unclear += [reading.unclear] * bool(reading.unclear)
        self.hidden_stop = max(self.hidden_stop, reading.hidden_stop)
        if reading.unknown and name != "open-drain":
            self.unknown += reading.unknown
            self.unclear.append(f"{channel.name!r} has a spike or a real pulse after "
                                f"{reading.unknown[0][0] / 1e6:g} s; sample faster")
        if reading.maybe:
            self.maybe[id(reading.signal)] = channel.name, reading.maybe
        if not reading.signal and name not in PROBE:
            raise CaptureError(f"{flag} is {channel.name!r}: {reading.kind}; probe a logic line "
                               "that only switches with the panel")
        if not reading.signal:
            self.absent.add(name)
            self.missing.append(f"a usable {flag}, so probe {PROBE[name]}")
        elif not reading.signal.times and name in STEPS:
            self.missing.append(f"any change of channel {line[0]!r} ({flag})")
        return reading.signal or Signal()

    def voltage(self) -> supply.Reader | None:
        """Returns a reader for the supply's voltage, or None if --supply is only its switch."""
        if isinstance(self.capture, Capture):
            return None
        only = self.capture.channels
        name, low = self.args.supply = self.args.supply or (only[0].name * (len(only) == 1), False)
        channel = self.capture.find("--supply", name)
        volts = level(channel) if channel.analogue else 0
        if not volts or low or self.args.supply_switch:
            return None
        reader = supply.Reader(channel, volts, self.sheet)
        if volts < MAX_LOGIC < self.sheet.supply_volts[0] and not reader.supply.discharges:
            self.missing.append(f"the panel's supply, since {channel.name!r} has only {volts:.1f} V"
                                " (if that is its switch, give --supply-switch)")
            return None
        check_scale(channel, volts, self.sheet.supply_volts)
        self.used.append(channel)
        self.notes.append(f"--supply is {channel.name!r}: high at {volts:.1f} V, "
                          f"{sampling(channel)}.")
        return reader

    def driver_signal(self, capture: Capture, name: str) -> Signal:
        devices = [device for device in capture.steps if self.args.device in (None, device)]
        if capture.unread_step:
            raise CaptureError(capture.unread_step)
        if not capture.steps:
            raise CaptureError(f"--{name} is missing, and there are no tvpanel_step events in "
                               "its place; name its GPIO, or enable events/tvpanel")
        if len(devices) != 1:
            raise CaptureError(f"--device is {self.args.device or 'missing'}; give one of "
                               f"{' '.join(map(ascii, list(capture.steps)[:16]))}")
        self.from_driver.append(name)
        return capture.driver_signal(devices[0], STEPS[name], self.args.lit)

    def main_line(self, name: str) -> Signal:
        if line := getattr(self.args, name):
            return self.line(f"--{name}", line)
        if isinstance(self.capture, Capture) and not self.args.pins_only:
            return self.driver_signal(self.capture, name)
        self.absent.add(name)
        self.missing.append(f"a channel for --{name}")
        return Signal()

    def add_inverter(self, pins: Pins) -> None:
        pwms = self.capture.pwms if isinstance(self.capture, Capture) else {}
        if not isinstance(self.capture, Capture) or self.args.pwm not in pwms:
            raise CaptureError(f"--pwm is {self.args.pwm!r}, which has no events; the trace has "
                               f"{' '.join(pwms) or 'none'}")
        pins.inverter_supply = self.line("--inverter-supply", self.args.inverter_supply)
        pins.duty, pins.hertz = self.capture.pwm(self.args.pwm, 100 if self.args.lit else 0)

    def account_for_unknown(self, channel: Channel, pins: Pins) -> None:
        """Records the stretches in which a channel's level is unknown.

        A stretch at the start or the end only shortens the capture, provided that no signal changes
        during it. Any other stretch makes the intervals that touch it uncertain.
        """
        if not channel.unknown:
            return
        first, last = self.capture.extent
        edges = [time for signal in pins.signals for time in signal.times]
        for start, end in channel.unknown:
            if isfinite(end - start) or any(start - 1 < time < end + 1 for time in edges):
                pins.unknown += channel.unknown
                self.unclear.append(f"the level of {channel.name!r} is unknown from "
                                    f"{max(start, first) / 1e6:g} to {min(end, last) / 1e6:g} s; "
                                    "capture it again")
                return
        first = max(round(channel.extent[0]), pins.extent[0])
        last = min(round(channel.extent[1]), pins.extent[1])
        pins.extent = first, last
        self.notes.append(f"The level of {channel.name!r} is unknown at an end of the capture, "
                          f"so only {first / 1e6:g} to {last / 1e6:g} s is judged.")

    def pins(self) -> Pins:
        args, reader = self.args, self.voltage()
        voltage = reader.supply if reader else None
        pins = Pins(voltage.on if voltage else self.main_line("supply"), self.main_line("video"),
                    self.main_line("backlight"), self.capture.extent,
                    {name: self.line("--option", line) for name, line in args.option},
                    {name: self.line("--open-drain", line) for name, line in args.open_drain},
                    voltage=voltage, absent=self.absent, unknown=self.unknown)
        pins.blur = max((channel.blur for channel in self.used), default=0)
        for channel in self.used:
            self.account_for_unknown(channel, pins)
        if reader:
            reader.check_samples(pins.video)
        if "video" in self.from_driver and pins.supply.initial and not pins.video.initial:
            pins.adopted = True
            self.missing.append("the video of a panel that had power before the driver started")
        if isinstance(self.capture, Channels) and not self.capture.unit_stated:
            check_time_unit(pins)
        if args.pwm:
            self.add_inverter(pins)
        if self.from_driver:
            self.notes.append("These times are the driver's own account, not measurements: "
                              f"{', '.join(self.from_driver)}.\nThe driver cannot see when the "
                              "encoder really starts and stops.")
        return pins

    def with_pulses(self, pins: Pins) -> Pins:
        """Returns the pins as they would be if every spike and short gap were real."""
        def pulsed(signal: Signal) -> Signal:
            return signal.with_pulses(self.maybe[id(signal)][1]) if id(signal) in self.maybe \
                else signal

        return replace(pins, supply=pulsed(pins.supply), video=pulsed(pins.video),
                       backlight=pulsed(pins.backlight),
                       options={name: pulsed(pin) for name, pin in pins.options.items()})
