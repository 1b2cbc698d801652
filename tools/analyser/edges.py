# SPDX-License-Identifier: GPL-2.0
"""Finds a channel's level and its edges, and how sure the time of each edge is."""

from collections.abc import Iterator
from statistics import median
from typing import NamedTuple

from .samples import Channel, Sample

# In volts. A channel that never stays above this has no high level.
LEAST_LEVEL = 0.8


class Edge(NamedTuple):
    """It surely lies between `earliest` and `latest`, and `time` is the best guess."""

    up: bool
    earliest: float
    time: float
    latest: float


def level(channel: Channel) -> float:
    """The high plateau, or 0. Each median leaves more of the ramps out, and no spike moves one."""
    highs = sorted(value for value in channel.survey if value > LEAST_LEVEL)
    if len(highs) < min(3, channel.size // 10 + 1):
        return 0
    floor = 0.6 * highs[max(min(19 * len(highs) // 20, len(highs) - 5), len(highs) // 2)]
    for _ in range(4):
        highs = [value for value in highs if value > floor]
        floor = 0.85 * median(highs)
    return median(highs)


def starts_high(channel: Channel, low: float, high: float) -> bool:
    return next((run.zone == 2 for run in channel.runs(low, high) if run.zone != 1), False)


def edge_between(channel: Channel, before: Sample, after: Sample, threshold: float) -> Edge:
    (start, old), (end, new) = before, after
    share = (threshold - old) / (new - old) if channel.analogue and new != old else 1
    return Edge(new > old, start - channel.slack, start + min(max(share, 0), 1) * (end - start),
                end + channel.slack)


def crossings(channel: Channel, low: float, high: float) -> Iterator[Edge]:
    """Each whole move from below `low` to above `high`, or back"""
    before = None
    for run in channel.runs(low, high):
        if run.zone == 1:
            continue
        if before and run.zone != before.zone:
            yield edge_between(channel, before.last, run.first, (low + high) / 2)
        before = run
