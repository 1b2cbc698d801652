# SPDX-License-Identifier: GPL-2.0
"""Reads a channel as a line that is on or off, or as a clock that runs or stands."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import chain, islice, pairwise

from .edges import LEAST_LEVEL, Edge, crossings, level, starts_high
from .samples import Channel
from .signals import MAX_EDGES, CaptureError, Signal

# A line has switched once it is past the other of these shares of its level.
LOW, HIGH = 0.3, 0.7

# In volts. An LVDS leg rests near 1.2, and the lowest usual logic level is 1.8.
LEAST_LOGIC, MOST_NOISE = 1.55, 0.4

# In microseconds. A shorter pulse is ringing, and a line that keeps changing as soon toggles.
RINGING, TOGGLING = 20, 25_000

# In microseconds. A clock that toggles this soon was running when the capture began.
ALREADY_RUNNING = 2000

# Samples of a clock are like tosses of a coin, so a long capture has some long runs.
CLOCK_STOPS_AFTER = 24


@dataclass
class Reading:
    """Without a `signal`, the `kind` says why there is none."""

    kind: str
    signal: Signal | None = None
    lacks: list[str] = field(default_factory=list)


def usual_gap(channel: Channel, edges: list[Edge]) -> float:
    """The time between the edges of a line that toggles, or 0 for any other line"""
    gaps = sorted(later.time - earlier.time for earlier, later in pairwise(edges))
    usual = gaps[3 * len(gaps) // 4] if len(gaps) >= 32 else 0
    # Ringing also makes many edges, but only for a moment.
    lasting = sum(gap for gap in gaps if gap <= CLOCK_STOPS_AFTER * usual) > 10 * TOGGLING
    quick = usual <= max(TOGGLING, 3 * channel.steps[0])
    return usual if quick and (lasting or len(gaps) > 500) else 0


def bursts(channel: Channel, edges: Iterator[Edge], stop: float) -> Signal:
    """On while the line toggles. The clock may run unseen a little longer than in any pause."""
    found: list[tuple[Edge, Edge]] = []
    longest = {True: 0.0, False: 0.0}
    first = last = next(edges)
    count = 1
    for edge in chain(edges, [None]):
        if edge and edge.time - last.time <= stop:
            longest[last.up] = max(longest[last.up], edge.time - last.time)
            last, count = edge, count + 1
            continue
        if count > 2:
            found.append((first, last))
        if 2 * len(found) > MAX_EDGES:
            raise CaptureError.too_many_edges(channel.name)
        if edge:
            first, last, count = edge, edge, 1

    start, end = channel.extent
    longest = {up: pause + 3 * channel.steps[0] for up, pause in longest.items()}
    signal = Signal(bool(found) and found[0][0].time - start <= min(stop, ALREADY_RUNNING))
    for first, last in found:
        signal.move(True, min(first.earliest, first.time - longest[not first.up]), first.time,
                    first.latest)
        if end - last.time > stop:
            signal.move(False, last.earliest, last.time, last.latest + longest[last.up])
    return signal


def settle(edges: list[Edge]) -> tuple[list[Edge], list[float]]:
    """Joins the ringing after an edge to it. Also returns when there were lone spikes."""
    groups: list[list[Edge]] = []
    for edge in edges:
        if groups and edge.earliest - groups[-1][-1].latest < RINGING:
            groups[-1].append(edge)
        else:
            groups.append([edge])
    return ([group[0]._replace(latest=group[-1].latest) for group in groups if len(group) % 2],
            [group[0].time for group in groups if len(group) % 2 == 0])


def read(channel: Channel, inverted: bool, may_toggle: bool) -> Reading:
    volts = level(channel) if channel.analogue else 1
    kind = "logic" if not channel.analogue else f"high at {volts:.1f} V" if volts else "never high"
    spread = sorted(channel.survey)
    swing = spread[-1 - len(spread) // 50] - spread[len(spread) // 50]
    if may_toggle and channel.analogue and (volts < LEAST_LOGIC if volts else swing > MOST_NOISE):
        return Reading(f"{kind}, like an LVDS signal, which looks the same with and without video")

    low, high = (share * (volts or 4 * LEAST_LEVEL) for share in (LOW, HIGH))
    rest = crossings(channel, low, high)
    edges = list(islice(rest, 1000))
    if gap := usual_gap(channel, edges):
        if not may_toggle:
            return Reading(f"{kind}, and it toggles like a PWM or a clock")
        return Reading(f"{kind}, and taken as video while it toggles",
                       bursts(channel, chain(edges, rest), CLOCK_STOPS_AFTER * gap))

    brief = sum(later.time - edge.time < 3 * (later.latest - later.earliest)
                for edge, later in pairwise(edges))
    if may_toggle and brief > 1 and channel.steps[0] > RINGING:
        return Reading(f"{kind}, and it may toggle, but there are too few samples to tell")

    edges += islice(rest, MAX_EDGES)
    if len(edges) > MAX_EDGES:
        raise CaptureError.too_many_edges(channel.name)
    edges, spikes = settle(edges) if channel.analogue else (edges, [])
    signal = Signal(starts_high(channel, low, high) != inverted)
    for edge in edges:
        signal.move(edge.up != inverted, *edge[1:])
    return Reading(kind, signal, [f"the samples to tell whether the spike on {channel.name!r} at "
                                  f"{time / 1e6:.4f} s is real" for time in spikes[:1]])
