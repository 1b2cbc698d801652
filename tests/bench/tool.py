# SPDX-License-Identifier: GPL-2.0
"""make bench, second part: tvpanel add and check on the wall clock, beside dtc."""

import gzip
import statistics
import time
from pathlib import Path

from analyser.rows import align
from support.trees import apply_example
from support.variants import arm64_defconfig
from virtual_board.common import BUILD, TOP, Word, attempt, main, run, scratch
from virtual_board.fdt import Tree


def enlarge(dtb: Path, times: int, out: Path) -> Path:
    """Adds copies of the whole tree, panel and all, below its root."""
    tree = Tree(dtb)
    whole = f"{tree.root.source()}\n__symbols__ {{\n{tree.nodes['/__symbols__'].source()}\n}};"
    copy = tree.root.source(without="phandle")
    copies = "".join(f"copy-{number} {{\n{copy}\n}};\n" for number in range(1, times))
    run("dtc", "-q", "-o", out, "-O", "dtb", "-", stdin=f"/dts-v1/;\n/ {{\n{whole}\n{copies}}};\n")
    return out


def median_ms(runs: int, *command: Word) -> str:
    times = []
    for _ in range(runs):
        start = time.perf_counter()
        attempt(*command)
        times.append(time.perf_counter() - start)
    return f"{1000 * statistics.median(times):.1f} ms"


def bench(_: list[str]) -> int:
    lines = [("tree", "size", "tvpanel add", "tvpanel check", "with --config",
              "dtc, reading and checking it")]
    with scratch() as work:
        trees = apply_example(TOP / "dt-bindings/overlays/imx8mp-evk-lsc400hm09.dtso", work)
        config = work / "config.gz"
        config.write_bytes(gzip.compress(arm64_defconfig().encode()))
        large = tuple(enlarge(dtb, 10, dtb.with_suffix(".large")) for dtb in trees)
        for name, (bare, dtb) in (("i.MX8MP EVK", trees), ("ten times that", large)):
            add: list[Word] = [BUILD / "tvpanel", "add", "lc320wxn", bare, "--supply-gpio=gpio1:10"]
            run(*add)
            lines.append((name, f"{dtb.stat().st_size >> 10} KiB", median_ms(21, *add),
                          median_ms(21, BUILD / "tvpanel", "check", dtb),
                          median_ms(21, BUILD / "tvpanel", "check", dtb, "--config", config),
                          median_ms(5, "dtc", "-q", "-I", "dtb", "-O", "null", dtb)))
    print(f"\nWall clock on this machine, median, with process start.\n\n{align(lines)}")
    return 0


if __name__ == "__main__":
    main(bench)
