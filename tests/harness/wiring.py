# SPDX-License-Identifier: GPL-2.0
"""How each panel is wired to the virtual board."""

from dataclasses import dataclass, replace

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


@dataclass(frozen=True)
class Wiring:
    panel: str
    clock_hz: int
    mapping: str
    options: tuple[str, ...] = ()
    inverter: bool = False
    compatible: str = ""    # where it is not the panel's own
    properties: str = ""    # more for the panel's node
    nodes: str = ""         # more for the tree

    def source(self) -> str:
        lines = [f'compatible = "{self.compatible or self.panel}";',
                 f'data-mapping = "{self.mapping}";']
        for name in self.options:
            prop, flags = OPTION_PROPERTIES[name]
            lines.append(f"{prop} = <&pins {LINES[name]} {flags}>;")
        if self.inverter:
            lines += ["pwms = <&pwm 0 5000000 0>;", "inverter-supply = <&inverter_supply>;",
                      f"backlight-enable-gpios = <&pins {LINES['backlight']} 0>;"]
        else:
            lines.append("backlight = <&backlight>;")
        return "\n".join([
            f"&pixel_clock {{ clock-frequency = <{self.clock_hz}>; }};",
            f'&{"backlight" if self.inverter else "pwm"} {{ status = "disabled"; }};',
            "&panel {", *lines, self.properties, "};", self.nodes])


CHUNGHWA, LG = "chunghwa,claa320wb02", "lg,lc320wxn"

WIRINGS = {panel: Wiring(panel, record["clock_hz"][1], record["mappings"].split()[0],
                         record.options, inverter=bool(record["min_duty"]))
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
    return replace(WIRINGS[panel], inverter=False)


def chunghwa_under(compatible: str, properties: str = CHUNGHWA_NODE) -> Wiring:
    """The CLAA320WB02, driven by another driver."""
    return replace(plain(CHUNGHWA), options=(), compatible=compatible, properties=properties)
