# SPDX-License-Identifier: GPL-2.0
"""How each panel is wired to the virtual board."""

from dataclasses import dataclass, replace

from .encoders import CELLS, ENCODERS, Encoder, port
from .sheets import RECORDS

# The lines of board/board.dtsi's gpio-simulator
LINES = {"supply": 0, "video": 1, "backlight": 2, "format-select": 3, "od-select": 4,
         "opc-enable": 5, "aging": 6, "inverter-supply": 7, "lamp-status": 8}

OPEN_DRAIN, ACTIVE_LOW = 6, 1
OPTION_PROPERTIES = {
    "format-select": ("format-select-gpios", 0),
    "od-select": ("chunghwa,od-select-gpios", OPEN_DRAIN),
    "opc-enable": ("lg,opc-enable-gpios", 0),
    "aging": ("samsung,aging-gpios", OPEN_DRAIN | ACTIVE_LOW),
}

LIGHT = f"<&pins {LINES['backlight']} 0>"
BACKLIGHTS = {
    "gpio": f'backlight: backlight {{ compatible = "gpio-backlight"; gpios = {LIGHT}; }};',
    "pwm": f"""backlight: backlight {{ compatible = "pwm-backlight"; pwms = <&pwm 0 5000000 0>;
        enable-gpios = {LIGHT}; power-supply = <&encoder_supply>;
        brightness-levels = <0 1>; default-brightness-level = <1>; }};""",
    "led": f"""leds {{ compatible = "gpio-leds"; led: led {{ gpios = {LIGHT}; }}; }};
        backlight: backlight {{ compatible = "led-backlight"; leds = <&led>;
        default-brightness-level = <1>; }};""",
}


@dataclass(frozen=True)
class Wiring:
    panel: str
    clock_hz: int
    mapping: str
    options: tuple[str, ...] = ()
    light: str = "gpio"     # one of BACKLIGHTS, or "inverter"
    encoder_name: str = "lvds-encoder"
    states_delay: bool = True
    compatible: str = ""    # where it is not the panel's own
    properties: str = ""    # more for the panel's node
    nodes: str = ""         # more for the tree

    @property
    def inverter(self) -> bool:
        return self.light == "inverter"

    @property
    def encoder(self) -> Encoder:
        return ENCODERS[self.encoder_name]

    @property
    def links(self) -> int:
        """A plain transmitter has one port, however many links it drives."""
        return int(RECORDS[self.panel]["links"]) if self.encoder.two_links else 1

    def panel_lines(self) -> list[str]:
        lines = [f'compatible = "{self.compatible or self.panel}";',
                 f'data-mapping = "{self.mapping}";']
        for name in self.options:
            prop, flags = OPTION_PROPERTIES[name]
            lines.append(f"{prop} = <&pins {LINES[name]} {flags}>;")
        if self.inverter:
            lines += ["pwms = <&pwm 0 5000000 0>;", "inverter-supply = <&inverter_supply>;",
                      f"backlight-enable-gpios = {LIGHT};"]
        else:
            lines.append("backlight = <&backlight>;")
        if self.states_delay and self.encoder.delay_ms:
            lines.append("video-start-delay-ms = <%d %d>;" % self.encoder.delay_ms)
        return lines

    def source(self) -> str:
        marks = ["dual-lvds-odd-pixels;", "dual-lvds-even-pixels;"] if self.links == 2 else [""]
        ports = [port(link, f"in{link}", f"out{link}", mark) for link, mark in enumerate(marks)]
        return "\n".join([
            "/ {", BACKLIGHTS.get(self.light, ""), self.encoder.nodes(self.links, self.clock_hz),
            "};", f"&pixel_clock {{ clock-frequency = <{self.clock_hz}>; }};",
            "&display { port { display_out: endpoint { remote-endpoint = <&first_in>; }; }; };",
            "&panel {", *self.panel_lines(), self.properties, "ports {", CELLS, *ports, "}; };",
            self.nodes])


CHUNGHWA, LG = "chunghwa,claa320wb02", "lg,lc320wxn"

WIRINGS = {panel: Wiring(panel, record["clock_hz"][1], record["mappings"].split()[0],
                         record.options, "inverter" if record["min_duty"] else "gpio")
           for panel, record in RECORDS.items()}

CHUNGHWA_NODE = """
width-mm = <698>; height-mm = <392>;
panel-timing {
    clock-frequency = <80000000>;
    hactive = <1366>; hfront-porch = <38>; hsync-len = <136>; hback-porch = <108>;
    vactive = <768>; vfront-porch = <15>; vsync-len = <5>; vback-porch = <22>;
};"""


def plain(panel: str) -> Wiring:
    """With the board's own backlight in place of an inverter."""
    return replace(WIRINGS[panel], light="gpio")


def chunghwa_under(compatible: str, properties: str = CHUNGHWA_NODE) -> Wiring:
    """The CLAA320WB02, driven by another driver."""
    return replace(plain(CHUNGHWA), options=(), compatible=compatible, properties=properties)
