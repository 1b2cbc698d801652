# SPDX-License-Identifier: GPL-2.0
"""Power-good lines for the virtual board's regulators, and scenarios in which they fall."""

from dataclasses import replace

from virtual_board.board import NO_FBDEV, kernel_for
from virtual_board.wiring import Wiring

from .boots import Result, boot

# The line of QEMU's PL061 that interrupts each regulator
LINES = {"supply": 4, "inverter_supply": 5, "mains": 6}
PL061 = "&{/pl061@9030000}"
FALLING_EDGE = 2

MAINS = """/ { mains: mains { compatible = "regulator-fixed"; regulator-name = "mains";
    regulator-always-on; system-critical-regulator; }; };
    &supply { vin-supply = <&mains>; };"""

# Nothing outside QEMU drives the PL061's lines. But a line that is made an input again keeps
# the level that it had as an output, and the chip then sees that as an edge.
HELPERS = "".join(f"{name}={line}\n" for name, line in LINES.items()) + """
panel=/sys/devices/platform/panel
echo 'name == "under-voltage"' >$tracing/events/irq/irq_handler_entry/filter
echo 1 >$tracing/events/irq/irq_handler_entry/enable

# dip LINE: that power-good line rises, and falls
dip() {
    inputs=$(devmem 0x9030400)
    for level in 255 0; do
        devmem 0x9030400 32 $((inputs | 1 << $1))
        devmem $((0x9030000 + (4 << $1))) 32 $level
        devmem 0x9030400 32 $inputs
    done
}

health() {
    cd $panel
    echo health: $(cat state fault supply_faults lamp_failures missed_windows)
}
"""


def with_power_good(wiring: Wiring, *regulators: str) -> Wiring:
    return replace(wiring, nodes=wiring.nodes + MAINS * ("mains" in regulators) + "".join([
        f"{PL061} {{ interrupt-controller; #interrupt-cells = <2>; }};",
        *(f"&{name} {{ interrupts-extended = <{PL061} {LINES[name]} {FALLING_EDGE}>; }};"
          for name in regulators)]))


def run(wiring: Wiring, scenario: str, regulator: str = "supply") -> Result:
    return boot(kernel_for(wiring), with_power_good(wiring, regulator), HELPERS + scenario)


def one_dip(wiring: Wiring, regulator: str = "supply") -> tuple[Result, float, float]:
    """Returns the run, and the milliseconds from the interrupt to the dark and to the light."""
    result = run(wiring, f"show '#0'; dip ${regulator}; pause 4000; health; hide", regulator)
    (event,), light = result.times("name=under-voltage"), result.pins().backlight
    return result, (light.falls[0] - event) / 1000, (light.rises[1] - event) / 1000


def lose_mains(wiring: Wiring) -> tuple[Result, float]:
    """Returns the run, and the milliseconds from the interrupt until every supply is off."""
    result = boot(kernel_for(wiring), with_power_good(wiring, "mains"), HELPERS + """
        # As with a real init, the orderly poweroff that the kernel asks for takes too long.
        mkdir /sbin; printf '#!/bin/sh\\nsleep 10\\n' >/sbin/poweroff; chmod +x /sbin/poweroff
        show '#0'; dip $mains; pause 5000
    """, f"{NO_FBDEV} tp_printk", finishes=False)
    pins = result.pins()
    ends = pins.supply.falls + (pins.inverter_supply.falls if pins.inverter_supply else [])
    return result, (max(ends) - result.times("name=under-voltage")[0]) / 1000
