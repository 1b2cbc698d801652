# SPDX-License-Identifier: GPL-2.0
"""Made-up captures of a CLAA320WB02, as a kernel and as instruments would write them."""

import random
from itertools import accumulate

from harness.common import TOP, attempt, run, scratch

SUPPLY, VIDEO, LIGHT, OPTION, INVERTER = 10, 11, 12, 13, 14
FLAGS = ["--supply=10", "--video=11", "--backlight=12"]

# Each interval is at the edge of its window: (ms since the last event, line, level).
EDGES = [(5000, SUPPLY, 1), (31, VIDEO, 1), (110, LIGHT, 1), (900, LIGHT, 0), (100, VIDEO, 0),
         (50, SUPPLY, 0), (2000, SUPPLY, 1), (51, VIDEO, 1)]


def trace(events):
    lines, time = ["# tracer: nop"], 0
    for delay, line, level in events:
        time += delay
        event = (f"pwm_apply: pwmchip0.0: period=10000000 duty_cycle={level * 100000} polarity=0 "
                 f"enabled={int(level > 0)} err=0" if line == "pwm" else
                 f"gpio_value: {line} set {level}")
        lines.append(f"  modetest-61  [000] .....  {time / 1000:.6f}: {event}")
    return "\n".join(lines) + "\n"


def changed(events, index, by=0, level=None):
    delay, line, old = events[index]
    return [*events[:index], (delay + by, line, old if level is None else level),
            *events[index + 1:]]


def trace_report(data, *flags):
    with scratch() as work:
        (work / "trace").write_bytes(data if isinstance(data, bytes) else data.encode())
        return attempt(TOP / "scripts/trace-report", "trace", *flags, cwd=work)


def report(data, *flags, panel="CLAA320WB02"):
    return trace_report(data, f"--panel={panel}", *FLAGS, *flags)


def states(events):
    """The time in ms of the start and of each event, with the three levels from then on."""
    levels = dict.fromkeys((SUPPLY, VIDEO, LIGHT), 0)
    yield 0, (0, 0, 0)
    for time, (_, line, level) in zip(accumulate(event[0] for event in events), events):
        levels[line] = level
        yield time, tuple(levels.values())


def samples(events):
    """One for each ms"""
    steps = list(states(events))
    ends = [time for time, _ in steps[1:]] + [steps[-1][0] + 10]
    return [levels for (time, levels), end in zip(steps, ends) for _ in range(end - time)]


def sigrok(events, output, names="0=VCC,1=LVDS,2=BL"):
    with scratch() as work:
        (work / "bits").write_bytes(bytes(a | b << 1 | c << 2 for a, b, c in samples(events)))
        run("sigrok-cli", "-I", "binary:numchannels=3:samplerate=1000", "-i", work / "bits",
            "-C", names, "-o", work / "session.sr")
        return run("sigrok-cli", "-i", work / "session.sr", "-O", output)


def scope(events, rise_ms, fall_ms):
    """Rows of seconds and volts, with noise. A ramp takes its time from 10 % to 90 %."""
    noise, volts = random.Random(1), 0
    for ms, (supply, video, light) in enumerate(samples(events)):
        volts = min(volts + 9.6 / rise_ms, 12) if supply else max(volts - 9.6 / fall_ms, 0)
        yield ms / 1000 - .1, *(level + noise.uniform(-.03, .03)
                                for level in (volts, 3.3 * video, 3.3 * light))


def csv(head, rows, separator=","):
    return head + "".join(separator.join(f"{cell:.6f}" for cell in row) + "\r\n" for row in rows)


# With room for the supply's ramps
SLOW = [(delay + more, line, level)
        for more, (delay, line, level) in zip((-4900, 2, 2, 0, 2, -30, 200, -10), EDGES)]
