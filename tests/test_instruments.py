# SPDX-License-Identifier: GPL-2.0
"""scripts/trace-report, on what logic analysers and oscilloscopes export."""

import random
import re

import pytest

from support.fixtures.captures import (EDGES, FLAGS, LIGHT, ROOMY, SLOW, changed, csv, report,
                                       scope, sigrok, states, trace, trace_report)
from virtual_board.common import TOP, attempt, scratch

NAMES = ["--panel=claa320wb02", "--supply=VCC", "--video=lvds", "--backlight=BL"]
NUMBERS = ["--panel=claa320wb02", "--supply=0", "--video=1", "--backlight=2"]

ROWS = list(scope(SLOW, 8.5, 120.5))
COUNTED = [(n, *row[1:]) for n, row in enumerate(ROWS)]

# Each header is in the form of an export from such an instrument.
LAYOUTS = (
    ("Siglent", csv("Record Length,Analog:9\nSample Interval,CH1:0.001\n"
                    "Source,CH1,CH2,CH3\nSecond,Volt,Volt,Volt\n", ROWS), []),
    ("Keysight", csv("x-axis,1,2,3\nsecond,Volt,Volt,Volt\n-102.0E-03,,,\n", ROWS)
     + "9.0E+00,,,\n", []),
    ("Rigol DS1000Z", csv("X,CH1,CH2,CH3,Start,Increment,\nSequence,Volt,Volt,Volt,"
                          "-1e-01,1e-03\n", COUNTED).replace("\r", ",\r"), []),
    ("Rigol DS1000B", csv(",CH1,CH2,CH3\nSecond,Volt,Volt,Volt\n", ROWS), []),
    ("Rigol DHO", csv("CH1V,CH2V,CH3V,t0 =-1e-01, tInc = 1e-03,\n",
                      (row[1:] for row in ROWS)).replace("\r", ",,\r"), []),
    ("OWON", csv("Time interval\t\t  :,1000.00uS\n\nindex,CH1_Voltage(mV),"
                 "CH2_Voltage(mV),CH3_Voltage(mV)\n",
                 ((n, *(1000 * v for v in row)) for n, *row in COUNTED)), []),
    ("R&S", csv("in s,C1 in V,C2 in mV,C3 in V\n",
                ((t, a, 1000 * b, c) for t, a, b, c in ROWS)), []),
    ("msec", csv("Time (msec),CH1,CH2,CH3\n", ((1000 * t, *v) for t, *v in ROWS)), []),
    ("millivolts", csv("TIME,CH1,CH2,CH3\n", ((t, *(1000 * x for x in v))
                                              for t, *v in ROWS)), ["--scale=0.001"]),
    ("probe", csv("TIME,CH1,CH2,CH3\n", ((t, a / 10, b, c) for t, a, b, c in ROWS)),
     ["--scale=1=10"]),
    ("few digits", csv("TIME,CH1,CH2,CH3\n", ((round(t, 2), *v) for t, *v in ROWS)),
     ["--sample-interval=1ms"]),
    ("time last", csv("CH1,CH2,CH3,Time\n", ((*row[1:], row[0]) for row in ROWS))
     .replace("-", "\N{MINUS SIGN}"), []),
    ("no header", csv("", ((*row[1:], 1000 * row[0]) for row in ROWS)),
     ["--time-column=4:ms"]),
    ("no times", csv("CH1,CH2,CH3\n", (row[1:] for row in ROWS)),
     ["--sample-interval=1ms"]))


def table(outcome):
    """The exit status and the report's table, without its notes"""
    return outcome[0], re.findall(r"^.*  .*  .*$", outcome[1], re.M)


@pytest.fixture(scope="module")
def clean():
    """The table for the same samples in the plainest file"""
    return table(trace_report(csv("TIME,VCC,LVDS,BL\n", ROWS), *NAMES))


