# SPDX-License-Identifier: GPL-2.0
"""Upstream's i.MX8MP and Allwinner drivers on the virtual board, with one output and two."""

import re
from dataclasses import replace

import pytest

from analyser.judge import POWER_TO_VIDEO, VIDEO_GAP, VIDEO_TO_POWER_OFF
from analyser.rows import missed, table
from support.boots import boot, cycle
from support.sheets import RECORDS
from support.wirings import CHUNGHWA, LG, WIRINGS, plain, with_second
from virtual_board import demo
from virtual_board.board import NO_FBDEV, kernel_for
from virtual_board.wiring import carries, on_soc

# The console is on the panel, so blanking and suspend change every output in one commit.
LIFE = """
pause 5000; lit
blank 4; pause 300; blank 0; pause 6000; lit
show '#1' 6000; lit
suspend_devices; pause 4000; lit
exec 3>&-; killall modetest; wait; pause 3000
driver %s unbind %s; pause 300; lit
driver %s bind %s; pause 6000; lit
"""


def second_output(soc):
    """The LG, whose 200 ms from backlight to video off hold a commit up the longest"""
    if soc == "allwinner":
        return replace(on_soc(soc, plain(LG)), gate="gpio")
    return replace(plain(LG), clock_hz=74250000)


def run(wiring, scenario, words="", finishes=True):
    return boot(kernel_for(wiring), wiring, scenario, words, finishes=finishes)


class TestWholeLife:
    @pytest.mark.parametrize("end", ("poweroff", "reboot"))
    @pytest.mark.parametrize("outputs", (1, 2))
    @pytest.mark.parametrize("soc, panel", [(soc, panel) for soc in ("imx8mp", "allwinner")
                                            for panel in RECORDS
                                            if carries(soc, RECORDS[panel]["links"])])
    @pytest.mark.matrix(but=CHUNGHWA)
    def test_every_window_is_kept(self, soc, panel, outputs, end):
        wiring = on_soc(soc, WIRINGS[panel])
        if outputs == 2:
            wiring = with_second(wiring, second_output(soc))
        life = LIFE % tuple(2 * wiring.board.device.split())
        if len(RECORDS[wiring.panel].rates) == 1:
            life = life.replace("#1", "#0")
        if end == "reboot":
            life = "pause 5000; blank 4; pause 300; blank 0; pause 6000"
        result = run(wiring, f"{life}\n{end} -f", "tp_printk", finishes=False)
        result.assert_kept()
        for output in result.outputs:
            pins = output.pins()
            assert (pins.supply.values[-1], pins.video.values[-1]) == (0, 0)
            # The i.MX8MP's second output is a DRM device of its own, which is never unbound.
            lights = 2 if end == "reboot" else 4 if output is result else 3
            assert len(pins.backlight.rises) >= lights
        if end == "poweroff":
            assert [line[::4] for line in result.values("lit")] == ["11"] * 4 + ["00", "11"]


class TestSocs:
    @pytest.mark.parametrize("soc, gate", [
        ("imx8mp", ""),
        ("allwinner", "pads"),
        ("allwinner", "gpio")])
    def test_demo_keeps_every_window_and_shows_the_picture(self, soc, gate):
        result = cycle("6.12", demo.wire(CHUNGHWA, soc, "", gate))
        result.assert_kept()
        assert len(result.row(VIDEO_GAP).values) == 1
        assert result.values("frame") == ["1366 768"]
        # modetest's colour bars: the second of seven is yellow.
        assert tuple(result.frame[4 * 290:][:3]) == (0, 192, 192)

    def test_pads_are_really_connected_and_parked(self):
        result = run(on_soc("allwinner", plain(CHUNGHWA)), """
            pads() { echo "pads: $(devmem 0x4fe04078)"; }
            pads; show '#0'; pads; hide; pads
        """, NO_FBDEV)
        # The register has a digit for each of PD31 to PD24. Function 3 is LVDS, and 0 an input.
        assert result.values("pads") == ["0x00000000", "0x00003333", "0x00000000"]

    def test_allwinner_without_a_gate_is_early_but_powers_off_in_order(self):
        result = run(replace(on_soc("allwinner", plain(CHUNGHWA)), gate="none"),
                     "pause 3000; poweroff -f", "tp_printk", finishes=False)
        assert missed(result.rows()) == [POWER_TO_VIDEO, "video without supply"]
        pins = result.pins()
        assert pins.video.falls[-1] < pins.supply.falls[-1]

    def test_second_panel_needs_a_gate_or_a_stop_delay(self):
        first = replace(on_soc("allwinner", plain(CHUNGHWA)), encoder_name="lvds-encoder",
                        gate="none")
        wiring = with_second(first, second_output("allwinner"))
        scenario = "pause 5000; blank 4; blank 0; pause 6000; blank 4; pause 300"

        result = run(wiring, scenario)
        assert missed(result.rows()) == [VIDEO_TO_POWER_OFF], table(result.rows())
        assert len(result.panel_log) == 1
        assert re.search("add a gate or state video-stop-delay-ms$", result.panel_log[0])

        run(replace(wiring, properties="video-stop-delay-ms = <0>;"), scenario).assert_kept()
