# SPDX-License-Identifier: GPL-2.0
"""Finds and compiles every board of a kernel that has an LVDS panel, overlay boards included."""

import re
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from virtual_board.common import JOBS, cached, run
from virtual_board.fdt import Tree
from virtual_board.kernels import source

from .trees import compile_file, including

# What a board's own files say if they use an LVDS output
MENTION = re.compile(r'"panel-lvds"|&\w*(ldb|lvds)\w* \{|sn65dsi8[345]|tc3587[67][45]|lt9211|'
                     r'"lvds-encoder"|thc63lvdm')
ENCODER = r".*(-ldb|-lvds|sn65dsi8[345]|tc3587[67][45]|lt9211|lvds-encoder|thc63lvdm).*"
PANEL_NAME = re.compile(r"[\w-]*(panel|display|lcd)[\w-]*(@\d)?")
OVERLAID = re.compile(r"^([\w-]+)-dtbs\s*[:+]?=\s*(\S+)\.dtb\s+(.*\.dtbo)", re.M)


def has_lvds_panel(dtb: Path) -> bool:
    """By the tree's own words, and not by the tool's rules."""
    tree = Tree(dtb)
    inside = [node for encoder in tree.find(ENCODER) for node in encoder.walk() if node.enabled]
    return bool(tree.find("panel-lvds")) or any(
        "fsl,panel" in node or node.name == "display-timings"
        or any(other.enabled and PANEL_NAME.fullmatch(other.name) for other in tree.linked(node))
        for node in inside)


def recipes(version: str) -> dict[str, list[Path]]:
    """Each candidate's .dts, and then its overlays"""
    mentioning = including(version, MENTION)
    found = {path.stem: [path] for path in mentioning if path.suffix == ".dts"}
    for makefile in source(version).glob("arch/arm*/boot/dts/*/**/Makefile"):
        for name, base, overlays in OVERLAID.findall(makefile.read_text().replace("\\\n", " ")):
            parts = [makefile.with_name(f"{base}.dts"),
                     *(makefile.with_name(word).with_suffix(".dtso") for word in overlays.split())]
            if all(map(Path.exists, parts)) and mentioning & set(parts[1:]):
                found[name] = parts
    return found


def lvds_boards(version: str = "6.12") -> list[Path]:
    """Compiled with their labels"""
    def build(out: Path, parts: list[Path]) -> None:
        compile_file(parts[0], out, version)
        for overlay in parts[1:]:
            dtbo = compile_file(overlay, out.with_suffix(".dtbo"), version)
            run("fdtoverlay", "-i", out, "-o", out, dtbo)
        if not has_lvds_panel(out):
            out.unlink()

    def fill(into: Path) -> None:
        with ThreadPoolExecutor(JOBS) as pool:
            list(pool.map(lambda item: build(into / f"{item[0]}.dtb", item[1]),
                          recipes(version).items()))

    return sorted(cached(source(version).parent / "boards-with-lvds", fill).glob("*.dtb"))
