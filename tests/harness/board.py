# SPDX-License-Identifier: GPL-2.0
"""Boots the virtual board, and runs a shell scenario on it."""

import re
import shutil
import subprocess
from argparse import Namespace
from dataclasses import dataclass, replace
from functools import cache, cached_property
from pathlib import Path
from unittest import TestCase

from analyser import cli
from analyser.judge import FIVE_WINDOWS, Pins, judge
from analyser.kernel import Capture, parse
from analyser.lines import Picker
from analyser.rows import Row, missed, table

from . import extras, userland, video
from .common import TOP, Failure, run, scratch
from .kernel import Tree
from .sheets import RECORDS
from .socs import SOCS
from .trees import compile_text
from .wiring import LINES, OPEN_DRAIN, OPTION_PROPERTIES, Wiring

MACHINE = ["qemu-system-arm", "-M", "virt,highmem=off", "-cpu", "cortex-a15", "-m", "256",
           "-rtc", "clock=vm", "-nic", "none", "-display", "none", "-monitor", "none"]
PORTS = ("output", "trace", "frame")
# Each resume sets every port's queues up anew, used or not. Port 0 is kept for a console.
SERIAL = f"virtio-serial-device,max_ports={len(PORTS) + 1}"
# The UART's full driver takes the clocks' lock, which an event under tp_printk may not.
# A program that is always at the same address has to be translated by QEMU only once.
BOOT_ARGS = ("earlycon=pl011,0x9000000 keep_bootcon console=none loglevel=5 oops=panic panic=-1 "
             "cma=48M trace_clock=mono trace_buf_size=2M norandmaps")
NO_FBDEV = "drm_kms_helper.fbdev_emulation=0"
# Devices resume in the order in which they were bound. The RTC is the first, unless a
# scenario loads its driver itself.
LOAD_RTC = "modprobe rtc-pl031"
SPLAT = re.compile(r"(?<!overlay: )WARNING:|BUG:|Oops|Kernel panic|Backtrace|Call trace|INFO: ")


@dataclass
class Result:
    wiring: Wiring
    console: str
    output: str
    trace: str
    frame: bytes

    def values(self, key: str) -> list[str]:
        """What the scenario printed after "key: "."""
        return re.findall(rf"^{re.escape(key)}: (.*)$", self.output, re.M)

    @property
    def outputs(self) -> list["Result"]:
        """This run, as each of the board's panels saw it."""
        return [self, replace(self, wiring=self.wiring.second)] if self.wiring.second else [self]

    @property
    def panel_log(self) -> list[str]:
        """Warnings and errors. panel-lvds has its own as it gives up on a node of ours."""
        device = rf"panel-(?!lvds )\S+ (?:tv-)?panel{self.wiring.n}"
        return re.findall(rf"^(?:<[0-4]>)?\[.*\] {device}: (.*)$", self.console, re.M)

    def base(self, chip: str) -> int:
        return int(self.values(f"{chip}-base")[0])

    def number(self, line: str) -> int:
        return self.base(f"gpio{self.wiring.n}") + LINES[line]

    @cached_property
    def pin_trace(self) -> str:
        return video.add_line(self.trace or self.console, self.wiring,
                              self.base(f"gpio{self.wiring.n}"), self.base("pl061"))

    @cached_property
    def capture(self) -> Capture:
        return parse(self.pin_trace.splitlines())

    def flags(self) -> list[str]:
        """How to call trace-report on this trace."""
        words = [f"--panel={self.wiring.panel}"]
        words += [f"--{name}={self.number(name)}" for name in ("supply", "video", "backlight")]
        for name in self.wiring.options:
            flag = "open-drain" if OPTION_PROPERTIES[name][1] & OPEN_DRAIN else "option"
            words.append(f"--{flag}={name}={self.number(name)}")
        if self.wiring.inverter:
            words += [f"--inverter-supply={self.number('inverter-supply')}", "--pwm=pwmchip0.0"]
        return words

    def arguments(self, *flags: str) -> Namespace:
        return cli.parser().parse_args(["-", *self.flags(), *flags])

    def pins(self) -> Pins:
        return Picker(self.capture, self.arguments()).pins()

    def rows(self, *flags: str) -> list[Row]:
        args = self.arguments(*flags)
        return judge(self.pins(), cli.narrow(RECORDS[self.wiring.panel].sheet, args))

    def row(self, name: str) -> Row:
        return next(row for row in self.rows() if row.name == name)

    def windows(self) -> list[Row]:
        """The rows that every power cycle fills in."""
        rows = {row.name: row for row in self.rows()}
        return [rows[name] for name in FIVE_WINDOWS]

    def assert_kept(self, test: TestCase) -> None:
        """Every panel went through all five windows, missed nothing and logged nothing."""
        for output in self.outputs:
            test.assertEqual(missed(output.rows()), [], table(output.rows()))
            test.assertEqual([row.verdict for row in output.windows()], ["ok"] * 5)
            test.assertEqual(output.panel_log, [])

    def times(self, text: str) -> list[int]:
        """When the trace has an event that ends with `text`, in microseconds."""
        return [int(time.replace(".", "")) for time in
                re.findall(rf"(\d+\.\d{{6}}): .*{re.escape(text)}$", self.trace, re.M)]


