# SPDX-License-Identifier: GPL-2.0
"""EDIDs, packed as VESA's E-EDID 1.4 lays them out."""

import struct

# The clock in kHz, then active, front porch, sync and back porch, across and down
WXGA = (71000, (1280, 48, 32, 80), (800, 3, 6, 14))
FULL_HD = (148500, (1920, 88, 44, 148), (1080, 4, 5, 36))


def detailed_timing(khz, across, down, width_mm=476):
    def sizes(axis):
        return axis[0] & 255, sum(axis[1:]) & 255, axis[0] >> 8 << 4 | sum(axis[1:]) >> 8

    return struct.pack("<H", khz // 10) + bytes([
        *sizes(across), *sizes(down), across[1], across[2], down[1] << 4 | down[2], 0,
        width_mm & 255, 268 & 255, 0x11, 0, 0, 0x1a])


def edid(mode=WXGA, name=b"ACME TV", extensions=0, descriptors=None, revision=4, width_mm=476):
    """`mode` may be packed already. `descriptors` follow it, in place of a name and ranges."""
    first = mode if isinstance(mode, bytes) else detailed_timing(*mode, width_mm)
    rest = descriptors or [b"\0\0\0\xfc\0" + (name + b"\n").ljust(13)[:13],
                           b"\0\0\0\xfd\0" + bytes([48, 62, 30, 70, 16]).ljust(13, b"\0")]
    block = (b"\0" + b"\xff" * 6 + bytes(11) + bytes([1, revision, 0xa0, 48, 27]) + bytes(31)
             + first + b"".join(rest).ljust(54, b"\0") + bytes([extensions]))
    return block + bytes([-sum(block) & 255]) + bytes(128 * extensions)
