# SPDX-License-Identifier: GPL-2.0
"""The datasheets' windows, in ms.

They come from the drivers' own tables. `make sheets` copies those to panels.json, so that
a trace can be judged with nothing but Python.
"""

import json
from collections.abc import Iterable
from dataclasses import dataclass
from math import inf
from pathlib import Path
from typing import Any

TABLE = Path(__file__).with_name("panels.json")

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
    options_to_video: float | None = None   # the least, if the datasheet has a rule for it
    inverter: Inverter | None = None
    supply_volts: Window = ANY
    power_fall: float = 0   # from switch-off until the supply has discharged, if that is stated
    whole: bool = True      # else only the windows that say something are judged
    doubts: tuple[str, ...] = ()    # why an interval of the node may not be what the user meant

    def from_switch_on(self, window: Window) -> Window:
        """A window that counts from supply up, for whichever rise the board has."""
        return (self.power_rise[1] + window[0], self.power_rise[0] + window[1])


def sheet_of(panel: dict[str, Any]) -> Sheet:
    """From what `tvpanel --json show` prints."""
    def window(key: str) -> Window:
        figures = panel.get(key, {"min": 0, "max": None})
        return figures["min"], figures["max"] or inf

    has_pin_rule = "power-to-options-ms" in panel or "pins-to-video-ms" in panel
    fall = window("power-fall-ms")[0] if panel.get("power-fall-stated", True) else 0
    return Sheet(
        (panel["power-rise-ms"]["min"], panel["power-rise-ms"]["max"] or 0),
        window("power-to-video-ms"), window("video-to-power-off-ms"), window("power-off-time-ms"),
        window("video-to-backlight-ms"), window("backlight-to-video-off-ms"),
        window("power-to-backlight-ms"), window("power-to-options-ms")[0],
        window("pins-to-video-ms")[0] if has_pin_rule else None,
        Inverter(window("duty-percent"), window("pwm-hz"), *(window(f"lamp-{name}-ms")[0] for name
                 in ("warm-up", "strike", "to-pwm-off", "cool")))
        if "duty-percent" in panel else None,
        window("supply-v"), fall, whole=panel["compatible"] != "panel-lvds-sequenced")


PANELS = {panel["compatible"]: panel for panel in json.loads(TABLE.read_text())}


def find(name: str, known: Iterable[str] = PANELS) -> str:
    """Takes a compatible in any letter case, with or without the vendor or a label's suffix."""
    for compatible in known:
        if name.lower().partition("-")[0] in (compatible, compatible.split(",")[1]):
            return compatible
    raise ValueError(f"there is no panel {name!r}; give one of {' '.join(known)}")
