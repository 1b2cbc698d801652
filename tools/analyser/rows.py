# SPDX-License-Identifier: GPL-2.0
"""One row of the report: a window, what was measured in it, and the verdict."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from math import inf

from .datasheets import ANY, Window
from .signals import Span

OK, MISSED, CLOSE = "ok", "MISSED", "cannot tell"


@dataclass
class Row:
    name: str
    window: Window
    values: list[float]
    unit: str = "ms"
    spans: list[Span] = field(default_factory=list)
    judged: bool = True     # false if no window is stated for the row
    # The range in which each value may really lie. If none are given, the values are exact.
    ranges: list[Window] = field(default_factory=list)

    def __post_init__(self) -> None:
        self.ranges = self.ranges or [(value, value) for value in self.values]

    def holds(self, low: float, high: float) -> bool:
        return self.window[0] <= low and high <= self.window[1]

    def misses(self, low: float, high: float) -> bool:
        return high < self.window[0] or low > self.window[1]

    @property
    def verdict(self) -> str:
        if not self.values:
            return "not seen"
        if any(self.misses(*ends) for ends in self.ranges):
            return MISSED
        if not self.judged:
            return "not judged"
        return OK if all(self.holds(*ends) for ends in self.ranges) else CLOSE

    @property
    def fails(self) -> bool:
        """True if the window was missed, or if the capture cannot tell whether it was kept."""
        return self.verdict in (MISSED, CLOSE)


def missed(rows: list[Row]) -> list[str]:
    return [row.name for row in rows if row.verdict == MISSED]


def describe_window(row: Row) -> str:
    low, high = row.window
    if not row.judged and row.window == ANY:
        return "none"
    if high == 0:
        return "never"
    if high == inf:
        return f"at least {low:g} {row.unit}"
    return f"{low:g} to {high:g} {row.unit}"


def describe_values(row: Row) -> str:
    if not row.values:
        return "-"
    digits = {"ms": 2, "V": 1}.get(row.unit, 0)
    ends = dict.fromkeys(f"{pick(row.values):.{digits}f}" for pick in (min, max))
    return f"{' to '.join(ends)} {row.unit}"


def table(rows: list[Row]) -> str:
    lines = [("interval", "datasheet window", "measured", "verdict")]
    lines += [(row.name, describe_window(row), describe_values(row), row.verdict) for row in rows]
    return align(lines)


def align(lines: Sequence[Sequence[str]]) -> str:
    widths = [max(map(len, column)) for column in zip(*lines)]
    return "\n".join("  ".join(map(str.ljust, line, widths)).rstrip() for line in lines)
