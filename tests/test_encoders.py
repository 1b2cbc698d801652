# SPDX-License-Identifier: GPL-2.0
"""Upstream's encoder drivers on the virtual board, judged from their own register writes."""

import re
from dataclasses import replace
from unittest import mock

import pytest

from analyser.judge import OFF_TIME, POWER_TO_VIDEO, VIDEO_GAP, VIDEO_TO_POWER_OFF
from analyser.rows import missed, table
from support.boots import boot
from support.sheets import RECORDS
from support.wirings import CHUNGHWA, LG, WIRINGS, plain
from virtual_board.board import NO_FBDEV
from virtual_board.board_kernel import board_kernel
from virtual_board.common import Failure
from virtual_board.demo import CYCLE
from virtual_board.wiring import ENCODERS

SAMSUNG = "samsung,lsc320ap04"


def run(wiring, scenario=CYCLE.replace("grab_frame", ""), **changes):
    return boot(board_kernel("6.12"), replace(wiring, **changes), scenario)


class TestEncoders:
    def assert_windows_kept(self, result):
        assert missed(result.rows()) == [], table(result.rows())
        assert [row.verdict for row in result.windows()] == ["ok"] * 5

    @pytest.mark.parametrize("encoder", ("fsl-ldb", "sn65dsi83", "tc358775"))
    @pytest.mark.parametrize("panel, mapping", [
        (panel, mapping) for panel, record in RECORDS.items()
        for mapping in record["mappings"].split() if "24" in mapping])
    @pytest.mark.matrix(but=CHUNGHWA)
    def test_every_panel_and_mapping_on_every_encoder(self, encoder, panel, mapping):
        result = run(WIRINGS[panel], encoder_name=encoder, mapping=mapping)
        self.assert_windows_kept(result)
        assert result.panel_log == []
        assert result.wiring.encoder.formats_in(result.trace) == \
            {(mapping, RECORDS[panel]["links"])}

    @pytest.mark.parametrize("encoder", ("sn65dsi83", "tc358775"))
    def test_unstated_delay_is_reported_once_with_its_cure(self, encoder):
        result = run(plain(CHUNGHWA), encoder_name=encoder, states_delay=False)
        assert missed(result.rows()) == [POWER_TO_VIDEO]
        assert len(result.panel_log) == 1
        assert re.search("^power-to-video-ms: .* video-start-delay-ms", result.panel_log[0])

    @pytest.mark.parametrize("encoder, cycles", (("sn65dsi83", False), ("tc358775", True)))
    @pytest.mark.parametrize("stated", (False, True))
    def test_mode_change_cycles_the_supply_only_for_a_long_gap(self, encoder, cycles, stated):
        result = run(plain(SAMSUNG), encoder_name=encoder, states_delay=stated)
        self.assert_windows_kept(result)
        assert len(result.row(VIDEO_GAP).values) == 1 - cycles
        assert len(result.row(OFF_TIME).values) == 1 + cycles

    @pytest.mark.parametrize("panel", RECORDS)
    @pytest.mark.matrix(but=CHUNGHWA)
    def test_unswitched_transmitter_stops_before_the_supply(self, panel):
        result = run(WIRINGS[panel], encoder_name="unswitched")
        pins = result.pins()
        assert [pins.video.at(time) for time in pins.supply.falls] == [0, 0]
        assert len(result.row(VIDEO_TO_POWER_OFF).values) == 2
        # Its early start is beyond a panel driver.
        pins_are_late = ["option pins to video"] * bool(RECORDS[panel]["power_to_options"])
        assert missed(result.rows()) == [POWER_TO_VIDEO, *pins_are_late, "video without supply"]

    def test_clock_that_the_dsi_host_rounds_out_of_the_limits_is_refused(self):
        wiring = replace(WIRINGS[LG], encoder_name="pi4-sn65dsi83")
        why = ("clock is 83333000 Hz, but must be 63000000 to 80000000 Hz; the pipeline changed "
               "the mode, so set clock-frequency to a clock that it sends unchanged")
        strict, lax = (boot(board_kernel("6.12"), wiring, "show '#0'; hide",
                            f"{NO_FBDEV} tvpanel_core.strict_modes={value}") for value in (1, 0))
        assert (strict.errors, strict.pins().supply.rises) == ([f"mode refused: {why}"], [])
        assert lax.panel_log == [f"mode outside the limits: {why}"]
        assert len(lax.pins().backlight.rises) == 1

        run(wiring, clock_hz=71428000).assert_kept()


class TestStm32mp25:
    @pytest.mark.parametrize("panel", RECORDS)
    @pytest.mark.matrix(but=CHUNGHWA)
    def test_patches_keep_every_window(self, panel):
        run(WIRINGS[panel], encoder_name="stm32mp25").assert_kept()

    def without(self, patch, scenario):
        encoder = ENCODERS["stm32mp25"]
        others = tuple(name for name in encoder.patches if name != patch)
        with mock.patch.dict(ENCODERS, partly=replace(encoder, patches=others)):
            result = run(plain(CHUNGHWA), scenario, encoder_name="partly")
            return result.values("sending"), missed(result.rows())

    def test_video_is_early_without_the_order_patch(self):
        assert self.without("stm32-lvds-order", """
            sending() { echo "sending: $(($(devmem 0x4fe06000) & 1))"; }
            sending; show '#0'; sending; hide; sending; pause 100
        """) == (["0", "1", "0"], [POWER_TO_VIDEO, "video without supply"])

    def test_video_cannot_be_stopped_without_the_switch_off_patch(self):
        with pytest.raises(Failure, match="atomic remove_fb failed with -22"):
            self.without("stm32-lvds-switch-off", "show '#0'; hide")
