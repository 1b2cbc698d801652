# SPDX-License-Identifier: GPL-2.0
"""Builds the tvpanel tool, for the PC and for the virtual board."""

from functools import cache
from pathlib import Path

from . import userland
from .common import CACHE, TOP, cached, locked, run
from .programs import CROSS

# Debian's name for each of the kernel's architectures, and the folder of its libraries
DEBIAN = {"arm": ("armhf", "arm-linux-gnueabihf"), "arm64": ("arm64", "aarch64-linux-gnu")}
LIBRARIES = ("libc6-dev", "linux-libc-dev", "libfdt-dev", "zlib1g-dev")


@cache
def build_tool(target: str = "build/tvpanel", *variables: str) -> Path:
    """Builds `target` and returns its path. `variables` are NAME=VALUE arguments for make."""
    with locked(TOP / target):
        run("make", "-f", "tools/tvpanel/Makefile", f"OUT={Path(target).parent}", *variables,
            target, cwd=TOP)
    return TOP / target


def board_tool(arch: str) -> Path:
    """Builds a static tool for the board, with the kernel's compiler and Debian's libraries."""
    name, triplet = DEBIAN[arch]
    usr = cached(CACHE / f"libraries-{name}",
                 lambda into: userland.fetch(into, LIBRARIES, name)) / "usr"
    return build_tool(f"build/{arch}/tvpanel", f"CC={CROSS[arch]}gcc", "CFLAGS=-O0",
                      f"CPPFLAGS=-isystem {usr}/include/{triplet} -isystem {usr}/include",
                      f"LDFLAGS=-static -s -B{usr}/lib/{triplet}")
