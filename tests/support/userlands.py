# SPDX-License-Identifier: GPL-2.0
"""Debian's own udev, systemd and display servers, as archives for the virtual board."""

import re
import shutil
from pathlib import Path

from virtual_board import userland
from virtual_board.common import CACHE, cached, digest, run, scratch
from virtual_board.programs import CROSS

LIB = f"usr/lib/{userland.TRIPLET}"
SYSTEMD = "libsystemd0 libudev1 libcap2 libgcrypt20 libgpg-error0 liblz4-1 liblzma5 libzstd1"
GRAPHICS = f"{SYSTEMD} libdbus-1-3 libexpat1 libffi8 libgbm1 libpixman-1-0 libwayland-server0"

# For each program: the packages to unpack, and the files to take besides the libraries they need
BUNDLES = {
    "udevadm": (f"""udev systemd libsystemd-shared {SYSTEMD} libacl1 libapparmor1 libaudit1
                libblkid1 libcap-ng0 libcrypt1 libip4tc2 libkmod2 libmount1 libpam0g libpcre2-8-0
                libseccomp2 libselinux1 libssl3""",
                "bin/udevadm bin/systemctl lib/systemd/systemd"),
    "weston": (f"""weston libweston-10-0 {GRAPHICS} libevdev2 libglib2.0-0 libgudev-1.0-0 libinput10
               libmtdev1 libpcre2-8-0 libva-drm2 libva2 libwacom9 libwayland-client0 libxkbcommon0
               libblkid1 libmount1 libselinux1 zlib1g xkb-data""",
               f"""usr/bin/weston usr/bin/weston-info usr/bin/weston-simple-shm usr/share/X11/xkb
               {LIB}/weston/fullscreen-shell.so {LIB}/libweston-10/drm-backend.so"""),
    "Xorg": (f"""xserver-xorg-core x11-xkb-utils x11-apps xkb-data {GRAPHICS} libaudit1 libbrotli1
             libbsd0 libbz2-1.0 libcap-ng0 libfontenc1 libfreetype6 libmd0 libpciaccess0
             libpcre2-8-0 libpng16-16 libselinux1 libunwind8 libx11-6 libxau6 libxcb1 libxcvt0
             libxdmcp6 libxext6 libxfont2 libxkbfile1 libxshmfence1 zlib1g""",
             """usr/lib/xorg/Xorg usr/lib/xorg/modules/drivers/modesetting_drv.so usr/bin/ico
             usr/lib/xorg/modules/libshadow.so usr/bin/xkbcomp usr/share/X11/xkb"""),
}


def add_libraries(program: Path, unpacked: Path, root: Path) -> None:
    """Copies each library that a program needs, and that the board lacks, into /lib."""
    for name in re.findall(r"NEEDED +(\S+)", run(f"{CROSS['arm']}objdump", "-p", program)):
        if name not in userland.LIBRARIES and not (root / "lib" / name).exists():
            found = next(unpacked.rglob(name), None)
            assert found, f"{program.name} needs {name}, which none of the packages has"
            add_libraries(Path(shutil.copy(found, root / "lib")), unpacked, root)


def bundle(name: str) -> Path:
    def fill(into: Path) -> None:
        with scratch() as work:
            unpacked, root = work / "unpacked", work / "root"
            userland.fetch(unpacked, ("libc6", *packages.split()))
            (root / "lib").mkdir(parents=True)
            for file in files.split():
                if (unpacked / file).is_dir():
                    shutil.copytree(unpacked / file, root / file)
                    continue
                (root / file).parent.mkdir(parents=True, exist_ok=True)
                add_libraries(Path(shutil.copy(unpacked / file, root / file)), unpacked, root)
            (into / "root.cpio").write_bytes(userland.cpio(root))

    packages, files = BUNDLES[name]
    return cached(CACHE / f"{name}-{digest((packages + files).encode())}", fill) / "root.cpio"
