# SPDX-License-Identifier: GPL-2.0
"""The manual builds, its device tree snippets are sound, and its commands print what it shows."""

import re
from dataclasses import replace

import pytest

import analyser
from analyser import cli
from support import tool
from support.boots import boot
from support.fixtures.captures import SLOW, csv, scope, sigrok
from support.fixtures.old_panels import VENDOR
from support.fixtures.pipelines import RK3288, tree
from support.manual import blocks, commands, run_commands, table_rows
from support.trees import compile_board, compile_text
from support.wirings import LG, WIRINGS
from virtual_board import cli as board_cli
from virtual_board.board_kernel import board_kernel
from virtual_board.common import TOP, run, scratch
from virtual_board.demo import CYCLE

FLAG = r"--[a-z-]+"

# What the snippets take for granted: an i.MX8MP with its default PLL
BOARD = """/dts-v1/;
/ {
    reg_12v: regulator-12v { };
    backlight: backlight { };
    ccm: ccm { compatible = "fsl,imx8mp-ccm"; #clock-cells = <1>; };
    lcdif { compatible = "fsl,imx8mp-lcdif";
        port { lcdif_out: endpoint { remote-endpoint = <&ldb_in>; }; }; };
    ldb { compatible = "fsl,imx8mp-ldb";
        assigned-clocks = <&ccm 20>; assigned-clock-rates = <1039500000>;
        port@0 { reg = <0>; ldb_in: endpoint { remote-endpoint = <&lcdif_out>; }; };
        port@1 { reg = <1>; lvds_out: endpoint { remote-endpoint = <&panel_in>; }; }; };
    %s
};
"""


def page(name):
    return (TOP / f"Documentation/{name}.rst").read_text()


def example_files(work):
    """The files that the manual's commands name."""
    compile_board("imx8mp-evk", work)
    compile_board("px30-evb", work)
    compile_text(tree(VENDOR, RK3288), work / "vendor.dtb")
    (work / "pins.vcd").write_text(sigrok(SLOW, "vcd"))
    (work / "supply.csv").write_text(csv("TIME,CH1\n", (row[:2] for row in scope(SLOW, 8.5, 60.5))))


def run_example_board(work):
    """Returns the output of each command that the manual runs on the board."""
    wiring = replace(WIRINGS[LG], encoder_name="fsl-ldb", clock_hz=74250000)
    script = 'tvpanel() { /tvpanel "$@"; }\n' + "".join(
        f"{command}; echo @@\n" for command, _ in commands("#"))
    result = boot(board_kernel("6.12"), wiring, CYCLE.replace("grab_frame", f"echo @@\n{script}"),
                  panel=wiring.source().replace("panel: panel", "panel: tv-panel"))
    (work / "panel.trace").write_text(result.trace)
    return result.output.split("@@\n")[1:-1]


def comparable(output):
    """A measured time differs a little from one kernel release to the next."""
    lines = (line.expandtabs(4).rstrip() for line in output.strip("\n").splitlines())
    return re.sub(r"(?<=\d\.)\d\d(?= ms| to \d+\.\d\d ms)|\d\d\d(?= us, misses)", "",
                  "\n".join(lines) + "\n")


class TestDocs:
    def test_sphinx_has_no_warnings(self):
        with scratch() as work:
            run("/usr/bin/sphinx-build", "-q", "-n", "-W", "--keep-going", TOP / "Documentation",
                work)

    @pytest.mark.parametrize("snippet", blocks("dts"))
    def test_snippets(self, snippet):
        with scratch() as work:
            answer = tool.report("check", compile_text(BOARD % snippet, work / "snippet.dtb"))
            assert [answer[key] for key in ("panels", "errors", "warnings")] == [1, 0, 0], \
                answer

    def test_commands_print_what_is_shown(self):
        """A line of three dots stands for any lines."""
        run("make", "tool", cwd=TOP)
        with scratch() as work:
            example_files(work)
            outputs = run_example_board(work) + run_commands(work)
        assert len(outputs) > 10
        for (command, shown), output in zip(commands("#") + commands("$"), outputs, strict=True):
            pattern = "".join(r"(?:.*\n)*" if line.strip() == "..." else re.escape(line)
                              for line in comparable(shown).splitlines(True))
            assert re.fullmatch(pattern, comparable(output)), f"{command}\n{output}"

    def test_every_property_is_in_the_reference(self):
        reference = page("properties")
        lists = [re.search(r"^properties:\n(.*?)^\S", schema.read_text(), re.M | re.S)[1]
                 for schema in TOP.glob("dt-bindings/*.yaml")]
        names = set(re.findall(r"^  ([a-z,-]+):", "".join(lists), re.M))
        assert len(names) > 30
        assert [name for name in names if f"``{name}``" not in reference] == []

    @pytest.mark.parametrize("command", ("add", "modes", "check", "convert", "virtual-board"))
    def test_each_flag_is_listed_once(self, command):
        if command == "virtual-board":
            usage, text = board_cli.parser().format_usage(), page(command)
        else:
            usage = tool.tvpanel(command, "--help")[1]
            text = re.search(rf"{command}\n=+\n(.*?)\n=+\n", page("tool"), re.S)[1]
        listed = re.findall(FLAG, " ".join(row[0] for row in table_rows(text)))
        assert sorted(flag for flag in listed if flag != "--json") == \
            sorted(set(re.findall(FLAG, usage)) - {"--json"})

    def test_manual_pages_have_every_flag(self):
        for name, usage in (("tvpanel/tvpanel.1", tool.all_help(tool.build())),
                            ("analyser/trace-report.1", cli.parser().format_usage()),
                            ("virtual_board/virtual-board.1", board_cli.parser().format_usage())):
            text = run("env", "MANWIDTH=200", "LC_ALL=C", "man", "--warnings", "-l",
                       TOP / "tools" / name)
            assert "warning:" not in text
            assert [flag for flag in re.findall(FLAG, usage) if flag not in text] == []

    def test_map_of_the_analyser_is_whole(self):
        named = set(re.findall(r"\w+\.py", analyser.__doc__))
        assert named == {path.name for path in TOP.glob("tools/analyser/[a-z]*.py")}
