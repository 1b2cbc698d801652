# SPDX-License-Identifier: GPL-2.0
"""The virtual board's user space: Debian's armhf busybox and modetest, and udev if asked."""

import shutil
import subprocess
from pathlib import Path

from . import debian
from .common import CACHE, cached, scratch

TRIPLET = "arm-linux-gnueabihf"

# Each archive's packages, and the programs and the libraries that it takes from them
ARCHIVES = {
    "userland": (("busybox-static", "libdrm-tests", "libdrm2", "libc6", "libgcc-s1"),
                 ("busybox", "modetest"),
                 ("ld-linux-armhf.so.3", "libc.so.6", "libm.so.6", "libdrm.so.2", "libgcc_s.so.1")),
    "udev": (("udev", "libacl1", "libblkid1", "libcap2", "libkmod2", "liblzma5", "libpcre2-8-0",
              "libselinux1", "libssl3", "libzstd1"),
             ("udevadm",),
             ("libacl.so.1", "libblkid.so.1", "libcap.so.2", "libcrypto.so.3", "libkmod.so.2",
              "liblzma.so.5", "libpcre2-8.so.0", "libselinux.so.1", "libzstd.so.1")),
}


def cpio(root: Path) -> bytes:
    names = "".join(f"{path.relative_to(root)}\0" for path in sorted(root.rglob("*")))
    return subprocess.run(["cpio", "--quiet", "-0", "-o", "-H", "newc", "-R", "0:0"], cwd=root,
                          input=names.encode(), stdout=subprocess.PIPE, check=True).stdout


def fill(into: Path, packages: tuple[str, ...], programs: tuple[str, ...],
         libraries: tuple[str, ...]) -> None:
    print("Fetching the board's user space", flush=True)
    with debian.archive("armhf") as armhf, scratch() as work:
        armhf.unpack(work / "files", *packages)
        root = work / "root"
        for name in ("bin", "lib", "dev", "proc", "sys"):
            (root / name).mkdir(parents=True)
        for directory, names in (("bin", programs), ("lib", libraries)):
            for name in names:
                found = next(path for path in (work / "files").rglob(name)
                             if path.is_file() and path.parent.name in (directory, TRIPLET))
                shutil.copy(found, root / directory / name)
        (into / "root.cpio").write_bytes(cpio(root))


def archive(name: str = "userland") -> bytes:
    path = cached(CACHE / f"{name}-armhf", lambda into: fill(into, *ARCHIVES[name]))
    return (path / "root.cpio").read_bytes()
