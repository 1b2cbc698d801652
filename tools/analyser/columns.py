# SPDX-License-Identifier: GPL-2.0
"""Reads the CSV that a logic analyser or an oscilloscope exports."""

import csv
import re
from collections.abc import Callable, Iterator
from datetime import datetime
from itertools import chain
from math import isfinite

from .channels import Channel, Channels
from .signals import CaptureError

MAX_COLUMNS, MAX_HEADER_LINES = 256, 200

NUMBER = r"[-+]?(?:\d+[.,]?\d*|[.,]\d+)(?:[eE][-+]?\d+)?"
DATE = re.compile(r"(\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d)(\.\d+)?")
DATA = re.compile(r'^[ ",]{0,8}[-+.\d][-+.,:\deETZ]{0,40}"?([,;\t][ "]*[-+.\d]|\r?$)', re.M)
SAMPLE_RATE = re.compile(r"samplerate: (\d+(?:\.\d+)?) ?([kMG]?)", re.I)
SIGROK_NAMES = re.compile(r"; Channels \(.*?\): (.*)")

TIME_NAME = re.compile(r"time|t\b|x\b|x-axis|seq|samples|(milli|micro|nano|pico)?second|"
                       r"[(\[]?[numµμ]?s\b", re.I)
TIME_UNITS = {"n": 1e-3, "u": 1, "µ": 1, "μ": 1, "m": 1e3, "": 1e6}
PREFIXES = {"": 1, "k": 10**3, "M": 10**6, "G": 10**9}

Row = list[str]


def is_table(text: str) -> bool:
    return bool(DATA.search(text[:1 << 16].replace("\r", "\n")))


def split(line: str, separator: str) -> Row:
    quoted = list(csv.reader([line], delimiter=separator))[0] if '"' in line else []
    cells = [cell.strip() for cell in quoted or line.split(separator)]
    while cells and not cells[-1]:
        cells.pop()

    # Tektronix puts its settings in three columns to the left of the samples.
    return cells[3:] if len(cells) == 5 and not is_number(cells[0]) and is_number(
        cells[3]) and is_number(cells[4]) else cells


def is_number(cell: str) -> bool:
    return len(cell) < 50 and bool(re.fullmatch(NUMBER, cell) or DATE.match(cell))


def number(cell: str) -> float:
    try:
        value = float(cell.replace(",", "."))
    except ValueError:
        date = DATE.match(cell)
        if not date:
            raise
        since = datetime.fromisoformat(date[1]) - datetime(2020, 1, 1)
        value = since.total_seconds() + float(date[2] or 0)
    if not isfinite(value) or abs(value) > 1e15:
        raise ValueError(cell)
    return value


def separator_of(line: str) -> str:
    """With semicolons or tabs between the cells, a comma is the decimal mark."""
    return next((mark for mark in ";\t" if mark in line), ",")


def read_head(lines: Iterator[str]) -> tuple[list[str], str]:
    """Returns the lines before the samples, and the first line of those."""
    head: list[str] = []
    for line in lines:
        cells = split(line, separator_of(line)) if len(line) < 40 * MAX_COLUMNS else []
        if cells and all(map(is_number, cells)):
            return head, line
        head.append(line)
        if len(head) > MAX_HEADER_LINES:
            break
    raise CaptureError("the CSV has no samples, allowed: rows of numbers below its header")


def sample_rate(head: list[str]) -> float:
    match = SAMPLE_RATE.search("".join(head))
    return float(match[1]) * PREFIXES.get(match[2], 1) if match else 0


