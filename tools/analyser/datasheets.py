# SPDX-License-Identifier: GPL-2.0
"""The timing windows of the panels' datasheets, in ms.

The figures come from the drivers' own tables. `make sheets` copies them to panels.json, so that a
trace can be judged without building the tvpanel tool.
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
    """The rules of a panel's built-in lamp inverter. Each time is a minimum, in ms."""

    duty: Window
    hertz: Window
    # From the inverter's supply on to lamp on
    warm_up: float = 0
    # At full duty after lamp on
    strike: float = 0
    # From lamp off to PWM off
    pwm_tail: float = 0
    # From lamp off to supply off, or to lamp on again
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
    # The minimum from the option pins to the video, or None if the datasheet has no such rule
    options_to_video: float | None = None
    inverter: Inverter | None = None
    supply_volts: Window = ANY
    # The time from switch-off until the supply has discharged, or 0 if it is not stated
    power_fall: float = 0
    # True for a complete datasheet. Otherwise, a row whose window is ANY is not judged.
    whole: bool = True
    # Warnings that an interval in the panel's node may not be what the user meant
    doubts: tuple[str, ...] = ()

    def from_switch_on(self, window: Window) -> Window:
        """Converts a window that counts from supply up into one that counts from switch-on.

        The result is narrowed so that it holds for every rise time within `power_rise`.
        """
        return (self.power_rise[1] + window[0], self.power_rise[0] + window[1])


def sheet_of(panel: dict[str, Any]) -> Sheet:
    """Builds a Sheet from the output of `tvpanel --json show`."""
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
    """Returns the known compatible that `name` stands for.

    The name may be in any letter case, may leave out the vendor, and may have the suffix that the
    panel's label shows after a hyphen.
    """
    for compatible in known:
        if name.lower().partition("-")[0] in (compatible, compatible.split(",")[1]):
            return compatible
    raise ValueError(f"there is no panel {name!r}; give one of {' '.join(known)}")
