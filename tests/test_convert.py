# SPDX-License-Identifier: GPL-2.0
"""tvpanel convert: its output, added to the board's source, passes check and the schema."""

import re
import unittest

from harness import schemas
from harness.common import run, scratch
from harness.tool import errors, report, tvpanel
from harness.trees import compile_text, lvds_panels, nodes

from edids import FULL_HD, WXGA, edid
from pipelines import FULL, GATED, LDB6, LDB8, RK3288, TCON, device, dsi, generic, timing, tree

HOSTILE = r'a\"; x = <1>; */ \\ ??/ \n#error'
MODES = f"""display-timings {{ native-mode = <&native>; {timing(60000000, name="slow")}
    native: {timing(71000000, size=(1280, 800), name="fast")} }};"""
VENDOR = device("simple-panel", f"""power-supply = <&supply>; enable-gpio = <&gpio 3 1>;
    bus-format = <0x1012>; prepare-delay-ms = <20>; enable-delay-ms = <200>;
    disable-delay-ms = <150>; unprepare-delay-ms = <500>; rockchip,output = "lvds"; {MODES}""")


def lvds(clock, **more):
    return generic(clock, compatible="panel-lvds", **more)


OLD_TREES = [
    tree(lvds(71000000), LDB8),
    tree(lvds(148500000, size=FULL), LDB8, "odd even"),
    tree(lvds(71000000), TCON),
    dsi(lvds(71000000)),
    tree(VENDOR, RK3288),
    f"""/dts-v1/; / {{ ldb {{ {LDB6} lvds-channel@0 {{ reg = <0>; fsl,data-mapping = "jeida";
        fsl,data-width = <24>; {MODES} }}; }}; }};""",
]


class Convert(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.work = cls.enterClassContext(scratch())
        cls.schema = schemas.our_schemas(cls.work)

    def convert(self, data):
        (self.work / "input").write_bytes(data)
        return tvpanel("convert", self.work / "input")

    def paste(self, board, data=None):
        """Returns the new node's source, and the board with it."""
        status, node = self.convert(data or compile_text(board, self.work / "old").read_bytes())
        self.assertEqual(status, 0, node)
        dtb = compile_text(board + node, self.work / "new.dtb")
        self.assertEqual(report("check", dtb)["panels"], max(node.count("/* From /"), 1))
        self.assertEqual(errors(dtb), [])
        return node, dtb

    def assert_valid(self, dtb):
        self.assertEqual([line for line in schemas.validate(dtb, self.schema)
                          if line.startswith("tv-panel")], [])

    def test_each_kind_of_tree(self):
        for board in OLD_TREES:
            with self.subTest(board):
                dtb = self.paste(board)[1]
                self.assert_valid(dtb)
                self.assertIsNotNone(report("check", dtb)["pipelines"][0]["hops"][0]["driver"])

    def test_mainline_boards(self):
        for board in {node.board for node in lvds_panels("6.12")[::3]}:
            with self.subTest(board.stem):
                self.paste(run("dtc", "-q", "-I", "dtb", board))

    def test_vendor_delays_and_the_native_mode_carry_over(self):
        node, dtb = self.paste(tree(VENDOR, RK3288))
        shown = report("show", dtb)["panels"][0]
        self.assertEqual([shown[f"{name}-ms"]["min"] for name in (
            "power-to-video", "video-to-backlight", "backlight-to-video-off", "power-off-time")],
                         [20, 200, 150, 500])
        self.assertEqual((shown["data-mapping"], shown["modes"][0]["clock-hz"]),
                         ("jeida-24", 71000000))
        self.assertIn("enable-gpios = <&{/gpio} 3 1>;", node)
        self.assertRegex(node, r"/\* Guess: .* size.*\n\s*width-mm")

    def test_text_stays_text(self):
        board = tree(lvds(71000000, more=f'label = "{HOSTILE}"; a#b?c;'), GATED)
        dtb = self.paste(board)[1]
        self.assertEqual(*(run("fdtget", dtb, path, "label") for path in ("/panel", "/tv-panel")))

        name = b'";*/\\ x=<1>;\xe9'
        dtb = self.paste("/dts-v1/;", edid(name=name))[1]
        self.assertEqual(run("fdtget", "-t", "bu", dtb, "/tv-panel", "label").split(),
                         list(map(str, name + b"\0")))
        self.assertNotIn("\tx = ", nodes(dtb)["/tv-panel"])

    def test_edid(self):
        for mode, links in ((WXGA, "1"), (FULL_HD, "2")):
            node, dtb = self.paste("/dts-v1/;", edid(mode))
            self.assert_valid(dtb)
            shown = report("modes", dtb)["panels"][0]
            first = shown["modes"][0]
            self.assertEqual((first["clock-hz"] // 1000, *(
                tuple(first[axis][part] for part in ("active", "front", "sync", "back"))
                for axis in "hv")), mode)
            self.assertEqual(shown["links"], links)
            self.assertIn("width-mm = <476>;", node)
            self.assertRegex(node, r"/\* Guess: .*\n\s*data-mapping")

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
        self.assertEqual(clean[0], 0)
        for saved in (*map(str.encode, texts), plain.encode("utf-8-sig"), plain.encode("utf-16"),
                      edid() + b"\xff" * 128):
            self.assertEqual(self.convert(saved), clean, saved[:80])

    def test_bad_input_gets_one_line(self):
        no_mode = compile_text("/dts-v1/; / { };", self.work / "empty").read_bytes()
        for data, cause in ((edid()[:127], "cut short"), (edid().hex()[:200].encode(), "cut short"),
                            (edid(extensions=1)[:128], "cut short"), (edid() * 3, "too large"),
                            (edid() + bytes(1 << 20), "too large"), (b"0" * (2 << 20), "too large"),
                            (edid()[:-1] + b"\1", "checksum"), (b"/dts-v1/;", "compile a .dts"),
                            (edid((0, *WXGA[1:])), "no usable"), (no_mode, "no enabled node")):
            status, output = self.convert(data)
            self.assertEqual((status, output.count("\n")), (2, 1), output)
            self.assertIn(cause, output)
