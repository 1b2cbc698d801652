# SPDX-License-Identifier: GPL-2.0
"""The tool's command line and tree reader, under ASan and UBSan."""

import re
import struct

from support.boards import lvds_boards
from support.fixtures.edids import edid
from support.fixtures.findings import TREES
from support.fixtures.old_panels import OLD_TREES
from support.fixtures.panel_files import LTI400HN01
from support.sheets import RECORDS
from support.tool import build, errors, report, tvpanel
from support.trees import compile_text
from virtual_board.common import BUILD, TOP, attempt, scratch
from virtual_board.fdt import Tree

NODE = '/dts-v1/; / {{ panel {{ compatible = "{}"; data-mapping = "jeida-24"; {} }}; }};'


class TestTool:
    def assert_refused(self, words, cause):
        status, output = tvpanel(*words)
        assert (status, output.count("\n")) == (2, 1), output
        assert cause in output

    def test_help_and_version(self):
        assert tvpanel("--version") == (0, f"tvpanel {(TOP / 'VERSION').read_text()}")
        assert tvpanel("--help")[0] == 0
        assert tvpanel() == (2, tvpanel("--help")[1])

    def test_each_command_has_its_own_help(self):
        for command, own, other in (("add", "--supply-gpio", "--refresh"),
                                    ("modes", "--refresh", "--overlay"),
                                    ("convert", "--node", "--json")):
            status, output = tvpanel(command, "--help")
            assert (status, own in output, other in output) == (0, True, False), output

    def test_list(self):
        assert [(panel["compatible"], panel["links"]) for panel in report("list")] == \
            sorted([("panel-lvds-sequenced", "any"), *(
                (name, str(record["links"])) for name, record in RECORDS.items())])
        assert re.search(r"lg,lc320wxn +1366x768 +1 +panel-lg-lc", tvpanel("list")[1])

    def test_show(self):
        panel = report("show", "LG,LC320wxn")
        assert panel["vtotal@50"] == {"min": 894, "typ": 948, "max": 1008}
        assert panel["power-rise-ms"] == {"min": 0.5, "typ": None, "max": 20}
        assert panel == report("show", "lc320WXN")
        assert panel == report("show", "LC320WXN-SBA1")
        assert re.search(r"(?s)high is VESA.*borrowed", tvpanel("show", "LSC320AP04-W")[1])

    def test_clock_in_any_unit(self):
        for clock in ("74.25MHz", "74250kHz", "74250000", "74250000Hz", "74.250 mhz"):
            first = report("modes", "lsc320ap04", "--clock", clock)["modes"][0]
            assert first["h"]["total"] * first["v"]["total"] * 60 == 74250000

    def test_pasted_node_passes_check(self):
        for panel in ("samsung,lsc400hm09", "lg,lc320wxn"):
            status, node = tvpanel("modes", panel, "--refresh", "50", "--dts")
            assert (status, node.split("\n")[0]) == (0, "/* 50.000 Hz */")
            with scratch() as work:
                assert errors(compile_text(NODE.format(panel, node), work / "t")) == []

    def test_forbidden_mode_names_the_limit_and_a_clock(self):
        words = ["modes", "claa320wb02", "--refresh=60", "--clock"]
        refusal = report(*words, "74.25MHz")
        assert "must be 790 to 888" in refusal["limit"]
        # The least totals, 1575 x 790, at the rate that is as near to 59.94 Hz as to 60
        assert refusal["nearest-clock-hz"] == 74618000
        assert [tvpanel(*words, clock)[0] for clock in ("74617kHz", "74618kHz")] == [1, 0]
        assert "65520000 Hz" in tvpanel("modes", "lc320wxn", "--clock=63MHz")[1]
        assert report("modes", "lsc460hj03", "--refresh=50")["nearest-clock-hz"] is None

    def test_mode_of_the_next_tv_rate_is_no_answer(self):
        """This panel has only the totals 2200 x 1125."""
        for clock, rates in (("148499kHz", {"60": 0, "59.94": 1}),
                             ("148352kHz", {"60": 1, "59.94": 0})):
            assert {rate: tvpanel("modes", "lsc460hj03", "--clock", clock, "--refresh", rate)[0]
                    for rate in rates} == rates

    def test_bad_arguments(self):
        self.assert_refused(["frob"], "give list, show, modes, check, convert or add")
        self.assert_refused(["show"], "show takes one PANEL or FILE.dtb, but got 0")
        self.assert_refused(["show", "a\nb"], '"a?b"; give a FILE.dtb or one of chunghwa,')
        self.assert_refused(["list", "--dts"], "list does not take --dts")
        for clock in ("", "0", "-1", "74.25", "74,25MHz", "1e6", "5GHz", "9" * 30, "4295MHz"):
            self.assert_refused(["modes", "lc320wxn", f"--clock={clock}"], "--clock is")
        self.assert_refused(["modes", "lc320wxn", "--refresh=pal"], "--refresh is")

    def test_unreadable_files_name_the_cause(self):
        with scratch() as work:
            text = NODE.format("lg,lc320wxn", "")
            good = compile_text(text, work / "good").read_bytes()
            overlay = compile_text("/dts-v1/; /plugin/; &{/} { a { }; };", work / "o").read_bytes()
            deep = compile_text("/dts-v1/; / {" + "a {" * 70 + "};" * 71, work / "d").read_bytes()
            length = good.index(b"panel\0") + 12
            endless = good[:length] + (-12).to_bytes(4, "big", signed=True) + good[length + 4:]
            for data, cause in ((b"", "empty"), (good[:2], "cut short"), (good[:-1], "cut short"),
                                (text.encode(), ".dts"), (text.encode("utf-8-sig"), ".dts"),
                                (text.encode("utf-16"), ".dts"), (overlay, "an overlay"),
                                (b"\x1f\x8b\x08" + good, "magic"), (deep, "too deeply"),
                                (good[:56] + b"\xff" * (len(good) - 56), "damaged"),
                                (endless, "damaged"), (good + bytes(16 << 20), "16 MiB")):
                (work / "file").write_bytes(data)
                self.assert_refused(["check", work / "file"], cause)
            self.assert_refused(["check", work], "/sys/firmware/fdt")
            self.assert_refused(["check", work / "absent"], "No such file")
        self.assert_refused(["check", "/dev/zero"], "16 MiB")

    def test_tree_with_a_misaligned_block_is_refused(self):
        """Apart from the gap after the header, each of these is a sound tree."""
        with scratch() as work:
            good = compile_text(NODE.format("lg,lc320wxn", ""), work / "good").read_bytes()
            magic, *places = struct.unpack_from(">5I", good)
            for gap in range(1, 9):
                (work / "file").write_bytes(struct.pack(">5I", magic, *(at + gap for at in places))
                                            + good[20:40] + bytes(gap) + good[40:])
                if gap < 8:
                    self.assert_refused(["check", work / "file"], "not aligned")
            assert tvpanel("check", work / "file") == tvpanel("check", work / "good")

    def test_tree_with_no_panel_says_so(self):
        with scratch() as work:
            for text in (NODE.format("panel-lvds", ""),
                         NODE.format("lg,lc320wxn", 'status = "disabled"; rotation = <1>;')):
                status, output = attempt("sh", "-c", 'cat "$1" | "$0" check -', build(),
                                         compile_text(text, work / "t"))
                assert status == 0
                assert "no enabled panel of ours" in output

    def test_tree_with_no_panel_names_each_real_boards_own(self):
        """The far end of a graph has one port, and a controller or a backlight is no panel."""
        for dtb in lvds_boards():
            output = tvpanel("check", dtb)[1]
            named = Tree(dtb).nodes[re.search(r"\((/\S+) has", output)[1]]
            timed = [child for child in named.children if "timing" in child.name]
            assert not named.matches(".*(backlight|regulator|subsystem).*"), dtb.stem
            assert timed or "reg" not in named or named.name.startswith("panel"), dtb.stem
            assert ("'tvpanel convert'" in output) == bool(timed), dtb.stem
            assert "has not applied the overlay" in output

    def test_every_mistake_is_listed(self):
        with scratch() as work:
            dtb = compile_text(NODE.format("lg,lc320wxn", """rotation = <1>; data-mirror;
                clock-frequency = <1>; power-off-time-ms = <1>;"""), work / "t")
            assert tvpanel("check", dtb)[0] == 1
            assert [error["message"].split(":")[0] for error in errors(dtb)] == \
                ["clock-frequency", "rotation", "data-mirror", "power-off-time-ms"]

    def test_ignore_silences_warnings_but_no_error(self):
        with scratch() as work:
            dtb = compile_text(NODE.format("lg,lc320wxn", "rotation = <1>; colour;"), work / "t")

            def ids(*ignored):
                answer = report("check", dtb, *(f"--ignore={name}" for name in ignored))
                return answer["warnings"], sorted(one["id"] for one in answer["findings"])

            assert ids() == (3, ["bad-value", "no-switch", "not-connected", "unknown-name"])
            assert ids("no-switch", "unknown-name", "bad-value") == \
                (1, ["bad-value", "not-connected"])
            assert re.search(r"error: rotation: .* \[bad-value\]\n", tvpanel("check", dtb)[1])
            self.assert_refused(["check", dtb, "--ignore=all"], "give a finding's id")

    def test_strict_fails_on_a_warning_and_on_a_tree_with_no_panel(self):
        with scratch() as work:
            warned = compile_text(NODE.format("lg,lc320wxn", ""), work / "warned")
            empty = compile_text(NODE.format("panel-lvds", ""), work / "empty")
            ignored = ("--ignore=no-switch", "--ignore=not-connected")
            assert [tvpanel("check", *words)[0] for words in (
                [warned], [warned, "--strict"], [warned, "--strict", *ignored],
                [empty], [empty, "--strict"])] == [0, 1, 0, 0, 1]

    def test_help_lists_each_id_once(self):
        ids = re.findall(r"^  ([a-z-]+) +(?:error|warning|hint) +\S", tvpanel("check", "-h")[1],
                         re.M)
        assert len(ids) == len(set(ids))
        assert set((TOP / "tests/released/finding-ids").read_text().split()) <= set(ids)


