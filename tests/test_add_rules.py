# SPDX-License-Identifier: GPL-2.0
"""The general rules of tvpanel add, each on a small board that needs it."""

import re

import pytest

from support import tool
from support.adding import AddTest
from support.fixtures.boards import (DISABLED, PWM, a20, board, imx6, imx8mp, old_panel, ports,
                                     selects)
from support.fixtures.pipelines import HD, RK356X, device, tree
from support.trees import apply_overlay
from virtual_board.common import TOP
from virtual_board.encoders import CELLS, port
from virtual_board.kernels import source as kernel_source


class TestNeeds(AddTest):
    LIGHT = f"""cable: cable {{ compatible = "regulator-fixed"; {DISABLED} }};
        rail: rail {{ compatible = "regulator-fixed"; vin-supply = <&cable>; {DISABLED} }};
        light: light {{ compatible = "pwm-backlight"; pwms = <&dim 0 50000 0>;
            power-supply = <&rail>; {DISABLED} }};"""

    def test_all_that_a_part_needs_is_enabled(self):
        tree = self.add(board(imx8mp(), PWM, self.LIGHT) + f"&dim {{ {DISABLED} }};",
                        "--backlight light --supply-gpio pins:1")
        for path in ("/light", "/pwm", "/rail", "/cable"):
            assert tree.nodes[path].enabled, path
        assert self.findings(self.source + f"&cable {{ {DISABLED} }};") == \
            ["error disabled-part /cable"]

    @pytest.mark.parametrize("name, change, found", [
        ("sun7i-a20-olinuxino-lime2", f"&de {{ {DISABLED} }};", "error disabled-part /display-eng"),
        ("px30-evb", f"&display_subsystem {{ {DISABLED} }};", "error disabled-part /display-sub"),
        ("px30-evb", f"&dsi_dphy {{ {DISABLED} }};", "error disabled-part /phy@ff2e0000"),
        ("px30-evb", f"&vopb_mmu {{ {DISABLED} }};", "warning disabled-part /iommu@ff460f00"),
        ("px30-evb", '&dsi { status = "okay"; };', "warning phy-shared /dsi@ff450000"),
        ("imx8mp-evk", f"&media_blk_ctrl {{ {DISABLED} }};", "error disabled-hop /soc@0/bus@32c"),
        ("imx8mp-evk", "&ldb_from_lcdif2 { /delete-property/ remote-endpoint; };",
         "error no-input /soc@0/bus@32c"),
        ("imx8mp-evk", "&tv_panel_in0 { /delete-property/ remote-endpoint; };",
         "error not-connected /tv-panel"),
        ("imx6q-sabresd", "/ { touch { panel = <&{/panel}>; }; };", "warning stale-reference /t"),
        ("imx6q-sabresd", "/ { fb { display = <&{/panel}>; }; };", "warning stale-reference /f")])
    def test_check_misses_nothing_that_add_sees_to(self, name, change, found):
        self.add(self.real(name))
        before = self.findings(self.source)
        new = [one for one in self.findings(self.source + change) if one not in before]
        assert [one[:len(found)] for one in new] == [found]

    def test_vendors_encoder_needs_an_enabled_input(self):
        source = tree(HD, RK356X, source=device("rockchip,rk3568-vop")) + f"&feed {{ {DISABLED} }};"
        assert "error disabled-hop /bus/encoder/ports/port@0/endpoint" in self.findings(source)
        self.add(source)


