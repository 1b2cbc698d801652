# SPDX-License-Identifier: GPL-2.0
"""The virtual board's user space: Debian's armhf busybox and modetest."""

import shutil
import subprocess
from pathlib import Path

from . import debian, download
from .common import CACHE, cached, say, scratch

# Every PC uses the same Debian suite, so that the board's programs and their output are the same.
SUITE, TRIPLET = "bookworm", "arm-linux-gnueabihf"

PACKAGES = ("busybox-static", "libdrm-tests", "libdrm2", "libc6", "libgcc-s1")
PROGRAMS = ("busybox", "modetest")
LIBRARIES = ("ld-linux-armhf.so.3", "libc.so.6", "libm.so.6", "libdrm.so.2", "libgcc_s.so.1")


def cpio(root: Path) -> bytes:
    names = "".join(f"{path.relative_to(root)}\0" for path in sorted(root.rglob("*")))
    return subprocess.run(["cpio", "--quiet", "-0", "-o", "-H", "newc", "-R", "0:0"], cwd=root,
                          input=names.encode(), stdout=subprocess.PIPE, check=True).stdout


def fetch(into: Path, packages: tuple[str, ...], arch: str = "armhf") -> None:
    """Downloads Debian's packages, and unpacks them under `into`.

    On Debian this uses apt, which knows the machine's mirror and checks the archive's signature.
    """
    if not debian.own_release():
        download.unpack(into, SUITE, arch, *packages)
        return
    with debian.archive(arch, (SUITE,) * (debian.own_release() != SUITE)) as packaged:
        packaged.unpack(into, *packages)


def fill(into: Path) -> None:
    say("Fetching the board's user space")
    with scratch() as work:
        fetch(work / "files", PACKAGES)
        root = work / "root"
        for name in ("bin", "lib", "dev", "proc", "sys"):
            (root / name).mkdir(parents=True)
        for directory, names in (("bin", PROGRAMS), ("lib", LIBRARIES)):
            for name in names:
                found = next(path for path in (work / "files").rglob(name)
                             if path.is_file() and path.parent.name in (directory, TRIPLET))
                shutil.copy(found, root / directory / name)
        (into / "root.cpio").write_bytes(cpio(root))


def archive() -> Path:
    """Returns the user space, as a cached cpio archive."""
    return cached(CACHE / "userland-armhf", fill) / "root.cpio"
