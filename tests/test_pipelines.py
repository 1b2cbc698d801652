# SPDX-License-Identifier: GPL-2.0
"""tvpanel check, show and modes, on whole pipelines."""

import fnmatch
import re
import shutil
from pathlib import Path

import pytest

from support.fixtures.findings import CASES
from support.fixtures.pipelines import (CLAA, FHD, GATED, HD, LDB8, LG, LSC320, PI4, SN65, channel,
                                        delay, device, dsi, generic, panel, tree)
from support.tool import errors, report, tvpanel
from support.trees import compile_text, lvds_panels
from virtual_board.common import TOP, run, scratch
from virtual_board.encoders import ENCODERS, port
from virtual_board.kernels import source

# Vendors' kernels have these, but for the first, which the AMBA bus matches by its registers.
UNLISTED = ("arm,pl11[01]", "fsl,imx8mp-ldb-nxp", "rockchip,rk3126-lvds", "rockchip,rk3368-lvds",
            "rockchip,rk3562-lvds", "rockchip,rk3568-lvds", "raspberrypi,rp1dsi")

# The driver takes these by their second compatible, so only its binding lists them.
TRANSMITTERS = "Documentation/devicetree/bindings/display/bridge/lvds-codec.yaml"


def ask(command, text):
    with scratch() as work:
        return report(command, compile_text(text, work / "tree.dtb"))


def timeline(text, part):
    steps = ask("show", text)["panels"][0]["timeline"][part]
    return {step["event"]: step["ms"] for step in steps}


class TestCheck:
    def expect(self, text, *expected):
        answer = ask("check", text)
        found = [(f"{one['level']}: {one['message']}", one["fix"]) for one in answer["findings"]
                 if one["level"] != "hint"]
        assert len(found) == len(expected), found
        for (line, fix), (start, _, cure) in zip(found, (e.partition(" => ") for e in expected)):
            assert line[:len(start)] == start
            assert fix and cure in fix, fix

    @pytest.mark.parametrize("case", [pytest.param(case, id=f"{group}: {name}")
                                      for group, cases in CASES.items()
                                      for name, case in cases.items()])
    def test_each_rule(self, case):
        self.expect(*case)

    def test_generic_node_gets_hints(self):
        def hints(more):
            return [one["message"].split(",")[0] for one in
                    ask("check", tree(generic(71000000, more=more), LDB8))["findings"]]

        stated = "power-to-video-ms = <5>; refresh-range-hz = <47 63>;"
        assert hints("") == ["the node states no intervals"]
        assert hints("power-off-time-ms = <1000>;") == \
            ["power-off-time-ms counts from a discharged supply"]
        assert hints("power-off-time-ms = <1000>; power-fall-ms = <0>;") == []
        assert hints(stated) == ["the node states ranges"]
        assert hints(stated + "vtotal-range = <810 1100>;") == []

    def test_suggested_delays_are_those_that_the_virtual_board_runs(self):
        for name, bridge in (("sn65dsi83", "ti,sn65dsi83"), ("tc358775", "toshiba,tc358775")):
            self.expect(dsi(HD, bridge), f"error: => {delay(*ENCODERS[name].delay_ms)}")

    def test_only_errors_fail(self):
        for text, status in ((tree(HD, device("acme,lvds")), 0), (tree(FHD, LDB8), 1)):
            with scratch() as work:
                assert tvpanel("check", compile_text(text, work / "t"))[0] == status

    def test_each_hop_is_listed_as_checked_or_not(self):
        def hops(text):
            return [(hop["path"], hop["kernel"])
                    for hop in ask("check", text)["pipelines"][0]["hops"]]

        encoder = ("/bus/encoder", "Linux 6.12")
        assert hops(dsi(SN65, host=PI4)) == [encoder, ("/source", "Linux 6.12")]
        assert hops(tree(HD, LDB8, source=device("acme,lcdc"))) == [encoder, ("/source", None)]
        assert hops(tree(HD, LDB8)) == [encoder, (None, None)]

    def test_input_is_found_on_any_port_before_the_output(self):
        text = channel(HD, device("fsl,imx53-ldb"), 2, port(1, "feed", "video"), reg=1)
        text += f'/ {{ ipu {{ {device("fsl,imx53-ipu")} {port(2, "video", "feed")} }}; }};'
        assert ask("check", text)["pipelines"][0]["hops"][1]["path"] == "/ipu"

    def test_rules_name_real_compatibles(self):
        drm = source("6.12") / "drivers/gpu"
        real = run("grep", "-rhoP", r'\.compatible\s*= "\K[^"]+', "--include=*.c", drm)
        real += (source("6.12") / TRANSMITTERS).read_text()
        rules = "".join(map(Path.read_text, TOP.glob("tools/tvpanel/vendors/**/*.c")))
        patterns = re.findall(r'"(.*?)"', "".join(re.findall(r"\.compatibles = \{(.*?)\}", rules,
                                                             re.S)))
        assert len(patterns) > 40
        assert [pattern for pattern in patterns if pattern not in UNLISTED
                and not fnmatch.filter(real.split(), pattern)] == []

    def test_every_name_of_panel_simple_is_known(self):
        names = re.findall(r'\.compatible = "(.*?)"',
                           (source("6.12") / "drivers/gpu/drm/panel/panel-simple.c").read_text())
        text = "".join(f'p{n} {{ compatible = "{name}", "{CLAA}"; }};'
                       for n, name in enumerate(names))
        found = ask("check", f"/dts-v1/; / {{ {text} }};")["findings"]
        assert len(names) > 150
        assert re.findall(r'panel-simple also takes "(.*?)"',
                          "\n".join(one["message"] for one in found)) == names

    def test_mainline_boards_move_over(self):
        panels = lvds_panels("6.12")
        assert len(panels) > 20
        for board, node in panels:
            with scratch() as work:
                dtb = shutil.copy(board, work)
                run("fdtput", "-t", "s", dtb, node.path, "compatible", "panel-lvds-sequenced",
                    *["panel-lvds"] * board.stem.startswith("sun"))
                assert report("check", dtb)["panels"] == 1
                assert errors(dtb) == [], board.stem


