# SPDX-License-Identifier: GPL-2.0
"""scripts/virtual-board and make demo, as a user runs them."""

import json
import re
import subprocess
import sys
from dataclasses import replace
from xml.etree import ElementTree

import pytest

from support.sweep import BareBoard
from support.trees import compile_board, compile_text
from support.wirings import CHUNGHWA, LG
from virtual_board import demo
from virtual_board.common import TOP, attempt, run
from virtual_board.fdt import Tree
from virtual_board.machine import Run
from virtual_board.tool import build_tool

COMMAND = (sys.executable, TOP / "scripts/virtual-board")
A20 = "sun7i-a20-olinuxino-lime2"
LIGHT_ROWS = ["video to backlight", "backlight off to video off"]
SUPPLY_ROWS = ["switch-on to video", "video off to supply off", "off time", "video without supply"]


class WithTrees:
    @pytest.fixture(autouse=True)
    def folder(self, tmp_path):
        self.work = tmp_path

    def tree(self, source):
        return compile_text(source, self.work / "a board's $tree.dtb")

    def added(self, board, panel, more=""):
        added = BareBoard(compile_board(board, self.work)).add(panel)
        assert added.status == 0, added.output
        return self.tree(added.bare.source + added.output + more)

    def evk(self, *flags):
        bare = BareBoard(compile_board("imx8mp-evk", self.work))
        return self.tree(bare.source + run(build_tool(), "add", "lsc320ap04", bare.dtb, *flags))

    def report(self, *words):
        """The exit status and the JSON, once the JUnit file has been found to say the same"""
        done = subprocess.run([*COMMAND, "--json", "--junit", "junit.xml", *words], cwd=self.work,
                              capture_output=True, text=True, check=False)
        assert done.returncode in (0, 1), done.stderr
        report, suite = json.loads(done.stdout), ElementTree.parse(self.work / "junit.xml")
        assert [case.get("name") for case in suite.iter("testcase")] == \
            [entry["name"] for entry in report["checks"] + report["rows"]]
        assert {case.get("name") for case in suite.iterfind("testcase[failure]")} == \
            {fault["name"] for fault in report["faults"]}
        assert report["passed"] == (not done.returncode) == (suite.getroot().get("failures") == "0")
        return done.returncode, report


def named(report, verdict):
    return [row["name"] for row in report["rows"] if row["verdict"] == verdict]


def messages(report, key="faults"):
    return "\n".join(entry["message"] for entry in report[key])


