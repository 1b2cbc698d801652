# SPDX-License-Identifier: GPL-2.0
"""Compiles device trees, and finds mainline's own panel-lvds boards."""

import re
from pathlib import Path

from .common import TOP, cached, run, scratch
from .fdt import Node, Tree
from .kernel import source


def preprocess(path: Path, version: str = "6.12") -> str:
    kernel = source(version)
    return run("cpp", "-w", "-nostdinc", "-undef", "-D__DTS__", "-P", "-x", "assembler-with-cpp",
               "-I", kernel / "scripts/dtc/include-prefixes", "-I", TOP / "kunit/fixture", path)


def compile_file(path: Path, out: Path, version: str = "6.12") -> Path:
    """With symbols, so that an overlay can be applied to the result."""
    run("dtc", "-q", "-@", "-i", path.parent, "-o", out, "-O", "dtb", "-",
        stdin=preprocess(path, version))
    return out


def compile_text(text: str, out: Path) -> Path:
    if not re.search("#(include|define)", text):
        run("dtc", "-q", "-@", "-o", out, "-O", "dtb", "-", stdin=text)
        return out
    with scratch() as work:
        (work / "tree.dts").write_text(text)
        return compile_file(work / "tree.dts", out)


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
            if path.suffix == ".dts":
                compile_file(path, into / f"{path.stem}.dtb", version)

    boards = sorted(cached(source(version).parent / "lvds-boards", fill).glob("*.dtb"))
    return [(board, node) for board in boards for node in Tree(board).find("panel-lvds")]
