# SPDX-License-Identifier: GPL-2.0
"""One real board of each SoC, with the output of tvpanel add, on that SoC's own drivers."""

import pytest

from support.fixtures.panel_files import small_panel
from support.sweep import BareBoard, with_encoder
from support.trees import compile_board, compile_file, compile_text
from support.wirings import CHUNGHWA, LG
from virtual_board.kernels import source


class TestRealBoards:
    @pytest.fixture(autouse=True)
    def folder(self, tmp_path):
        self.work = tmp_path

    def added(self, board, panel):
        added = BareBoard(with_encoder(compile_board(board, self.work))).add(panel)
        assert added.status == 0, added.output
        return added

    @pytest.mark.parametrize("board, panel", [
        ("imx6q-sabresd", "samsung,lsc400hm09"),
        ("imx6dl-alti6p", LG),
        ("imx6dl-prtvt7", "samsung,lsc460hj03"),
        ("sun7i-a20-olinuxino-lime2", LG),
        ("sun8i-a83t-tbs-a711", CHUNGHWA),
        ("sun50i-a64-pinetab", LG),
        ("r8a774c0-ek874", "samsung,lsc460hj03"),
        ("r8a7743-iwg20d-q7", CHUNGHWA),
        ("px30-evb", LG),
        ("rk3288-firefly", "samsung,lsc400hm09")])
    def test_one_board_of_each_soc(self, board, panel):
        """test_command.py boots the i.MX8MP. Each i.MX6 here needs another rule for clocks."""
        added = self.added(board, panel)
        assert added.faults(added.boot()) == []

    def test_rockchips_dsi_makes_a_bridge_chip_a_quarter_too_fast_as_add_says(self):
        added = self.added("rk3568-rock-3a", LG)
        booted = added.boot()
        assert added.faults(booted) == []
        assert booted.pixel_hz == 74250000
        assert booted.read(booted.board.output.link_clock)[1] == \
            pytest.approx(7 * 1.25 * 74250000, rel=.01)
        assert "74250 kHz, but 92810 kHz is sent" in added.comments

    @pytest.mark.matrix
    def test_imx93_with_a_tree_of_the_newest_linux(self, newest):
        dts = source(newest) / "arch/arm64/boot/dts/freescale/imx93-11x11-evk.dts"
        added = BareBoard(compile_file(dts, self.work / "evk.dtb", newest)).add(CHUNGHWA)
        assert added.faults(added.boot()) == []

    def test_clock_that_the_usual_pll_rate_cannot_make(self):
        """A panel file with no range for its clock keeps that clock."""
        bare = BareBoard(compile_board("imx8mp-evk", self.work))
        added = bare.add(compile_text(small_panel(), self.work / "panel.dtb"), "--voltage=3.3V")
        booted = added.boot()
        assert (booted.lit, booted.mode_hz, booted.clock_faults) == (True, 71100000, [])
