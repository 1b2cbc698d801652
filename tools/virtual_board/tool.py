# SPDX-License-Identifier: GPL-2.0
"""Builds the tvpanel tool."""

from functools import cache
from pathlib import Path

from .common import TOP, locked, run


@cache
def build_tool(target: str = "build/tvpanel", *variables: str) -> Path:
    """Builds `target` and returns its path. `variables` are NAME=VALUE arguments for make."""
    with locked(TOP / target):
        run("make", "-f", "tools/tvpanel/Makefile", f"OUT={Path(target).parent}", *variables,
            target, cwd=TOP)
    return TOP / target
