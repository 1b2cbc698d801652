# SPDX-License-Identifier: GPL-2.0
"""make demo: lights a panel on the virtual board, and judges it from its pins."""

import re
import shlex
import struct
import zlib
from collections.abc import Collection
from dataclasses import replace

from analyser import cli, datasheets

from .board import Result, boot
from .board_kernel import board_kernel, has_pwm_gpio
from .common import BUILD, TOP, Failure, main
from .kernels import resolve
from .panels import PANELS
from .socs import HAND_MADE
from .wiring import Wiring, carries, on_soc, usual

# On, a change to 50 Hz if the panel has it, off, and at once on again.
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
EARLY = """
This encoder starts its video before the panel is told, so only a gate can keep
the first window: try GATE=gpio. The supply does go off after the video."""


def cycle(version: str, wiring: Wiring) -> Result:
    return boot(board_kernel(version),
                wiring if has_pwm_gpio(version) else replace(wiring, light="gpio"), CYCLE)


def choose(variable: str, value: str, allowed: Collection[str]) -> str:
    if value not in allowed:
        raise Failure(f"{variable} is {value!r}, but must be one of {' '.join(allowed)}")
    return value


def wire(name: str, soc: str, encoder: str, gate: str) -> Wiring:
    """An empty `encoder` or `gate` is the SoC's usual one."""
    try:
        panel = datasheets.find(name)
    except ValueError as error:
        raise Failure(error) from None

    choose("SOC", soc, HAND_MADE)
    choose("PANEL", panel, [name for name in PANELS if carries(soc, PANELS[name].links)])
    wiring = on_soc(soc, usual(PANELS[panel]))
    encoder = choose("ENCODER", encoder or wiring.encoder_name, wiring.board.encoders)
    gates = wiring.board.encoders[encoder].gates
    return replace(wiring, encoder_name=encoder, gate=choose("GATE", gate or gates[0], gates))


def png(result: Result) -> bytes:
    """The frame is XRGB8888, little-endian."""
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


def print_modes(modetest: str) -> None:
    print("Modes offered:")
    for size, hertz, htotal, vtotal, khz, preferred in MODE.findall(modetest):
        print(f"  {size} at {hertz} Hz, totals {htotal}x{vtotal}, {khz} kHz {preferred}".rstrip())


def demo(argv: list[str]) -> int:
    version, wiring = resolve(argv[0]), wire(*argv[1:])
    panel, result = wiring.panel, cycle(version, wiring)
    print(f"\n{panel} behind {wiring.soc} and {wiring.encoder_name} on the virtual board, "
          f"Linux {version}\n")
    print_modes(result.output)
    print(*result.panel_log, sep="\n")

    out = BUILD / "demo"
    out.mkdir(parents=True, exist_ok=True)
    trace, svg, frame = (out / f"{panel.split(',')[1]}.{kind}" for kind in ("trace", "svg", "png"))
    trace.write_text(result.pin_trace)
    frame.write_bytes(png(result))
    status = cli.main([str(trace), *result.flags(), f"--svg={svg}"])
    if wiring.encoder.early and wiring.gate == "none":
        print(EARLY)

    print(f"\nTiming diagram: {svg.relative_to(TOP)}\nFrame: {frame.relative_to(TOP)}")
    print("The table again:",
          shlex.join(["scripts/trace-report", str(trace.relative_to(TOP)), *result.flags()]))
    return status


if __name__ == "__main__":
    main(demo)
