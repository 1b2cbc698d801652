# SPDX-License-Identifier: GPL-2.0
"""trace-report, on stated rates, lists of changes, unknown levels and columns of text."""

import pytest

from analyser import cli
from support.fixtures.captures import ROOMY, csv, scope

NUMBERS = ["--supply=0", "--video=1", "--backlight=2"]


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
