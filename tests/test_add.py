# SPDX-License-Identifier: GPL-2.0
"""tvpanel add: on real boards' trees, and booted on the virtual board's two SoCs."""

import re
import unittest
from dataclasses import replace

from harness import tool
from harness.board import bare_tree, boot
from harness.common import TOP, run, scratch
from harness.demo import CYCLE
from harness.kernel import board_kernel
from harness.sheets import RECORDS
from harness.trees import apply_overlay, compile_board, compile_text
from harness.wiring import LINES, WIRINGS, carries, on_soc

FLAGS = {"format-select": "format", "od-select": "od", "opc-enable": "opc", "aging": "aging",
         "supply": "supply", "backlight": "backlight", "inverter-supply": "inverter",
         "gate": "gate"}


def flags_for(wiring):
    lines = ["supply", "backlight", *wiring.options, *["inverter-supply"] * wiring.inverter,
             *["gate"] * (wiring.gate == "gpio")]
    return [*(f"--{FLAGS[line]}-gpio=pins:{LINES[line]}" for line in lines),
            *["--pwm=pwm"] * wiring.inverter]


class Boots(unittest.TestCase):
    def check(self, soc, gate):
        with scratch() as work:
            bare = compile_text(bare_tree(soc), work / "bare.dtb")
            for panel in (panel for panel in RECORDS if carries(soc, panel)):
                with self.subTest(panel):
                    wiring = replace(on_soc(soc, WIRINGS[panel]), gate=gate)
                    source = run(tool.build(), "add", panel, bare, *flags_for(wiring))
                    boot(board_kernel("6.12"), wiring, CYCLE, panel=source).assert_kept(self)

    def test_imx8mp(self):
        self.check("imx8mp", "none")

    def test_allwinner(self):
        self.check("allwinner", "gpio")


class RealBoards(unittest.TestCase):
    def setUp(self):
        self.work = self.enterContext(scratch())

    def added(self, panel, board, *flags):
        """The board's tree, with the output applied"""
        base = compile_board(board, self.work)
        return apply_overlay(base, run(tool.build(), "add", panel, base, "--overlay", *flags),
                             self.work)

    def test_example_overlays_are_its_output(self):
        overlays = sorted(TOP.glob("dt-bindings/overlays/*.dtso"))
        self.assertTrue(overlays)
        for overlay in overlays:
            with self.subTest(overlay.name):
                header, _, body = overlay.read_text().partition("*/\n\n")
                panel, board, *flags = re.sub(r"[*\\]", "", header).split("tvpanel add")[1].split()
                base = compile_board(board.removesuffix(".dtb"), self.work)
                self.assertEqual(run(tool.build(), "add", panel, base, *flags), body)

    def test_old_supply_is_not_reused(self):
        dtb = self.added("lsc320ap04", "sun8i-a83t-tbs-a711")
        self.assertIn("power-supply", run("fdtget", "-p", dtb, "/panel"))
        self.assertNotIn("power-supply", run("fdtget", "-p", dtb, "/tv-panel"))
        self.assertEqual(run("fdtget", dtb, "/panel", "status"), "disabled\n")

    def test_active_low_switch(self):
        dtb = self.added("lsc320ap04", "imx8mp-evk", "--supply-gpio=gpio1:10:low")
        self.assertEqual(run("fdtget", dtb, "/regulator-tv-panel", "gpio").split()[1:], ["10", "1"])
        self.assertNotIn("enable-active-high", run("fdtget", "-p", dtb, "/regulator-tv-panel"))

    def test_bad_flags_get_one_sentence(self):
        base = compile_board("imx8mp-evk", self.work)
        for flags, cause in (
                ("--supply-gpio=gpio1:2", "watchdog@30280000 already uses"),
                ("--supply-gpio=gpio1:3", "pmic@25 already uses"),
                ("--supply-gpio=gpio2:19", "regulator-usdhc2 already uses"),
                ("--supply-gpio=gpio1:10 --format-gpio=gpio1:10", "regulator-tv-panel already"),
                ("--supply-gpio=gpio9:1", "no GPIO controller here"),
                ("--supply-gpio=gpio1", "needs NODE:LINE"),
                ("--supply-gpio=gpio1:ten", "only a line's number"),
                ("--aging-gpio=gpio1:10", "a pin that the LC320WXN does not have"),
                ("--inverter-gpio=gpio1:10", "needs all three"),
                ("--backlight=backlight_lvds --pwm=pwm2", "a whole backlight"),
                ("--mapping=jeida-30", "the LC320WXN takes"),
                ("--encoder=gpio1", "no LVDS encoder")):
            with self.subTest(flags):
                status, output = tool.tvpanel("add", "lc320wxn", base, *flags.split())
                self.assertEqual((status, output.count("\n")), (2, 1), output)
                self.assertIn(cause, output)

    def test_board_that_cannot_drive_the_panel(self):
        for panel, board, cause in (("lsc400hm09", "px30-evb", "this rockchip_lvds has one"),
                                    ("lc320wxn", "imx8mq-mnt-reform2", "no LVDS encoder")):
            with self.subTest(board):
                status, output = tool.tvpanel("add", panel, compile_board(board, self.work))
                self.assertEqual((status, output.count("\n")), (1, 1), output)
                self.assertIn(cause, output)
