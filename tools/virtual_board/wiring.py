# SPDX-License-Identifier: GPL-2.0
"""How each panel is wired to the virtual board."""

from dataclasses import dataclass, replace

from .encoders import CELLS, Encoder, port
from .panels import Panel
from .socs import HAND_MADE
from .socs.soc import HandMade

# Every hand-made board's encoders, by name
ENCODERS = {name: encoder for _, board in HAND_MADE.values()
            for name, encoder in board.encoders.items()}

# The offset of each signal on the gpio-simulator in guest/board.dtsi.
LINES = {"supply": 0, "video": 1, "backlight": 2, "format-select": 3, "od-select": 4,
         "opc-enable": 5, "aging": 6, "inverter-supply": 7, "lamp-status": 8, "gate": 10,
         "power-good": 11}

OPEN_DRAIN, ACTIVE_LOW = 6, 1
OPTION_PROPERTIES = {
    "format-select": ("format-select-gpios", 0),
    "od-select": ("chunghwa,od-select-gpios", OPEN_DRAIN),
    "opc-enable": ("lg,opc-enable-gpios", 0),
    "aging": ("samsung,aging-gpios", OPEN_DRAIN | ACTIVE_LOW),
}

# In the device tree source below, $n stands for the output's suffix, Wiring.n.
LIGHT = f"<&pins$n {LINES['backlight']} 0>"
BACKLIGHTS = {
    "gpio": f'backlight$n: backlight$n {{ compatible = "gpio-backlight"; gpios = {LIGHT}; }};',
    "pwm": f"""backlight: backlight {{ compatible = "pwm-backlight"; pwms = <&pwm 0 5000000 0>;
        enable-gpios = {LIGHT}; power-supply = <&encoder_supply>;
        brightness-levels = <0 1>; default-brightness-level = <1>; }};""",
    "led": f"""leds {{ compatible = "gpio-leds"; led: led {{ gpios = {LIGHT}; }}; }};
        backlight: backlight {{ compatible = "led-backlight"; leds = <&led>;
        default-brightness-level = <1>; }};""",
}
GATES = {
    "none": "",
    "gpio": f"video-enable-gpios = <&pins$n {LINES['gate']} 0>;",
    "pads": """pinctrl-names = "video-on", "video-off";
        pinctrl-0 = <&lvds_pads>; pinctrl-1 = <&parked_pads>;""",
}
SPARE_PAD = '&display { pinctrl-names = "default"; pinctrl-0 = <&spare_pad>; };'


def regulator(label: str, name: str, volts: int, line: str) -> str:
    return f"""{label}$n: {line}$n {{ compatible = "regulator-fixed"; regulator-name = "{name}$n";
        regulator-min-microvolt = <{volts}000000>; regulator-max-microvolt = <{volts}000000>;
        gpio = <&pins$n {LINES[line]} 0>; enable-active-high; }};"""


@dataclass(frozen=True)
class Wiring:
    model: Panel
    clock_hz: int
    mapping: str
    options: tuple[str, ...] = ()
    light: str = "gpio"     # one of BACKLIGHTS, or "inverter"
    encoder_name: str = "lvds-encoder"
    # Whether the panel's node has the encoder's video-start-delay-ms
    states_delay: bool = True
    compatible: str = ""    # the node's compatible, if it differs from the model's
    properties: str = ""    # extra source for the panel's node
    nodes: str = ""         # extra source for the top level of the tree
    soc: str = "arcpgu"
    gate: str = "none"      # one of GATES
    n: str = ""             # the suffix of this output's names: "2" for the second
    second: "Wiring | None" = None

    @property
    def panel(self) -> str:
        return self.model.compatible

    @property
    def inverter(self) -> bool:
        return self.light == "inverter"

    @property
    def board(self) -> HandMade:
        return HAND_MADE[self.soc][1]

    @property
    def encoder(self) -> Encoder:
        return ENCODERS[self.encoder_name]

    @property
    def links(self) -> int:
        """The number of links in the tree. A plain transmitter has one port even for two links."""
        return self.model.links if self.encoder.two_links else 1

    def panel_lines(self) -> list[str]:
        last = f', "{self.encoder.last_compatible}"' * bool(self.encoder.last_compatible)
        lines = [f'compatible = "{self.compatible or self.panel}"{last};',
                 f'data-mapping = "{self.mapping}";', "power-supply = <&supply$n>;",
                 GATES[self.gate]]
        if self.clock_hz != self.model.clock_hz and not self.compatible:
            lines.append(f"clock-frequency = <{self.clock_hz}>;")
        for name in self.options:
            prop, flags = OPTION_PROPERTIES[name]
            lines.append(f"{prop} = <&pins$n {LINES[name]} {flags}>;")
        if self.inverter:
            lines += ["pwms = <&pwm 0 5000000 0>;", "inverter-supply = <&inverter_supply>;",
                      f"backlight-enable-gpios = {LIGHT};"]
        else:
            lines.append("backlight = <&backlight$n>;")
        if self.states_delay and self.encoder.delay_ms:
            lines.append("video-start-delay-ms = <%d %d>;" % self.encoder.delay_ms)
        return lines

    def source(self) -> str:
        marks = ["dual-lvds-odd-pixels;", "dual-lvds-even-pixels;"] if self.links == 2 else [""]
        ports = [port(link, f"in{link}$n", f"out{link}$n", mark) for link, mark in enumerate(marks)]
        return "\n".join([
            "/ {", regulator("supply", "panel", 12, "supply"),
            regulator("inverter_supply", "inverter", 24, "inverter-supply") * self.inverter,
            BACKLIGHTS.get(self.light, ""), "panel$n: panel$n {", *self.panel_lines(),
            self.properties, "ports {", CELLS, *ports, "}; }; };",
            self.encoder.nodes(self.links, self.clock_hz, self.n),
            f"&pixel_clock$n {{ clock-frequency = <{self.clock_hz}>; }};",
            self.board.enable.format(n=self.n), SPARE_PAD * (self.gate == "pads"), self.nodes,
            self.second.source() if self.second else ""]).replace("$n", self.n)


def usual(panel: Panel) -> Wiring:
    """Returns a panel's default wiring: every option pin, and its own inverter if it has one."""
    return Wiring(panel, panel.clock_hz, panel.mapping, panel.options,
                  "inverter" if panel.sheet.inverter else "gpio")


def carries(soc: str, links: int) -> bool:
    """Returns true if the SoC's hand-made board can send this many LVDS links."""
    return links <= HAND_MADE[soc][1].links


def on_soc(soc: str, wiring: Wiring) -> Wiring:
    """Moves a wiring to the SoC's default encoder, with the clock, mapping and gate it needs."""
    board = HAND_MADE[soc][1]
    name, encoder = next(iter(board.encoders.items()))
    wiring = replace(wiring, soc=soc, encoder_name=name)
    return replace(wiring, clock_hz=board.link_hz * wiring.links or wiring.clock_hz,
                   mapping=board.mapping or wiring.mapping,
                   gate=encoder.gates[0] if wiring.gate == "none" else wiring.gate)