class TestOwnTree(WithTrees):
    def test_make_demo_passes_a_good_tree_and_its_table_can_be_made_again(self):
        dtb = self.added("imx8mp-evk", LG)
        output = run("make", "-s", "demo", f"DTB={dtb}".replace("$", "$$"), cwd=TOP)
        assert re.search(r"(?s)wait for ever: none.*supply: .*at 50.00 Hz.*"
                         r"Pixel clock:\s+74250000 Hz.*video to backlight .* ok.*"
                         r"kept every limit\.", output), output
        again = run("sh", "-c", re.search("The table again: (.*)", output)[1], cwd=TOP)
        assert again[:again.index("Not checked")].strip() in output

    def test_rows_of_a_missing_backlight_are_not_seen_and_fail_only_with_strict(self):
        dtb = self.evk("--supply-gpio=gpio1:10")
        status, report = self.report(dtb)
        assert status == 0
        assert set(LIGHT_ROWS) <= set(named(report, "not seen"))
        assert set(SUPPLY_ROWS) <= set(named(report, "ok"))
        assert [name for name in named(report, "ok") if "backlight" in name] == []

        status, report = self.report(dtb, "--strict")
        assert (status, [fault["name"] for fault in report["faults"]]) == (1, LIGHT_ROWS)

    def test_supply_with_no_switch_is_not_seen_but_a_backlight_with_only_a_pwm_is(self):
        dtb = self.evk("--backlight=backlight_lvds")
        run("fdtput", "-d", dtb, "/backlight-lvds", "power-supply")
        status, report = self.report(dtb)
        assert status == 0
        assert set(SUPPLY_ROWS) <= set(named(report, "not seen"))
        assert set(LIGHT_ROWS) <= set(named(report, "ok"))

    @pytest.mark.matrix
    def test_wrong_clock_fails(self):
        status, report = self.report(self.added("imx6q-sabresd", CHUNGHWA, """
            &clks { assigned-clock-parents = <&clks 172>, <&clks 172>; };"""))
        assert status == 1
        assert "ldb_di1_podf runs at 75428571 Hz" in messages(report)

    @pytest.mark.matrix
    @pytest.mark.parametrize("board, slip, cause", [
        (A20, '&pwm { status = "disabled"; };', "/tv-panel: .* deferred: .*pwms"),
        (A20, "&{/tv-panel} { rotation = <1>; };", "/tv-panel: .* probe: .*rotation: 1 is not"),
        ("imx8mp-evk", '&lcdif2 { status = "disabled"; };', ".*@32e90000: this node is disabled"),
        ("imx6q-sabresd", '&ldb { clock-names = "a", "b", "di0_sel"; };',
         "/ldb: DRM failed to bind this device: .*failed to bind ldb .*: -2")])
    def test_what_keeps_a_panel_dark_is_named(self, board, slip, cause):
        status, report = self.report(self.added(board, LG, slip))
        assert (status, messages(report).splitlines()[-1]) == (1, "the panel stayed dark")
        notes = {note["title"]: note["message"] for note in report["notes"]}
        assert re.match(cause, notes["Why it is dark"])
        assert "Kernel messages" in notes or "failed" not in cause

    @pytest.mark.parametrize("source, flag, cause", [
        ('"acme,board", "acme,soc"', "--json", "not have this tree's SoC, acme,soc; it has"),
        ('"fsl,imx8mp"', "--json", "no enabled panel of ours"),
        ('"fsl,imx8mp"', "--soc=imx8mp", "cannot go with a tree"),
        ('"fsl,imx8mp"', "--junit=/nonexistent/a.xml", "a directory that exists"),
        ('"fsl,imx8mp"', "--kernel=6.13", "but must be 6.1, 6.12")])
    def test_bad_input_gets_one_sentence(self, source, flag, cause):
        dtb = self.tree(f"/dts-v1/; / {{ compatible = {source}; }};")
        status, output = attempt(*COMMAND, flag, dtb)
        assert (status, output.count("\n")) == (2, 1), output
        assert cause in output

    def test_file_that_is_no_tree(self):
        whole = compile_board("imx8mp-evk", self.work).read_bytes()
        for data, cause in ((b"/dts-v1/; / { model = <1>; };", "does not start as a compiled tree"),
                            (b"", "cut short"), (whole[:5000], "name|cut short"),
                            (whole.replace(b"aliases", b"a; /{ b"), "a name has a character"),
                            (whole + bytes(16 << 20), "more than 16 MiB")):
            (self.work / "bad.dtb").write_bytes(data)
            status, output = attempt(*COMMAND, self.work / "bad.dtb")
            assert (status, output.count("\n")) == (2, 1), output
            assert re.search(f"not a readable .dtb: .*({cause})", output)

    def test_tree_is_read_as_dtc_reads_it(self):
        dtb = compile_board("imx8mp-evk", self.work)
        again = self.tree(f"/dts-v1/;\n{Tree(dtb).source(labels=True)}")
        assert run("dtc", "-q", "-s", "-Idtb", again) == run("dtc", "-q", "-s", "-Idtb", dtb)


class TestHandMade(WithTrees):
    def test_every_row_is_kept_and_the_pictures_are_written(self):
        status, report = self.report("--strict")
        assert (status, len(named(report, "ok"))) == (0, len(report["rows"]))
        assert sorted(report["files"]) == ["console", "diagram", "frame", "trace"]

    def test_panel_that_never_probes_is_dark_and_no_bad_input(self):
        wiring = replace(demo.wire("", "", "", ""), properties="rotation = <1>;")
        report = demo.run("6.12", wiring)
        assert [fault for _, fault in report.faults] == \
            ["rotation: 1 is not allowed; give 0, 90, 180 or 270", "the panel stayed dark"]
        assert re.match("/panel: this device failed to probe: .* rotation: 1 is not allowed",
                        *report.notes["Why it is dark"])

    def test_mode_that_the_pipeline_makes_illegal_fails_with_what_to_set(self):
        status, report = self.report("--encoder=pi4-sn65dsi83", f"--panel={LG}")
        assert status == 1
        assert re.match("mode refused: clock is 83333000 Hz.* set clock-frequency",
                        messages(report))

    def test_missed_window_is_a_fault(self):
        status, report = self.report("--encoder=unswitched")
        assert status == 1
        assert re.search(r"switch-on to video is -.* ms, but must be 31 to 51 ms", messages(report))


def test_warning_and_crash_are_told_apart():
    console = "[ 1.0] WARNING: CPU: 0 PID: 1 at a.c:1\n[ 1.1] Call trace:\n"
    assert Run(console, "finished: yes\n", "", b"", False).troubles() == \
        ["the kernel warned: WARNING: CPU: 0 PID: 1 at a.c:1"]
    assert Run("", "", "", b"", False).troubles() == ["the kernel crashed or hung"]
