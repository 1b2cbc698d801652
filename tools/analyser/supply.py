# SPDX-License-Identifier: GPL-2.0
"""Reads a channel as the voltage of the panel's supply."""

from dataclasses import dataclass, field
from heapq import merge
from itertools import chain, pairwise
from math import inf, log, sqrt

from .datasheets import Window
from .edges import Edge, crossings, starts_high
from .samples import Channel
from .signals import MAX_EDGES, CaptureError, Signal, spans

# A supply's rise and fall lie between these shares of its level.
LOW, HIGH = 0.1, 0.9

# A straight ramp spends this share of that time again outside either of them.
BEYOND = LOW / (HIGH - LOW)

# In microseconds. Anything shorter may be the probe's own ringing.
LASTING = 1000

# In microseconds. A ramp may take this long between 90 % and the supply's range.
SETTLING = 20_000


@dataclass
class Supply:
    """`on` rises at 10 % and falls at 90 %. `up` and `cold` have the other end of each ramp."""

    volts: float
    noise: float
    on: Signal
    up: Signal = field(default_factory=Signal)
    cold: Signal = field(default_factory=Signal)
    strays: int = 0         # how often it surely left its range
    doubtful: int = 0       # how often it may have
    fading: list[int] = field(default_factory=list)     # when it was out of range, not to return
    longest_fall: float = 0     # from switch-off to 10 %, at the most

    @property
    def discharges(self) -> bool:
        """A supply takes its time to fall, which a logic line does not."""
        return any(cold - self.cold.doubts[cold][0] - off - self.on.doubts[off][1] > LASTING
                   for off, cold in spans(self.on.falls, self.cold.rises))


def noise(channel: Channel, volts: float) -> float:
    """How far a sample may lie from the truth. Among more samples, some lie further."""
    plateau = [value for value in channel.survey if abs(value - volts) < LOW * volts]
    steps = sorted(abs(later - earlier) for earlier, later in pairwise(plateau)) or [0]
    usual = steps[9 * len(steps) // 10] * sqrt(max(log(channel.size, 500), 1))
    return min(max(usual, volts / 1000), volts / 20)


def find_ramps(channel: Channel, supply: Supply) -> None:
    """A dip that turns back before 10 % is no switch-off, so it is left to find_strays()."""
    low, high = ((share * supply.volts - supply.noise, share * supply.volts + supply.noise)
                 for share in (LOW, HIGH))
    events = merge(((edge, False) for edge in crossings(channel, *low)),
                   ((edge, True) for edge in crossings(channel, *high)),
                   key=lambda event: (event[0].latest, event[1] == event[0].up))
    on = supply.on.initial = supply.up.initial = starts_high(channel, *high)
    supply.cold.initial = not starts_high(channel, *low)
    begun: Edge | None = None
    for number, (edge, upper) in enumerate(events):
        if number > MAX_EDGES:
            raise CaptureError.too_many_edges(channel.name)
        if upper == on and edge.up != on:
            begun = edge
        elif upper == on and on:
            begun = None
        elif edge.up != on:
            on = edge.up
            if begun:
                supply.on.move(on, *begun[1:])
            elif on:
                supply.on.initial = True    # the capture starts during the rise
            if on and begun:
                supply.cold.move(False, *begun[1:])
            (supply.up if on else supply.cold).move(True, *edge[1:])
            if begun and not on:
                supply.up.move(False, *begun[1:])
            begun = None
        elif not on:
            supply.cold.move(True, *edge[1:])
    if on and begun:
        supply.on.move(False, *begun[1:])


def find_strays(channel: Channel, supply: Supply, allowed: Window) -> None:
    """The supply may rest at 0 or in its range, and must go straight from one to the other."""
    # Each place of rest has a margin, so that noise on a ramp does not pass for a return to it.
    off, almost_off, between, almost_in_range, in_range, above = range(6)
    thresholds = (LOW * supply.volts, 2 * LOW * supply.volts, allowed[0] - supply.noise,
                  min(allowed[0] + supply.noise, supply.volts), allowed[1] + supply.noise)
    rest, size, start, end = None, 0, 0.0, 0.0

    def count(samples: int, duration: float) -> None:
        supply.strays += samples > 2 and duration >= LASTING
        supply.doubtful += samples > 0 and not (samples > 2 and duration >= LASTING)

    for run in channel.runs(*thresholds):
        if run.zone == above and run.size > 1:
            count(run.size, run.last[0] - run.first[0])
        if run.zone == between or (run.zone == almost_off and rest == in_range):
            start, end, size = start if size else run.first[0], run.last[0], size + run.size
        elif run.zone not in (almost_off, almost_in_range):
            zone = min(run.zone, in_range)
            if zone == rest:
                count(size, end - start)
            elif size and rest == in_range:
                supply.fading.append(round(start))
            rest, size = zone, 0
    if size:
        supply.fading.append(round(start if rest == in_range else max(start, end - SETTLING)))


def time_falls(channel: Channel, supply: Supply) -> None:
    """The switch opened as the plateau ended, and no sooner than a straight fall would have it."""
    edges = crossings(channel, supply.volts - 2 * supply.noise, supply.volts - supply.noise)
    falls = iter(spans(supply.on.falls, supply.cold.rises))
    fall = next(falls, None)
    left = channel.extent[0]
    for edge in chain(edges, [Edge(False, inf, inf, inf)]):
        while fall and edge.earliest > fall[0]:
            begun = fall[0] - supply.on.doubts[fall[0]][0]
            # The noise that blurs this crossing will blur the next capture's too.
            cold = fall[1] + supply.cold.doubts[fall[1]][1] + sum(supply.cold.doubts[fall[1]]) / 2
            supply.longest_fall = max(supply.longest_fall,
                                      cold - max(left, begun - (cold - begun) * BEYOND))
            fall = next(falls, None)
        if not edge.up:
            left = edge.earliest


def read(channel: Channel, volts: float, allowed: Window) -> Supply:
    supply = Supply(volts, noise(channel, volts), Signal())
    find_ramps(channel, supply)
    time_falls(channel, supply)
    fits = allowed[0] - supply.noise < volts < allowed[1] + supply.noise
    find_strays(channel, supply, allowed if fits and allowed[0] else (HIGH * volts, inf))
    return supply
