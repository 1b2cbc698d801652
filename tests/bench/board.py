# SPDX-License-Identifier: GPL-2.0
"""make bench: speed and size on the virtual board, beside mainline's drivers."""

import re
from dataclasses import replace
from pathlib import Path

from analyser.rows import align
from analyser.signals import spans
from support import dips, modules
from support.boots import LOAD_RTC, Result, boot
from support.sheets import RECORDS
from support.variants import modular_kernel
from support.wirings import CHUNGHWA, LG, WIRINGS, chunghwa_under, plain
from virtual_board.board import NO_FBDEV, kernel_for
from virtual_board.board_kernel import board_kernel
from virtual_board.builds import Build
from virtual_board.common import TOP, Failure, main, run, scratch
from virtual_board.demo import CYCLE
from virtual_board.wiring import Wiring, on_soc

from . import peer

SAMSUNG = "samsung,lsc320ap04"

# The off time counts from when the supply has discharged. This is the default of power-fall-ms.
FALL_MS = 100

# The pause lets panel-simple's autosuspend cut the supply.
PEER_CYCLE = CYCLE.replace("\nhide\n", "\nhide\npause 1500\n")

SIMPLE = chunghwa_under(peer.COMPATIBLE, "")
SIMPLE_SAMSUNG = replace(plain(SAMSUNG), options=(), compatible=peer.SAMSUNG)
LVDS = chunghwa_under("panel-lvds")
GATED = replace(plain(CHUNGHWA), encoder_name="unswitched", gate="gpio")
COLD = replace(plain(CHUNGHWA), properties="power-off-at-boot-ms = <2100>;")

# The off time is over by the first show. 54 is ioctl().
SWITCH_ON = """
pause 3000
echo 'id == 54' >$tracing/events/raw_syscalls/sys_exit/filter
for event in raw_syscalls/sys_exit clk/clk_enable; do echo 1 >$tracing/events/$event/enable; done
show '#0'
"""
RESUME = "\npause 3000; suspend_to_ram 30000; pause 3000"
CONSOLE = "pause 3000; dmesg | grep 'Run /init'"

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
        self.lines.append((name, f"{figure} {unit}", "", "") if most is None else
                          (name, f"{figure} {unit}", f"at most {most:g}",
                           "ok" if value <= most else "MISSED"))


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


def add_socs(table: Table) -> None:
    """Allwinner has a gate, of which panel-simple knows nothing."""
    for soc in ("imx8mp", "allwinner"):
        for name, wiring, cycle in (("tvpanel", on_soc(soc, plain(CHUNGHWA)), CYCLE),
                                    ("panel-simple", replace(on_soc(soc, SIMPLE), gate="none"),
                                     PEER_CYCLE)):
            result = boot(peer.with_entries(kernel_for(wiring)), wiring, cycle)
            ours = name == "tvpanel"
            table.add(f"switch-on to light, {soc}, {name}", to_light(result), "ms",
                      round(1.01 * floor(CHUNGHWA), 2) if ours else None)
            table.add(f"windows missed, {soc}, {name}",
                      sum(row.verdict != "ok" for row in result.windows()), "of 5",
                      0 if ours else None)


def add_resumes(table: Table) -> None:
    """From the display's first call to the panel, after half a minute of suspend to RAM"""
    for name, first, most in (("RTC first", "", round(1.01 * floor(CHUNGHWA), 2)),
                              ("RTC last", LOAD_RTC, None)):
        wiring = on_soc("imx8mp", plain(CHUNGHWA))
        result = boot(kernel_for(wiring), wiring, first + RESUME, "")
        table.add(f"resume to light, imx8mp, {name}", (
            result.pins().backlight.rises[-1] - result.times("panel: prepare")[-1]) / 1000,
            "ms", most)


def add_outages(table: Table) -> None:
    """The promise is a minute, plus the panel's own way up. The last outage just outlasts a try."""
    for name, wiring in (("no gate", plain(CHUNGHWA)), ("with a gate", GATED)):
        for seconds in (7, 300, 304.5):
            table.add(f"supply's return to light after {seconds} s, {name}",
                      dips.one_outage(wiring, seconds)[1], "ms", 60_000 + floor(CHUNGHWA))


def add_faults(table: Table) -> None:
    """From the regulator's interrupt. Neither of mainline's drivers reacts to it."""
    for name, wiring, regulator, light_floor in (
            ("no gate", plain(CHUNGHWA), "supply", floor(CHUNGHWA)),
            ("with a gate", GATED, "supply", floor(CHUNGHWA)),
            (SAMSUNG, plain(SAMSUNG), "supply", floor(SAMSUNG)),
            (f"{LG}'s inverter", WIRINGS[LG], "inverter_supply", RECORDS[LG].ms("warm_up"))):
        sheet = RECORDS[wiring.panel].sheet
        cycle = sheet.backlight_to_video_off[0] + FALL_MS + sheet.power_off_time[0] + light_floor
        _, to_dark, back = dips.one_dip(wiring, regulator)
        table.add(f"supply fault to dark, {name}", to_dark, "ms", 1)
        table.add(f"supply fault to light, {name}", back, "ms", round(1.01 * cycle, 2))
    for panel in (CHUNGHWA, SAMSUNG, LG):
        table.add(f"loss of mains to supplies off, imx8mp, {panel}",
                  dips.lose_mains(on_soc("imx8mp", WIRINGS[panel]))[1], "ms")


