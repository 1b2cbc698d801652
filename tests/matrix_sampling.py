# SPDX-License-Identifier: GPL-2.0
"""The seeded tests of trace-report, with more seeds."""

import pytest

import test_sampling

pytestmark = pytest.mark.release


class TestMoreSeeds(test_sampling.TestSampling):
    seeds, good_seeds = range(300, 1500), range(100)
