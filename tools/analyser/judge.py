# SPDX-License-Identifier: GPL-2.0
"""Measures the intervals between a panel's signals against their windows."""

from bisect import bisect_right
from dataclasses import dataclass, field
from functools import cached_property
from itertools import accumulate
from math import inf

from .datasheets import ANY, Inverter, Sheet, Window
from .excursions import CHUNK
from .rows import Row
from .signals import Signal, Span, spans
from .supply import Supply

POWER_TO_VIDEO = "switch-on to video"
VIDEO_TO_BACKLIGHT = "video to backlight"
BACKLIGHT_TO_VIDEO_OFF = "backlight off to video off"
VIDEO_TO_POWER_OFF = "video off to supply off"
OFF_TIME = "off time"
VIDEO_GAP = "video gap in a mode change"
OPTION_PINS = "switch-on to option pins"
UP_TO_OPTION_PINS = "supply up to option pins"
OPTIONS_TO_VIDEO = "option pins to video"
STRIKE = "strike at full duty"
SUPPLY_RISE = "supply rise"
SUPPLY_FALL = "supply fall"
SUPPLY_VOLTAGE = "supply voltage"
OUT_OF_RANGE = "supply out of its range"
LIGHT_WITHOUT_VIDEO = "backlight without video"

# The rows that can be judged even if the capture does not show the supply.
NEED_NO_SUPPLY = (VIDEO_TO_BACKLIGHT, BACKLIGHT_TO_VIDEO_OFF, LIGHT_WITHOUT_VIDEO)

# The rows that a correct board may never produce. A capture is complete without them.
OPTIONAL = (VIDEO_GAP, OPTION_PINS, UP_TO_OPTION_PINS, OPTIONS_TO_VIDEO, STRIKE)

# The rows that every power cycle produces. The supply's rise is not among them, because a GPIO
# cannot show it.
FIVE_WINDOWS = (POWER_TO_VIDEO, VIDEO_TO_BACKLIGHT, BACKLIGHT_TO_VIDEO_OFF, VIDEO_TO_POWER_OFF,
                OFF_TIME)


@dataclass
class Pins:
    """The signals of one panel in a capture. Times are in microseconds."""

    supply: Signal
    video: Signal
    backlight: Signal
    extent: Span    # the times of the capture's first sample and its last
    options: dict[str, Signal] = field(default_factory=dict)
    open_drain: dict[str, Signal] = field(default_factory=dict)
    inverter_supply: Signal | None = None
    duty: Signal | None = None
    hertz: Signal | None = None
    voltage: Supply | None = None
    # Which of "supply", "video" and "backlight" were not measured
    absent: set[str] = field(default_factory=set)
    # True if the driver found the panel already powered, and cannot tell whether it had video
    adopted: bool = False
    blur: float = 0         # the uncertainty of an edge's time that is due to sampling alone
    # The stretches of time in which some signal's level is unknown
    unknown: list[tuple[float, float]] = field(default_factory=list)

    @property
    def signals(self) -> list[Signal]:
        ramps = [self.voltage.up, self.voltage.cold] if self.voltage else []
        return [self.supply, self.video, self.backlight, *self.options.values(), *ramps]

    @cached_property
    def uncertainty(self) -> dict[int, Span]:
        """Maps each edge's time to how much earlier and later the edge may really have come.

        If two signals have an edge at the same time, the larger uncertainty is used.
        """
        found: dict[int, Span] = {}
        for signal in self.signals:
            for time, (early, late) in signal.uncertainty.items():
                old = found.get(time, (0, 0))
                found[time] = max(early, old[0]), max(late, old[1])
        return found

    @cached_property
    def unknown_bounds(self) -> tuple[list[float], list[float]]:
        """Returns two lists with which is_unknown() can bisect the unknown stretches.

        The first has their starts, in order. Entry i of the second is the latest end among the
        first i stretches.
        """
        stretches = sorted(self.unknown)
        return ([start for start, _ in stretches],
                list(accumulate((end for _, end in stretches), max, initial=-inf)))

    def is_unknown(self, span: Span) -> bool:
        """Returns true if the span touches a stretch in which some level is unknown.

        Edges are rounded to whole microseconds, so a distance of 1 us counts as touching.
        """
        starts, ends = self.unknown_bounds
        return ends[bisect_right(starts, max(span) + 1)] >= min(span) - 1

    def length(self, span: Span, less_ms: float = 0) -> Window:
        """Returns the shortest and longest that a span may really be, in ms, minus `less_ms`."""
        if self.is_unknown(span):
            return -inf, inf
        start, end = (self.uncertainty.get(time, (0, 0)) for time in span)
        seen = span[1] - span[0] - 1000 * less_ms
        return (seen - start[1] - end[0]) / 1000, (seen + start[0] + end[1]) / 1000


