# SPDX-License-Identifier: GPL-2.0
"""The versions of Linux that KERNEL can name, and where the source of each comes from."""

import re
from functools import cache
from pathlib import Path

from . import debian
from .common import CACHE, TOP, Failure, cached, locked, run, scratch

# The one that scripts/setup installs, and that make test runs on
DEFAULT = "6.12"

# The suites of Debian's archive that carry the current kernels
NEWER = ("trixie-backports", "testing")

# Each version, and the suites that have it. An empty entry means the machine's own suites.
VERSIONS: dict[str, tuple[str, ...]] = {"6.1": (), DEFAULT: (), "7.2": NEWER, "7.3": NEWER}
CURRENT = [version for version, suites in VERSIONS.items() if suites]


class Unavailable(Failure):
    """Debian's archive does not have that kernel today."""


def numbers(version: str) -> list[int]:
    return [int(number) for number in re.findall(r"\d+", version)]


def offered(archive: debian.Archive) -> list[str]:
    """The versions whose source an archive has, oldest first"""
    return sorted((name.removeprefix("linux-source-")
                   for name in archive.names("linux-source-[0-9.]+")), key=numbers)


@cache
def resolve(word: str) -> str:
    """The version for a value of KERNEL. The newest need not be in the table yet."""
    if word in VERSIONS:
        return word
    if word != "newest":
        raise Failure(f"KERNEL is {word!r}, but must be {', '.join(VERSIONS)} or newest.")
    with debian.archive(suites=NEWER) as archive:
        newer = [version for version in offered(archive) if numbers(version) > numbers(DEFAULT)]
    if not newer:
        raise Unavailable(f"No Linux newer than {DEFAULT} is to be had from Debian's "
                          f"{' or '.join(NEWER)}.")
    return newer[-1]


def unpack(tarball: Path, release: str) -> Path:
    def fill(into: Path) -> None:
        print(f"Unpacking Linux {release} into {CACHE}", flush=True)
        run("tar", "-xf", tarball, "-I", "xz -T0", "-C", into, "--strip-components=1")

    return cached(CACHE / f"linux-{release}" / "src", fill)


def fetch(version: str) -> Path:
    package = f"linux-source-{version}"
    with debian.archive(suites=VERSIONS.get(version, NEWER)) as archive, scratch() as work:
        if version not in (found := offered(archive)):
            raise Unavailable(f"KERNEL is {version}, but the suites of Debian that had it now have "
                              f"{', '.join(found) or 'no kernel source'}; try KERNEL=newest.")
        print(f"Fetching Debian's {package}", flush=True)
        archive.unpack(work, package)
        return unpack(work / f"usr/src/{package}.tar.xz",
                      archive.field(package, "Version").rpartition("-")[0])


def unpacked(version: str) -> Path:
    """Unpacked in the cache. A version that had to be fetched is fetched only once."""
    if version == DEFAULT:
        package = f"linux-source-{version}"
        return unpack(Path(f"/usr/src/{package}.tar.xz"),
                      run("dpkg-query", "-W", "-f", "${source:Upstream-Version}", package))

    with locked(CACHE / f"fetch-{version}"):
        kept = [*CACHE.glob(f"linux-{version}/src"), *CACHE.glob(f"linux-{version}.*/src")]
        return max(kept, key=lambda path: numbers(path.parent.name)) if kept else fetch(version)


def install(path: Path) -> Path:
    with locked(path):
        run(TOP / "scripts/install-in-tree", path)
    return path


@cache
def source(version: str) -> Path:
    return install(unpacked(version))
