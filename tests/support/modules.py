# SPDX-License-Identifier: GPL-2.0
"""Our drivers as modules, built in the kernel's tree or out of it."""

import shutil
from pathlib import Path

from virtual_board.builds import DRIVERS, IN_TREE, Build
from virtual_board.common import TOP, scratch

NAMES = [f"{name}.ko" for name in (*DRIVERS, "tvpanel-core")]

# Each optional part's Kconfig symbol, and its folder
PARTS = {f"CONFIG_DRM_PANEL_TVPANEL_{name.upper()}": name
         for name in ("inverter", "restart", "unbind")}
CORE_SOURCES = sorted(path for folder in ("core", *PARTS.values())
                      for path in TOP.glob(f"drivers/{folder}/**/*.c"))


def in_tree(kernel: Build) -> list[Path]:
    return [kernel.path / IN_TREE / name for name in NAMES]


def copy_source(into: Path) -> Path:
    """So that make M= leaves the checkout alone."""
    shutil.copytree(TOP / "drivers", into / "drivers",
                    ignore=shutil.ignore_patterns("*.o", "*.ko", "*.mod", "*.mod.c", ".*"))
    for name in ("Kbuild", "Makefile", "VERSION"):
        shutil.copy(TOP / name, into)
    return into


def without_parts(kernel: Build, work: Path) -> list[Path]:
    """Builds the modules in `work` with no optional part, and returns them."""
    kernel.make(f"M={copy_source(work)}", *(f"{part}=n" for part in PARTS), "modules")
    return [work / "drivers" / name for name in NAMES]


def findings(output: str, root: Path | str) -> list[str]:
    """The compiler's and sparse's complaints about files under `root`."""
    return [line for line in output.splitlines()
            if str(root) in line.split(": ")[0] and ("warning:" in line or "error:" in line)]


def check_c(kernel: Build) -> None:
    """W=1 and sparse, on every file of drivers/."""
    with scratch() as work:
        output = kernel.make(f"M={copy_source(work)}", "W=1", "C=1", "modules")
        assert findings(output, work) == []
        assert [path for path in CORE_SOURCES
                if f"CHECK   {work / path.relative_to(TOP)}" not in output] == [], output
