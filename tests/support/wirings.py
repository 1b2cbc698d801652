# SPDX-License-Identifier: GPL-2.0
"""The tests' wirings of the virtual board. Their figures are from the tests' own records."""

from dataclasses import replace

from virtual_board.panels import Panel
from virtual_board.wiring import Wiring, usual

from .sheets import RECORDS

CHUNGHWA, LG = "chunghwa,claa320wb02", "lg,lc320wxn"

WIRINGS = {name: usual(Panel(name, record["links"], record["clock_hz"][1],
                             record["mappings"].split()[0], record.options, record.sheet))
           for name, record in RECORDS.items()}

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


def with_second(wiring: Wiring, second: Wiring) -> Wiring:
    return replace(wiring, second=replace(second, soc=wiring.soc, n="2"))
