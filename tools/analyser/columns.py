# SPDX-License-Identifier: GPL-2.0
"""Reads the rows of a CSV that a logic analyser or an oscilloscope exports."""

from array import array
from collections.abc import Iterable, Iterator
from dataclasses import replace
from datetime import datetime
from itertools import chain, pairwise, repeat
from math import fabs
from operator import add, mul

from . import layout as layouts
from .channels import Channels
from .layout import DATE, NO_SAMPLES, Layout, Settings, decimal, split
from .samples import Channel, Spool, Times
from .signals import CaptureError

# No reading is as large. An oscilloscope writes 9.9e37 for one that is off its screen.
LARGEST = 1e15

# Fewer rows may be evenly spaced by chance.
LEAST_SAMPLES = 50

Columns = list[list[float]]


def number(cell: str) -> float:
    date = DATE.match(cell)
    if date:
        since = datetime.fromisoformat(date[1]) - datetime(2020, 1, 1)
        return since.total_seconds() + float(date[2] or 0)
    value = decimal(cell)
    if not abs(value) < LARGEST:
        raise ValueError(cell)
    return value


def read_at_once(lines: list[str], separator: str, wanted: list[int]) -> Columns:
    """Quick, but raises ValueError unless every line is plain numbers."""
    widths = set(map(str.count, lines, repeat(separator)))
    if len(widths) != 1 or max(wanted) > min(widths):
        raise ValueError
    text = separator.join(lines)
    cells = (text if separator == "," else text.replace(",", ".")).split(separator)
    columns = [list(map(float, cells[column::min(widths) + 1])) for column in wanted]
    if not all(sum(map(fabs, column)) < LARGEST for column in columns):
        raise ValueError
    return columns


def read_by_line(lines: list[str], first: int, separator: str, wanted: list[int]) -> Columns:
    columns: Columns = [[] for _ in wanted]
    for place, line in enumerate(lines, first):
        cells = split(line, separator)
        blank = line.count(separator) >= max(wanted) > 0 and len(cells) <= min(wanted) + 1
        if not cells or blank or line.startswith((";", "#", "META")):
            continue
        try:
            if len(cells) != max(wanted) + 1:
                raise ValueError
            for column, index in zip(columns, wanted):
                column.append(number(cells[index]))
        except ValueError:
            raise CaptureError(f"line {place} is {line.strip()[:60]!r}, and should be "
                               f"{len(wanted)} numbers") from None
    return columns


def read_blocks(blocks: Iterable[list[str]], layout: Layout) -> Iterator[Columns]:
    """The time column, and then each channel's"""
    wanted = [*([] if layout.time is None else [layout.time]), *layout.columns]
    place, rows = layout.head + 1, 0
    for lines in blocks:
        try:
            columns = read_at_once(lines, layout.separator, wanted)
        except ValueError:
            columns = read_by_line(lines, place, layout.separator, wanted)
        count = len(columns[0])
        if count:
            yield [list(range(rows, rows + count)), *columns] if layout.time is None else columns
        place, rows = place + len(lines), rows + count


def is_rounded(stamps: list[float], layout: Layout) -> bool:
    """True if the times repeat only because they have too few digits for the known interval"""
    steps = [layout.tick * (later - earlier) for earlier, later in pairwise(stamps)]
    return bool(layout.interval) and min(steps, default=1) == 0 and (
        not any(steps) or abs(sum(steps) - len(steps) * layout.interval) <= max(steps))


def parse(blocks: Iterator[list[str]], settings: Settings) -> Channels:
    """Each block is many whole lines."""
    lines = next(blocks)
    layout = layouts.read(lines, settings)
    channels, spool, times = [Channel(name) for name in layout.names], Spool(), None
    rounded = False
    for ticks, *columns in read_blocks(chain([lines[layout.head:]], blocks), layout):
        if not times and (rounded := is_rounded(ticks, layout)):
            layout = replace(layout, start=layout.start + layout.tick * ticks[0],
                             tick=layout.interval, sampled=True, unit_stated=True,
                             note="Times repeat, so they come from the sample interval.")
        counts = range(channels[0].size, channels[0].size + len(ticks)) if rounded else ticks
        stamps = map(mul, counts, repeat(layout.tick))
        times = Times(spool, array("d", map(add, stamps, repeat(layout.start))), times)
        if times.steps and times.steps[0] < 0:
            raise CaptureError("time does not go forward; give one capture")
        for channel, column, scale in zip(channels, columns, layout.scales):
            channel.extend(times, array("f", column if scale == 1 else
                                        map(mul, column, repeat(scale))))
    if not times:
        raise CaptureError(NO_SAMPLES)
    if times.repeats and not times.steps:
        raise CaptureError("every row has the same time; give --sample-interval, such as 10us")

    # A logic analyser may write a row only when something changes.
    least, most = channels[0].steps
    even = layout.sampled or (channels[0].size >= LEAST_SAMPLES and most <= 2 * least)
    if not even and not any(channel.analogue for channel in channels):
        for channel in channels:
            channel.tick = settings.interval or 0
    return Channels(channels, [layout.note], layout.unit_stated)
