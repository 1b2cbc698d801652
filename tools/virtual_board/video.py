# SPDX-License-Identifier: GPL-2.0
"""Finds in a trace when video reaches the panel: while the encoder sends, and the gate is open."""

import re
from collections.abc import Mapping

from .encoders import SN65_LINE, TC_LINE
from .wiring import LINES, Wiring

# GATES has the patterns of the events that open and close each kind of gate. For a pad gate, the
# pin control core logs each pad that the panel requests, but not the function. That message
# therefore gives the time, and the driver's next tvpanel_step says whether the gate opened or
# closed.
PAD_TAKEN = (r"request pin \d+ \(\w+\) for \S*panel"
             r"(?=\n(?:(?!.*(?:request pin|: gate-|: ready$)).*\n)*.*%s$)")
GATES = {
    "gpio": ("gpio_value: {gate} set 1", "gpio_value: {gate} set 0"),
    "pads": (PAD_TAKEN % "gate-open", PAD_TAKEN % "(?:gate-closed|ready)"),
}


def events(wiring: Wiring) -> str:
    """Returns the trace events that show the video, as a list for the kernel's command line."""
    return ",".join([wiring.encoder.events, events(wiring.second) if wiring.second else ""])


def pads_log(wiring: Wiring, boot_args: str) -> str:
    """Returns the boot arguments that put the pin control log in with the trace events.

    Append the result directly to the trace_event= list, because it may continue that list.
    """
    if wiring.gate != "pads":
        return ""
    return " loglevel=8 console_msg_format=syslog" if "tp_printk" in boot_args else ",console"


# An offset in the trace's text, the switch that changed there (0 for the encoder, 1 for the gate),
# and whether it turned on.
Edge = tuple[int, int, bool]


def edges(trace: str, switch: int, patterns: tuple[str, ...],
          names: Mapping[str, object]) -> list[Edge]:
    """Returns the edges of one switch in a trace.

    `patterns` match the switch turning on and turning off. `names` fills in their {fields}.
    """
    return [(match.end(), switch, level) for pattern, level in zip(patterns, (True, False))
            for match in re.finditer(f"{pattern.format(**names)}$", trace, re.M)]


def with_line(trace: str, moves: list[Edge], number: int) -> str:
    """Returns the trace with an event of GPIO `number` added after each of the `moves`.

    That GPIO is high while the encoder sends and the gate is open.
    """
    # A gate that nothing has set yet lets the video through.
    levels, parts, done = [False, True], [], 0
    for end, switch, level in sorted(moves):
        levels[switch] = level
        stamp = re.findall(r"\d+\.\d{6}(?=[:\]])", trace[trace.rfind("\n", 0, end):end])[0]
        parts += [trace[done:end], f"\n  encoder {stamp}: gpio_value: {number} set {all(levels):d}"]
        done = end
    return "".join([*parts, trace[done:]])


def add_line(trace: str, wiring: Wiring, pins: int, pl061: int) -> str:
    """Adds an event of the video line after each event that starts or stops the video."""
    if not wiring.encoder.starts:
        return trace

    names = {"pins": pins + SN65_LINE, "pl061": pl061 + TC_LINE, "gate": pins + LINES["gate"],
             "display": "4fe02000.display" if wiring.n else "4fe00000.display"}
    moves = edges(trace, 0, (wiring.encoder.starts, wiring.encoder.stops), names)
    moves += edges(trace, 1, GATES.get(wiring.gate, ()), names)
    return with_line(trace, moves, pins + LINES["video"])
