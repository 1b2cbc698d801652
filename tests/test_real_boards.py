# SPDX-License-Identifier: GPL-2.0
"""One real board of each SoC, with the output of tvpanel add, on that SoC's own drivers."""

import re

import pytest

from support.fixtures.panel_files import small_panel
from support.sweep import BareBoard
from support.trees import compile_board, compile_text
from support.wirings import CHUNGHWA, LG
from virtual_board.common import TOP, attempt


class TestRealBoards:
    @pytest.fixture(autouse=True)
    def folder(self, tmp_path):
        self.work = tmp_path

    def added(self, board, panel):
        added = BareBoard(compile_board(board, self.work)).add(panel)
        assert added.status == 0, added.output
        return added

    def demo(self, source):
        dtb = compile_text(source, self.work / "a board's $tree.dtb")
        return attempt("make", "-s", "demo", f"DTB={dtb}".replace("$", "$$"), cwd=TOP)

    @pytest.mark.parametrize("board, panel", [
        ("imx6q-sabresd", "samsung,lsc400hm09"),
        ("imx6dl-alti6p", LG),
        ("imx6dl-prtvt7", "samsung,lsc460hj03"),
        ("sun7i-a20-olinuxino-lime2", LG),
        ("sun8i-a83t-tbs-a711", CHUNGHWA)])
    def test_one_board_of_each_soc(self, board, panel):
        """The demo's tests boot the i.MX8MP. Each i.MX6 here needs another rule for clocks."""
        added = self.added(board, panel)
        assert added.faults(added.boot()) == []

    def test_clock_that_the_usual_pll_rate_cannot_make(self):
        """A panel file with no range for its clock keeps that clock."""
        bare = BareBoard(compile_board("imx8mp-evk", self.work))
        added = bare.add(compile_text(small_panel(), self.work / "panel.dtb"), "--voltage=3.3V")
        booted = added.boot()
        assert (booted.lit, booted.mode_hz, booted.clock_faults) == (True, 71100000, [])

    def test_demo_passes_a_good_tree(self):
        added = self.added("imx8mp-evk", LG)
        status, output = self.demo(added.bare.source + added.output)
        assert status == 0, output
        assert re.search((r"(?s)wait for ever: none.*supply: .*at 50.00 Hz.*"
                         r"Pixel clock: 74250000 Hz.*video to backlight .* ok"),
                         output)

    @pytest.mark.matrix
    def test_demo_fails_on_a_wrong_clock(self):
        added = self.added("imx6q-sabresd", CHUNGHWA)
        status, output = self.demo(added.bare.source + added.output + """
            &clks { assigned-clock-parents = <&clks 172>, <&clks 172>; };""")
        assert status != 0
        assert "MISSED: ldb_di1_podf runs at 75428571 Hz" in output

    @pytest.mark.matrix
    def test_demo_names_what_keeps_a_panel_dark(self):
        added = self.added("sun7i-a20-olinuxino-lime2", LG)
        status, output = self.demo(added.bare.source + added.output
                                   + '&pwm { status = "disabled"; };')
        assert status != 0
        assert re.search(r"(?s)wait for ever:\n.*tv-panel .*pwms.*stayed dark", output)

    def test_demo_says_what_it_cannot_boot(self):
        for source, cause in (
                ('/dts-v1/; / { compatible = "acme,board", "acme,soc"; };',
                 "does not have this tree's SoC, acme,soc; it has the i.MX6Q"),
                ('/dts-v1/; / { compatible = "fsl,imx8mp"; };', "no enabled panel of ours")):
            assert cause in self.demo(source)[1]
        assert "not a readable .dtb" in attempt("make", "demo", "DTB=Makefile", cwd=TOP)[1]
