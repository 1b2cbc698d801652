# SPDX-License-Identifier: GPL-2.0
"""KUnit with no wrapper of ours, and under gcov."""

from harness import coverage, kunit


class TestKUnit:
    def test_stock_kunit_py_needs_no_arguments_of_ours(self):
        kunit.check("6.12", kunit.stock_command("6.12"))

    def test_coverage(self):
        assert coverage.coverage([]) == 0
