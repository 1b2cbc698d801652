# SPDX-License-Identifier: GPL-2.0
"""KUnit with no wrapper of ours, on 32-bit ARM, and under gcov."""

import re

from harness import coverage, kunit
from harness.common import locked, run
from harness.kernel import CROSS, source


class TestKUnit:
    def test_stock_kunit_py_needs_no_arguments_of_ours(self):
        kunit.check("6.12", kunit.stock_command("6.12"))

    def test_rules_pass_on_arm(self):
        with locked(kunit.build_dir("6.12", "kunit-arm")):
            output = run(*kunit.stock_command("6.12", "kunit-arm", kunit.RULES_CONFIG),
                         "--arch=arm", f"--cross_compile={CROSS['arm']}", cwd=source("6.12"))
        assert int(re.search(r"Ran (\d+) tests: passed: \1$", output, re.M)[1]) > 50

    def test_coverage(self):
        assert coverage.coverage([]) == 0
