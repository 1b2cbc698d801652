# SPDX-License-Identifier: GPL-2.0
"""The modules on Debian's own arm64 kernels, with two CPUs.

These run on the wall clock of a shared host, so only orders and minima are judged.
"""

from dataclasses import replace
from math import inf

import pytest

from analyser.rows import missed, table
from harness import stock
from harness.board import NO_FBDEV, boot
from harness.kernel import has_pwm_gpio
from harness.wiring import CHUNGHWA, LG, WIRINGS

SAMSUNG = "samsung,lsc320ap04"

HELPERS = """
# await LEVELS [2]: waits for what lit prints, for at most a minute
await() {
    for _ in $(seq 300); do
        [ "$(lit $2)" != "lit$2: $1" ] || break
        pause 200
    done
    lit $2
}
"""


def run(name, wiring, scenario, boot_args, *flags, panel=""):
    kernel = stock.stock_kernel(name)
    if not has_pwm_gpio(kernel.version):
        wiring = replace(wiring, light="gpio")
    result = boot(kernel, wiring, f"{HELPERS}echo cpus: $(nproc); load_panel\n{scenario}",
                  boot_args, stock.our_modules(kernel), panel=panel + wiring.source())
    assert result.values("cpus") == ["2"]
    for output in result.outputs:
        rows = [replace(row, window=(row.window[0], inf)) if row.unit == "ms" else row
                for row in output.rows(*flags)]
        assert missed(rows) == [], table(rows)
        assert [line for line in output.panel_log if "missed by taking up to" not in line] == []
    return result


@pytest.mark.matrix(but="6.12")
@pytest.mark.parametrize("name", stock.KERNELS)
class TestStockKernel:
    @pytest.mark.parametrize("panel", (SAMSUNG, CHUNGHWA, LG))
    def test_each_family_lights_and_unloads(self, name, panel):
        result = run(name, WIRINGS[panel], """
            show '#0' 0; await "1 1 1"
            hide; await "0 0 0"
            driver arcpgu unbind 4fe00000.display
            driver lvds-codec unbind encoder
            rmmod $(cut -d' ' -f1 /proc/modules | grep ^panel_) tvpanel_core
            echo "left: $(grep -c panel /proc/modules)"
        """, NO_FBDEV)
        assert result.values("lit") + result.values("left") == ["1 1 1", "0 0 0", "0"]
