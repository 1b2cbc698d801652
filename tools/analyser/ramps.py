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

# A supply's rise and fall are timed between these fractions of its high level.
LOW, HIGH = 0.1, 0.9

# The zones in which a sample can lie, from the bottom up. In NEAR_LOW and NEAR_HIGH, the
# instrument's error hides on which side of LOW or HIGH the supply is.
COLD, NEAR_LOW, BETWEEN, NEAR_HIGH, UP = range(5)

# A slow crossing is cut into this many chunks, and the samples in each are averaged.
CROSSING_CHUNKS = 24


class State(Enum):
    OFF = auto()        # The supply was below 10 %, and has not been above 90 % since.
    ON = auto()         # The supply was above 90 %, and has not come near 10 % since.
    MAYBE_OFF = auto()  # The supply came near 10 %, but was not surely below it.


@dataclass
class Ramp:
    """One rise or fall of the supply. `start` or `end` is None if it lies outside the capture."""

    up: bool
    start: Edge | None
    end: Edge | None = None


class Follower:
    """A state machine that takes runs of samples and collects the supply's ramps.

    A dip that turns back before 10 % is not a switch-off. A rise that stays below 90 % is not a
    switch-on.
    """

    def __init__(self, channel: Channel, noise: Noise, volts: float) -> None:
        self.channel, self.noise, self.volts = channel, noise, volts
        self.thresholds = sorted([*self.bounds(LOW, noise.peak), *self.bounds(HIGH, noise.peak)])
        self.ramps: list[Ramp] = []
        self.latest: dict[int, Sample] = {}     # the last sample in each zone
        # The last sample at which the supply was surely at rest, either off or on. In MAYBE_OFF,
        # it is the last sample that was surely above 10 %.
        self.last_at_rest: Sample | None = None
        # The first sample after `last_at_rest` that was surely on the ramp
        self.first_on_ramp: Sample | None = None
        zones = (run.zone for run in channel.runs(*self.thresholds) if run.zone != BETWEEN)
        starts_between = next(channel.runs(*self.thresholds)).zone == BETWEEN
        # If the capture starts on a ramp, the initial state is the opposite of the first state that
        # the supply reaches.
        self.state = State.ON if (next(zones, UP) > BETWEEN) != starts_between else State.OFF
        if not starts_between:
            self.last_at_rest = channel.blocks[0].first

    def bounds(self, share: float, error: float) -> tuple[float, float]:
        """Returns the readings beyond which the supply is surely below or above a threshold.

        The threshold is the fraction `share` of the high level. `error` is a reading's error.
        """
        error += share * self.noise.code / 2
        low, high = (share * self.volts + (1 - share) * offset for offset in self.noise.offset)
        return low - error, high + error

    def last_in(self, *zones: int) -> Sample:
        return max((self.latest[zone] for zone in zones if zone in self.latest),
                   default=self.channel.blocks[0].first)

    def narrowed(self, edge: Edge, share: float) -> Edge:
        """Returns the edge with less uncertainty, if it is slow enough to span many samples.

        The means of chunks of samples locate the crossing better than single samples do.
        """
        samples = round(edge.width / self.channel.blur) if self.channel.blur else 0
        if samples < 2 * CROSSING_CHUNKS:
            return edge
        chunks = list(self.channel.chunks(edge.earliest, edge.latest, samples // CROSSING_CHUNKS))
        band = max(self.noise.code, MIN_ERROR * self.volts)

        def time_of(volts: float) -> float:
            """Returns the mean time at which the ramp crosses the `band` around `volts`."""
            above = fmean(min(max((chunk.mean - volts) / band + 0.5, 0), 1) for chunk in chunks)
            return edge.earliest + edge.width * (1 - above if edge.up else above)

        margin = edge.width / len(chunks) / 2 + self.channel.blur
        # The search for excursions starts where this edge ends, and averages only CHUNK samples. So
        # do not assume a smaller error than that search has.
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
        return (self.edge(self.last_at_rest, self.first_on_ramp, share)
                if self.last_at_rest and self.first_on_ramp else None)

    def add_rise(self, run: Run) -> None:
        end = self.edge(self.last_in(COLD, NEAR_LOW, BETWEEN), run.first, HIGH)
        if start := self.start_of_ramp(LOW):
            # The supply may have lingered near 10 % for a long time. The best guess for the start
            # is then just before the ramp itself, and not in the middle of that time.
            start = start._replace(time=max(start.time, start.latest - self.channel.blur
                                            - (end.time - start.latest) / 4))
        self.ramps.append(Ramp(True, start, end))
        self.state = State.ON

    def end_fall_unsurely(self) -> None:
        """Ends a fall that came near 10 % but was never surely below it."""
        assert self.last_at_rest
        edge = self.edge(self.last_at_rest, self.last_in(NEAR_LOW), LOW)
        self.ramps[-1].end = edge._replace(time=self.last_at_rest[0])

    def take(self, run: Run) -> None:
        if not self.first_on_ramp and (run.zone <= BETWEEN if self.state is State.ON else
                                       run.zone >= BETWEEN):
            self.first_on_ramp = run.first

        if self.state is State.ON and run.zone <= NEAR_LOW:
            self.ramps.append(Ramp(False, self.start_of_ramp(HIGH)))
            self.state, self.last_at_rest = State.MAYBE_OFF, self.last_in(BETWEEN, NEAR_HIGH, UP)
        if self.state is State.MAYBE_OFF and run.zone == COLD:
            self.ramps[-1].end = self.edge(self.last_in(BETWEEN, NEAR_HIGH, UP), run.first, LOW)
            self.state = State.OFF
        elif self.state is State.MAYBE_OFF and run.zone == NEAR_LOW:
            self.first_on_ramp = None
        elif self.state is not State.ON and run.zone == UP:
            if self.state is State.MAYBE_OFF:
                self.end_fall_unsurely()
            self.add_rise(run)

        if run.zone in (COLD, UP):
            self.last_at_rest, self.first_on_ramp = run.last, None
        self.latest[run.zone] = run.last

    def finish(self) -> None:
        if self.state is State.MAYBE_OFF:
            self.end_fall_unsurely()
        if self.first_on_ramp:
            rising = self.state is not State.ON
            self.ramps.append(Ramp(rising, self.start_of_ramp(LOW if rising else HIGH)))


def find(channel: Channel, noise: Noise, volts: float) -> tuple[bool, list[Ramp]]:
    """Returns whether the supply is on before its first ramp, and the list of ramps."""
    follower = Follower(channel, noise, volts)
    starts_on = follower.state is State.ON
    for run in channel.runs(*follower.thresholds):
        follower.take(run)
        if 2 * len(follower.ramps) > MAX_EDGES:
            raise CaptureError.too_many_edges(channel.name)
    follower.finish()
    return starts_on, follower.ramps
