# SPDX-License-Identifier: GPL-2.0
"""Keeps a copy of the user's kernel source in the cache, so that theirs is never changed."""

import filecmp
import json
import os
import re
import shutil
from collections.abc import Iterator
from pathlib import Path

from make_patches import PANEL

from .common import CACHE, Failure, digest, locked, run, say

OLDEST = (5, 10)

# Vendors always build with these options, and some vendors' kernels do not link without them.
TAKEN_FOR_GRANTED = ["CONFIG_NET=y"]

# Files and directories that are not copied. Most are left by a build in the source directory, and
# make mrproper removes the rest of such a build from the copy. The .git file of a git worktree
# would point the build's git commands at the user's repository.
LEFT_OUT = re.compile(r".*\.(o|a|ko|cmd|dtb|dtbo)|vmlinux|\.tmp_.*|\.git")
GENERATED = re.compile(r"include/config|(arch/[^/]+/)?include/generated")


def release(tree: Path) -> tuple[int, ...]:
    """Returns the version, patch level and sublevel from a kernel's top Makefile."""
    makefile = tree / "Makefile"
    text = makefile.read_text(errors="replace") if makefile.is_file() else ""
    return tuple(map(int, re.findall(r"^(?:VERSION|PATCHLEVEL|SUBLEVEL) *= *(\d+)", text, re.M)))


def check(tree: Path) -> Path:
    """Checks that `tree` is the source of a supported kernel, and returns its absolute path."""
    if not tree.is_dir():
        raise Failure(f"The kernel's source is {str(tree)!r}, which is no directory; "
                      "give the top directory of a kernel's source.")
    if not release(tree) or not (tree / PANEL / "panel-lvds.c").is_file():
        raise Failure(f"The kernel's source is {str(tree)!r}, which lacks a kernel's Makefile or "
                      f"{PANEL}/panel-lvds.c; give the whole source, and not its headers or its "
                      "build.")
    if release(tree) < OLDEST:
        raise Failure(f"The kernel's source is Linux {'.'.join(map(str, release(tree)))}, but the "
                      f"drivers need {OLDEST[0]}.{OLDEST[1]} or later.")
    return tree.resolve()


def files(tree: Path, folder: str = "") -> Iterator[tuple[str, str]]:
    """Yields each file's path within the tree, and a stamp that changes when the file does.

    A symbolic link to somewhere inside the tree has the stamp "-> target", and is copied as a link.
    A link that leaves the tree is followed, so that the build can never write through it.
    """
    for entry in os.scandir(f"{tree}/{folder}"):
        name = folder + entry.name
        if entry.is_symlink():
            target = Path(entry.path).resolve()
            if target.is_relative_to(tree):
                yield name, f"-> {os.path.relpath(target, tree / folder)}"
                continue
            if not target.exists() or (tree / folder).resolve().is_relative_to(target):
                continue
        if entry.is_dir():
            # A directory with a .config is the output of make O=.
            if not (entry.name.startswith(".") or GENERATED.fullmatch(name)
                    or entry.path == str(CACHE) or os.path.exists(f"{entry.path}/.config")):
                yield from files(tree, f"{name}/")
        elif entry.is_file() and not LEFT_OUT.fullmatch(entry.name):
            status = entry.stat()
            yield name, f"{status.st_size} {status.st_mtime_ns} {status.st_ctime_ns}"


def copy_file(tree: Path, name: str, stamp: str, into: Path) -> None:
    """Copies one file or symbolic link into the cache.

    The copy gets the current time, so make sees a change even if the original's date went
    backwards. A copy that already has the right contents is left alone, so a fresh checkout
    rebuilds nothing.
    """
    if (not stamp.startswith("-> ") and not (into / name).is_symlink() and (into / name).is_file()
            and filecmp.cmp(tree / name, into / name, shallow=False)):
        return
    (into / name).parent.mkdir(parents=True, exist_ok=True)
    (into / name).unlink(missing_ok=True)
    if stamp.startswith("-> "):
        (into / name).symlink_to(stamp.removeprefix("-> "))
    else:
        shutil.copyfile(tree / name, into / name)
        (into / name).chmod((tree / name).stat().st_mode & 0o777 | 0o200)


def copy(tree: Path) -> Path:
    """Brings the cached copy of `tree` up to date, and returns its directory."""
    into = CACHE / f"own-{digest(bytes(tree))}" / "src"
    manifest = into.with_name("copied.json")
    with locked(into):
        old = json.loads(manifest.read_text()) if manifest.exists() and into.exists() else {}
        if not old:
            say(f"Copying {tree} into {into}, to leave it unchanged")
        try:
            new = dict(files(tree))
            for name in old.keys() - new.keys():
                (into / name).unlink(missing_ok=True)
            for name, stamp in new.items() - old.items():
                copy_file(tree, name, stamp, into)
        except OSError as error:
            raise Failure(f"The kernel's source cannot be copied: {error}") from None
        if new != old and ".config" in new:
            for arch in ("arm", "arm64", "um"):
                run("make", "-C", into, f"ARCH={arch}", "mrproper")
        manifest.write_text(json.dumps(new))
    return into
