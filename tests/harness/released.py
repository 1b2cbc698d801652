# SPDX-License-Identifier: GPL-2.0
"""The first release, from the project's own history."""

from pathlib import Path

from .common import CACHE, TOP, cached, run

COMMIT = "c1340f9"


def checkout() -> Path:
    def fill(into: Path) -> None:
        run("git", "-C", TOP, "archive", "-o", into / "release.tar", COMMIT)
        run("tar", "-xf", "release.tar", cwd=into)

    return cached(CACHE / f"release-{COMMIT}", fill)
