# SPDX-License-Identifier: GPL-2.0
"""Boot splash, suspend, shutdown and modules, on the virtual board."""

import unittest
from dataclasses import replace

from analyser.judge import OFF_TIME, missed, table
from harness import modules
from harness.board import NO_FBDEV, boot
from harness.common import run, scratch
from harness.kernel import board_kernel
from harness.wiring import CHUNGHWA, LG, plain

USERS = """
users() {
    report users "$(dirname $(grep -l '^panel$' /sys/class/regulator/*/name))/num_users"
}
lit() { echo "lit: $(pin 0) $(pin 1) $(pin 2)"; }
"""
ON, OFF = "1 1 1", "0 0 0"


class Life(unittest.TestCase):
    version = "6.12"

    def boot_modular(self, wiring, scenario, built=None):
        kernel = board_kernel(self.version, modular=True)
        return boot(kernel, wiring, USERS + scenario, modules=built or modules.in_tree(kernel))

    def assert_windows_kept(self, result):
        self.assertEqual(missed(result.rows()), [], table(result.rows()))
        self.assertEqual(result.panel_log, [])

    def test_splash_is_taken_over_with_no_dip(self):
        result = self.boot_modular(
            replace(plain(CHUNGHWA), nodes="&supply { regulator-boot-on; };"), """
            driver gpio-backlight unbind backlight
            pull 2 up
            pull 3 up
            driver gpio-backlight bind backlight
            mark splash
            load_panel
            pause 40000
            show '#0'
            lit; users
            mark taken
            hide
            lit; users
        """)
        start, end = result.times("splash")[0], result.times("taken")[0]
        for line in ("supply", "backlight", "format-select"):
            self.assertEqual([time for time, high in result.capture.levels[result.number(line)]
                              if start < time < end and not high], [], line)
        self.assertEqual(result.values("lit") + result.values("users"), [ON, OFF, "1", "0"])

    def test_suspend_leaves_the_supply_on_under_video(self):
        result = boot(board_kernel(self.version), plain(CHUNGHWA), USERS + """
            echo devices >/sys/power/pm_test
            echo 0 >/sys/module/suspend/parameters/pm_test_delay
            show '#0'
            for round in $(seq 20); do
                echo freeze >/sys/power/state
                { lit; users; } >>/log
            done
            hide
            cat /log
        """)
        self.assertEqual(result.values("lit") + result.values("users"), [ON] * 20 + ["1"] * 20)
        self.assertEqual(len(result.pins().backlight.falls), 21)
        self.assertEqual(len(result.pins().supply.falls), 1)
        self.assert_windows_kept(result)

    def test_poweroff_and_reboot_with_no_controller_hook(self):
        for command in ("poweroff", "reboot"):
            with self.subTest(command):
                result = boot(board_kernel(self.version), plain(CHUNGHWA),
                              f"show '#0'; {command} -f", f"{NO_FBDEV} tp_printk", finishes=False)
                pins = result.pins()
                (dark,), (off,) = pins.backlight.falls, pins.supply.falls
                self.assertTrue(100000 <= off - dark <= 101000, off - dark)
                self.assertLess(pins.options["format-select"].falls[0], off)

    def test_unload_is_refused_until_the_controller_lets_go(self):
        result = self.boot_modular(plain(CHUNGHWA), """
            unload() { rmmod panel_chunghwa_claa && echo "unload: done" || echo "unload: refused"; }
            load_panel
            show '#0'
            ls /sys/bus/platform/drivers/panel-chunghwa-claa
            unload; lit
            driver arcpgu unbind 4fe00000.display
            unload; lit
            hide
            unload
            rmmod tvpanel_core
            load_panel
            driver arcpgu bind 4fe00000.display
            show '#0'
            lit; users
            hide
        """)
        self.assertNotIn("unbind", result.output)
        self.assertEqual(result.values("unload"), ["refused", "refused", "done"])
        self.assertEqual(result.values("lit") + result.values("users"), [ON, OFF, ON, "1"])
        self.assertEqual(len(result.row(OFF_TIME).values), 1)
        self.assert_windows_kept(result)

    def test_unload_takes_down_a_controller_that_never_looked(self):
        result = self.boot_modular(plain(LG), """
            controller() { echo "controller: $(ls /sys/class/drm | grep -c LVDS)"; }
            load_panel; controller
            rmmod panel_lg_lc; controller
            load_panel; controller
            show '#0'
            lit
            hide
        """)
        self.assertEqual(result.values("controller") + result.values("lit"), ["1", "0", "1", ON])
        self.assert_windows_kept(result)

    def test_modules_built_out_of_tree_install_and_autoload(self):
        kernel = board_kernel(self.version, modular=True)
        with scratch() as work:
            make = ["make", "-j2", "ARCH=arm", "CROSS_COMPILE=arm-linux-gnueabihf-"]
            run(*make, "-C", kernel.path, f"M={modules.copy_source(work)}", "modules")
            run(*make, "modules_install", f"KDIR={kernel.path}", f"INSTALL_MOD_PATH={work}/root",
                cwd=work)
            installed = sorted((work / "root").rglob("*.ko"))
            self.assertEqual([path.name for path in installed], modules.NAMES)
            result = self.boot_modular(plain("samsung,lsc320ap04"),
                                       "load_panel; show '#0' 4000; lit; hide", installed)
        self.assertEqual(result.values("lit"), [ON])
        self.assert_windows_kept(result)
