# SPDX-License-Identifier: GPL-2.0
"""The tool claims only what it knows. test_real_boards.py holds its table to the boots."""

import pytest

from support import tool
from support.adding import AddTest
from support.fixtures.pipelines import HD, LDB8, RK356X, device, tree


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
