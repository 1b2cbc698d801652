# SPDX-License-Identifier: GPL-2.0
"""trace-report, on stated rates, lists of changes, unknown levels and columns of text."""

import random
from itertools import accumulate

import pytest

from analyser import cli, files
from support.fixtures.captures import EDGES, ROOMY, changed, csv, samples, scope, sigrok, states

NUMBERS = ["--supply=0", "--video=1", "--backlight=2"]
HEAD = "Time [s],VCC,LVDS,BL\n"

# The supply is off for 400 ms only.
SHORT_OFF = changed(ROOMY, 6, -2000)


def rows(steps):
    """Each step is a time in ms and the cells that follow it."""
    return "".join(f"{ms / 1000:.9f},{','.join(map(str, cells))}\n" for ms, cells in steps)


@pytest.fixture
def report(tmp_path, capsys):
    """Returns the exit status and all that was printed."""
    def run(text, *flags):
        (tmp_path / "capture").write_text(text, "utf-8")
        try:
            status = cli.main([str(tmp_path / "capture"), "--panel=claa320wb02", *NUMBERS, *flags])
        except SystemExit as refusal:
            status = refusal.code
        return status, "".join(capsys.readouterr())
    return run


class TestHeaders:
    VOLTS = [row[1:] for row in scope(ROOMY, 8, 100)]

    @pytest.mark.parametrize("line", (
        "; Sample rate: 1 kHz", "; Sample rate: 1 KHz", "#Sample rate: 1e+03Hz", "# rate=1k",
        "# sampling frequency = 0.001 MHz", "Sample Rate,1000.0", "Sample Rate,1.00kSa/s",
        "; Sample rate (kHz): 1", "; Samplerate: 1,0 kS/s", "Sampling period (us),1000",
        "# Frame rate: 60 Hz\n# sample_interval: 1000 µs"))
    def test_rate_in_any_words(self, report, line):
        status, output = report(csv(f"{line}\nVCC,LVDS,BL\n", self.VOLTS))
        assert status == 0, output
        assert "'VCC': high at 12.0 V, sampled every 1 ms" in output

    @pytest.mark.parametrize("rate", ("1,000 Hz", "1 000 Hz", "1 kilohertz", "0 Hz", "auto"))
    def test_doubtful_rate_is_not_guessed(self, report, rate):
        status, output = report(csv(f"; Sample rate: {rate}\nVCC,LVDS,BL\n", self.VOLTS))
        assert status == 2
        assert "--sample-interval" in output

    def test_unit_in_a_heading_scales_its_column(self, report):
        head = "; Sample rate: 1 kHz\n 0 (Unit: mV), 1 (Unit: V), 2 [Volts]\n"
        status, output = report(csv(head, ((1000 * a, b, c) for a, b, c in self.VOLTS)))
        assert status == 0, output
        assert "--supply is '0': high at 12.0 V" in output


class TestChanges:
    @pytest.mark.parametrize("options", ("", ":label=channel", ":label=off"))
    def test_sigrok_dedup(self, report, options):
        flags = ["--time-column=1:ms"] * (options == ":label=off")
        assert [report(sigrok(events, f"csv:time=true:dedup=true{options}"), *flags)[0]
                for events in (ROOMY, SHORT_OFF, EDGES)] == [0, 1, 3]

    def test_stated_rate_blurs_each_edge(self, report):
        for rate, events, status in (("1 MHz", ROOMY, 0), ("1 kHz", EDGES, 3), ("10 Hz", ROOMY, 3)):
            for label in ("Sample rate", "Samplerate"):
                assert report(f"; {label}: {rate}\n{HEAD}{rows(states(events))}")[0] == status

    def test_rows_at_the_ends_of_each_packet(self, report):
        """sigrok's dedup keeps the first and the last sample of each packet."""
        levels = samples(ROOMY)
        kept = [(ms, now) for ms, now in enumerate(levels)
                if ms % 100 in (0, 99) or now != levels[ms - 1]]
        assert report(f"; Sample rate: 1 kHz\n{HEAD}{rows(kept)}")[0] == 0

    def test_changes_beside_a_bus(self, report):
        steps = [(ms, (*levels, 7 * place)) for place, (ms, levels) in enumerate(states(ROOMY))]
        assert report(f"Time [s],VCC,LVDS,BL,Bus\n{rows(steps)}")[0] == 0

    def test_changes_without_times_are_refused(self, report):
        status, output = report(f"; Sample rate: 1 kHz\n{HEAD}"
                                + rows((0, levels) for _, levels in states(ROOMY)))
        assert status == 2
        assert "export every sample" in output

    @pytest.mark.parametrize("comment, jitter", (("", 0), ("; Sample rate: 1 MHz\n", 0), ("", .9)))
    def test_slow_samples_settle_nothing(self, report, comment, jitter):
        levels, chance = samples(ROOMY), random.Random(1)
        for step in range(40, 500, 7):
            times = accumulate(round(step * chance.uniform(1 - jitter, 1 + jitter)) for _ in levels)
            slow = [(ms, levels[ms]) for ms in (0, *times) if ms < len(levels)]
            status, output = report(comment + HEAD + rows(slow))
            assert status == 3, f"{step}\n{output}"

    def test_lost_rows_are_no_list_of_changes(self, report):
        kept = [(ms, now) for ms, now in enumerate(samples(ROOMY)) if not 50 < ms < 100]
        assert report(f"; Sample rate: 1 kHz\n{HEAD}{rows(kept)}")[0] == 3


