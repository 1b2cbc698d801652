# SPDX-License-Identifier: GPL-2.0
"""Compiles device trees, and finds mainline's own panel-lvds boards."""

import re
from dataclasses import dataclass
from pathlib import Path

from .common import TOP, cached, run, scratch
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


@dataclass
class LvdsPanel:
    """An enabled panel-lvds node of a mainline board."""

    board: Path
    path: str
    body: str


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


def nodes(dtb: Path) -> dict[str, str]:
    """Each node's path and source, with its children."""
    found = {}
    names: list[str] = []
    starts: list[int] = []
    lines = run("dtc", "-q", "-I", "dtb", dtb).splitlines()
    for number, line in enumerate(lines):
        if line.endswith(" {"):
            names.append(line.split()[0].strip("/"))
            starts.append(number + 1)
        elif line.strip() == "};":
            found["/".join(names)] = "\n".join(lines[starts.pop():number])
            names.pop()
    return found


def lvds_panels(version: str) -> list[LvdsPanel]:
    def fill(into: Path) -> None:
        for path in including(version, re.compile('"panel-lvds"')):
            if path.suffix == ".dts":
                compile_file(path, into / f"{path.stem}.dtb", version)

    panels = []
    for board in sorted(cached(source(version).parent / "lvds-boards", fill).glob("*.dtb")):
        for path, body in nodes(board).items():
            own = body.split("{")[0]
            if re.search(r'compatible = .*panel-lvds"', own) and '"disabled"' not in own:
                panels.append(LvdsPanel(board, path, body))
    return panels
