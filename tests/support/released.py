# SPDX-License-Identifier: GPL-2.0
"""The releases, from the project's own history."""

import shutil
from pathlib import Path

from virtual_board.common import CACHE, TOP, cached, run

FIRST, LATER = "c1340f9", ("01b281a", "fedb0cb", "2e77b24")
PANEL_FILES_SINCE = "2e77b24"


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
