# SPDX-License-Identifier: GPL-2.0
"""Encoders with two channels. fsl-ldb takes any two enabled displays on its ports for one panel."""

import pytest

from support.adding import AddTest
from support.fixtures.boards import DISABLED, board, imx6, ports
from virtual_board.encoders import port

LVDS = 'compatible = "panel-lvds";'


def ldb(first, second):
    """An i.MX8MP with these contents in the node on each channel"""
    links = ports(port(0, "feed", "video"), port(1, "out0", "in0"), port(2, "out1", "in1"))
    return board(
        f'lcdif {{ compatible = "fsl,imx8mp-lcdif"; {ports(port(0, "video", "feed"))} }};',
        f'ldb {{ compatible = "fsl,imx8mp-ldb"; {links} }};',
        *(f"panel{n} {{ {node} port {{ in{n}: endpoint {{ remote-endpoint = <&out{n}>; }}; }}; }};"
          for n, node in enumerate((first, second))))


def ports_of_the_tv(tree):
    return [tree.follow(node, "remote-endpoint").parent.path
            for node in tree.nodes["/tv-panel"].walk() if "remote-endpoint" in node]


class TestChannels(AddTest):
    @pytest.mark.parametrize("first, second, flags, panel, used", [
        (DISABLED, LVDS, "", "lsc320ap04", [2]),
        (LVDS + DISABLED, LVDS, "", "lsc320ap04", [2]),
        (LVDS, DISABLED, "", "lsc320ap04", [1]),
        (LVDS, LVDS, "", "lsc320ap04", [1]),
        (DISABLED, LVDS, "--channel=0", "lsc320ap04", [1]),
        (LVDS, DISABLED, "--channel=1", "lsc320ap04", [2]),
        (DISABLED, LVDS, "", "lsc400hm09", [1, 2])])
    def test_tv_is_the_encoders_only_display(self, first, second, flags, panel, used):
        tree = self.add(ldb(first, second), flags, panel)
        assert ports_of_the_tv(tree) == [f"/ldb/ports/port@{number}" for number in used]
        assert [tree.nodes[f"/panel{n}"].enabled for n in (0, 1)] == [False, False]
        assert "status" not in tree.root

    @pytest.mark.parametrize("ours", (0, 1))
    def test_check_names_another_display_on_the_other_port(self, ours):
        nodes = ['compatible = "samsung,lsc320ap04"; data-mapping = "vesa-24";', LVDS]
        assert f"error link-count /panel{1 - ours}" in \
            self.findings(ldb(nodes[ours], nodes[1 - ours]))

    @pytest.mark.parametrize("number", (0, 1))
    def test_flag_chooses_among_channel_nodes_too(self, number):
        tree = self.add(imx6("<&ccm 195>, <&ccm 195>"), f"--channel={number}")
        assert ports_of_the_tv(tree) == [f"/ldb/lvds-channel@{number}/port@4"]

    @pytest.mark.parametrize("flags, panel, cause", [
        ("--channel=2", "lsc320ap04", "give 0 or 1"),
        ("--channel=1", "lsc400hm09", "but the LSC400HM09 has two"),
        ("--channel=1", "lsc320ap04", "no such channel of /lvds@")])
    def test_bad_channel_gets_one_sentence(self, flags, panel, cause):
        refusal = self.refused(self.real("rk3288-firefly"), flags, panel)
        assert refusal.startswith("2 ") and cause in refusal
