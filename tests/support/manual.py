# SPDX-License-Identifier: GPL-2.0
"""The examples in the README and the manual."""

import os
import re
import textwrap
from collections.abc import Iterator
from pathlib import Path

from virtual_board.common import BUILD, TOP, attempt

PAGES = [TOP / "README.md", *sorted(TOP.glob("Documentation/*.rst"))]
BLOCK = r"code-block:: {kind}\n(?: +:caption: (\S+)\n)?\n((?:\n| .*\n)+)"


def captioned_blocks(kind: str, pages: list[Path]) -> Iterator[tuple[str, str]]:
    for page in pages:
        text = page.read_text()
        yield from (("", block) for block in re.findall(rf"```{kind}\n(.*?)```", text, re.S))
        for caption, block in re.findall(BLOCK.format(kind=kind), text):
            yield caption, textwrap.dedent(block)


def blocks(kind: str, pages: list[Path] = PAGES) -> list[str]:
    """A block with a caption is a file for the commands, and is left out."""
    return [block for caption, block in captioned_blocks(kind, pages) if not caption]


def commands(prompt: str, pages: list[Path] = PAGES) -> list[tuple[str, str]]:
    """Each command after that prompt, and the output that the manual shows for it"""
    return [found for block in blocks("console", pages) for found in
            re.findall(rf"^{re.escape(prompt)} ((?:.*\\\n)*.*)\n((?:(?![$#] ).*\n)*)",
                       block, re.M)]


def run_commands(work: Path, pages: list[Path] = PAGES) -> list[str]:
    """Runs the commands for the PC, and returns the output of each. The tool must be built."""
    (work / "dt-bindings").symlink_to(TOP / "dt-bindings")
    for caption, block in captioned_blocks("dts", pages):
        if caption:
            (work / caption).write_text(block)
    path = f"PATH={BUILD}:{TOP}/scripts:{os.environ['PATH']}"
    return [attempt("env", path, "sh", "-c", command, cwd=work)[1]
            for command, _ in commands("$", pages)]


def table_rows(text: str) -> list[list[str]]:
    """The cells of each row of every list-table in a page"""
    return [[" ".join(cell.split()) for cell in row.split("\n     - ")]
            for row in re.findall(r"^   \* - (.*(?:\n     .*)*)", text, re.M)]
