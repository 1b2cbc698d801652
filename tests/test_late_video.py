# SPDX-License-Identifier: GPL-2.0
"""What makes the video late on real boards, besides the encoder: a regulator, and a busy CPU."""

import re
from dataclasses import replace

import pytest

from analyser.judge import POWER_TO_VIDEO
from analyser.rows import missed
from support import load
from support.boots import boot
from support.wirings import CHUNGHWA, plain
from virtual_board.board_kernel import board_kernel
from virtual_board.wiring import LINES

TWICE = "show '#0'; hide; show '#0'; cat /sys/kernel/debug/tvpanel/panel/state; hide"


def run(scenario, **changes):
    return boot(board_kernel("6.12"), replace(plain(CHUNGHWA), **changes), scenario)


class TestLateVideo:
    def assert_debugfs_agrees(self, result, misses):
        last, counted = re.search(r"last (\d+) us, misses (\d+)",
                                  result.values("power-to-video-ms")[0]).groups()
        assert int(last) / 1000 == pytest.approx(result.row(POWER_TO_VIDEO).values[-1], abs=.5)
        assert int(counted) == misses

    @pytest.mark.parametrize("delay, most", [
        ("startup-delay-us = <10000>", 31.5),
        ("regulator-enable-ramp-delay = <19000>", 31.5),
        ("startup-delay-us = <25000>", 46.5)])
    def test_regulator_s_delay_counts_as_the_rise(self, delay, most):
        # From 20 ms, the regulator core sleeps in ticks, and up to two too many.
        result = run(TWICE, nodes=f"&supply {{ {delay}; }};")
        result.assert_kept()
        assert max(result.row(POWER_TO_VIDEO).values) <= most
        self.assert_debugfs_agrees(result, 0)

    def test_delay_that_cannot_fit_is_named_once(self):
        result = run(TWICE, nodes="&supply { startup-delay-us = <70000>; };")
        assert missed(result.rows()) == [POWER_TO_VIDEO]
        assert len(result.panel_log) == 1
        assert re.search("^power-to-video-ms: .* startup-delay-us$", result.panel_log[0])
        self.assert_debugfs_agrees(result, 2)

    def test_switch_behind_the_regulator_starts_the_rise(self):
        result = run(TWICE, properties=f"enable-gpios = <&pins {LINES['supply']} 0>;",
                     nodes="&supply { startup-delay-us = <70000>; gpio = <&pins 15 0>; };")
        result.assert_kept()

    def test_short_wait_does_not_use_up_the_caller_s_turn(self):
        result = load.unblank(12, real_time=False, properties="power-rise-ms = <5 8>;")
        assert missed(result.rows("--power-rise-ms=5:8")) + result.panel_log == []

    def test_busy_cpu_is_blamed_and_the_advice_works(self):
        narrow, flag = "power-to-video-ms = <1 35>;", "--power-to-video-ms=1:35"
        result = load.unblank(4, real_time=False, properties=narrow)
        assert missed(result.rows(flag)) == [POWER_TO_VIDEO]
        assert len(result.panel_log) == 1
        assert re.search("the CPU was busy, so .* a real-time priority$", result.panel_log[0])

        cured = load.unblank(4, real_time=True, properties=narrow)
        assert missed(cured.rows(flag)) + cured.panel_log == []
