# SPDX-License-Identifier: GPL-2.0
"""Stores each channel's samples in a temporary file, so that a long capture needs little memory."""

from array import array
from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import compress, groupby, pairwise
from math import inf, isfinite
from operator import sub
from tempfile import SpooledTemporaryFile
from typing import NamedTuple
from weakref import finalize

SPOOL_BYTES = 16 << 20

# The size limit of Channel.survey, an evenly spread subset of the samples that is kept in memory.
# Levels and noise are estimated from it.
SURVEY = 1 << 16

Sample = tuple[float, float]    # microseconds and volts
Loader = Callable[[], Sequence[float]]


class Spool:
    """A temporary file of arrays. keep() stores an array and returns a function that loads it."""

    def __init__(self) -> None:
        self.file = SpooledTemporaryFile(SPOOL_BYTES)
        finalize(self, self.file.close)

    def keep(self, numbers: "array[float]") -> Loader:
        start, code = self.file.seek(0, 2), numbers.typecode
        size = self.file.write(numbers.tobytes())

        def load() -> Sequence[float]:
            self.file.seek(start)
            return array(code, self.file.read(size))
        return load


class Times:
    """The times of one block of samples, in microseconds. All channels of a file share them."""

    def __init__(self, spool: Spool, times: "array[float]", before: "Times | None") -> None:
        self.spool, self.load, self.first, self.last = spool, spool.keep(times), times[0], times[-1]
        steps = list(map(sub, times[1:], times))
        if before:
            steps += [self.first - before.last, *before.steps]
        shortest = min(steps, default=1)
        # `repeats` and `steps` cover this block and all earlier ones. `repeats` is true if two
        # samples have the same time. `steps` is the shortest and longest interval other than 0.
        self.repeats: bool = shortest == 0 or bool(before and before.repeats)
        if shortest == 0:
            steps = list(filter(None, steps))
            shortest = min(steps, default=1)
        self.steps: tuple[float, ...] = (shortest, max(steps)) if steps else ()


class Block(NamedTuple):
    times: Times
    load: Loader
    size: int
    first: Sample
    last: Sample
    least: float
    most: float


@dataclass(slots=True)
class Run:
    """Consecutive samples in one zone. The zone is the number of thresholds at or below them."""

    zone: int
    size: int
    first: Sample
    last: Sample


class Chunk(NamedTuple):
    """A few consecutive samples, with the times of the first and the last."""

    start: float
    end: float
    values: Sequence[float]

    @property
    def mean(self) -> float:
        return sum(self.values) / len(self.values)


