# SPDX-License-Identifier: GPL-2.0
"""The datasheets' windows, in ms.

The five panels of the first release stand here, so that their traces can be
judged with nothing but Python. Any other panel's windows come from tvpanel.
"""

from collections.abc import Iterable
from dataclasses import dataclass
from math import inf

Window = tuple[float, float]
ANY: Window = (0, inf)


@dataclass(frozen=True)
class Inverter:
    duty: Window
    hertz: Window
    warm_up: float = 0
    strike: float = 0
    pwm_tail: float = 0
    cool: float = 0


@dataclass(frozen=True)
class Sheet:
    power_rise: Window = (0, 0)
    power_to_video: Window = ANY
    video_to_power_off: Window = ANY
    power_off_time: Window = ANY
    video_to_backlight: Window = ANY
    backlight_to_video_off: Window = ANY
    power_to_backlight: Window = ANY
    power_to_options: float = 0
    inverter: Inverter | None = None
    whole: bool = True      # else only the windows that say something are judged

    def from_switch_on(self, window: Window) -> Window:
        """A window that counts from supply up, for whichever rise the board has."""
        return (self.power_rise[1] + window[0], self.power_rise[0] + window[1])


SAMSUNG = Sheet((0.5, 10), (10, inf), (0, 50), (1000, inf), (1000, inf), (100, inf))

SHEETS = {
    "samsung,lsc320ap04": SAMSUNG,
    "samsung,lsc400hm09": SAMSUNG,
    "samsung,lsc460hj03": SAMSUNG,
    "chunghwa,claa320wb02": Sheet(
        (1, 30), (1, 50), (0, 50), (2000, inf), (110, inf), (100, inf),
        inverter=Inverter(duty=(20, 100), hertz=(100, 350))),
    "lg,lc320wxn": Sheet(
        (0.5, 20), (0.5, inf), ANY, (2000, inf), (200, inf), (200, inf),
        power_to_backlight=(0, 5000), power_to_options=0.5,
        inverter=Inverter(duty=(30, 100), hertz=(94, 126), warm_up=520, strike=2000,
                          pwm_tail=10, cool=200)),
}


def find(name: str, known: Iterable[str] = SHEETS) -> str:
    """Takes a compatible in any letter case, with or without the vendor."""
    for compatible in known:
        if name.lower() in (compatible, compatible.split(",")[1]):
            return compatible
    raise ValueError(f"panel is {name!r}, allowed: {' '.join(known)}")
