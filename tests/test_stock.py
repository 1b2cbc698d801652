# SPDX-License-Identifier: GPL-2.0
"""The modules on Debian's own arm64 kernels, with two CPUs.

These run on the wall clock of a shared host, so only orders and minima are judged.
"""

import re
from dataclasses import replace
from math import inf

import pytest

from analyser.rows import missed, table
from support import dips, stock
from support.boots import boot
from support.wirings import CHUNGHWA, LG, WIRINGS, with_second
from virtual_board.board import NO_FBDEV
from virtual_board.board_kernel import has_pwm_gpio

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

# A board may replace Samsung's intervals. Short ones give the users many more cycles to collide in.
QUICK_MS = {"power-off-time": 40, "video-to-backlight": 30, "backlight-to-video-off": 20}
QUICK_FLAGS = [f"--{name}-ms={ms}" for name, ms in QUICK_MS.items()]
QUICK = replace(WIRINGS[SAMSUNG],
                properties="".join(f"{name}-ms = <{ms}>;" for name, ms in QUICK_MS.items()))

SECOND_CONTROLLER = """/ { display@4fe02000 {
    compatible = "snps,arcpgu"; reg = <0 0x4fe02000 0 0x1000>;
    clocks = <&pixel_clock2>; clock-names = "pxlclk"; display_port2: port { }; }; };"""

KINDS = {"mode", "dpms", "non-blocking", "master", "console", "backlight", "suspend", "fault"}

# The users run for 15 s. A slow host gets up to two minutes for each kind to have had a turn.
USERS = """
console() { blank $((RANDOM %% 2 * 4)); }
backlight() {
    for light in /sys/class/backlight/*; do
        read -r most <$light/max_brightness
        echo $((RANDOM %% 4 ? 1 + RANDOM %% most : 0)) >$light/brightness
        echo $((RANDOM %% 4 ? 0 : 4)) >$light/bl_power
    done
}
suspend() { suspend_devices; }
fault() { dip $supply; }

# user FUNCTION SEED LONGEST_PAUSE
user() {
    RANDOM=$2
    while [ ! -e /stop ]; do
        pause $((RANDOM %% $3))
        $1 && echo "user: $1"
    done
}

close_ports
seed=1
for card in /dev/dri/card?; do /clients $card $((seed += 1)) >>/users & done
user console 1 500 >>/users &
user backlight 2 100 >>/users &
user suspend 3 4000 >>/users &
user fault 4 5000 >>/users &
pause 15000
for _ in $(seq 105); do [ $(sort -u /users | wc -l) = %d ] && break || pause 1000; done
touch /stop; killall clients; wait
reopen_ports
sort -u /users

# Whatever they have left behind, the next client gets a picture.
for light in /sys/class/backlight/*; do
    cat $light/max_brightness >$light/brightness
    echo 0 >$light/bl_power
done
blank 0; show '#0' 500; await '1 1 1'
""" % len(KINDS)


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
        assert [line for line in output.panel_log
                if not re.search("missed by taking up to|regulator reports a fault", line)] == []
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

    @pytest.mark.parametrize("wiring, flags, least_lights", [
        pytest.param(WIRINGS[CHUNGHWA], (), 2, id="one panel"),
        pytest.param(with_second(QUICK, QUICK), QUICK_FLAGS, 5, id="two panels")])
    def test_several_users_at_once_break_no_order_or_minimum(self, name, wiring, flags,
                                                             least_lights):
        two = bool(wiring.second)
        result = run(name, dips.with_power_good(wiring, "supply"),
                     dips.HELPERS + USERS + "await '1 1 1' 2\n" * two + "hide",
                     "trace_buf_size=8M iomem=relaxed", *flags, panel=SECOND_CONTROLLER * two)
        assert set(result.values("user")) == KINDS
        assert result.values("lit") + result.values("lit2") == ["1 1 1"] * len(result.outputs)
        for output in result.outputs:
            assert len(output.pins().backlight.rises) >= least_lights
