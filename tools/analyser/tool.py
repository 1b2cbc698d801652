# SPDX-License-Identifier: GPL-2.0
"""Asks the tvpanel tool for a panel's windows."""

import json
import re
import shutil
import subprocess
from dataclasses import replace
from pathlib import Path
from typing import Any

from .datasheets import PANELS, TABLE, Sheet, sheet_of

BUILT = Path(__file__).resolve().parents[2] / "build/tvpanel"


def ask(*words: str) -> Any:
    """Runs `tvpanel --json` with these arguments, and returns its parsed output."""
    tool = shutil.which(BUILT) or shutil.which("tvpanel")
    if not tool:
        raise ValueError("the tvpanel tool is needed for this; run make tool, or install it")
    done = subprocess.run([tool, "--json", "--", *words], capture_output=True, check=False)
    answer = json.loads(done.stdout or '{"error": "the tvpanel tool failed"}')
    if "error" in answer:
        raise ValueError(answer["error"])
    return answer


def table() -> str:
    """Returns the text of panels.json: a line for each panel, with its power figures and pins."""
    panels = [ask("show", panel["compatible"]) for panel in ask("list") if panel["links"] != "any"]
    lines = [json.dumps({key: value for key, value in panel.items() if key.endswith(
        ("compatible", "links", "data-mapping", "format-pin", "option-pins", "clock-hz", "-ms",
         "supply-v", "duty-percent", "pwm-hz"))}) for panel in panels]
    return "[\n" + ",\n".join(lines) + "\n]\n"


def doubts(panel: dict[str, Any]) -> tuple[str, ...]:
    """Returns the tool's warnings that an interval is misspelt or misread, so cannot be judged."""
    return tuple(line for line in panel["warnings"]
                 if re.search(r"(nearest name is|use) \S+-ms$|has no maximum", line))


def from_name(name: str) -> Sheet:
    """Returns the windows of a panel, given a known panel's name or the path of a panel file."""
    answer = ask("show", name)
    node = answer.get("panels", [{"warnings": []}])[0]
    if "compatible" not in answer:
        raise ValueError(f"{name}: " + node.get("error", "this is a board's tree, and no panel "
                                                         "file; give it as --dtb"))
    return replace(sheet_of(answer), doubts=doubts(node))


def from_tree(path: Path, device: str | None) -> Sheet:
    """Returns the windows of a panel in a board's compiled device tree.

    If the tree has several panels, `device` picks one. It is the node's path or name, or a device
    name that ends in a colon and the node's name.
    """
    panels = ask("show", str(path.absolute()))["panels"]
    chosen = [panel for panel in panels if len(panels) == 1 or (
        device and device.rpartition(":")[2] in (panel["path"], panel["path"].rpartition("/")[2]))]
    if len(chosen) != 1:
        raise ValueError(f"--device is {device or 'missing'}; give one of "
                         f"{' '.join(panel['path'] for panel in panels[:16])}")
    if "error" in chosen[0]:
        raise ValueError(f"{path}: {chosen[0]['path']}: {chosen[0]['error']}")
    return replace(sheet_of(PANELS.get(chosen[0]["compatible"], {}) | chosen[0]),
                   doubts=doubts(chosen[0]))


if __name__ == "__main__":
    TABLE.write_text(table())
