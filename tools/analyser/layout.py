# SPDX-License-Identifier: GPL-2.0
"""Works out from a CSV's header where its times and channels are.

If the header does not say, the error names the option that the user has to give.
"""

import csv
import re
from dataclasses import dataclass, field

from .signals import CaptureError

MAX_COLUMNS, MAX_HEADER_LINES = 256, 200
MAX_LINE = 40 * MAX_COLUMNS

NUMBER = r"[-+]?(?:\d{1,30}[.,]?\d{0,30}|[.,]\d{1,30})(?:[eE][-+]?\d{1,3})?"
DATE = re.compile(r"(\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d)(\.\d+)?")
PREFIXES = {"p": 1e-12, "n": 1e-9, "u": 1e-6, "µ": 1e-6, "μ": 1e-6, "m": 1e-3, "": 1, "k": 1e3,
            "K": 1e3, "M": 1e6, "G": 1e9}

TIME = re.compile(r"time|[tx]\b|(milli|micro|nano)?second|(in )?[(\[]?[numµμ]?s(ec)?\b", re.I)
PLAIN_TIME = re.compile(r"time\b", re.I)
INDEX = re.compile(r"sequence|index|samples?$", re.I)
UNIT = re.compile(r"[(\[]?(m?V|volts?|voltage.*|logic)[)\]]?$", re.I)

# The template for a setting in a header: a label and a value. The unit may follow either one, so
# its prefix is captured as "early" (after the label) or as "late" (after the value).
SETTING = r"{label} ?(?:[(\[](?P<early>\w?){unit}[)\]])?[ \t:=,;\"]*(?:CH\d:)? ?{value}"
SAMPLE = r"sampl(?:e|ing)[ _]?"
INTERVAL = re.compile(SETTING.format(
    label=rf"(?i:tInc|time interval(?=\s*:)|{SAMPLE}(?:interval|period))", unit="[sS](?:ec)?",
    value=rf"(?P<number>{NUMBER}) ?(?P<late>[pnuµμm]?)"))
# RATE does not match a number with a comma before three digits, because that comma could be a
# decimal mark or a thousands separator.
HERTZ = r"(?i:Hz|S(?:a|amples)?/s(?:ec)?|SPS)"
RATE = re.compile(SETTING.format(
    label=rf"(?i:{SAMPLE}(?:rate|freq(?:uency)?)|channels at|^\W*(?:rate|fs))", unit=HERTZ,
    value=r"(?P<number>\d{1,12}(?:\.\d+|,\d\d?)?(?:[eE][-+]?\d\d?)?) *(?P<late>[mkKMG]?)"
          rf"(?:{HERTZ}|(?![\w.]| +\w|[,']\d))"), re.M)
START = re.compile(rf"t0 = ?({NUMBER})")
SIGROK = re.compile(r"^(; S|META s)amplerate:", re.M)
SIGROK_NAMES = re.compile(r"; Channels \(.*?\): (.*)")

# These match the unit at the end of a heading, as in "(msec)", "[mV]", "C1 in V" or "microseconds".
SECONDS, VOLTS = r"[sS](?:ec(?:ond)?s?)?", r"[vV](?:olts?)?"
UNIT_START = r"(?:^|[(\[ _/:]|(?<=[Tt]ime))([numµμ]?)"
LONG_PREFIXES = {"milli": "m", "micro": "u", "nano": "n"}
BRACKETED = re.compile(r"[(\[]([^)\]]{1,20})[)\]]$")
VOLTS_SUFFIX = re.compile(rf"\s*[(\[](?:[Uu]nits?: ?)?[uµμm]?{VOLTS}[)\]]$")

NO_SAMPLES = "the CSV has no samples; it needs rows of numbers below its header"

Row = list[str]


@dataclass
class Settings:
    """The user's --time-column and --sample-interval."""

    # The column's index from 0, and its unit in seconds if the user gave one
    time_column: tuple[int, float | None] | None = None
    interval: float | None = None   # in microseconds


@dataclass
class Layout:
    """Where a CSV keeps its times and channels.

    A sample's time in microseconds is start + tick * n. Here n is the value in the column `time`,
    or the row's number if `time` is None.
    """

    separator: str
    head: int               # the number of lines before the first sample
    columns: list[int]
    width: int = 0          # the number of cells in a row, including empty ones at its end
    time: int | None = None
    start: float = 0
    tick: float = 0
    interval: float = 0     # the sample interval from the header or the user, or else 0
    unit_stated: bool = True    # false if the times have no unit and are read as seconds
    note: str = ""
    names: list[str] = field(default_factory=list)
    scales: list[float] = field(default_factory=list)

    @property
    def wanted(self) -> list[int]:
        return self.columns if self.time is None else [self.time, *self.columns]


def split(line: str, separator: str) -> Row:
    line = line[:MAX_LINE]
    quoted = next(csv.reader([line], delimiter=separator)) if '"' in line else []
    cells = [cell.strip() for cell in quoted or line.split(separator)]
    while cells and not cells[-1]:
        cells.pop()
    return cells


