# SPDX-License-Identifier: GPL-2.0
"""tvpanel check: the graph and the table of drivers."""

import re
import shutil
import unittest

from harness.common import TOP, run, scratch
from harness.kernel import source
from harness.tool import errors, report, tvpanel
from harness.trees import compile_text, lvds_panels


def panel(compatible, mapping="jeida-24", more=""):
    return f'compatible = "{compatible}"; data-mapping = "{mapping}"; {more}'


def encoder(compatible, more=""):
    return f'compatible = "{compatible}"; {more}'


def timing(clock, front, sync, back, width=1366):
    return f"""panel-timing {{ clock-frequency = <{clock}>; hactive = <{width}>; vactive = <768>;
        hfront-porch = <{front}>; hsync-len = <{sync}>; hback-porch = <{back}>;
        vfront-porch = <15>; vsync-len = <5>; vback-porch = <22>; }};"""


def tree(panel_node, encoder_node, order="", more=""):
    """A panel on a encoder's port 1, or with `order`, on its ports 1 and 2."""
    def ports(ours, theirs, first, marks):
        return "ports {" + "".join(
            f"port@{first + n} {{ reg = <{first + n}>; {mark} {ours}{n}: endpoint "
            f"{{ remote-endpoint = <&{theirs}{n}>; }}; }};" for n, mark in enumerate(marks)) + "};"

    marks = [f"dual-lvds-{pixels}-pixels;" for pixels in order.split()] or [""]
    return f"""/dts-v1/; / {{
        supply: supply {{ }};
        panel: panel {{ power-supply = <&supply>; {panel_node} {ports("in", "out", 0, marks)} }};
        encoder: encoder {{ {encoder_node} {ports("out", "in", 1, [""] * len(marks))} }};
    }}; {more}"""


CLAA, LSC400, LSC460 = "chunghwa,claa320wb02", "samsung,lsc400hm09", "samsung,lsc460hj03"
HD, FHD = panel(CLAA), panel(LSC400)
SIZE = "width-mm = <1>; height-mm = <1>;"
LDB8, LDB6, TI83 = encoder("fsl,imx8mp-ldb"), encoder("fsl,imx6q-ldb"), encoder("ti,sn65dsi83")
PADS = "warning: imx-ldb pads each line from 1366 to 1368"

# Panel, encoder, link order, and the start of each finding
CASES = [
    (HD, LDB8, ""),
    (panel(CLAA, more="clock-frequency = <80001000>;"), LDB8, "",
     "error: clock is 80001 kHz, but fsl-ldb allows 0 to 80000 kHz on a single link"),
    (FHD, LDB8, "odd even"),
    (FHD, LDB8, "even odd", "error: ports: the link order is even-odd"),
    (FHD, LDB8, "", "error: ports: fsl-ldb sends on two links only to two"),
    (FHD, encoder("fsl,imx93-ldb"), "odd even", "error: the panel has two links"),
    (panel(LSC400, "jeida-30"), LDB8, "odd even",
     'error: data-mapping: fsl-ldb cannot send "jeida-30": it sends vesa-24'),
    (HD, LDB6, "", PADS),
    (panel(CLAA, more=timing(80000000, 2, 172, 108)), LDB6, "", "error: hfront-porch is 2"),
    (FHD, LDB6 + "fsl,dual-channel;", ""),
    (FHD, LDB6, "", "error: the panel has two links, but imx-ldb is set up for one"),
    (HD, LDB6 + "fsl,dual-channel;", "", "error: the panel has one link", PADS),
    (HD, LDB6 + 'fsl,data-mapping = "jeida"; fsl,data-width = <24>;', "", PADS),
    (HD, LDB6 + 'fsl,data-mapping = "jeida"; fsl,data-width = <18>;', "",
     "error: fsl,data-mapping", PADS),
    (panel(CLAA, more=timing(80000000, 255, 20, 20)), TI83, ""),
    (panel(CLAA, more=timing(80000000, 256, 20, 20)), TI83, "", "error: hfront-porch is 256"),
    (panel("panel-lvds-sequenced", more=SIZE + "data-mirror;" + timing(24999000, 8, 8, 8)), TI83,
     "", "warning: data-mirror", "error: clock is 24999 kHz"),
    (FHD, TI83, "odd even", "error: the panel has two links"),
    (FHD, encoder("ti,sn65dsi84"), "even odd"),
    (FHD, encoder("renesas,r8a77990-lvds", "renesas,companion = <&encoder>;"), "even odd"),
    (panel(LSC400, more="clock-frequency = <150000000>;"), encoder("renesas,r8a774c0-lvds"),
     "odd even", "error: the panel has two links, but rcar_lvds is set", "error: clock is 150000"),
    (FHD, encoder("renesas,r8a7795-lvds"), "odd even", "error: the panel has two links"),
    (HD, encoder("rockchip,px30-lvds"), ""),
    (panel(LSC460, "vesa-30"), encoder("rockchip,rk3288-lvds", 'rockchip,output = "duallvds";'), "",
     'error: data-mapping: rockchip_lvds cannot send "vesa-30"'),
    (HD, encoder("allwinner,sun7i-a20-tcon0"), "", "error: data-mapping: sun4i_tcon cannot send",
     "warning: sun4i_tcon starts video before"),
    (panel(CLAA, more=timing(80000000, 10, 257, 10)), encoder("ti,am625-dss"), "",
     "error: hsync-len is 257"),
    (HD, encoder("ti,am33xx-tilcdc"), "", "error: width is 1366"),
    (HD, encoder("fsl,vf610-dcu"), "", "error: width is 1366"),
    (HD, encoder("arm,pl111"), "", "error: width is 1366"),
    (HD, encoder("acme,lvds"), "", "warning: is not in the table of drivers"),
    (HD, LDB8 + 'status = "disabled";', "", "error: is disabled"),
]

