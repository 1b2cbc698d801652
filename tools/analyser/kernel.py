# SPDX-License-Identifier: GPL-2.0
"""Reads kernel trace events from ftrace, trace-cmd, a console, dmesg or the journal."""

import json
import re
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass, field

from .signals import CaptureError, Signal, Span

# Matches the name of an event that is read here. perf script puts the subsystem before the name.
MENTION = re.compile(r"\b(?:(?:gpio|pwm|tvpanel):)?(gpio_value|gpio_direction|pwm_apply|"
                     r"tvpanel_step):\s*")
# LOST and ENTRIES match the messages and the header line which show that events were lost.
LOST = re.compile(r"\[LOST (\d+ )?EVENTS\]|\[(\d+ )?EVENTS DROPPED\]|CPU \d+ buffer started|"
                  r"messages dropped|Missed \d+ kernel messages|buffer overrun|"
                  r"^(commit )?overrun: [1-9]|^dropped events: [1-9]")
ENTRIES = re.compile(r"entries-in-buffer/entries-written: (\d+)/(?!\1\b)\d")

# The text after each event's name, both as the kernel prints it and as trace-cmd report -R does.
NUMBER = r"(-?\d{1,9})"
BODIES = {
    "gpio_value": re.compile(rf"(?:gpio=)?{NUMBER}\s+(set|get|get=[01])\s+(?:value=)?{NUMBER}\b"),
    "gpio_direction": re.compile(rf"(?:gpio=)?{NUMBER}\s+(in|out|in=[01])\s+(?:\(|err=){NUMBER}"),
    "pwm_apply": re.compile(r"(\S+):\s+period=(\d{1,20})\s+duty_cycle=(\d{1,20})\s+polarity=\d\s+"
                            rf"enabled=(\d)(?:\s+err={NUMBER})?"),
    "tvpanel_step": re.compile(r"(?:panel=)?(\S+?):?\s+(?:step=)?(\S+)"),
}
RAW_PWM = re.compile(r"chipid=(\d+) hwpwm=(\d+)")

# The formats of the timestamp before an event. The kernel's own timestamps are tried first.
SECONDS = r"(?<![\d.])(\d{1,10})\.(\d{6})\d{0,3}"
STAMPS = [re.compile(pattern) for pattern in (
    rf"{SECONDS}:\s+(?:\(\+\d+\)\s+)?$",     # ftrace, trace-cmd and perf
    rf".*\[\s*{SECONDS}[\]\s<]",              # a console, dmesg and journalctl -o short-monotonic
    rf"{SECONDS}\]\s+$",
    r"(?<!\d)()(\d{1,16})us[ !#*@$+]?:\s+$",   # ftrace's latency format
    rf"^{SECONDS} ")]                          # journalctl -o short-unix
KMSG = re.compile(r"\d{1,4},(\d{1,20}),(\d{1,20}),[^;]*;")
WALL_CLOCK = re.compile(r"(\d\d):(\d\d):(\d\d)[.,](\d{6})")
STAMP_CHARS = 160
DAY = 86_400_000_000


@dataclass
class Capture:
    """The events of each GPIO, PWM and panel. Each list is in order of time, in microseconds."""

    levels: dict[int, list[tuple[int, bool]]] = field(default_factory=dict)
    # The times at which each GPIO was made an input
    releases: dict[int, list[int]] = field(default_factory=dict)
    pwms: dict[str, list[tuple[int, float, float]]] = field(default_factory=dict)
    steps: dict[str, list[tuple[int, str]]] = field(default_factory=dict)
    extent: Span = (0, 0)
    # Why a tvpanel_step line could not be read. It is an error only if the steps are needed.
    unread_step: str = ""
    notes: set[str] = field(default_factory=set)

    def gpio(self, number: int, inverted: bool = False, initial: bool = False,
             open_drain: bool = False) -> Signal:
        """Returns a GPIO's signal. An open-drain line counts as high once it is made an input."""
        events = self.levels.get(number, [])
        if open_drain:
            events = sorted(events + [(time, True) for time in self.releases.get(number, [])],
                            key=lambda event: event[0])
        signal = Signal(initial)
        for time, level in events:
            signal.set(time, level != inverted)
        return signal

    def pwm(self, name: str, initial: float = 0) -> tuple[Signal, Signal]:
        """Returns a PWM's duty in percent and its frequency in Hz. Both are 0 while it is off."""
        duty, frequency = Signal(initial), Signal()
        for time, percent, hertz in self.pwms.get(name, []):
            duty.set(time, percent)
            frequency.set(time, hertz)
        return duty, frequency

    def driver_signal(self, device: str, what: str, initial: bool) -> Signal:
        """Returns a signal built from the driver's tvpanel_step events.

        `what` is "power", "video" or "backlight". The signal starts high if the driver reports that
        it took over a panel on which the signal was already on.
        """
        adopted = "take-over" if what == "power" else "splash"
        signal = Signal(initial)
        for time, step in self.steps[device]:
            if step == adopted and not signal.times:
                signal.initial = True
            elif step in (f"{what}-on", f"{what}-off"):
                signal.set(time, step.endswith("-on"))
        return signal

    def add(self, time: int, name: str, body: re.Match[str]) -> None:
        if name == "pwm_apply":
            period, duty = int(body[2]), int(body[3])
            if int(body[5] or 0) == 0:
                running = body[4] == "1" and period > 0
                self.pwms.setdefault(body[1], []).append(
                    (time, round(100 * duty / period, 2), round(1e9 / period, 2))
                    if running else (time, 0, 0))
        elif name == "gpio_value":
            if int(body[3]) >= 0:
                self.levels.setdefault(int(body[1]), []).append((time, int(body[3]) > 0))
        elif name == "tvpanel_step":
            self.steps.setdefault(body[1], []).append((time, body[2]))
        elif body[2] in ("in", "in=1") and int(body[3]) == 0:
            self.releases.setdefault(int(body[1]), []).append(time)


