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


def oldi(panel_node, first, second, order="odd even", inputs=("first",)):
    """Each of the `inputs` is linked to the DSS."""
    return pair(panel_node, AM62, first, second, order, "oldi") + "".join(
        f"""&{name} {{ ports {{ {port(0, f"{name}_in", f"{name}_out")} }}; }};
        &{{/parent}} {{ ports {{ port@0 {{ reg = <0>; {name}_out: endpoint@{n} {{ reg = <{n}>;
            remote-endpoint = <&{name}_in>; }}; }}; }}; }};""" for n, name in enumerate(inputs))


def delay(least, most):
    return f"video-start-delay-ms = <{least} {most}>;"


def pll(hz, soc="imx8mp"):
    return f"""/ {{ ccm: ccm {{ compatible = "fsl,{soc}-ccm"; #clock-cells = <1>; }}; }};
        &encoder {{ assigned-clocks = <&ccm 1>, <&ccm {20 if soc == "imx8mp" else 10}>;
                   assigned-clock-rates = <0>, <{hz}>; }};"""


def chain(count):
    """Stages in a row in front of the encoder, as on MediaTek"""
    stages = "".join(f"stage{n} {{ {device('acme,stage')} ports {{ {port(1, f'o{n}', f'i{n}')}"
                     f"{port(0, f'i{n + 1}', f'o{n + 1}') * (n < count - 1)} }}; }};"
                     for n in range(count))
    return f"/ {{ {stages} }}; &encoder {{ ports {{ {port(0, 'i0', 'o0')} }}; }};"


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
LDB93 = device("fsl,imx93-ldb")
SPLASH = '/ { framebuffer { compatible = "simple-framebuffer"; status = "%s"; }; };'
HDMI_OFF = f"""&source {{ {port(0, "to_hdmi", "hdmi_in")} }}; / {{ hdmi {{ {device("acme,hdmi")}
    status = "disabled"; ports {{ {port(0, "hdmi_in", "to_hdmi")} }}; }}; }};"""
PAD_GATE = 'pinctrl-names = "video-on", "video-off"; pinctrl-0 = <&on>; pinctrl-1 = <&off>;'
PAD_STATES = "/ { pins { on: on { }; off: off { }; }; };"
ROUTE = "/ { display-subsystem { route { route-lvds { connect = <&video>; %s }; }; }; };"
RK356X = device("rockchip,rk3568-lvds")
ONE_LINK = """&second { /delete-node/ ports; }; &panel { ports { /delete-node/ port@1;
    port@0 { /delete-property/ dual-lvds-odd-pixels; }; }; };"""
RK3568 = tree(HD, RK356X, source=device("rockchip,rk3288-vop"))

PADS = "warning: imx-ldb pads each line from 1366 to 1368"
EARLY = "warning: sun4i_tcon starts video before"
TWO_LINKS = "error: the panel has two links, but"

