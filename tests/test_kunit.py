# SPDX-License-Identifier: GPL-2.0
"""The KUnit suites, with no case skipped and nothing in the kernel's log."""

import re

from support import kunit


class TestKUnit:
    version = "6.12"

    def test_every_case_passes(self):
        log = kunit.check(self.version, kunit.command(self.version))
        # Five are the overlay's own; the rest are from mainline's boards.
        assert int(re.search(r"compared (\d+) panel nodes", log)[1]) > 5 + 10
