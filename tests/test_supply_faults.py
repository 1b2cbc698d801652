# SPDX-License-Identifier: GPL-2.0
"""Supplies that fail, with the kernel's own regulator-fixed and its interrupt."""

from dataclasses import replace

import pytest

from analyser.rows import missed, table
from support import dips
from support.sheets import RECORDS
from support.wirings import CHUNGHWA, LG, WIRINGS, plain, with_second
from virtual_board.wiring import LINES, on_soc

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


class TestOutage:
    """With power-good-gpios. The simulated GPIO interrupts at the next tick of 10 ms."""

    @pytest.mark.parametrize("wiring", (plain(CHUNGHWA), GATED), ids=("no gate", "gate"))
    def test_light_is_back_within_a_minute_and_a_cycle(self, wiring):
        result, to_light = dips.one_outage(wiring, 300)
        pins = result.pins()
        assert 0 < pins.backlight.falls[0] - result.times("supply fails")[0] < 10_000
        assert 0 < to_light < 60_000 + 2_500
        assert (len(pins.video.rises), len(pins.backlight.rises)) == (2, 2)
        assert [line.split()[:2] for line in result.values("health")] == \
            [["off", "supply"], ["lit", "none"]]
        assert result.panel_log == [
            "power-supply: the power-good line is low, so the panel goes off"]

    def test_active_low_line_interrupts_as_it_rises(self):
        line = LINES["power-good"]
        wiring = replace(plain(CHUNGHWA), properties=f"power-good-gpios = <&pins {line} 1>;")
        result = dips.run(wiring, f"show '#0'; health; pull {line} up; pause 20; health")
        assert result.values("health") == ["lit none 0 0 0", "video supply 1 0 0"]

    @pytest.mark.parametrize("soc", ("arcpgu", "imx8mp"))
    def test_suspend_breaks_in_and_the_picture_still_returns(self, soc):
        result = dips.run_outages(on_soc(soc, plain(CHUNGHWA)), """
            show '#0'; supply_fails; pause 20000; close_ports
            mark suspends; suspend_devices; mark resumed; reopen_ports
            pause 20000; supply_returns; await_light; lit; hide
        """, args="trace_event=gpio,tvpanel,suspend_resume")
        asleep = result.times("dpm_suspend[2] end")[0]
        assert asleep - result.times("suspends")[0] < 1_000_000
        assert result.values("lit")[0][::4] == "11"

    def test_power_off_breaks_in(self):
        result = dips.run_outages(on_soc("imx8mp", plain(CHUNGHWA)), """
            show '#0'; supply_fails; pause 20000; echo going down >/dev/kmsg; poweroff -f
        """, finishes=False, args="tp_printk loglevel=8")
        assert result.times("Power down")[0] - result.times("going down")[0] < 1_000_000


class TestMains:
    @pytest.mark.parametrize("panel", (SAMSUNG, CHUNGHWA, LG))
    def test_critical_regulator_takes_the_panel_down_in_order(self, panel):
        result, hold_up = dips.lose_mains(on_soc("imx8mp", WIRINGS[panel]))
        assert "HARDWARE PROTECTION shutdown" in result.console
        assert missed(result.rows()) == [], table(result.rows())
        assert len(result.pins().supply.rises) == 1
        # The kernel first gives user space 10 ms. The manual allows 50 ms for its whole share.
        assert 10 < hold_up - RECORDS[panel].ms("backlight_to_video_off") < 50