class TestLogicAnalysers:
    @pytest.mark.parametrize("output", ("vcd", "csv", "csv:time=true", "csv:label=channel"))
    def test_sigrok(self, output):
        capture = sigrok(SLOW, output)
        assert table(trace_report(capture, *NAMES)) == table(report(trace(SLOW)))
        assert trace_report(capture, *NUMBERS) == trace_report(capture, *NAMES)
        assert trace_report(sigrok(changed(SLOW, 2, -4), output), *NAMES)[0] == 1

        status, text = trace_report(sigrok(EDGES, output), *NAMES)
        assert status == 3
        assert re.search(r"(?s)110.00 ms +cannot tell.*sampled every 1 ms.* kHz", text)

    def test_saleae(self):
        rows = "".join(f"{ms / 1000:.9f},{a},{b},{c}\n" for ms, (a, b, c) in states(EDGES))
        for head in ("Time [s],Channel 0,Channel 1,Channel 2\n", "Time[s], VCC, LVDS, BL\n"):
            for data in (head + rows, (head + rows).encode("utf-8-sig"),
                         (head + rows).replace(",", ";").replace(".", ",")):
                assert table(trace_report(data, *NUMBERS)) == table(report(trace(EDGES)))
        assert trace_report(head + rows, *NUMBERS, "--sample-interval=1ms")[0] == 3

    def test_a_line_that_never_moves_is_named(self):
        dark = [(delay, line, level * (line != LIGHT)) for delay, line, level in EDGES]
        status, output = trace_report(sigrok(dark, "vcd"), *NAMES)
        assert status == 3
        assert "any change of channel 'BL' (--backlight)" in output

    def test_clock_that_stops_too_often_is_refused(self):
        rows = "".join(f"{20_000 * burst + edge}e-6,1,{edge % 2},0\n" for burst in range(50_002)
                       for edge in range(1, 5 if burst else 1201))
        status, output = trace_report(f"Time [s],VCC,LVDS,BL\n0,1,0,0\n{rows}", *NAMES)
        assert status == 2
        assert "'LVDS' changes more than 100000 times" in output

    def test_bad_input_gets_one_line(self):
        vcd = sigrok(EDGES, "vcd")
        for data, flags, cause in (
                (vcd, ["--video=D7"], "channels 'VCC', 'LVDS', 'BL'"),
                (vcd.replace("$timescale", "$comment"), [], "no $timescale"),
                (vcd + "#1 1!\n", [], "where a later time"),
                ("Time [s],VCC\n0,0\n1,high\n", [], "'high' and no level on line 3"),
                ("Time [s],VCC,BL\n0,0,0\n1,1\n", [], "line 3 is '1,1', and should be 3 numbers"),
                ("Time [s],VCC\nn/a,0\n1,1\n", [], "line 2: its time is 'n/a'"),
                ("Time [s],VCC\n1,0\n0,1\n", [], "time does not go forward"),
                ("Time [s],VCC\n0,0\n1,9.9e37\n", [], "on line 3"),
                ("VCC,Note\nlow,off\nhigh,on\n", [], "no rows of numbers"),
                ("0,0,0,0\n1,1,1,1\n", [], "give --time-column"),
                ("index,VCC\n0,0\n1,1\n", [], "give --sample-interval"),
                ("Time,VCC,CH2,CH3\n0,0,0,0\n", ["--supply=2"], "one of the channels")):
            status, output = trace_report(data, *NAMES, *flags)
            assert (status, output.count("\n")) == (2, 1), output
            assert cause in output