class TestLosses(AddTest):
    def test_reference_moves_to_the_new_panel(self):
        tree = self.add(board(imx8mp(old=True), old_panel(), "touch { panel = <&old>; };"))
        assert tree.follow(tree.nodes["/touch"], "panel").path == "/tv-panel"

    def test_what_the_old_panel_drove_is_named_unless_the_new_one_has_it(self):
        source = board(imx8mp(old=True), old_panel("enable-gpios = <&pins 7 0>; a-supply = <&a>;"),
                       'a: a { compatible = "regulator-fixed"; gpio = <&pins 8 0>; };')
        self.add(source)
        assert re.search("enable-gpios now, which is line 7 .* a-supply on now", self.comments)
        self.add(source, "--format-gpio pins:7")
        assert "line 7" not in self.comments

    @pytest.mark.parametrize("pin, off", [(5, ["/lcd"]), (6, ["/lcd", "/rail"]), (7, [])])
    def test_new_supply_takes_the_pin_of_one_that_fed_only_the_old_panel(self, pin, off):
        source = board(imx8mp(old=True), old_panel("power-supply = <&lcd>;"), """
            rail: rail { compatible = "regulator-fixed"; gpio = <&pins 6 0>; };
            lcd: lcd { compatible = "regulator-fixed"; gpio = <&pins 5 0>; vin-supply = <&rail>; };
        """)
        tree = self.add(source, f"--supply-gpio pins:{pin}")
        assert [path for path in ("/lcd", "/rail") if not tree.nodes[path].enabled] == off
        assert self.comments.count("This fed only the old panel") == len(off)
        for more in ("/ { touch { vdd-supply = <&lcd>; }; };", "&lcd { regulator-always-on; };"):
            assert "/lcd already uses" in self.refused(source + more, "--supply-gpio pins:5")

    def test_display_behind_a_replaced_bridge_is_named(self):
        self.add(self.real("r8a77990-ebisu"))
        assert "Lost: this led to /hdmi-out" in self.comments

    def test_second_run_replaces_the_first(self):
        flags = "--supply-gpio pins:1 --backlight-gpio pins:2 --pwm dim"
        self.add(board(imx8mp(), PWM), flags)
        self.add(self.source, f"{flags} --inverter-gpio pins:3", "lc320wxn")
        tree = self.add(self.source, flags, "lsc320ap04")
        assert [node.name for node in tree.root.children
                if "tv-" in node.name and node.enabled] == \
            ["tv-panel", "regulator-tv-panel", "tv-backlight2"]
        assert self.findings(self.source) == []

    @pytest.mark.parametrize("first, second", [("lsc400hm09", "lc320wxn"), ("lc320wxn",) * 2,
                                               ("lc320wxn", "lsc400hm09")])
    def test_second_run_keeps_the_name_and_what_describes_the_board(self, first, second):
        self.add(self.real("imx8mp-evk"), "--supply-gpio gpio1:10 --gate-gpio gpio4:18", first)
        tree = self.add(self.source + """&{/tv-panel} { rotation = <90>; power-rise-ms = <2 5>;
            power-off-at-boot-ms = <3000>; video-to-backlight-ms = <1500>; };
            / { touch { panel = <&{/tv-panel}>; }; };""", "--supply-gpio gpio1:10", second)
        panel = tree.nodes["/tv-panel"]
        assert [node.name for node in tree.root.children if "tv-" in node.name] == \
            ["tv-panel", "regulator-tv-panel"]
        assert [panel.cells(name) for name in
                ("rotation", "power-rise-ms", "power-off-at-boot-ms")] == [[90], [2, 5], [3000]]
        assert ("video-to-backlight-ms" in panel) == (first == second)
        assert re.findall(r"the old node's ([\w-]+-(?:gpios|backlight-ms))", self.comments) == \
            ["video-enable-gpios", *["video-to-backlight-ms"] * (first != second)]
        assert tree.follow(tree.nodes["/touch"], "panel") == panel

    def test_value_that_the_new_panel_does_not_allow_is_named(self):
        self.add(board(imx8mp()), panel="claa320wb02")
        tree = self.add(self.source + "&{/tv-panel} { power-rise-ms = <25 30>; };", "", "lc320wxn")
        assert "power-rise-ms" not in tree.nodes["/tv-panel"]
        assert "Not carried over: the old node's power-rise-ms" in self.comments

    @pytest.mark.parametrize("flags, name", [("--supply-gpio=gpio1:10", "tv-panel"),
                                             ("", "tv-panel2")])
    def test_overlay_keeps_the_name_if_nothing_has_to_be_deleted(self, flags, name):
        self.add(self.real("imx8mp-evk"), "--supply-gpio gpio1:10")
        _, overlay = self.attempt(self.source, f"--overlay {flags}", "lsc320ap04")
        dtb = apply_overlay(self.work / "old.dtb", overlay, self.work)
        answer = tool.report("check", dtb)
        assert ([one["path"] for one in answer["pipelines"]], answer["errors"]) == ([f"/{name}"], 0)
        assert ("other names" in overlay) == (name != "tv-panel")


