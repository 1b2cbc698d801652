# SPDX-License-Identifier: GPL-2.0
"""Kernels that only the tests need: with our drivers as modules, or with the mode check."""

from dataclasses import dataclass, replace
from functools import cache
from pathlib import Path

from virtual_board.board_kernel import board_kernel, build_board
from virtual_board.builds import Build, drivers
from virtual_board.common import TOP, cached, digest, locked, run
from virtual_board.kernels import install, source
from virtual_board.socs import SOCS

MODE_CHECK = TOP / "patches/drm-panel-mode-valid.diff"

# Without the last, ARM keeps the red zones of a module after it has been unloaded.
KASAN = ["CONFIG_KASAN=y", "CONFIG_KASAN_OUTLINE=y", "CONFIG_KASAN_VMALLOC=y"]

RULES_SUITES = ["CONFIG_KUNIT=m", "CONFIG_DRM_PANEL_TVPANEL_RULES_KUNIT_TEST=m"]


def linked_copy(version: str, into: Path) -> None:
    """A copy of a source tree that shares its files. Replace them; never write into one."""
    with locked(source(version)):
        run("cp", "-al", f"{source(version)}/.", into)


@cache
def patched_source(version: str) -> Path:
    """With the mode check that make patches starts with."""
    def fill(into: Path) -> None:
        linked_copy(version, into)
        run("git", "apply", MODE_CHECK, cwd=into)

    name = f"src-{digest(MODE_CHECK.read_bytes())[:8]}"
    return install(cached(source(version).with_name(name), fill))


def seed(built: Path, new: Path) -> Path:
    """Starts a build tree as a copy of a similar one, which leaves little but the link."""
    def fill(into: Path) -> None:
        with locked(built):
            run("cp", "-a", f"{built}/.", into)

    return cached(new, fill)


@dataclass(frozen=True)
class Patched(Build):
    @property
    def source(self) -> Path:
        return patched_source(self.version)


@cache
def modular_kernel(version: str) -> Build:
    """The virtual board's kernel, with our drivers as modules"""
    board = board_kernel(version)
    build = replace(board, name=f"{board.name}-m")
    seed(board.path, build.path)
    with locked(build.path):
        build.configure([line for line in board.wanted if line not in drivers("y")] + drivers("m"),
                        drivers("m"))
        build.make(build.image.name, "modules")
    return build


@cache
def checking_kernel() -> Build:
    """Modular, with KASAN, the mode check and KUnit. One build serves the tests of all three."""
    return build_board(Patched("6.12", "board-kasan", "arm"), SOCS,
                       drivers("m") + KASAN + RULES_SUITES)
