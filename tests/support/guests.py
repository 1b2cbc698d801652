# SPDX-License-Identifier: GPL-2.0
"""The programs and modules that only the tests run on the virtual board. Each is in guest/."""

import re
from functools import cache
from pathlib import Path

from virtual_board import extras
from virtual_board.builds import Build
from virtual_board.common import cached, digest, run
from virtual_board.kernels import source
from virtual_board.programs import CROSS
from virtual_board.tool import board_tool

from . import userlands

SOURCES = Path(__file__).with_name("guest")


@cache
def program(kernel: Build, name: str) -> Path:
    """With the kernel's own small C library, which spares a cross libc."""
    def fill(into: Path) -> None:
        run(f"{CROSS['arm']}gcc", "-Os", "-marm", "-static", "-nostdlib", "-fno-stack-protector",
            "-I", source(kernel.version) / "tools/include/nolibc", "-o", into / name, text, "-lgcc")

    text = SOURCES / f"{name}.c"
    key = digest(text.read_bytes())
    return cached(kernel.path.with_name("extras") / f"{name}-{key}", fill) / name


@cache
def module(kernel: Build, name: str) -> Path:
    return extras.module(kernel, name, (SOURCES / f"{name}.c").read_text())


def needed(kernel: Build, scenario: str) -> list[Path]:
    """The files of whatever a scenario calls"""
    files = [program(kernel, name) for name in
             set(re.findall(r"/(busy|clients|kexec|realtime|setmode|watch)\b", scenario))]
    if "/tvpanel " in scenario:
        files.append(board_tool(kernel.arch))
    if "suspend_to_ram" in scenario:
        files += [module(kernel, "sleep"), kernel.path / "drivers/rtc/rtc-pl031.ko"]
    return files + [userlands.bundle(name) for name in userlands.BUNDLES if name in scenario]
