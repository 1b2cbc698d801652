# SPDX-License-Identifier: GPL-2.0
"""Small trees with a panel on each kind of pipeline, and what tvpanel check must find in them."""

from harness.encoders import CELLS, port

CLAA, LG = "chunghwa,claa320wb02", "lg,lc320wxn"
LSC320, LSC400, LSC460 = "samsung,lsc320ap04", "samsung,lsc400hm09", "samsung,lsc460hj03"
GENERIC = "panel-lvds-sequenced"


def device(compatible, more=""):
    return f'compatible = "{compatible}"; {more}'


def panel(compatible, mapping="jeida-24", more=""):
    return device(compatible, f'data-mapping = "{mapping}"; power-supply = <&supply>; {more}')


def timing(clock, front=40, sync=40, back=80, size=(1366, 768), name="panel-timing"):
    return f"""{name} {{ clock-frequency = <{clock}>; hactive = <{size[0]}>; vactive = <{size[1]}>;
        hfront-porch = <{front}>; hsync-len = <{sync}>; hback-porch = <{back}>;
        vfront-porch = <15>; vsync-len = <5>; vback-porch = <22>; }};"""


def generic(clock, size=(1280, 800), more="", mapping="vesa-24", compatible=GENERIC):
    return panel(compatible, mapping, f"width-mm = <{size[0] // 4}>; height-mm = <{size[1] // 4}>;"
                 f"{more}{timing(clock, size=size)}")


def board(panel_node, order, rest):
    """`order` has a word for each of the panel's ports: odd, even, or - for no mark."""
    ports = "".join(port(n, f"in{n}", f"out{n}", f"dual-lvds-{word}-pixels;" * (word != "-"))
                    for n, word in enumerate(order.split()))
    return f"""/dts-v1/; / {{
        gpio: gpio {{ #gpio-cells = <2>; }};
        supply: supply {{ compatible = "regulator-fixed"; gpio = <&gpio 0 0>; }};
        panel: panel {{ {panel_node} ports {{ {CELLS} {ports} }}; }}; {rest} }};"""


def tree(panel_node, encoder, order="-", first=1, source="", lanes=""):
    """The panel is on the encoder's ports from `first` up. A `source` feeds its port 0."""
    ports = "".join(port(first + n, f"out{n}", f"in{n}") for n in range(len(order.split())))
    if source:
        ports += port(0, "feed", "video", more=lanes and f"data-lanes = <{lanes}>;")
        source = f"source: source {{ {source} {port(1, 'video', 'feed')} }};"
    return board(panel_node, order,
                 f"bus: bus {{ encoder: encoder {{ {encoder} ports {{ {ports} }}; }}; }}; {source}")


def dsi(panel_node, bridge="ti,sn65dsi83", order="-", lanes="1 2 3 4", host="fsl,imx8mm-mipi-dsim",
        more="reset-gpios = <&gpio 1 0>;"):
    return tree(panel_node, device(bridge, more), order, 1 if "toshiba" in bridge else 2,
                device(host), lanes)


def channel(panel_node, ldb, number=4, more="", reg=0):
    return board(panel_node, "-", f"""encoder: ldb {{ {ldb} channel: lvds-channel@{reg} {{
        reg = <{reg}>; {more} {port(number, "out0", "in0")} }}; }};""")


def pair(panel_node, parent, first, second, order="odd even", name="lvds"):
    """Each link has an encoder node of its own."""
    return board(panel_node, order, f"""parent {{ {parent}
        first: {name}@0 {{ reg = <0>; {first} ports {{ {port(1, "out0", "in0")} }}; }};
        second: {name}@1 {{ reg = <1>; {second} ports {{ {port(1, "out1", "in1")} }}; }}; }};""")


def delay(least, most):
    return f"video-start-delay-ms = <{least} {most}>;"


def pll(hz):
    return f"""/ {{ ccm: ccm {{ compatible = "fsl,imx8mp-ccm"; #clock-cells = <1>; }}; }};
        &encoder {{ assigned-clocks = <&ccm 1>, <&ccm 20>;
                   assigned-clock-rates = <0>, <{hz}>; }};"""


