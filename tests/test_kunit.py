# SPDX-License-Identifier: GPL-2.0
"""The KUnit suites, with no case skipped and nothing in the kernel's log."""

import re
import unittest

from harness import kunit


class KUnit(unittest.TestCase):
    version = "6.12"

    def test_every_case_passes(self):
        log = kunit.check(self, self.version, kunit.command(self.version))
        # Five are the overlay's own; the rest are from mainline's boards.
        self.assertGreater(int(re.search(r"compared (\d+) panel nodes", log)[1]), 5 + 10)