def from_json(line: str) -> str:
    """Converts a line of journalctl -o json to console format. Other lines stay unchanged."""
    with suppress(ValueError, TypeError, KeyError, RecursionError):
        entry = json.loads(line)
        time = int(entry.get("_SOURCE_MONOTONIC_TIMESTAMP") or entry["__MONOTONIC_TIMESTAMP"])
        return f"[{time // 10**6}.{time % 10**6:06}] {entry['MESSAGE']}"
    return line


def stamp(before: str, latest: int, capture: Capture) -> int | None:
    """Returns an event's time in microseconds, or None if its line has no timestamp.

    `before` is the text that precedes the event on its line. `latest` is the time of the previous
    event, from which a time of day gets its date.
    """
    if match := KMSG.match(before):
        return int(match[2])
    for pattern in STAMPS:
        if match := pattern.search(before):
            return int(match[1] + match[2])

    match = WALL_CLOCK.search(before)
    if not match or "kernel: " not in before:
        return None
    capture.notes.add("These times are when the journal took each line, not the kernel's own: "
                      "prefer journalctl -k -o short-monotonic.")
    hours, minutes, seconds, micro = map(int, match.groups())
    time = (3600 * hours + 60 * minutes + seconds) * 10**6 + micro
    return time + DAY * round((latest - time) / DAY) if latest >= 0 else time


def explain_unread(number: int, line: str, others_were_read: bool) -> str:
    """Returns the error message for an event that could not be parsed.

    If other events of its kind were read, the line is damaged. Otherwise its format is unknown.
    """
    cause = "is cut or garbled" if others_were_read else "is in a format that is not read here"
    return (f"line {number}: {line.strip()[-60:]!r} {cause}; an event must be whole, as the "
            "kernel prints it, with its time to the microsecond")


def parse(lines: Iterable[str]) -> Capture:
    capture = Capture()
    latest = record = -1
    read: set[str] = set()
    unread: dict[str, tuple[int, str]] = {}     # the first unreadable line of each event type
    for number, line in enumerate(lines, 1):
        line = from_json(line) if line.startswith("{") else line
        kmsg = KMSG.match(line)
        if LOST.search(line) or ENTRIES.search(line) or (kmsg and 0 <= record < int(kmsg[1]) - 1):
            raise CaptureError(f"line {number}: the kernel lost events; raise buffer_size_kb, "
                               "or log_buf_len for a log")
        record = int(kmsg[1]) if kmsg else record

        event = MENTION.search(line)
        if not event:
            continue
        time = stamp(line[:event.start()][-STAMP_CHARS:], latest, capture)
        body = BODIES[event[1]].match(RAW_PWM.sub(r"pwmchip\1.\2:", line[event.end():][:200]))
        if time is None or not body:
            unread.setdefault(event[1], (number, line))
            continue
        if time < latest:
            raise CaptureError(f"line {number}: time runs backwards; "
                               "give one boot, traced with trace_clock set to mono")
        capture.extent = (capture.extent[0] if latest >= 0 else time, time)
        latest = time
        capture.add(time, event[1], body)
        read.add(event[1])

    for kind, (number, line) in unread.items():
        why = explain_unread(number, line, kind in read)
        if kind != "tvpanel_step":
            raise CaptureError(why)
        capture.unread_step = why
    if latest < 0 and not unread:
        raise CaptureError("there are no gpio_value events, no tvpanel_step events and no rows of "
                           "numbers; give a kernel trace with events/gpio or events/tvpanel "
                           "enabled, a VCD, or a CSV")
    return capture
