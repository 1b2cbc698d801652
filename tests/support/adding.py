# SPDX-License-Identifier: GPL-2.0
"""A base class for tests that run tvpanel add on a board's source, and check the result."""

import re
from pathlib import Path

import pytest

from virtual_board.fdt import Tree

from . import tool
from .trees import compile_board, compile_text


class AddTest:
    @pytest.fixture(autouse=True)
    def folder(self, tmp_path: Path) -> None:
        self.work = tmp_path

    def real(self, name: str) -> str:
        return "/dts-v1/;" + Tree(compile_board(name, self.work)).source(labels=True)

    def attempt(self, source: str, flags: str, panel: str) -> tuple[int, str]:
        return tool.tvpanel("add", panel, compile_text(source, self.work / "old.dtb"),
                            *flags.split())

    def add(self, source: str, flags: str = "", panel: str = "lsc320ap04") -> Tree:
        """Returns the new tree. Its source and the comments of add stay in `self`."""
        status, output = self.attempt(source, flags, panel)
        assert status == 0, output
        self.source, self.comments = source + output, re.sub(r"\s+(\* )?", " ", output)
        dtb = compile_text(self.source, self.work / "new.dtb")
        assert tool.errors(dtb, *re.findall(r"--patched=\S+", flags)) == []
        return Tree(dtb)

    def refused(self, source: str, flags: str = "", panel: str = "lsc320ap04") -> str:
        status, output = self.attempt(source, flags, panel)
        assert output.count("\n") == 1, output
        return f"{status} {output}"

    def findings(self, source: str) -> list[str]:
        report = tool.report("check", compile_text(source, self.work / "checked.dtb"))
        return [f"{one['level']} {one['id']} {one['path']}" for one in report["findings"]]
