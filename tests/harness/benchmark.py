# SPDX-License-Identifier: GPL-2.0
"""make bench: speed and size on the virtual board, beside mainline's drivers."""

import re
from pathlib import Path

from analyser.judge import columns, spans

from . import modules
from .board import NO_FBDEV, Result, boot
from .common import Failure, main, run, scratch
from .demo import CYCLE
from .kernel import Tree, board_kernel, source
from .sheets import RECORDS
from .wiring import CHUNGHWA, LG, WIRINGS, chunghwa_under, plain

# The CLAA320WB02's figures, as panel-simple would have them
SIMPLE_ENTRY = """
static const struct drm_display_mode bench_modes[] = {
    { DRM_MODE("", 0, 80000, 1366, 1404, 1540, 1648, 0, 768, 783, 788, 810, 0, 0) },
    { DRM_MODE("", 0, 80000, 1366, 1568, 1704, 1812, 0, 768, 856, 861, 883, 0, 0) },
};
static const struct panel_desc bench_panel = {
    .modes = bench_modes, .num_modes = 2, .bpc = 8, .size = { 698, 392 },
    .delay = { .prepare = 31, .enable = 110, .disable = 100, .unprepare = 2000 },
    .bus_format = MEDIA_BUS_FMT_RGB888_1X7X4_JEIDA, .bus_flags = DRM_BUS_FLAG_DE_HIGH,
    .connector_type = DRM_MODE_CONNECTOR_LVDS,
};
"""
SIMPLE_TABLE = "static const struct of_device_id platform_of_match[] = {"

# The pause lets panel-simple's autosuspend cut the supply.
PEER_CYCLE = CYCLE.replace("\nhide\n", "\nhide\npause 1500\n")

PROBE = """
modprobe tvpanel-core
for event in tvpanel sched/sched_switch dev; do echo 1 >$tracing/events/$event/enable; done
load_panel
"""


class Table:
    def __init__(self) -> None:
        self.lines = [("figure", "measured", "target", "verdict")]

    def add(self, name: str, value: float, unit: str, most: float | None = None) -> None:
        figure = f"{value:.2f}" if unit == "ms" else f"{value:.0f}"
        self.lines.append((name, f"{figure} {unit}", "", "peer") if most is None else
                          (name, f"{figure} {unit}", f"at most {most:g}",
                           "ok" if value <= most else "MISSED"))


def panel_simple(kernel: Tree, work: Path) -> Path:
    text = (source(kernel.version) / "drivers/gpu/drm/panel/panel-simple.c").read_text()
    (work / "panel-simple.c").write_text(text.replace(
        SIMPLE_TABLE,
        f'{SIMPLE_ENTRY}{SIMPLE_TABLE} {{ .compatible = "bench,panel", .data = &bench_panel }},'))
    (work / "Kbuild").write_text("obj-m := panel-simple.o\n")
    kernel.make(f"M={work}", "modules")
    return work / "panel-simple.ko"


def to_light(result: Result) -> float:
    """The slowest of the cycle's switch-ons."""
    pins = result.pins()
    return max(end - start for start, end in spans(pins.supply.rises, pins.backlight.rises)) / 1000


def floor(panel: str) -> float:
    sheet = RECORDS[panel].sheet
    return sheet.from_switch_on(sheet.power_to_video)[0] + sheet.video_to_backlight[0]


def compare(table: Table, name: str, result: Result, ours: bool) -> None:
    light, supply = result.pins().backlight, result.pins().supply
    table.add(f"switch-on to light, {name}", to_light(result), "ms",
              round(1.01 * floor(CHUNGHWA), 2) if ours else None)
    if len(light.rises) == 3:
        table.add(f"dark in a 60 to 50 Hz change, {name}",
                  (light.rises[1] - light.falls[0]) / 1000, "ms", 215 if ours else None)
        table.add(f"supply drops in that change, {name}",
                  sum(time < light.rises[1] for time in supply.falls), "", 0 if ours else None)
    table.add(f"windows missed, {name}",
              sum(row.verdict != "ok" for row in result.windows()), "of 5",
              0 if ours else None)


def probe_figures(result: Result) -> tuple[float, float, int, int]:
    """The times to read the node and to probe, the sleeps, and the bytes of devres."""
    start, read, end = (result.times(f"panel: {step}")[0]
                        for step in ("probe", "node-read", "ready"))
    during = result.trace.split("panel: probe\n")[1].split("panel: ready\n")[0]
    sizes = re.findall(r"devres_log: panel +ADD .*\((\d+) bytes\)", during)
    if not sizes or "sched_switch" not in result.trace:
        raise Failure("The trace of the probe lacks its devres or scheduler events.")
    return ((read - start) / 1000, (end - start) / 1000,
            len(re.findall(r"prev_comm=modprobe .*prev_state=[DS]", during)), sum(map(int, sizes)))


def largest_pair(built: list[Path], flag: str, pattern: str) -> int:
    """The core, which is last, plus the largest other module, as size counts them."""
    sizes = [sum(map(int, re.findall(pattern, run("arm-linux-gnueabihf-size", flag, path), re.M)))
             for path in built]
    return sizes[-1] + max(sizes[:-1])


def add_costs(table: Table, kernel: Tree) -> None:
    built = modules.in_tree(kernel)
    probes = [probe_figures(boot(kernel, wiring, PROBE, NO_FBDEV, built))
              for wiring in WIRINGS.values()]
    read, whole, sleeps, memory = (max(probe[index] for probe in probes) for index in range(4))
    table.add("reading the node and solving its modes, worst panel", read, "ms", 2)
    table.lines.append(("whole probe, worst panel", f"{whole:.2f} ms", "", ""))
    table.add("sleeps in probe", sleeps, "", 0)
    table.add("memory for a panel, worst panel", memory, "bytes", 4095)

    text, constants = (largest_pair(built, flag, pattern) for flag, pattern in (
        ("-A", r"^\.(?:init\.|exit\.)?text +(\d+)"), ("-B", r"^ *(\d+)")))
    table.add("ARM text, core and the largest vendor", text, "bytes", 24 * 1024 - 1)
    table.lines.append(("the same with strings and tables", f"{constants} bytes", "", ""))


def bench(_: list[str]) -> int:
    kernel, modular = board_kernel("6.12"), board_kernel("6.12", modular=True)
    table = Table()

    compare(table, "tvpanel", boot(kernel, plain(CHUNGHWA), CYCLE), True)
    with scratch() as work:
        compare(table, "panel-simple", boot(modular, chunghwa_under("bench,panel", ""),
                                            "load_panel" + PEER_CYCLE,
                                            modules=[panel_simple(modular, work)]), False)
    compare(table, "panel-lvds", boot(kernel, chunghwa_under("panel-lvds"), CYCLE), False)

    for panel in WIRINGS:
        if panel != CHUNGHWA:
            table.add(f"switch-on to light, {panel}", to_light(boot(kernel, plain(panel), CYCLE)),
                      "ms", round(1.01 * floor(panel), 2))
    table.add(f"switch-on to lamp, {LG}", to_light(boot(kernel, WIRINGS[LG], CYCLE)), "ms",
              1.01 * 520)
    add_costs(table, modular)

    print(f"\nGuest time on the virtual board, HZ=100. Unless named, the panel is {CHUNGHWA}.\n")
    print(columns(table.lines))
    print("\npanel-lvds is quicker to light because it skips every datasheet wait. It has one\n"
          "mode, so there is no change to time.")
    return int(any(line[3] == "MISSED" for line in table.lines))


if __name__ == "__main__":
    main(bench)
