# SPDX-License-Identifier: GPL-2.0
"""What the tests of the in-tree install and of make patches share."""

import re
from pathlib import Path

import make_patches
from virtual_board.common import cached, digest, run
from virtual_board.kernels import source

from .variants import patched_source


def debian_files() -> Path:
    """The files of Linux 6.12 that the series changes, as Debian has them"""
    return cached(source("6.12").with_name(f"pristine-{len(make_patches.TOUCHED)}"),
                  make_patches.unpack_debian)


def pristine(into: Path) -> Path:
    return make_patches.pristine(into, debian_files())


def state(tree: Path) -> dict[Path, bytes]:
    return {path: path.read_bytes() for path in tree.rglob("*")
            if path.is_file() and ".git" not in path.parts}


def check_style(patch: Path) -> None:
    """checkpatch is slow, so the cache remembers each patch that has passed.

    MAINTAINERS names our whole folder, so a new file there needs no change to it.
    """
    command = ("scripts/checkpatch.pl", "--strict", "--no-signoff", "--show-types", "-q",
               "--ignore=FILE_PATH_CHANGES")
    text = re.sub(r"^(From \w{40}|Date:) .*", "", patch.read_text(), flags=re.M)
    cached(source("6.12").with_name("checkpatch") / digest(f"{command}{text}".encode()),
           lambda _: run(*command, patch, cwd=patched_source("6.12")))
