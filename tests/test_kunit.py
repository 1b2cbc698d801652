# SPDX-License-Identifier: GPL-2.0
"""The KUnit suites, with no case skipped and nothing in the kernel's log."""

import re
import unittest

from harness import kunit
from harness.common import attempt
from harness.kernel import source


def run_kunit(test, version, command):
    print(f"KUnit on Linux {version}: building and running", flush=True)
    with kunit.building(version) as build:
        status, output = attempt(*command, cwd=source(version))
        test.assertEqual(status, 0, "\n".join(
            line for line in output.splitlines() if "PASSED" not in line)[-20000:])
        log = (build / "test.log").read_text(errors="replace")
    summary = re.search(r"Ran (\d+) tests: passed: \1$", output, re.M)
    test.assertTrue(summary, output[-2000:])
    test.assertGreater(int(summary[1]), 150)
    test.assertEqual(re.findall(r".*(?:WARNING:|BUG:|UBSAN:|memory leak).*", log), [])
    print(f"KUnit on Linux {version}: {summary[1]} cases passed", flush=True)
    return log


class KUnit(unittest.TestCase):
    version = "6.12"

    def test_every_case_passes(self):
        log = run_kunit(self, self.version, kunit.command(self.version))
        # Five are the overlay's own; the rest are from mainline's boards.
        self.assertGreater(int(re.search(r"compared (\d+) panel nodes", log)[1]), 5 + 10)