def overdue_spans(pins: Pins, starts: list[int], ends: list[int], unless: list[int], last: int,
                  most_ms: float) -> list[Span]:
    """Returns the spans in which an expected edge never came, and may be overdue.

    Each span runs from one of `starts` to the next time in `unless`, or to `last`. It is returned
    if it has none of `ends` in it, and may have lasted longer than `most_ms`.
    """
    return [span for span in spans(starts, [*unless, last], ends)
            if pins.length(span)[1] > most_ms and span[1] not in ends]


def interval(pins: Pins, name: str, window: Window, found: list[Span], less_ms: float = 0) -> Row:
    return Row(name, window, [(end - start - 1000 * less_ms) / 1000 for start, end in found],
               spans=found, ranges=[pins.length(span, less_ms) for span in found])


def count(name: str, sure: int, doubtful: int) -> Row:
    """Returns the row for something that must never happen, from how often it was seen."""
    return Row(name, (0, 0), [sure or doubtful], "times", ranges=[(sure, sure + doubtful)])


def overlaps(pins: Pins, signal: Signal, needs: Signal) -> list[Span]:
    """Returns the spans in which `signal` is high while `needs` is low."""
    wrong, (first, last) = Signal(), pins.extent
    wrong.set(first, bool(signal.initial) and not needs.initial)
    for time in sorted(signal.times + needs.times):
        wrong.set(time, bool(signal.at(time)) and not needs.at(time))
    return list(zip(wrong.rises, [*wrong.falls, last]))


def never_without(pins: Pins, name: str, signal: Signal, needs: Signal) -> Row:
    """Returns a row that counts how often `signal` is high while `needs` is low.

    Two edges that lie between the same two samples count as being in the right order.
    """
    seen = overlaps(pins, signal, needs)
    sure = sum(pins.length(span)[0] >= 0 for span in seen)
    possible = sum(end - start > 2 * pins.blur + 1 for start, end in
                   overlaps(pins, signal.widened(True), needs.widened(False)))
    return count(name, sure, max(len(seen), possible) - sure)


def spans_to_video(starts: list[int], pins: Pins, window: Window) -> list[Span]:
    """Returns the span from each of `starts` to the start of the video.

    If the video is already running, the span ends when it began, and so has a negative length. If
    the video never comes, the wait is included once it may exceed the window's maximum.
    """
    rises, falls = pins.video.rises, pins.supply.falls
    early = {start: [pins.extent[0], *rises][bisect_right(rises, start)] for start in starts
             if pins.video.at(start)}
    dark = [start for start in starts if start not in early]
    late = [] if "video" in pins.absent else overdue_spans(
        pins, dark, rises, falls, pins.extent[1], window[1])
    return sorted([*spans(dark, rises, falls), *early.items(), *late])