class TestPads(AddTest):
    # The EVK's pad GPIO1_IO10 as a GPIO and as something else, and a spare pad for a PWM
    GROUPS = """&iomuxc { as_gpio: a { fsl,pins = <0x3c 0x29c 0 0 0 0x16>; };
        as_other: b { fsl,pins = <0x3c 0x29c 0 1 0 0x16>; };
        dimming: c { fsl,pins = <0x1f0 0x440 0 1 0 0x16>; }; };"""

    def groups(self, tree, path):
        return [tree.phandles[cell].name for cell in tree.nodes[path].cells("pinctrl-0")]

    def test_gpio_takes_a_group_of_the_tree_or_is_named(self):
        evk = self.real("imx8mp-evk")
        self.add(evk, "--supply-gpio GPIO1_IO10")
        assert "To do: set up the pad of --supply-gpio" in self.comments
        tree = self.add(evk + self.GROUPS, "--supply-gpio GPIO1_IO10")
        assert self.groups(tree, "/regulator-tv-panel") == ["a"]
        assert "To do" not in self.comments

    def test_given_groups_go_to_the_node_that_needs_them(self):
        tree = self.add(self.real("imx8mp-evk") + self.GROUPS,
                        "--supply-gpio gpio1:10 --pwm pwm3 --pinctrl dimming --pinctrl as_gpio")
        assert self.groups(tree, "/regulator-tv-panel") == ["a"]
        assert self.groups(tree, tree.nodes["/__symbols__"].strings("pwm3")[0]) == ["c"]

    def test_pin_controller_s_own_group_counts_by_its_function(self):
        evk = self.real("imx8mp-evk") + self.GROUPS
        for holder in ("iomuxc", "gpio1"):
            self.add(f"{evk} &{holder} {{ {selects('as_gpio')} }};", "--supply-gpio gpio1:10")
            assert not re.search("To do|Warning", self.comments)
        assert re.search("^2 .*pinctrl@30330000 already",
                         self.refused(f"{evk} &iomuxc {{ {selects('as_other')} }};",
                                      "--supply-gpio gpio1:10"))

    def test_pwm_takes_the_group_that_is_named_for_it(self):
        for channel in (0, 1):
            tree = self.add(self.real("sun7i-a20-olinuxino-lime2"), f"--pwm pwm:{channel}")
            assert self.groups(tree, "/soc/pwm@1c20e00") == [f"pwm{channel}-pin"]

    def test_group_of_another_pwm_does_not_count_for_its_name(self):
        """This board's pwm3 has a group that is called pwm1grp."""
        self.add(self.real("imx6q-sabreauto"), "--pwm pwm1")
        assert "To do: set up the pad of --pwm" in self.comments

    def test_pads_that_another_device_has_are_refused(self):
        assert re.search("^1 .* the pad PD18, which /soc/ethernet@1c30000 has",
                         self.refused(self.real("sun8i-a83t-bananapi-m3")))
        assert re.search("^2 .*/serial@ff690000 already uses",
                         self.refused(self.real("rk3288-tinker"), "--pwm pwm2"))

    def test_lvds_pads_are_set_up_or_named(self):
        tree = self.add(a20(), "--gate-gpio PH2")
        group, = self.groups(tree, "/tcon")
        assert tree.nodes[f"/pinctrl/{group}"].strings("pins") == \
            [f"PD{number}" for number in range(10)]
        assert "warning pad-unset /tcon" in \
            self.findings(self.source + '&{/tcon} { pinctrl-names = "sleep"; };')

    def test_check_warns_of_each_pad_that_add_left_to_do(self):
        evk, flags = self.real("imx8mp-evk") + self.GROUPS, "--supply-gpio gpio1:10 --pwm pwm3"
        self.add(evk, f"{flags} --pinctrl dimming")
        assert [one for one in self.findings(self.source) if "pad" in one] == []
        self.add(self.real("imx8mp-evk"), flags)
        assert [one for one in self.findings(self.source) if "pad" in one] == \
            ["warning pad-unset /regulator-tv-panel", "warning pad-unset /tv-backlight"]

    @pytest.mark.parametrize("flags", (
        "--supply-gpio PD1", "--format-gpio PD9", "--backlight-gpio PD0",
        "--gate-gpio PH2 --supply-gpio PD1", "--pwm pwm:0 --supply-gpio PB2 --pinctrl pwm0_pin"))
    def test_gpio_on_one_of_the_panel_s_own_pads_is_refused(self, flags):
        assert re.search("carries another signal|already uses|needs the pad",
                         self.refused(self.real("sun7i-a20-bananapi"), flags))

    def test_check_warns_of_a_pad_with_two_owners(self):
        self.add(a20(groups='net: net { pins = "PD2"; function = "gmac"; };'))
        assert "warning pad-shared /tv-panel" in \
            self.findings(f"{self.source} / {{ ethernet {{ {selects('net')} }}; }};")


