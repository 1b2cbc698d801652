# SPDX-License-Identifier: GPL-2.0
"""KUnit and the virtual board on Linux 6.1, which has no pwm-gpio and so no inverter."""

from harness.suite import on_kernel


def load_tests(*_):
    return on_kernel("6.1", "test_board", "test_life", "matrix_modules", "test_kunit")