class TestOscilloscopes:
    def measured(self, output, row):
        return float(re.search(rf"^{row}  .*?([\d.]+) ms +\w[\w ]*$", output, re.M)[1])

    def test_ramps_are_measured_and_suggested(self):
        rows = list(scope(SLOW, 8.5, 120.5))
        for text in (csv("TIME,VCC,LVDS,BL\r\n", rows),
                     csv("Model,A1\r\n\r\nx-axis,VCC,LVDS,BL\r\nsecond,Volt,Volt,Volt\r\n", rows),
                     csv("Time\tVCC\tLVDS\tBL\r\n(ms)\t(V)\t(mV)\t(V)\r\n\r\n",
                         ((1000 * t, a, 1000 * b, c) for t, a, b, c in rows), "\t"),
                     csv("X,VCC,LVDS,BL,Start,Increment\r\nSequence,Volt,Volt,Volt,-0.1,1e-3\r\n",
                         ((n, *row[1:]) for n, row in enumerate(rows)))):
            status, output = trace_report(text, *NAMES)
            assert status == 0, output
            assert self.measured(output, "supply rise") == pytest.approx(8.5, abs=.2)
            assert self.measured(output, "supply fall") == pytest.approx(120.5, abs=1)
            # From the switch, the rise takes 9.6 ms to reach 90 % and the fall 135.6 to reach 10 %.
            assert re.search(r"rise-ms = <[67] 1[12]>;\s+power-fall-ms = <1(3[6-9]|4[0-4])", output)

    @pytest.mark.parametrize("layout", LAYOUTS, ids=lambda layout: layout[0])
    def test_layouts_of_real_instruments(self, layout, clean):
        _, text, flags = layout
        assert table(trace_report(text, "--panel=claa320wb02", "--supply=1", "--video=2",
                                  "--backlight=3", *flags)) == clean

    def test_it_asks_where_a_unit_is_in_doubt(self):
        rows = list(scope(SLOW, 8.5, 120.5))
        for head, times, volts, advice in (("TIME", 1, 1000, "--scale 0.001"),
                                           ("TIME", 1, 10, "wrong probe setting"),
                                           ("TIME", 1, .1, "wrong probe setting"),
                                           ("TIME", 1000, 1, "such as 1:ms"),
                                           ("Time (ticks)", 1, 1, "such as 1:s or 1:ms")):
            status, output = trace_report(csv(f"{head},VCC,LVDS,BL\n", (
                (times * t, volts * a, b, c) for t, a, b, c in rows)), *NAMES)
            assert (status, output.count("\n")) == (2, 1), output
            assert advice in output

    def test_peak_detect_has_two_rows_for_each_time(self):
        rows = list(scope([(2 * delay, *rest) for delay, *rest in ROOMY], 16, 120.5))
        peaks = [(first[0] / 2, *map(pick, first[1:], second[1:]))
                 for first, second in zip(rows[::2], rows[1::2]) for pick in (min, max)]
        status, output = trace_report(csv("in s,C1 in V,C2 in V,C3 in V\n", peaks), *NUMBERS)
        assert status == 0, output
        assert "--supply is 'C1 in V'" in output

    def test_one_file_for_each_channel(self, clean):
        def tektronix(n):
            left = ["Record Length,2.5e+03,,", "Sample Interval,1e-03,,", f"Source,CH{n},,"]
            return "".join(f"{(left[place:] or [',,,'])[0]}{row[0]:12.6f},{row[n]:10.6f},\n"
                           for place, row in enumerate(ROWS))

        def lecroy(n):
            return csv("LECROYWR104Xi,1,Waveform\nSegments,1,SegmentSize,9\nTime,Ampl\n",
                       ((row[0], row[n]) for row in ROWS))

        for export in (tektronix, lecroy):
            with scratch() as work:
                for n in (1, 2, 3):
                    (work / f"C{n}.csv").write_text(export(n))
                assert table(attempt(
                    TOP / "scripts/trace-report", *sorted(work.iterdir()), "--panel=claa320wb02",
                    "--supply=1", "--video=2", "--backlight=3")) == clean

    def altered(self, change, *flags):
        """`change` takes the time in seconds and the three channels' volts."""
        rows = ((time, *change(time, *volts)) for time, *volts in scope(SLOW, 8.5, 120.5))
        return trace_report(csv("TIME,VCC,LVDS,BL\n", rows), *NAMES, *flags)

    @pytest.mark.parametrize("name, volts, row", [
        ("18 V", lambda t, v: 1.5 * v, "supply voltage"),
        ("5 V", lambda t, v: v / 2.4, "supply voltage"),
        ("dip", lambda t, v: 1.5 if .4 < t < .5 else v, "out of its range"),
        ("sag", lambda t, v: min(v, 11.1) if .9 < t < 2 else v, "out of its range"),
        ("surge", lambda t, v: 14 if .4 < t < .5 else v, "out of its range"),
        ("never cold", lambda t, v: max(v, 3) if t > 1 else v, "out of its range")])
    def test_supply_s_voltage_is_judged(self, name, volts, row):
        status, output = self.altered(lambda t, v, *rest: (volts(t, v), *rest))
        assert status == 1, output
        assert re.search(rf"{row}  .*MISSED", output)

    def test_one_sample_moves_no_level(self):
        assert table(self.altered(lambda t, *v: [2.5 * x if abs(t - .5) < 1e-6 else x
                                                 for x in v]))[0] == 0

    @pytest.mark.parametrize("change, advice", [
        (lambda t, a, b, c: (a, a / 10, c), "probe the pixel clock"),
        (lambda t, a, b, c, toss=random.Random(1): (a, b * toss.choice((-.1, .1)), c),
         "pixel clock"),
        (lambda t, a, b, c: (a, b, c * (t % .005 < .003)), "backlight's enable"),
        (lambda t, a, b, c: (3.3 * (0 <= t < 1.167 or t >= 3.367), b, c), "give --supply-switch")],
        ids=("LVDS leg", "LVDS pair", "PWM", "switch"))
    def test_wrong_probe_says_what_to_probe(self, change, advice):
        status, output = self.altered(change)
        assert status == 3, output
        assert advice in output

    def test_long_capture_has_a_small_diagram_and_survives_a_closed_pipe(self):
        with scratch() as work:
            (work / "long").write_text(trace(2000 * changed(EDGES[:6], 0, -2000)))
            command = f'"$0" long --panel=claa320wb02 {" ".join(FLAGS)} --svg=out.svg | true'
            assert attempt("bash", "-o", "pipefail", "-c", command,
                           TOP / "scripts/trace-report", cwd=work) == (0, "")
            assert (work / "out.svg").stat().st_size < 50_000

    def test_slow_ramps_miss(self):
        for rise, fall, row in ((33, 100, "supply rise"), (8, 200, "off time")):
            text = csv("TIME,VCC,LVDS,BL\n", scope(SLOW, rise, fall))
            status, output = trace_report(text, *NAMES)
            assert status == 1
            assert re.search(rf"{row}  .*MISSED", output)

    def test_supply_alone_is_incomplete_but_still_suggests(self):
        text = csv("TIME,CH1\n", (row[:2] for row in scope(SLOW, 8.5, 120.5)))
        status, output = trace_report(text, "--panel=claa320wb02")
        assert status == 3
        assert re.search(r"(?s)power-rise-ms = <[67] 1[12]>;.*a channel for --video", output)
