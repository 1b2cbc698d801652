# SPDX-License-Identifier: GPL-2.0
"""Reads a channel as a logic line, and reports any samples that are neither high nor low."""

from dataclasses import dataclass, field
from itertools import chain, islice, pairwise

from . import clock, noise
from .edges import MIN_LEVEL, crossings, level, starts_high
from .samples import Channel, Run
from .signals import MAX_EDGES, CaptureError, Edge, Signal, Span

# A line is clearly low below the fraction LOW of its high level, and clearly high above HIGH.
LOW, HIGH = 0.3, 0.7

# The highest voltage that a logic input is guaranteed to read as low.
MAX_LOW = 0.8

# The lowest and highest level of a logic line, and the largest swing that counts as noise, in
# volts. MIN_LOGIC lies between the 1.2 V at which an LVDS wire rests and the 1.8 V of the lowest
# usual logic.
MIN_LOGIC, MAX_LOGIC, MAX_NOISE = 1.55, 5.5, 0.4

# Edges less than this many microseconds apart are the chatter or ringing of a single edge.
CHATTER = 100

# The longest that a line may take to go from one level to the other, in microseconds.
SLOWEST_EDGE = 20_000

# A clock is unusable if its sampling could hide a stop longer than this many microseconds.
MAX_HIDDEN_STOP = 25_000


@dataclass
class Reading:
    """The result of reading a channel. `kind` describes it, and says why if `signal` is None."""

    kind: str
    signal: Signal | None = None
    # Spikes and short gaps, during which the line may really have had the other level
    maybe: list[Span] = field(default_factory=list)
    unclear: str = ""       # a sentence that says where the line is neither high nor low
    hidden_stop: float = 0  # the longest stop of a clock that could pass unseen
    # The spans of `maybe` that are sampled too coarsely to tell a spike from a real pulse
    unknown: list[Span] = field(default_factory=list)


@dataclass
class MiddleTime:
    """Adds up the time that a line spends between its two levels."""

    channel: Channel
    total: float = 0        # not counting the time within normal edges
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
        """Returns a sentence if the line stayed between its levels for too long, or else "".

        `each` is the limit for a single stay, and `in_all` the limit for the total.
        """
        if not self.worst or (self.worst_time <= each and self.total <= in_all):
            return ""
        time, volts = self.worst.first
        volts = (volts + self.worst.last[1]) / 2
        return (f"{self.channel.name!r} is neither high nor low, near {volts:.1f} V at "
                f"{time / 1e6:.3f} s; check what else drives that line")


def join_chatter(channel: Channel, edges: list[Edge]) -> tuple[list[Edge], list[Span]]:
    """Merges each burst of close edges, and returns the real edges and the spikes.

    A burst with an odd number of edges is one real edge. A burst with an even number ends at the
    level at which it began, so it is a spike.
    """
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
    """Removes the video's gaps that could be vertical blanking. Returns the edges and the gaps."""
    kept: list[Edge] = []
    gaps = []
    for edge in edges:
        if kept and edge.up != inverted and edge.earliest - kept[-1].latest <= clock.BLANKING:
            gaps.append((round(kept.pop().time), round(edge.time)))
        else:
            kept.append(edge)
    return kept, gaps


def thresholds(channel: Channel, volts: float) -> tuple[float, float]:
    """Returns the values below which the channel is low and above which it is high."""
    if not channel.analogue:
        return LOW, HIGH
    if not volts:
        return MIN_LEVEL + MAX_NOISE, HIGH * 4 * MIN_LEVEL
    error = noise.measure(channel, volts)
    low = MAX_LOW * max(volts / MAX_LOGIC, 1) + error.peak + error.offset[1]
    return min(LOW * volts, low), HIGH * volts


def why_no_logic(channel: Channel, volts: float, is_video: bool) -> str:
    """Returns why a channel's voltage cannot be a logic signal, or "" if it can."""
    spread = sorted(channel.survey)
    swing = spread[-1 - len(spread) // 50] - spread[len(spread) // 50]
    if not channel.analogue or not (volts < MIN_LOGIC if volts else swing > MAX_NOISE and is_video):
        return ""
    if is_video:
        return "like an LVDS signal, which looks the same with and without video"
    return "which is too low for a logic level"


def read(channel: Channel, inverted: bool, is_video: bool) -> Reading:
    """Reads a channel as a logic signal. Only the video may be a line that toggles like a clock."""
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
    # If the samples are far apart, a single deviating sample may be a spike or a whole step of the
    # power sequence.
    unknown = [(start, end) for start, end in maybe if end - start > 2 * SLOWEST_EDGE]
    if is_video:
        edges, gaps = drop_short_gaps(edges, inverted)
        maybe += gaps

    signal = Signal(starts_high(channel, low, high) != inverted)
    for edge in edges:
        signal.move(edge.up != inverted, edge)
    unclear = middle.describe(ringing, ringing * (len(edges) + 1))
    return Reading(kind, signal, sorted(maybe), unclear, unknown=unknown)
