# SPDX-License-Identifier: GPL-2.0
"""Boards with known edges and flaws, sampled at random: trace-report may be unsure, never wrong."""

import contextlib
import io
import random
import re
from collections import Counter
from math import log

import pytest

from analyser import cli
from support.fixtures.scopes import WINDOWS, Board, Scope, add_harmless_flaws, faults

HAS_MAXIMUM = ("rise", "to video", "to off")
MIDDLE = {name: sum(window) / 2 for name, window in WINDOWS.items()}
FAULTS = list(faults(Board(MIDDLE), random.Random(0)))


def draw(chance, bad):
    """Often close to a limit, where a reader is most easily wrong"""
    times = {}
    for name, (least, most) in WINDOWS.items():
        margin = (most - least) * (chance.uniform(.3, .5) if chance.random() < .8 else
                                   10 ** chance.uniform(-3, -.5))
        times[name] = chance.choice((least + margin, most - margin))
    if bad in WINDOWS:
        (least, most), by = WINDOWS[bad], 10 ** chance.uniform(-1.5, 1.5)
        late = bad in HAS_MAXIMUM and chance.random() < .5
        times[bad] = most + by if late else max(least - by, .05) if bad == "rise" else least - by
    volts = chance.choice((9, 11.2, 12.8, 18)) if bad == "volts" else chance.uniform(11.6, 12.4)
    board = Board(times, volts, chance.uniform(10, 60))
    add_harmless_flaws(board, chance)
    if bad in FAULTS:
        board.flaws.update([faults(board, chance)[bad]])
    return board


def any_scope(chance):
    return Scope(10 ** chance.uniform(-.6, 1.3), chance.choice((0, .04, .08, .16)),
                 10 ** chance.uniform(-2.3, -1), chance.uniform(-.2, .2) * (chance.random() < .5),
                 chance.random() < .3)


def report(work, text, *flags):
    (work / "capture.csv").write_text(text)
    with contextlib.redirect_stdout(io.StringIO()) as output:
        status = cli.main([str(work / "capture.csv"), "--panel=claa320wb02", "--supply=1",
                           "--video=2", "--backlight=3", *flags])
    return status, output.getvalue()


class TestSampling:
    seeds, good_seeds = range(300), range(20)

    @pytest.fixture(autouse=True)
    def folder(self, tmp_path):
        self.work = tmp_path

    def test_a_bad_board_never_passes_and_a_good_one_never_fails(self):
        outcomes = Counter()
        for seed in self.seeds:
            chance = random.Random(seed)
            bad = chance.choice([*WINDOWS, "volts", *FAULTS]) if seed % 2 else None
            board, scope = draw(chance, bad), any_scope(chance)
            status, output = report(self.work, scope.capture(board, chance))
            advised = re.search(r"one sample every (\S+) ms", output)
            assert status in ((1, 3) if bad else (0, 3)), f"seed {seed}, {bad}, {scope}\n{output}"
            assert (float(advised[1]) if advised else 0) < scope.step, seed
            outcomes[status] += 1
        # A reader that is always unsure would be never wrong too.
        assert min(outcomes[0], outcomes[1]) > len(self.seeds) / 20, outcomes

    def test_a_good_board_passes_when_captured_as_the_manual_says(self):
        """That is 10 kHz on 8 bits, with 2 ms of margin on each time, and more on the fall."""
        failed = {}
        for seed in self.good_seeds:
            chance = random.Random(seed)
            decay = 10 ** chance.uniform(1, 2.5)
            times = {name: chance.uniform(least + 2, most - 2)
                     for name, (least, most) in WINDOWS.items()}
            times |= {"to off": chance.uniform(decay / 9 + 2, 48 - decay / 40),
                      "off time": 2002 + .1 * decay * log(10)}
            board = Board(times, chance.uniform(11.8, 12.2), decay)
            add_harmless_flaws(board, chance)
            scope = Scope(.1, chance.choice((.0625, .08)), chance.uniform(.005, .05),
                          chance.uniform(-.04, .04), chance.random() < .3)
            if scope.on_clock:
                board = Board(times | {"to video": 25, "to light": 115, "dark": 105,
                                       "to off": min(times["to off"], 40)}, board.volts, decay)
            status, output = report(self.work, scope.capture(board, chance))
            if status:
                failed[seed] = output
        assert len(failed) <= len(self.good_seeds) // 20, "\n".join(failed.values())

    @pytest.mark.parametrize("seed", range(15))
    def test_suggested_properties_make_the_same_board_pass(self, seed):
        chance = random.Random(seed)
        times = MIDDLE | {"rise": chance.uniform(4, 20), "to light": 150, "dark": 150}
        decay, scope = chance.uniform(10, 100), Scope(chance.uniform(.3, 1))
        output = report(self.work, scope.capture(Board(times, decay=decay), chance))[1]
        least, most, fall = map(int, re.search(
            r"rise-ms = <(\d+) (\d+)>;\s+power-fall-ms = <(\d+)>", output).groups())

        # The driver counts from its switch, and waits no longer than it must.
        ramp = times["rise"] / .8
        times |= {"to video": most + 1 - .9 * ramp,
                  "off time": fall + 2000 - decay * log(10) + .1 * ramp}
        assert times["to video"] >= 1
        assert times["off time"] >= 2000
        assert least <= times["rise"]
        status, output = report(self.work, scope.capture(Board(times, decay=decay), chance),
                                f"--power-rise-ms={least}:{most}")
        assert status == 0, output
