# SPDX-License-Identifier: GPL-2.0
"""make bench, third part: trace-report on a long capture, beside sigrok-cli reading the same."""

import os
import random
import subprocess
import time
from pathlib import Path

from analyser.rows import align
from virtual_board.common import TOP, Failure, Word, main, scratch

ROWS, MOST_MB = 24_000_000, 300
SECONDS, SLICES = 4, 4000


def write(path: Path, rows: int) -> None:
    """A good CLAA320WB02 board with noise, as a Rigol exports its memory"""
    chance, each = random.Random(1), rows // SLICES
    with path.open("w") as file:
        file.write(f"CH1V,CH2V,CH3V,t0 =-1e-01, tInc = {SECONDS / rows:e},\n")
        for index in range(SLICES):
            ms = (index - 100) % 3000 if index >= 100 else 2999
            supply = 12 * min(ms / 10, 1) if ms < 740 else 12 * 0.98 ** (ms - 740)
            levels = supply, 3.3 * (35 <= ms < 720), 3.3 * (160 <= ms < 600)
            noisy = [",".join(f"{level + chance.uniform(-0.05, 0.05):.2f}" for level in levels)
                     + "\n" for _ in range(20)]
            file.write("".join(chance.choices(noisy, k=each)))


def measure(*command: Word) -> tuple[float, int]:
    """Seconds, and the most memory in MB"""
    start = time.perf_counter()
    child = subprocess.Popen(command, stdout=subprocess.DEVNULL)
    _, status, usage = os.wait4(child.pid, 0)
    child.returncode = os.waitstatus_to_exitcode(status)
    if child.returncode:
        raise Failure(f"{command[0]} exited with {child.returncode}.")
    return time.perf_counter() - start, usage.ru_maxrss * 1024 // 10**6


def bench(_: list[str]) -> int:
    lines, most = [("rows of three channels", "trace-report", "sigrok-cli, only reading")], 0
    with scratch() as work:
        for rows in (ROWS // 10, ROWS):
            write(work / "long.csv", rows)
            ours = measure(TOP / "scripts/trace-report", work / "long.csv", "--panel=claa320wb02",
                           "--supply=1", "--video=2", "--backlight=3")
            peer = measure("sigrok-cli", "-i", work / "long.csv", "-O", "null", "-I",
                           "csv:column_formats=3a:start_line=2:header=no:samplerate=6000000")
            lines.append((f"{rows:,}", "%.1f s, %d MB" % ours, "%.1f s, %d MB" % peer))
            most = max(most, ours[1])
    print(f"\n{align(lines)}\n\ntrace-report may use {MOST_MB} MB.")
    return int(most >= MOST_MB)


if __name__ == "__main__":
    main(bench)
