# SPDX-License-Identifier: GPL-2.0
"""Trees with another driver's panel node, for tvpanel convert."""

from pipelines import FULL, LDB6, LDB8, RK3288, TCON, device, dsi, generic, timing, tree

HOSTILE = r'a\"; x = <1>; */ \\ ??/ \n#error'
MODES = f"""display-timings {{ native-mode = <&native>; {timing(60000000, name="slow")}
    native: {timing(71000000, size=(1280, 800), name="fast")} }};"""
VENDOR = device("simple-panel", f"""power-supply = <&supply>; enable-gpio = <&gpio 3 1>;
    bus-format = <0x1012>; prepare-delay-ms = <20>; enable-delay-ms = <200>;
    disable-delay-ms = <150>; unprepare-delay-ms = <500>; rockchip,output = "lvds"; {MODES}""")


def lvds(clock, **more):
    return generic(clock, compatible="panel-lvds", **more)


def vendor(more="", encoder="rockchip,rk3568-lvds", **links):
    return tree(device("simple-panel", more + MODES), device(encoder), **links)


OLD_TREES = {
    "one link": tree(lvds(71000000), LDB8),
    "two links": tree(lvds(148500000, size=FULL), LDB8, "odd even"),
    "Allwinner": tree(lvds(71000000), TCON),
    "DSI bridge": dsi(lvds(71000000)),
    "Rockchip's 4.4": tree(VENDOR, RK3288),
    "Rockchip's 5.10": vendor(encoder="rockchip,px30-lvds"),
    "LDB channel": f"""/dts-v1/; / {{ ldb {{ {LDB6} lvds-channel@0 {{ reg = <0>;
        fsl,data-mapping = "jeida"; fsl,data-width = <24>; {MODES} }}; }}; }};""",
    "Tegra": f"""/dts-v1/; / {{ supply: supply {{ }}; old: panel {{ {lvds(71000000)} }};
        dc {{ {device("nvidia,tegra20-dc")} rgb {{ nvidia,panel = <&old>; }}; }}; }};""",
}
