# SPDX-License-Identifier: GPL-2.0
"""Compiles device tree source."""

import re
from pathlib import Path

from .common import run


def preprocess(text: str, kernel: Path, *folders: Path) -> str:
    """Runs cpp on the source. Includes are looked up in `folders`, and then in the kernel."""
    includes = [f"-I{folder}" for folder in (*folders, kernel / "scripts/dtc/include-prefixes")]
    return run("cpp", "-w", "-nostdinc", "-undef", "-D__DTS__", "-P", "-x", "assembler-with-cpp",
               *includes, "-", stdin=text)


def compile_tree(text: str, out: Path, kernel: Path, *folders: Path) -> Path:
    """Compiles the source to `out`, with symbols so that overlays can be applied to it."""
    if re.search("#(include|define)", text):
        text = preprocess(text, kernel, *folders)
    run("dtc", "-q", "-@", *(f"-i{folder}" for folder in folders), "-o", out, "-O", "dtb", "-",
        stdin=text)
    return out
