# SPDX-License-Identifier: GPL-2.0
"""What to do next: the properties that a capture supports, and the sample rate that it needs."""

from math import ceil, floor, log10

from .judge import SUPPLY_RISE
from .rows import CLOSE, OK, Row
from .supply import BEYOND, Supply

# The tail of a fall is so flat that the least noise moves its end.
SPARE = 1.02


def properties(rows: list[Row], supply: Supply) -> list[str]:
    """The driver counts from its switch, so each figure does too, and errs on the safe side."""
    rise = next(row for row in rows if row.name == SUPPLY_RISE)
    # With this margin, another capture like this one can show that the windows are kept.
    step_ms = max((sum(supply.on.doubts[time]) for time in supply.on.rises), default=0) / 1000
    lines = []
    if rise.values and (rise.verdict == OK or not rise.judged):
        lows, highs = zip(*rise.ranges)
        least = max(floor(min(lows) - step_ms), ceil(rise.window[0]), 1)
        most = ceil((1 + BEYOND) * max(highs) + step_ms)
        if least <= min(lows) and most <= rise.window[1]:
            lines.append(f"power-rise-ms = <{least} {most}>;")
    if supply.longest_fall:
        fall = ceil(SPARE * supply.longest_fall / 1000 + step_ms)
        lines.append(f"power-fall-ms = <{fall}>;")
    return ["For the panel's node:", *(f"    {line}" for line in lines)] if lines else []


def faster(rows: list[Row]) -> list[str]:
    """For the measurements that lie too close to a limit"""
    close = [row for row in rows if row.verdict == CLOSE]
    needs = [min((high - low) / 20, *(abs(value - limit) / 2 for limit in row.window))
             for row in close if row.unit == "ms"
             for value, (low, high) in zip(row.values, row.ranges) if not row.holds(low, high)]
    if not close:
        return []
    lines = [f"Incomplete: the capture is too coarse or too noisy to judge: "
             f"{'; '.join(row.name for row in close)}."]
    if needs:
        step_ms = 10 ** floor(log10(max(min(needs), 0.001)))
        lines.append(f"A sample rate of {1 / step_ms:g} kHz, or one sample every {step_ms:g} ms, "
                     "would settle these values.")
    return lines