def ldb_parent(clock):
    return f"""/ {{ ccm: ccm {{ compatible = "fsl,imx6q-ccm"; #clock-cells = <1>;
        assigned-clocks = <&ccm 33>; assigned-clock-parents = <&ccm {clock}>; }}; }};
        &encoder {{ clocks = <&ccm 33>; }};"""


HD, FHD = panel(CLAA), panel(LSC400)
LDB8, LDB6, AM62 = device("fsl,imx8mp-ldb"), device("fsl,imx6q-ldb"), device("ti,am625-dss")
TCON = device("allwinner,sun7i-a20-tcon0", 'reset-names = "lcd", "lvds";')
E3, QXP = device("renesas,r8a77990-lvds"), device("fsl,imx8qxp-ldb")
RK3288, PI4 = device("rockchip,rk3288-lvds"), "brcm,bcm2711-dsi1"
GATED = device("lvds-encoder", "powerdown-gpios = <&gpio 1 1>;")
BOTH = f'{CLAA}", "panel-lvds'
COMPANION, SECONDARY = "ti,companion-oldi = <&second>;", "ti,secondary-oldi;"
SN65 = panel(CLAA, more=delay(20, 25))
FULL = (1920, 1080)
PAD_GATE = 'pinctrl-names = "video-on", "video-off"; pinctrl-0 = <&on>; pinctrl-1 = <&off>;'
PAD_STATES = "/ { pins { on: on { }; off: off { }; }; };"
ROUTE = "/ { display-subsystem { route { route-lvds { connect = <&video>; %s }; }; }; };"
RK3568 = tree(HD, device("rockchip,rk3568-lvds"), source=device("rockchip,rk3288-vop"))

PADS = "warning: imx-ldb pads each line from 1366 to 1368"
EARLY = "warning: sun4i_tcon starts video before"
TWO_LINKS = "error: the panel has two links, but"

