# SPDX-License-Identifier: GPL-2.0
"""Runs the kernel's device tree schema tools on our bindings."""

import re
import shutil
from functools import cache
from pathlib import Path

from .common import TOP, locked, run
from .kernel import Tree, source
from .trees import nodes

OURS = sorted(path.name for path in TOP.glob("dt-bindings/*.yaml"))
TREE = Tree("6.12", "schemas", "arm")
BINDINGS = "Documentation/devicetree/bindings"


@cache
def binding_check() -> str:
    """Debian's dt-schema is older than 6.12 asks for, and exits 0 on errors."""
    TREE.path.mkdir(exist_ok=True)
    with locked(TREE.path):
        # Or a second run would say nothing of a mistake that is still there.
        for name in OURS:
            for stale in (TREE.path / BINDINGS).glob(f"display/panel/{name[:-5]}.example.*"):
                stale.unlink()
        for stale in (TREE.path / BINDINGS).glob(".*.checked"):
            stale.unlink()
        return TREE.make("dt_binding_check", "DT_SCHEMA_MIN_VERSION=2022.8",
                         f"DT_SCHEMA_FILES={':'.join(OURS)}")


def validate(dtb: Path, schema: Path) -> list[str]:
    """dt-validate's complaints, each on one line, less the file's name."""
    output = run("dt-validate", "-s", schema, dtb)
    return [" ".join(entry.split()).removeprefix(f"{dtb}: ")
            for entry in re.split(r"\n(?=\S)", output) if entry.strip()]


def pruned(dtb: Path, paths: set[str], out: Path) -> Path:
    """Only some nodes, and what it takes to read them. Each node meets thousands of schemas."""
    tree = nodes(dtb)
    cells = set(re.findall(r"0x\w+", "".join(tree[path] for path in paths)))
    own = {path: body.split("{")[0] for path, body in tree.items()}
    wanted = {*paths, *(path for path in tree if re.search("#(gpio|interrupt)-cells", own[path])
                        or cells.intersection(re.findall(r"\bphandle = <(\w+)>", own[path])))}
    kept = {path for path in tree if any(f"{one}/".startswith(f"{path}/") for one in wanted)
            or path.startswith(tuple(f"{one}/" for one in paths))}
    shutil.copy(dtb, out)
    run("fdtput", "-r", out,
        *(path for path in tree if path not in kept and path.rpartition("/")[0] in kept))
    return out


def every_schema() -> Path:
    binding_check()
    return TREE.path / BINDINGS / "processed-schema.json"


def our_schemas(into: Path) -> Path:
    """Much quicker than all of the kernel's."""
    panels = source("6.12") / BINDINGS / "display/panel"
    run("dt-mk-schema", "-j", "-o", into / "schema.json",
        *(panels / name for name in [*OURS, "panel-common.yaml", "panel-timing.yaml"]))
    return into / "schema.json"