def spans_to_power_off(pins: Pins, sheet: Sheet) -> list[Span]:
    """Returns the spans from video off to supply off, including waits that are overdue.

    A panel that has power but no video at the first sample may be starting up or shutting down.
    Unless the supply goes off next, that first wait is allowed the longer of the two maximums.
    """
    supply, video, (first, last) = pins.supply, pins.video, pins.extent
    most = sheet.video_to_power_off[1]
    found = spans(video.falls, supply.falls, video.rises)
    found += overdue_spans(pins, [time for time in video.falls if supply.at(time)],
                           sorted(supply.falls + video.rises), [], last, most)
    if supply.initial and not video.initial and "video" not in pins.absent and not pins.adopted:
        end = min([last, *video.rises, *supply.falls])
        if end not in supply.falls:
            most = max(most, sheet.from_switch_on(sheet.power_to_video)[1])
        found += overdue_spans(pins, [first], [], [], end, most)
    return sorted(found)


def supply_rows(pins: Pins, sheet: Sheet) -> dict[str, Row]:
    """Returns the rows for a capture of the supply's voltage, by the name of the row they set.

    Such a capture shows where each ramp ends. The time to video and the off time then count from
    there, and replace the rows that count from the switch.
    """
    if not (voltage := pins.voltage):
        return {}
    up, cold, volts = voltage.up.rises, voltage.cold.rises, voltage.volts
    rows = {
        POWER_TO_VIDEO: interval(pins, "supply up to video", sheet.power_to_video,
                                 spans_to_video(up, pins, sheet.power_to_video)),
        OFF_TIME: interval(pins, OFF_TIME, sheet.power_off_time, spans(cold, pins.supply.rises)),
        SUPPLY_RISE: interval(pins, SUPPLY_RISE, sheet.power_rise if sheet.power_rise[1] else ANY,
                              spans(pins.supply.rises, up)),
        SUPPLY_FALL: interval(pins, SUPPLY_FALL, ANY, spans(pins.supply.falls, cold)),
    }
    error, (low, high) = voltage.noise.of_mean(CHUNK), voltage.noise.offset
    sure = sum(bool(excursion.surely) for excursion in voltage.outside) * voltage.surely_outside
    return rows | {row.name: row for row in (
        Row(SUPPLY_VOLTAGE, sheet.supply_volts, [volts], "V",
            ranges=[(volts - high - error, volts - low + error)]),
        count(OUT_OF_RANGE, sure, len(voltage.outside) + len(voltage.odd_ramps) - sure))}


def option_rows(pins: Pins, sheet: Sheet) -> list[Row]:
    """Returns the rows that time the rises of the option pins, or none if no pin rises."""
    supply, video = pins.supply, pins.video
    rises = sorted(time for pin in pins.options.values() for time in pin.rises)
    if not rises:
        return []

    window, found = (sheet.power_to_options, inf), spans(supply.rises, rises, supply.falls)
    if pins.voltage:
        up = dict(spans(supply.rises, pins.voltage.up.rises))
        rows = [interval(pins, UP_TO_OPTION_PINS, window,
                         [(up[start], end) for start, end in found if start in up])]
    else:
        rows = [interval(pins, OPTION_PINS, sheet.from_switch_on(window), found)]

    if sheet.options_to_video is not None and "video" not in pins.absent:
        window = (sheet.options_to_video, inf)
        powered = [time for time in rises if supply.at(time)]
        late = [(time, [pins.extent[0], *video.rises][bisect_right(video.rises, time)])
                for time in powered if video.at(time)]
        early = spans([time for time in powered if not video.at(time)], video.rises, supply.falls)
        rows.append(interval(pins, OPTIONS_TO_VIDEO, window, sorted(early + late)))
    return rows


