# SPDX-License-Identifier: GPL-2.0
"""The advice for a busy CPU holds whenever the load begins."""

from analyser.judge import POWER_TO_VIDEO
from analyser.rows import missed, table
from support import load


class TestLoad:
    def test_real_time_priority_keeps_every_window_in_50_tries(self):
        result = load.unblank(tries=50, real_time=True)
        assert len(result.row(POWER_TO_VIDEO).values) == 1 + 50
        assert missed(result.rows()) + result.panel_log == [], table(result.rows())
