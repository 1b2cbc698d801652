# SPDX-License-Identifier: GPL-2.0
"""The virtual board on Linux 6.1, which has no pwm-gpio and so no inverter."""

from . import test_board, test_life


class Board(test_board.Board):
    version = "6.1"


class Life(test_life.Life):
    version = "6.1"
