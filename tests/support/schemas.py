# SPDX-License-Identifier: GPL-2.0
"""Runs the kernel's device tree schema tools on our bindings."""

import re
import shutil
from functools import cache
from pathlib import Path

from virtual_board import fdt
from virtual_board.builds import Build
from virtual_board.common import TOP, Missing, locked, run
from virtual_board.kernels import source

OURS = sorted(path.name for path in TOP.glob("dt-bindings/*.yaml"))
BUILD = Build("6.12", "schemas", "arm")
BINDINGS = "Documentation/devicetree/bindings"


def need_dt_schema() -> None:
    if not shutil.which("dt-validate"):
        raise Missing("The bindings are not checked, because the package dt-schema is missing.")


@cache
def binding_check() -> str:
    """Debian's dt-schema is older than 6.12 asks for, and exits 0 on errors."""
    need_dt_schema()
    BUILD.path.mkdir(exist_ok=True)
    with locked(BUILD.path):
        # Or a second run would say nothing of a mistake that is still there.
        for name in OURS:
            for stale in (BUILD.path / BINDINGS).glob(f"display/panel/{name[:-5]}.example.*"):
                stale.unlink()
        for stale in (BUILD.path / BINDINGS).glob(".*.checked"):
            stale.unlink()
        return BUILD.make("dt_binding_check", "DT_SCHEMA_MIN_VERSION=2022.8",
                          f"DT_SCHEMA_FILES={':'.join(OURS)}")


def validate(dtb: Path, schema: Path) -> list[str]:
    """dt-validate's complaints, each on one line, less the file's name."""
    output = run("dt-validate", "-s", schema, dtb)
    return [" ".join(entry.split()).removeprefix(f"{dtb}: ")
            for entry in re.split(r"\n(?=\S)", output) if entry.strip()]


def pruned(dtb: Path, paths: set[str], out: Path) -> Path:
    """Only some nodes, and what it takes to read them. Each node meets thousands of schemas."""
    nodes = {path.rstrip("/"): node for path, node in fdt.Tree(dtb).nodes.items()}
    cells = {cell for path in paths for node in nodes[path].walk() for name in node.properties
             for cell in node.cells(name)}
    wanted = {*paths, *(path for path, node in nodes.items()
                        if "#gpio-cells" in node or "#interrupt-cells" in node
                        or cells.intersection(node.cells("phandle")))}
    kept = {path for path in nodes if any(f"{one}/".startswith(f"{path}/") for one in wanted)
            or path.startswith(tuple(f"{one}/" for one in paths))}
    shutil.copy(dtb, out)
    run("fdtput", "-r", out,
        *(path for path in nodes if path not in kept and path.rpartition("/")[0] in kept))
    return out


def every_schema() -> Path:
    binding_check()
    return BUILD.path / BINDINGS / "processed-schema.json"


def our_schemas(into: Path) -> Path:
    """Much quicker than all of the kernel's."""
    need_dt_schema()
    panels = source("6.12") / BINDINGS / "display/panel"
    run("dt-mk-schema", "-j", "-o", into / "schema.json",
        *(panels / name for name in [*OURS, "panel-common.yaml", "panel-timing.yaml"]))
    return into / "schema.json"