class TestShow:
    def test_modes_are_as_sent(self):
        sent = ask("modes", dsi(panel(LG), host=PI4))["panels"][0]["modes"][0]
        assert sent["clock-hz"] == 83333000
        assert round(sent["clock-hz"] / sent["h"]["total"] / sent["v"]["total"]) == 60

    def test_clock_of_each_link(self):
        shown = ask("modes", tree(FHD, LDB8, "odd even"))["panels"][0]
        assert (shown["links"], shown["modes"][0]["link-clock-hz"]) == ("2", 74250000)

    def test_timeline_keeps_the_datasheet(self):
        for text in (tree(HD, GATED), dsi(SN65),
                     dsi(panel(CLAA, more=delay(78, 94)), "toshiba,tc358775")):
            on, off = timeline(text, "switch-on"), timeline(text, "switch-off")
            assert 31 <= on["video starts"] - on["supply on"] <= 51, on
            assert on["backlight on"] - on["video starts"] == 110
            assert off["video stops"] - off["backlight off"] == 100
            assert 0 <= off["supply off"] - off["video stops"] <= 50, off

    def test_only_a_slow_encoder_needs_a_power_cycle_to_change_mode(self):
        slow = dsi(panel(LSC320, more=delay(78, 94)), "toshiba,tc358775")
        assert "supply off" in timeline(slow, "mode-change")
        assert "supply off" not in timeline(tree(panel(LSC320), GATED), "mode-change")

    def test_generic_panel_shows_its_own_waits(self):
        text = tree(generic(71000000, more="power-to-video-ms = <7 40>;"), GATED)
        assert ask("show", text)["panels"][0]["power-to-video-ms"] == \
            {"min": 7, "typ": None, "max": 40}

    def test_refused_node_shows_why(self):
        with scratch() as work:
            dtb = compile_text(tree(panel(CLAA, more="rotation = <1>;"), GATED), work / "t.dtb")
            status, output = tvpanel("show", dtb)
        assert status == 1
        assert "rotation: 1 is not allowed" in output
