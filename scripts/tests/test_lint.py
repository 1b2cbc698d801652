# SPDX-License-Identifier: GPL-2.0
"""Linters and type checks. test_install.py runs checkpatch on the kernel's share."""

import re
import unittest

from harness import modules
from harness.common import CACHE, TOP, run, scratch
from harness.kernel import board_kernel, source

FILES = [path for name in ("scripts", ".ci", "drivers", "kunit") for path in (TOP / name).rglob("*")
         if path.is_file()]


def check_c(test, kernel):
    """W=1 and sparse, on every file of drivers/."""
    with scratch() as work:
        output = kernel.make(f"M={modules.copy_source(work)}", "W=1", "C=1", "modules")
        test.assertEqual(modules.findings(output, work), [])
        test.assertEqual(output.count(f"CHECK   {work}/drivers/core/"),
                         len(list(TOP.glob("drivers/core/*.c"))), output)


class Lint(unittest.TestCase):
    def test_checkpatch_on_the_tool_and_overlays(self):
        checkpatch = ["scripts/checkpatch.pl", "--strict", "--show-types", "-q", "--no-tree", "-f"]
        fuzz = TOP / "scripts/tool/fuzz.c"
        run(*checkpatch, *set(TOP.glob("scripts/tool/*.[ch]")) - {fuzz},
            *TOP.glob("dt-bindings/*.dtso"), TOP / "scripts/guest/board.dtsi", cwd=source("6.12"))
        # libFuzzer chooses the name of its entry point.
        run(*checkpatch, "--ignore=CAMELCASE", fuzz, cwd=source("6.12"))

    def test_sparse_and_w1(self):
        check_c(self, board_kernel("6.12", modular=True))

    def test_shellcheck(self):
        scripts = [path for path in FILES if re.match(rb"#!.*sh\n", path.read_bytes())]
        self.assertGreaterEqual(len(scripts), 5)
        run("shellcheck", *scripts)

    def test_flake8(self):
        run("/usr/bin/flake8", "--max-line-length=100", "scripts", "scripts/trace-report",
            "Documentation", cwd=TOP)

    def test_mypy(self):
        run("/usr/bin/mypy", "--strict", f"--cache-dir={CACHE}/mypy", "analyser", "harness",
            "trace-report", cwd=TOP / "scripts")

    def test_kernel_versions_are_only_tested_in_compat(self):
        testing = {path.parent.name for path in FILES if path.suffix in (".c", ".h") and re.search(
            r"LINUX_VERSION_CODE|KERNEL_VERSION|TVPANEL_HAVE_", path.read_text())}
        self.assertEqual(testing, {"compat"})
