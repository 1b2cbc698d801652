# SPDX-License-Identifier: GPL-2.0
"""What starts and stops the video on a real board, and how a kernel's trace shows that."""

import re
from collections.abc import Callable
from dataclasses import dataclass

from .encoders import SN65DSI83
from .fdt import Node

# An offset in the trace's text, and whether the video runs from that point on.
Move = tuple[int, bool]

# A function that takes a node and a GPIO property, and returns that GPIO's number in the trace.
GpioNumber = Callable[[Node, str], int]


@dataclass(frozen=True)
class RegmapBits:
    """The video runs while a bit of `mask` is set in a register that a regmap writes."""

    regmap: str     # a regular expression for the regmap's name in the trace
    register: int
    mask: int

    events = "regmap_reg_write"

    @property
    def setup(self) -> str:
        return f"echo 'reg == {self.register}' >$tracing/events/regmap/regmap_reg_write/filter"

    def moves(self, trace: str, _: GpioNumber) -> list[Move]:
        return [(found.end(), bool(int(found[1], 16) & self.mask)) for found in re.finditer(
            rf"{self.regmap}\S* reg={self.register:x} val=(\w+)$", trace, re.M)]


@dataclass(frozen=True)
class RegisterBit:
    """The video runs while one bit of a register is set, or clear if `when_set` is false.

    guest/registers.c writes the register's value to the trace.
    """

    address: int
    bit: int
    when_set: bool = True

    events = setup = ""

    def moves(self, trace: str, _: GpioNumber) -> list[Move]:
        return [(found.end(), bool(int(found[1], 16) >> self.bit & 1) == self.when_set)
                for found in re.finditer(rf"register {self.address:x} is (\w+)$", trace, re.M)]


@dataclass(frozen=True)
class Sn65dsi83:
    """The video runs from the bridge chip's soft reset over I2C until its enable pin falls."""

    chip: Node

    events, setup = SN65DSI83.events, ""

    def moves(self, trace: str, number: GpioNumber) -> list[Move]:
        stops = SN65DSI83.stops.format(pins=number(self.chip, "enable-gpios"))
        return [(found.end(), runs) for pattern, runs in ((SN65DSI83.starts, True), (stops, False))
                for found in re.finditer(f"{pattern}$", trace, re.M)]


Switch = RegmapBits | RegisterBit | Sn65dsi83
