# SPDX-License-Identifier: GPL-2.0
"""Reads the rows of a CSV that a logic analyser or an oscilloscope exports."""

from array import array
from collections.abc import Iterable, Iterator
from dataclasses import replace
from datetime import datetime
from itertools import chain, pairwise, repeat
from math import fabs, nan
from operator import add, mul, sub
from statistics import median

from . import layout as layouts
from .channels import Channels
from .layout import DATE, NO_SAMPLES, Layout, Settings, decimal, split
from .samples import Channel, Spool, Times
from .signals import CaptureError

# Larger values are not real readings. An oscilloscope writes 9.9e37 for an off-screen sample.
MAX_READING = 1e15

# Even spacing shows that a file lists samples only if it has this many rows. Fewer rows can be
# evenly spaced by chance.
LEAST_SAMPLES = 50

# The number of rows that are examined to tell whether a file lists samples or only changes.
FIRST_ROWS = 1000

# In a file that lists only changes, less than this fraction of the rows repeat the row above.
MAX_IDLE = 0.25

# The cells that instruments write for an unknown level.
UNKNOWN = {"", "x", "z", "u", "?", "-", "nan"}

Columns = list[list[float]]


def number(cell: str) -> float:
    """Parses a cell as a number. A date becomes the seconds since the start of 2020."""
    date = DATE.match(cell)
    if date:
        since = datetime.fromisoformat(date[1]) - datetime(2020, 1, 1)
        return since.total_seconds() + float(date[2] or 0)
    value = decimal(cell)
    if not abs(value) < MAX_READING:
        raise ValueError(cell)
    return value


def level(cell: str) -> float:
    return nan if cell.strip().lower() in UNKNOWN else number(cell)


def read_column(cells: list[str], lenient: bool) -> list[float]:
    try:
        values = list(map(float, cells))
        if sum(map(fabs, values)) < MAX_READING:
            return values
    except ValueError:
        pass
    return list(map(level if lenient else number, cells))


def read_at_once(lines: list[str], layout: Layout, channels: list[Channel]) -> Columns:
    """Reads a block of lines quickly, one column at a time.

    Raises ValueError if a line is not a plain row of cells, or if text turns up in a column that
    had none before. The caller then falls back on read_by_line().
    """
    separator, wanted = layout.separator, layout.wanted
    widths = set(map(str.count, lines, repeat(separator)))
    text = separator.join(lines)
    if len(widths) != 1 or max(wanted) > min(widths) or '"' in text:
        raise ValueError
    cells = (text if separator == "," else text.replace(",", ".")).split(separator)
    skipped = {column for column, channel in zip(layout.columns, channels) if channel.text}
    return [[nan] * len(lines) if column in skipped else
            read_column(cells[column::min(widths) + 1], lenient=column != wanted[0])
            for column in wanted]


def read_by_line(lines: list[str], first: int, layout: Layout, channels: list[Channel]) -> Columns:
    """Reads a block slowly, coping with comments and text. `first` is its first line's number."""
    times: list[float] = []
    columns: Columns = [[] for _ in channels]
    least = max(layout.wanted) + 1
    for place, line in enumerate(lines, first):
        cells = split(line, layout.separator)
        if not cells or line.startswith((";", "#", "META")):
            continue
        try:
            if line.count(layout.separator) + 1 < least or len(cells) > max(layout.width, least):
                raise ValueError
            cells += [""] * (least - len(cells))
            times += [] if layout.time is None else [number(cells[layout.time])]
        except ValueError:
            raise CaptureError(f"line {place} is {line.strip()[:60]!r}, and should be "
                               f"{len(layout.wanted)} numbers") from None
        for column, index, channel in zip(columns, layout.columns, channels):
            try:
                column.append(level(cells[index]))
            except ValueError:
                column.append(nan)
                channel.text = channel.text or f"{cells[index][:40]!r} and no level on line {place}"
    return columns if layout.time is None else [times, *columns]


