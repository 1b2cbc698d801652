# SPDX-License-Identifier: GPL-2.0
"""Reads a channel as the voltage of the panel's supply, and checks every sample.

The supply is off, rising, on or falling. While off, it must stay below 10 % of its high level.
While on, it must stay in the datasheet's range. On a ramp, it must not change direction.
"""

from bisect import bisect_left, bisect_right
from dataclasses import dataclass, field
from itertools import pairwise
from math import inf

from . import excursions, ramps
from .datasheets import Sheet
from .excursions import ABOVE, BELOW, Excursion
from .noise import Noise, measure
from .ramps import HIGH, LOW, Ramp
from .samples import Channel
from .signals import Signal, spans

# A straight ramp takes this fraction of its 10-90 % time to go from 0 to 10 %, and the same again
# from 90 to 100 %.
RAMP_OVERHANG = LOW / (HIGH - LOW)

# An event shorter than this many microseconds may be the probe's own ringing.
MAX_RINGING = 1000

# While there is no video, a supply may take this many microseconds to move between 90 % and the
# datasheet's range.
SETTLING = 20_000

# A ramp is cut into about this many parts.
PARTS = 400

# A ramp may reverse by this fraction of the high level, as it does when a load cuts in or out.
REBOUND = 0.02

# To find a stall, a fall is cut into steps that each end at STEP times the voltage at which they
# began. When a capacitor discharges, each step takes at least as long as the previous one, or a
# little less under a constant load. A step that takes more than MAX_SPEED_UP times as long as the
# next one is a stall.
STEP, MAX_SPEED_UP = 0.7, 6


@dataclass
class Supply:
    """What was measured of the supply's voltage.

    `on` rises when the supply passes 10 % going up, and falls when it passes 90 % going down. `up`
    is high while the supply is above 90 %, and `cold` while it is below 10 %.
    """

    volts: float
    noise: Noise
    on: Signal
    up: Signal
    cold: Signal
    outside: list[Excursion] = field(default_factory=list)
    surely_outside: bool = False
    odd_ramps: list[str] = field(default_factory=list)  # a sentence for each abnormal ramp
    longest_fall: float = 0     # an upper bound on the time from switch-off to 10 %

    @property
    def discharges(self) -> bool:
        """True if the channel falls slowly, as a supply does and a logic line does not."""
        return any(cold - self.cold.uncertainty[cold][0] - off - self.on.uncertainty[off][1]
                   > MAX_RINGING for off, cold in spans(self.on.falls, self.cold.rises))


@dataclass(frozen=True)
class Part:
    """A short stretch of a ramp: the time at its end, and its lowest, mean and highest voltage."""

    time: float
    least: float
    mean: float
    most: float