def stall(kernel: Build, wiring: Wiring) -> float:
    """From the controller's start, just before prepare, to the return of the modeset."""
    result = boot(kernel, wiring, SWITCH_ON)
    start = result.times("clk_enable: pixel-clock")[0]
    end = min(time for time in result.times("sys_exit: NR 54 = 0") if time > start)
    return (end - start) / 1000


def add_stalls(table: Table, kernel: Build) -> None:
    for name, wiring, most in ((CHUNGHWA, plain(CHUNGHWA), 32), ("panel-simple", SIMPLE, None),
                               (SAMSUNG, plain(SAMSUNG), 21),
                               ("panel-simple with its delays", SIMPLE_SAMSUNG, None),
                               (f"{LG} with its inverter", WIRINGS[LG], 22)):
        table.add(f"caller's wait at switch-on, {name}", stall(kernel, wiring), "ms", most)


def cold_boot(kernel: Build, wiring: Wiring) -> tuple[float, float, float]:
    """The times of the console's modeset, of the light and of init."""
    result = boot(kernel, wiring, CONSOLE, "trace_event=gpio,clk_enable")
    pins = result.pins()
    return (result.times("clk_enable: pixel-clock")[0] / 1000,
            min(time for time in pins.backlight.rises if time >= pins.video.rises[0]) / 1000,
            1000 * float(re.findall(r"([\d.]+)\] Run /init", result.output)[0]))


def add_boots(table: Table, kernel: Build) -> None:
    """Our default comes first. It waits an off time from probe, which panel-simple does not."""
    lvds_init, default = cold_boot(kernel, LVDS)[2], plain(CHUNGHWA)
    for name, wiring, light_most, init_most in (
            ("tvpanel", default, None, None),
            ("tvpanel with a gate", replace(default, gate="gpio"), 2100 + 143, 5),
            ("tvpanel with power-off-at-boot-ms", COLD, 143, 35),
            ("panel-simple", SIMPLE, None, None)):
        modeset, light, init = cold_boot(kernel, wiring)
        table.add(f"kernel start to light, {name}", light, "ms",
                  light_most and round(modeset + light_most, 2))
        table.add(f"init later than with panel-lvds, {name}", init - lvds_init, "ms", init_most)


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


def add_costs(table: Table, kernel: Build) -> None:
    built = modules.in_tree(kernel)
    probes = [probe_figures(boot(kernel, wiring, PROBE, NO_FBDEV, built))
              for wiring in WIRINGS.values()]
    read, whole, sleeps, memory = (max(probe[index] for probe in probes) for index in range(4))
    table.add("reading the node and solving its modes, worst panel", read, "ms", 2)
    table.lines.append(("whole probe, worst panel", f"{whole:.2f} ms", "", ""))
    table.add("sleeps in probe", sleeps, "", 0)
    table.add("memory for a panel, worst panel", memory, "bytes", 4095)

    with scratch() as work:
        for name, files, folders in (("full", built, ["core", *modules.PARTS.values()]),
                                     ("plain", modules.without_parts(kernel, work), ["core"])):
            table.add(f"ARM text, {name} core and the largest vendor",
                      largest_pair(files, "-A", r"^\.(?:init\.|exit\.)?text +(\d+)"), "bytes")
            table.add("the same with strings and tables",
                      largest_pair(files, "-B", r"^ *(\d+)"), "bytes")
            table.add(f"source of the {name} core", sum(
                len(path.read_text().splitlines()) for folder in folders
                for path in TOP.glob(f"drivers/{folder}/**/*.[ch]")), "lines")


def bench(_: list[str]) -> int:
    kernel, modular = peer.with_entries(board_kernel("6.12")), modular_kernel("6.12")
    table = Table()

    compare(table, "tvpanel", boot(kernel, plain(CHUNGHWA), CYCLE), True)
    compare(table, "panel-simple", boot(kernel, SIMPLE, PEER_CYCLE), False)
    compare(table, "panel-lvds", boot(kernel, LVDS, CYCLE), False)

    for panel in WIRINGS:
        if panel != CHUNGHWA:
            table.add(f"switch-on to light, {panel}", to_light(boot(kernel, plain(panel), CYCLE)),
                      "ms", round(1.01 * floor(panel), 2))
    table.add(f"switch-on to lamp, {LG}", to_light(boot(kernel, WIRINGS[LG], CYCLE)), "ms",
              1.01 * 520)
    add_socs(table)
    add_resumes(table)
    add_faults(table)
    add_outages(table)
    add_stalls(table, kernel)
    add_boots(table, kernel)
    add_costs(table, modular)

    print(f"\nGuest time on the virtual board, HZ=100. Unless named, the panel is {CHUNGHWA}.\n")
    print(align(table.lines))
    print("\npanel-lvds is quicker to light because it skips every datasheet wait. It has one\n"
          "mode, so there is no change to time.")
    return int(any(line[3] == "MISSED" for line in table.lines))


if __name__ == "__main__":
    main(bench)
