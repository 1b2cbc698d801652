# SPDX-License-Identifier: GPL-2.0
"""Reads a channel as a line that is on or off, and accounts for each of its samples."""

from dataclasses import dataclass, field
from itertools import chain, islice, pairwise

from . import clock, noise
from .edges import MIN_LEVEL, crossings, level, starts_high
from .samples import Channel, Run
from .signals import MAX_EDGES, CaptureError, Edge, Signal, Span

# A line is clearly low below the first of these shares of its level, and high above the second.
LOW, HIGH = 0.3, 0.7

# In volts. No input surely takes more than this as low.
MAX_LOW = 0.8

# In volts. An LVDS leg rests near 1.2, and the lowest usual logic level is 1.8.
MIN_LOGIC, MAX_LOGIC, MAX_NOISE = 1.55, 5.5, 0.4

# In microseconds. Edges this close together are the chatter or the ringing of one.
CHATTER = 100

# In microseconds. A line may take this long from one level to the other.
SLOWEST_EDGE = 20_000

# In microseconds. A clock whose sampling can hide a longer stop proves nothing.
MAX_HIDDEN_STOP = 25_000


@dataclass
class Reading:
    """Without a `signal`, the `kind` says why there is none."""

    kind: str
    signal: Signal | None = None
    maybe: list[Span] = field(default_factory=list)     # when it may have had the other level
    unclear: str = ""       # says where it is neither high nor low
    hidden_stop: float = 0  # the longest stop of a clock that could pass unseen
    unknown: list[Span] = field(default_factory=list)   # too long for a spike, and yet no level


@dataclass
class MiddleTime:
    """Adds up the time that a line spends between its two levels."""

    channel: Channel
    total: float = 0        # apart from its edges
    worst: Run | None = None
    worst_time: float = 0

    def add(self, run: Run, in_edge: bool) -> None:
        time = run.last[0] - run.first[0] + self.channel.steps[0]
        if in_edge and (time <= SLOWEST_EDGE or run.size < 3):
            return
        self.total += time
        if time > self.worst_time:
            self.worst, self.worst_time = run, time

    def describe(self, each: float, in_all: float) -> str:
        """Returns a sentence if it stayed longer than `each` at once, or than `in_all`."""
        if not self.worst or (self.worst_time <= each and self.total <= in_all):
            return ""
        time, volts = self.worst.first
        volts = (volts + self.worst.last[1]) / 2
        return (f"{self.channel.name!r} is neither high nor low, near {volts:.1f} V at "
                f"{time / 1e6:.3f} s; check what else drives that line")


def join_chatter(channel: Channel, edges: list[Edge]) -> tuple[list[Edge], list[Span]]:
    """Returns each edge with its chatter joined to it, and the lone spikes."""
    groups: list[list[Edge]] = []
    for edge in edges:
        if groups and edge.earliest - groups[-1][-1].latest < CHATTER:
            groups[-1].append(edge)
        else:
            groups.append([edge])

    joined = [group[0]._replace(latest=group[-1].latest) for group in groups if len(group) % 2]
    cause = f"{channel.name!r} rings, chatters or changes slowly"
    return ([edge._replace(cause=cause * (edge.width > 3 * channel.blur)) for edge in joined],
            [(round(group[0].earliest), round(group[-1].latest) + 1) for group in groups
             if len(group) % 2 == 0])


def drop_short_gaps(edges: list[Edge], inverted: bool) -> tuple[list[Edge], list[Span]]:
    """A gap in the video that is no longer than a frame's blanking may be just that."""
    kept: list[Edge] = []
    gaps = []
    for edge in edges:
        if kept and edge.up != inverted and edge.earliest - kept[-1].latest <= clock.BLANKING:
            gaps.append((round(kept.pop().time), round(edge.time)))
        else:
            kept.append(edge)
    return kept, gaps


def thresholds(channel: Channel, volts: float) -> tuple[float, float]:
    if not channel.analogue:
        return LOW, HIGH
    if not volts:
        return MIN_LEVEL + MAX_NOISE, HIGH * 4 * MIN_LEVEL
    error = noise.measure(channel, volts)
    low = MAX_LOW * max(volts / MAX_LOGIC, 1) + error.peak + error.offset[1]
    return min(LOW * volts, low), HIGH * volts


def why_no_logic(channel: Channel, volts: float, is_video: bool) -> str:
    spread = sorted(channel.survey)
    swing = spread[-1 - len(spread) // 50] - spread[len(spread) // 50]
    if not channel.analogue or not (volts < MIN_LOGIC if volts else swing > MAX_NOISE and is_video):
        return ""
    if is_video:
        return "like an LVDS signal, which looks the same with and without video"
    return "which is too low for a logic level"


def read(channel: Channel, inverted: bool, is_video: bool) -> Reading:
    """Only the video may toggle."""
    volts = level(channel) if channel.analogue else 1
    kind = "logic" if not channel.analogue else f"high at {volts:.1f} V" if volts else "never high"
    if why := why_no_logic(channel, volts, is_video):
        return Reading(f"{kind}, {why}")

    (low, high), middle = thresholds(channel, volts), MiddleTime(channel)
    rest = crossings(channel, low, high, middle.add)
    edges = list(islice(rest, 1000))
    ringing = max(CHATTER, 3.5 * channel.steps[0])
    if clock.toggles(channel, edges):
        if not is_video:
            return Reading(f"{kind}, and it toggles like a PWM or a clock")
        limits = clock.pause_limits(channel, edges)
        hidden = limits[starts_high(channel, low, high)]
        if hidden > MAX_HIDDEN_STOP:
            return Reading(f"{kind}, and it toggles, but too slowly to show when it stops")
        signal, maybe = clock.read(channel, chain(edges, rest), limits)
        return Reading(f"{kind}, and taken as video while it toggles", signal, maybe,
                       middle.describe(max(ringing, 10 * hidden), float("inf")), hidden)

    edges += islice(rest, MAX_EDGES)
    if len(edges) > MAX_EDGES:
        raise CaptureError.too_many_edges(channel.name)
    brief = sum(later.time - edge.time < 3 * later.width for edge, later in pairwise(edges))
    edges, maybe = join_chatter(channel, edges)
    if is_video and (clock.may_be_alias(edges) or (brief > 1 and channel.steps[0] > CHATTER)):
        return Reading(f"{kind}, and it may toggle, but there are too few samples to tell")
    # Where samples are far apart, a single one may be a spike or a whole step of the sequence.
    unknown = [(start, end) for start, end in maybe if end - start > 2 * SLOWEST_EDGE]
    if is_video:
        edges, gaps = drop_short_gaps(edges, inverted)
        maybe += gaps

    signal = Signal(starts_high(channel, low, high) != inverted)
    for edge in edges:
        signal.move(edge.up != inverted, edge)
    unclear = middle.describe(ringing, ringing * (len(edges) + 1))
    return Reading(kind, signal, sorted(maybe), unclear, unknown=unknown)
