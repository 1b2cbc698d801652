# SPDX-License-Identifier: GPL-2.0
"""Draws signals and their intervals as an SVG timing diagram."""

from bisect import bisect_left, bisect_right
from dataclasses import replace
from html import escape
from math import inf, log10

from .judge import Pins
from .rows import Row, describe_window
from .signals import Signal

LEFT, PLOT, RIGHT, TOP = 200, 640, 150, 62
LANE, SWING, MARK = 36, 20, 24
INK, WAVE, GOOD, BAD, GRID = "#1f2328", "#0a58ca", "#1a7f37", "#cf222e", "#dfe3e8"
UNSURE = "#9a6700"

# The most edges that one diagram shows. More would not be legible.
MAX_DRAWN = 100


def text(x: float, y: float, words: str, anchor: str = "start", colour: str = INK,
         size: int = 12) -> str:
    printable = "".join(char if char.isprintable() else "?" for char in words)
    return (f'<text x="{x:.1f}" y="{y}" text-anchor="{anchor}" fill="{colour}" '
            f'font-size="{size}">{escape(printable, quote=False)}</text>')


def path(steps: str, colour: str, width: float = 1.5) -> str:
    return f'<path d="{steps}" fill="none" stroke="{colour}" stroke-width="{width}"/>'


def place(times: list[int]) -> dict[int, float]:
    """Returns the x position of each time.

    Gaps are scaled logarithmically, so that 1 ms stays visible beside 2 s.
    """
    offsets = [0.0]
    for earlier, later in zip(times, times[1:]):
        offsets.append(offsets[-1] + log10(1 + (later - earlier) / 1000))
    scale = (PLOT - 40) / (offsets[-1] or 1)
    return {time: LEFT + 20 + offset * scale for time, offset in zip(times, offsets)}


def lane(name: str, signal: Signal, full: float, base: int, x: dict[int, float]) -> list[str]:
    """Draws one signal. `full` is its value at full height, and `base` is the y of its 0."""
    steps = f"M{LEFT} {base - SWING * signal.initial / full:.1f}"
    parts = [text(LEFT - 10, base - 5, name, "end")]
    for time, value in zip(signal.times, signal.values):
        height = round(base - SWING * value / full, 1)
        steps += f"H{x[time]:.1f}V{height}"
        if full > 1 and value:
            parts.append(text(x[time] + 2, height - 3, f"{value:.0f}", colour=WAVE, size=9))
    return parts + [path(f"{steps}H{LEFT + PLOT}", WAVE)]


def interval_marks(row: Row, y: int, x: dict[int, float]) -> list[str]:
    parts = [text(LEFT - 10, y + 2, row.name, "end"),
             text(LEFT + PLOT + 10, y + 2, describe_window(row))]
    for (start, end), value, ends in zip(row.spans, row.values, row.ranges):
        colour = GOOD if row.holds(*ends) else BAD if row.misses(*ends) else UNSURE
        parts.append(path(f"M{x[start]:.1f} {y - 3}v6m0 -3H{x[end]:.1f}m0 -3v6", colour))
        parts.append(text((x[start] + x[end]) / 2, y - 6, f"{value:.1f}", "middle", colour, 10))
    return parts


def shown_times(signals: list[Signal], rows: list[Row]) -> tuple[float, float]:
    """Returns the times to draw: all of a short capture, or a part around the first miss."""
    times = sorted(time for signal in signals for time in signal.times)
    if len(times) <= MAX_DRAWN:
        return -inf, inf
    first_miss = min((min(span) for row in rows for span, ends in zip(row.spans, row.ranges)
                      if row.misses(*ends)), default=times[0])
    start = min(max(bisect_left(times, first_miss) - MAX_DRAWN // 2, 0), len(times) - MAX_DRAWN)
    return times[start], times[start + MAX_DRAWN - 1]


def crop_signal(signal: Signal, start: float, end: float) -> Signal:
    first, last = bisect_left(signal.times, start), bisect_right(signal.times, end)
    return Signal(signal.values[first - 1] if first else signal.initial,
                  signal.times[first:last], signal.values[first:last])


def crop_row(row: Row, start: float, end: float) -> Row:
    kept = [index for index, span in enumerate(row.spans) if start <= min(span) <= max(span) <= end]
    return replace(row, spans=[row.spans[index] for index in kept],
                   values=[row.values[index] for index in kept],
                   ranges=[row.ranges[index] for index in kept])


def draw(title: str, pins: Pins, rows: list[Row]) -> str:
    lanes = [("supply", pins.supply, 1), ("video", pins.video, 1)]
    lanes += [(name, pin, 1) for name, pin in pins.options.items()]
    lanes += [(f"{name} (open drain)", pin, 1) for name, pin in pins.open_drain.items()]
    if pins.inverter_supply and pins.duty:
        lanes += [("inverter supply", pins.inverter_supply, 1), ("duty, %", pins.duty, 100),
                  ("backlight (lamp enable)", pins.backlight, 1)]
    else:
        lanes.append(("backlight", pins.backlight, 1))

    start, end = shown_times([signal for _, signal, _ in lanes], rows)
    lanes = [(name, crop_signal(signal, start, end), full) for name, signal, full in lanes
             if name not in pins.absent]
    rows = [cropped for row in rows if (cropped := crop_row(row, start, end)).spans]
    part = "" if end == inf else f" This is only the part from {start / 1e6:g} to {end / 1e6:g} s."
    edges = {time for row in rows for span in row.spans for time in span}
    x = place(sorted(edges | {time for _, signal, _ in lanes for time in signal.times}))
    middle = TOP + LANE * len(lanes)
    width, height = LEFT + PLOT + RIGHT, middle + MARK * (len(rows) + 1)

    parts = [f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" '
             f'viewBox="0 0 {width} {height}" font-family="sans-serif">',
             '<rect width="100%" height="100%" fill="white"/>',
             text(12, 22, title, size=15),
             text(12, 40, f"Times in ms. Long gaps are drawn shortened.{part}", size=11),
             text(LEFT + PLOT + 10, middle, "datasheet window", size=11),
             path("".join(f"M{x[time]:.1f} {TOP - 8}V{height - 12}" for time in sorted(edges)),
                  GRID, 1)]
    for index, (name, signal, full) in enumerate(lanes):
        parts += lane(name, signal, full, TOP + SWING + LANE * index, x)
    for index, row in enumerate(rows):
        parts += interval_marks(row, middle + MARK * (index + 1), x)
    return "\n".join(parts) + "\n</svg>\n"
