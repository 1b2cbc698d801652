# SPDX-License-Identifier: GPL-2.0
"""Power-good lines for the virtual board's regulators, and scenarios in which they fall."""

from dataclasses import replace

from virtual_board.board import NO_FBDEV, kernel_for
from virtual_board.wiring import LINES as PINS, Wiring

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

OUTAGES = HELPERS + f"""
supply_fails() {{ mark 'supply fails'; pull {PINS['power-good']} down; }}
supply_returns() {{ mark 'supply returns'; pull {PINS['power-good']} up; }}
pull {PINS['power-good']} up

# await_light: for as long as the manual promises
await_light() {{
    for _ in $(seq 64); do grep -q lit $panel/state || pause 1000; done
}}
"""


def with_power_good(wiring: Wiring, *regulators: str) -> Wiring:
    return replace(wiring, nodes=wiring.nodes + MAINS * ("mains" in regulators) + "".join([
        f"{PL061} {{ interrupt-controller; #interrupt-cells = <2>; }};",
        *(f"&{name} {{ interrupts-extended = <{PL061} {LINES[name]} {FALLING_EDGE}>; }};"
          for name in regulators)]))


def run(wiring: Wiring, scenario: str, regulator: str = "supply") -> Result:
    return boot(kernel_for(wiring), with_power_good(wiring, regulator), HELPERS + scenario)


def with_line(wiring: Wiring) -> Wiring:
    """With power-good-gpios. A scenario that starts with OUTAGES works that line."""
    return replace(wiring, properties=f"power-good-gpios = <&pins {PINS['power-good']} 0>;")


def one_dip(wiring: Wiring, regulator: str = "supply") -> tuple[Result, float, float]:
    """Returns the run, and the milliseconds from the interrupt to the dark and to the light."""
    result = run(wiring, f"show '#0'; dip ${regulator}; pause 4000; health; hide", regulator)
    (event,), light = result.times("name=under-voltage"), result.pins().backlight
    return result, (light.falls[0] - event) / 1000, (light.rises[1] - event) / 1000


def run_outages(wiring: Wiring, scenario: str, finishes: bool = True, args: str = "") -> Result:
    return boot(kernel_for(wiring), with_line(wiring), OUTAGES + scenario, f"{NO_FBDEV} {args}",
                finishes=finishes)


def one_outage(wiring: Wiring, seconds: float) -> tuple[Result, float]:
    """Returns the run, and the milliseconds from the supply's return to the light."""
    result = run_outages(wiring, f"""show '#0'; supply_fails; pause {seconds * 1000:.0f}; health
                                     supply_returns; await_light; health; hide""")
    return result, (result.pins().backlight.rises[1] - result.times("supply returns")[0]) / 1000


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