def sigrok_tick(rate: float) -> float:
    """sigrok counts time in a unit that suits its rate, and rounds the step down."""
    unit = next(10**power for power in range(0, 30, 3) if 10**power >= rate)
    return 1e6 / rate / int(unit // rate)


def unit_of(cells: list[str], letter: str) -> str:
    """The prefix of a unit such as (ms), [mV] or microseconds, in any header of a column."""
    for cell in cells:
        cell = re.sub("^micro", "u", re.sub("^(?:(m)illi|(n)ano)", r"\1\2", cell))
        if match := re.search(rf"(?:^|[(\[ _])([numµμ]){letter}(?:econds?)?[)\]]?$", cell):
            return match[1]
    return ""


def clock(head: list[str], rows: list[Row], first: list[str]) -> Callable[[float], float]:
    """Turns the time column into microseconds."""
    rate = sample_rate(head)
    if rate:
        tick = 1e6 / rate if first[:1] == ["samples"] else sigrok_tick(rate)
        return lambda value: value * tick

    # Rigol numbers its samples, and gives their start and step in the header.
    for names, values in zip(rows, rows[1:]):
        if names[-2:] == ["Start", "Increment"] and all(map(is_number, values[-2:])):
            start, step = map(number, values[-2:])
            return lambda value: 1e6 * (start + value * step)

    tick = TIME_UNITS[unit_of(first, "s")]
    return lambda value: value * tick


def name_channels(head: list[str], headers: list[Row], timed: bool, count: int) -> list[Channel]:
    listed = SIGROK_NAMES.search("".join(head))
    names = (listed[1].strip().split(", ") if listed else
             [re.sub(r"\s*[(\[]m?V[)\]]$", "", cell) for cell in headers[0][timed:]] if headers else
             [])
    return [Channel(names[index] if index < len(names) else str(index)) for index in range(count)]


def parse(lines: Iterator[str]) -> Channels:
    head, line = read_head(lines)
    separator = separator_of(line)
    width = len(split(line, separator))
    rows = [row for text in head if text[:1] not in ";#" and len(text) < 40 * MAX_COLUMNS
            and (row := split(text, separator))]
    headers = [row for row in rows if len(row) >= width and TIME_NAME.match(row[0])][-2:]
    if headers and rows[-1] not in headers and len(rows[-1]) == width and all(
            map(is_number, rows[-1][1:])):
        raise CaptureError(f"line {len(head)}: its time is {rows[-1][0][:40]!r}, allowed: a number")

    # sigrok writes no time column unless asked to, and may name its channels by number.
    rate = sample_rate(head)
    listed = SIGROK_NAMES.search("".join(head))
    timed = bool(headers) or not rate
    if listed and not timed and split(line, separator) == listed[1].strip().split(", "):
        line = ""
    if width > MAX_COLUMNS or width <= timed or (listed and not rate):
        raise CaptureError("the CSV has no times or no channels, allowed: a time column or a "
                           f"sample rate, and up to {MAX_COLUMNS} channels")

    channels = name_channels(head, headers, timed, width - timed)
    scales = [0.001 if unit_of([row[index] for row in headers], "V") == "m" else 1
              for index in range(timed, width)]
    to_us = clock(head, rows, [row[0] for row in headers]) if timed else (
        lambda index: 1e6 * index / rate)
    read_samples(chain([line], lines), len(head), separator, timed, to_us, channels, scales)
    return Channels(channels)


def read_samples(lines: Iterator[str], skipped: int, separator: str, timed: bool,
                 to_us: Callable[[float], float], channels: list[Channel],
                 scales: list[float]) -> None:
    previous, count, latest = "", 0, None
    for place, line in enumerate(lines, skipped + 1):
        # Most rows of a logic analyser repeat the last.
        if line == previous and not timed and line.strip():
            count += 1
            continue
        cells = split(line[:40 * MAX_COLUMNS], separator)
        if not cells or line[0] in ";#" or line.startswith("META"):
            continue
        try:
            values = [number(cell) for cell in cells]
            time = to_us(values.pop(0) if timed else count)
            if len(values) != len(channels):
                raise ValueError(line)
        except ValueError:
            raise CaptureError(f"line {place}: is {line.strip()[:60]!r}, "
                               f"allowed: {len(channels) + timed} numbers") from None
        if latest is not None and time <= latest:
            raise CaptureError(f"line {place}: time does not go forward, allowed: one capture, "
                               "with enough digits in its times; or export a VCD")
        for channel, value, scale in zip(channels, values, scales):
            if channel.values and not timed:
                channel.add(to_us(count - 1), channel.values[-1])
            channel.add(time, value * scale)
        previous, count, latest = line, count + 1, time
