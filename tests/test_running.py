# SPDX-License-Identifier: GPL-2.0
"""tvpanel check --running, cross-compiled and static, on the virtual board."""

import json
import re
from dataclasses import replace

import pytest

from support import dips, modules, tool
from support.boots import boot
from support.variants import modular_kernel
from support.wirings import CHUNGHWA, CHUNGHWA_NODE, LG, WIRINGS, chunghwa_under, plain
from virtual_board.board import NO_FBDEV, kernel_for
from virtual_board.common import TOP
from virtual_board.wiring import on_soc

ASK = r"""ask() {
    /tvpanel check --running --json >/answer
    echo "answer: $? $(tr -d '\n' </answer)"
}
"""
VERSION = (TOP / "VERSION").read_text().strip()
BOARD = plain(CHUNGHWA)


def answers(result):
    """The exit status and the JSON of each time that the scenario asked"""
    return [(int(line[0]), json.loads(line[2:])) for line in result.values("answer")]


def causes(result):
    return [(status, answer["running"]["cause"]) for status, answer in answers(result)]


def run(wiring, scenario, boot_args=NO_FBDEV):
    return boot(kernel_for(wiring), wiring, ASK + scenario, boot_args)


class TestRunning:
    @pytest.mark.parametrize("wiring", (WIRINGS[LG], on_soc("imx8mp", BOARD)),
                             ids=("inverter on 32 bits", "backlight on 64 bits"))
    def test_healthy_board_and_what_user_space_can_do_to_it(self, wiring):
        result = run(wiring, """
            ask; show '#0' 5000
            mark before; ask; /tvpanel check --running; mark after
            cd /sys/class/backlight/*
            echo 0 >brightness; pause 100; ask
            cat max_brightness >brightness; echo 4 >bl_power; pause 100; ask
            hide
        """)
        (_, off), healthy, (status, dimmed), (_, blanked) = causes(result)
        assert off.startswith("/panel: the panel's state is off")
        assert healthy == (0, None)
        assert (status, dimmed) == (1, "/panel: the brightness is 0")
        assert blanked == "/panel: bl_power has switched the light off"

        facts = answers(result)[1][1]["running"]
        assert (facts["driver-version"], facts["tool-version"]) == (VERSION, VERSION)
        assert (facts["log"], facts["not-read"]) == ([], [])
        assert result.values("state") + result.values("fault") == ["lit", "none"]
        (before,), (after,) = result.times("before"), result.times("after")
        assert [time for edges in result.capture.levels.values() for time, _ in edges
                if before < time < after] == []

    def test_boot_loader_that_skipped_the_overlay(self):
        (status, cause), = causes(run(chunghwa_under("panel-lvds"), "ask"))
        assert (status, cause) == (1, "/: there is no enabled panel of ours in this tree "
                                   '(/panel has the compatible "panel-lvds")')

    def test_panel_lvds_that_came_first(self):
        wiring = chunghwa_under('panel-lvds-sequenced", "panel-lvds', CHUNGHWA_NODE)
        result = run(wiring, "ask", "initcall_blacklist=lvds_sequenced_driver_init")
        assert causes(result) == \
            [(1, "/panel: panel-lvds has taken this panel, so nothing keeps its power sequence")]

    def test_failed_probe_of_a_part_comes_before_those_that_wait_for_it(self):
        result = run(replace(BOARD, nodes="&backlight { /delete-property/ gpios; };"), "ask")
        (status, cause), = causes(result)
        assert status == 1
        assert re.match("/backlight: this device failed to probe: .*gpios", cause), cause

    def test_illegal_mode_on_the_command_line(self):
        """This controller refuses by itself a mode that is far from its fixed clock."""
        (status, answer), = answers(run(replace(BOARD, clock_hz=74500000), "pause 4000; ask",
                                        "video=LVDS-1:1280x720M@60"))
        assert status == 1
        assert {"boot-argument", "mode-refused"} <= {one["id"] for one in answer["findings"]}
        assert re.search("mode refused: size is 1280x720", answer["running"]["cause"])

    def test_supply_that_is_out(self):
        wiring = replace(BOARD, gate="gpio", properties="power-good-gpios = <&pins 11 0>;")
        result = run(wiring, dips.OUTAGES + "show '#0'; supply_fails; pause 500; ask; hide")
        assert causes(result) == [(1, "/panel: the driver reports a fault of the supply")]

    def test_driver_that_is_missing_is_named_also_by_a_user_who_may_read_little(self):
        result = run(BOARD, """
            ask
            echo 1 >/proc/sys/kernel/dmesg_restrict; umount /sys/kernel/debug; umount /proc
            mkdir /etc; echo sign:x:1000:1000::/:/bin/sh >/etc/passwd; chmod 755 /
            su sign -c '/tvpanel check --running'
            mount -t proc none /proc
        """, f"{NO_FBDEV} initcall_blacklist=gpio_backlight_driver_init")
        assert causes(result) == [(1, '/backlight: no driver has taken this "gpio-backlight"')]
        assert result.values("cause")[0].startswith("/backlight: no driver has taken")
        assert [line.split(":")[0] for line in result.values("not-read")] == \
            ["/proc/cmdline", "/proc/config.gz", "/sys/kernel/debug/devices_deferred"]

    @pytest.mark.matrix
    def test_missing_module(self):
        kernel = modular_kernel("6.12")
        result = boot(kernel, BOARD, ASK + "ask; load_panel; show '#0'; ask; hide",
                      modules=modules.in_tree(kernel))
        (_, before), (status, after) = answers(result)
        missing, = (one for one in before["findings"] if one["id"] == "no-driver")
        assert (missing["path"], before["running"]["driver-version"]) == ("/panel", None)
        assert "load the module of DRM_PANEL_CHUNGHWA_CLAA" in missing["fix"]
        assert (status, after["running"]["driver-version"]) == (0, VERSION)

    def test_file_beside_the_flag_gets_one_sentence(self):
        assert tool.tvpanel("check", "--running", "board.dtb") == \
            (2, "tvpanel: check --running takes no argument, but got 1\n")
