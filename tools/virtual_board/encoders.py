# SPDX-License-Identifier: GPL-2.0
"""The encoders that a hand-made board can attach to its controller.

Each has its device tree nodes, and the trace events that show when its video starts and stops.
"""

import re
from collections.abc import Callable
from dataclasses import dataclass, field, replace

from make_patches import STM32_LVDS

CELLS = "#address-cells = <1>; #size-cells = <0>;"
I2C_WRITE = r"i2c_write: .*\[%s\]\n.* i2c_result: .*"

# The GPIO lines that reset the bridge chips. SN65_LINE is on the simulated chip. TC_LINE is on
# QEMU's PL061, because the TC358775's driver cannot use a GPIO that sleeps.
SN65_LINE, TC_LINE = 9, 1


def port(number: int, ours: str, theirs: str, marks: str = "", more: str = "") -> str:
    return (f"port@{number} {{ reg = <{number}>; {marks} "
            f"{ours}: endpoint {{ remote-endpoint = <&{theirs}>; {more} }}; }};")


# A function that returns an encoder's device tree source. It takes the number of links, the pixel
# clock in Hz, and the suffix of the output's labels ("" or "2").
Nodes = Callable[[int, int, str], str]


def outputs(first: int, links: int, n: str = "") -> str:
    return "".join(port(first + link, f"out{link}{n}", f"in{link}{n}") for link in range(links))


def attach_to_controller(nodes: str, n: str = "") -> str:
    """Returns source that adds `nodes` to the root, and links the controller to their first_in."""
    return (f"/ {{ {nodes} }}; &display_port{n} {{ "
            f"display_out{n}: endpoint {{ remote-endpoint = <&first_in{n}>; }}; }};")


def encoder_body(node: str, links: int, n: str = "") -> str:
    """Returns the properties and ports of an encoder that is fed directly by the controller."""
    return (f"{node} ports {{ {CELLS} {port(0, f'first_in{n}', f'display_out{n}')} "
            f"{outputs(1, links, n)} }};")


def transmitter(pin: str) -> Nodes:
    node = f'compatible = "lvds-encoder"; power-supply = <&encoder_supply>; {pin}'
    return lambda links, clock_hz, n: attach_to_controller(
        f"encoder{n} {{ {encoder_body(node.format(n=n), links, n)} }};", n)


def ldb(links: int, clock_hz: int, n: str) -> str:
    node = 'compatible = "fsl,imx8mp-ldb"; clocks = <&ldb_clock>; clock-names = "ldb";'
    return attach_to_controller(f"""
        ldb_clock: ldb-clock {{ compatible = "fixed-clock"; #clock-cells = <0>;
            clock-frequency = <{7 * clock_hz // links}>; }};
        syscon@4fe01000 {{ compatible = "syscon", "simple-mfd"; reg = <0 0x4fe01000 0 0x1000>;
            encoder {{ {encoder_body(node, links)} }}; }};""")


def stm32_lvds(links: int, clock_hz: int, n: str) -> str:
    node = """compatible = "st,stm32mp25-lvds"; reg = <0 0x4fe06000 0 0x2000>; resets = <&resets 0>;
        clocks = <&lvds_bus>, <&lvds_reference>; clock-names = "pclk", "ref";"""
    clocks = "".join(f"""lvds_{name}: lvds-{name} {{ compatible = "fixed-clock"; #clock-cells = <0>;
        clock-frequency = <40000000>; }};""" for name in ("bus", "reference"))
    return attach_to_controller(
        f"""{clocks} resets: resets {{ compatible = "test,resets"; #reset-cells = <1>; }};
        encoder@4fe06000 {{ {encoder_body(node, links)} }};""")


def dsi_bridge(chips: tuple[str, str], pins: str, first_output: int, host: str = "") -> Nodes:
    """Returns the Nodes of a DSI host with a bridge chip behind it.

    `chips` has the chip's compatible for one link, and its compatible for two links.
    """
    return lambda links, clock_hz, n: attach_to_controller(f"""
        dsi {{ compatible = "test,dsi"; {host} ports {{ {CELLS}
            {port(0, "first_in", "display_out")} {port(1, "dsi_out", "chip_in")} }}; }};
        i2c {{ compatible = "test,i2c"; {CELLS} bridge@2c {{
            compatible = "{chips[links - 1]}"; reg = <0x2c>; {pins} ports {{ {CELLS}
            {port(0, "chip_in", "dsi_out", more="data-lanes = <1 2 3 4>;")}
            {outputs(first_output, links)} }}; }}; }};""")


