# SPDX-License-Identifier: GPL-2.0
"""tvpanel convert: its output, added to the board's source, passes check and the schema."""

import re

import pytest

from support import schemas
from support.fixtures.edids import FULL_HD, WXGA, detailed_timing, edid
from support.fixtures.old_panels import HOSTILE, MODES, OLD_TREES, VENDOR, lvds, vendor
from support.fixtures.pipelines import GATED, LDB6, LDB8, RK3288, channel, device, dsi, timing, tree
from support.tool import errors, report, tvpanel
from support.trees import apply_overlay, compile_text, lvds_panels
from virtual_board.common import run
from virtual_board.fdt import Tree

SIMPLE = "hannstar,hsd070pww1"
EDP = vendor(encoder="rockchip,rk3288-dp")
CONTROLLER = f"/dts-v1/; / {{ lcd {{ {device('samsung,s5pv210-fimd')} reg = <1>; {MODES} }}; }};"

# A tree, and what the refusal says
REFUSED = {
    "eDP": (EDP, "name it with --node"),
    "controller": (CONTROLLER, "name it with --node"),
    "DSI": (tree(device("simple-panel-dsi", MODES), LDB8), "--node with --panel-file"),
    "panel-simple's name": (tree(device(SIMPLE), LDB8), "panel-simple.c; .* 'tvpanel add'"),
    "stale mode beside a panel": (channel(device(SIMPLE), LDB6) + f"&channel {{ {MODES} }};",
                                  f"/panel: .* of {SIMPLE}"),
    "left and right": (vendor(order="left right"), "left and right halves"),
    "power-invert": (vendor("power-invert;"), "switches the regulator off"),
}

# A tree, and what the output says
CARRIED = {
    "30 bits by code": (vendor("bus-format = <0x1023>;"), '"jeida-30"'),
    "30 bits by width": (vendor('rockchip,data-mapping = "vesa"; rockchip,data-width = <30>;'),
                         '"vesa-30"'),
    "mapping that was never sent": (
        OLD_TREES["Allwinner"].replace("vesa-24", "jeida-24"),
        'has been sending vesa-24.*data-mapping = "vesa-24"'),
    "pulsed reset": (vendor("reset-gpios = <&gpio 7 0>;"), "reset is never asserted"),
    "splash": (tree(lvds(71000000, more="bootph-all;"), LDB8),
               "loses its splash.*Not carried over: bootph-all"),
    "panel-simple's table": (tree(device(SIMPLE, timing(71000000)), LDB8), "panel-simple.c"),
    "LDB's own mapping": (OLD_TREES["LDB channel"], "/delete-property/ fsl,data-mapping"),
    "Allwinner's own driver": (
        tree(device("sunxi-lvds", f"""power0-supply = <&supply>; enable0-gpios = <&gpio 2 0>;
            power-delay-ms = <10>; enable-delay-ms = <30>; reset-gpios = <&gpio 3 0>; {MODES}"""),
             LDB8),
        "power-supply = .* enable-gpios = .* 2 0>; reset-gpios = .* 3 0>.*to-video-ms = <40>"),
    "touchscreen": (vendor() + "/ { touch { panel = <&panel>; }; };", "panel = <&tv_panel>"),
    "alias": (vendor() + "/ { aliases { display0 = &panel; }; };", "the alias display0"),
    "alias of a mode": (
        OLD_TREES["LDB channel"] + '/ { aliases { t-lvds = "/ldb/lvds-channel@0/display-timings/a";'
        "}; };", "the alias t-lvds"),
    "sleep state": (vendor("pinctrl-0 = <&gpio>; pinctrl-1 = <&gpio>;"), "over: pinctrl-1"),
}


