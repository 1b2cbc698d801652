# SPDX-License-Identifier: GPL-2.0
"""Debian's U-Boot in QEMU. This is a board's, because the one for QEMU has no overlays."""

import re
import struct
import subprocess
from pathlib import Path

from virtual_board import userland
from virtual_board.common import CACHE, cached, run

MIB = 1 << 20
CARD_BYTES, LOADER_AT, PARTITION_AT = 64 * MIB, 8192, 2 * MIB

# A zImage whose one instruction is a loop, so that the tree stays as U-Boot hands it over
IDLE_KERNEL = struct.pack("<I32x3I", 0xeafffffe, 0x016f2818, 0, 48)


def make_card(files: Path, card: Path) -> None:
    """An SD card with U-Boot where an Allwinner looks for it, and one bootable partition"""
    debian = cached(CACHE / "u-boot-sunxi", lambda into: userland.fetch(into, ("u-boot-sunxi",)))
    with card.open("wb") as file:
        file.truncate(CARD_BYTES)
        file.write(struct.pack("<446xB3xB3x2I48xH", 0x80, 0x83, PARTITION_AT // 512,
                               (CARD_BYTES - PARTITION_AT) // 512, 0xaa55))
        file.seek(LOADER_AT)
        file.write((debian / "usr/lib/u-boot/orangepi_zero/u-boot-sunxi-with-spl.bin").read_bytes())
    run("mke2fs", "-q", "-t", "ext2", "-d", files, "-E", f"offset={PARTITION_AT}", card, "32M")


def handed_over(files: Path) -> Path:
    """Boots from a card with these files and a kernel, and returns the kernel's tree."""
    work = files.parent
    (files / "zImage").write_bytes(IDLE_KERNEL)
    make_card(files, work / "card")
    with subprocess.Popen(["timeout", "120", "qemu-system-arm", "-M", "orangepi-pc", "-nic", "none",
                           "-nographic", "-drive", "file=card,if=sd,format=raw"], cwd=work,
                          text=True, errors="replace", stdin=subprocess.PIPE,
                          stdout=subprocess.PIPE) as qemu:
        assert qemu.stdout
        console = ""
        while "Starting kernel" not in console and (line := qemu.stdout.readline()):
            console += line
        place = re.search(r"Loading Device Tree to (\w+), end (\w+)", console)
        assert place, console
        start, end = (int(address, 16) for address in place.groups())
        # Ctrl-A and c switch from the board's console to QEMU's monitor.
        qemu.communicate(f'\x01cpmemsave {start} {end + 1 - start} "booted.dtb"\nquit\n')
    return work / "booted.dtb"
