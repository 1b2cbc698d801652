# SPDX-License-Identifier: GPL-2.0
"""The releases, from the project's own history."""

import shutil
from pathlib import Path

from virtual_board.common import CACHE, TOP, cached, run

FIRST, LATER = "c1340f9", ("01b281a", "fedb0cb", "2e77b24", "07a80e7")
WITH_PANEL_FILES = LATER[2:]


def checkout(commit: str = FIRST) -> Path:
    def fill(into: Path) -> None:
        run("git", "-C", TOP, "archive", "-o", into / "release.tar", commit)
        run("tar", "-xf", "release.tar", cwd=into)

    return cached(CACHE / f"release-{commit}", fill)


def tool(commit: str) -> Path:
    def fill(into: Path) -> None:
        shutil.copytree(checkout(commit), into, dirs_exist_ok=True)
        run("make", "tool", "CFLAGS=-O0", cwd=into)

    return cached(CACHE / f"release-{commit}-tool", fill) / "build/tvpanel"


def first_module() -> str:
    return (TOP / "tests/released/panel-acme.c").read_text()


def renamed_module() -> str:
    """The LG's driver of 07a80e7, under a vendor's own names"""
    text = (checkout("07a80e7") / "drivers/panel-lg-lc.c").read_text()
    return text.replace("lg,lc320wxn", "acme,tv32").replace("panel-lg-lc", "panel-acme")


VENDOR_MODULES = (first_module, renamed_module)
