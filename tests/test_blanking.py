# SPDX-License-Identifier: GPL-2.0
"""Every order of the ways to darken a panel, with each kind of light."""

from dataclasses import replace
from itertools import permutations

import pytest

from analyser.rows import missed, table
from support.boots import boot
from support.wirings import CHUNGHWA, plain
from virtual_board.board_kernel import board_kernel
from virtual_board.wiring import BACKLIGHTS

HELPERS = """
light=$(echo /sys/class/backlight/*)
most=$(cat $light/max_brightness)
power() { echo $1 >$light/bl_power; }
level() { echo $1 >$light/brightness; }
pause 3000
"""

# Each way, and what undoes it
WAYS = {"blank 4": "blank 0", "dpms 3": "dpms 0", "power 4": "power 0", "level 0": "level $most",
        "suspend_devices": "suspend_devices"}


@pytest.mark.parametrize("light", ["inverter", *BACKLIGHTS])
class TestBlanking:
    def run(self, light, scenario, checks):
        result = boot(board_kernel("6.12"), replace(plain(CHUNGHWA), light=light),
                      f"{HELPERS}{scenario}", "trace_buf_size=8M")
        assert result.values("lit") == ["1 1 1"] * checks
        assert result.panel_log == []

        # A backlight's own driver may light it before the panel has probed.
        start = result.times("panel: ready")[0]
        result.capture.levels[result.number("backlight")] = [
            event for event in result.capture.levels[result.number("backlight")]
            if event[0] > start]
        assert missed(result.rows()) == [], table(result.rows())

    def test_blanked_console_does_not_keep_the_next_client_dark(self, light):
        self.run(light, "blank 0; blank 4; show '#0'; lit; hide", 1)

    def test_bl_power_is_heeded_while_the_light_is_pending(self, light):
        self.run(light, """
            show '#0'; dpms 3; pause 2500
            dpms 0; power 4; pause 500
            [ $(pin 2) = 1 ] || { power 0; pause 10; lit; }
            hide
        """, 1)

    @pytest.mark.matrix(but="inverter")
    def test_every_order_ends_lit_and_breaks_no_window(self, light):
        rounds = [f"{'; '.join([*order, *(WAYS[way] for way in order)])}; pause 2600; lit"
                  for order in permutations(WAYS)]
        self.run(light, "\n".join(["close_ports; blank 0; show '#0'", *rounds,
                                   "hide; reopen_ports"]), len(rounds))