def is_number(cell: str) -> bool:
    return bool(re.fullmatch(NUMBER, cell) or DATE.match(cell))


def separator_of(line: str) -> str:
    """Returns a line's separator. A semicolon or tab wins, as a comma is then a decimal mark."""
    unquoted = re.sub(r'"[^"]*"', "", line[:MAX_LINE])
    return next((mark for mark in ";\t" if mark in unquoted), ",")


def starts_table(heading: Row, lines: list[str]) -> bool:
    """Returns true if `lines` are rows of samples under `heading`.

    Each line must fit the heading's width and have a number in the time column, which is the first
    column unless the heading names another. The other cells may be text.
    """
    if len(heading) < 2 or is_number(heading[0]):
        return False
    time = next((place for place, cell in enumerate(heading) if PLAIN_TIME.match(cell)), 0)
    for line in filter(str.strip, lines):
        separator = separator_of(line)
        row = split(line, separator)
        if not (time < len(row) <= len(heading) <= line.count(separator) + 1
                and is_number(row[time])):
            return False
    return True


def first_samples(lines: list[str]) -> tuple[int, list[int]] | None:
    """Returns the index of the first line of samples and its columns, or None.

    A line that has a time and only empty cells after it does not count.
    """
    above: Row = []
    for place, line in enumerate(lines[:MAX_HEADER_LINES]):
        cells = split(line, separator_of(line))
        if cells[:1] == ["Record Length"] and len(cells) == 5 and all(map(is_number, cells[3:])):
            return place, [3, 4]    # Tektronix puts its settings to the left of the samples.
        if cells and all(map(is_number, cells)) and not (len(cells) == 1 and ",," in f"{line},"):
            return place, list(range(len(cells)))
        if cells and starts_table(above, lines[place:place + 2]):
            return place, list(range(len(above)))
        above = cells or above
    return None


def scale_of(cells: list[str], unit: str) -> float | None:
    """Returns the factor of the unit's prefix in a column's headings, such as 0.001 for mV.

    `unit` is a pattern for the unit without a prefix. Returns None if no heading ends in it.
    """
    for cell in cells:
        cell = re.sub("(?i)(milli|micro|nano)(s$)?", lambda word: LONG_PREFIXES[word[1].lower()]
                      + (word[2] or ""), cell)
        if match := re.search(rf"{UNIT_START}{unit}\s*[)\]]?$", cell):
            return PREFIXES[match[1]]
    return None


def read_time_unit(layout: Layout, cells: list[str]) -> None:
    scale = scale_of(cells, SECONDS)
    other = next(filter(None, map(BRACKETED.search, cells)), None)
    if scale is None and other:
        raise CaptureError(f"the times are in {other[1]!r}, which is no unit that is read here; "
                           "give --time-column, such as 1:s or 1:ms")
    layout.tick, layout.unit_stated = 1e6 * (scale or 1), scale is not None


def decimal(text: str) -> float:
    """Parses a number whose decimal mark is a point or a comma."""
    return float(text.replace(",", "."))


def setting(pattern: re.Pattern[str], text: str) -> float:
    """Returns the value of a setting in the header, in seconds or hertz, or 0 if it is absent."""
    match = pattern.search(text)
    if not match:
        return 0
    prefix = match["late"] or match["early"] or ""
    # No instrument samples in millihertz, so "mhz" is a careless "MHz".
    prefix = "M" if pattern is RATE and prefix == "m" else prefix
    return decimal(match["number"].rstrip(",")) * PREFIXES.get(prefix, 0)


def header_interval(text: str) -> float:
    """Returns the sample interval in a CSV's or a VCD's header, in microseconds, or 0."""
    rate = setting(RATE, text)
    return 1e6 * setting(INTERVAL, text) or (1e6 / rate if rate else 0)


def stated_interval(text: str, rows: list[Row]) -> tuple[float, float]:
    """Returns the header's start time and sample interval in microseconds. Each is 0 if absent."""
    for names, values in zip(rows, rows[1:]):
        if names[-2:] == ["Start", "Increment"] and all(map(is_number, ["0", *values][-2:])):
            return 1e6 * decimal(values[-2]), 1e6 * decimal(values[-1])
    start = START.search(text)
    return 1e6 * decimal(start[1].rstrip(",")) if start else 0, header_interval(text)


