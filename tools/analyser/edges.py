# SPDX-License-Identifier: GPL-2.0
"""Finds a channel's level and its edges, and how sure the time of each edge is."""

from collections.abc import Callable, Iterator
from statistics import median

from .samples import Channel, Run, Sample
from .signals import Edge

# In volts. A channel that never stays above this has no high level.
MIN_LEVEL = 0.8

# The zone between two thresholds
MIDDLE = 1


def level(channel: Channel) -> float:
    """Returns the volts of the high plateau, or 0. Each median leaves more of the ramps out."""
    highs = sorted(value for value in channel.survey if value > MIN_LEVEL)
    if len(highs) < min(3, channel.size // 10 + 1):
        return 0
    floor = 0.6 * highs[max(min(19 * len(highs) // 20, len(highs) - 5), len(highs) // 2)]
    for _ in range(4):
        highs = [value for value in highs if value > floor]
        floor = 0.85 * median(highs)
    return median(highs)


def starts_high(channel: Channel, low: float, high: float) -> bool:
    return next((run.zone > MIDDLE for run in channel.runs(low, high) if run.zone != MIDDLE),
                False)


def edge_between(channel: Channel, before: Sample, after: Sample, threshold: float) -> Edge:
    (start, old), (end, new) = before, after
    share = (threshold - old) / (new - old) if channel.analogue and new != old else 1
    return Edge(new > old, start - channel.slack, start + min(max(share, 0), 1) * (end - start),
                end + channel.slack)


def crossings(channel: Channel, low: float, high: float,
              on_middle: Callable[[Run, bool], None]) -> Iterator[Edge]:
    """Yields each whole move from below `low` to above `high`, or back.

    `on_middle` is given each run between the two, and whether that is part of such a move.
    """
    before = middle = None
    for run in channel.runs(low, high):
        if run.zone == MIDDLE:
            middle = run
            continue
        moves = before is not None and run.zone != before.zone
        if middle:
            on_middle(middle, moves)
        if before and moves:
            yield edge_between(channel, before.last, run.first, (low + high) / 2)
        before, middle = run, None
    if middle:
        on_middle(middle, False)
