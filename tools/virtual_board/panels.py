# SPDX-License-Identifier: GPL-2.0
"""What the virtual board has to know of a panel, to wire it up and to judge its pins."""

from dataclasses import dataclass
from typing import Any

from analyser import datasheets
from analyser.datasheets import Sheet


@dataclass(frozen=True)
class Panel:
    compatible: str
    links: int
    clock_hz: int               # the typical pixel clock
    mapping: str
    options: tuple[str, ...]    # the names of its option pins
    sheet: Sheet


def panel_of(shown: dict[str, Any]) -> Panel:
    """Builds a Panel from the output of `tvpanel --json show`.

    If the panel has a format pin, the mapping is chosen so that the pin has to change level.
    """
    mapping = "vesa-24" if "VESA" in shown["format-pin"] else shown["data-mapping"].split(", ")[0]
    return Panel(shown["compatible"], int(shown["links"]), shown["clock-hz"]["typ"], mapping,
                 tuple(shown["option-pins"].split()), datasheets.sheet_of(shown))


PANELS = {name: panel_of(shown) for name, shown in datasheets.PANELS.items()}
