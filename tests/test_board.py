# SPDX-License-Identifier: GPL-2.0
"""All five panels on the virtual board, judged from their pins."""

import re
import zlib
from dataclasses import replace

import pytest

from analyser.judge import VIDEO_GAP
from analyser.rows import missed, table
from support.boots import boot, cycle
from support.sheets import RECORDS
from support.wirings import CHUNGHWA, CHUNGHWA_NODE, WIRINGS, chunghwa_under, plain
from virtual_board import demo
from virtual_board.board import NO_FBDEV
from virtual_board.board_kernel import board_kernel
from virtual_board.common import TOP


class TestBoard:
    version = "6.12"

    def boot(self, *args, **kwargs):
        return boot(board_kernel(self.version), *args, **kwargs)

    @pytest.mark.parametrize("panel, record", RECORDS.items(), ids=RECORDS)
    def test_every_panel(self, panel, record):
        result = cycle(self.version, WIRINGS[panel])
        self.check_windows(result, record)
        self.check_picture(result, record)
        self.check_option_pins(result, record)

    def check_windows(self, result, record):
        rows = result.rows()
        unseen = [] if 50 in record.rates else [VIDEO_GAP]
        assert [row.name for row in rows if row.verdict != "ok"] == unseen, table(rows)
        assert result.panel_log == []

    def check_picture(self, result, record):
        assert [mode[1] for mode in demo.MODE.findall(result.output)] == \
            [f"{rate:.2f}" for rate in record.rates]
        assert result.values("frame") == [f"{record['width']} {record['height']}"]

        # modetest's colour bars: the second of seven is yellow.
        first_row = zlib.decompressobj().decompress(demo.png(result)[41:])[1:]
        assert tuple(first_row[3 * (record["width"] * 3 // 14):][:3]) == (192, 192, 0)

    def check_option_pins(self, result, record):
        pins = result.pins()
        if "format-select" in record.options:
            high = result.wiring.mapping.startswith(record["format_high"])
            assert len(pins.options["format-select"].rises) == 2 * high
        if "od-select" in record.options:
            assert [pins.open_drain["od-select"].at(time) for time in pins.video.rises] == \
                [True, False, True]
        if "opc-enable" in record.options:
            assert len(pins.options["opc-enable"].falls) == 2

    @pytest.mark.parametrize("panel", RECORDS)
    def test_demo_wires_each_panel_as_its_datasheet_says(self, panel):
        ours, theirs = WIRINGS[panel], demo.wire(panel, "arcpgu", "", "")
        assert replace(theirs, model=ours.model) == ours
        assert theirs.links == ours.links

    def test_the_board_fails_panel_lvds(self):
        assert missed(self.boot(chunghwa_under("panel-lvds"), demo.CYCLE).rows()) == \
            ["switch-on to video", "video to backlight", "backlight off to video off", "off time"]

    def test_generic_driver_keeps_stated_intervals(self):
        result = self.boot(chunghwa_under("panel-lvds-sequenced", """
            power-rise-ms = <1 30>; power-to-video-ms = <1 50>; video-to-power-off-ms = <0 50>;
            power-off-time-ms = <2000>; video-to-backlight-ms = <110>;
            backlight-to-video-off-ms = <100>; rotation = <180>;""" + CHUNGHWA_NODE), demo.CYCLE)
        assert [row.verdict for row in result.windows()] == ["ok"] * 5

    def test_illegal_mode_from_the_command_line(self):
        wiring = replace(plain(CHUNGHWA), clock_hz=74500000)
        scenario = """
            modetest -M arcpgu -c  # on its close, the fbdev console sets its mode
            pause 500
            echo "lit: $(pin 0) $(pin 1) $(pin 2)"
        """
        limit = "size is 1280x720, but the panel has 1366x768"

        strict = self.boot(wiring, scenario, "video=LVDS-1:1280x720M@60")
        assert strict.values("lit") == ["0 0 0"]
        assert strict.pins().supply.rises == []
        assert strict.errors == [f"mode refused: {limit}"]

        lax = self.boot(wiring, scenario, "video=LVDS-1:1280x720M@60 tvpanel_core.strict_modes=0")
        assert lax.values("lit") == ["1 1 1"]
        assert lax.panel_log == [f"mode outside the limits: {limit}"]

    def test_each_built_in_module_has_its_version(self):
        result = self.boot(plain(CHUNGHWA), "echo versions: $(cat /sys/module/*panel*/version)")
        assert result.values("versions")[0].split() == (TOP / "VERSION").read_text().split() * 5

    def test_debugfs_and_tracepoints(self):
        result = self.boot(WIRINGS["samsung,lsc460hj03"], """
            cd /sys/kernel/debug/tvpanel/panel
            show '#0'
            cat state
            mark pattern
            echo 1 >test_pattern
            report pattern test_pattern
            echo 2 >test_pattern || echo "two: refused"
            echo 0 >test_pattern
            hide
        """)
        assert result.values("state") + result.values("pattern") + result.values("two") == \
            ["lit", "1", "refused"]
        assert re.search(r"^1000000\.\. us, last 1000\d{3} us, misses 0$",
                         result.values("video-to-backlight-ms")[0])

        aging = result.pins().open_drain["aging"]
        assert len(aging.falls) == 1
        assert result.times("pattern")[0] < aging.falls[0]
        assert aging.values[-1]

        steps = ("probe node-read ready prepare power-on options video-allowed video-on "
                 "backlight-on backlight-off video-off power-off").split()
        times = [time for step in steps for time in result.times(f"tvpanel_step: panel: {step}")]
        assert (len(times), times) == (len(steps), sorted(times))

    @pytest.mark.parametrize("part, words, reason", [
        ("backlight", "", "backlight"),
        ("backlight", "fw_devlink=off", "backlight: cannot get the device"),
        ("supply", "fw_devlink=off", "power-supply: cannot get the regulator")])
    def test_missing_part_defers_with_its_reason(self, part, words, reason):
        wiring = replace(plain(CHUNGHWA), nodes=f'&{part} {{ compatible = "no,driver"; }};')
        result = self.boot(wiring, "pause 15000; cat /sys/kernel/debug/devices_deferred",
                           f"{NO_FBDEV} {words}")
        assert re.search(f"(?m)^panel\t.*{reason}", result.output)
        assert result.panel_log == []
        assert result.number("format-select") not in result.capture.levels