def panel_rows(pins: Pins, sheet: Sheet) -> list[Row]:
    supply, video, light = pins.supply, pins.video, pins.backlight
    from_switch_on = sheet.from_switch_on(sheet.power_to_video)
    rows = [
        interval(pins, POWER_TO_VIDEO, from_switch_on,
                 spans_to_video(supply.rises, pins, from_switch_on)),
        interval(pins, VIDEO_TO_BACKLIGHT, sheet.video_to_backlight,
                 spans(video.rises, light.rises, video.falls)),
        interval(pins, BACKLIGHT_TO_VIDEO_OFF, sheet.backlight_to_video_off,
                 spans(light.falls, video.falls, light.rises)),
        interval(pins, VIDEO_TO_POWER_OFF, sheet.video_to_power_off,
                 spans_to_power_off(pins, sheet)),
        interval(pins, OFF_TIME, sheet.power_off_time, spans(supply.falls, supply.rises),
                 less_ms=sheet.power_fall),
        interval(pins, VIDEO_GAP, (0, sheet.video_to_power_off[1]),
                 spans([time for time in video.falls if supply.at(time)], video.rises,
                       supply.falls)),
    ]
    if sheet.power_to_backlight != ANY:
        late = [] if "backlight" in pins.absent else overdue_spans(
            pins, supply.rises, light.rises, supply.falls, pins.extent[1],
            sheet.power_to_backlight[1])
        rows.append(interval(pins, "switch-on to backlight", sheet.power_to_backlight,
                             spans(supply.rises, light.rises, supply.falls) + late))
    rows += option_rows(pins, sheet)
    if "video" not in pins.absent:
        rows.append(never_without(pins, "video without supply", video, supply))
    if not pins.absent & {"video", "backlight"}:
        rows.append(never_without(pins, LIGHT_WITHOUT_VIDEO, light, video))
    rows += [never_without(pins, f"{name} without supply", pin, supply)
             for name, pin in pins.options.items()]
    return [Row(row.name, row.window, [], row.unit)
            if "supply" in pins.absent and row.name not in NEED_NO_SUPPLY else row for row in rows]


def inverter_rows(pins: Pins, supply: Signal, duty: Signal, hertz: Signal,
                  rules: Inverter) -> list[Row]:
    lamp = pins.backlight
    lit = [time for time in sorted(lamp.times + duty.times + hertz.times) if lamp.at(time)]
    dimmed = [time for time in lit if duty.at(time) < 100]
    timed = [
        interval(pins, "inverter supply to lamp", (rules.warm_up, inf),
                 spans(supply.rises, lamp.rises, supply.falls)),
        interval(pins, STRIKE, (rules.strike, inf), spans(lamp.rises, dimmed, lamp.falls)),
        interval(pins, "lamp off to PWM off", (rules.pwm_tail, inf),
                 spans(lamp.falls, duty.falls, lamp.rises)),
        interval(pins, "lamp off to supply off or on", (rules.cool, inf),
                 spans(lamp.falls, sorted(supply.falls + lamp.rises))),
    ]
    return [row for row in timed if row.window != ANY] + [
        Row("duty while lit", rules.duty, [duty.at(time) for time in lit], "%"),
        Row("PWM frequency", rules.hertz, [hertz.at(time) for time in lit if hertz.at(time)],
            "Hz"),
        never_without(pins, "lamp without PWM", lamp, duty),
        never_without(pins, "PWM without inverter supply", duty, supply),
    ]


def judge(pins: Pins, sheet: Sheet) -> list[Row]:
    """Returns all the rows of the report."""
    rows = list(({row.name: row for row in panel_rows(pins, sheet)}
                 | supply_rows(pins, sheet)).values())
    if sheet.inverter and pins.inverter_supply and pins.duty and pins.hertz:
        rows += inverter_rows(pins, pins.inverter_supply, pins.duty, pins.hertz, sheet.inverter)

    # Judge nothing unless some timing window is stated. The "never without" rows alone prove too
    # little for a pass.
    stated = any(row.window != ANY for row in rows if row.unit == "ms")
    for row in rows:
        row.judged = (stated and row.name != SUPPLY_FALL and (sheet.whole or row.window != ANY))
    return rows


def unseen(rows: list[Row]) -> list[str]:
    """Returns the names of the required rows for which the capture has no measurement."""
    return [row.name for row in rows if row.judged and not row.values and row.name not in OPTIONAL]
