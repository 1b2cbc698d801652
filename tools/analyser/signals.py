# SPDX-License-Identifier: GPL-2.0
"""What every kind of capture is read into. Times are in microseconds."""

from bisect import bisect_right
from dataclasses import dataclass, field

Span = tuple[int, int]


class CaptureError(Exception):
    """A capture that cannot be judged."""


@dataclass
class Signal:
    """A value that changes at known times."""

    initial: float = 0
    times: list[int] = field(default_factory=list)
    values: list[float] = field(default_factory=list)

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
