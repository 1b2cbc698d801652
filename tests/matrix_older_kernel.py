# SPDX-License-Identifier: GPL-2.0
"""KUnit and the virtual board on Linux 6.1, which has no pwm-gpio and so no inverter."""

import pytest

import matrix_modules
import test_board
import test_kunit
import test_life

# These build two kernels. test_stock.py runs Debian's own 6.1, which needs no build.
pytestmark = pytest.mark.release


class TestBoard(test_board.TestBoard):
    version = "6.1"


class TestLife(test_life.TestLife):
    version = "6.1"


class TestModules(matrix_modules.TestModules):
    version = "6.1"


class TestKUnit(test_kunit.TestKUnit):
    version = "6.1"