class TestLines(AddTest):
    @pytest.mark.parametrize("name, line, chip, cells", [
        ("imx8mp-evk", "GPIO1_IO10", "/gpio@30200000", [10, 0]),
        ("imx6q-sabresd", "gpio4_21:low", "/gpio@20a8000", [21, 1]),
        ("sun7i-a20-olinuxino-lime2", "PH8", "/pinctrl@1c20800", [7, 8, 0]),
        ("sun8i-a33-sinlinx-sina33", "PL3:low", "/pinctrl@1f02c00", [0, 3, 1]),
        ("px30-evb", "GPIO3_B5", "/gpio@ff270000", [13, 0]),
        ("imx8mp-verdin-wifi-dev", "SODIMM_206", "/gpio@30200000", [0, 0])])
    def test_names_from_the_schematic(self, name, line, chip, cells):
        source = self.real(name)
        if "SODIMM" in line:
            source += "&iomuxc { /delete-property/ pinctrl-0; };"
        tree = self.add(source, f"--supply-gpio {line}")
        supply = tree.nodes["/regulator-tv-panel"]
        assert tree.follow(supply, "gpio").path.endswith(chip)
        assert supply.cells("gpio")[1:] == cells

    def test_line_or_channel_that_does_not_exist(self):
        for name, cases in {
                "imx8mp-evk": {"--supply-gpio gpio1:999": "only 30 lines",
                               "--supply-gpio pca6416:16": "only 16 lines",
                               "--pwm pwm3:1": "last channel is 0"},
                "imx6q-sabresd": {"--supply-gpio GPIO4_IO02": "no pad"},
                "px30-evb": {"--supply-gpio gpio3:32": "only 32 lines"},
                "rk3288-firefly": {"--supply-gpio gpio0:31": "no pad",
                                   "--supply-gpio GPIO1_A0": "no pad",
                                   "--supply-gpio GPIO8_C0": "no pad"},
                "sun8i-a83t-tbs-a711": {"--supply-gpio PD8": "no pad",
                                        "--supply-gpio PK1": "no pad",
                                        "--pwm pwm:1": "last channel is 0"}}.items():
            source = self.real(name)
            for flags, cause in cases.items():
                assert re.search(f"^2 .*{cause}", self.refused(source, flags))

    def test_allwinner_s_pads_are_those_of_its_drivers(self):
        rules = (TOP / "tools/tvpanel/vendors/allwinner.c").read_text()
        tables = re.findall(r'"allwinner,([\w-]+)-pinctrl",\s*\{(.*?)\}', rules)
        assert len(tables) == 8
        for soc, masks in tables:
            driver = f"drivers/pinctrl/sunxi/pinctrl-{soc.replace('sun7i-a20', 'sun4i-a10')}.c"
            banks = "LM" if soc.endswith("-r") else "ABCDEFGHI"
            assert {(bank, str(pad)) for bank, mask in zip(banks, masks.split(","))
                    for pad in range(32) if int(mask, 0) >> pad & 1} == \
                set(re.findall(r"SUNXI_PINCTRL_PIN\((\w), (\d+)\)",
                               (kernel_source("6.12") / driver).read_text())), soc

    def test_pwm_keeps_its_polarity_unless_told(self):
        source = board(imx8mp(old=True), PWM, old_panel("backlight = <&light>;"),
                       "light: light { pwms = <&dim 0 50000 1>; };")
        for pwm, flags in (("dim", 1), ("dim:high", 0), ("dim:1", 0), ("dim:1:low", 1)):
            tree = self.add(source, f"--pwm {pwm}")
            assert tree.nodes["/tv-backlight"].cells("pwms")[3] == flags, pwm


