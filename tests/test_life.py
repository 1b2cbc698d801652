# SPDX-License-Identifier: GPL-2.0
"""Suspend, shutdown and the choice of driver, on the virtual board."""

import re
import unittest
from dataclasses import replace

from analyser.rows import missed, table
from harness.board import NO_FBDEV, boot
from harness.kernel import board_kernel
from harness.wiring import CHUNGHWA, chunghwa_under, plain

ON = "1 1 1"


class Life(unittest.TestCase):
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
        self.assertEqual(result.values("lit") + result.values("users"), [ON] * 20 + ["1"] * 20)
        self.assertEqual(len(result.pins().backlight.falls), 21)
        self.assertEqual(len(result.pins().supply.falls), 1)
        self.assertEqual(missed(result.rows()), [], table(result.rows()))
        self.assertEqual(result.panel_log, [])

    def test_poweroff_and_reboot_with_no_controller_hook(self):
        for command in ("poweroff", "reboot"):
            with self.subTest(command):
                result = boot(board_kernel(self.version), plain(CHUNGHWA),
                              f"show '#0'; {command} -f", f"{NO_FBDEV} tp_printk", finishes=False)
                pins = result.pins()
                (dark,), (off,) = pins.backlight.falls, pins.supply.falls
                self.assertTrue(100000 <= off - dark <= 101000, off - dark)
                self.assertLess(pins.options["format-select"].falls[0], off)

    def test_restart_waits_the_off_time_out_if_the_board_promises_it(self):
        cold = replace(plain(CHUNGHWA), properties="power-off-at-boot-ms = <2100>;")
        for wiring, command, last_words, waits in (
                (cold, "reboot -f", "Restarting system", True),
                (cold, "/kexec", "Starting new kernel", True),
                (cold, "poweroff -f", "Power down", False),
                (plain(CHUNGHWA), "reboot -f", "Restarting system", False)):
            with self.subTest(command=command, waits=waits):
                result = boot(board_kernel(self.version), wiring, f"show '#0'; {command}",
                              f"{NO_FBDEV} tp_printk loglevel=7", finishes=False)
                end = re.search(rf"(\d+)\.(\d+)\] .*{last_words}", result.console)
                off_for = int(end[1] + end[2]) - result.pins().supply.falls[0]
                self.assertTrue(0 <= off_for - 2_100_000 * waits < 20_000, off_for)

    def test_panel_lvds_as_a_last_compatible(self):
        known = replace(plain(CHUNGHWA), compatible=f'{CHUNGHWA}", "panel-lvds')
        generic = chunghwa_under('panel-lvds-sequenced", "panel-lvds')
        blacklist = "initcall_blacklist=panel_lvds_driver_init"
        for wiring, words, driver in ((known, "", "panel-chunghwa-claa"),
                                      (generic, "", "panel-lvds"),
                                      (generic, blacklist, "panel-lvds-sequenced")):
            with self.subTest(driver):
                result = boot(board_kernel(self.version), wiring, """
                    echo "driver: $(basename $(readlink /sys/devices/platform/panel/driver))"
                    show '#0'; lit; hide
                """, f"{NO_FBDEV} {words}")
                self.assertEqual(result.values("driver") + result.values("lit"), [driver, ON])
