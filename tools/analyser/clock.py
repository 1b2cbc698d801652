# SPDX-License-Identifier: GPL-2.0
"""Works out when the video runs from a line that toggles, such as a pixel clock or DE."""

from collections.abc import Iterator
from itertools import chain, pairwise
from math import log

from .samples import Channel
from .signals import MAX_EDGES, CaptureError, Edge, Signal, Span

# A line counts as toggling if its edges are usually at most this many microseconds apart.
MAX_TOGGLE_GAP = 25_000

# The longest vertical blanking of any TV panel, and the shortest and longest frame period, in
# microseconds.
BLANKING, FRAME = 10_000, (7_000, 22_000)

# A clock that toggles within this many microseconds of the capture's start was already running.
ALREADY_RUNNING = 2000

# A pause is surely a stop of the video if it is this many times longer than any pause that the
# sampling can cause.
SURE_STOP = 2.5

# Through aliasing, a clock near a multiple of the sample rate can appear to have edges up to this
# many microseconds apart.
SLOWEST_ALIAS = 500_000

# The longest pause that sampling alone can cause, by the line's level during it (True is high).
Limits = dict[bool, float]


def gaps_of(edges: list[Edge]) -> list[float]:
    return [later.time - earlier.time for earlier, later in pairwise(edges)]


def toggles(channel: Channel, edges: list[Edge]) -> bool:
    """Returns true if the line toggles like a clock. `edges` are the channel's first edges."""
    gaps = sorted(gaps_of(edges))
    if len(gaps) < 32:
        return False
    usual = gaps[3 * len(gaps) // 4]
    # Ringing also makes many close edges, so require that the toggling lasts.
    lasting = sum(gap for gap in gaps if gap <= 24 * usual) > 10 * MAX_TOGGLE_GAP
    return usual <= max(MAX_TOGGLE_GAP, 3 * channel.steps[0]) and (lasting or len(gaps) > 500)


def may_be_alias(edges: list[Edge]) -> bool:
    """Returns true if the edges look like an aliased clock.

    The sign is four short gaps of similar length in a row, which no power sequence has.
    """
    gaps = gaps_of(edges)
    return any(max(four) < min(SLOWEST_ALIAS, 4 * min(four))
               for four in zip(gaps, gaps[1:], gaps[2:], gaps[3:]))


def pause_limits(channel: Channel, edges: list[Edge]) -> Limits:
    """Returns the longest pause that sampling alone can cause at each level of a clock.

    Samples of a fast clock are effectively random, so some runs of equal samples occur by chance.
    The longest run grows with the logarithm of the number of samples.
    """
    limits = {}
    for high in (True, False):
        gaps = sorted(gap for edge, gap in zip(edges, gaps_of(edges)) if edge.up == high)
        rare = gaps[-1 - max(3, len(gaps) // 100)]
        limits[high] = 2 * (rare + channel.steps[0]) * max(log(channel.size, 1000), 1)
    return limits


def is_blanking(pause: Span, others: list[Span], blur: float) -> bool:
    """Returns true if a pause is vertical blanking: short, and repeated one frame away."""
    length = pause[1] - pause[0]
    return length <= BLANKING and any(
        FRAME[0] <= abs(start - pause[0]) <= FRAME[1]
        and abs(end - start - length) <= length / 4 + blur for start, end in others)


def read(channel: Channel, edges: Iterator[Edge], limits: Limits) -> tuple[Signal, list[Span]]:
    """Returns the video signal, and the spans of the pauses and pulses that may not be real."""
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
    # The video may have started before its first edge, or stopped after its last, by a little more
    # than the longest pause that occurs while it runs.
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
