# SPDX-License-Identifier: GPL-2.0
"""What makes the video late on real boards, besides the encoder: a regulator, and a busy CPU."""

import re
import unittest
from dataclasses import replace

from analyser.judge import POWER_TO_VIDEO
from analyser.rows import missed
from harness import load
from harness.board import boot
from harness.kernel import board_kernel
from harness.wiring import CHUNGHWA, LINES, plain

TWICE = "show '#0'; hide; show '#0'; cat /sys/kernel/debug/tvpanel/panel/state; hide"


def run(scenario, **changes):
    return boot(board_kernel("6.12"), replace(plain(CHUNGHWA), **changes), scenario)


class LateVideo(unittest.TestCase):
    def assert_debugfs_agrees(self, result, misses):
        last, counted = re.search(r"last (\d+) us, misses (\d+)",
                                  result.values("power-to-video-ms")[0]).groups()
        self.assertAlmostEqual(int(last) / 1000, result.row(POWER_TO_VIDEO).values[-1], delta=.5)
        self.assertEqual(int(counted), misses)

    def test_regulator_s_delay_counts_as_the_rise(self):
        # From 20 ms, the regulator core sleeps in ticks, and up to two too many.
        for delay, most in (("startup-delay-us = <10000>", 31.5),
                            ("regulator-enable-ramp-delay = <19000>", 31.5),
                            ("startup-delay-us = <25000>", 46.5)):
            with self.subTest(delay):
                result = run(TWICE, nodes=f"&supply {{ {delay}; }};")
                result.assert_kept(self)
                self.assertLessEqual(max(result.row(POWER_TO_VIDEO).values), most)
                self.assert_debugfs_agrees(result, 0)

    def test_delay_that_cannot_fit_is_named_once(self):
        result = run(TWICE, nodes="&supply { startup-delay-us = <70000>; };")
        self.assertEqual(missed(result.rows()), [POWER_TO_VIDEO])
        self.assertEqual(len(result.panel_log), 1)
        self.assertRegex(result.panel_log[0], "^power-to-video-ms: .* startup-delay-us$")
        self.assert_debugfs_agrees(result, 2)

    def test_switch_behind_the_regulator_starts_the_rise(self):
        result = run(TWICE, properties=f"enable-gpios = <&pins {LINES['supply']} 0>;",
                     nodes="&supply { startup-delay-us = <70000>; gpio = <&pins 15 0>; };")
        result.assert_kept(self)

    def test_short_wait_does_not_use_up_the_caller_s_turn(self):
        result = load.unblank(12, real_time=False, properties="power-rise-ms = <5 8>;")
        self.assertEqual(missed(result.rows("--power-rise-ms=5:8")) + result.panel_log, [])

    def test_busy_cpu_is_blamed_and_the_advice_works(self):
        narrow, flag = "power-to-video-ms = <1 35>;", "--power-to-video-ms=1:35"
        result = load.unblank(4, real_time=False, properties=narrow)
        self.assertEqual(missed(result.rows(flag)), [POWER_TO_VIDEO])
        self.assertEqual(len(result.panel_log), 1)
        self.assertRegex(result.panel_log[0], "the CPU was busy, so .* a real-time priority$")

        cured = load.unblank(4, real_time=True, properties=narrow)
        self.assertEqual(missed(cured.rows(flag)) + cured.panel_log, [])
