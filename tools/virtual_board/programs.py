# SPDX-License-Identifier: GPL-2.0
"""Finds the programs that the PC needs, whose names differ between distributions."""

import shutil

from .common import need

# The cross compiler prefixes to try for each architecture. The first in each list is Debian's.
PREFIXES = {
    "arm": ("arm-linux-gnueabihf-", "arm-linux-gnu-", "arm-linux-gnueabi-",
            "arm-none-linux-gnueabihf-", "arm-suse-linux-gnueabi-", "arm-none-eabi-"),
    "arm64": ("aarch64-linux-gnu-", "aarch64-none-linux-gnu-", "aarch64-suse-linux-"),
}
CROSS = {arch: next((prefix for prefix in prefixes if shutil.which(f"{prefix}gcc")), prefixes[0])
         for arch, prefixes in PREFIXES.items()}

FOR_A_KERNEL = ("make", "gcc", "cpp", "flex", "bison", "bc", "perl", "dtc")
EMULATORS = {"arm": "qemu-system-arm", "arm64": "qemu-system-aarch64"}


def need_for_board(arch: str) -> None:
    need(*FOR_A_KERNEL, f"{CROSS[arch]}gcc", EMULATORS[arch], "cpio", "depmod")