@cache
def qemu_tree() -> str:
    with scratch() as work:
        run(*MACHINE, "-machine", "dumpdtb=virt.dtb", cwd=work)
        text = run("dtc", "-q", "-I", "dtb", "virt.dtb", cwd=work)
    # The serial device takes the last of 32 transports, and the others only slow the boot.
    return re.sub(r"\tvirtio_mmio@(?!a003e00)\w+ \{.*?\};\n", "", text, flags=re.S)


def initramfs(work: Path, scenario: str, modules: list[Path], kernel: Tree) -> bytes:
    release = (kernel.path / "include/config/kernel.release").read_text().strip()
    root = work / "root"
    module_dir = root / "lib/modules" / release
    module_dir.mkdir(parents=True)
    shutil.copy(TOP / "tests/board/init", root)
    (root / "init").chmod(0o755)
    (root / "scenario").write_text(scenario + "\n")
    for program in set(re.findall(r"/(busy|kexec|realtime|setmode)\b", scenario)):
        shutil.copy(extras.program(kernel, program), root)
    for module in modules:
        shutil.copy(module, module_dir)
    if modules:
        run("depmod", "-b", root, release)
    return userland.archive() + userland.cpio(root)


def bare_tree(soc: str) -> str:
    """The source of the board with no panel."""
    return qemu_tree() + "".join((TOP / f"tests/board/{name}.dtsi").read_text()
                                 for name in ("board", soc))


def boot(kernel: Tree, wiring: Wiring, scenario: str, boot_args: str = NO_FBDEV,
         modules: list[Path] | None = None, finishes: bool = True, panel: str = "") -> Result:
    """Fails on a kernel warning, or if a scenario that `finishes` does not.

    `panel` is source that describes the wiring, in place of the wiring's own.
    """
    modules = list(modules or [])
    soc = SOCS[wiring.soc]
    if soc.silicon or wiring.encoder.silicon:
        modules.append(extras.board_module(kernel, "silicon"))
        scenario = f"modprobe silicon; pause 200\n{scenario}"
    if "suspend_to_ram" in scenario:
        modules += [extras.board_module(kernel, "sleep"), kernel.path / "drivers/rtc/rtc-pl031.ko"]
        if LOAD_RTC not in scenario:
            scenario = f"{LOAD_RTC}\n{scenario}"
    if wiring.encoder.module:
        modules.append(extras.encoder(kernel, wiring.encoder.module, wiring.encoder.patches))
        scenario = f"modprobe encoder\n{scenario}"
    events = (f"drm={soc.drm} trace_event=gpio,pwm_apply,tvpanel,{video.events(wiring)}"
              f"{video.pads_log(wiring, boot_args)}")
    presets = [word for address, value in soc.presets
               for word in ("-device", f"loader,addr={address},data={value},data-len=4")]
    with scratch() as work:
        compile_text(bare_tree(wiring.soc) + (panel or wiring.source()), work / "board.dtb")
        (work / "initramfs").write_bytes(initramfs(work, scenario, modules, kernel))
        ports = [word for name in PORTS for word in (
            "-chardev", f"file,id={name},path={name}",
            "-device", f"virtserialport,chardev={name},name={name}")]
        try:
            # One instruction is one nanosecond, and idle time is skipped.
            run(*MACHINE, "-icount", "shift=0,sleep=off", "-no-reboot", "-serial", "file:console",
                "-device", SERIAL, *ports, *presets, "-dtb", "board.dtb",
                "-kernel", kernel.path / "arch/arm/boot/zImage", "-initrd", "initramfs",
                "-append", f"{BOOT_ARGS} {events} {boot_args}", cwd=work, timeout=600)
        except subprocess.TimeoutExpired:
            finishes = True
        console, output, trace = ((work / name).read_text(errors="replace")
                                  for name in ("console", "output", "trace"))
        result = Result(wiring, console, output, trace, (work / "frame").read_bytes())
    if SPLAT.search(console) or (finishes and not result.values("finished")):
        raise Failure(f"{output}{console}\nThe board's kernel warned, crashed or hung.")
    return result