class Reader:
    def __init__(self, channel: Channel, volts: float, sheet: Sheet) -> None:
        self.channel, self.sheet = channel, sheet
        self.min_volts = sheet.supply_volts[0] or HIGH * volts
        noise = measure(channel, volts)
        self.starts_on, self.ramps = ramps.find(channel, noise, volts)
        self.supply = Supply(volts, noise, Signal(self.starts_on), Signal(self.starts_on),
                             Signal(not self.starts_on))
        for ramp in self.ramps:
            self.note_edges(ramp)

    def note_edges(self, ramp: Ramp) -> None:
        supply = self.supply
        behind, ahead = (supply.cold, supply.up) if ramp.up else (supply.up, supply.cold)
        if ramp.start:
            supply.on.move(ramp.up, ramp.start)
            behind.move(False, ramp.start)
        else:
            supply.on.initial, behind.initial = ramp.up, False
        if ramp.end:
            ahead.move(True, ramp.end)

    def parts(self, start: float, end: float) -> list[Part]:
        size = max(round((end - start) / (self.channel.steps[0] or inf) / PARTS), 2)
        return [Part(chunk.end, min(chunk.values), chunk.mean, max(chunk.values))
                for chunk in self.channel.chunks(start, end, size)]

    def note_odd_ramp(self, what: str, part: Part) -> None:
        self.supply.odd_ramps.append(f"the supply {what}, near {part.mean:.1f} V "
                                     f"at {part.time / 1e6:.3f} s")

    def check_direction(self, up: bool, start: float, end: float) -> None:
        """Notes a ramp that reverses. A reversal above the supply's minimum voltage is allowed."""
        allowed = 2 * self.supply.noise.peak + REBOUND * self.supply.volts
        reached = -inf if up else inf
        for part in self.parts(start, end):
            low, high = (part.least, reached) if up else (reached, part.most)
            if high - low > allowed and low < self.min_volts:
                self.note_odd_ramp(f"turns back on its {'rise' if up else 'fall'}", part)
                return
            reached = max(reached, part.least) if up else min(reached, part.most)

    def check_stall(self, parts: list[Part], ends: bool) -> None:
        """Notes a fall that stalls part of the way down, as when something else feeds the supply.

        `ends` is true if the fall reaches 10 % within the capture.
        """
        noise, marks = self.supply.noise, parts[:1]
        share = HIGH * STEP
        while share > STEP * LOW and \
                share * (1 / STEP - 1) * self.supply.volts > noise.code + noise.peak:
            marks += [part for part in parts if part.mean < share * self.supply.volts][:1]
            share *= STEP
        width = 2 * (parts[-1].time - parts[0].time) / len(parts)
        for (first, second), (_, third) in pairwise(pairwise(marks)):
            if second.time - first.time > max(MAX_SPEED_UP * (third.time - second.time + width),
                                              SETTLING):
                self.note_odd_ramp("rests on its fall", next(
                    part for part in parts if 2 * part.time >= first.time + second.time))
        middle = parts[len(parts) // 2]
        if not ends and parts[-1].time - middle.time > SETTLING and \
                middle.mean - parts[-1].mean < noise.code + REBOUND * middle.mean:
            self.note_odd_ramp("rests on its fall", middle)

    def follow_rise(self, ramp: Ramp, video: Signal) -> tuple[float, float]:
        """Checks a rise, and returns the times at which it starts and has settled.

        The supply must be off until the first time, and in its range from the second.
        """
        first, last = self.channel.extent
        start = ramp.start.earliest - ramp.start.width if ramp.start else first
        begun = ramp.start.latest if ramp.start else first
        up_at = ramp.end.earliest if ramp.end else last
        settled = up_at + 2 * max(up_at - begun, 0) + 3 * self.channel.blur
        if not video.at(round(up_at)):
            rises = video.rises[bisect_left(video.rises, up_at):]
            settled = max(settled, min([up_at + SETTLING, *rises[:1]]))

        if not (ramp.start and ramp.end) and \
                up_at - begun > (1000 * self.sheet.power_rise[1] or SETTLING):
            self.note_odd_ramp("is neither on nor off", self.parts(begun, up_at)[0])
        return start, settled

    def follow_fall(self, ramp: Ramp, video: Signal) -> tuple[float, float]:
        """Checks a fall, and returns the times at which it starts and ends.

        The supply must be in its range until the first time, and off from the second.
        """
        first, last = self.channel.extent
        begun = ramp.start.latest if ramp.start else first
        # The parts continue below 10 %, so that check_stall() can see how fast the supply falls
        # there.
        parts = self.parts(begun, 2 * ramp.end.latest - begun if ramp.end else last)
        # Measure the fall from 90 % to 70 %. The fall from the plateau to 90 % takes at most half
        # as long, which bounds how much earlier the switch-off was.
        top = next((part.time for part in parts if part.mean < 0.7 * self.supply.volts),
                   parts[-1].time if parts else begun) - begun
        start = begun - 1.25 * top - 3 * self.channel.blur
        if not video.at(round(begun)):
            falls = video.falls[:bisect_right(video.falls, begun)]
            start = min(start, max([begun - SETTLING, *falls[-1:]]))
        end = ramp.end.latest + ramp.end.width if ramp.end else last

        if parts:
            self.check_stall(parts, ramp.end is not None)
        if ramp.start and ramp.end and ramp.end.width <= ramp.end.time - ramp.start.earliest:
            # Add a margin for the noise at 10 %, which will make the next capture's crossing just
            # as uncertain.
            fall = ramp.end.latest + ramp.end.width / 2 - (ramp.start.earliest - top / 2)
            self.supply.longest_fall = max(self.supply.longest_fall, fall)
        return start, end

    def check_rest(self, on: bool, start: float, end: float) -> None:
        """Records where the supply is too low while it is on, or too high while it is off."""
        side, limit = (BELOW, self.min_volts) if on else (ABOVE, LOW * self.supply.volts)
        self.supply.outside += excursions.find(self.channel, self.supply.noise, (start, end), side,
                                               limit)

    def bounds(self) -> list[tuple[float, float]]:
        """For each ramp, returns the previous ramp's latest end and the next's earliest start."""
        ends = [ramp.end.latest if ramp.end else inf for ramp in self.ramps]
        starts = [ramp.start.earliest if ramp.start else -inf for ramp in self.ramps]
        return list(zip([-inf, *ends], [*starts[1:], inf]))

    def check_samples(self, video: Signal) -> None:
        """Checks every sample, and records the excursions and abnormal ramps in `supply`.

        The supply is allowed more time to reach and to leave its range while there is no video.
        """
        supply, channel = self.supply, self.channel
        stretches = [(self.follow_rise if ramp.up else self.follow_fall)(ramp, video)
                     for ramp in self.ramps]
        on, rest = self.starts_on, channel.extent[0]
        for ramp, (start, end), (earliest, latest) in zip(self.ramps, stretches, self.bounds()):
            self.check_rest(on, rest, start)
            self.check_direction(ramp.up, max(start, earliest), min(end, latest))
            on, rest = ramp.up, end
        self.check_rest(on, rest, channel.extent[1])

        surges = excursions.find(channel, supply.noise, channel.extent, ABOVE,
                                 self.sheet.supply_volts[1])
        # A single high sample in the whole capture is taken to be a glitch of the instrument.
        if [surge.samples for surge in surges] != [1]:
            supply.outside += surges
        sure = sum(excursion.surely for excursion in supply.outside)
        supply.surely_outside = sure > 2 and sure * channel.steps[0] >= MAX_RINGING
