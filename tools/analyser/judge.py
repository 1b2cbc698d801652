# SPDX-License-Identifier: GPL-2.0
"""Measures the intervals between a panel's signals against their windows."""

from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from dataclasses import dataclass, field
from math import inf

from .datasheets import ANY, Inverter, Sheet, Window
from .signals import Signal, Span

POWER_TO_VIDEO = "switch-on to video"
VIDEO_TO_BACKLIGHT = "video to backlight"
BACKLIGHT_TO_VIDEO_OFF = "backlight off to video off"
VIDEO_TO_POWER_OFF = "video off to supply off"
OFF_TIME = "off time"
VIDEO_GAP = "video gap in a mode change"
OPTION_PINS = "switch-on to option pins"
STRIKE = "strike at full duty"
SUPPLY_RISE = "supply rise"
SUPPLY_FALL = "supply fall"

# A good board need not go through these.
OPTIONAL = (VIDEO_GAP, OPTION_PINS, STRIKE)

# The rows that every power cycle fills in; the supply's rise cannot be seen on a GPIO.
FIVE_WINDOWS = (POWER_TO_VIDEO, VIDEO_TO_BACKLIGHT, BACKLIGHT_TO_VIDEO_OFF, VIDEO_TO_POWER_OFF,
                OFF_TIME)


@dataclass
class Pins:
    supply: Signal
    video: Signal
    backlight: Signal
    extent: Span    # the times of the capture's first sample and its last
    options: dict[str, Signal] = field(default_factory=dict)
    open_drain: dict[str, Signal] = field(default_factory=dict)
    inverter_supply: Signal | None = None
    duty: Signal | None = None
    hertz: Signal | None = None
    ramps: tuple[list[Span], list[Span]] | None = None  # the supply's rises and falls, if seen
    absent: set[str] = field(default_factory=set)       # of video and backlight, not measured


@dataclass
class Row:
    name: str
    window: Window
    values: list[float]
    unit: str = "ms"
    spans: list[Span] = field(default_factory=list)
    judged: bool = True     # else nothing states a window for it

    def holds(self, value: float) -> bool:
        return self.window[0] <= value <= self.window[1]

    @property
    def verdict(self) -> str:
        if not self.values:
            return "not seen"
        if not all(map(self.holds, self.values)):
            return "MISSED"
        return "ok" if self.judged else "not judged"


def spans(starts: list[int], ends: list[int], unless: list[int] | None = None) -> list[Span]:
    """Pairs each start with the next end, unless a start or an `unless` comes first."""
    breaks = sorted(starts + (unless or []))
    found = []
    for start in starts:
        end, stop = bisect_left(ends, start), bisect_left(breaks, start + 1)
        if end < len(ends) and (stop == len(breaks) or ends[end] <= breaks[stop]):
            found.append((start, ends[end]))
    return found


def overdue(starts: list[int], ends: list[int], unless: list[int], last: int,
            most_ms: float) -> list[Span]:
    """The starts that had waited too long for an end by the next `unless`, or by `last`."""
    return [(start, end) for start, end in spans(starts, [*unless, last], ends)
            if end - start > 1000 * most_ms and end not in ends]


def interval(name: str, window: Window, found: list[Span], less_ms: float = 0) -> Row:
    return Row(name, window, [(end - start - 1000 * less_ms) / 1000 for start, end in found],
               spans=found)


def never(name: str, signal: Signal, needs: Signal) -> Row:
    """Counts the times that a signal is high while the one it needs is low."""
    wrong = Signal()
    wrong.set(0, bool(signal.initial) and not needs.initial)
    for time in sorted(signal.times + needs.times):
        wrong.set(time, bool(signal.at(time)) and not needs.at(time))
    return Row(name, (0, 0), [len(wrong.rises)], "times")


def to_video(starts: list[int], pins: Pins, window: Window) -> list[Span]:
    """Video that is already running counts as having come that much too early."""
    rises, falls = pins.video.rises, pins.supply.falls
    early = {start: [pins.extent[0], *rises][bisect_right(rises, start)] for start in starts
             if pins.video.at(start)}
    dark = [start for start in starts if start not in early]
    late = [] if "video" in pins.absent else overdue(dark, rises, falls, pins.extent[1], window[1])
    return sorted([*spans(dark, rises, falls), *early.items(), *late])


def to_power_off(pins: Pins, sheet: Sheet) -> list[Span]:
    """A panel with power and no video at the first sample may be coming up or going down."""
    supply, video, (first, last) = pins.supply, pins.video, pins.extent
    most = sheet.video_to_power_off[1]
    found = spans(video.falls, supply.falls, video.rises)
    found += overdue([time for time in video.falls if supply.at(time)],
                     sorted(supply.falls + video.rises), [], last, most)
    if supply.initial and not video.initial and "video" not in pins.absent:
        end = min([last, *video.rises, *supply.falls])
        if end not in supply.falls:
            most = max(most, sheet.from_switch_on(sheet.power_to_video)[1])
        found += overdue([first], [], [], end, most)
    return sorted(found)


def supply_rows(pins: Pins, sheet: Sheet) -> dict[str, Row]:
    """With the supply's own ramps in view, its windows count from their ends."""
    if not pins.ramps:
        return {}
    rises, falls = pins.ramps
    return {
        POWER_TO_VIDEO: interval("supply up to video", sheet.power_to_video,
                                 to_video([end for _, end in rises], pins, sheet.power_to_video)),
        OFF_TIME: interval(OFF_TIME, sheet.power_off_time,
                           spans([end for _, end in falls], pins.supply.rises)),
        SUPPLY_RISE: interval(SUPPLY_RISE, sheet.power_rise if sheet.power_rise[1] else ANY, rises),
        SUPPLY_FALL: interval(SUPPLY_FALL, ANY, falls),
    }


