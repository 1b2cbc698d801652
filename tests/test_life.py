# SPDX-License-Identifier: GPL-2.0
"""Suspend, shutdown and the choice of driver, on the virtual board."""

import re
from dataclasses import replace

import pytest

from analyser.rows import missed, table
from support.boots import boot
from support.wirings import CHUNGHWA, chunghwa_under, plain
from virtual_board.board import NO_FBDEV
from virtual_board.board_kernel import board_kernel

ON = "1 1 1"
COLD = replace(plain(CHUNGHWA), properties="power-off-at-boot-ms = <2100>;")


class TestLife:
    version = "6.12"

    def test_suspend_leaves_the_supply_on_under_video(self):
        result = boot(board_kernel(self.version), plain(CHUNGHWA), """
            show '#0'
            for round in $(seq 20); do
                suspend_devices
                { lit; users; } >>/log
            done
            hide
            cat /log
        """)
        assert result.values("lit") + result.values("users") == [ON] * 20 + ["1"] * 20
        assert len(result.pins().backlight.falls) == 21
        assert len(result.pins().supply.falls) == 1
        assert missed(result.rows()) == [], table(result.rows())
        assert result.panel_log == []

    @pytest.mark.parametrize("command", ("poweroff", "reboot"))
    def test_poweroff_and_reboot_with_no_controller_hook(self, command):
        result = boot(board_kernel(self.version), plain(CHUNGHWA),
                      f"show '#0'; {command} -f", f"{NO_FBDEV} tp_printk", finishes=False)
        pins = result.pins()
        (dark,), (off,) = pins.backlight.falls, pins.supply.falls
        assert 100000 <= off - dark <= 101000, off - dark
        assert pins.options["format-select"].falls[0] < off

    @pytest.mark.parametrize("wiring, command, last_words, waits", [
        (COLD, "reboot -f", "Restarting system", True),
        (COLD, "/kexec", "Starting new kernel", True),
        (COLD, "poweroff -f", "Power down", False),
        (plain(CHUNGHWA), "reboot -f", "Restarting system", False)])
    def test_restart_waits_out_a_promised_off_time(self, wiring, command, last_words, waits):
        result = boot(board_kernel(self.version), wiring, f"show '#0'; {command}",
                      f"{NO_FBDEV} tp_printk loglevel=7", finishes=False)
        end = re.search(rf"(\d+)\.(\d+)\] .*{last_words}", result.console)
        off_for = int(end[1] + end[2]) - result.pins().supply.falls[0]
        assert 0 <= off_for - 2_100_000 * waits < 20_000, off_for

    @pytest.mark.parametrize("words, driver", [
        ("", "panel-chunghwa-claa"),
        ("", "panel-lvds"),
        ("initcall_blacklist=panel_lvds_driver_init", "panel-lvds-sequenced")])
    def test_panel_lvds_as_a_last_compatible(self, words, driver):
        known = replace(plain(CHUNGHWA), compatible=f'{CHUNGHWA}", "panel-lvds')
        generic = chunghwa_under('panel-lvds-sequenced", "panel-lvds')
        wiring = known if "chunghwa" in driver else generic
        result = boot(board_kernel(self.version), wiring, """
            echo "driver: $(basename $(readlink /sys/devices/platform/panel/driver))"
            show '#0'; lit; hide
        """, f"{NO_FBDEV} {words}")
        assert result.values("driver") + result.values("lit") == [driver, ON]
