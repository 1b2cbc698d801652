# SPDX-License-Identifier: GPL-2.0
"""Panel files, in each command of the tool."""

import re

import pytest

from support.fixtures.boards import board, imx8mp
from support.fixtures.edids import edid
from support.fixtures.panel_files import LTI400HN01, RANGES, small_panel
from support.tool import report, tvpanel
from support.trees import compile_board, compile_text
from virtual_board.common import TOP, attempt
from virtual_board.fdt import Tree
from virtual_board.tool import build_tool

SUPPLY = "--supply-gpio=GPIO1_IO10"


class WithFiles:
    @pytest.fixture(autouse=True)
    def folder(self, tmp_path):
        self.work = tmp_path

    def file(self, text):
        return compile_text(text, self.work / "panel.dtb")

    def add(self, text, *flags, board="imx8mp-evk"):
        """The board with the panel on it, which has passed check"""
        bare = compile_board(board, self.work)
        status, output = tvpanel("add", self.file(text), bare, *flags)
        assert status == 0, output
        self.comments = re.sub(r"\s+(\* )?", " ", output)
        dtb = compile_text(f"/dts-v1/;\n{Tree(bare).source(labels=True)}{output}",
                           self.work / "board.dtb")
        assert report("check", dtb)["errors"] == 0
        return dtb

    @staticmethod
    def cells(dtb, path):
        node, _, name = path.rpartition("/")
        return Tree(dtb).nodes[node].cells(name)

    @staticmethod
    def mapping(dtb):
        return Tree(dtb).nodes["/tv-panel"].strings("data-mapping")


class TestShow(WithFiles):
    def test_it_has_the_keys_of_a_known_panel_and_of_a_tree(self):
        shown, known = report("show", self.file(LTI400HN01)), report("show", "lsc400hm09")
        assert set(known) - set(shown) == set()
        assert (shown["links"], shown["format-pin"], shown["vtotal"], shown["supply-v"]) == \
            ("2", "high is VESA", {"min": 1115, "typ": 1125, "max": 1410},
             {"min": 10.8, "typ": 12, "max": 13.2})
        assert shown["panels"][0]["path"] == "/panel"

    def test_refused_node_gives_the_reason(self):
        status, output = tvpanel("show", self.file(small_panel(more="rotation = <1>;")))
        assert (status, "rotation: 1 is not allowed" in output) == (1, True)


OFF_TIME = "power-off-time-ms = <1000>;"

# A board whose off time is 300 ms, and that keeps every other window of the LTI400HN01
SHORT_OFF = """Time [s],VCC,LVDS,BL
0,0,0,0\n0.2,1,0,0\n0.24,1,1,0\n1.3,1,1,1\n2,1,1,0\n2.2,1,0,0\n2.22,0,0,0\n2.52,1,0,0
2.56,1,1,0\n3.7,1,1,1\n4,1,1,1
"""


def slip(old, new):
    assert old in LTI400HN01
    return LTI400HN01.replace(old, new)


