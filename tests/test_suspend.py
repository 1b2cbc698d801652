# SPDX-License-Identifier: GPL-2.0
"""Suspend to RAM on the i.MX8MP. The kernel's clocks stop, and the RTC moves them on later."""

import random

import pytest

from analyser.judge import OFF_TIME
from analyser.rows import missed, table
from support.boots import LOAD_RTC, boot
from support.sheets import RECORDS
from support.wirings import LG, WIRINGS
from virtual_board.board import kernel_for
from virtual_board.wiring import on_soc

SAMSUNG = "samsung,lsc320ap04"
LIT = "1 0 1"   # this encoder has no pin that shows its video
FALL_MS = 100   # the default of power-fall-ms


def boot_on_imx8mp(panel, *words):
    wiring = on_soc("imx8mp", WIRINGS[panel])
    return boot(kernel_for(wiring), wiring, *words)


def run(panel, scenario):
    return boot_on_imx8mp(panel, f"pause 6000\n{scenario}\nblank 4; pause 500", "")


def sleeps(*lengths):
    """Each starts at another phase of the RTC's second."""
    phases = random.Random(1)
    return "\n".join(f"suspend_to_ram {ms}; pause {4000 + phases.randrange(1000)}; lit"
                     for ms in lengths)


def off_times_awake(result):
    """In milliseconds, and without the sleep, which the trace's clock does not count"""
    return result.row(OFF_TIME).values


class TestSuspend:
    @pytest.mark.parametrize("panel", (SAMSUNG, LG))
    @pytest.mark.parametrize("order", ("", LOAD_RTC))
    def test_every_wait_is_whole_in_either_order_of_resume(self, panel, order):
        result = run(panel, f"{order}\n{sleeps(3000, 30000)}")
        rows = [row for row in result.rows() if row.name != OFF_TIME]
        assert missed(rows) + result.panel_log == [], table(rows)
        assert result.values("lit") == [LIT] * 2
        assert len(result.pins().supply.rises) == 3

    @pytest.mark.parametrize("order", ("", LOAD_RTC), ids=("RTC first", "RTC last"))
    @pytest.mark.matrix
    def test_off_time_is_never_short(self, order):
        lengths = random.Random(2).choices(range(50, 4000), k=16)
        awake = off_times_awake(run(LG, f"{order}\n{sleeps(*lengths)}"))
        assert len(awake) == len(lengths)
        assert min(map(sum, zip(awake, lengths))) >= \
            RECORDS[LG].sheet.power_off_time[0] + FALL_MS

    def test_long_sleep_counts_as_off_time(self):
        awake, = off_times_awake(run(SAMSUNG, sleeps(30000)))
        assert awake < 200

    def test_sleep_with_the_panel_off_counts_once(self):
        first, second = off_times_awake(boot_on_imx8mp(SAMSUNG, f"""
            show '#0'; hide; {LOAD_RTC}; suspend_to_ram 30000; suspend_to_ram 10
            show '#0'; hide; show '#0'; hide"""))
        assert first < 500
        assert second >= RECORDS[SAMSUNG].sheet.power_off_time[0] + FALL_MS
