# SPDX-License-Identifier: GPL-2.0
"""scripts/trace-report, on what logic analysers and oscilloscopes export."""

import random
import re
import unittest
from itertools import accumulate

from harness.common import run, scratch

from test_trace_report import EDGES, LIGHT, SUPPLY, VIDEO, changed, report, trace, trace_report

NAMES = ["--panel=claa320wb02", "--supply=VCC", "--video=lvds", "--backlight=BL"]
NUMBERS = ["--panel=claa320wb02", "--supply=0", "--video=1", "--backlight=2"]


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
        for more, (delay, line, level) in zip((-4900, 0, 1, 0, 1, -30, 200, -10), EDGES)]


class LogicAnalysers(unittest.TestCase):
    def test_sigrok(self):
        for output in ("vcd", "csv", "csv:time=true", "csv:label=channel"):
            with self.subTest(output):
                capture = sigrok(EDGES, output)
                self.assertEqual(trace_report(capture, *NAMES), report(trace(EDGES)))
                self.assertEqual(trace_report(capture, *NUMBERS), report(trace(EDGES)))
                self.assertEqual(trace_report(sigrok(changed(EDGES, 2, -1), output), *NAMES)[0], 1)

    def test_saleae(self):
        rows = "".join(f"{ms / 1000:.9f},{a},{b},{c}\n" for ms, (a, b, c) in states(EDGES))
        for head in ("Time [s],Channel 0,Channel 1,Channel 2\n", "Time[s], VCC, LVDS, BL\n"):
            for data in (head + rows, (head + rows).encode("utf-8-sig"),
                         (head + rows).replace(",", ";").replace(".", ",")):
                self.assertEqual(trace_report(data, *NUMBERS), report(trace(EDGES)))

    def test_a_line_that_never_moves_is_named(self):
        dark = [(delay, line, level * (line != LIGHT)) for delay, line, level in EDGES]
        status, output = trace_report(sigrok(dark, "vcd"), *NAMES)
        self.assertEqual(status, 3)
        self.assertIn("any change of channel 'BL' (--backlight)", output)

    def test_bad_input_gets_one_line(self):
        vcd = sigrok(EDGES, "vcd")
        for data, flags, cause in (
                (vcd, ["--video=D7"], "allowed: 'VCC', 'LVDS', 'BL'"),
                (vcd.replace("$timescale", "$comment"), [], "no $timescale"),
                (vcd + "#1 1!\n", [], "allowed: a later time"),
                ("Time [s],VCC\n0,0\n1,high\n", [], "line 3: is '1,high', allowed: 2 numbers"),
                ("Time [s],VCC\nn/a,0\n1,1\n", [], "line 2: its time is 'n/a'"),
                ("Time [s],VCC\n1,0\n0,1\n", [], "time does not go forward")):
            status, output = trace_report(data, *NAMES, *flags)
            self.assertEqual((status, output.count("\n")), (2, 1), output)
            self.assertIn(cause, output)


class Oscilloscopes(unittest.TestCase):
    def measured(self, output, row):
        return float(re.search(rf"^{row}  .*?([\d.]+) ms +\w[\w ]*$", output, re.M)[1])

    def test_ramps_are_measured_and_suggested(self):
        rows = list(scope(SLOW, 8.5, 120.5))
        for text in (csv("TIME,VCC,LVDS,BL\r\n", rows),
                     csv("Model,A1\r\n\r\nx-axis,VCC,LVDS,BL\r\nsecond,Volt,Volt,Volt\r\n", rows),
                     csv("Time\tVCC\tLVDS\tBL\r\n(ms)\t(V)\t(mV)\t(V)\r\n\r\n",
                         ((1000 * t, a, 1000 * b, c) for t, a, b, c in rows), "\t"),
                     csv("X,VCC,LVDS,BL,Start,Increment\r\nSequence,Volt,Volt,Volt,-0.1,1e-3\r\n",
                         ((n, *row[1:]) for n, row in enumerate(rows)))):
            status, output = trace_report(text, *NAMES)
            self.assertEqual(status, 0, output)
            self.assertAlmostEqual(self.measured(output, "supply rise"), 8.5, delta=.2)
            self.assertAlmostEqual(self.measured(output, "supply fall"), 120.5, delta=1)
            self.assertRegex(output, r"power-rise-ms = <8 9>;\s+power-fall-ms = <12[01]>;")

    def test_slow_ramps_miss(self):
        for rise, fall, row in ((31, 100, "supply rise"), (8, 200, "off time")):
            text = csv("TIME,VCC,LVDS,BL\n", scope(SLOW, rise, fall))
            status, output = trace_report(text, *NAMES)
            self.assertEqual(status, 1)
            self.assertRegex(output, rf"{row}  .*MISSED")

    def test_supply_alone_is_incomplete_but_still_suggests(self):
        text = csv("TIME,CH1\n", (row[:2] for row in scope(SLOW, 8.5, 120.5)))
        status, output = trace_report(text, "--panel=claa320wb02")
        self.assertEqual(status, 3)
        self.assertRegex(output, r"(?s)power-rise-ms = <8 9>;.*a channel for --video")