def read_blocks(blocks: Iterable[list[str]], layout: Layout,
                channels: list[Channel]) -> Iterator[Columns]:
    """Yields the columns of each block: first the times or row numbers, then each channel."""
    place, rows = layout.head + 1, 0
    for lines in blocks:
        try:
            columns = read_at_once(lines, layout, channels)
        except ValueError:
            columns = read_by_line(lines, place, layout, channels)
        count = len(columns[0])
        if count:
            yield [list(range(rows, rows + count)), *columns] if layout.time is None else columns
        place, rows = place + len(lines), rows + count


def is_rounded(stamps: list[float], layout: Layout) -> bool:
    """Returns true if times repeat only because they have too few digits for the interval."""
    steps = [layout.tick * (later - earlier) for earlier, later in pairwise(stamps)]
    return bool(layout.interval) and min(steps, default=1) == 0 and (
        not any(steps) or abs(sum(steps) - len(steps) * layout.interval) <= max(steps))


def idle_share(lines: list[str], layout: Layout) -> float:
    """Returns the fraction of the rows that have the same levels as the row above.

    The last row is ignored, because a list of changes may end by repeating its levels.
    """
    rows = [[cell for column, cell in enumerate(split(line, layout.separator))
             if column != layout.time] for line in lines if line.strip()][:-1]
    return sum(row == above for above, row in pairwise(rows)) / max(len(rows) - 1, 1)


def lists_changes(channels: list[Channel], first: Times, idle: float, interval: float) -> bool:
    """Returns true if the file has a row only for each change, and not one for each sample.

    Samples are evenly spaced, whether or not a level has changed. If the rows are unevenly spaced
    but many of them change nothing, they still count as samples, unless the sample interval is
    known. `idle` is the result of idle_share().
    """
    times = first.load()[:FIRST_ROWS]
    steps = list(map(sub, times[1:], times)) or [0]
    usual = median(steps)
    analogue = [channel for channel in channels if channel.analogue]
    if sum(usual / 2 <= step <= 2 * usual for step in steps) >= 0.75 * len(steps):
        return idle < MAX_IDLE and not analogue
    # A column of whole numbers may be a bus in a list of changes. Volts are always sampled.
    return bool(interval) or (idle < MAX_IDLE and all(each.whole_numbers for each in analogue))


def parse(blocks: Iterator[list[str]], settings: Settings) -> Channels:
    """Reads a CSV into channels. Each of the `blocks` is a list of whole lines."""
    lines = next(blocks)
    layout = layouts.read(lines, settings)
    channels, spool, times = [Channel(name) for name in layout.names], Spool(), None
    rounded, rows, first = False, 0, None
    idle = idle_share(lines[layout.head:][:FIRST_ROWS], layout)
    for ticks, *columns in read_blocks(chain([lines[layout.head:]], blocks), layout, channels):
        if not times and (rounded := is_rounded(ticks, layout)):
            if not idle and all(set(column) <= {0, 1} for column in columns):
                raise CaptureError("the rows list only changes, and their times repeat; export "
                                   "every sample, or a VCD")
            layout = replace(layout, start=layout.start + layout.tick * ticks[0],
                             tick=layout.interval, unit_stated=True,
                             note="Times repeat, so they come from the sample interval.")
        counts = range(rows, rows + len(ticks)) if rounded else ticks
        stamps = map(mul, counts, repeat(layout.tick))
        times = Times(spool, array("d", map(add, stamps, repeat(layout.start))), times)
        first, rows = first or times, rows + len(ticks)
        if times.steps and times.steps[0] < 0:
            raise CaptureError("time does not go forward; give one capture")
        for channel, column, scale in zip(channels, columns, layout.scales):
            channel.extend(times, array("f", column if scale == 1 else
                                        map(mul, column, repeat(scale))))
    if not times or not first:
        raise CaptureError(NO_SAMPLES)
    if times.repeats and not times.steps:
        raise CaptureError("every row has the same time; give --sample-interval, such as 10us")

    capture = Channels.of(channels, [layout.note], layout.unit_stated)
    least, most = times.steps or (0, 0)
    even = rows >= LEAST_SAMPLES and most <= 2 * least
    if not even and lists_changes(capture.channels, first, idle, layout.interval):
        for channel in capture.channels:
            channel.tick = None if channel.analogue else layout.interval
    return capture
