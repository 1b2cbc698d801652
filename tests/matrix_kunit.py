# SPDX-License-Identifier: GPL-2.0
"""KUnit on Linux 6.1, with no wrapper on 6.12, and under gcov."""

import unittest

from harness import coverage, kunit

import test_kunit


class Older(test_kunit.KUnit):
    version = "6.1"


class Others(unittest.TestCase):
    def test_stock_kunit_py_needs_no_arguments_of_ours(self):
        test_kunit.run_kunit(self, "6.12", kunit.stock_command("6.12"))

    def test_coverage(self):
        self.assertEqual(coverage.coverage([]), 0)
