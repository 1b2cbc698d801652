# SPDX-License-Identifier: GPL-2.0
"""The ARC PGU, which is not a SoC but the simplest display controller in the kernel.

It can drive any of the encoders in encoders.py.
"""

from ..encoders import ENCODERS
from .soc import HandMade, Soc

FIND_FRAME = """size=$(($(devmem 0x4fe00010) - $(devmem 0x4fe0001c)))
    set -- $((size >> 16)) $((size & 0xffff)) "$(devmem 0x4fe00040)"
"""

SOCS = [Soc("ARC PGU", "arcpgu", "arm", "DRM_ARCPGU DRM_FSL_LDB DRM_TOSHIBA_TC358775",
            hand_made=HandMade("arcpgu", "arcpgu 4fe00000.display", FIND_FRAME, ENCODERS))]
