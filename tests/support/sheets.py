# SPDX-License-Identifier: GPL-2.0
"""The tests' own record of each datasheet, which KUnit shares."""

import ast
import re
from dataclasses import dataclass
from math import inf
from typing import Any

from analyser.datasheets import Inverter, Sheet
from virtual_board.common import TOP, run

PINS = {"FORMAT_PIN": "format-select", "OD_PIN": "od-select", "OPC_PIN": "opc-enable",
        "AGING_PIN": "aging"}


@dataclass(frozen=True)
class Record:
    compatible: str
    options: tuple[str, ...]
    members: dict[str, Any]

    def __getitem__(self, member: str) -> Any:
        """As in C, a member that is left out is 0."""
        return self.members.get(member, 0)

    def ms(self, member: str) -> float:
        return float(self[member]) / 1000

    @property
    def sheet(self) -> Sheet:
        """The windows, as the analyser takes them."""
        ms = self.ms
        return Sheet(
            power_rise=(ms("rise_min"), ms("rise")),
            power_to_video=(ms("power_to_video"), ms("power_to_video_max") or inf),
            video_to_power_off=(0, ms("video_to_power_off_max") or inf),
            power_off_time=(ms("off_time"), inf),
            video_to_backlight=(ms("video_to_backlight"), inf),
            backlight_to_video_off=(ms("backlight_to_video_off"), inf),
            power_to_backlight=(0, ms("power_to_backlight_max") or inf),
            power_to_options=ms("power_to_options"),
            options_to_video=0 if self["power_to_options"] else None,
            supply_volts=(self["supply_mv"][0] / 1000, self["supply_mv"][1] / 1000),
            inverter=Inverter((self["min_duty"], 100), (self["pwm_hz"][0], self["pwm_hz"][1]),
                              ms("warm_up"), ms("strike"), ms("pwm_tail"), ms("cool"))
            if self["min_duty"] else None)

    @property
    def rates(self) -> list[float]:
        """The refresh rates of the modes on offer, in Hz."""
        typical = self["clock_hz"][1] / self["htotal"][1] / self["bands"][0][1][1]
        return [typical, *(millihz / 1000 for millihz in self["other_rates"] or [])]


def value_of(node: ast.expr) -> Any:
    """A member of a record is a constant, a product of constants, or a list of those."""
    if isinstance(node, ast.List):
        return [value_of(item) for item in node.elts]
    if isinstance(node, ast.BinOp) and isinstance(node.op, ast.Mult):
        return value_of(node.left) * value_of(node.right)
    return ast.literal_eval(node)


def read() -> dict[str, Record]:
    text = run("cpp", "-P", "-DMS=1000", TOP / "kunit/fixture/datasheets.h")
    records = {}
    for compatible, pins, members in re.findall(r'SHEET\(\w+, \w+, "(.*?)", (.*?),(.*?)\)', text,
                                                re.S):
        pairs = re.split(r"\.(\w+) =", members.replace("{", "[").replace("}", "]"))[1:]
        records[compatible] = Record(
            compatible, tuple(PINS[pin] for pin in pins.split() if pin != "NO_PINS"),
            {name: value_of(ast.parse(text.strip(" \t\n,"), mode="eval").body)
             for name, text in zip(pairs[::2], pairs[1::2])})
    return records


RECORDS = read()