class TestInputs(AddTest):
    def hops(self):
        report = tool.report("check", self.work / "new.dtb")
        return [hop["driver"] for hop in report["pipelines"][0]["hops"]]

    def test_encoder_with_no_ports_gets_them(self):
        tree = self.add(self.real("imx8mm-verdin-wifi-dev"), panel="lsc400hm09")
        assert self.hops() == ["ti-sn65dsi83", "samsung-dsim", "mxsfb_drv"]
        assert "samsung,esc-clock-frequency" in tree.find("fsl,imx8mm-mipi-dsim")[0]
        assert "Guess: the board has all four DSI lanes" in self.comments

        self.add(board('ltdc { compatible = "st,stm32mp255-ltdc"; };',
                       f'lvds {{ compatible = "st,stm32mp25-lvds"; {DISABLED} }};'))
        assert self.hops() == ["stm/lvds", "stm/ltdc"]

    def test_a_choice_of_inputs_is_the_user_s(self):
        neo = self.real("imx6sx-udoo-neo-full")
        assert re.search("^1 .* was not added .*both .* name one with --input", self.refused(neo))
        self.add(neo, "--input lcdif1")
        assert self.hops() == ["fsl-ldb", "mxsfb_drv"]
        assert 'status = "disabled"' in self.comments

    def test_numbered_output_is_never_guessed(self):
        """On this controller, an endpoint's number is the interface, and 0 is none."""
        source = board(f"""vop: vop {{ compatible = "rockchip,rk3568-vop";
            {ports(port(0, "to_hdmi", "from_vop"), f"vp1: port@1 {{ reg = <1>; {CELLS} }};")} }};
            hdmi {{ {ports(port(0, "from_vop", "to_hdmi"))} }}; lvds {{ {RK356X} }};""")
        for name in ("vop", "vp1"):
            assert re.search("^1 .* link their endpoints by hand",
                             self.refused(source, f"--input {name}"))

    def test_bridge_before_a_transmitter_is_not_cut_out(self):
        source = board(f"""lcdif: lcdif {{ compatible = "fsl,imx93-lcdif"; {port(0, "a", "b")} }};
            dpi: dpi {{ compatible = "nxp,imx93-pdfc"; {DISABLED}
                {ports(port(0, "b", "a"), "port@1 { reg = <1>; };")} }};
            transmitter {{ compatible = "lvds-encoder"; powerdown-gpios = <&pins 1 1>; }};""")
        flags = "--encoder /transmitter"
        assert "/lcdif is linked to /dpi" in self.refused(source, flags)
        assert self.add(source, f"{flags} --input dpi").nodes["/dpi"].enabled
        assert self.hops() == ["lvds-codec", None, "lcdif_drv"]
        assert "the pads of this parallel output" in self.comments
        self.add(source, f"{flags} --input lcdif")
        assert "Lost: the link from here to /dpi" in self.comments

    @pytest.mark.parametrize("encoder, wrong, takes", [("transmitter", "dsi", "parallel"),
                                                       ("bridge", "lcdif", "DSI")])
    def test_input_sends_what_the_encoder_takes(self, encoder, wrong, takes):
        source = board("""lcdif: lcdif { compatible = "fsl,imx93-lcdif"; };
            dsi: dsi { compatible = "fsl,imx8mm-mipi-dsim"; };
            bridge { compatible = "ti,sn65dsi83"; };
            transmitter { compatible = "lvds-encoder"; powerdown-gpios = <&pins 1 1>; };""")
        assert re.search(f"^1 .* it takes {takes} video, which /{wrong} does not send",
                         self.refused(source, f"--encoder /{encoder} --input {wrong}"))

    def test_old_input_is_unlinked(self):
        tree = self.add(board(f"""one {{ compatible = "fsl,imx93-lcdif"; {port(0, "a", "b")} }};
            two: two {{ compatible = "fsl,imx93-lcdif"; }};
            ldb {{ compatible = "fsl,imx93-ldb"; {ports(port(0, "b", "a"))} }};"""), "--input two")
        assert "remote-endpoint" not in tree.nodes["/one/port@0/endpoint"]
        assert "remote-endpoint" in tree.nodes["/two/port/endpoint"]

    def test_controller_s_own_encoder_has_no_other_input(self):
        self.add(self.real("sun7i-a20-olinuxino-lime2"), "--input hdmi")
        assert "Not used: --input" in self.comments

    def test_encoder_with_no_known_input_says_so(self):
        self.add(board('ldb { compatible = "fsl,imx93-ldb"; };'))
        assert "this encoder has no input" in self.comments


