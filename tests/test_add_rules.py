# SPDX-License-Identifier: GPL-2.0
"""The general rules of tvpanel add, each on a small board that needs it."""

import re
import unittest

from harness import tool
from harness.common import scratch
from harness.fdt import Tree
from harness.fixtures import boards
from harness.fixtures.boards import DISABLED, PWM, board, imx8mp, old_panel
from harness.trees import compile_board, compile_text


class AddTest(unittest.TestCase):
    def setUp(self):
        self.work = self.enterContext(scratch())

    def real(self, name):
        return "/dts-v1/;" + Tree(compile_board(name, self.work)).source(labels=True)

    def attempt(self, source, flags, panel):
        return tool.tvpanel("add", panel, compile_text(source, self.work / "old.dtb"),
                            *flags.split())

    def add(self, source, flags="", panel="lsc320ap04"):
        """Returns the new tree. Its source and the comments of add stay in `self`."""
        status, output = self.attempt(source, flags, panel)
        self.assertEqual(status, 0, output)
        self.source, self.comments = source + output, re.sub(r"\s+(\* )?", " ", output)
        dtb = compile_text(self.source, self.work / "new.dtb")
        self.assertEqual(tool.errors(dtb), [])
        return Tree(dtb)

    def refused(self, source, flags="", panel="lsc320ap04"):
        status, output = self.attempt(source, flags, panel)
        self.assertEqual(output.count("\n"), 1, output)
        return f"{status} {output}"

    def findings(self, source):
        report = tool.report("check", compile_text(source, self.work / "checked.dtb"))
        return [f"{one['level']} {one['id']} {one['path']}" for one in report["findings"]]


class Needs(AddTest):
    LIGHT = f"""cable: cable {{ compatible = "regulator-fixed"; {DISABLED} }};
        rail: rail {{ compatible = "regulator-fixed"; vin-supply = <&cable>; {DISABLED} }};
        light: light {{ compatible = "pwm-backlight"; pwms = <&dim 0 50000 0>;
            power-supply = <&rail>; {DISABLED} }};"""

    def test_all_that_a_part_needs_is_enabled(self):
        tree = self.add(board(imx8mp(), PWM, self.LIGHT) + f"&dim {{ {DISABLED} }};",
                        "--backlight light --supply-gpio pins:1")
        for path in ("/light", "/pwm", "/rail", "/cable"):
            self.assertTrue(tree.nodes[path].enabled, path)
        self.assertEqual(self.findings(self.source + f"&cable {{ {DISABLED} }};"),
                         ["error disabled-part /cable"])


class Losses(AddTest):
    def test_reference_moves_to_the_new_panel(self):
        tree = self.add(board(imx8mp(old=True), old_panel(), "touch { panel = <&old>; };"))
        self.assertEqual(tree.follow(tree.nodes["/touch"], "panel").path, "/tv-panel")

    def test_what_the_old_panel_drove_is_named_unless_the_new_one_has_it(self):
        source = board(imx8mp(old=True), old_panel("enable-gpios = <&pins 7 0>; a-supply = <&a>;"),
                       'a: a { compatible = "regulator-fixed"; gpio = <&pins 8 0>; };')
        self.add(source)
        self.assertRegex(self.comments, "enable-gpios now, which is line 7 .* a-supply on now")
        self.add(source, "--format-gpio pins:7")
        self.assertNotIn("line 7", self.comments)

    def test_display_behind_a_replaced_bridge_is_named(self):
        self.add(self.real("r8a77990-ebisu"))
        self.assertIn("Lost: this led to /hdmi-out", self.comments)

    def test_second_run_replaces_the_first(self):
        flags = "--supply-gpio pins:1 --backlight-gpio pins:2 --pwm dim"
        self.add(board(imx8mp(), PWM), flags)
        self.add(self.source, f"{flags} --inverter-gpio pins:3", "lc320wxn")
        tree = self.add(self.source, flags, "lsc320ap04")
        self.assertEqual([node.name for node in tree.root.children
                          if "tv-" in node.name and node.enabled],
                         ["tv-panel3", "regulator-tv-panel3", "tv-backlight2"])
        self.assertEqual(self.findings(self.source), [])
