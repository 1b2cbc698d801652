# SPDX-License-Identifier: GPL-2.0
"""The virtual board on Linux 6.1, which has no pwm-gpio and so no inverter."""

import test_board
import test_life
import test_released


class Board(test_board.Board):
    version = "6.1"


class Life(test_life.Life):
    version = "6.1"


class VendorModule(test_released.VendorModule):
    version = "6.1"