class TestFuzzing:
    def fuzz(self, artifacts, *flags):
        """Returns the status, the output, and the names of the inputs that reached new code."""
        artifacts.mkdir(parents=True, exist_ok=True)
        with scratch() as work:
            (work / "found").mkdir()
            seeds = [compile_text(text, work / f"{number}.dtb").name for number, text in
                     enumerate([*TREES[::2], *OLD_TREES.values(), LTI400HN01])]
            (work / "edid").write_bytes(edid())
            (work / "edid.txt").write_text(edid().hex(" "))
            # A directory would give the seeds in the file system's order, and again on a timer.
            status, output = attempt(
                build("fuzz"), "-seed=1", "-reload=0", "-close_fd_mask=3", "-timeout=10",
                f"-seed_inputs={','.join([*seeds, 'edid', 'edid.txt'])}",
                f"-artifact_prefix={artifacts}/", *flags, "found", cwd=work)
            return status, output, sorted(path.name for path in (work / "found").iterdir())

    def test_fuzzing_finds_nothing(self):
        status, output, _ = self.fuzz(BUILD / "fuzz", "-runs=100000")
        assert status == 0, f"{output[-4000:]}\nThe input is kept in build/fuzz/."
        assert "Done 100000 runs" in output

    def test_the_same_seed_tries_the_same_inputs(self):
        first, second = (self.fuzz(BUILD / "fuzz", "-runs=10000")[2] for _ in range(2))
        assert len(first) > 50
        assert first == second

    def test_a_failing_input_is_kept(self):
        with scratch() as kept:
            assert self.fuzz(kept, "-rss_limit_mb=1", "-max_total_time=60")[0] != 0
            assert [path.name.split("-")[0] for path in kept.iterdir()] == ["oom"]
