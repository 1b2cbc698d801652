# SPDX-License-Identifier: GPL-2.0
"""Finds a channel's high level and its edges, with the uncertainty of each edge's time."""

from collections.abc import Callable, Iterator
from statistics import median

from .samples import Channel, Run, Sample
from .signals import Edge

# A channel has no high level unless several of its samples are above this many volts.
MIN_LEVEL = 0.8

# The Run.zone of the samples between a low and a high threshold. Zone 0 is low, and 2 is high.
MIDDLE = 1


def level(channel: Channel) -> float:
    """Returns the voltage of the channel's high plateau, or 0 if it has none.

    The median is taken repeatedly, and each pass leaves out more of the samples on the ramps.
    """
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
    """Returns the edge between two samples. An analogue channel's crossing is interpolated."""
    (start, old), (end, new) = before, after
    share = (threshold - old) / (new - old) if channel.analogue and new != old else 1
    return Edge(new > old, start - channel.slack, start + min(max(share, 0), 1) * (end - start),
                end + channel.slack)


def crossings(channel: Channel, low: float, high: float,
              on_middle: Callable[[Run, bool], None]) -> Iterator[Edge]:
    """Yields an edge for each full transition from below `low` to above `high`, or back.

    `on_middle` is called for each run of samples between the two thresholds. Its second argument is
    true if the run is part of a full transition.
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
