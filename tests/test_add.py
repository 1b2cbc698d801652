# SPDX-License-Identifier: GPL-2.0
"""tvpanel add: on real boards' trees, and booted on the virtual board's two SoCs."""

import re
from dataclasses import replace

import pytest

from support import tool
from support.boots import bare_tree, boot
from support.fixtures.findings import RK3568, ROUTE
from support.fixtures.pipelines import AM62, COMPANION, FHD, QXP, RK356X, SECONDARY, oldi, pair
from support.sheets import RECORDS
from support.trees import apply_overlay, compile_board, compile_text
from support.wirings import CHUNGHWA, WIRINGS
from virtual_board.board import kernel_for
from virtual_board.common import TOP, run, scratch
from virtual_board.demo import CYCLE
from virtual_board.fdt import Tree
from virtual_board.wiring import LINES, carries, on_soc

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


class TestBoots:
    @pytest.mark.parametrize("soc, gate, panel", [
        (soc, gate, panel) for soc, gate in (("imx8mp", "none"), ("allwinner", "gpio"))
        for panel in RECORDS if carries(soc, RECORDS[panel]["links"])])
    @pytest.mark.matrix(but=CHUNGHWA)
    def test_output_boots(self, soc, gate, panel):
        with scratch() as work:
            bare = compile_text(bare_tree(soc), work / "bare.dtb")
            wiring = replace(on_soc(soc, WIRINGS[panel]), gate=gate)
            source = run(tool.build(), "add", panel, bare, *flags_for(wiring))
            boot(kernel_for(wiring), wiring, CYCLE, panel=source).assert_kept()


class TestTwoEncoders:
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
            assert tool.errors(dtb) == []
            return Tree(dtb).nodes

    def test_two_links_take_both(self):
        tree = self.added("lsc400hm09", pair(FHD, "", RK356X, RK356X + 'status = "disabled";'))
        assert is_linked(tree["/parent/lvds@1"]) and tree["/parent/lvds@1"].enabled
        assert "dual-lvds-even-pixels" in tree["/tv-panel/ports/port@1"]

    def test_two_links_with_no_rule_are_left_to_the_user(self, tmp_path):
        dtb = compile_text(self.IMX8QXP, tmp_path / "old.dtb")
        assert tool.tvpanel("add", "lsc400hm09", dtb) == (
            1, "tvpanel: the LSC400HM09 was not added to /ldb0: the tool has no rule for two links "
            "on imx8qxp-ldb; link them by hand, as its binding says\n")

    @pytest.mark.parametrize("text, name, flag", [
        (RK3568, "lvds", "dual-channel"),
        (oldi(FHD, COMPANION, SECONDARY), "oldi", "ti,companion-oldi")])
    def test_one_link_frees_the_second(self, text, name, flag):
        tree = self.added("lc320wxn", text)
        assert flag not in tree[f"/parent/{name}@0"]
        assert not tree[f"/parent/{name}@1"].enabled

    def test_one_link_drops_the_companion(self):
        assert "fsl,companion-ldb" not in self.added("lc320wxn", self.IMX8QXP)["/ldb0"]

    def test_oldi_is_linked_to_its_controller_and_back(self):
        tree = self.added("lsc400hm09", f"""/dts-v1/; / {{ dss {{ {AM62} oldi-transmitters {{
            oldi@0 {{ reg = <0>; }}; oldi@1 {{ reg = <1>; }}; }}; }}; }};""")
        assert is_linked(tree["/dss/ports/port@0"])
        assert "ti,companion-oldi" in tree["/dss/oldi-transmitters/oldi@1"]


class TestBootLogo:
    def test_mode_has_both_sync_polarities(self):
        text = RK3568 + ROUTE % ""
        with scratch() as work:
            text += run(tool.build(), "add", "lc320wxn", compile_text(text, work / "old.dtb"))
            dtb = compile_text(text, work / "new.dtb")
            timing = Tree(dtb).nodes["/tv-panel/panel-timing"]
            assert "hsync-active" in timing and "vsync-active" in timing
            assert "polarity" not in tool.tvpanel("check", dtb)[1]


class TestRealBoards:
    @pytest.fixture(autouse=True)
    def folder(self, tmp_path):
        self.work = tmp_path

    def added(self, panel, board, *flags):
        """The board's tree, with the output applied"""
        base = compile_board(board, self.work)
        overlay = run(tool.build(), "add", panel, base, "--overlay", *flags)
        return Tree(apply_overlay(base, overlay, self.work))

    @pytest.mark.parametrize("overlay", sorted(TOP.glob("dt-bindings/overlays/*.dtso")))
    def test_example_overlays_are_its_output(self, overlay):
        header, _, body = overlay.read_text().partition("*/\n\n")
        panel, board, *flags = re.sub(r"[*\\]", "", header).split("tvpanel add")[1].split()
        base = compile_board(board.removesuffix(".dtb"), self.work)
        assert run(tool.build(), "add", panel, base, *flags) == body

    def test_old_supply_is_not_reused(self):
        nodes = self.added("lsc320ap04", "sun8i-a83t-tbs-a711").nodes
        assert "power-supply" in nodes["/panel"]
        assert "power-supply" not in nodes["/tv-panel"]
        assert not nodes["/panel"].enabled

    def test_allwinner_s_other_outputs_are_left_alone(self):
        nodes = self.added("lsc320ap04", "sun7i-a20-olinuxino-lime2").nodes
        assert nodes["/soc/hdmi@1c16000"].enabled
        nodes = self.added("lsc320ap04", "sun8i-a33-sinlinx-sina33").nodes
        assert not nodes["/panel"].enabled

    def test_two_links_move_both_of_the_i_mx6_s_selectors(self):
        ccm, = self.added("lsc400hm09", "imx6q-vicut1").find("fsl,imx6q-ccm")
        assert {33, 34} <= set(ccm.cells("assigned-clocks")[1::2])

    def test_active_low_switch(self):
        tree = self.added("lsc320ap04", "imx8mp-evk", "--supply-gpio=gpio1:10:low")
        supply = tree.nodes["/regulator-tv-panel"]
        assert supply.cells("gpio")[1:] == [10, 1]
        assert "enable-active-high" not in supply

    @pytest.mark.parametrize("flags, cause", (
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
        ("--encoder=gpio1", "not a supported LVDS encoder")))
    def test_bad_flags_get_one_sentence(self, flags, cause):
        base = compile_board("imx8mp-evk", self.work)
        status, output = tool.tvpanel("add", "lc320wxn", base, *flags.split())
        assert (status, output.count("\n")) == (2, 1), output
        assert cause in output

    @pytest.mark.parametrize("panel, board, cause", [
        ("lsc400hm09", "px30-evb", "this rockchip_lvds has one"),
        ("lc320wxn", "imx8mq-mnt-reform2", "no LVDS encoder")])
    def test_board_that_cannot_drive_the_panel(self, panel, board, cause):
        status, output = tool.tvpanel("add", panel, compile_board(board, self.work))
        assert (status, output.count("\n")) == (1, 1), output
        assert cause in output
