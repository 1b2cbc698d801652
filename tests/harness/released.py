# SPDX-License-Identifier: GPL-2.0
"""The releases, from the project's own history."""

from pathlib import Path

from .common import CACHE, TOP, cached, run

FIRST, SECOND = "c1340f9", "01b281a"


def checkout(commit: str = FIRST) -> Path:
    def fill(into: Path) -> None:
        run("git", "-C", TOP, "archive", "-o", into / "release.tar", commit)
        run("tar", "-xf", "release.tar", cwd=into)

    return cached(CACHE / f"release-{commit}", fill)
