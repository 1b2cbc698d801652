# SPDX-License-Identifier: GPL-2.0
"""One real board of each SoC, with the output of tvpanel add, on that SoC's own drivers."""

import re

import pytest

from support.fixtures.panel_files import small_panel
from support.sweep import BareBoard, with_encoder
from support.tool import errors, report
from support.trees import compile_board, compile_file, compile_text
from support.variants import DSI_PATCH, dsi_kernel
from support.wirings import CHUNGHWA, LG
from virtual_board.common import TOP
from virtual_board.encoders import ENCODERS
from virtual_board.kernels import source


# Each i.MX6 here needs another rule for clocks.
BOARDS = [("imx6q-sabresd", "samsung,lsc400hm09"),
          ("imx6dl-alti6p", LG),
          ("imx6dl-prtvt7", "samsung,lsc460hj03"),
          ("sun7i-a20-olinuxino-lime2", LG),
          ("sun8i-a83t-tbs-a711", CHUNGHWA),
          ("sun50i-a64-pinetab", LG),
          ("r8a774c0-ek874", "samsung,lsc460hj03"),
          ("r8a7743-iwg20d-q7", CHUNGHWA),
          ("px30-evb", LG),
          ("rk3288-firefly", "samsung,lsc400hm09")]

# One board of each further SoC of those families
RELATIVES = ["imx6qp-sabresd", "r8a7742-iwg21d-q7", "r8a7744-iwg20d-q7", "r8a7790-lager",
             "r8a7791-koelsch", "r8a7793-gose"]

IMX8MP, IMX93, RK3568 = "imx8mp-evk", "imx93-11x11-evk", "rk3568-rock-3a"


def proved():
    """The SoC and the first hop of each entry in the tool's table"""
    return re.findall(r'{ (?:NULL|"(.*?)"), { "(.*?)"',
                      (TOP / "tools/tvpanel/vendors/proved.c").read_text())


class TestRealBoards:
    @pytest.fixture(autouse=True)
    def folder(self, tmp_path):
        self.work = tmp_path

    def added(self, board, panel, *flags):
        added = BareBoard(with_encoder(compile_board(board, self.work)), *flags).add(panel)
        assert added.status == 0, added.output
        return added

    def proofs(self, added):
        dtb = compile_text(added.bare.source + added.output, self.work / "added.dtb")
        return [hop["proof"] for hop in report("check", dtb)["pipelines"][0]["hops"]]

    def assert_boots_as_the_tool_says(self, added):
        assert added.faults(added.boot()) == []
        assert set(self.proofs(added)) == {"booted"}

    @pytest.mark.parametrize("board, panel", BOARDS)
    def test_one_board_of_each_soc(self, board, panel):
        self.assert_boots_as_the_tool_says(self.added(board, panel))

    @pytest.mark.parametrize("board", RELATIVES)
    @pytest.mark.matrix
    def test_one_board_of_each_related_soc(self, board):
        self.assert_boots_as_the_tool_says(self.added(board, LG))

    def test_tool_calls_only_the_socs_of_this_file_booted(self):
        boards = [*dict(BOARDS), *RELATIVES, IMX8MP, IMX93, RK3568]
        assert {re.sub(r".*,", "", soc) for soc, _ in proved() if soc} == \
            {re.match(r"(sun\w+-)?\w+", board)[0] for board in boards}

    def test_tool_calls_the_chips_of_the_hand_made_board_tested(self):
        """That board also has the i.MX8MP's LDB, which is proved on its own SoC."""
        trees = "".join(encoder.nodes(links, 1, "") for encoder in ENCODERS.values()
                        for links in (1, 2))
        chips = re.findall(r'(?:encoder|bridge)[@\w]* {\s*compatible = "(.*?)"', trees)
        assert {chip for soc, chip in proved() if not soc} == set(chips) - {"fsl,imx8mp-ldb"}

    def test_rockchips_dsi_is_refused_because_it_is_a_quarter_too_fast(self):
        added = self.added(RK3568, LG, f"--patched={DSI_PATCH}")
        booted = added.boot()
        assert booted.read(booted.board.output.link_clock)[1] == \
            pytest.approx(7 * 1.25 * 74250000, rel=.01)
        assert self.proofs(added) == ["tested", "booted", "booted"]
        assert [error["id"] for error in errors(self.work / "added.dtb")] == ["clock-changed"]

        refused = BareBoard(added.bare.dtb).add(LG)
        assert refused.status == 1
        assert re.search("a quarter faster.*--patched rockchip-dsi-clock", refused.output)

    @pytest.mark.matrix
    def test_rockchips_dsi_has_its_clock_with_our_patch(self):
        added = self.added(RK3568, LG, f"--patched={DSI_PATCH}")
        assert added.faults(added.boot(dsi_kernel())) == []

    @pytest.mark.parametrize("board", (IMX8MP, "imx6q-sabresd"))
    @pytest.mark.matrix(but=IMX8MP)
    def test_panel_takes_the_place_of_one_on_either_channel(self, board):
        for channel in "01":
            first = self.added(board, LG, f"--channel={channel}")
            dtb = compile_text(first.bare.source + first.output.replace("tv-panel", "old-panel")
                               .replace("tv_panel", "old_panel"), self.work / "first.dtb")
            self.assert_boots_as_the_tool_says(BareBoard(dtb).add(CHUNGHWA))

    @pytest.mark.matrix
    def test_imx93_with_a_tree_of_the_newest_linux(self, newest):
        dts = source(newest) / f"arch/arm64/boot/dts/freescale/{IMX93}.dts"
        added = BareBoard(compile_file(dts, self.work / "evk.dtb", newest)).add(CHUNGHWA)
        self.assert_boots_as_the_tool_says(added)

    def test_clock_that_the_usual_pll_rate_cannot_make(self):
        """A panel file with no range for its clock keeps that clock."""
        bare = BareBoard(compile_board(IMX8MP, self.work))
        added = bare.add(compile_text(small_panel(), self.work / "panel.dtb"), "--voltage=3.3V")
        booted = added.boot()
        assert (booted.lit, booted.mode_hz, booted.clock_faults) == (True, 71100000, [])
        assert self.proofs(added) == ["booted", "booted"]
