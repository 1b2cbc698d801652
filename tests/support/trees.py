# SPDX-License-Identifier: GPL-2.0
"""Compiles device trees, and finds mainline's own panel-lvds boards."""

import re
from contextlib import nullcontext, suppress
from pathlib import Path

from virtual_board import dtc
from virtual_board.common import TOP, Failure, cached, run
from virtual_board.fdt import Node, Tree
from virtual_board.kernels import is_own, source

FIXTURE = TOP / "kunit/fixture"


def preprocess(path: Path, version: str = "6.12") -> str:
    return dtc.preprocess(f'#include "{path}"', source(version), FIXTURE)


def compile_file(path: Path, out: Path, version: str = "6.12") -> Path:
    return dtc.compile_tree(f'#include "{path}"', out, source(version), path.parent, FIXTURE)


def compile_text(text: str, out: Path) -> Path:
    return dtc.compile_tree(text, out, source("6.12"), FIXTURE)


def apply_overlay(base: Path, text: str, work: Path) -> Path:
    """As a user would, with no preprocessor."""
    run("dtc", "-q", "-@", "-o", work / "overlay.dtbo", "-O", "dtb", "-", stdin=text)
    run("fdtoverlay", "-i", base, "-o", work / "new.dtb", work / "overlay.dtbo")
    return work / "new.dtb"


def compile_board(name: str, work: Path) -> Path:
    return compile_file(next(source("6.12").glob(f"arch/*/boot/dts/**/{name}.dts")),
                        work / f"{name}.dtb")


def apply_example(overlay: Path, work: Path) -> tuple[Path, Path]:
    """Returns the board that an overlay of ours is named for, without it and with it."""
    base = compile_board(overlay.stem.rpartition("-")[0], work)
    run("fdtoverlay", "-i", base, "-o", work / "new.dtb",
        compile_file(overlay, work / "overlay.dtbo"))
    return base, work / "new.dtb"


def including(version: str, pattern: re.Pattern[str]) -> set[Path]:
    """The kernel's device tree files that match, or that include one which does."""
    texts = {path: path.read_text(errors="replace") for arch in ("arm", "arm64")
             for path in (source(version) / "arch" / arch / "boot/dts").rglob("*.dts*")}
    includes = {path: set(re.findall(r'include.*?([\w.+,-]+)[">]', text))
                for path, text in texts.items()}
    found: set[Path] = set()
    new = {path for path, text in texts.items() if pattern.search(text)}
    while new:
        found |= new
        names = {path.name for path in new}
        new = {path for path in texts if includes[path] & names} - found
    return found


def lvds_panels(version: str) -> list[tuple[Path, Node]]:
    """Each enabled panel-lvds node of mainline's boards, and its compiled board"""
    def fill(into: Path) -> None:
        for path in including(version, re.compile('"panel-lvds"')):
            # A vendor's source may have boards that no longer compile.
            with suppress(Failure) if is_own(version) else nullcontext():
                if path.suffix == ".dts":
                    compile_file(path, into / f"{path.stem}.dtb", version)

    boards = sorted(cached(source(version).parent / "lvds-boards", fill).glob("*.dtb"))
    return [(board, node) for board in boards for node in Tree(board).find("panel-lvds")]
