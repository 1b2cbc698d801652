# SPDX-License-Identifier: GPL-2.0
"""What every kind of capture is read into. Times are in microseconds."""

from bisect import bisect_left, bisect_right
from dataclasses import dataclass, field

Span = tuple[int, int]

MAX_EDGES = 100_000


class CaptureError(Exception):
    """A capture that cannot be judged."""

    @classmethod
    def too_many_edges(cls, channel: str) -> "CaptureError":
        return cls(f"channel {channel!r} changes more than {MAX_EDGES} times; probe a line that "
                   "only switches with the panel")


@dataclass
class Signal:
    """A value that changes at known times."""

    initial: float = 0
    times: list[int] = field(default_factory=list)
    values: list[float] = field(default_factory=list)
    # How much earlier and how much later than its time an edge may really have come
    doubts: dict[int, Span] = field(default_factory=dict)

    def move(self, value: bool, earliest: float, time: float, latest: float) -> None:
        self.set(round(time), value)
        self.doubts[round(time)] = round(time) - round(earliest), round(latest) - round(time)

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

    @property
    def rises(self) -> list[int]:
        return self.edges(True)

    @property
    def falls(self) -> list[int]:
        return self.edges(False)


def spans(starts: list[int], ends: list[int], unless: list[int] | None = None) -> list[Span]:
    """Pairs each start with the next end, unless a start or an `unless` comes first."""
    breaks = sorted(starts + (unless or []))
    found = []
    for start in starts:
        end, stop = bisect_left(ends, start), bisect_left(breaks, start + 1)
        if end < len(ends) and (stop == len(breaks) or ends[end] <= breaks[stop]):
            found.append((start, ends[end]))
    return found
