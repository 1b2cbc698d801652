# SPDX-License-Identifier: GPL-2.0
"""KUnit with no wrapper of ours, on today's Linux, on 32-bit ARM, and under gcov."""

import re

import pytest

from support import coverage, kunit, modules
from support.boots import boot
from support.variants import checking_kernel
from support.wirings import CHUNGHWA, plain
from virtual_board.builds import IN_TREE
from virtual_board.common import locked, run
from virtual_board.kernels import CURRENT, DEFAULT, source
from virtual_board.programs import CROSS

RELEASE = pytest.mark.release


class TestKUnit:
    def test_stock_kunit_py_passes_on_the_newest_linux(self, newest):
        kunit.check(newest, kunit.stock_command(newest))

    @RELEASE
    @pytest.mark.parametrize("version", [DEFAULT, *CURRENT])
    def test_stock_kunit_py_needs_no_arguments_of_ours(self, version):
        kunit.check(version, kunit.stock_command(version))

    @RELEASE
    @pytest.mark.parametrize("version", [DEFAULT, *CURRENT])
    def test_rules_pass_on_arm(self, version):
        with locked(kunit.build_dir(version, "kunit-arm")):
            output = run(*kunit.stock_command(version, "kunit-arm", kunit.RULES_CONFIG),
                         "--arch=arm", f"--cross_compile={CROSS['arm']}", cwd=source(version))
        assert kunit.cases_passed(output) > 50

    def test_rules_pass_as_a_module_on_arm64(self):
        kernel = checking_kernel()
        suites = [kernel.path / "lib/kunit/kunit.ko",
                  kernel.path / IN_TREE / "tests/tvpanel-rules-test.ko"]
        result = boot(kernel, plain(CHUNGHWA), """
            ln -s bin /sbin     # The suites ask the kernel to load each driver.
            modprobe kunit enable=1; modprobe tvpanel-rules-test; dmesg
        """, modules=modules.in_tree(kernel) + suites)
        totals = re.findall(r"# Totals: pass:(\d+) fail:0 skip:0 ", result.output)
        assert "not ok" not in result.output
        assert sum(map(int, totals)) > 50, result.output

    @RELEASE
    def test_coverage(self):
        assert coverage.coverage([]) == 0
