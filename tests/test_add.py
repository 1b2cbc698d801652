# SPDX-License-Identifier: GPL-2.0
"""tvpanel add: on real boards' trees, and booted on the virtual board's two SoCs."""

import re
import unittest
from dataclasses import replace

from harness import tool
from harness.board import bare_tree, boot
from harness.common import TOP, run, scratch
from harness.demo import CYCLE
from harness.fdt import Tree
from harness.fixtures.findings import RK3568, ROUTE
from harness.fixtures.pipelines import AM62, COMPANION, FHD, QXP, RK356X, SECONDARY, oldi, pair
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


def is_linked(node):
    return any("remote-endpoint" in inner for inner in node.walk())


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


class TwoEncoders(unittest.TestCase):
    """No board of Linux 6.12 has these."""

    RK3568 = pair(FHD, "", RK356X + "dual-channel;", RK356X)
    IMX8QXP = """/dts-v1/; / {
        first: ldb0 { %s fsl,companion-ldb = <&second>; channel@0 { reg = <0>; }; };
        second: ldb1 { %s channel@0 { reg = <0>; }; channel@1 { reg = <1>; }; }; };""" % (QXP, QXP)

    def added(self, panel, text):
        """The nodes by path, once the output has been appended and has passed check"""
        with scratch() as work:
            output = run(tool.build(), "add", panel, compile_text(text, work / "old.dtb"))
            dtb = compile_text(text + output, work / "new.dtb")
            self.assertEqual(tool.errors(dtb), [])
            return Tree(dtb).nodes

    def test_two_links_take_both(self):
        for text, second in (
                (pair(FHD, "", RK356X, RK356X + 'status = "disabled";'), "/parent/lvds@1"),
                (self.IMX8QXP, "/ldb1/channel@1")):
            with self.subTest(second):
                tree = self.added("lsc400hm09", text)
                self.assertTrue(is_linked(tree[second]) and tree[second].enabled)
                self.assertIn("dual-lvds-even-pixels", tree["/tv-panel/ports/port@1"])

    def test_one_link_frees_the_second(self):
        for text, name, flag in ((self.RK3568, "lvds", "dual-channel"),
                                 (oldi(FHD, COMPANION, SECONDARY), "oldi", "ti,companion-oldi")):
            with self.subTest(name):
                tree = self.added("lc320wxn", text)
                self.assertNotIn(flag, tree[f"/parent/{name}@0"])
                self.assertFalse(tree[f"/parent/{name}@1"].enabled)

    def test_one_link_drops_the_companion(self):
        self.assertNotIn("fsl,companion-ldb", self.added("lc320wxn", self.IMX8QXP)["/ldb0"])

    def test_oldi_is_linked_to_its_controller_and_back(self):
        tree = self.added("lsc400hm09", f"""/dts-v1/; / {{ dss {{ {AM62} oldi-transmitters {{
            oldi@0 {{ reg = <0>; }}; oldi@1 {{ reg = <1>; }}; }}; }}; }};""")
        self.assertTrue(is_linked(tree["/dss/ports/port@0"]))
        self.assertIn("ti,companion-oldi", tree["/dss/oldi-transmitters/oldi@1"])


class BootLogo(unittest.TestCase):
    def test_mode_has_both_sync_polarities(self):
        text = RK3568 + ROUTE % ""
        with scratch() as work:
            text += run(tool.build(), "add", "lc320wxn", compile_text(text, work / "old.dtb"))
            dtb = compile_text(text, work / "new.dtb")
            timing = Tree(dtb).nodes["/tv-panel/panel-timing"]
            self.assertTrue("hsync-active" in timing and "vsync-active" in timing)
            self.assertNotIn("polarity", tool.tvpanel("check", dtb)[1])


class RealBoards(unittest.TestCase):
    def setUp(self):
        self.work = self.enterContext(scratch())

    def added(self, panel, board, *flags):
        """The board's tree, with the output applied"""
        base = compile_board(board, self.work)
        overlay = run(tool.build(), "add", panel, base, "--overlay", *flags)
        return Tree(apply_overlay(base, overlay, self.work))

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
        nodes = self.added("lsc320ap04", "sun8i-a83t-tbs-a711").nodes
        self.assertIn("power-supply", nodes["/panel"])
        self.assertNotIn("power-supply", nodes["/tv-panel"])
        self.assertFalse(nodes["/panel"].enabled)

    def test_allwinner_s_other_outputs_are_left_alone(self):
        nodes = self.added("lsc320ap04", "sun7i-a20-olinuxino-lime2").nodes
        self.assertTrue(nodes["/soc/hdmi@1c16000"].enabled)
        nodes = self.added("lsc320ap04", "sun8i-a33-sinlinx-sina33").nodes
        self.assertFalse(nodes["/panel"].enabled)

    def test_two_links_move_both_of_the_i_mx6_s_selectors(self):
        ccm, = self.added("lsc400hm09", "imx6q-vicut1").find("fsl,imx6q-ccm")
        self.assertLessEqual({33, 34}, set(ccm.cells("assigned-clocks")[1::2]))

    def test_active_low_switch(self):
        tree = self.added("lsc320ap04", "imx8mp-evk", "--supply-gpio=gpio1:10:low")
        supply = tree.nodes["/regulator-tv-panel"]
        self.assertEqual(supply.cells("gpio")[1:], [10, 1])
        self.assertNotIn("enable-active-high", supply)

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
                ("--encoder=gpio1", "not a supported LVDS encoder")):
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
