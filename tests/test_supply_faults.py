# SPDX-License-Identifier: GPL-2.0
"""Supplies that fail, with the kernel's own regulator-fixed and its interrupt."""

from dataclasses import replace

import pytest

from analyser.rows import missed, table
from support import dips
from support.sheets import RECORDS
from support.wirings import CHUNGHWA, LG, WIRINGS, plain, with_second
from virtual_board.wiring import on_soc

SAMSUNG = "samsung,lsc320ap04"
FAULT = "%s-supply: the regulator reports a fault, so the panel goes off"
GATED = replace(plain(CHUNGHWA), encoder_name="unswitched", gate="gpio")

PIPELINES = {
    "lvds-encoder": plain(CHUNGHWA),
    "gate": GATED,
    "i.MX8MP": on_soc("imx8mp", plain(CHUNGHWA)),
    "Allwinner": on_soc("allwinner", plain(CHUNGHWA)),
    "sn65dsi83": replace(plain(CHUNGHWA), encoder_name="sn65dsi83"),
    "tc358775": replace(plain(CHUNGHWA), encoder_name="tc358775"),
    "pwm-backlight": replace(plain(SAMSUNG), light="pwm"),
}


def assert_kept(result):
    assert missed(result.rows()) == [], table(result.rows())
    assert [row.verdict for row in result.windows()] == ["ok"] * 5


class TestRecovery:
    @pytest.mark.parametrize("wiring", PIPELINES.values(), ids=PIPELINES)
    def test_dip_is_ridden_out_inside_every_window(self, wiring):
        result, to_dark, _ = dips.one_dip(wiring)
        assert_kept(result)
        assert 0 < to_dark < 1
        assert len(result.pins().supply.rises) == 2
        assert result.values("health") == ["lit none 1 0 0"]
        assert result.panel_log == [FAULT % "power"]

    def test_dip_of_the_inverters_supply_keeps_mode_and_brightness(self):
        result = dips.run(WIRINGS[LG], """
            echo 1 >/sys/class/backlight/panel/brightness
            show '#4' 5000; dip $inverter_supply; pause 6000; hide
        """, "inverter_supply")
        assert_kept(result)
        pins = result.pins()
        assert [value for value in pins.duty.values if value] == [100, 30] * 2
        assert [round(pins.hertz.at(time)) for time in pins.backlight.rises] == [96, 96]
        assert result.panel_log == [FAULT % "inverter"]

    def test_client_that_flips_pages_carries_on(self):
        result = dips.run(on_soc("imx8mp", plain(CHUNGHWA)), """
            mkfifo /hold; exec 3<>/hold
            modetest -M $drm -v -s LVDS-1:#0 </hold >/flips 2>&1 &
            pause 3000; dip $supply; pause 2500; health
            before=$(grep -c freq /flips); pause 2500
            echo "seconds: $(($(grep -c freq /flips) - before))"
            hide
        """)
        assert result.values("health") == ["lit none 1 0 0"]
        assert int(result.values("seconds")[0]) >= 2

    def test_rail_that_two_panels_of_one_controller_share_does_drop(self):
        first = replace(plain(CHUNGHWA), soc="allwinner")
        second = replace(first, nodes="&panel2 { power-supply = <&supply>; };")
        result = dips.run(with_second(first, second),
                          "show '#0'; dip $supply; pause 5000; lit; lit 2; hide")
        (off, _), (_, on) = result.pins().supply.falls, result.pins().supply.rises
        assert 2_100_000 <= on - off < 2_101_000
        for output in result.outputs:
            video = output.pins().video
            assert video.falls[0] < off < video.falls[0] + 50_000 < on < video.rises[1]
        assert result.values("lit") + result.values("lit2") == ["1 1 1", "0 1 1"]

    @pytest.mark.parametrize("wiring", (plain(CHUNGHWA), GATED), ids=("no gate", "gate"))
    def test_fault_that_keeps_returning_is_reported_and_ridden_out(self, wiring):
        result = dips.run(wiring, """
            health; dip $supply; show '#0'; health
            /watch $panel/fault &
            for round in 1 2 3 4 5; do dip $supply; pause 10; health; pause 20000; done
            health; killall watch; hide
        """)
        assert result.values("health") == [
            "off none 0 0 0", "lit none 0 0 0", *(f"video supply {n} 0 0" for n in range(1, 6)),
            "lit none 5 0 0"]
        assert result.values("woken") == ["supply", "none"] * 5
        assert result.panel_log == [FAULT % "power"] * 5
        assert_kept(result)

    @pytest.mark.parametrize("wiring", (plain(CHUNGHWA), GATED, on_soc("imx8mp", plain(CHUNGHWA))),
                             ids=("no gate", "gate", "i.MX8MP"))
    def test_suspend_during_a_recovery(self, wiring):
        result = dips.run(wiring, """
            show '#0'
            for ms in 0 500; do dip $supply; pause $ms; suspend_devices; pause 4000; lit; done
            hide
        """)
        assert [lit[::4] for lit in result.values("lit")] == ["11"] * 2
        assert len(result.pins().supply.rises) >= 3
        assert_kept(result)


class TestMains:
    @pytest.mark.parametrize("panel", (SAMSUNG, CHUNGHWA, LG))
    def test_critical_regulator_takes_the_panel_down_in_order(self, panel):
        result, hold_up = dips.lose_mains(on_soc("imx8mp", WIRINGS[panel]))
        assert "HARDWARE PROTECTION shutdown" in result.console
        assert missed(result.rows()) == [], table(result.rows())
        assert len(result.pins().supply.rises) == 1
        # The kernel first gives user space 10 ms. The manual allows 50 ms for its whole share.
        assert 10 < hold_up - RECORDS[panel].ms("backlight_to_video_off") < 50
