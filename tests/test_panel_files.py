# SPDX-License-Identifier: GPL-2.0
"""Panel files, in each command of the tool."""

import unittest

from harness.common import run, scratch
from harness.fdt import Tree
from harness.fixtures.panel_files import LTI400HN01, RANGES, small_panel
from harness.tool import report, tvpanel
from harness.trees import compile_board, compile_text

SUPPLY = "--supply-gpio=GPIO1_IO10"


class WithFiles(unittest.TestCase):
    def setUp(self):
        self.work = self.enterContext(scratch())

    def file(self, text):
        return compile_text(text, self.work / "panel.dtb")

    def add(self, text, *flags, board="imx8mp-evk"):
        """The board with the panel on it, which has passed check"""
        bare = compile_board(board, self.work)
        status, output = tvpanel("add", self.file(text), bare, *flags)
        self.assertEqual(status, 0, output)
        dtb = compile_text(f"/dts-v1/;\n{Tree(bare).source(labels=True)}{output}",
                           self.work / "board.dtb")
        self.assertEqual(report("check", dtb)["errors"], 0)
        return dtb

    @staticmethod
    def value(dtb, path):
        return run("fdtget", dtb, *path.rsplit("/", 1)).strip()


class Show(WithFiles):
    def test_it_has_the_keys_of_a_known_panel_and_of_a_tree(self):
        shown, known = report("show", self.file(LTI400HN01)), report("show", "lsc400hm09")
        self.assertEqual(set(known) - set(shown), set())
        self.assertEqual((shown["links"], shown["format-pin"], shown["vtotal"], shown["supply-v"]),
                         ("2", "high is VESA", {"min": 1115, "typ": 1125, "max": 1410},
                          {"min": 10.8, "typ": 12, "max": 13.2}))
        self.assertEqual(shown["panels"][0]["path"], "/panel")

    def test_refused_node_gives_the_reason(self):
        status, output = tvpanel("show", self.file(small_panel(more="rotation = <1>;")))
        self.assertEqual((status, "rotation: 1 is not allowed" in output), (1, True))


class Add(WithFiles):
    def assert_refused(self, text, *flags, cause, status=2):
        answer = tvpanel("add", self.file(text), compile_board("imx8mp-evk", self.work), *flags)
        self.assertEqual((answer[0], answer[1].count("\n")), (status, 1), answer[1])
        self.assertIn(cause, answer[1])

    def test_node_has_the_datasheet_and_the_pins(self):
        dtb = self.add(LTI400HN01, SUPPLY, "--format-gpio=GPIO4_IO18", "--option-gpio=GPIO4_IO19",
                       "--option-gpio=GPIO4_IO21")
        self.assertRegex(self.value(dtb, "/tv-panel/option-gpios"), r"^\d+ 19 0 \d+ 21 0$")
        self.assertEqual(self.value(dtb, "/tv-panel/vtotal-range"), "1115 1410")
        self.assertEqual(self.value(dtb, "/tv-panel/panel-timing/clock-frequency"),
                         "120000000 148500000 153500000")
        self.assertEqual(report("show", dtb)["panels"][0]["links"], "2")

    def test_regulator_has_the_panels_voltage(self):
        for more, flags, volts in (("power-range-microvolt = <3000000 3600000>;", [], 3.3),
                                   ("power-range-microvolt = <4750000 5500000>;", [], 5),
                                   ("power-range-microvolt = <14000000 16000000>;", [], 15),
                                   ("", ["--voltage=3.3V"], 3.3), ("", ["--voltage=12"], 12)):
            dtb = self.add(small_panel("74250000", more), SUPPLY, *flags)
            self.assertEqual(self.value(dtb, "/regulator-tv-panel/regulator-max-microvolt"),
                             str(round(volts * 1e6)))

    def test_another_clock_gets_blanking_that_keeps_the_rate(self):
        dtb = self.add(small_panel("65000000 71100000 80000000", RANGES))
        mode = report("modes", dtb)["panels"][0]["modes"][0]
        self.assertEqual((mode["clock-hz"], mode["refresh-hz"]), (74250000, 60))
        self.assertEqual(self.value(dtb, "/tv-panel/panel-timing/clock-frequency"),
                         "65000000 74250000 80000000")

    def test_format_pin_allows_the_other_order(self):
        text = small_panel("74250000", 'format-select-high = "jeida";')
        self.assertEqual(self.value(self.add(text), "/tv-panel/data-mapping"), "vesa-24")
        self.assertEqual(self.value(self.add(text, "--mapping=jeida-24"), "/tv-panel/data-mapping"),
                         "jeida-24")
        self.assert_refused(small_panel(), "--mapping=jeida-24", cause="takes vesa-24")

    def test_other_socs(self):
        for board in ("imx6q-sabresd", "px30-evb", "sun8i-a83t-tbs-a711"):
            with self.subTest(board):
                self.add(small_panel("65000000 71100000 80000000", RANGES), board=board)

    def test_bad_files(self):
        for text, cause in (
                (small_panel(more="power-off-ms = <500>;"), "nearest name is power-off-time-ms"),
                (small_panel(more="rotation = <1>;"), "rotation: 1 is not allowed"),
                (small_panel("80000000 71100000 65000000"), "in rising order"),
                (small_panel(more="power-supply = <1>;"), "power-supply belongs to a board"),
                (small_panel().replace("panel-lvds-sequenced", "lg,lc320wxn"), "exactly one"),
                ("/dts-v1/; / { };", "exactly one")):
            with self.subTest(cause):
                self.assert_refused(text, cause=cause)

    def test_bad_flags(self):
        nine = [f"--option-gpio=pca6416:{line}" for line in range(7, 16)]
        for text, flags, cause in (
                (small_panel(), [SUPPLY], "give the supply's voltage with --voltage"),
                (small_panel(), [SUPPLY, "--voltage=3300"], "give 1 to 60 V"),
                (LTI400HN01, [SUPPLY, "--voltage=5V"], "takes 10.8 to 13.2 V"),
                (small_panel(), ["--format-gpio=GPIO4_IO18"], "needs format-select-high"),
                (small_panel(), 2 * ["--option-gpio=GPIO4_IO18"], "already uses"),
                (small_panel(), nine, "up to 8 times"),
                (LTI400HN01, ["--inverter-gpio=GPIO4_IO18"], "LTI400HN01 does not have")):
            with self.subTest(cause):
                self.assert_refused(text, *flags, cause=cause)
        self.assert_refused(LTI400HN01, "--clock=160MHz", status=1,
                            cause="must be 120000000 to 153500000 Hz")