# Mainline boards that ask for something other than what their encoder then sends
WRONG_BOARDS = {
    # of_get_bus_format() in imx-ldb.c makes this vesa-24.
    "imx6q-var-": 'fsl,data-mapping is "spwg" with 24 bits, but the panel\'s data-mapping is '
                  '"jeida-18"; the LDB wins',
    # REG_VID_CHA_HORIZONTAL_FRONT_PORCH in ti-sn65dsi83.c is one byte.
    "imx8mm-phg": "hfront-porch is 312, but ti-sn65dsi83 allows at most 255",
    # rcar_lvds_mode_fixup() clamps the clock.
    "-beacon-rzg2": "clock is 30000 kHz, but rcar_lvds allows 31000 to 148500 kHz on a single link",
}


def findings(text):
    with scratch() as work:
        dtb = compile_text(text, work / "tree.dtb")
        return tvpanel("check", dtb)[0], report("check", dtb)["findings"]


class Pipelines(unittest.TestCase):
    def expect(self, text, *starts):
        status, found = findings(text)
        lines = [f"{one['level']}: {one['message']}" for one in found]
        self.assertEqual(len(lines), len(starts), lines)
        self.assertEqual([line[:len(start)] for line, start in zip(lines, starts)], list(starts))
        self.assertEqual(status, int(any(start.startswith("error") for start in starts)))
        self.assertTrue(all(one["fix"] for one in found))
        return found

    def test_each_encoder_rule(self):
        for number, case in enumerate(CASES):
            with self.subTest(number=number, encoder=case[1]):
                self.expect(tree(*case[:3]), *case[3:])

    def test_crossed_cables_put_even_odd_right(self):
        self.expect(tree(FHD, LDB8, "even odd", """
            &in0 { remote-endpoint = <&out1>; }; &out1 { remote-endpoint = <&in0>; };
            &in1 { remote-endpoint = <&out0>; }; &out0 { remote-endpoint = <&in1>; };"""))

    def test_ldb_channel_overrides_the_mapping(self):
        found = self.expect(f"""/dts-v1/; / {{
            supply: supply {{ }};
            panel {{ {panel(LSC460, "vesa-24")} power-supply = <&supply>;
                port {{ in: endpoint {{ remote-endpoint = <&out>; }}; }}; }};
            ldb {{ {LDB6} fsl,dual-channel; lvds-channel@0 {{ fsl,data-mapping = "jeida";
                port@4 {{ reg = <4>; out: endpoint {{ remote-endpoint = <&in>; }}; }}; }}; }};
        }};""", "error: fsl,data-mapping")
        self.assertEqual(found[0]["path"], "/ldb/lvds-channel@0")
        self.assertTrue(found[0]["message"].endswith('"vesa-24"; the LDB wins'))

    def test_controller_behind_a_transmitter(self):
        feed = "&encoder { ports { port@0 { feed: endpoint { remote-endpoint = <&%s>; }; }; }; };"
        self.expect(tree(HD, encoder("lvds-encoder"), "", feed % "lcd" + """/ { lcdc {
            compatible = "ti,am33xx-tilcdc";
            port { lcd: endpoint { remote-endpoint = <&feed>; }; }; }; };"""),
                    "error: width is 1366")
        self.expect(tree(HD, encoder("lvds-encoder"), "", feed % "out0"), "error: the graph loops")

    def test_broken_links(self):
        self.expect(tree(HD, LDB8, "", "&out0 { remote-endpoint = <&supply>; };"),
                    "error: does not point back")
        self.expect(tree(HD, LDB8, "", "&in0 { remote-endpoint = <0x999>; };"),
                    "warning: is not connected")

    def test_backlights(self):
        light = '/ { light: light { compatible = "pwm-backlight"; %s }; };'
        used = "&panel { backlight = <&light>; };"
        self.expect(tree(HD, LDB8, "", light % ""), "warning: no panel refers to this backlight")
        self.expect(tree(HD, LDB8, "", light % "" + used))
        self.expect(tree(HD, LDB8, "", light % 'status = "disabled";' + used), "error: is disabled")

    def test_table_names_real_drivers_and_compatibles(self):
        table = (TOP / "tools/tvpanel/pipelines.c").read_text()
        drm = source("6.12") / "drivers/gpu/drm"
        files = [next(drm.rglob(f"{name}.c")) for name in re.findall(r'\.driver = "(.*?)"', table)]
        text = "".join(path.read_text() for directory in {file.parent for file in files}
                       for path in directory.glob("*.c"))
        for listed in re.findall(r"\.compatibles = \{(.*?)\}", table, re.S):
            for pattern in re.findall(r'"(.*?)"', listed):
                self.assertTrue(re.search(f'"{pattern.replace("*", ".*")}"', text), pattern)

    def test_mainline_boards_move_over(self):
        panels, seen = lvds_panels("6.12"), set()
        self.assertGreater(len(panels), 20)
        for node in panels:
            with self.subTest(node.board.stem), scratch() as work:
                dtb = shutil.copy(node.board, work)
                run("fdtput", "-t", "s", dtb, node.path, "compatible", "panel-lvds-sequenced")
                self.assertEqual(report("check", dtb)["panels"], 1)
                wrong = [text for board, text in WRONG_BOARDS.items() if board in node.board.stem]
                for error in errors(dtb):
                    self.assertIn(error["message"], wrong)
                    seen.add(error["message"])
        self.assertEqual(seen, set(WRONG_BOARDS.values()))
