# SPDX-License-Identifier: GPL-2.0
"""The tool, built with sanitizers for the tests."""

import json
import os
import re
import subprocess
from pathlib import Path
from typing import Any

from virtual_board.common import Word, attempt, run
from virtual_board.tool import build_tool

SANITIZE = "-g -O1 -fsanitize=address,undefined -fno-sanitize-recover=all"

# A sanitizer's own exit status of 1 would pass for a finding.
os.environ["ASAN_OPTIONS"] = os.environ["UBSAN_OPTIONS"] = "exitcode=99"


def build(target: str = "tvpanel") -> Path:
    return build_tool(f"build/sanitized/{target}", "CC=clang", f"CFLAGS={SANITIZE} -Werror")


def tvpanel(*words: Word) -> tuple[int, str]:
    return attempt(build(), *words, timeout=60)


def report(*words: Word) -> Any:
    """The JSON on standard output."""
    return json.loads(subprocess.run([build(), "--json", *words], capture_output=True, timeout=60,
                                     check=False).stdout)


def all_help(program: Path) -> str:
    """The tool's help, and then that of each command"""
    usage = run(program, "--help")
    return usage + "".join(run(program, command, "--help")
                           for command in sorted(set(re.findall(r"tvpanel ([a-z]+) ", usage))))


def errors(dtb: Path, *flags: str) -> list[dict[str, str]]:
    return [found for found in report("check", dtb, *flags)["findings"]
            if found["level"] == "error"]
