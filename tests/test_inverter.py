# SPDX-License-Identifier: GPL-2.0
"""The lamp inverters' rules, from the virtual board's pins."""

from dataclasses import replace

import pytest

from analyser.rows import missed, table
from support.boots import boot
from support.wirings import CHUNGHWA, LG, WIRINGS
from virtual_board.board_kernel import board_kernel
from virtual_board.wiring import LINES

HELPERS = """
light=/sys/class/backlight/panel
level() { echo $1 >$light/brightness; }
actual() {
    report actual $light/actual_brightness
    grep lamp_level /sys/kernel/debug/tvpanel/panel/state
}
health() {
    cd /sys/devices/platform/panel
    echo health: $(cat state fault lamp_failures $light/actual_brightness)
}
"""
SECOND, MINUTE = 1_000_000, 60_000_000


class TestInverter:
    def boot(self, panel, scenario, properties="", *flags):
        result = boot(board_kernel("6.12"), replace(WIRINGS[panel], properties=properties),
                      HELPERS + scenario)
        assert missed(result.rows(*flags)) == [], table(result.rows(*flags))
        return result, result.pins()

    def test_chunghwa_range_and_no_light_while_off(self):
        result, pins = self.boot(CHUNGHWA, """
            level 100; echo 0 >$light/bl_power; level 1; actual
            mark show
            show '#0'; actual
            level 100; level 0; actual
            hide
            level 50
        """)
        assert result.values("actual") == ["1", "1", "0"]
        assert result.values("lamp_level") == ["0", "1", "0"]
        assert pins.duty.values == [20, 100, 20, 0]
        assert len(pins.backlight.rises) == 1
        assert pins.backlight.rises[0] > result.times("show")[0]

    def test_lg_strike_restart_and_pwm_rate(self):
        result, pins = self.boot(LG, """
            show '#0'
            level 1; mark written; actual
            pause 2000; actual
            level 0; level 1; mark again
            pause 2500
            change '#4' 3000
            hide
        """)
        assert result.values("actual") == ["1", "1"]
        assert result.values("lamp_level") == ["100", "1"]
        assert [value for value in pins.duty.values if value] == [100, 30] * 3
        assert [round(pins.hertz.at(time), 1) for time in pins.backlight.rises] == [120, 120, 96]
        # Neither write waited for the lamp.
        assert pins.duty.at(result.times("written")[0]) == 100
        assert result.times("again")[0] < pins.backlight.rises[1]

    def test_lg_watchdog(self):
        line = LINES["lamp-status"]
        result, pins = self.boot(LG, f"""
            show '#0'
            mark fault
            pull {line} up
            pause 40000
            cat /sys/kernel/debug/tvpanel/panel/state; health
            pull {line} down
            hide
            show '#0'; actual; health
            hide
        """, f"lg,lamp-status-gpios = <&pins {line} 0>;")
        lamp = pins.backlight
        assert len(lamp.rises) == 1 + 3 + 1
        for start, end in zip([result.times("fault")[0], *lamp.rises[1:4]], lamp.falls):
            assert 7 * SECOND < end - start < 7.5 * SECOND, end - start
        assert (result.values("lamp_restarts") + result.values("lamp_failures")
                + result.values("lamp_level")) == ["3", "1", "0", "100"]
        assert result.values("health") == ["video lamp 1 100", "lit none 1 100"]
        assert result.panel_log == \
            ["the lamp failed after 3 restarts, and is off until the next enable"]

    @pytest.mark.matrix
    def test_lg_deep_dimming_rises_when_its_budget_is_spent(self):
        result, pins = self.boot(LG, """
            level 5
            show '#0' 170000; actual
            pause 20000; actual
            pause 600000; actual
            hide
        """, "lg,deep-dimming;", "--deep-dimming")
        assert result.values("actual") == ["5"] * 3
        assert result.values("lamp_level") == ["20", "5", "20"]
        assert pins.duty.values == [100, 20, 5, 20, 0]
        deep, risen = pins.duty.times[2:4]
        assert deep - pins.backlight.rises[0] >= 3 * MINUTE
        assert 9.9 * MINUTE < risen - deep <= 10 * MINUTE, risen - deep
