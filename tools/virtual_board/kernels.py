# SPDX-License-Identifier: GPL-2.0
"""The kernels that a user can name, and where the source of each comes from.

A version is one of Debian's, such as "6.12", or the absolute path of the user's own source.
"""

import re
from functools import cache
from pathlib import Path

from make_patches import IN_TREE

from . import debian, own_source
from .common import CACHE, TOP, Failure, cached, locked, run, say, scratch

# The kernel version that scripts/setup installs, and that make test runs on.
DEFAULT = "6.12"

# The suites of Debian's archive that carry the current kernels
NEWER = ("trixie-backports", "testing")

# The Debian suites that carry each version. An empty tuple means the suites of Debian 12.
VERSIONS: dict[str, tuple[str, ...]] = {"6.1": (), DEFAULT: (), "7.2": NEWER, "7.3": NEWER}
CURRENT = [version for version, suites in VERSIONS.items() if suites]


class Unavailable(Failure):
    """Debian's archive does not have that kernel today."""


def numbers(version: str) -> list[int]:
    return [int(number) for number in re.findall(r"\d+", version)]


def offered(archive: debian.Archive) -> list[str]:
    """Returns the kernel versions whose source the archive has, oldest first."""
    return sorted((name.removeprefix("linux-source-")
                   for name in archive.names("linux-source-[0-9.]+")), key=numbers)


@cache
def resolve(word: str) -> str:
    """Turns the kernel that the user named into a version.

    "newest" is looked up in Debian's archive, so it may give a version that is not in VERSIONS.
    """
    if word in VERSIONS:
        return word
    if word != "newest":
        if "/" in word or (word and Path(word).is_dir()):
            return str(own_source.check(Path(word).expanduser()))
        raise Failure(f"The kernel is {word!r}, but must be {', '.join(VERSIONS)}, newest or the "
                      "directory of a kernel's source.")
    with debian.archive(suites=NEWER) as archive:
        newer = [version for version in offered(archive) if numbers(version) > numbers(DEFAULT)]
    if not newer:
        raise Unavailable(f"No Linux newer than {DEFAULT} is to be had from Debian's "
                          f"{' or '.join(NEWER)}.")
    return newer[-1]


def unpack(tarball: Path, release: str) -> Path:
    def fill(into: Path) -> None:
        say(f"Unpacking Linux {release} into {CACHE}")
        run("tar", "-xf", tarball, "-I", "xz -T0", "-C", into, "--strip-components=1")

    return cached(CACHE / f"linux-{release}" / "src", fill)


def fetch(version: str) -> Path:
    package = f"linux-source-{version}"
    suites = VERSIONS.get(version, NEWER) or (("bookworm",) * (debian.own_release() != "bookworm"))
    with debian.archive(suites=suites) as archive, scratch() as work:
        if version not in (found := offered(archive)):
            raise Unavailable(f"KERNEL is {version}, but the suites of Debian that had it now have "
                              f"{', '.join(found) or 'no kernel source'}; try KERNEL=newest.")
        say(f"Fetching Debian's {package}")
        archive.unpack(work, package)
        return unpack(work / f"usr/src/{package}.tar.xz",
                      archive.field(package, "Version").rpartition("-")[0])


def unpacked(version: str) -> Path:
    """Returns the directory of a Debian kernel's source, unpacking or fetching it only once."""
    if version == DEFAULT:
        package = f"linux-source-{version}"
        tarball = Path(f"/usr/src/{package}.tar.xz")
        if not tarball.exists():
            raise Failure(f"Debian's {package} is not installed; run scripts/setup board, or give "
                          "a kernel's source with KDIR or --kernel.")
        return unpack(tarball, run("dpkg-query", "-W", "-f", "${source:Upstream-Version}", package))

    with locked(CACHE / f"fetch-{version}"):
        kept = [*CACHE.glob(f"linux-{version}/src"), *CACHE.glob(f"linux-{version}.*/src")]
        return max(kept, key=lambda path: numbers(path.parent.name)) if kept else fetch(version)


def install(path: Path) -> Path:
    with locked(path):
        run(TOP / "scripts/install-in-tree", path)
    return path


def is_own(version: str) -> bool:
    """Returns true if the version is the path of the user's own source."""
    return version.startswith("/")


@cache
def source(version: str) -> Path:
    """Returns the kernel's source directory in the cache, with our drivers installed.

    If a user's source already has the drivers, its copy of them is left as it is.
    """
    if not is_own(version):
        return install(unpacked(version))
    copy = own_source.copy(Path(version))
    return copy if (Path(version) / IN_TREE / "Kconfig").exists() else install(copy)


def describe(version: str) -> str:
    """Returns a name such as "Linux 6.12.3", followed by the directory for a user's source."""
    tree = Path(version) if is_own(version) else source(version)
    return (f"Linux {'.'.join(map(str, own_source.release(tree)))}"
            + f" from {version}" * is_own(version))
