# SPDX-License-Identifier: GPL-2.0
"""Follows the manual's page for the LTI400HN01, boots the result, and holds it to the sheet."""

import pytest

from analyser.kernel import parse
from analyser.signals import spans
from support.boots import boot_real
from support.manual import run_commands
from support.trees import compile_board
from virtual_board.booted import VIDEO_LINE
from virtual_board.common import TOP, scratch
from virtual_board.real_board import Board
from virtual_board.tool import build_tool

DIM = "echo 1 >/sys/class/backlight/tv-backlight/brightness"


class TestLti400hn01:
    @pytest.fixture(autouse=True, scope="class")
    def follow_the_page(self):
        cls = type(self)
        build_tool()
        with scratch() as work:
            compile_board("imx8mp-evk", work)
            run_commands(work, [TOP / "Documentation/other-panels.rst"])
            board = Board(work / "lti-board.dtb")
        first_rail = board.tree.follow(board.part("power-supply"), "vin-supply")
        lines = board.lines | {"24 V": board.line("24 V", first_rail, "gpio")}
        cls.booted = booted = boot_real(board, DIM)

        capture = parse(booted.trace.splitlines())
        cls.pins = {role: capture.gpio(booted.number(line)) for role, line in lines.items()}
        cls.pins["video"] = capture.gpio(VIDEO_LINE)
        cls.pins["PWM"], cls.hertz = capture.pwm(f"{booted.sysfs_name(board.pwm, 'pwmchip')}.0")

    def assert_window(self, start, end, least, most=float("inf"), times=2):
        """`start` and `end` are a pin and "rises" or "falls". The window is in ms."""
        edges = [getattr(self.pins[pin], way) for pin, way in (start, end)]
        found = [(later - earlier) / 1000 for earlier, later in spans(*edges)]
        assert len(found) == times, (start, end, edges)
        assert least <= min(found) and max(found) <= most, (start, end, found)

    def test_it_lights_at_its_clock(self):
        booted = self.booted
        assert (booted.lit, booted.mode_hz, booted.clock_faults, booted.log) == \
            (True, 148500000, [], [])

    def test_t2_to_t6(self):
        """The supply may take 10 ms to rise, and the file gives it 100 ms to fall."""
        self.assert_window(("supply", "rises"), ("video", "rises"), 10 + 10, 25)
        self.assert_window(("video", "falls"), ("supply", "falls"), 0, 50)
        self.assert_window(("supply", "falls"), ("supply", "rises"), 100 + 1000, times=1)
        self.assert_window(("video", "rises"), ("backlight", "rises"), 1000, 1050)
        self.assert_window(("backlight", "falls"), ("video", "falls"), 100)

    def test_format_pin_is_high_only_while_there_is_power(self):
        self.assert_window(("supply", "rises"), ("format-select", "rises"), 10, 25)
        self.assert_window(("format-select", "rises"), ("video", "rises"), 0, 5)
        self.assert_window(("format-select", "falls"), ("supply", "falls"), 0, 5)

    def test_rails_come_up_in_order_and_go_down_in_reverse(self):
        self.assert_window(("24 V", "rises"), ("supply", "rises"), 20, 30)
        self.assert_window(("supply", "falls"), ("24 V", "falls"), 0, 5)

    def test_converter(self):
        self.assert_window(("24 V", "rises"), ("PWM", "rises"), 20 + 500)
        self.assert_window(("PWM", "rises"), ("backlight", "rises"), 0, 50)
        self.assert_window(("backlight", "falls"), ("24 V", "falls"), 200)
        self.assert_window(("PWM", "falls"), ("24 V", "falls"), 0, 200)
        assert min(filter(None, self.pins["PWM"].values)) == pytest.approx(11, abs=1)
        assert all(90 <= hertz <= 200 for hertz in self.hertz.values if hertz)