def sigrok_tick(interval: float) -> float:
    """Returns how many microseconds one count of sigrok's time column really stands for.

    sigrok picks a time unit to suit the sample rate, and rounds the step between samples down to a
    whole number of that unit. Its times therefore run slow unless they are corrected.
    """
    rate = round(1e6 / interval) or 1
    unit: int = next(10**power for power in range(0, 30, 3) if 10**power >= rate)
    return interval / (unit // rate)


def settle_time(layout: Layout, headings: list[Row], text: str, rows: list[Row],
                settings: Settings) -> None:
    """Fills in where the layout's times come from: a column, or the sample interval."""
    start, stated = stated_interval(text, rows)
    interval, first = settings.interval or stated, layout.columns[0]
    counts = any(INDEX.match(row[0]) for row in headings)
    # After the first column, only the word "time" marks the times, because a channel may be called
    # X or T.
    timed = next((place for place in range(len(layout.columns)) for row in headings
                  if (PLAIN_TIME if place else TIME).match(row[place])), None)
    if settings.time_column:
        layout.time, unit = settings.time_column
        if layout.time not in layout.columns:
            raise CaptureError(f"--time-column is {layout.time + 1}; give "
                               f"{first + 1} to {layout.columns[-1] + 1}")
        unit = unit or scale_of([row[layout.time - first] for row in headings], SECONDS)
        layout.tick, layout.unit_stated = 1e6 * (unit or 1), unit is not None
    elif timed is not None and (timed or not counts):
        layout.time = first + timed
        read_time_unit(layout, [row[timed] for row in headings])
        if stated and SIGROK.search(text) and (
                not layout.unit_stated or 0.99 < sigrok_tick(stated) / layout.tick < 2):
            layout.tick, layout.unit_stated = sigrok_tick(stated), True
    elif interval > 0:
        layout.time = first if counts else None
        layout.start, layout.tick = start, interval
        source = "--sample-interval" if settings.interval else "the header's sample interval"
        layout.note = f"Times come from {source}."
    elif counts:
        raise CaptureError("the first column counts the samples, but the header does not say how "
                           "far apart they are; give --sample-interval, such as 10us")
    else:
        raise CaptureError("the header names no time column and no sample interval; give "
                           "--time-column, such as 1 or 1:ms, or --sample-interval, such as 10us")
    layout.interval = interval
    layout.columns = [column for column in layout.columns if column != layout.time]
    layout.note = layout.note or (f"Times come from column {(layout.time or 0) + 1}, "
                                  f"in units of {layout.tick / 1e6:g} s.")


def channel_names(layout: Layout, rows: list[Row], text: str) -> list[str]:
    """Returns the channels' names from the header, skipping any row of units.

    If the header has no usable names, the channels are called column1, column2 and so on.
    """
    if listed := SIGROK_NAMES.search(text):
        names = listed[1].strip().split(", ")
        if len(names) == len(layout.columns):
            return names
    sources = [row for row in rows if row[0] in ("Source", "Channel Data")]
    for row in sources + rows[-2:]:
        names = [VOLTS_SUFFIX.sub("", row[column]) for column in layout.columns
                 if column < len(row)]
        if len(set(names)) == len(layout.columns) and all(names) and not any(
                map(UNIT.match, names)) and (row in sources or row is rows[-1] or not row[0]
                                             or TIME.match(row[0])):
            return names
    return [f"column{column + 1}" for column in layout.columns]


def read(lines: list[str], settings: Settings) -> Layout:
    """Returns the layout of a CSV, given its first lines."""
    found = first_samples(lines)
    if not found:
        raise CaptureError(NO_SAMPLES)
    layout = Layout(separator_of(lines[found[0]]), *found)
    layout.width = lines[layout.head].count(layout.separator) + 1
    text = "\n".join(line[:MAX_LINE] for line in lines[:layout.head])
    rows = [row for line in lines[:layout.head] if line[:1] not in ";#"
            and (row := split(line, layout.separator)) and not is_number(row[0])]
    if len(rows) > 1 and TIME.match(rows[-2][0]) and len(rows[-1]) == len(layout.columns) > 1 \
            and 2 * sum(map(is_number, rows[-1])) >= len(rows[-1]) and not TIME.match(rows[-1][0]):
        raise CaptureError(f"line {layout.head}: its time is {rows[-1][0][:40]!r}, not a number")

    if layout.columns[0]:
        source = re.search(r"^Source,([^,]+)", "\n".join(lines[:MAX_HEADER_LINES]), re.M)
        rows = [["Time", "", "", "", source[1] if source else ""]]
    # A row whose first cell ends in ":" or "=" is a setting, and not a row of column headings.
    headings = [row for row in rows if not row[0].endswith((":", "="))]
    settle_time(layout, [row for row in headings[-2:] if len(row) >= len(layout.columns)], text,
                rows, settings)
    if not 0 < len(layout.columns) <= MAX_COLUMNS:
        raise CaptureError(f"the CSV has {len(layout.columns)} channels, and needs 1 to "
                           f"{MAX_COLUMNS}")

    layout.names = channel_names(layout, headings, text)
    layout.scales = [scale_of([row[column] for row in rows[-2:] if column < len(row)], VOLTS) or 1
                     for column in layout.columns]
    # If sigrok's channels are named by number, its row of names looks like samples. Skip that row.
    layout.head += layout.time is None and split(lines[layout.head], ",") == layout.names
    return layout
