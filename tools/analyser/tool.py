# SPDX-License-Identifier: GPL-2.0
"""Asks the tvpanel tool for a panel's windows."""

import json
import shutil
import subprocess
from math import inf
from pathlib import Path
from typing import Any

from .datasheets import SHEETS, Inverter, Sheet, Window

BUILT = Path(__file__).resolve().parents[2] / "build/tvpanel"


def show(what: str) -> Any:
    tool = shutil.which(BUILT) or shutil.which("tvpanel")
    if not tool:
        raise ValueError("the tvpanel tool is needed for this; run make tool, or install it")
    done = subprocess.run([tool, "--json", "show", "--", what], capture_output=True, check=False)
    answer = json.loads(done.stdout or '{"error": "the tvpanel tool failed"}')
    if "error" in answer:
        raise ValueError(answer["error"])
    return answer


def sheet_of(panel: dict[str, Any]) -> Sheet:
    def window(key: str) -> Window:
        figures = panel.get(key, {"min": 0, "max": None})
        return figures["min"], figures["max"] or inf

    known = SHEETS.get(panel["compatible"], Sheet())
    return Sheet(
        (panel["power-rise-ms"]["min"], panel["power-rise-ms"]["max"] or 0),
        window("power-to-video-ms"), window("video-to-power-off-ms"), window("power-off-time-ms"),
        window("video-to-backlight-ms"), window("backlight-to-video-off-ms"),
        window("power-to-backlight-ms"), known.power_to_options,
        Inverter(window("duty-percent"), window("pwm-hz"), *(window(f"lamp-{name}-ms")[0] for name
                 in ("warm-up", "strike", "to-pwm-off", "cool")))
        if "duty-percent" in panel else None,
        whole=panel["compatible"] != "panel-lvds-sequenced")


def from_name(name: str) -> Sheet:
    return sheet_of(show(name))


def from_tree(path: Path, device: str | None) -> Sheet:
    """`device` is the end of the node's path, or of the device's name."""
    panels = show(str(path.absolute()))["panels"]
    chosen = [panel for panel in panels if len(panels) == 1 or (
        device and device.rpartition(":")[2] in (panel["path"], panel["path"].rpartition("/")[2]))]
    if len(chosen) != 1:
        raise ValueError(f"--device is {device or 'missing'}, allowed: "
                         f"{' '.join(panel['path'] for panel in panels[:16])}")
    if "error" in chosen[0]:
        raise ValueError(f"{path}: {chosen[0]['path']}: {chosen[0]['error']}")
    return sheet_of(chosen[0])