def panel_rows(pins: Pins, sheet: Sheet) -> list[Row]:
    supply, video, light = pins.supply, pins.video, pins.backlight
    from_switch_on = sheet.from_switch_on(sheet.power_to_video)
    rows = [
        interval(POWER_TO_VIDEO, from_switch_on, to_video(supply.rises, pins, from_switch_on)),
        interval(VIDEO_TO_BACKLIGHT, sheet.video_to_backlight,
                 spans(video.rises, light.rises, video.falls)),
        interval(BACKLIGHT_TO_VIDEO_OFF, sheet.backlight_to_video_off,
                 spans(light.falls, video.falls, light.rises)),
        interval(VIDEO_TO_POWER_OFF, sheet.video_to_power_off, to_power_off(pins, sheet)),
        interval(OFF_TIME, sheet.power_off_time, spans(supply.falls, supply.rises),
                 less_ms=sheet.power_fall),
        interval(VIDEO_GAP, (0, sheet.video_to_power_off[1]),
                 spans([time for time in video.falls if supply.at(time)], video.rises,
                       supply.falls)),
    ]
    if sheet.power_to_backlight != ANY:
        late = [] if "backlight" in pins.absent else overdue(
            supply.rises, light.rises, supply.falls, pins.extent[1], sheet.power_to_backlight[1])
        rows.append(interval("switch-on to backlight", sheet.power_to_backlight,
                             spans(supply.rises, light.rises, supply.falls) + late))
    option_rises = sorted(time for pin in pins.options.values() for time in pin.rises)
    if option_rises:
        rows.append(interval(OPTION_PINS, sheet.from_switch_on((sheet.power_to_options, inf)),
                             spans(supply.rises, option_rises, supply.falls)))
    if "video" not in pins.absent:
        rows.append(never("video without supply", video, supply))
    if not pins.absent:
        rows.append(never("backlight without video", light, video))
    return rows + [never(f"{name} without supply", pin, supply)
                   for name, pin in pins.options.items()]


def inverter_rows(lamp: Signal, supply: Signal, duty: Signal, hertz: Signal,
                  rules: Inverter) -> list[Row]:
    lit = [time for time in sorted(lamp.times + duty.times + hertz.times) if lamp.at(time)]
    dimmed = [time for time in lit if duty.at(time) < 100]
    timed = [
        interval("inverter supply to lamp", (rules.warm_up, inf),
                 spans(supply.rises, lamp.rises, supply.falls)),
        interval(STRIKE, (rules.strike, inf), spans(lamp.rises, dimmed, lamp.falls)),
        interval("lamp off to PWM off", (rules.pwm_tail, inf),
                 spans(lamp.falls, duty.falls, lamp.rises)),
        interval("lamp off to supply off or on", (rules.cool, inf),
                 spans(lamp.falls, sorted(supply.falls + lamp.rises))),
    ]
    return [row for row in timed if row.window != ANY] + [
        Row("duty while lit", rules.duty, [duty.at(time) for time in lit], "%"),
        Row("PWM frequency", rules.hertz, [hertz.at(time) for time in lit if hertz.at(time)],
            "Hz"),
        never("lamp without PWM", lamp, duty),
        never("PWM without inverter supply", duty, supply),
    ]


def judge(pins: Pins, sheet: Sheet) -> list[Row]:
    rows = list(({row.name: row for row in panel_rows(pins, sheet)}
                 | supply_rows(pins, sheet)).values())
    if sheet.inverter and pins.inverter_supply and pins.duty and pins.hertz:
        rows += inverter_rows(pins.backlight, pins.inverter_supply, pins.duty, pins.hertz,
                              sheet.inverter)

    # That one signal never comes without another proves little by itself.
    stated = any(row.window != ANY for row in rows if row.unit == "ms")
    for row in rows:
        row.judged = (stated and row.name != SUPPLY_FALL and (sheet.whole or row.window != ANY))
    return rows


def unseen(rows: list[Row]) -> list[str]:
    return [row.name for row in rows if row.judged and not row.values and row.name not in OPTIONAL]


def missed(rows: list[Row]) -> list[str]:
    return [row.name for row in rows if row.verdict == "MISSED"]


def describe_window(row: Row) -> str:
    low, high = row.window
    if not row.judged and row.window == ANY:
        return "none"
    if high == 0:
        return "never"
    if high == inf:
        return f"at least {low:g} {row.unit}"
    return f"{low:g} to {high:g} {row.unit}"


def describe_values(row: Row) -> str:
    if not row.values:
        return "-"
    digits = 2 if row.unit == "ms" else 0
    ends = dict.fromkeys(f"{pick(row.values):.{digits}f}" for pick in (min, max))
    return f"{' to '.join(ends)} {row.unit}"


def table(rows: list[Row]) -> str:
    lines = [("interval", "datasheet window", "measured", "verdict")]
    lines += [(row.name, describe_window(row), describe_values(row), row.verdict) for row in rows]
    return align(lines)


def align(lines: Sequence[Sequence[str]]) -> str:
    widths = [max(map(len, column)) for column in zip(*lines)]
    return "\n".join("  ".join(map(str.ljust, line, widths)).rstrip() for line in lines)
