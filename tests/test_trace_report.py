# SPDX-License-Identifier: GPL-2.0
"""scripts/trace-report, on kernel traces written from the CLAA320WB02's datasheet."""

import re
from xml.etree import ElementTree

import pytest

from analyser import datasheets, tool
from support.fixtures.captures import (EDGES, FLAGS, INVERTER, LIGHT, OPTION, SUPPLY, VIDEO,
                                       changed, report, trace, trace_report)
from support.fixtures.panel_files import LTI400HN01
from support.fixtures.pipelines import GATED, HD, generic, tree
from support.sheets import RECORDS
from support.trees import compile_text
from virtual_board.common import TOP, run, scratch

LAMP = [(5000, SUPPLY, 1), (0, INVERTER, 1), (21, VIDEO, 1), (499, "pwm", 100), (0, LIGHT, 1),
        (2000, "pwm", 30), (900, LIGHT, 0), (10, "pwm", 0), (190, INVERTER, 0), (1, VIDEO, 0),
        (1, SUPPLY, 0), (2000, SUPPLY, 1)]


def rewritten(text, form):
    """Each event in another format, given its time in seconds and in microseconds."""
    return "".join(form.format(s=time, us=int(time.replace(".", "")), event=event, n=n) + "\n"
                   for n, (time, event) in enumerate(re.findall(r"(\S+): (gpio.*)", text)))


def account(events, device="panel"):
    names = {SUPPLY: "power", VIDEO: "video", LIGHT: "backlight"}
    return re.sub(r"gpio_value: (\d+) set (\d)", lambda event: f"tvpanel_step: {device}: "
                  f"{names[int(event[1])]}-{('off', 'on')[int(event[2])]}", trace(events))


