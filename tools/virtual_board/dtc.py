# SPDX-License-Identifier: GPL-2.0
"""Compiles device tree source."""

import re
from pathlib import Path

from .common import run


def preprocess(text: str, kernel: Path, *folders: Path) -> str:
    """Its includes are found in the kernel's source, or in one of the folders."""
    includes = [f"-I{folder}" for folder in (*folders, kernel / "scripts/dtc/include-prefixes")]
    return run("cpp", "-w", "-nostdinc", "-undef", "-D__DTS__", "-P", "-x", "assembler-with-cpp",
               *includes, "-", stdin=text)


def compile_tree(text: str, out: Path, kernel: Path, *folders: Path) -> Path:
    """With symbols, so that an overlay can be applied to the result."""
    if re.search("#(include|define)", text):
        text = preprocess(text, kernel, *folders)
    run("dtc", "-q", "-@", *(f"-i{folder}" for folder in folders), "-o", out, "-O", "dtb", "-",
        stdin=text)
    return out
