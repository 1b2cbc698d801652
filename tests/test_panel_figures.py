# SPDX-License-Identifier: GPL-2.0
"""The figures in the manual's tables of panels, against the records of their datasheets."""

import re
from math import inf

import pytest

from support.manual import table_rows
from support.sheets import RECORDS
from virtual_board.common import TOP

ROWS = {row[0].strip("`"): row[1:]
        for row in table_rows((TOP / "Documentation/panels.rst").read_text())}
INTERVALS = {"supply rise": "power_rise", "supply up to video": "power_to_video",
             "video to backlight on": "video_to_backlight",
             "backlight off to video off": "backlight_to_video_off",
             "video off to supply off": "video_to_power_off", "off time": "power_off_time",
             "supply to backlight on": "power_to_backlight"}


def numbers(cell):
    figures = re.sub(r"near 50 Hz|T\d", "", cell)
    return [float(word) for word in re.findall(r"\d+(?:\.\d+)?", figures)]


def assert_states(cell, figures, unit=1):
    """The cell has each of the figures and no other. A tolerance stands for its two ends."""
    stated, figures = numbers(cell), {figure / unit for figure in figures}
    if "±" in cell:
        middle, percent = stated
        stated = [middle * (1 + side * percent / 100) for side in (-1, 0, 1)]
        figures.add(middle)
    assert sorted(set(stated)) == pytest.approx(sorted(figures), rel=1e-5), cell


def window(cell):
    if cell == "none":
        return 0, inf
    return tuple([0] * ("at most" in cell) + numbers(cell) + [inf] * ("at least" in cell))


@pytest.mark.parametrize("panel", RECORDS)
class TestPanelFigures:
    def test_timing(self, panel):
        record = RECORDS[panel]
        size, clock, htotal, vtotal, line_rate, refresh, mappings, supply = ROWS[panel]
        assert size == (f"{record['width']}x{record['height']}, "
                        f"{record['width_mm']}x{record['height_mm']} mm, "
                        f"{'one' if record['links'] == 1 else 'two'}")
        assert_states(clock, record["clock_hz"], 1e6)
        assert_states(htotal, record["htotal"])
        assert_states(vtotal, [total for _, totals in record["bands"] for total in totals])
        assert_states(line_rate, record["line_hz"], 1000)
        assert_states(refresh, [rate for rates, _ in record["bands"] for rate in rates], 1000)
        assert sorted(mappings.split(", ")) == sorted(record["mappings"].split())
        assert_states(supply, record["supply_mv"], 1000)

    def test_power_sequence(self, panel):
        vendors = [title.split()[0].lower() for title in ROWS["Interval"]]
        column = vendors.index(panel.split(",")[0])
        assert {name: window(ROWS[name][column]) for name in INTERVALS} == \
            {name: getattr(RECORDS[panel].sheet, field) for name, field in INTERVALS.items()}
        assert window(ROWS["supply up to option pins"][column])[0] == \
            RECORDS[panel].sheet.power_to_options