# A tree, and the start of each finding but the hints.
# What follows "=>" must be in its fix.
CASES = {"NXP": {
    "ldb_takes_80_mhz": (tree(HD, LDB8),),
    "ldb_refuses_more": (
        tree(panel(CLAA, more="clock-frequency = <80001000>;"), LDB8),
        "error: clock is 80001 kHz, but fsl-ldb allows 0 to 80000 kHz on a single link"),
    "ldb_port": (tree(HD, LDB8, first=3), "error: the panel is on port 3 => port@1"),
    "ldb_dual_link": (tree(FHD, LDB8, "odd even"),),
    "ldb_even_first": (tree(FHD, LDB8, "even odd"), "error: ports: the link order is even-odd"),
    "ldb_crossed_links": (
        tree(FHD, LDB8, "even odd") + """
        &in0 { remote-endpoint = <&out1>; }; &out1 { remote-endpoint = <&in0>; };
        &in1 { remote-endpoint = <&out0>; }; &out0 { remote-endpoint = <&in1>; };""",),
    "ldb_dual_on_one_port": (
        tree(FHD, LDB8), "error: clock is 148500", "error: ports: fsl-ldb sends on two links only"),
    "imx93_has_one_link": (
        tree(FHD, device("fsl,imx93-ldb"), "odd even"), "error: clock is 148500", TWO_LINKS),
    "ldb_ignores_vendor_property": (
        tree(FHD, LDB8 + "fsl,dual-channel;", "odd even"),
        "warning: fsl,dual-channel: fsl-ldb ign"),
    "jeida_30": (
        tree(panel(LSC400, "jeida-30"), LDB8, "odd even"),
        'error: data-mapping: fsl-ldb cannot send "jeida-30" => only the two lowest bits'),
    "vesa_30": (
        tree(panel(LSC460, "vesa-30"), LDB8, "odd even"),
        'error: data-mapping: fsl-ldb cannot send "vesa-30" => loses the top two bits'),
    "default_pll_suits_full_hd": (tree(FHD, LDB8, "odd even") + pll(1039500000),),
    "pll_of_its_own": (tree(HD, LDB8) + pll(560000000),),
    "pll_that_does_not_divide": (
        tree(HD, LDB8) + pll(1039500000),
        "error: clock is 80000 kHz, which cannot be sent => IMX8MP_VIDEO_PLL1 <560000000>"),
    "vendor_ldb": (channel(generic(74250000), LDB8, 1),),
    "vendor_ldb_clock": (
        channel(generic(71000000), LDB8, 1),
        "warning: clock is 71000 kHz, but 74250 kHz is sent => clock-frequency = <74250000>"),
    "vendor_ldb_dual": (channel(FHD, LDB8 + "fsl,dual-channel;", 1),),
    "imx6_pads_lines": (channel(HD, LDB6), PADS),
    "imx6_port": (channel(HD, LDB6, 2), PADS, "error: the panel is on port 2 => port@4"),
    "imx53_port": (channel(HD, device("fsl,imx53-ldb"), 2), PADS),
    "imx6_front_porch": (
        channel(panel(CLAA, more=timing(80000000, 2, 172, 108)), LDB6), "error: hfront-porch is 2"),
    "imx6_dual": (channel(FHD, LDB6 + "fsl,dual-channel;"),),
    "imx6_dual_on_second_channel": (
        channel(FHD, LDB6 + "fsl,dual-channel;", reg=1), "error: with fsl,dual-channel"),
    "imx6_lacks_dual": (
        channel(FHD, LDB6), "error: clock is 148500", f"{TWO_LINKS} => add fsl,dual-channel;"),
    "imx6_needless_dual": (
        channel(HD, LDB6 + "fsl,dual-channel;"), PADS, "error: the panel has one link"),
    "imx6_mapping_agrees": (
        channel(HD, LDB6, more='fsl,data-mapping = "jeida"; fsl,data-width = <24>;'), PADS),
    "imx6_mapping_differs": (
        channel(HD, LDB6, more='fsl,data-mapping = "jeida"; fsl,data-width = <18>;'),
        PADS,
        'error: fsl,data-mapping is "jeida" with 18 bits'),
    "imx6_pll5": (channel(HD, LDB6) + ldb_parent(195), PADS),
    "imx6_pll3": (
        channel(HD, LDB6) + ldb_parent(172),
        PADS,
        "error: clock is 80000 kHz, but 75428 kHz is sent => PLL5"),
    "imx8qxp_dual": (pair(FHD, "", QXP + "fsl,companion-ldb = <&second>;", QXP),),
    "imx8qxp_even_first": (
        pair(FHD, "", QXP + "fsl,companion-ldb = <&second>;", QXP, "even odd"),
        "error: ports: the link order is even-odd"),
    "lcdif_without_encoder": (
        tree(HD, device("fsl,imx8mp-lcdif")),
        "error: the panel is connected straight to lcdif_drv"),
    "dcu_takes_any_width_behind_a_bridge": (tree(HD, GATED, source=device("fsl,vf610-dcu")),),
    "pll_near_a_multiple": (
        tree(generic(74200000), LDB8) + pll(1039500000),
        "error: clock is 74200 kHz, which cannot be sent => IMX8MP_VIDEO_PLL1 <519400000>"),
    "pll_at_the_link_s_rate_alone": (
        tree(FHD, LDB8, "odd even") + pll(519750000),
        "error: clock is 148500 kHz, which cannot be sent => IMX8MP_VIDEO_PLL1 <1039500000>"),
    "imx93_pll_has_a_table": (
        tree(generic(70000000), LDB93) + pll(1039500000, "imx93"),
        "error: clock is 70000 kHz, which cannot be sent => <484000000>"),
    "imx93_advice_passes": (tree(generic(69142000), LDB93) + pll(484000000, "imx93"),),
    "imx93_pll_rounds_down": (
        tree(panel(LG), LDB93) + pll(506800000, "imx93"),
        "warning: clock is 72400 kHz, but 71142 kHz is sent"),
    "imx6_pll5_beside_hdmi": (
        channel(HD, LDB6) + ldb_parent(195) + '/ { hdmi { compatible = "fsl,imx6q-hdmi"; }; };',
        PADS, "warning: the LDB and HDMI both set the rate of PLL5 => PLL2_PFD0"),
    "imx6_mapping_overrides_a_generic_node": (
        channel(generic(71000000), LDB6, more='fsl,data-mapping = "jeida";'),
        "warning: fsl,data-mapping"),
}, "DSI": {
    "sn65": (dsi(SN65),),
    "sn65_without_delay": (dsi(HD), "error: video-start-delay-ms: behind ti-sn65dsi83 => <20 25>"),
    "sn65_on_a_fast_bus": (
        dsi(HD) + "&bus { clock-frequency = <400000>; };",
        "warning: video-start-delay-ms => <14 19>"),
    "sn65_delay_for_mode_changes": (
        dsi(panel(LSC320)), "warning: video-start-delay-ms: this is missing"),
    "sn65_longest_porch": (dsi(panel(CLAA, more=delay(20, 25) + timing(80000000, 255, 20, 20))),),
    "sn65_porch_is_cut": (
        dsi(panel(CLAA, more=delay(20, 25) + timing(80000000, 256, 20, 20))),
        "warning: hfront-porch is 256"),
    "sn65_slow_clock": (
        dsi(generic(24999000, (640, 480), "data-mirror;")),
        "error: clock is 24999 kHz",
        "warning: data-mirror"),
    "sn65_without_lanes": (dsi(SN65, lanes=""), "error: data-lanes: its input does not list"),
    "sn65_one_lane": (
        dsi(SN65, lanes="1"), "error: data-lanes: 80000 kHz on a 1-lane link => wire 2 lanes"),
    "sn65dsi83_has_one_link": (dsi(panel(LSC400, more=delay(20, 25)), order="odd even"), TWO_LINKS),
    "sn65dsi84_either_order": (dsi(panel(LSC400, more=delay(20, 25)), "ti,sn65dsi84", "even odd"),),
    "burst_clock": (
        dsi(SN65) + "&source { samsung,burst-clock-frequency = <891000000>; };",
        "error: clock is 80000 kHz, but 148500 kHz is sent => remove samsung,burst"),
    "pi4_rounds_up": (
        dsi(panel(LG), host=PI4),
        "error: clock is 72400 kHz, but 83333 kHz is sent => clock-frequency = <71428000>"),
    "pi4_exact_clock": (dsi(panel(LG, more="clock-frequency = <71428000>;"), host=PI4),),
    "pi4_full_hd": (
        dsi(panel(LSC400, more=delay(20, 25)), "ti,sn65dsi84", "odd even", host=PI4),
        "error: clock is 148500 kHz, but 166666 kHz is sent => cannot work"),
    "tc358775_without_delay": (
        dsi(HD, "toshiba,tc358775"), "error: video-start-delay-ms: behind tc358775 => <78 94>"),
    "tc358775": (dsi(panel(CLAA, more=delay(78, 94)), "toshiba,tc358775"),),
    "tc358775_without_reset": (
        dsi(panel(LG), "toshiba,tc358775", more=""),
        "error: reset-gpios: this property is missing"),
    "tc358775_even_first": (
        dsi(panel(LSC400, more=delay(78, 94)), "toshiba,tc358775", "even odd"),
        "error: ports: the link order is even-odd"),
    "tc358764_mapping": (
        dsi(panel(LG), "toshiba,tc358764"), "error: data-mapping: tc358764 cannot send => vesa-24"),
    "lt9211_delay": (dsi(HD, "lontium,lt9211"), "error: video-start-delay-ms => measure"),
    "dsi_without_bridge": (
        tree(HD, device(PI4)), "error: the panel is connected straight to vc4_dsi"),
    "pi5_full_hd": (dsi(panel(LSC400, more=delay(20, 25)), "ti,sn65dsi84", "odd even",
                        host="raspberrypi,rp1dsi"),),
    "sn65_swing_is_read_by_6_18": (
        dsi(SN65) + "&out0 { ti,lvds-vod-swing-data-microvolt = <200000 600000>; };",),
    "sn65_vendor_property": (
        dsi(SN65, more="ti,lvds-format = <1>;"), "warning: ti,lvds-format: ti-sn65dsi83 ignores"),
    "tc358775_two_lanes": (
        dsi(panel(CLAA, more=delay(78, 94)), "toshiba,tc358775", lanes="1 2"),
        "error: data-lanes: tc358775 divides => wire 4 lanes"),
}, "Allwinner": {
    "needs_panel_lvds": (
        tree(panel(CLAA, "vesa-24"), TCON),
        'error: compatible: sun4i_tcon => add "panel-lvds"',
        EARLY),
    "is_early": (tree(panel(BOTH, "vesa-24"), TCON), EARLY),
    "buffer_as_gate": (tree(panel(BOTH, "vesa-24", "video-enable-gpios = <&gpio 2 0>;"), TCON),),
    "pads_as_gate": (tree(panel(BOTH, "vesa-24", PAD_GATE), TCON) + PAD_STATES,),
    "pads_beside_a_default_state": (
        tree(panel(BOTH, "vesa-24", PAD_GATE.replace('off"', 'off", "default"')), TCON)
        + PAD_STATES, "warning: pinctrl-names: the gate releases => pin controller's own node"),
    "pads_with_two_owners": (
        tree(panel(BOTH, "vesa-24", PAD_GATE), TCON) + PAD_STATES
        + '&encoder { pinctrl-names = "default"; pinctrl-0 = <&on>; };',
        "error: pinctrl-0: this node also claims the pads of the panel's gate"),
    "stop_delay_of_0": (
        tree(panel(BOTH, "vesa-24", "video-stop-delay-ms = <0>;"), TCON),
        EARLY,
        "warning: video-stop-delay-ms: this counts as 0 => <42>"),
    "no_jeida": (tree(panel(BOTH), TCON), "error: data-mapping: sun4i_tcon cannot send", EARLY),
    "lacks_reset": (
        tree(panel(BOTH, "vesa-24"), device("allwinner,sun7i-a20-tcon0")),
        "error: reset-names",
        EARLY),
    "panel_lvds_is_a_rival": (
        tree(generic(71000000, compatible=f'{GENERIC}", "panel-lvds'), TCON),
        "warning: compatible: panel-lvds also takes => initcall_blacklist",
        EARLY),
    "tcon_without_lvds": (
        tree(HD, device("allwinner,sun8i-v3s-tcon")), "error: the panel is connected straight"),
}, "Renesas": {
    "companion": (pair(FHD, "", E3 + "renesas,companion = <&second>;", E3, "even odd"),),
    "lacks_companion": (pair(FHD, "", E3, E3), f"{TWO_LINKS} => renesas,companion"),
    "h3_has_one_link": (tree(FHD, device("renesas,r8a7795-lvds"), "odd even"), TWO_LINKS),
    "slow_clock_is_raised": (
        tree(generic(30000000, (800, 480), "data-mirror;"), device("renesas,r8a7795-lvds")),
        "warning: clock is 30000 kHz"),
    "colour_module_needs_a_longer_porch": (
        tree(panel(CLAA, more=timing(80000000, 240, 20, 20)), E3,
             source=device("renesas,du-r8a77990", "renesas,cmms = <&gpio>;")),
        "warning: hsync-len plus hback-porch is 40"),
}, "Rockchip": {
    "px30": (tree(HD, device("rockchip,px30-lvds", 'rockchip,output = "lvds";')),),
    "rk3288_dual": (tree(FHD, RK3288 + 'rockchip,output = "duallvds";'),),
    "rk3288_sends_rgb": (
        tree(HD, RK3288), 'error: rockchip,output: the encoder does not ask for LVDS => = "lvds"'),
    "output_on_the_panel": (
        tree(generic(71000000, more='rockchip,output = "lvds";'), RK3288),
        "warning: rockchip,output: this name is another driver's",
        "error: rockchip,output: the driver reads this from the"),
    "rk3568_dual": (pair(FHD, "", RK356X + "dual-channel;", RK356X),),
    "rk3568_lacks_dual": (pair(FHD, "", RK356X, RK356X), f"{TWO_LINKS} => add dual-channel;"),
    "rk3566_has_one_link": (
        tree(FHD, RK356X + "dual-channel;"), f"{TWO_LINKS} this rockchip_lvds has one"),
    "rk3568_spare_flag": (
        pair(HD, "", RK356X + "dual-channel;", RK356X) + ONE_LINK,
        "error: dual-channel: the panel has one link => remove dual-channel"),
    "boot_logo": (
        RK3568 + ROUTE % "",
        "warning: Rockchip's kernel would treat our panel => rockchip-logo.diff"),
    "boot_logo_disabled": (RK3568 + ROUTE % 'status = "disabled";',),
    "vendor_px30": (tree(HD, device("rockchip,px30-lvds")),),
    "vendor_rk3288": (tree(HD, RK3288) + '/ { old { compatible = "simple-panel"; }; };',),
}, "TI": {
    "oldi_dual": (oldi(FHD, COMPANION, SECONDARY),),
    "oldi_lacks_input": (
        oldi(FHD, COMPANION, SECONDARY, inputs=()), "error: this transmitter has no input"),
    "oldi_lacks_companion": (oldi(FHD, "", SECONDARY), f"{TWO_LINKS} => ti,companion-oldi"),
    "oldi_lacks_the_way_back": (
        oldi(FHD, COMPANION, SECONDARY, inputs=("first", "second")),
        "error: ti,companion-oldi: without this"),
    "oldi_lacks_secondary": (
        oldi(FHD, COMPANION, ""), "error: tidss_oldi needs => ti,secondary-oldi"),
    "oldi_unmarked": (
        oldi(generic(71000000), COMPANION, SECONDARY, "- -"),
        "warning: ports: neither port is marked",
        "error: ports: tidss_oldi fails to probe"),
    "oldi_spare_companion": (
        oldi(HD, COMPANION, "") + ONE_LINK, "error: ti,companion-oldi: the panel has one link"),
    "am65x_sync": (
        tree(panel(CLAA, more=timing(80000000, 10, 257, 10)), device("ti,am65x-dss"), first=0),
        "error: hsync-len is 257",
        "warning: tidss_dispc starts video before"),
    "tilcdc_width": (tree(HD, GATED, source=device("ti,am33xx-tilcdc")), "error: width is 1366"),
    "tilcdc_limits": (
        tree(FHD, GATED, source=device("ti,am33xx-tilcdc")),
        "error: clock is 148500 kHz, but tilcdc_crtc allows up to 126000", "error: the mode has"),
    "tilcdc_limits_from_the_tree": (tree(FHD, GATED, source=device(
        "ti,am33xx-tilcdc", "max-pixelclock = <150000>; max-bandwidth = <125000000>;")),),
    "am65x_porch_of_0": (
        tree(panel(CLAA, more=timing(80000000, 200, 80, 0)), device("ti,am65x-dss"), first=0),
        "error: hback-porch is 0",
        "warning: tidss_dispc starts video before the panel has power on kernels before"),
}, "others": {
    "switched_transmitter": (tree(HD, GATED),),
    "unswitched_transmitter": (
        tree(HD, device("lvds-encoder")), "warning: nothing switches the LVDS => powerdown-gpios"),
    "pl111_width": (
        tree(HD, device("arm,pl111")), "error: width is 1366", "warning: nothing switches"),
    "microchip_mapping": (
        tree(panel(CLAA, "vesa-24"), device("microchip,sam9x75-lvds")), "error: data-mapping"),
    "stm32mp25": (
        tree(HD, device("st,stm32mp25-lvds")),
        "warning: stm/lvds always sends the preferred mode",
        "warning: stm/lvds starts video before the panel has power on a kernel without the"),
    "unknown_encoder": (tree(HD, device("acme,lvds")),),
    "unknown_controller": (
        tree(HD, LDB8, source=device("acme,lcdc")),),
}, "graph": {
    "disabled_encoder": (tree(HD, LDB8 + 'status = "disabled";'), "error: this node is disabled"),
    "disabled_controller": (
        tree(HD, LDB8, source=device("fsl,imx8mp-lcdif", 'status = "disabled";')),
        "error: this node is disabled"),
    "one_way_link": (
        tree(HD, LDB8) + "&out0 { remote-endpoint = <&supply>; };",
        "error: this endpoint does not point back"),
    "dangling_link": (
        tree(HD, LDB8) + "&in0 { remote-endpoint = <0x999>; };",
        "warning: the panel is not connected"),
    "loop": (
        tree(HD, GATED, source=GATED) + "&feed { remote-endpoint = <&out0>; };",
        "error: the graph loops"),
    "long_chain_is_no_loop": (tree(HD, GATED) + chain(12),),
    "unknown_hop_is_never_an_error": (
        tree(HD, LDB8, source=device("acme,lcdc", 'status = "disabled";')),
        "warning: this node is disabled"),
    "walk_stops_at_a_vop": (tree(HD, LDB8, source=device("rockchip,rk3568-vop")) + HDMI_OFF,),
    "walk_stops_at_an_unknown_controller": (tree(HD, LDB8, source=device("acme,vop")) + HDMI_OFF,),
}, "parts": {
    "always_on_supply": (
        tree(HD, LDB8) + "&supply { regulator-always-on; };",
        "warning: power-supply: the regulator is always on"),
    "supply_without_switch": (
        tree(HD, LDB8) + "&supply { /delete-property/ gpio; };",
        "warning: power-supply: the fixed regulator has no GPIO"),
    "boot_on_supply": (
        tree(HD, LDB8) + "&supply { regulator-boot-on; };",
        "warning: power-supply: the regulator has regulator-b"),
    "boot_on_for_a_splash": (
        tree(HD, LDB8) + SPLASH % "okay" + "&supply { regulator-boot-on; };",),
    "stray_backlight": (
        tree(FHD, LDB8, "odd even") + '/ { light { compatible = "pwm-backlight"; }; };',
        "warning: no panel refers to this backlight"),
    "backlight": (
        tree(panel(LSC320, more="backlight = <&light>;"), GATED) + "/ { light: light { }; };",),
    "disabled_backlight": (
        tree(panel(LSC320, more="backlight = <&light>;"), GATED)
        + '/ { light: light { status = "disabled"; }; };',
        "error: this node is disabled"),
    "backlight_on_an_inverter": (
        tree(panel(LG, more="backlight = <&light>;"), GATED) + "/ { light: light { }; };",
        "warning: backlight: the LC320WXN has a lamp inverter"),
    "panel_simple_is_a_rival": (
        tree(generic(71000000, compatible=f'auo,g101evn010", "{GENERIC}'), GATED),
        "warning: compatible: panel-simple also takes"),
    "boot_on_for_a_splash_that_u_boot_enables": (
        tree(HD, LDB8) + SPLASH % "disabled" + "&supply { regulator-boot-on; };",),
    "splash_without_boot_on": (
        tree(HD, LDB8) + SPLASH % "okay", "warning: the boot loader leaves => regulator-boot-on"),
    "u_boot_cannot_drive_our_node": (
        tree(panel(CLAA, more="bootph-all;"), LDB8), "warning: compatible: U-Boot has no driver"),
    "startup_delay_that_fits": (tree(HD, LDB8) + "&supply { startup-delay-us = <25000>; };",),
    "startup_delay_that_may_not_fit": (
        tree(HD, LDB8) + "&supply { startup-delay-us = <40000>; };", "warning: startup-delay-us"),
    "startup_delay_that_cannot_fit": (
        tree(HD, LDB8) + "&supply { startup-delay-us = <70000>; };",
        "error: startup-delay-us: after the regulator's 70000 us, video comes 71 to"),
    "startup_delay_that_a_pmic_ignores": (
        tree(HD, LDB8) + "&supply { /delete-property/ compatible; startup-delay-us = <70000>; };",),
    "gpio_of_the_supply": (
        tree(panel(CLAA, more="format-select-gpios = <&gpio 0 0>;"), LDB8),
        "error: format-select-gpios: /supply also uses this GPIO"),
    "gpio_twice_in_the_node": (
        tree(panel(CLAA, more="format-select-gpios = <&gpio 3 0>; enable-gpios = <&gpio 3 1>;"),
             LDB8), "error: enable-gpios: /panel also uses this GPIO"),
    "gpio_that_is_an_interrupt": (
        tree(HD, LDB8) + "/ { pmic { interrupt-parent = <&gpio>; interrupts = <0 8>; }; };",
        "warning: gpio: /pmic also uses this GPIO, in its interrupts"),
}, "generic": {
    "plain": (tree(generic(71000000), LDB8),),
    "odd_refresh": (tree(generic(15000000), LDB8), "warning: panel-timing: refresh is 12.3 Hz"),
    "fast_single_link": (
        tree(generic(148500000, FULL), RK3288 + 'rockchip,output = "lvds";'),
        "warning: a link would run at 148.5 MHz"),
    "per_link_figures": (
        tree(generic(74250000, (960, 1080)), LDB8, "odd even") + "&panel { width-mm = <480>; };",
        "warning: panel-timing: 960x1080 on 480x270 mm looks like per-link => double"),
    "four_links": (
        tree(generic(148500000, FULL), GATED, "odd even odd even"),
        "error: ports: there is a port@2"),
    "misspelt_name": (
        tree(generic(71000000, more="power-of-time-ms = <500>;"), LDB8),
        "warning: power-of-time-ms: this name is unknown, and is ignored; the nearest "
        "name is power-off-time"),
    "foreign_name": (
        tree(generic(71000000, more="prepare-delay-ms = <20>;"), LDB8),
        "warning: prepare-delay-ms: this name is another driver's, and is ignored; use "
        "power-to-video-ms"),
}}

TREES = [case[0] for cases in CASES.values() for case in cases.values()]
