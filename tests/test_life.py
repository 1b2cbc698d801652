# SPDX-License-Identifier: GPL-2.0
"""Boot splash, suspend, shutdown and modules, on the virtual board."""

import re
import unittest
from dataclasses import replace

from analyser.rows import missed, table
from harness import modules
from harness.board import NO_FBDEV, boot
from harness.common import run, scratch
from harness.kernel import board_kernel
from harness.wiring import CHUNGHWA, chunghwa_under, plain

USERS = """
users() {
    report users "$(dirname $(grep -l '^panel$' /sys/class/regulator/*/name))/num_users"
}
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
        lows = {line: [time for time, high in result.capture.levels[result.number(line)]
                       if start < time < end and not high]
                for line in ("supply", "backlight", "format-select")}
        self.assertEqual(lows["supply"] + lows["format-select"], [])

        # The splash lasts until the first modeset, which starts the video in the dark.
        pins = result.pins()
        (dark,), (video,) = lows["backlight"], pins.video.rises
        self.assertGreater(dark, start + 40_000_000)
        self.assertGreaterEqual(video - dark, 100_000)
        self.assertGreaterEqual(pins.backlight.rises[-1] - video, 110_000)
        self.assertEqual(result.values("lit") + result.values("users"), [ON, OFF, "1", "0"])

    def test_suspend_leaves_the_supply_on_under_video(self):
        result = boot(board_kernel(self.version), plain(CHUNGHWA), USERS + """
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

    def test_first_off_time_counts_from_probe(self):
        result = self.boot_modular(plain(CHUNGHWA), """
            pause 3000
            mark load
            load_panel
            show '#0'; hide; show '#0'; hide
            echo "notes: $(dmesg | grep -c 'waiting .* set power-off-at-boot-ms')"
        """)
        self.assertGreater(result.pins().supply.rises[0] - result.times("load")[0], 2_100_000)
        self.assertEqual(result.values("notes"), ["1"])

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

    def test_rockchip_logo_is_refused_on_a_kernel_that_would_crash(self):
        route = '/ { route { route-lvds { connect = <&display_out>; %s }; }; };'
        kernel = board_kernel(self.version, modular=True)
        with scratch() as work:
            kernel.make(f"M={modules.copy_source(work)}", "KCFLAGS=-DTVPANEL_HAVE_ROCKCHIP_LOGO",
                        "modules")
            for properties, lit in (("logo,offset = <0>;", OFF), ("", ON),
                                    ('logo,offset = <0>; status = "disabled";', ON)):
                result = self.boot_modular(replace(plain(CHUNGHWA), nodes=route % properties),
                                           "load_panel; show '#0'; lit", list(work.rglob("*.ko")))
                self.assertEqual(result.values("lit"), [lit])
                self.assertEqual("or disable /route/route-lvds" in result.console, lit == OFF)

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