class TestOneReader(WithFiles):
    def trace_report(self, file, flag="--panel"):
        build_tool()
        (self.work / "pins.csv").write_text(SHORT_OFF)
        return attempt(TOP / "scripts/trace-report", self.work / "pins.csv", flag, file,
                       "--supply=VCC", "--video=LVDS", "--backlight=BL")

    @pytest.mark.parametrize("text, cause", [
        (slip("power-off-time-ms", "power_off_time_ms"), "power_off_time_ms: this name is unknown"),
        (slip(OFF_TIME, "").replace("/ {", "/ { " + OFF_TIME), "power-off-time-ms: nothing reads"),
        (slip("reg = <1>;", "reg = <1>; data-mirror;"), "nothing reads this in /panel/ports/port"),
        (slip("de-active = <1>;", OFF_TIME), "panel-timing: power-off-time-ms"),
        (slip("<886>", '"886"'), 'width-mm: "886" is a string'),
        (slip("<886>;", "<886>; label = <400>;"), "label: the value is no string"),
        (slip("odd-pixels;", "odd-pixels = <0>;"), "this flag takes no value"),
        (slip('hn01", "panel', "hn01, panel"), '"samsung,lti400hn01, panel-lvds-sequenced"'),
        (slip("120000000 148500000 153500000", "120 148 153"), "looks like MHz")])
    def test_every_command_refuses_a_slip_by_name(self, text, cause):
        file = self.file(text)
        answers = [tvpanel("show", file), tvpanel("modes", file), tvpanel("modes", file, "--dts"),
                   tvpanel("add", file, compile_text(board(imx8mp()), self.work / "bare.dtb")),
                   self.trace_report(file)]
        assert [(status in (1, 2), cause in output) for status, output in answers] == \
            [(True, True)] * 5, answers
        assert answers[-1][0] == 2

    def test_sound_file_fails_the_bad_board(self):
        assert self.trace_report(self.file(LTI400HN01))[0] == 1

    def test_off_time_with_a_maximum_is_doubted(self):
        file = self.file(slip(OFF_TIME, "power-off-time-ms = <1 500>;"))
        answers = [tvpanel("show", file), tvpanel("modes", file), self.trace_report(file)]
        assert [(status, "has no maximum" in output) for status, output in answers] == \
            [(0, True), (0, True), (3, True)]

    def test_misspelt_interval_in_a_boards_tree_passes_no_capture(self):
        text = slip("power-off-time-ms", "enable-gpios = <&pins 1 0>; power-of-time-ms")
        file = self.file(text + "/ { pins: pins { #gpio-cells = <2>; }; };")
        status, output = self.trace_report(file, "--dtb")
        assert (status, "Cannot tell: power-of-time-ms" in output) == (3, True), output


class TestModes(WithFiles):
    def test_each_rate_is_listed_or_explained(self):
        answer = report("modes", self.file(LTI400HN01))
        assert [round(mode["refresh-hz"], 1) for mode in answer["modes"]] == [60, 59.9, 50, 48]
        assert answer["missing"] == [{
            "refresh-hz": 47.952, "limit": "refresh is 47.952 Hz, but must be 48.0 to 62.0 Hz"}]
        assert answer["panels"][0]["missing"] == answer["missing"]

    def test_it_names_the_range_that_a_file_lacks(self):
        for more, lacking in (("", "refresh-range-hz"),
                              ("refresh-range-hz = <48 62>;", "htotal-range or vtotal-range")):
            assert re.search(f"no 50 Hz: .* another rate needs {lacking}\n",
                             tvpanel("modes", self.file(small_panel(more=more)))[1])

    def test_clock_and_refresh(self):
        file = self.file(LTI400HN01)
        mode, = report("modes", file, "--clock=140MHz", "--refresh=50")["modes"]
        assert mode["h"]["total"] * mode["v"]["total"] * 50 == 140000000
        # The least totals, 2116 x 1115, halfway between 59.94 and 60 Hz
        refusal = report("modes", file, "--clock=130MHz", "--refresh=60")
        assert refusal["nearest-clock-hz"] == 141489000
        assert "<120000000 140000000 153500000>" in \
            tvpanel("modes", file, "--clock=140MHz", "--dts")[1]

    def test_flags_with_a_boards_tree_use_its_clock(self):
        dtb = self.add(small_panel("65000000 71100000 80000000", RANGES))
        assert report("modes", dtb, "--refresh=59.94")["modes"][0]["clock-hz"] == 74250000

    def test_search_in_the_widest_limits_ends(self):
        wide = "htotal-range = <1 65535>; vtotal-range = <823 823>; refresh-range-hz = <1 1000>;"
        status, output = tvpanel("modes", self.file(small_panel(more=wide)), "--refresh=900")
        assert (status, output.splitlines()[1]) == (1, "no nearby clock gives that rate")