class TestConvert:
    @pytest.fixture(autouse=True)
    def folder(self, tmp_path):
        self.work = tmp_path

    def convert(self, data, *flags):
        (self.work / "input").write_bytes(data)
        return tvpanel("convert", self.work / "input", *flags)

    def compiled(self, board):
        return compile_text(board, self.work / "old").read_bytes()

    def paste(self, board, data=None):
        """Returns the new node's source, and the board with it."""
        status, node = self.convert(data or self.compiled(board))
        assert status == 0, node
        dtb = compile_text(board + node, self.work / "new.dtb")
        assert report("check", dtb)["panels"] == max(node.count("* From /"), 1)
        assert errors(dtb) == []
        return node, dtb

    def test_results_fit_the_bindings(self):
        schema = schemas.our_schemas(self.work)
        for inputs in (*([board] for board in OLD_TREES.values()),
                       *(["/dts-v1/;", edid(mode)] for mode in (WXGA, FULL_HD))):
            assert [line for line in schemas.validate(self.paste(*inputs)[1], schema)
                    if line.startswith("tv-panel")] == []

    @pytest.mark.parametrize("board", OLD_TREES.values(), ids=OLD_TREES)
    def test_each_kind_of_tree(self, board):
        dtb = self.paste(board)[1]
        assert report("check", dtb)["pipelines"][0]["hops"][0]["driver"] is not None

    @pytest.mark.parametrize("symbols", (["-@"], []), ids=("labels", "no labels"))
    @pytest.mark.parametrize("board", OLD_TREES.values(), ids=OLD_TREES)
    def test_overlay_applies_with_labels_or_without(self, board, symbols):
        old = self.work / "input"
        run("dtc", "-q", *symbols, "-o", old, "-O", "dtb", "-", stdin=board)
        status, overlay = tvpanel("convert", "--overlay", old)
        assert status == 0, overlay
        answer = report("check", apply_overlay(old, overlay, self.work))
        assert (answer["panels"], answer["errors"]) == (1, 0), answer
        assert answer["pipelines"][0]["hops"][0]["driver"] is not None

    @pytest.mark.parametrize("board, cause", REFUSED.values(), ids=REFUSED)
    def test_what_cannot_be_converted_is_refused(self, board, cause):
        status, output = self.convert(self.compiled(board))
        assert (status, output.count("\n")) == (2, 1), output
        assert re.search(cause, output)

    def test_named_node_is_converted_but_a_controller_stays_on(self):
        for board, path, disables in ((EDP, "/panel", True), (CONTROLLER, "/lcd", False)):
            status, output = self.convert(self.compiled(board), "--node", path)
            assert (status, '"disabled"' in output) == (0, disables), output

    @pytest.mark.parametrize("board", (
        tree(device("simple-panel", MODES), device("rockchip,rk3399-mipi-dsi")),
        vendor("panel-init-sequence = [29 00 06];")), ids=("DSI host", "commands"))
    def test_chip_that_the_old_node_set_up_is_not_lost(self, board):
        status, output = self.convert(self.compiled(board), "--node", "/panel")
        assert (status, "describe that bridge chip" in output) == (2, True), output
        assert self.convert(self.compiled(board), "--node", "/panel", "--panel-file")[0] == 0

    @pytest.mark.parametrize("encoder, clock, order, words", [
        ("dual-channel;", 71000000, "-", "The input states two links.*odd-pixels.*even-pixels"),
        ("", 144000000, "-", "Guess: two links.*odd-pixels"),
        ("", 71000000, "-", "Guess: one link"),
        ("", 144000000, "even odd", "even-pixels.*odd-pixels")])
    def test_panel_file_keeps_the_links_or_guesses_them(self, encoder, clock, order, words):
        board = tree(lvds(clock), device("rockchip,rk618-lvds", encoder), order)
        assert re.search(words, self.convert(self.compiled(board), "--panel-file")[1], re.S)

    def test_bridge_with_a_mode_is_not_taken_for_the_panel(self):
        for bridge in ("ti,sn65dsi83", "acme,bridge"):
            board = dsi(device("panel-lvds"), bridge, more=MODES)
            status, output = self.convert(self.compiled(board), "--node", "encoder")
            assert status == 2
            assert "it is a bridge" in output

    @pytest.mark.parametrize("board, words", CARRIED.values(), ids=CARRIED)
    def test_nothing_is_lost_in_silence(self, board, words):
        assert re.search(words, re.sub(r"\s+(\* )?", " ", self.paste(board)[0]))

    def test_mainline_boards(self):
        for board in dict(lvds_panels("6.12")[::3]):
            self.paste(f"/dts-v1/;\n{Tree(board).source()}")

    def test_vendor_delays_and_the_native_mode_carry_over(self):
        node, dtb = self.paste(tree(VENDOR, RK3288))
        shown = report("show", dtb)["panels"][0]
        waits = ("power-to-video", "video-to-backlight", "backlight-to-video-off", "power-off-time")
        assert [shown[f"{name}-ms"]["min"] for name in waits] == [20, 200, 150, 500]
        assert (shown["data-mapping"], shown["modes"][0]["clock-hz"]) == ("jeida-24", 71000000)
        assert "enable-gpios = <&{/gpio} 3 1>;" in node
        assert re.search(r"/\* Guess: .* size.*\n\s*width-mm", node)

    def test_text_stays_text(self):
        board = tree(lvds(71000000, more=f'label = "{HOSTILE}"; a#b?c;'), GATED)
        nodes = Tree(self.paste(board)[1]).nodes
        new, old = (nodes[path].properties["label"] for path in ("/tv-panel", "/panel"))
        assert new == old

        name = b'";*/\\ x=<1>;\xe9'
        panel = Tree(self.paste("/dts-v1/;", edid(name=name))[1]).nodes["/tv-panel"]
        assert panel.properties["label"] == name.replace(b"\xe9", b" ") + b"\0"
        assert "x" not in panel

    def test_edid(self):
        for mode, links in ((WXGA, "1"), (FULL_HD, "2")):
            node, dtb = self.paste("/dts-v1/;", edid(mode))
            shown = report("modes", dtb)["panels"][0]
            first = shown["modes"][0]
            assert (first["clock-hz"] // 1000, *(
                tuple(first[axis][part] for part in ("active", "front", "sync", "back"))
                for axis in "hv")) == mode
            assert shown["links"] == links
            assert "width-mm = <476>;" in node
            assert re.search(r"\* Guess: [^/]*/\s*data-mapping", node)

    def test_edid_links_depth_and_label(self):
        table = b"\0\0\0\xfe\0" + bytes([32, 48, 64, 80, 112, 144, 176, 255, 2, 1, 10, 32, 32])
        spwg = edid(descriptors=[detailed_timing(*WXGA), b"\0\0\0\xfe\0AB123\1ACME141", table])
        fast = (297000, *FULL_HD[1:])
        interlaced = detailed_timing(74250, FULL_HD[1], (540, 2, 5, 15))[:-1] + b"\x9e"
        for data, status, words in (
                (spwg, 0, r'label = "ACME141".*dual-lvds-even'),
                (edid(revision=3, width_mm=344), 0, r'"jeida-18"'),
                (edid(revision=3), 0, r'"vesa-24"'),
                (edid(fast, descriptors=[detailed_timing(*FULL_HD)]), 0,
                 r"<148500000>.*needs four links"),
                (edid(fast), 2, "297 MHz needs four links"),
                (edid(interlaced, descriptors=[detailed_timing(*FULL_HD)]), 0, "is interlaced"),
                (edid(interlaced, descriptors=[detailed_timing(*WXGA)]), 2, "is interlaced")):
            answer = self.convert(data)
            assert answer[0] == status, words
            assert re.search(words, re.sub(r"\s+(\* )?", " ", answer[1]))

    def test_edid_as_users_save_it(self):
        data = edid(extensions=1)
        (self.work / "edid").write_bytes(data)
        rows = [data[start:start + 16] for start in range(0, len(data), 16)]
        plain = "".join(f"{row.hex(' ')}\n" for row in rows)
        texts = [plain, data.hex(), data.hex().upper(), plain.replace("\n", "\r\n"),
                 f"edid-decode (hex):\n\n{plain}\n----------------\nBlock 0, Base EDID:\n",
                 "\tEDID: \n" + "".join(f"\t\t{row.hex()}\n" for row in rows) + "\tscaling: Full\n",
                 "u8 edid[] = {\n" + re.sub(r"(\w\w)", r"0x\1,", plain) + "};\n",
                 "".join(f"\x1b[1;32m{line}\x1b[0m\n" for line in plain.splitlines()),
                 run("od", "-Ax", "-tx1z", self.work / "edid")]
        clean = self.convert(data)
        assert clean[0] == 0
        for saved in (*map(str.encode, texts), plain.encode("utf-8-sig"), plain.encode("utf-16"),
                      edid() + b"\xff" * 128, data * 2, edid() * 3, (plain * 2).encode()):
            assert self.convert(saved) == clean, saved[:80]

    def test_bad_input_gets_one_line(self):
        no_mode = compile_text("/dts-v1/; / { };", self.work / "empty").read_bytes()
        for data, cause in ((edid()[:127], "cut short"), (edid().hex()[:200].encode(), "cut short"),
                            (edid(extensions=1)[:128], "cut short"),
                            (edid() + edid(FULL_HD), "too large"),
                            (edid() + bytes(1 << 20), "too large"), (b"0" * (2 << 20), "too large"),
                            (edid()[:-1] + b"\1", "checksum"), (b"/dts-v1/;", "compile a .dts"),
                            (edid((0, *WXGA[1:])), "no usable"), (no_mode, "no enabled node")):
            status, output = self.convert(data)
            assert (status, output.count("\n")) == (2, 1), output
            assert cause in output
