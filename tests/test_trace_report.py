# SPDX-License-Identifier: GPL-2.0
"""scripts/trace-report, on captures written by hand from the CLAA320WB02's datasheet."""

import re
import unittest
from xml.etree import ElementTree

from harness.common import TOP, attempt, scratch

SUPPLY, VIDEO, LIGHT, OPTION, INVERTER = 10, 11, 12, 13, 14
FLAGS = ["--supply=10", "--video=11", "--backlight=12"]

# Each interval is at the edge of its window: (ms since the last event, line, level).
EDGES = [(5000, SUPPLY, 1), (31, VIDEO, 1), (110, LIGHT, 1), (900, LIGHT, 0), (100, VIDEO, 0),
         (50, SUPPLY, 0), (2000, SUPPLY, 1), (51, VIDEO, 1)]

LAMP = [(5000, SUPPLY, 1), (0, INVERTER, 1), (21, VIDEO, 1), (499, "pwm", 100), (0, LIGHT, 1),
        (2000, "pwm", 30), (900, LIGHT, 0), (10, "pwm", 0), (190, INVERTER, 0), (1, VIDEO, 0)]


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


def report(data, *flags, panel="CLAA320WB02"):
    with scratch() as work:
        (work / "trace").write_bytes(data if isinstance(data, bytes) else data.encode())
        return attempt(TOP / "scripts/trace-report", "trace", f"--panel={panel}", *FLAGS, *flags,
                       cwd=work)


class TraceReport(unittest.TestCase):
    def assert_misses(self, outcome, name):
        self.assertEqual((outcome[0], re.findall(r"^(.*?)  .*MISSED$", outcome[1], re.M)[:1]),
                         (1, [name]), outcome[1])

    def test_edges_pass_and_a_microsecond_outside_misses(self):
        self.assertEqual(report(trace(EDGES))[0], 0)
        for index, by, name in ((1, -.001, "switch-on to video"), (7, .001, "switch-on to video"),
                                (2, -.001, "video to backlight"), (6, -.001, "off time"),
                                (4, -.001, "backlight off to video off"),
                                (5, .001, "video off to supply off")):
            self.assert_misses(report(trace(changed(EDGES, index, by))), name)

    def test_wrong_order_misses(self):
        self.assert_misses(report(trace([(1, LIGHT, 1), *EDGES])), "backlight without video")
        self.assert_misses(report(trace(EDGES + [(1, LIGHT, 0), (1, SUPPLY, 0)])),
                           "video without supply")
        self.assert_misses(report(trace([(1, OPTION, 1), *EDGES]), "--option=sel=13"),
                           "sel without supply")

    def test_each_inverter_rule_can_miss(self):
        def lamp(events):
            return report(trace(events), "--inverter-supply=14", "--pwm=pwmchip0.0",
                          panel="lg,lc320wxn")

        self.assertEqual(lamp(LAMP)[0], 0)
        for index, name in ((3, "inverter supply to lamp"), (5, "strike at full duty"),
                            (7, "lamp off to PWM off"), (8, "lamp off to supply off or on")):
            self.assert_misses(lamp(changed(LAMP, index, -.001)), name)
        self.assert_misses(lamp(changed(LAMP, 5, level=29)), "duty while lit")

    def test_a_board_can_state_its_own_windows(self):
        quick = trace(changed(EDGES, 1, -25))
        self.assertEqual(report(quick, "--power-rise-ms=2:5")[0], 0)
        self.assert_misses(report(quick, "--power-rise-ms=6"), "switch-on to video")

    def test_active_low_line_and_a_panel_that_starts_lit(self):
        clean = report(trace(EDGES))
        flipped = [(delay, line, level ^ (line == VIDEO)) for delay, line, level in EDGES]
        self.assertEqual(report(trace(flipped), "--video=11:low"), clean)
        self.assertRegex(report(trace(EDGES[3:]), "--lit")[1], r"to video off .* 100.00 ms +ok")

    def test_files_as_users_save_them(self):
        text = trace(EDGES)
        clean = report(text)
        console = "".join(f"[2026-01-02 10:11:12.123456] \x1b[0m{line}\r\r\n"
                          for line in text.splitlines())
        printk = re.sub(r".* (\S+): gpio", r"[ \1] gpio", text)
        for data in (text.replace("\n", "\r\n"), text.replace("\n", "\r"), text.encode("utf-8-sig"),
                     text.encode("utf-16"), text.encode("utf-16-be"), text.rstrip(), printk,
                     b"# cat trace \xe9\n" + text.encode(), console):
            self.assertEqual(report(data), clean)

    def test_bad_input_gets_one_line(self):
        text = trace(EDGES)
        for data, flags, cause in (
                ("", [], "no gpio_value events"),
                (text[:-4], [], "line 9: "),
                (text + text, [], "time runs backwards"),
                ("CPU:0 [LOST 12 EVENTS]\n" + text, [], "lost events"),
                (text, ["--supply=99"], "GPIO 99, which has no events, allowed: 10 11 12"),
                (text, ["--supply=x"], "allowed: NUMBER or NUMBER:low"),
                (text, ["--panel=x"], "allowed: samsung,lsc320ap04"),
                (text, ["--pwm=x"], "go together"),
                (trace([(1, line, 0) for line in (10, 11, 12)]), [], "no interval"),
                (bytes(65 << 20), [], "up to 64 MiB")):
            status, output = report(data, *flags)
            self.assertEqual((status, output.count("\n")), (2, 1), output)
            self.assertIn(cause, output)

    def test_names_stay_text_in_the_diagram(self):
        name = "<script>&\"'"
        with scratch() as work:
            report(trace([*EDGES, (1, OPTION, 1)]), f"--option={name}=13", f"--svg={work}/out.svg")
            words = list(ElementTree.parse(work / "out.svg").getroot().itertext())
        self.assertIn(name, words)
        self.assertIn("2000.0", words)