class TestTraceReport:
    def assert_misses(self, outcome, name):
        assert (outcome[0], re.findall(r"^(.*?)  .*MISSED$", outcome[1], re.M)[:1]) == \
            (1, [name]), outcome[1]

    def test_edges_pass_and_a_microsecond_outside_misses(self):
        assert report(trace(EDGES))[0] == 0
        for index, by, name in ((1, -.001, "switch-on to video"), (7, .001, "switch-on to video"),
                                (2, -.001, "video to backlight"), (6, -.001, "off time"),
                                (4, -.001, "backlight off to video off"),
                                (5, .001, "video off to supply off")):
            self.assert_misses(report(trace(changed(EDGES, index, by))), name)

    def test_wrong_order_misses(self):
        self.assert_misses(report(trace([(1, LIGHT, 1), *EDGES])), "backlight without video")
        self.assert_misses(report(trace(EDGES + [(1, LIGHT, 0), (1, SUPPLY, 0)])),
                           "video without supply")
        self.assert_misses(report(trace([(1, OPTION, 1), *EDGES]), "--option=sel=13"),
                           "sel without supply")

    def test_interval_that_never_ends_misses(self):
        down = [(110, LIGHT, 1), (900, LIGHT, 0), (100, VIDEO, 0)]
        again = [*EDGES, *down, (1, SUPPLY, 0), (2000, SUPPLY, 1)]
        for events, limit, last, name in (
                (again, 51, (SUPPLY, 0), "switch-on to video"),
                (again, 51, (OPTION, 0), "switch-on to video"),
                (EDGES + down, 50, (OPTION, 0), "video off to supply off")):
            assert report(trace([*events, (limit, *last)]))[0] == 0
            self.assert_misses(report(trace([*events, (limit + .001, *last)])), name)
        self.assert_misses(report(trace([*LAMP[:3], (4980, OPTION, 0), (0, LIGHT, 0)]),
                                  panel="lg,lc320wxn"), "switch-on to backlight")

    def test_violation_from_the_first_sample_misses(self):
        def table(*rows):
            return trace_report("Time [s],VCC,LVDS,BL\n" + "\n".join(rows), "--panel=claa320wb02",
                                "--supply=VCC", "--video=LVDS", "--backlight=BL")

        self.assert_misses(table("0,0,1,0", "1,0,0,0"), "video without supply")
        self.assert_misses(table("0,1,0,1", "0.01,1,1,1"), "backlight without video")
        self.assert_misses(table("0,1,0,0", "0.06,1,1,0"), "video off to supply off")
        assert table("0,1,0,0", "0.05,1,1,0")[0] == 3

    def test_each_inverter_rule_can_miss(self):
        def lamp(events):
            return report(trace(events), "--inverter-supply=14", "--pwm=pwmchip0.0",
                          panel="lg,lc320wxn")

        assert lamp(LAMP)[0] == 0
        for index, name in ((3, "inverter supply to lamp"), (5, "strike at full duty"),
                            (7, "lamp off to PWM off"), (8, "lamp off to supply off or on")):
            self.assert_misses(lamp(changed(LAMP, index, -.001)), name)
        self.assert_misses(lamp(changed(LAMP, 5, level=29)), "duty while lit")

    def test_lg_s_option_pins_come_no_later_than_the_video(self):
        def judged(ms_before_video):
            start = [(20.5, OPTION, 1), (ms_before_video, VIDEO, 1)] if ms_before_video >= 0 else \
                [(21, VIDEO, 1), (-ms_before_video, OPTION, 1)]
            events = [LAMP[0], *start, (500, LIGHT, 1), (900, LIGHT, 0), (200, VIDEO, 0),
                      (1, OPTION, 0), *LAMP[-2:]]
            return report(trace(events), "--option=format=13", panel="lg,lc320wxn")

        assert judged(0)[0] == 0
        self.assert_misses(judged(-.001), "option pins to video")

    def test_a_board_can_state_its_own_windows(self):
        quick = trace(changed(EDGES, 1, -25))
        assert report(quick, "--power-rise-ms=2:5")[0] == 0
        self.assert_misses(report(quick, "--power-rise-ms=6"), "switch-on to video")

    def test_active_low_line_and_a_panel_that_starts_lit(self):
        clean = report(trace(EDGES))
        flipped = [(delay, line, level ^ (line == VIDEO)) for delay, line, level in EDGES]
        assert report(trace(flipped), "--video=11:low") == clean
        assert re.search(r"to video off .* 100.00 ms +ok", report(trace(EDGES[3:]), "--lit")[1])

    def test_files_as_users_save_them(self):
        text = trace(EDGES)
        clean = report(text)
        console = "".join(f"[2026-01-02 10:11:12.123456] \x1b[0m{line}\r\r\n"
                          for line in text.splitlines())
        printk = re.sub(r".* (\S+): gpio", r"[ \1] gpio", text)
        for data in (text.replace("\n", "\r\n"), text.replace("\n", "\r"), text.encode("utf-8-sig"),
                     text.encode("utf-16"), text.encode("utf-16-be"), text.rstrip(), printk,
                     b"# cat trace \xe9\n" + text.encode(), console):
            assert report(data) == clean

    def test_kernel_logs_as_they_are_saved(self):
        text = trace(EDGES)
        for form in ("[{s:>12}][    T{n}] {event}", "<6>[{s:>12}] [  C0] {event}",
                     "[{s:>12}] board kernel: {event}", "6,{n},{us},-;{event}",
                     '{{"_SOURCE_MONOTONIC_TIMESTAMP":"{us}","MESSAGE":"{event}"}}',
                     "  kworker/u2:1-7   [000] {s}000: {event}",
                     "  modetest-61    0..... {s}: (+12) {event}",
                     "kworker/0:1    41 [001]   {s}: gpio:{event}",
                     "modetest-61      0...1. {us}us : {event}"):
            assert report(rewritten(text, form)) == report(text), form
        raw = re.sub(r"(\d+) set (\d)", r"          gpio=\1 get=0 value=\2", text)
        assert report(raw) == report(text)

    def test_lost_events_are_refused(self):
        text = trace(EDGES)
        for data in (*(f"{line}\n{text}" for line in (
                "CPU:0 [LOST 12 EVENTS]", "CPU:1 [LOST EVENTS]", "CPU:0 [37 EVENTS DROPPED]",
                "# entries-in-buffer/entries-written: 8/90", "##### CPU 1 buffer started ####",
                "** 5 printk messages dropped **", "journald[1]: Missed 3 kernel messages")),
                     rewritten(text, "6,{n}0,{us},-;{event}")):
            status, output = report(data)
            assert (status, output.count("\n")) == (2, 1), data
            assert "lost events" in output
        assert report(f"# entries-in-buffer/entries-written: 8/8\n{text}")[0] == 0

    def test_only_a_whole_cycle_passes(self):
        for count, lacks in ((3, "backlight off to video off; video off to supply off; off time"),
                             (6, "off time")):
            status, output = report(trace(EDGES[:count]))
            assert status == 3
            assert re.search(rf"(?s)110.00 ms +ok.*never seen: {lacks}\.", output)
        assert report(trace(changed(EDGES, 1, -1)[:3]))[0] == 1
        assert report(trace([(1, line, 0) for line in (10, 11, 12)]))[0] == 3

        status, output = report(trace(EDGES[4:]), "--lit")
        assert "GPIO 12 (--backlight)" in output
        assert status != 0

    def test_it_lists_what_it_did_not_check(self):
        assert re.search("Not checked: the supply's rise; .*duty", report(trace(EDGES))[1])
        assert "duty and" not in report(trace(LAMP), "--inverter-supply=14", "--pwm=pwmchip0.0",
                                        panel="lg,lc320wxn")[1]

    def test_windows_from_a_panel_file(self):
        run("make", "tool", cwd=TOP)
        with scratch() as work:
            self.assert_misses(report(trace(EDGES), panel=compile_text(LTI400HN01, work / "l.dtb")),
                               "video to backlight")

    def test_nothing_is_ok_without_a_window(self):
        status, output = trace_report(trace(EDGES), *FLAGS)
        assert status == 3
        assert not re.search(r"\bok\b", output)

    def test_driver_s_account_stands_in_and_says_so(self):
        status, output = trace_report(account(EDGES), "--panel=claa320wb02")
        assert status == 0
        assert output.startswith(report(trace(EDGES))[1])
        assert "own account, not measurements: supply, video, backlight" in output

        two = account(EDGES) + account([(9000, SUPPLY, 1)], "other")
        assert "one of 'panel' 'other'" in trace_report(two, "--panel=claa320wb02")[1]
        assert trace_report(two, "--panel=claa320wb02", "--device=panel") == (0, output)

    def test_windows_from_the_board_s_tree(self):
        run("make", "tool", cwd=TOP)
        with scratch() as work:
            def judged(node, events, *flags):
                dtb = compile_text(tree(node, GATED), work / "board.dtb")
                return trace_report(trace(events), f"--dtb={dtb}", *FLAGS, *flags)

            assert judged(HD, EDGES) == report(trace(EDGES))
            self.assert_misses(judged(HD + "power-off-time-ms = <2001>;", EDGES), "off time")
            slow = HD + "power-fall-ms = <50>;"
            self.assert_misses(judged(slow, changed(EDGES, 6, 49.999)), "off time")
            assert judged(slow, changed(EDGES, 6, 50))[0] == 0
            own = generic(71000000, more="power-to-video-ms = <31 51>;")
            assert judged(own, EDGES)[0] == 0
            self.assert_misses(judged(own, changed(EDGES, 7, .001)), "switch-on to video")
            assert judged(generic(71000000), EDGES)[0] == 3
            pinned = [EDGES[0], (21, OPTION, 1), (10, VIDEO, 1), *EDGES[2:5], (0, OPTION, 0),
                      *EDGES[5:]]
            for least, status in ((10, 0), (11, 1)):
                node = generic(71000000, more=f"pins-to-video-ms = <{least}>;")
                assert judged(node, pinned, "--option=reset=13")[0] == status
            assert judged(HD + "rotation = <1>;", EDGES)[0] == 2

    @pytest.mark.parametrize("lacking, seen", [
        ("--supply=10", ["video to backlight", "backlight off to video off",
                         "backlight without video"]),
        ("--backlight=12", ["switch-on to video", "video off to supply off", "off time",
                            "video without supply"])])
    def test_pins_only_judges_no_row_of_a_line_that_is_not_named(self, lacking, seen):
        steps = "".join(f"  a-1 [000] ..... 9.{n:06}: tvpanel_step: panel: {step}\n"
                        for n, step in enumerate(("power-on", "video-on", "backlight-on")))
        status, output = trace_report(trace(EDGES) + steps, "--panel=claa320wb02", "--pins-only",
                                      *(flag for flag in FLAGS if flag != lacking))
        assert status == 3, output
        assert [line.split("  ")[0] for line in output.splitlines() if line.endswith(" ok")] == seen

    def test_table_is_the_drivers_own(self):
        run("make", "tool", cwd=TOP)
        assert datasheets.TABLE.read_text() == tool.table(), "run make sheets"
        for name, record in RECORDS.items():
            assert datasheets.sheet_of(datasheets.PANELS[name]) == record.sheet

    def test_bad_input_gets_one_line(self):
        text = trace(EDGES)
        for data, flags, cause in (
                ("", [], "no gpio_value events"),
                (text[:-4], [], "is cut or garbled"),
                (rewritten(text, "[Thu Jan  1 00:00:0{n} 2026] {event}"), [], "is not read here"),
                (text + text, [], "time runs backwards"),
                (b"\x17\x08\x44tracing6", [], "trace-cmd report"),
                (text, ["--supply=99"], "GPIO 99, which has no events; the trace has 10 11 12"),
                (text, ["--supply=x"], "must be NUMBER or NUMBER:low"),
                (text, ["--panel=x"], "give one of chunghwa,claa320wb02"),
                (text, ["--pwm=x"], "go together"),
                (bytes(65 << 20), [], "up to 64 MiB")):
            status, output = report(data, *flags)
            assert (status, output.count("\n")) == (2, 1), output
            assert cause in output

    def test_names_stay_text_in_the_diagram(self):
        name = "<script>&\"'"
        with scratch() as work:
            report(trace([*EDGES, (1, OPTION, 1)]), f"--option={name}=13", f"--svg={work}/out.svg")
            words = list(ElementTree.parse(work / "out.svg").getroot().itertext())
        assert name in words
        assert "2000.0" in words