class TestConvert(WithFiles):
    def converted(self, source):
        status, output = tvpanel("convert", "--panel-file", source)
        assert status == 0, output
        return output

    @pytest.mark.parametrize("name, links", [
        ("r8a774c0-ek874-idk-2121wr", "2"),
        ("imx6q-gw54xx", "1")])
    def test_a_boards_panel_moves_to_another_board(self, name, links):
        """The first has two ports, and the second has its mode in the encoder's channel."""
        text = self.converted(compile_board(name, self.work))
        assert not re.search("&|-supply|endpoint|Not converted", text)
        assert report("show", self.add(text))["panels"][0]["links"] == links

    def test_edid(self):
        (self.work / "edid").write_bytes(edid())
        self.add(self.converted(self.work / "edid"), SUPPLY, "--voltage=3.3V")

    def test_add_and_convert_give_the_datasheet_back(self):
        before = report("show", self.file(LTI400HN01))
        board = self.add(LTI400HN01, SUPPLY, "--format-gpio=GPIO4_IO18")
        after = report("show", self.file(self.converted(board)))
        assert before | {"panels": None} == after | {"panels": None}


class TestAdd(WithFiles):
    def assert_refused(self, text, *flags, cause, status=2):
        answer = tvpanel("add", self.file(text), compile_board("imx8mp-evk", self.work), *flags)
        assert (answer[0], answer[1].count("\n")) == (status, 1), answer[1]
        assert cause in answer[1]

    def test_node_has_the_datasheet_and_the_pins(self):
        dtb = self.add(LTI400HN01, SUPPLY, "--format-gpio=GPIO4_IO18", "--option-gpio=GPIO4_IO19",
                       "--option-gpio=GPIO4_IO21")
        assert self.cells(dtb, "/tv-panel/option-gpios")[1::3] == [19, 21]
        assert self.cells(dtb, "/tv-panel/vtotal-range") == [1115, 1410]
        assert self.cells(dtb, "/tv-panel/panel-timing/clock-frequency") == \
            [120000000, 148500000, 153500000]
        assert report("show", dtb)["panels"][0]["links"] == "2"

    def test_regulator_has_the_panels_voltage(self):
        for more, flags, volts in (("power-range-microvolt = <3000000 3600000>;", [], 3.3),
                                   ("power-range-microvolt = <4750000 5500000>;", [], 5),
                                   ("power-range-microvolt = <14000000 16000000>;", [], 15),
                                   ("", ["--voltage=3.3V"], 3.3), ("", ["--voltage=12"], 12)):
            dtb = self.add(small_panel("74250000", more), SUPPLY, *flags)
            assert self.cells(dtb, "/regulator-tv-panel/regulator-max-microvolt") == \
                [round(volts * 1e6)]

    def test_another_clock_gets_blanking_that_keeps_the_rate(self):
        dtb = self.add(small_panel("65000000 71100000 80000000", RANGES))
        mode = report("modes", dtb)["panels"][0]["modes"][0]
        assert (mode["clock-hz"], mode["refresh-hz"]) == (74250000, 60)
        assert self.cells(dtb, "/tv-panel/panel-timing/clock-frequency") == \
            [65000000, 74250000, 80000000]

    @pytest.mark.parametrize("more, porch, clock", [
        ("htotal-range = <1400 1600>; vtotal-range = <815 900>;", "48", 74250000),
        ("", "8 48 200", 74250000),
        ("refresh-range-hz = <59 61>;", "8 48 200", 74250000),
        ("", "48", 71100000)])
    def test_rate_is_kept_with_whatever_ranges_the_file_has(self, more, porch, clock):
        """With no room in the blanking, the PLL is set for the file's own clock."""
        text = small_panel("65000000 71100000 80000000", more).replace("<48>", f"<{porch}>")
        mode = report("modes", self.add(text))["panels"][0]["modes"][0]
        assert (mode["clock-hz"], round(mode["refresh-hz"], 1)) == (clock, 60)
        assert ("clock from 71.1 to 74.25 MHz, hfront-porch from 48 to" in self.comments) == \
            (clock != 71100000)

    def test_rate_that_has_to_move_is_named(self):
        self.add(small_panel("65000000 71100000 80000000"), board="tegra20-ventana")
        assert "to 72 MHz. The refresh rate was 59.99 Hz, and is 60.75 Hz" in self.comments

    def test_clock_that_the_pll_misses_moves_to_the_nearest_that_it_makes(self):
        dtb = self.add(small_panel("69410000"))
        assert self.cells(dtb, "/tv-panel/panel-timing/clock-frequency") == [69400000]

    def test_no_clock_is_advised_that_the_file_refuses(self):
        self.assert_refused(small_panel("130000000 144000000 150000000"), status=1,
                            cause="the panel has no mode in that range")

    def test_swapped_links_are_named(self):
        self.add(LTI400HN01.replace("-odd-", "-x-").replace("-even-", "-odd-")
                 .replace("-x-", "-even-"))
        assert "Wire that output to the panel's second link" in self.comments

    def test_format_pin_allows_the_other_order(self):
        text = small_panel("74250000", 'format-select-high = "jeida";')
        assert self.mapping(self.add(text)) == ["vesa-24"]
        assert self.mapping(self.add(text, "--mapping=jeida-24")) == ["jeida-24"]
        self.assert_refused(small_panel(), "--mapping=jeida-24", cause="takes vesa-24")

    @pytest.mark.parametrize("stated, encoder, advised", [
        ("jeida-18", "st,stm32mp25-lvds", "jeida-24"), ("jeida-30", "fsl,imx93-ldb", "jeida-24"),
        ("vesa-30", "fsl,imx93-ldb", None), ("vesa-24", "microchip,sam9x75-lvds", None)])
    def test_mapping_that_is_advised_is_then_taken(self, stated, encoder, advised):
        words = ("add", self.file(small_panel().replace("vesa-24", stated)),
                 compile_text(board(f'lvds {{ compatible = "{encoder}"; }};'), self.work / "b"))
        status, output = tvpanel(*words)
        assert status == 1
        assert set(re.findall(r"\w+-24", output.partition("; ")[2])) == {advised} - {None}
        if advised:
            assert tvpanel(*words, f"--mapping={advised}")[0] == 0

    @pytest.mark.parametrize("stated, helps", [("jeida-24", True), ("jeida-18", False)])
    def test_format_pin_is_advised_only_where_it_helps(self, stated, helps):
        """The TC358764 sends vesa-24 alone, and no pin turns an 18-bit panel into that."""
        status, output = tvpanel(
            "add", self.file(small_panel().replace("vesa-24", stated)),
            compile_text(board("""lvds { compatible = "toshiba,tc358764";
                                         reset-gpios = <&pins 1 0>; };"""), self.work / "b"))
        assert (status, "format pin" in output) == (1, helps), output

    @pytest.mark.parametrize("board", ("imx6q-sabresd", "px30-evb", "sun8i-a83t-tbs-a711"))
    def test_other_socs(self, board):
        self.add(small_panel("65000000 71100000 80000000", RANGES), board=board)

    @pytest.mark.parametrize("text, cause", [
        (small_panel(more="power-off-ms = <500>;"), "nearest name is power-off-time-ms"),
        (small_panel(more="rotation = <1>;"), "rotation: 1 is not allowed"),
        (small_panel("80000000 71100000 65000000"), "in rising order"),
        (small_panel(more="power-supply = <1>;"), "power-supply belongs to a board"),
        (small_panel().replace("panel-lvds-sequenced", "lg,lc320wxn"), "exactly one"),
        ("/dts-v1/; / { };", "exactly one")])
    def test_bad_files(self, text, cause):
        self.assert_refused(text, cause=cause)

    @pytest.mark.parametrize("text, flags, cause", (
        (small_panel(), [SUPPLY], "give the supply's voltage with --voltage"),
        (small_panel(), [SUPPLY, "--voltage=3300"], "give 1 to 60 V"),
        (LTI400HN01, [SUPPLY, "--voltage=5V"], "takes 10.8 to 13.2 V"),
        (small_panel(), ["--format-gpio=GPIO4_IO18"], "needs format-select-high"),
        (small_panel(), 2 * ["--option-gpio=GPIO4_IO18"], "already uses"),
        (small_panel(), [f"--option-gpio=pca6416:{n}" for n in range(7, 16)], "up to 8 times"),
        (LTI400HN01, ["--inverter-gpio=GPIO4_IO18"], "LTI400HN01 does not have")))
    def test_bad_flags(self, text, flags, cause):
        self.assert_refused(text, *flags, cause=cause)

    def test_clock_out_of_range(self):
        self.assert_refused(LTI400HN01, "--clock=160MHz", status=1,
                            cause="must be 120000000 to 153500000 Hz")
