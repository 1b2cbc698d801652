# SPDX-License-Identifier: GPL-2.0
"""Real display servers and clients show a moving picture again after an outage."""

from itertools import product

import pytest

from support.clients import through_an_outage

RELEASE = (pytest.mark.matrix, pytest.mark.release)

# The client, the outage in seconds, whether the panel has a gate, and whether it has a neighbour
HARDEST = ("Weston", 7, False, True)
CASES = [*product(("Weston", "modetest"), (7, 300), (False, True), (False, True)),
         ("Xorg", 7, False, False)]


class TestClients:
    @pytest.mark.parametrize("client, seconds, gate, second", [
        pytest.param(*case, marks=() if case == HARDEST else RELEASE) for case in CASES])
    def test_picture_moves_again(self, client, seconds, gate, second):
        result = through_an_outage(client, seconds, gate, second)
        for when in ("before", "after"):
            counts = [int(count) for count in result.values(when)[0].split()]
            assert len(counts) == 1 + second and min(counts) > 1, result.output
        assert result.values("health")[0].startswith("lit none"), result.output
        assert len(result.pins().backlight.rises) == 2
