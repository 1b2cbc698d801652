# SPDX-License-Identifier: GPL-2.0
"""Follows a supply through its states, and finds the two ends of each rise and fall."""

from dataclasses import dataclass
from enum import Enum, auto
from statistics import fmean

from .edges import edge_between
from .excursions import CHUNK
from .noise import MIN_ERROR, Noise
from .samples import Channel, Run, Sample
from .signals import MAX_EDGES, CaptureError, Edge

# A supply's rise and fall lie between these shares of its level.
LOW, HIGH = 0.1, 0.9

# Where a sample lies. Near either share, the instrument's error hides which side it is on.
COLD, NEAR_LOW, BETWEEN, NEAR_HIGH, UP = range(5)

# A slow crossing is cut into this many means.
MEANS = 24


class State(Enum):
    OFF = auto()        # It has been below 10 %, and has not come up since.
    ON = auto()         # It has been above 90 %, and has not come near 10 % since.
    MAYBE_OFF = auto()  # It has come near 10 %, but has not surely been below.


@dataclass
class Ramp:
    """An end that lies outside the capture is None."""

    up: bool
    start: Edge | None
    end: Edge | None = None


class Follower:
    """A dip that turns back before 10 % is no switch-off, and a lift short of 90 % no switch-on."""

    def __init__(self, channel: Channel, noise: Noise, volts: float) -> None:
        self.channel, self.noise, self.volts = channel, noise, volts
        self.thresholds = sorted([*self.bounds(LOW, noise.peak), *self.bounds(HIGH, noise.peak)])
        self.ramps: list[Ramp] = []
        self.latest: dict[int, Sample] = {}     # the last sample in each zone
        self.left: Sample | None = None         # the last that was surely at rest
        self.passed: Sample | None = None       # the first since then that was surely not
        zones = (run.zone for run in channel.runs(*self.thresholds) if run.zone != BETWEEN)
        starts_between = next(channel.runs(*self.thresholds)).zone == BETWEEN
        # A capture that starts on a ramp comes from the other state than it reaches first.
        self.state = State.ON if (next(zones, UP) > BETWEEN) != starts_between else State.OFF
        if not starts_between:
            self.left = channel.blocks[0].first

    def bounds(self, share: float, error: float) -> tuple[float, float]:
        """The readings below and above which the supply is surely on that side of a share"""
        error += share * self.noise.code / 2
        low, high = (share * self.volts + (1 - share) * offset for offset in self.noise.offset)
        return low - error, high + error

    def last_in(self, *zones: int) -> Sample:
        return max((self.latest[zone] for zone in zones if zone in self.latest),
                   default=self.channel.blocks[0].first)

    def narrowed(self, edge: Edge, share: float) -> Edge:
        """On a slow ramp, the means of many samples place a crossing better than single ones."""
        samples = round(edge.width / self.channel.blur) if self.channel.blur else 0
        if samples < 2 * MEANS:
            return edge
        chunks = list(self.channel.chunks(edge.earliest, edge.latest, samples // MEANS))
        band = max(self.noise.code, MIN_ERROR * self.volts)

        def time_of(volts: float) -> float:
            """The mean time at which the ramp passes the levels within half a code of this"""
            above = fmean(min(max((chunk.mean - volts) / band + 0.5, 0), 1) for chunk in chunks)
            return edge.earliest + edge.width * (1 - above if edge.up else above)

        margin = edge.width / len(chunks) / 2 + self.channel.blur
        # The search for excursions starts where this edge ends, and can see no finer.
        error = self.noise.of_mean(min(samples // 4, CHUNK))
        early, late = sorted(map(time_of, self.bounds(share, error)))
        return Edge(edge.up, max(early - margin, edge.earliest), (early + late) / 2,
                    min(late + margin, edge.latest))

    def edge(self, before: Sample, after: Sample, share: float) -> Edge:
        edge = edge_between(self.channel, before, after, share * self.volts)
        if edge.width <= 3 * self.channel.blur:
            return edge
        low, high = self.bounds(share, self.noise.peak)
        cause = (f"the supply stays within the instrument's noise ({(high - low) / 2:.2f} V) of "
                 f"{100 * share:.0f} % ({share * self.volts:.2f} V) for {edge.width / 1000:.1f} ms")
        crosses = min(before[1], after[1]) < low and high <= max(before[1], after[1])
        return (self.narrowed(edge, share) if crosses else edge)._replace(cause=cause)

    def start_of_ramp(self, share: float) -> Edge | None:
        return self.edge(self.left, self.passed, share) if self.left and self.passed else None

    def come_up(self, run: Run) -> None:
        end = self.edge(self.last_in(COLD, NEAR_LOW, BETWEEN), run.first, HIGH)
        if start := self.start_of_ramp(LOW):
            # However long it lingered near 10 %, the best guess is the foot of the ramp.
            start = start._replace(time=max(start.time, start.latest - self.channel.blur
                                            - (end.time - start.latest) / 4))
        self.ramps.append(Ramp(True, start, end))
        self.state = State.ON

    def end_fall_unsurely(self) -> None:
        assert self.left
        edge = self.edge(self.left, self.last_in(NEAR_LOW), LOW)
        self.ramps[-1].end = edge._replace(time=self.left[0])

    def take(self, run: Run) -> None:
        if not self.passed and (run.zone <= BETWEEN if self.state is State.ON else
                                run.zone >= BETWEEN):
            self.passed = run.first

        if self.state is State.ON and run.zone <= NEAR_LOW:
            self.ramps.append(Ramp(False, self.start_of_ramp(HIGH)))
            self.state, self.left = State.MAYBE_OFF, self.last_in(BETWEEN, NEAR_HIGH, UP)
        if self.state is State.MAYBE_OFF and run.zone == COLD:
            self.ramps[-1].end = self.edge(self.last_in(BETWEEN, NEAR_HIGH, UP), run.first, LOW)
            self.state = State.OFF
        elif self.state is State.MAYBE_OFF and run.zone == NEAR_LOW:
            self.passed = None
        elif self.state is not State.ON and run.zone == UP:
            if self.state is State.MAYBE_OFF:
                self.end_fall_unsurely()
            self.come_up(run)

        if run.zone in (COLD, UP):
            self.left, self.passed = run.last, None
        self.latest[run.zone] = run.last

    def finish(self) -> None:
        if self.state is State.MAYBE_OFF:
            self.end_fall_unsurely()
        if self.passed:
            rising = self.state is not State.ON
            self.ramps.append(Ramp(rising, self.start_of_ramp(LOW if rising else HIGH)))


def find(channel: Channel, noise: Noise, volts: float) -> tuple[bool, list[Ramp]]:
    """Returns whether the supply is on before the first ramp, and the ramps."""
    follower = Follower(channel, noise, volts)
    starts_on = follower.state is State.ON
    for run in channel.runs(*follower.thresholds):
        follower.take(run)
        if 2 * len(follower.ramps) > MAX_EDGES:
            raise CaptureError.too_many_edges(channel.name)
    follower.finish()
    return starts_on, follower.ramps
