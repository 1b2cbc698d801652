# SPDX-License-Identifier: GPL-2.0
"""Lights a panel on a hand-made board, and reports what its pins did."""

import re
import struct
import zlib
from collections.abc import Collection
from dataclasses import replace
from pathlib import Path

from analyser import datasheets

from . import dark
from .board import Result, boot, kernel_for
from .board_kernel import has_pwm_gpio
from .common import Failure
from .kernels import describe
from .panels import PANELS
from .programs import need_for_board
from .report import DRIVER, KERNEL, LIGHT, Report
from .socs import HAND_MADE
from .wiring import Wiring, carries, on_soc, usual

PANEL = "chunghwa,claa320wb02"

# The scenario switches the panel on, changes to a 50 Hz mode if there is one, switches it off, and
# at once switches it on and off again.
CYCLE = """
modetest -M $drm -c | tee /modes
dim() { set -- /sys/class/backlight/*panel; [ ! -d "$1" ] || echo 50 >"$1/brightness"; }
dim
show '#0' 5000
grab_frame
other=$(awk '$1 ~ /^#/ && $3 == "50.00" { print $1; exit }' /modes)
[ -z "$other" ] || change "$other" 3000
hide
show '#0'
hide
"""
MODE = re.compile(r"^ +#\d+ (\S+) ([\d.]+) \d+ \d+ \d+ (\d+) \d+ \d+ \d+ (\d+) (\d+) .*?"
                  r"(preferred)?(?:, )?driver$", re.M)
EARLY_ADVICE = """This encoder starts its video before the panel is told, so only a gate can keep
the first window: try GATE=gpio. The supply does go off after the video."""


def cycle(version: str, wiring: Wiring, scenario: str = CYCLE,
          files: list[Path] | None = None) -> Result:
    return boot(kernel_for(wiring, version),
                wiring if has_pwm_gpio(version) else replace(wiring, light="gpio"), scenario,
                files=files)


def choose(what: str, value: str, allowed: Collection[str]) -> str:
    if value not in allowed:
        raise Failure(f"{what} is {value!r}, but must be one of {' '.join(allowed)}")
    return value


def wire(name: str, soc: str, encoder: str, gate: str) -> Wiring:
    """Returns the wiring for these command line choices. An empty choice takes its default."""
    soc = soc or next(iter(HAND_MADE))
    try:
        panel = datasheets.find(name or PANEL)
    except ValueError as error:
        raise Failure(error) from None

    choose("The SoC", soc, HAND_MADE)
    choose("The panel", panel,
           [name for name in PANELS if carries(soc, PANELS[name].links)])
    wiring = on_soc(soc, usual(PANELS[panel]))
    encoder = choose("The encoder", encoder or wiring.encoder_name, wiring.board.encoders)
    gates = wiring.board.encoders[encoder].gates
    return replace(wiring, encoder_name=encoder, gate=choose("The gate", gate or gates[0], gates))


def png(result: Result) -> bytes:
    """Converts the captured frame, which is little-endian XRGB8888, to a PNG."""
    width, height = map(int, result.values("frame")[0].split())
    pixels = bytearray(3 * width * height)
    for channel in range(3):
        pixels[channel::3] = result.frame[2 - channel:4 * width * height:4]
    rows = b"".join(b"\0" + pixels[3 * width * y:3 * width * (y + 1)] for y in range(height))
    chunks = (b"IHDR" + struct.pack(">IIBBBBB", width, height, 8, 2, 0, 0, 0),
              b"IDAT" + zlib.compress(rows), b"IEND")
    return b"\x89PNG\r\n\x1a\n" + b"".join(
        struct.pack(">I", len(chunk) - 4) + chunk + struct.pack(">I", zlib.crc32(chunk))
        for chunk in chunks)


def mode_lines(modetest: str) -> list[str]:
    return [f"{size} at {hertz} Hz, totals {htotal}x{vtotal}, {khz} kHz {preferred}".rstrip()
            for size, hertz, htotal, vtotal, khz, preferred in MODE.findall(modetest)]


def run(version: str, wiring: Wiring) -> Report:
    need_for_board(HAND_MADE[wiring.soc][0].arch)
    result, name = cycle(version, wiring), wiring.panel.split(",")[1]
    report = Report(wiring.panel, f"the virtual board, behind {wiring.soc} and "
                    f"{wiring.encoder_name}", describe(version))
    report.save("console", f"{name}.log", result.console)
    report.checks[KERNEL] = result.troubles()
    report.checks[DRIVER] = result.errors
    if not result.finished:
        return report

    report.notes = {"Modes offered": mode_lines(result.output), dark.MESSAGES: result.panel_log}
    if f"gpio_value: {result.number('backlight')} set 1" not in result.trace:
        report.checks[LIGHT] = ["the panel stayed dark"]
        dark.explain(report, HAND_MADE[wiring.soc][0].arch, lambda more, files: cycle(
            version, wiring, f"show '#0' 5000; {more}; hide", files))
        return report

    report.checks[LIGHT] = []
    report.measure(name, result.pin_trace, result.flags())
    if result.frame:
        report.save("frame", f"{name}.png", png(result))
    if wiring.encoder.early and wiring.gate == "none":
        report.closing.insert(0, EARLY_ADVICE)
    return report
