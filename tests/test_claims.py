# SPDX-License-Identifier: GPL-2.0
"""The tool claims only what it knows. test_real_boards.py holds its table to the boots."""

import pytest

from support import tool
from support.adding import AddTest
from support.fixtures.pipelines import HD, LDB8, RK356X, device, tree
from support.sweep import with_encoder
from support.trees import compile_board
from support.variants import DSI_PATCH
from virtual_board.fdt import Tree


class TestProof(AddTest):
    def hops(self):
        return tool.report("check", self.work / "new.dtb")["pipelines"][0]["hops"]

    def listing(self):
        return tool.tvpanel("check", self.work / "new.dtb")[1]

    @pytest.mark.parametrize("board, proofs", [
        ("imx6q-sabresd", "booted booted"),
        ("imx53-mba53", "read read"),
        ("sun8i-a33-sinlinx-sina33", "read"),
        ("r8a77990-ebisu", "read read"),
        ("imx8mm-phg", "tested read read")])
    def test_add_and_check_give_each_hop_its_proof(self, board, proofs):
        self.add(self.real(board))
        assert [hop["proof"] for hop in self.hops()] == proofs.split()
        assert [hop["booted"] for hop in self.hops()] == [p == "booted" for p in proofs.split()]
        for proof, added, listed in (("booted", "have been booted", "(booted)"),
                                     ("tested", "tested on a hand-made", "(tested on a hand-made"),
                                     ("read", "have not been booted", "(only read")):
            assert (added in self.comments, listed in self.listing()) == (proof in proofs,) * 2

    def test_proof_belongs_to_the_soc_and_not_to_its_driver(self):
        self.add(self.real("px30-evb") + '/ { compatible = "rockchip,rk3326"; };')
        assert [hop["proof"] for hop in self.hops()] == ["read", "read"]

    def test_vendors_tree_gets_none_of_mainlines_rules(self):
        self.add(tree(HD, RK356X, source=device("rockchip,rk3568-vop")))
        assert [(hop["driver"], hop["kernel"]) for hop in self.hops()] == [
            ("rockchip_lvds", "Rockchip's Linux 5.10"),
            ("rockchip_drm_vop2", "Rockchip's Linux 5.10")]
        assert "mainline Linux cannot drive this node" in self.comments
        assert "mainline Linux cannot drive this node" in self.listing()

    def test_controller_of_another_generation_is_not_checked(self):
        self.add(tree(HD, LDB8, source=device("rockchip,rk3588-vop")))
        assert self.hops()[1]["proof"] == "not checked"

    @pytest.mark.parametrize("board, read", [
        ("px30-evb", False), ("r8a77970-eagle", True), ("tegra20-ventana", True)])
    def test_refusal_says_if_its_rule_was_only_read(self, board, read):
        assert ("was only read" in self.refused(self.real(board), panel="lsc460hj03")) == read


class TestClock(AddTest):
    def shown(self):
        dtb = self.work / "new.dtb"
        return tool.tvpanel("modes", dtb)[1], tool.report("modes", dtb)["panels"][0]

    @pytest.mark.parametrize("board, known", [
        ("imx8mp-evk", True), ("imx6dl-alti6p", True), ("r8a7790-lager", True),
        ("r8a77970-eagle", False), ("imx53-mba53", False), ("px30-evb", False)])
    def test_modes_are_as_sent_only_with_a_model_of_the_clock(self, board, known):
        self.add(self.real(board))
        text, shown = self.shown()
        assert shown["clock"] == ("as sent" if known else "as asked for")
        assert ("as they are sent" in text) == known
        for said in (text, self.comments, tool.tvpanel("check", self.work / "new.dtb")[1]):
            assert ("Measure the LVDS clock pair" in said) != known

    def test_model_of_the_controller_does_not_cover_a_dsi_host_after_it(self):
        board = Tree(with_encoder(compile_board("rk3568-rock-3a", self.work)))
        self.add("/dts-v1/;" + board.source(labels=True), f"--patched={DSI_PATCH}")
        assert self.shown()[1]["clock"] == "as asked for"

    def test_padded_line_is_shown_or_named(self):
        self.add(self.real("imx6q-sabresd"))
        assert self.shown()[1]["modes"][0]["h"]["active"] == 1368
        self.add(tree(HD, RK356X, source=device("rockchip,rk3568-vop")))
        assert "rockchip_drm_vop2 pads each line from 1366 to 1368" in self.comments


class TestByHand(AddTest):
    @pytest.mark.parametrize("board, flags, panel, words", [
        ("imx53-mba53", "", "lsc400hm09", "the five pads of each channel in use"),
        ("imx6sx-sdb", "--input lcdif1", "lc320wxn", "No driver sets its clock"),
        ("imx6sx-sdb", "--input lcdif2", "lc320wxn", "no driver selects lcdif2"),
        ("rk3288-firefly", "", "lc320wxn", "requires avdd1v0-supply, avdd1v8-supply")])
    def test_add_and_check_say_what_the_tool_cannot_write(self, board, flags, panel, words):
        self.add(self.real(board), flags, panel)
        assert words in self.comments
        assert words in tool.tvpanel("check", self.work / "new.dtb")[1]

    @pytest.mark.parametrize("board", ("rk3568-rock-3a", "sun8i-t113s-mangopi-mq-r-t113"))
    def test_soc_whose_lvds_has_no_mainline_driver(self, board):
        assert "mainline has no driver for this SoC's own LVDS" in self.refused(self.real(board))