# A tree, and the start of each finding. What follows "=>" must be in its fix.
CASES = {"NXP": [
    (tree(HD, LDB8),),
    (tree(panel(CLAA, more="clock-frequency = <80001000>;"), LDB8),
     "error: clock is 80001 kHz, but fsl-ldb allows 0 to 80000 kHz on a single link"),
    (tree(HD, LDB8, first=3), "error: the panel is on port 3 => port@1"),
    (tree(FHD, LDB8, "odd even"),),
    (tree(FHD, LDB8, "even odd"), "error: ports: the link order is even-odd"),
    (tree(FHD, LDB8, "even odd") + """
        &in0 { remote-endpoint = <&out1>; }; &out1 { remote-endpoint = <&in0>; };
        &in1 { remote-endpoint = <&out0>; }; &out0 { remote-endpoint = <&in1>; };""",),
    (tree(FHD, LDB8), "error: clock is 148500", "error: ports: fsl-ldb sends on two links only"),
    (tree(FHD, device("fsl,imx93-ldb"), "odd even"), "error: clock is 148500", TWO_LINKS),
    (tree(FHD, LDB8 + "fsl,dual-channel;", "odd even"), "warning: fsl,dual-channel: fsl-ldb ign"),
    (tree(panel(LSC400, "jeida-30"), LDB8, "odd even"),
     'error: data-mapping: fsl-ldb cannot send "jeida-30" => only the two lowest bits'),
    (tree(panel(LSC460, "vesa-30"), LDB8, "odd even"),
     'error: data-mapping: fsl-ldb cannot send "vesa-30" => loses the top two bits'),
    (tree(FHD, LDB8, "odd even") + pll(1039500000),),
    (tree(HD, LDB8) + pll(560000000),),
    (tree(HD, LDB8) + pll(1039500000),
     "error: clock is 80000 kHz, but 74250 kHz is sent => IMX8MP_VIDEO_PLL1 <560000000>"),
    (channel(generic(74250000), LDB8, 1),),
    (channel(generic(71000000), LDB8, 1),
     "warning: clock is 71000 kHz, but 74250 kHz is sent => clock-frequency = <74250000>"),
    (channel(FHD, LDB8 + "fsl,dual-channel;", 1),),
    (channel(HD, LDB6), PADS),
    (channel(HD, LDB6, 2), PADS, "error: the panel is on port 2 => port@4"),
    (channel(HD, device("fsl,imx53-ldb"), 2), PADS),
    (channel(panel(CLAA, more=timing(80000000, 2, 172, 108)), LDB6), "error: hfront-porch is 2"),
    (channel(FHD, LDB6 + "fsl,dual-channel;"),),
    (channel(FHD, LDB6 + "fsl,dual-channel;", reg=1), "error: with fsl,dual-channel"),
    (channel(FHD, LDB6), "error: clock is 148500", f"{TWO_LINKS} => add fsl,dual-channel;"),
    (channel(HD, LDB6 + "fsl,dual-channel;"), PADS, "error: the panel has one link"),
    (channel(HD, LDB6, more='fsl,data-mapping = "jeida"; fsl,data-width = <24>;'), PADS),
    (channel(HD, LDB6, more='fsl,data-mapping = "jeida"; fsl,data-width = <18>;'), PADS,
     'error: fsl,data-mapping is "jeida" with 18 bits'),
    (channel(HD, LDB6) + ldb_parent(195), PADS),
    (channel(HD, LDB6) + ldb_parent(172), PADS,
     "error: clock is 80000 kHz, but 75428 kHz is sent => PLL5"),
    (pair(FHD, "", QXP + "fsl,companion-ldb = <&second>;", QXP),),
    (pair(FHD, "", QXP + "fsl,companion-ldb = <&second>;", QXP, "even odd"),
     "error: ports: the link order is even-odd"),
    (tree(HD, device("fsl,imx8mp-lcdif")), "error: the panel is connected straight to lcdif_drv"),
    (tree(HD, GATED, source=device("fsl,vf610-dcu")), "error: width is 1366"),
], "DSI": [
    (dsi(SN65),),
    (dsi(HD), "error: video-start-delay-ms: behind ti-sn65dsi83 => <20 25>"),
    (dsi(HD) + "&bus { clock-frequency = <400000>; };", "warning: video-start-delay-ms => <14 19>"),
    (dsi(panel(LSC320)), "warning: video-start-delay-ms: is missing"),
    (dsi(panel(CLAA, more=delay(20, 25) + timing(80000000, 255, 20, 20))),),
    (dsi(panel(CLAA, more=delay(20, 25) + timing(80000000, 256, 20, 20))),
     "error: hfront-porch is 256"),
    (dsi(generic(24999000, (640, 480), "data-mirror;")), "error: clock is 24999 kHz",
     "warning: data-mirror"),
    (dsi(SN65, lanes=""), "error: data-lanes: its input does not list"),
    (dsi(SN65, lanes="1"), "error: data-lanes: 80000 kHz on 1 lane(s) => wire 2 lanes"),
    (dsi(panel(LSC400, more=delay(20, 25)), order="odd even"), TWO_LINKS),
    (dsi(panel(LSC400, more=delay(20, 25)), "ti,sn65dsi84", "even odd"),),
    (dsi(SN65) + "&source { samsung,burst-clock-frequency = <891000000>; };",
     "error: clock is 80000 kHz, but 148500 kHz is sent => remove samsung,burst"),
    (dsi(panel(LG), host=PI4),
     "error: clock is 72400 kHz, but 83333 kHz is sent => clock-frequency = <71428000>"),
    (dsi(panel(LG, more="clock-frequency = <71428000>;"), host=PI4),),
    (dsi(panel(LSC400, more=delay(20, 25)), "ti,sn65dsi84", "odd even", host=PI4),
     "error: clock is 148500 kHz, but 166666 kHz is sent => cannot work"),
    (dsi(HD, "toshiba,tc358775"), "error: video-start-delay-ms: behind tc358775 => <78 94>"),
    (dsi(panel(CLAA, more=delay(78, 94)), "toshiba,tc358775"),),
    (dsi(panel(LG), "toshiba,tc358775", more=""), "error: reset-gpios: is missing"),
    (dsi(panel(LSC400, more=delay(78, 94)), "toshiba,tc358775", "even odd"),
     "error: ports: the link order is even-odd"),
    (dsi(panel(LG), "toshiba,tc358764"), "error: data-mapping: tc358764 cannot send => vesa-24"),
    (dsi(HD, "lontium,lt9211"), "error: video-start-delay-ms => measure"),
    (tree(HD, device(PI4)), "error: the panel is connected straight to vc4_dsi"),
], "Allwinner": [
    (tree(panel(CLAA, "vesa-24"), TCON), 'error: compatible: sun4i_tcon => add "panel-lvds"',
     EARLY),
    (tree(panel(BOTH, "vesa-24"), TCON), EARLY),
    (tree(panel(BOTH, "vesa-24", "video-enable-gpios = <&gpio 2 0>;"), TCON),),
    (tree(panel(BOTH, "vesa-24", PAD_GATE), TCON) + PAD_STATES,),
    (tree(panel(BOTH, "vesa-24", PAD_GATE), TCON + "pinctrl-0 = <&on>;") + PAD_STATES,
     "error: pinctrl-0: has the pads of the panel's gate"),
    (tree(panel(BOTH, "vesa-24", "video-stop-delay-ms = <0>;"), TCON), EARLY,
     "warning: video-stop-delay-ms: counts as 0 => <34>"),
    (tree(panel(BOTH), TCON), "error: data-mapping: sun4i_tcon cannot send", EARLY),
    (tree(panel(BOTH, "vesa-24"), device("allwinner,sun7i-a20-tcon0")), "error: reset-names",
     EARLY),
    (tree(generic(71000000, compatible=f'{GENERIC}", "panel-lvds'), TCON),
     "warning: compatible: panel-lvds also takes => initcall_blacklist", EARLY),
    (tree(HD, device("allwinner,sun8i-v3s-tcon")), "error: the panel is connected straight"),
], "Renesas": [
    (pair(FHD, "", E3 + "renesas,companion = <&second>;", E3, "even odd"),),
    (pair(FHD, "", E3, E3), f"{TWO_LINKS} => renesas,companion"),
    (tree(FHD, device("renesas,r8a7795-lvds"), "odd even"), TWO_LINKS),
    (tree(generic(30000000, (800, 480), "data-mirror;"), device("renesas,r8a7795-lvds")),
     "error: clock is 30000 kHz"),
], "Rockchip": [
    (tree(HD, device("rockchip,px30-lvds", 'rockchip,output = "lvds";')),),
    (tree(FHD, RK3288 + 'rockchip,output = "duallvds";'),),
    (tree(HD, RK3288), 'error: rockchip,output: does not ask for LVDS => = "lvds"'),
    (tree(generic(71000000, more='rockchip,output = "lvds";'), RK3288),
     "warning: rockchip,output: is another driver's", "error: rockchip,output: is read from the"),
    (tree(FHD, device("rockchip,rk3568-lvds")), f"{TWO_LINKS} => add dual-channel;"),
    (RK3568 + ROUTE % "", "warning: Rockchip's kernel would treat our panel => rockchip-logo.diff"),
    (RK3568 + ROUTE % 'status = "disabled";',),
], "TI": [
    (pair(FHD, AM62, COMPANION, SECONDARY, name="oldi"),),
    (pair(FHD, AM62, "", SECONDARY, name="oldi"), f"{TWO_LINKS} => ti,companion-oldi"),
    (pair(FHD, AM62, COMPANION, "", name="oldi"), "error: tidss_oldi needs => ti,secondary-oldi"),
    (pair(generic(71000000), AM62, COMPANION, SECONDARY, "- -", "oldi"),
     "warning: ports: neither port is marked", "error: ports: tidss_oldi fails to probe"),
    (tree(panel(CLAA, more=timing(80000000, 10, 257, 10)), device("ti,am65x-dss"), first=0),
     "error: hsync-len is 257", "warning: tidss_dispc starts video before"),
    (tree(HD, GATED, source=device("ti,am33xx-tilcdc")), "error: width is 1366"),
], "others": [
    (tree(HD, GATED),),
    (tree(HD, device("lvds-encoder")), "warning: nothing switches the LVDS => powerdown-gpios"),
    (tree(HD, device("arm,pl111")), "error: width is 1366", "warning: nothing switches"),
    (tree(panel(CLAA, "vesa-24"), device("microchip,sam9x75-lvds")), "error: data-mapping"),
    (tree(HD, device("st,stm32mp25-lvds")), "warning: stm/lvds always sends the preferred mode",
     "warning: stm/lvds starts video before"),
    (tree(HD, device("acme,lvds")), "warning: is not in the table of drivers"),
    (tree(HD, LDB8, source=device("acme,lcdc")), "warning: is not in the table of drivers"),
], "graph": [
    (tree(HD, LDB8 + 'status = "disabled";'), "error: is disabled"),
    (tree(HD, LDB8, source=device("fsl,imx8mp-lcdif", 'status = "disabled";')),
     "error: is disabled"),
    (tree(HD, LDB8) + "&out0 { remote-endpoint = <&supply>; };", "error: does not point back"),
    (tree(HD, LDB8) + "&in0 { remote-endpoint = <0x999>; };", "warning: is not connected"),
    (tree(HD, GATED, source=GATED) + "&feed { remote-endpoint = <&out0>; };",
     "error: the graph loops"),
], "parts": [
    (tree(HD, LDB8) + "&supply { regulator-always-on; };", "warning: power-supply: is always on"),
    (tree(HD, LDB8) + "&supply { /delete-property/ gpio; };", "warning: power-supply: is a fixed"),
    (tree(HD, LDB8) + "&supply { regulator-boot-on; };", "warning: power-supply: has regulator-b"),
    (tree(HD, LDB8) + '&supply { regulator-boot-on; }; / { a { compatible = "simple-framebuffer"; '
     "}; };",),
    (tree(FHD, LDB8, "odd even") + '/ { light { compatible = "pwm-backlight"; }; };',
     "warning: no panel refers to this backlight"),
    (tree(panel(LSC320, more="backlight = <&light>;"), GATED) + "/ { light: light { }; };",),
    (tree(panel(LSC320, more="backlight = <&light>;"), GATED)
     + '/ { light: light { status = "disabled"; }; };', "error: is disabled"),
    (tree(panel(LG, more="backlight = <&light>;"), GATED) + "/ { light: light { }; };",
     "warning: backlight: the LC320WXN has a lamp inverter"),
    (tree(generic(71000000, compatible=f'auo,g101evn010", "{GENERIC}'), GATED),
     "warning: compatible: panel-simple also takes"),
], "generic": [
    (tree(generic(71000000), LDB8),),
    (tree(generic(15000000), LDB8), "warning: panel-timing: refresh is 12.3 Hz"),
    (tree(generic(148500000, FULL), RK3288 + 'rockchip,output = "lvds";'),
     "warning: each of 1 link(s) would run at 148.5 MHz"),
    (tree(generic(74250000, (960, 1080)), LDB8, "odd even") + "&panel { width-mm = <480>; };",
     "warning: panel-timing: 960x1080 on 480x270 mm looks like per-link => double"),
    (tree(generic(148500000, FULL), GATED, "odd even odd even"), "error: ports: has port@2"),
    (tree(generic(71000000, more="power-of-time-ms = <500>;"), LDB8),
     "warning: power-of-time-ms: is unknown, and is ignored; the nearest name is power-off-time"),
    (tree(generic(71000000, more="prepare-delay-ms = <20>;"), LDB8),
     "warning: prepare-delay-ms: is another driver's, and is ignored; use power-to-video-ms"),
]}

TREES = [case[0] for cases in CASES.values() for case in cases]
