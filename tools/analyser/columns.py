# SPDX-License-Identifier: GPL-2.0
"""Reads the rows of a CSV that a logic analyser or an oscilloscope exports."""

from array import array
from collections.abc import Iterable, Iterator
from dataclasses import replace
from datetime import datetime
from itertools import chain, pairwise, repeat
from math import fabs
from operator import add, mul, sub
from statistics import median

from . import layout as layouts
from .channels import Channels
from .layout import DATE, NO_SAMPLES, Layout, Settings, decimal, split
from .samples import Channel, Spool, Times
from .signals import CaptureError

# No reading is as large. An oscilloscope writes 9.9e37 for one that is off its screen.
LARGEST = 1e15

# Fewer rows may be evenly spaced by chance.
LEAST_SAMPLES = 50

# This many rows at the start of a file show whether it lists samples or changes.
FIRST_ROWS = 1000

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


def idle_share(lines: list[str], layout: Layout) -> float:
    """The share of rows that repeat the row above. A list of changes may end with such a row."""
    rows = [[cell for column, cell in enumerate(split(line, layout.separator))
             if column != layout.time] for line in lines if line.strip()][:-1]
    return sum(row == above for above, row in pairwise(rows)) / max(len(rows) - 1, 1)


def lists_changes(channels: list[Channel], first: Times, idle: float, interval: float) -> bool:
    """True if the file has a row only where something changes, and not one for each sample.

    Samples come at a steady pace, whether or not anything has changed. Where the pace is not
    steady, rows that change nothing are still taken for samples unless the interval is known.
    """
    least, most = channels[0].steps
    if channels[0].size >= LEAST_SAMPLES and most <= 2 * least:
        return False
    times = first.load()[:FIRST_ROWS]
    steps = list(map(sub, times[1:], times)) or [0]
    usual = median(steps)
    analogue = [channel for channel in channels if channel.analogue]
    if sum(usual / 2 <= step <= 2 * usual for step in steps) >= 0.75 * len(steps):
        return idle < 0.25 and not analogue
    # A column of whole numbers may be a bus, but one of volts has to be sampled.
    return bool(interval) or (idle <= 0.5 and all(channel.whole_numbers for channel in analogue))


def parse(blocks: Iterator[list[str]], settings: Settings) -> Channels:
    """Each block is many whole lines."""
    lines = next(blocks)
    layout = layouts.read(lines, settings)
    channels, spool, times = [Channel(name) for name in layout.names], Spool(), None
    rounded, idle = False, idle_share(lines[layout.head:][:FIRST_ROWS], layout)
    for ticks, *columns in read_blocks(chain([lines[layout.head:]], blocks), layout):
        if not times and (rounded := is_rounded(ticks, layout)):
            if not idle and all(set(column) <= {0, 1} for column in columns):
                raise CaptureError("the rows list only changes, and their times repeat; export "
                                   "every sample, or a VCD")
            layout = replace(layout, start=layout.start + layout.tick * ticks[0],
                             tick=layout.interval, unit_stated=True,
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

    if lists_changes(channels, channels[0].blocks[0].times, idle, layout.interval):
        for channel in channels:
            channel.tick = None if channel.analogue else layout.interval
    return Channels(channels, [layout.note], layout.unit_stated)
