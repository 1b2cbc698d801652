# SPDX-License-Identifier: GPL-2.0
"""The pad gate through a suspend, on Allwinner's own pin controller.

That driver lets go of a bank's regulator with the bank's last pad, and gets it again with
the first. In a suspend, this makes the kernel forget to resume the display.
"""

from dataclasses import replace

import pytest

from support import tool
from support.boots import bare_tree, boot
from support.trees import compile_text
from support.wirings import WIRINGS
from virtual_board.board_kernel import board_kernel
from virtual_board.common import run, scratch
from virtual_board.wiring import LINES, on_soc

WIRING = replace(on_soc("allwinner", WIRINGS["samsung,lsc320ap04"]), options=())
BANK_SUPPLY = "&pio { vcc-pd-supply = <&encoder_supply>; };"
NO_SPARE_PAD = '&display { pinctrl-names = "unused"; };'
LOG_LINE = "supply vcc-pd not found"


def added(board):
    with scratch() as work:
        return board + run(
            tool.build(), "add", WIRING.panel,
            compile_text(bare_tree("allwinner") + board, work / "bare.dtb"),
            *(f"--{name}-gpio=pins:{LINES[name]}" for name in ("supply", "backlight")))


def suspend(source):
    """Returns the result, whether the panel came back, and the trace from before the suspend on."""
    result = boot(board_kernel("6.12"), WIRING, """
        pause 3000; mark before; suspend_to_ram 3000; pause 3000
        echo "light: $(pin 2)"; blank 4; pause 500""", "", panel=source)
    return result, result.values("light") == ["1"], result.trace.split(": before\n")[1]


def warnings(source):
    with scratch() as work:
        report = tool.report("check", compile_text(bare_tree("allwinner") + source, work / "a.dtb"))
    return [found["message"] for found in report["findings"] if found["level"] == "warning"]


class TestPadGate:
    @pytest.mark.parametrize("board", (BANK_SUPPLY, ""))
    def test_tree_from_add_resumes_and_logs_nothing(self, board):
        result, lit, trace = suspend(added(board))
        assert lit
        result.assert_kept()
        assert LOG_LINE not in trace
        assert warnings(added(board)) == []

    @pytest.mark.parametrize("board", (BANK_SUPPLY, ""))
    def test_check_warns_of_a_tree_that_does_not(self, board):
        _, lit, trace = suspend(added(board) + NO_SPARE_PAD)
        assert (lit, LOG_LINE in trace) == (False, not board)
        warning, = warnings(added(board) + NO_SPARE_PAD)
        assert "dark after a suspend" in warning