class TestClocks(AddTest):
    """The i.MX6's clocks are also booted, on every real board, in matrix_real_boards.py."""

    HDMI = 'hdmi { compatible = "fsl,imx6q-hdmi"; };'

    def clock(self, tree, panel="/tv-panel"):
        return tree.nodes[panel].cells("clock-frequency")

    def test_two_links_round_up_on_the_i_mx6(self):
        # PLL3's 480 MHz, divided by 3.5, is 137142857 Hz.
        tree = self.add(imx6("<&ccm 172>, <&ccm 172>"), "--supply-gpio pins:1", "lsc400hm09")
        assert self.clock(tree) == [137143000]
        assert self.findings(self.source + "&{/tv-panel} { clock-frequency = <137142000>; };") == \
            ["error clock-changed /tv-panel"]

    def test_second_channel_shares_a_pll_only_at_the_same_clock(self):
        self.add(imx6("<&ccm 4>, <&ccm 4>", self.HDMI))
        tree = self.add(self.source, "--encoder channel1", "lc320wxn")
        assert self.clock(tree, "/tv-panel2") == self.clock(tree)
        assert "warning pll-shared /ldb" in self.findings(
            self.source + "&{/tv-panel2} { clock-frequency = <75428000>; };")

    def test_second_channel_takes_a_free_pll_and_leaves_the_first_alone(self):
        self.add(imx6("<&ccm 195>, <&ccm 195>"))
        tree = self.add(self.source, "--encoder channel1", "lc320wxn")
        assert tree.nodes["/ccm"].cells("assigned-clock-parents")[1::2] == [195, 4]

    def test_parent_behind_a_foreign_one_does_not_count(self):
        self.add(imx6("<&ccm 195>, <&ccm 195>", "pad: pad { #clock-cells = <0>; };"))
        assert "warning clock-unknown /ldb" in self.findings(self.source + """&ccm {
            assigned-clocks = <&ccm 1>, <&ccm 33>; assigned-clock-parents = <&pad>, <&ccm 195>; };
        """)

    def test_tegra_and_rk3288_get_a_clock_that_their_plls_divide(self):
        assert self.clock(self.add(self.real("tegra20-ventana"), panel="lc320wxn")) == \
            [216000000 // 3]
        assert "Nothing drives its enable-gpios" in self.comments
        assert self.clock(self.add(self.real("rk3288-tinker"))) == [400000000 // 5]

    def test_r_car_s_second_encoder_gets_a_pll_input_where_it_is_needed(self):
        second = "/soc/lvds-encoder@feb90100"
        for panel in ("lsc400hm09", "lsc320ap04"):
            tree = self.add(self.real("r8a774c0-ek874"), panel=panel)
            assert tree.nodes[second].enabled
            assert tree.nodes[second].strings("clock-names") == ["fck", "extal"]
        for change in (DISABLED, 'clock-names = "fck";'):
            assert f"error encoder-setup {second}" in \
                self.findings(f"{self.source} &lvds1 {{ {change} }};")