class Channel:
    def __init__(self, name: str) -> None:
        self.name = name
        self.blocks: list[Block] = []
        self.size = 0
        self.analogue = False
        self.survey: list[float] = []
        self.stride = 1
        # For a file that lists only changes, how much earlier than its listed time a change may
        # have happened. It is None for a file that lists every sample.
        self.tick: float | None = None
        # The stretches of time in which the level is unknown. A stretch that reaches the start or
        # the end of the capture has -inf or inf there.
        self.unknown: list[tuple[float, float]] = []
        self.text = ""      # describes the first cell of a CSV's column that has text and no level

    def note_unknown(self, times: Sequence[float], known: list[bool]) -> None:
        for place, (time, is_known) in enumerate(zip(times, known)):
            if is_known and self.ends_unknown:
                self.unknown[-1] = self.unknown[-1][0], time
            elif not is_known and not self.ends_unknown:
                self.unknown.append((time if self.size or place else -inf, inf))

    @property
    def ends_unknown(self) -> bool:
        return bool(self.unknown) and self.unknown[-1][1] == inf

    def extend(self, times: Times, values: "array[float]") -> None:
        """Appends a block of samples. A NaN is left out, and recorded as an unknown level."""
        if self.ends_unknown or not isfinite(sum(values)):
            stamps, known = times.load(), list(map(isfinite, values))
            self.note_unknown(stamps, known)
            if not any(known):
                return
            values = array("f", compress(values, known))
            times = Times(times.spool, array("d", compress(stamps, known)),
                          self.blocks[-1].times if self.blocks else None)
        least, most = min(values), max(values)
        self.analogue = self.analogue or least < 0 or most > 1 or not set(values) <= {0, 1}
        load: Loader = times.spool.keep(values) if least < most else list
        self.blocks.append(Block(times, load, len(values), (times.first, values[0]),
                                 (times.last, values[-1]), least, most))
        self.survey += values[-self.size % self.stride::self.stride]
        self.size += len(values)
        while len(self.survey) > SURVEY:
            self.survey, self.stride = self.survey[::2], 2 * self.stride

    @property
    def whole_numbers(self) -> bool:
        return all(map(float.is_integer, self.survey))

    @property
    def extent(self) -> tuple[float, float]:
        """The times of the first and the last known level.

        In a file that lists only changes, the last known level lasts until the next row.
        """
        holds = self.ends_unknown and self.tick is not None
        return self.blocks[0].first[0], self.unknown[-1][0] if holds else self.blocks[-1].last[0]

    @property
    def steps(self) -> tuple[float, ...]:
        """The shortest and the longest sample interval, in microseconds."""
        if self.tick is not None:
            return self.tick, self.tick
        return self.blocks[-1].times.steps or (0, 0)

    @property
    def slack(self) -> float:
        """How far a sample may be from its stated time. It is 0 unless the file's times repeat."""
        return self.steps[1] if self.blocks[-1].times.repeats else 0

    def scale(self, factor: float) -> None:
        def scaled(block: Block) -> Block:
            return block._replace(
                load=lambda: [factor * value for value in block.load()],
                first=(block.first[0], factor * block.first[1]), least=factor * block.least,
                last=(block.last[0], factor * block.last[1]), most=factor * block.most)

        self.blocks = list(map(scaled, self.blocks))
        self.survey = [factor * value for value in self.survey]

    @property
    def blur(self) -> float:
        """The uncertainty of an edge's time that is due to sampling alone, in microseconds."""
        return self.steps[1] + 2 * self.slack

    def chunks(self, start: float, end: float, size: int,
               skip: tuple[float, float] = (inf, -inf)) -> Iterator[Chunk]:
        """Yields the samples from `start` to `end` in chunks of about `size` samples.

        To save time, a block is left out if all its values lie within the range `skip`.
        """
        for block in self.blocks:
            if block.last[0] < start or block.first[0] > end or (
                    skip[0] <= block.least and block.most <= skip[1]):
                continue
            times, values = block.times.load(), block.load() or [block.least] * block.size
            first, last = bisect_left(times, start), bisect_right(times, end)
            count = max((last - first) // size, 1)
            for left, right in pairwise(first + (last - first) * part // count
                                        for part in range(count + 1)):
                if right > left:
                    yield Chunk(times[left], times[right - 1], values[left:right])

    def pieces(self, thresholds: Sequence[float]) -> Iterator[Run]:
        """Yields the runs within each block. runs() joins those that continue in the next block."""
        zone_of = partial(bisect_right, thresholds)
        for block in self.blocks:
            if zone_of(block.least) == zone_of(block.most):
                yield Run(zone_of(block.least), block.size, block.first, block.last)
                continue
            times, values, start = block.times.load(), block.load(), 0
            for zone, group in groupby(map(zone_of, values)):
                end = start + len(list(group))
                yield Run(zone, end - start, (times[start], values[start]),
                          (times[end - 1], values[end - 1]))
                start = end

    def runs(self, *thresholds: float) -> Iterator[Run]:
        pieces = self.pieces(thresholds)
        run = next(pieces)
        for piece in pieces:
            if piece.zone == run.zone:
                run.size, run.last = run.size + piece.size, piece.last
                continue
            if self.tick is not None:
                run.last = max(run.last[0], piece.first[0] - self.tick), run.last[1]
            yield run
            run = piece
        yield run
