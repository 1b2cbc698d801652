# SPDX-License-Identifier: GPL-2.0
"""trace-report, on one capture of each flaw that real boards and instruments have."""

import random
import re

import pytest

from support.fixtures.captures import LIGHT, ROOMY, SUPPLY, VIDEO, states, trace_report
from support.fixtures.scopes import Board, Scope, during, faults

FLAGS = ["--panel=claa320wb02", "--supply=1", "--video=2", "--backlight=3"]
TIMES = {"rise": 8, "to video": 25, "to light": 150, "dark": 150, "to off": 30, "off time": 2300}


def scope_report(board, scope=Scope(1, .08, .04)):
    return trace_report(scope.capture(board, random.Random(1)), *FLAGS)


def changes_report(rows):
    """`rows` are a time in ms and three levels, as a logic analyser lists its changes."""
    return trace_report("Time [s],CH1,CH2,CH3\n" + "".join(
        f"{ms / 1000:.9f},{a},{b},{c}\n" for ms, (a, b, c) in rows), *FLAGS)


def with_gaps(events, gaps):
    """The rows of those events, with the video low during each (start, length) in ms"""
    steps, edges = list(states(events)), [ms for start, length in gaps
                                          for ms in (start, start + length)]
    levels, low, rows = None, False, []
    for ms, new in sorted([*steps, *((ms, None) for ms in edges)], key=lambda step: step[0]):
        levels, low = new or levels, low != (new is None)
        rows.append((ms, (levels[0], levels[1] * (not low), levels[2])))
    return rows


class TestOscilloscope:
    def expect(self, outcome, status, words):
        assert outcome[0] == status, outcome[1]
        assert re.search(words, outcome[1])

    @pytest.mark.parametrize("name, status, words", (
        ("low start", 1, "MISSED"), ("sag", 1, "The supply reads"),
        ("ripple", 1, "out of its range .*MISSED"), ("surge", 1, "The supply reads 1[34]"),
        ("back-feeding", 1, "out of its range .*MISSED"), ("video stops", 1, "MISSED"),
        ("held up", 3, "rests on its fall"), ("middle level", 3, "neither high nor low")))
    def test_each_fault_is_found_and_placed(self, name, status, words):
        board = Board(TIMES)
        board.flaws.update([faults(board, random.Random(5))[name]])
        self.expect(scope_report(board), status, words)

    def test_dip_while_the_supply_settles(self):
        board = Board(TIMES, flaws={"supply": during(14, 4, lambda volts: 9)})
        self.expect(scope_report(board), 3, "turns back on its rise")

    def test_option_pin_counts_from_the_rise_that_is_seen(self):
        """The supply is up after 9 ms, and the LG wants 0.5 ms more."""
        board = Board(TIMES | {"to light": 250, "dark": 250})
        rows = Scope(.5, .08).capture(board, random.Random(1)).splitlines()

        def report(ms):
            def pin(time):
                return 3.3 * (ms < time < board.video[1] + 1 or time > board.again + 15)

            return trace_report("TIME,CH1,CH2,CH3,CH4\n" + "".join(
                f"{row},{pin(1000 * float(row.split(',')[0]))}\n" for row in rows[1:]),
                *FLAGS, "--panel=lc320wxn", "--option=format=4")

        self.expect(report(12), 0, "supply up to option pins .* ok")
        self.expect(report(6), 1, "supply up to option pins .* MISSED")

    def test_quiet_8_bit_scope_on_a_slow_fall(self):
        for offset in (0, .04, .08):
            self.expect(scope_report(Board(TIMES, decay=200), Scope(1, .16, .01, offset)), 0,
                        "power-fall-ms")

    def test_residue_near_10_percent_is_blamed_on_noise_and_not_on_the_rate(self):
        board = Board(TIMES)
        board.flaws["supply"] = during(board.off, 3000, lambda volts: max(volts, 1.15))
        status, output = scope_report(board)
        self.expect((status, output), 3, "off time: the supply stays within the instrument's noise")
        assert not re.search("sample rate|power-fall-ms", output)

    def test_clock_that_stops_for_less_than_its_sampling_proves(self):
        board, scope = Board(TIMES), Scope(1, .08, .04, on_clock=True)
        board.flaws["video"] = during(board.light[0] + 50, 30, lambda volts: 0)
        self.expect(scope_report(board, scope), 3, "gap or pulse on 'CH2'.*transmitter's enable")

    def test_clock_that_seems_to_toggle_slowly(self):
        for period in (30, 66, 150):
            board = Board(TIMES, flaws={"video": lambda ms, volts: volts * (ms / period % 1 < .5)})
            self.expect(scope_report(board), 3, "probe the pixel clock")

    def test_noise_beside_a_slow_ramp_is_no_doubt_at_a_high_sample_rate(self):
        chance = random.Random(1)

        def volts(ms):
            return 12 * min(max(ms - 100, 0) / 25, 1) * 0.95 ** max(ms - 160, 0)

        rows = "".join(f"{n / 1e6:.6f},{volts(n / 1000) + chance.gauss(0, 0.1):.2f}\n"
                       for n in range(300_000))
        output = trace_report("TIME,CH1\n" + rows, "--panel=claa320wb02", "--supply=1")[1]
        assert re.search(r"out of its range .* 0 times +ok", output), output


class TestLogicAnalyser:
    def test_chatter_belongs_to_its_edge(self):
        for line, index in ((SUPPLY, 0), (VIDEO, 1), (LIGHT, 2)):
            events = [*ROOMY[:index + 1], (.002, line, 0), (.001, line, 1), *ROOMY[index + 1:]]
            assert changes_report(states(events))[0] == 0

    def test_spike_counts_only_where_it_would_do_harm(self):
        for index, level, status in ((2, 0, 0), (5, 1, 3)):
            events = [*ROOMY[:index + 1], (50, LIGHT, level), (.002, LIGHT, 1 - level),
                      *ROOMY[index + 1:]]
            assert changes_report(states(events))[0] == status

    def test_gap_in_the_video(self):
        assert [changes_report(with_gaps(ROOMY, [(400, length)]))[0]
                for length in (.9, 9, 11)] == [3, 3, 1]

    def test_de_with_its_blanking(self):
        """The line time is stretched to 0.2 ms, to keep the file small."""
        lines = [(frame + .2 * line, .03) for frame in range(0, 3500, 20) for line in range(90)]
        blanking = [(frame + 18.01, 1.9) for frame in range(0, 3500, 20)]
        assert changes_report(with_gaps(ROOMY, sorted(lines + blanking)))[0] == 0
        fault = sorted([gap for gap in lines if not 405 <= gap[0] <= 410] + blanking + [(405, 5)])
        assert changes_report(with_gaps(ROOMY, fault))[0] == 3
