# SPDX-License-Identifier: GPL-2.0
"""The explorer finds nothing in the driver, and does find a rule that is broken on purpose."""

import re
import shutil

import pytest

from virtual_board.common import TOP, attempt, run

# A file of drivers/core/, a change to it, a board and a scenario, and the rule that then breaks
BREAKS = {
    "a wait is 1 ms short": (
        "rules/sequence.c", "return seq->waits->windows[interval].min_us;",
        "return (s64)seq->waits->windows[interval].min_us - 1000;",
        "lsc460", "commits", "video to backlight has its minimum"),
    "the stop delay counts from disable": (
        "rules/sequence.c", "max_t(s64, seq->stopped_at,", "min_t(s64, seq->stopped_at,",
        "claa-late", "commits", "the supply stays on under video"),
    "the node's reader forgets the switch": (
        "node/power.c", "config->waits.switched = ", "",
        "claa-switch-tc358775", "commits", "power to video has its minimum"),
    "a miss is not counted": (
        "power/measure.c", "misses += m->early[i];", ";",
        "claa-tc358775", "late", "a missed limit is counted"),
    "a switch-off is not tried again": (
        "power/outputs.c", "power->stuck_on |= BIT(output);", "",
        "lg-gate-early", "failures", "a panel that is not wanted goes off"),
}


def explore(*variables):
    return attempt("make", "-s", "explore", *variables, cwd=TOP)


class TestExplorer:
    def assert_clean(self, *variables):
        status, output = explore(*variables)
        assert status == 0, "\n".join([output[-8000:], *re.findall(r".*FAILED.*", output)])
        assert int(re.search(r"(\d+) states, 0 with faults\n$", output)[1]) > 1000000

    def test_quick_boards_in_the_quick_scenarios(self):
        self.assert_clean()

    def test_driver_with_no_optional_part(self, tmp_path):
        run("make", "-f", "tests/explorer/Makefile", f"OUT={tmp_path}", "PARTS=", cwd=TOP)
        status, output = attempt(tmp_path / "explore", tmp_path / "boards.dtb")
        assert status == 0, output[-8000:]
        assert "claa-gate " in output and "inverter" not in output

    @pytest.mark.matrix
    @pytest.mark.release
    def test_every_board_in_every_scenario(self):
        self.assert_clean("BOARD=*", "SCENARIO=*")

    @pytest.mark.parametrize("case", BREAKS.values(), ids=BREAKS)
    def test_broken_rule_is_found(self, case, tmp_path):
        name, old, new, board, scenario, rule = case
        drivers = shutil.copytree(TOP / "drivers", tmp_path / "drivers")
        file = drivers / "core" / name
        assert file.read_text().count(old) == 1
        file.write_text(file.read_text().replace(old, new))
        run("make", "-f", "tests/explorer/Makefile", f"OUT={tmp_path}", f"DRIVERS={drivers}",
            "CFLAGS=-O0", cwd=TOP)

        status, output = attempt(tmp_path / "explore", tmp_path / "boards.dtb", board, scenario)
        assert status == 1, output
        assert re.search(rf"breaks the rule that {rule}\..*\n +0\.000  probe .*\n"
                         r"( .*\n)*? +[\d.]+  FAULT: ", output), output

    def test_unknown_board_is_refused(self):
        status, output = explore("BOARD=acme")
        assert status != 0
        assert 'no board is "acme"' in output