def hidden(steps, column, start, end, mark="X"):
    """The same steps, with one column unknown from `start` until `end` in ms"""
    steps = dict(steps)
    for ms in (start, end):
        if ms < max(steps):
            steps[ms] = steps[max(time for time in steps if time <= ms)]
    return [(ms, [mark if place == column and start <= ms < end else cell
                  for place, cell in enumerate(cells)]) for ms, cells in sorted(steps.items())]


def vcd(steps):
    head = "".join(f"$var wire 1 {code} D{place} $end\n" for place, code in enumerate("abc"))
    return f"$timescale 1 us $end\n{head}$enddefinitions $end\n" + "".join(
        f"#{1000 * ms} {a}a {b}b {c}c\n" for ms, (a, b, c) in steps)


class TestUnknownLevels:
    """In ROOMY, the supply is on from 100 to 730 ms and from 3130 ms. It ends at 3415 ms."""

    @pytest.fixture(params=("changes", "samples", "vcd"))
    def status(self, request, report):
        def run(events, *stretch):
            steps = enumerate(samples(events)) if request.param == "samples" else states(events)
            steps = hidden(steps, *stretch)
            return report(vcd(steps) if request.param == "vcd" else HEAD + rows(steps))[0]
        return run

    @pytest.mark.parametrize("column", range(3))
    def test_quiet_ends_only_shorten_the_capture(self, status, column):
        assert status(ROOMY, column, 0, 50) == 0
        assert status(ROOMY, column, 3400, 9000) == 0

    @pytest.mark.parametrize("column", range(3))
    def test_any_other_stretch_neither_passes_nor_fails_a_good_board(self, status, column):
        for stretch in ((0, 200), (20, 30), (90, 140), (400, 401), (500, 3200), (1000, 2000),
                        (600, 9000), (3120, 9000)):
            assert status(ROOMY, column, *stretch) == 3, stretch

    def test_miss_counts_only_where_the_levels_are_known(self, status):
        assert status(SHORT_OFF, 1, 400, 410) == 1
        assert status(SHORT_OFF, 0, 700, 1150) == 3

    @pytest.mark.parametrize("mark", ("x", "Z", "NaN", "?", ""))
    def test_stretch_is_placed(self, report, mark):
        status, output = report(HEAD + rows(hidden(states(ROOMY), 2, 400, 450, mark)))
        assert status == 3
        assert "the level of 'BL' is unknown from 0.4 to 0.45 s" in output

    def test_stretch_that_spans_several_blocks(self, report, monkeypatch):
        monkeypatch.setattr(files, "BLOCK_BYTES", 2000)
        output = report(HEAD + rows(hidden(enumerate(samples(ROOMY)), 1, 1000, 2000)))[1]
        assert "the level of 'LVDS' is unknown from 1 to 2 s" in output

    def test_unknown_volts(self, report):
        volts = [(ms, row[1:]) for ms, row in enumerate(scope(ROOMY, 8, 100))]
        for stretch, status in (((0, 20), 0), ((3400, 9000), 0), ((104, 400), 3), ((740, 900), 3)):
            assert report(HEAD + rows(hidden(volts, 0, *stretch, "nan")))[0] == status, stretch


class TestOtherColumns:
    @pytest.mark.parametrize("cells", (("X",), ("X", 165, 7), ("h0F", "hFF"), (0, "0A", 10),
                                       ("", "Start", '"a, b; c"'), (0, "X", 1)))
    @pytest.mark.parametrize("listing", (states, lambda events: enumerate(samples(events))))
    def test_column_is_ignored_wherever_it_stands(self, report, cells, listing):
        table = [["Time (s)", "VCC", "LVDS", "BL", "SPI"]] + [
            [ms / 1000, *levels, cells[row % len(cells)]]
            for row, (ms, levels) in enumerate(listing(ROOMY))]
        for place in (0, 1, 4):
            text = "".join(",".join(map(str, [*row[:place], row[4], *row[place:4]])) + "\n"
                           for row in table)
            status, output = report(text, "--supply=VCC", "--video=LVDS", "--backlight=BL")
            assert status == 0, f"{place}\n{output}"

    @pytest.mark.parametrize("cells, why", (
        (("X",), "has no known level"), (("X", 165, 7), "has the values of a bus"),
        (("X", "h0F"), "has 'h0F' and no level on line 3")))
    def test_skipped_column_has_no_number_and_is_named_if_picked(self, report, cells, why):
        text = "Time (s),SPI,DIO 0,DIO 1,DIO 2\n" + rows(
            (ms, (cells[row % len(cells)], *now)) for row, (ms, now) in enumerate(states(ROOMY)))
        assert report(text)[0] == 0
        assert report(text, "--video=SPI") == (2, (
            f"trace-report: --video is 'SPI', which {why}; "
            "give one of the channels 'DIO 0', 'DIO 1', 'DIO 2'\n"))

    def test_first_row_is_never_taken_for_a_header(self, report):
        head, first, *rest = ("Time (s),SPI,VCC,LVDS,BL\n" + rows(
            (ms, ("X", *now)) for ms, now in states(ROOMY))).splitlines()
        assert report("\n".join([head, first, "  ", *rest]))[0] == 0
        assert "line 2: its time is 'n/a'" in report("\n".join([head, "n/a,X,0,0,0", *rest]))[1]

    def test_dead_channel_keeps_its_number(self, report):
        status, output = report("Time [s],D0,D1,D2,D3\n"
                                + rows((ms, ("X", *now)) for ms, now in states(ROOMY)))
        assert status == 2
        assert "--supply is 'D0', which has no known level" in output
