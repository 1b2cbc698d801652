# SPDX-License-Identifier: GPL-2.0
"""Reads an ftrace capture into signals. Times are in microseconds."""

import codecs
import re
from bisect import bisect_right
from dataclasses import dataclass, field
from typing import BinaryIO

MAX_BYTES = 64 << 20

ESCAPE = re.compile(r"\x1b\[[0-9;?]*[A-Za-z]")
# "12.345678: name:" in a trace, "[   12.345678] name:" on a console with tp_printk
EVENT = re.compile(r"(?<![\d.])(\d{1,10})\.(\d{6})\d{0,3}[:\]]\s+"
                   r"(gpio_value|gpio_direction|pwm_apply):\s*(.*)")
MENTION = re.compile(r"\b(gpio_value|gpio_direction|pwm_apply):")
LOST = re.compile(r"\[LOST (\d+ )?EVENTS\]|\[(\d+ )?EVENTS DROPPED\]")
BODIES = {
    "gpio_value": re.compile(r"(\d{1,9})\s+(set|get)\s+(-?\d{1,9})\b"),
    "gpio_direction": re.compile(r"(\d{1,9})\s+(in|out)\s+\((-?\d{1,9})\)"),
    "pwm_apply": re.compile(r"(\S+):\s+period=(\d{1,20})\s+duty_cycle=(\d{1,20})\s+polarity=\d\s+"
                            r"enabled=(\d)(?:\s+err=(-?\d{1,9}))?"),
}


class CaptureError(Exception):
    """A capture that cannot be judged."""


@dataclass
class Signal:
    """A value that changes at known times."""

    initial: float = 0
    times: list[int] = field(default_factory=list)
    values: list[float] = field(default_factory=list)

    def set(self, time: int, value: float) -> None:
        if value != (self.values[-1] if self.values else self.initial):
            self.times.append(time)
            self.values.append(value)

    def at(self, time: int) -> float:
        index = bisect_right(self.times, time)
        return self.values[index - 1] if index else self.initial

    def edges(self, rising: bool) -> list[int]:
        before = [self.initial, *self.values]
        return [time for time, old, new in zip(self.times, before, self.values)
                if bool(new) == rising and bool(old) != rising]

    @property
    def rises(self) -> list[int]:
        return self.edges(True)

    @property
    def falls(self) -> list[int]:
        return self.edges(False)


@dataclass
class Capture:
    """What each GPIO and PWM did, as (time, ...) in order."""

    levels: dict[int, list[tuple[int, bool]]] = field(default_factory=dict)
    releases: dict[int, list[int]] = field(default_factory=dict)
    pwms: dict[str, list[tuple[int, float, float]]] = field(default_factory=dict)

    def gpio(self, number: int, inverted: bool = False, initial: bool = False,
             open_drain: bool = False) -> Signal:
        """An open-drain line that is made an input counts as high."""
        events = self.levels.get(number, [])
        if open_drain:
            events = sorted(events + [(time, True) for time in self.releases.get(number, [])],
                            key=lambda event: event[0])
        signal = Signal(initial)
        for time, level in events:
            signal.set(time, level != inverted)
        return signal

    def pwm(self, name: str, initial: float = 0) -> tuple[Signal, Signal]:
        """Returns the duty in percent and the frequency in Hz; 0 while stopped."""
        duty, frequency = Signal(initial), Signal()
        for time, percent, hertz in self.pwms.get(name, []):
            duty.set(time, percent)
            frequency.set(time, hertz)
        return duty, frequency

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
        elif body[2] == "in" and int(body[3]) == 0:
            self.releases.setdefault(int(body[1]), []).append(time)


def decode(data: bytes) -> str:
    """The events are ASCII, so only a wide encoding matters."""
    if data.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        return data.decode("utf-32", "replace")
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return data.decode("utf-16", "replace")
    if data.startswith(b"\x17\x08\x44tracing"):
        raise CaptureError("this is a binary trace.dat, allowed: the text of trace-cmd report")
    # Also covers UTF-16 with no mark, and the NULs that a serial line adds.
    return data.replace(b"\0", b"").decode("utf-8-sig", "replace")


def parse(text: str) -> Capture:
    capture = Capture()
    latest = -1
    for number, line in enumerate(ESCAPE.sub("", text).splitlines(), 1):
        if LOST.search(line):
            raise CaptureError(f"line {number}: the kernel lost events; raise buffer_size_kb")
        if not MENTION.search(line):
            continue
        event = EVENT.search(line)
        body = BODIES[event[3]].match(event[4]) if event else None
        if not event or not body:
            raise CaptureError(f"line {number}: {line.strip()[-60:]!r} is cut or garbled, "
                               "allowed: a whole event, with its time in seconds")
        time = int(event[1] + event[2])
        if time < latest:
            raise CaptureError(f"line {number}: time runs backwards, "
                               "allowed: one boot, traced with trace_clock set to boot")
        latest = time
        capture.add(time, event[3], body)
    if latest < 0:
        raise CaptureError("no gpio_value events; enable events/gpio before the capture")
    return capture


def read(file: BinaryIO) -> Capture:
    data = file.read(MAX_BYTES + 1)
    if len(data) > MAX_BYTES:
        raise CaptureError(f"too large, allowed: up to {MAX_BYTES >> 20} MiB")
    return parse(decode(data))
