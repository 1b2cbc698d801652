# SPDX-License-Identifier: GPL-2.0
"""What a logic analyser or an oscilloscope measured, channel by channel."""

import re
from array import array
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property
from statistics import median

from .signals import CaptureError, Signal, Span

# A supply's rise and fall lie between these shares of its level.
LOW, HIGH = 0.1, 0.9

# A logic line has switched once it is past the other of these.
LOGIC_LOW, LOGIC_HIGH = 0.3, 0.7

# In volts. A channel that never gets above this is only noise.
LEAST_LEVEL = 0.8


@dataclass
class Channel:
    """Samples in volts, or 0 and 1. Times are in microseconds."""

    name: str
    times: "array[float]" = field(default_factory=lambda: array("d"))
    values: "array[float]" = field(default_factory=lambda: array("d"))

    def add(self, time: float, value: float) -> None:
        """Of a run of equal samples, only the first and the last are kept."""
        if len(self.values) > 1 and self.values[-1] == self.values[-2] == value:
            self.times[-1] = time
        else:
            self.times.append(time)
            self.values.append(value)

    @property
    def analogue(self) -> bool:
        return any(value not in (0, 1) for value in self.values)

    @cached_property
    def level(self) -> float:
        """The plateau, whatever the overshoot. Ask only once every sample is in."""
        peak = max(max(self.values, default=0), LEAST_LEVEL)
        highs = [value for value in self.values if value > 0.8 * peak]
        return median(highs) if highs and peak > LEAST_LEVEL else 4 * LEAST_LEVEL

    def crossing(self, index: int, value: float) -> int:
        """When the line from sample `index` to the next passes `value`."""
        share = (value - self.values[index]) / (self.values[index + 1] - self.values[index])
        return round(self.times[index] + share * (self.times[index + 1] - self.times[index]))

    def swings(self, low: float, high: float) -> Iterator[tuple[bool, Span]]:
        """Each whole move from one level to the other: whether it is up, and its ends."""
        side = last = None
        for index, value in enumerate(self.values):
            if low < value < high:
                continue
            up = value >= high
            if last is not None and up != side:
                yield up, (self.crossing(last, low if up else high),
                           self.crossing(index - 1, high if up else low))
            side, last = up, index

    def starts_high(self, low: float, high: float) -> bool:
        return next((value >= high for value in self.values if not low < value < high), False)

    def signal(self, inverted: bool) -> Signal:
        if not self.analogue:
            signal = Signal(bool(self.values and self.values[0]) != inverted)
            for time, value in zip(self.times, self.values):
                signal.set(round(time), bool(value) != inverted)
            return signal

        low, high = (share * self.level for share in (LOGIC_LOW, LOGIC_HIGH))
        signal = Signal(self.starts_high(low, high) != inverted)
        for up, (start, end) in self.swings(low, high):
            signal.set((start + end) // 2, up != inverted)
        return signal

    def supply(self) -> tuple[Signal, list[Span], list[Span]]:
        """The switch, which moves as each ramp begins; then the rises and the falls."""
        low, high = (share * self.level for share in (LOW, HIGH))
        signal = Signal(self.starts_high(low, high))
        ramps: dict[bool, list[Span]] = {True: [], False: []}
        for up, span in self.swings(low, high):
            signal.set(span[0], up)
            ramps[up].append(span)
        return signal, ramps[True], ramps[False]


@dataclass
class Channels:
    channels: list[Channel]

    @property
    def extent(self) -> Span:
        ends = [round(channel.times[end]) for channel in self.channels if channel.times
                for end in (0, -1)]
        return min(ends, default=0), max(ends, default=0)

    def find(self, flag: str, wanted: str) -> Channel:
        """By name, by the number in its name, or else by its place, counted from 0."""
        numbered = {match[0].lstrip("0") or "0": channel for channel in reversed(self.channels)
                    if (match := re.search(r"\d+$", channel.name))}
        if len(numbered) < len(self.channels):
            numbered = {str(index): channel for index, channel in enumerate(self.channels)}

        found = next((channel for channel in self.channels
                      if channel.name.casefold() == wanted.casefold()), numbered.get(wanted))
        if not found:
            names = ", ".join(repr(channel.name[:40]) for channel in self.channels[:32])
            raise CaptureError(f"{flag} is {wanted!r}, which is no channel, allowed: {names}")
        return found
