# SPDX-License-Identifier: GPL-2.0
"""The edges and signals that every kind of capture is read into. Times are in microseconds."""

from bisect import bisect_left, bisect_right
from dataclasses import dataclass, field
from itertools import chain
from typing import NamedTuple

Span = tuple[int, int]

MAX_EDGES = 100_000


class CaptureError(Exception):
    """A capture that cannot be judged."""

    @classmethod
    def too_many_edges(cls, channel: str) -> "CaptureError":
        return cls(f"channel {channel!r} changes more than {MAX_EDGES} times; probe a line that "
                   "only switches with the panel")


class Edge(NamedTuple):
    """An edge surely lies between `earliest` and `latest`, and `time` is the best guess."""

    up: bool
    earliest: float
    time: float
    latest: float
    cause: str = ""     # why the time is less certain than the sampling alone would make it

    @property
    def width(self) -> float:
        return self.latest - self.earliest


@dataclass
class Signal:
    """A value that changes at known times."""

    initial: float = 0
    times: list[int] = field(default_factory=list)
    values: list[float] = field(default_factory=list)
    # How much earlier and how much later than its time an edge may really have come
    uncertainty: dict[int, Span] = field(default_factory=dict)
    # Why an edge is uncertain, where faster sampling would not help
    causes: dict[int, str] = field(default_factory=dict)

    def move(self, value: bool, edge: Edge) -> None:
        """Sets the value at an edge, and records the edge's uncertainty."""
        time = round(edge.time)
        self.set(time, value)
        self.uncertainty[time] = time - round(edge.earliest), round(edge.latest) - time
        if edge.cause:
            self.causes[time] = edge.cause

    def set(self, time: int, value: float) -> None:
        if value != (self.values[-1] if self.values else self.initial):
            self.times.append(time)
            self.values.append(value)

    def at(self, time: int) -> float:
        index = bisect_right(self.times, time)
        return self.values[index - 1] if index else self.initial

    def edges(self, rising: bool) -> list[int]:
        before = [self.initial, *self.values]
        return [time for time, old, new in zip(self.times, before, self.values)
                if bool(new) == rising and bool(old) != rising]

    def widened(self, level: bool) -> "Signal":
        """Returns a copy whose stretches at `level` are as long as the uncertainty allows."""
        result = Signal(self.initial)
        for time, value in zip(self.times, self.values):
            early, late = self.uncertainty.get(time, (0, 0))
            moved = time - early if bool(value) == level else time + late
            result.set(max([moved, *result.times[-1:]]), value)
        return result

    def with_pulses(self, pulses: list[Span]) -> "Signal":
        """Returns a copy whose level is inverted during each of the spans."""
        result = Signal(self.initial, uncertainty=self.uncertainty)
        for count, time in enumerate(sorted([*self.times, *chain(*pulses)])):
            result.set(time, bool(self.initial) == bool(count % 2))
        return result

    @property
    def rises(self) -> list[int]:
        return self.edges(True)

    @property
    def falls(self) -> list[int]:
        return self.edges(False)


def spans(starts: list[int], ends: list[int], unless: list[int] | None = None) -> list[Span]:
    """Pairs each start with the next end.

    A start is dropped if another start, or a time in `unless`, comes before that end.
    """
    breaks = sorted(starts + (unless or []))
    found = []
    for start in starts:
        end, stop = bisect_left(ends, start), bisect_left(breaks, start + 1)
        if end < len(ends) and (stop == len(breaks) or ends[end] <= breaks[stop]):
            found.append((start, ends[end]))
    return found
