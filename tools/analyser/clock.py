# SPDX-License-Identifier: GPL-2.0
"""Reads a line that toggles, such as a pixel clock or DE, as video that runs or stands."""

from collections.abc import Iterator
from itertools import chain, pairwise
from math import log

from .samples import Channel
from .signals import MAX_EDGES, CaptureError, Edge, Signal, Span

# In microseconds. A line that keeps changing this soon toggles.
TOGGLING = 25_000

# In microseconds. No TV panel's vertical blanking is longer, and its frames are this far apart.
BLANKING, FRAME = 10_000, (7_000, 22_000)

# In microseconds. A clock that toggles this soon was running when the capture began.
ALREADY_RUNNING = 2000

# A pause this many times as long as the sampling can cause is a stop.
SURE_STOP = 2.5

# In microseconds. A clock near a multiple of the sample rate can seem to toggle this slowly.
SLOWEST_ALIAS = 500_000

# The longest pause that sampling alone may cause while the line is high, and while it is low
Limits = dict[bool, float]


def gaps_of(edges: list[Edge]) -> list[float]:
    return [later.time - earlier.time for earlier, later in pairwise(edges)]


def toggles(channel: Channel, edges: list[Edge]) -> bool:
    """Goes by the channel's first edges."""
    gaps = sorted(gaps_of(edges))
    if len(gaps) < 32:
        return False
    usual = gaps[3 * len(gaps) // 4]
    # Ringing also makes many edges, but only for a moment.
    lasting = sum(gap for gap in gaps if gap <= 24 * usual) > 10 * TOGGLING
    return usual <= max(TOGGLING, 3 * channel.steps[0]) and (lasting or len(gaps) > 500)


def may_be_alias(edges: list[Edge]) -> bool:
    """True if the line is high and low in turn for like times, which no sequence asks for"""
    gaps = gaps_of(edges)
    return any(max(four) < min(SLOWEST_ALIAS, 4 * min(four))
               for four in zip(gaps, gaps[1:], gaps[2:], gaps[3:]))


def pause_limits(channel: Channel, edges: list[Edge]) -> Limits:
    """Samples of a clock are like tosses of a coin, so a long capture has some long runs."""
    limits = {}
    for high in (True, False):
        gaps = sorted(gap for edge, gap in zip(edges, gaps_of(edges)) if edge.up == high)
        rare = gaps[-1 - max(3, len(gaps) // 100)]
        limits[high] = 2 * (rare + channel.steps[0]) * max(log(channel.size, 1000), 1)
    return limits


def is_blanking(pause: Span, others: list[Span], blur: float) -> bool:
    """Blanking comes again in the next frame, for as long."""
    length = pause[1] - pause[0]
    return length <= BLANKING and any(
        FRAME[0] <= abs(start - pause[0]) <= FRAME[1]
        and abs(end - start - length) <= length / 4 + blur for start, end in others)


def read(channel: Channel, edges: Iterator[Edge], limits: Limits) -> tuple[Signal, list[Span]]:
    """Returns the video, and the pauses and pulses that it may or may not have."""
    stop = max(SURE_STOP * max(limits.values()), BLANKING)
    bursts: list[tuple[Edge, Edge]] = []
    pauses: list[Span] = []
    pulses: list[Span] = []
    longest = {True: 0.0, False: 0.0}
    first = last = next(edges)
    count = 1
    for edge in chain(edges, [None]):
        if edge and (gap := edge.time - last.time) <= stop:
            if gap > limits[last.up]:
                pauses.append((round(last.time), round(edge.time)))
            elif gap > longest[last.up]:
                longest[last.up] = gap
            last, count = edge, count + 1
        else:
            if count > 2:
                bursts.append((first, last))
            elif count == 2:
                pulses.append((round(first.earliest), round(last.latest)))
            if edge:
                first, last, count = edge, edge, 1
        if 2 * (len(bursts) + len(pauses) + len(pulses)) > MAX_EDGES:
            raise CaptureError.too_many_edges(channel.name)

    blanking = {pause for index, pause in enumerate(pauses)
                if is_blanking(pause, pauses[max(index - 1, 0):index + 2], max(longest.values()))}
    # The video may have run unseen for a little longer than any pause that is part of it.
    unseen = max((end - start for start, end in blanking), default=0)
    longest = {high: max(gap, unseen) + 3 * channel.steps[0] for high, gap in longest.items()}
    start, end = channel.extent
    signal = Signal(bool(bursts) and bursts[0][0].time - start
                    <= min(stop, max(ALREADY_RUNNING, unseen)))
    for first, last in bursts:
        signal.move(True, first._replace(
            earliest=min(first.earliest, first.time - longest[not first.up])))
        if end - last.time > stop:
            signal.move(False, last._replace(latest=last.latest + longest[last.up]))
    return signal, sorted(pulses + [pause for pause in pauses if pause not in blanking])
