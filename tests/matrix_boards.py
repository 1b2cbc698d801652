# SPDX-License-Identifier: GPL-2.0
"""tvpanel add, for every panel on every board of Linux 6.12 that has an LVDS panel."""

from support import tool
from support.boards import lvds_boards, recipes
from support.sheets import RECORDS
from support.trees import apply_overlay, preprocess
from virtual_board.common import run, scratch
from virtual_board.fdt import Tree

# Each reason for refusing a full-HD panel, and a compatible that a tree needs for it to be true.
# Of the R-Cars, only D3, E3 and RZ/G2E can pair their encoders.
REASONS = {
    "this rcar_lvds has one": r"renesas,r8a(?!77990|77995|774c0)\w+-lvds",
    "this lvds-codec has one": "thine,thc63lvdm83d|ti,ds90c185|ti,sn75lvds83",
    "this rockchip_lvds has one": "rockchip,px30-lvds",
    "this sun4i_tcon has one": "allwinner,.*-tcon.*",
    "this tc358764 has one": "toshiba,tc358764",
    "this ti-sn65dsi83 has one": "ti,sn65dsi83",
    "pll_p's 408 MHz; as sent": "nvidia,tegra30-dc",
    "pll_p's 216 MHz; as sent": "nvidia,tegra20-dc",
}


class TestBoards:
    def assert_passes(self, dtb, panel):
        report = tool.report("check", dtb)
        assert [found for found in report["findings"] if found["level"] == "error"] == []
        assert Tree(dtb).find(panel)

    def assert_true_reason(self, board, panel, message):
        tree = Tree(board)
        enabled = [node for node in tree.root.walk() if node.enabled]
        if "leave out --overlay" in message:
            assert any("fsl,dual-channel" in node for node in enabled)
            assert tool.tvpanel("add", panel, board)[0] == 0
            return

        assert RECORDS[panel]["links"] == 2, message
        if "on a 2-lane link needs a DSI clock of 891 MHz" in message:
            assert any(len(node.cells("data-lanes")) == 2 for node in enabled)
        else:
            assert any(reason in message and tree.find(proof)
                       for reason, proof in REASONS.items()), message

    def test_as_an_overlay(self):
        boards, served = lvds_boards(), set()
        assert len(boards) > 100
        for board, panel in ((board, panel) for board in boards for panel in RECORDS):
            print(board.stem, panel)
            with scratch() as work:
                status, output = tool.tvpanel("add", panel, board, "--overlay")
                assert status in (0, 1), output
                if status:
                    self.assert_true_reason(board, panel, output)
                else:
                    self.assert_passes(apply_overlay(board, output, work), panel)
                    served.add(board)
        assert len(served) >= 0.85 * len(boards)

    def test_appended_to_the_source_of_a_tree_with_no_labels(self):
        files, panel = recipes("6.12"), "lg,lc320wxn"
        for dts, *overlays in (files[board.stem] for board in lvds_boards()):
            if overlays:
                continue
            print(dts.stem)
            with scratch() as work:
                source, dtb = preprocess(dts), work / "board.dtb"
                dtc = ("dtc", "-q", "-i", dts.parent, "-o", dtb, "-O", "dtb", "-")
                run(*dtc, stdin=source)
                run(*dtc, stdin=source + run(tool.build(), "add", panel, dtb))
                self.assert_passes(dtb, panel)