@dataclass(frozen=True)
class Encoder:
    """One encoder: how to add it to a tree, and how to follow it in a trace.

    `starts` and `stops` are regular expressions for the trace events at which its video starts and
    stops. In them, {pins} and {pl061} stand for the GPIO numbers of the reset lines, and {display}
    for the controller's device name.
    """

    nodes: Nodes
    device: str                         # its driver and its device, as sysfs names them
    two_links: bool = True
    # The trace events that must be enabled for `starts` and `stops` to match
    events: str = ""
    writes: str = ""                    # the filter for its regmap_reg_write events
    starts: str = ""                    # empty where the video line is a real GPIO
    stops: str = ""
    # Maps a pattern in the trace to the data mapping and the number of links that it selects
    formats: dict[str, tuple[str, int]] = field(default_factory=dict)
    # The value of video-start-delay-ms in the panel's node
    delay_ms: tuple[int, int] | None = None
    stand_ins: tuple[str, ...] = ()     # the modules of guest/ that it needs
    # The driver's file in the kernel's source, if the driver has to be built as a module
    module: str = ""
    patches: tuple[str, ...] = ()       # the diffs in patches/ to apply to `module`
    gates: tuple[str, ...] = ("none", "gpio")   # the gates that the demo offers, the default first
    early: bool = False                 # true if it starts its video before the panel is told
    last_compatible: str = ""           # a compatible that must come last in the panel's node

    def formats_in(self, trace: str) -> set[tuple[str, int]]:
        return {meaning for pattern, meaning in self.formats.items() if re.search(pattern, trace)}


SN65_PINS = f"enable-gpios = <&pins {SN65_LINE} 0>; vcc-supply = <&encoder_supply>;"
SN65_CHIPS = ("ti,sn65dsi83", "ti,sn65dsi84")

# Register 0x09 is the soft reset, which starts the video. Register 0x18 sets the LVDS format.
SN65DSI83 = Encoder(
    dsi_bridge(SN65_CHIPS, SN65_PINS, 2), "sn65dsi83 0-002c", events="i2c_write,i2c_result",
    starts=I2C_WRITE % "09-01", stops=r"gpio_value: {pins} set 0",
    formats={r"\[18-1a\]": ("jeida-24", 1), r"\[18-18\]": ("vesa-24", 1),
             r"\[18-0f\]": ("jeida-24", 2), r"\[18-0c\]": ("vesa-24", 2)},
    delay_ms=(20, 25), stand_ins=("dsi", "silicon"))

LDB = Encoder(
    ldb, "fsl-ldb 4fe01000.syscon:encoder", events="regmap_reg_write", writes='name ~ "*syscon*"',
    starts=r"reg=128 val=\w*[57]", stops="reg=128 val=0",
    formats={"reg=5c val=61": ("jeida-24", 1), "reg=5c val=21": ("vesa-24", 1),
             "reg=5c val=1f5": ("jeida-24", 2), "reg=5c val=b5": ("vesa-24", 2)})

# Matches two writes to the TC358775. The first maps the first LVDS bit, which carries bit 2 of red
# with JEIDA and bit 0 with VESA. The second is to LVCFG, which the driver writes last.
TC_FORMAT = r"(?s)\[04-80-%s-.*\[04-9c-%s-"

ENCODERS = {
    # The power-down pin is active low, so its line is high while there is video.
    "lvds-encoder": Encoder(transmitter("powerdown-gpios = <&pins{n} 1 1>;"), "lvds-codec encoder",
                            two_links=False, gates=("none",)),
    "unswitched": Encoder(transmitter(""), "lvds-codec encoder", two_links=False,
                          events="clk_enable,clk_disable", early=True,
                          starts="clk_enable: pixel-clock", stops="clk_disable: pixel-clock"),
    "fsl-ldb": LDB,
    "sn65dsi83": SN65DSI83,
    "tc358775": Encoder(
        dsi_bridge(("toshiba,tc358775",) * 2,
                   f"reset-gpios = <&{{/pl061@9030000}} {TC_LINE} 1>;", 1),
        "tc358775 0-002c", events="i2c_write,i2c_result",
        starts=I2C_WRITE % "04-9c-.*", stops=r"gpio_value: {pl061} set 0",
        formats={TC_FORMAT % ("02", "31"): ("jeida-24", 1),
                 TC_FORMAT % ("00", "31"): ("vesa-24", 1),
                 TC_FORMAT % ("02", "63"): ("jeida-24", 2),
                 TC_FORMAT % ("00", "63"): ("vesa-24", 2)},
        delay_ms=(78, 94), stand_ins=("dsi", "silicon")),
    "pi4-sn65dsi83": replace(SN65DSI83,
                             nodes=dsi_bridge(SN65_CHIPS, SN65_PINS, 2, "pll-khz = <500000>;")),
    # This encoder's register writes have no trace event. Its bus clock is traced instead, which
    # runs only while the encoder sends video or probes.
    "stm32mp25": Encoder(
        stm32_lvds, "stm32-display-lvds 4fe06000.encoder", events="clk_enable,clk_disable",
        starts="modetest.* clk_enable: lvds-bus", stops="clk_disable: lvds-bus",
        stand_ins=("silicon",), module=STM32_LVDS,
        patches=("stm32-lvds-switch-off", "stm32-lvds-order")),
}
