# SPDX-License-Identifier: GPL-2.0
"""Runs a kernel in QEMU, with a tree and a shell scenario."""

import re
import shutil
import subprocess
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from . import extras, fdt, userland
from .builds import Build
from .common import GUEST, run, scratch
from .dtc import compile_tree
from .qemu import Machine

QEMU_FLAGS = "-rtc clock=vm -nic none -display none -monitor none".split()
PORTS = ("output", "trace", "frame")
# Each resume sets every port's queues up anew, used or not. Port 0 is kept for a console.
SERIAL = f"virtio-serial-device,max_ports={len(PORTS) + 1}"
# A program that is always at the same address has to be translated by QEMU only once.
BOOT_ARGS = ("keep_bootcon console=none loglevel=5 oops=panic panic=-1 cma=48M trace_clock=mono "
             "trace_buf_size=2M norandmaps")
SPLAT = re.compile(r"(?<!overlay: )WARNING:|BUG:|Oops|Kernel panic|Backtrace|Call trace|INFO: ")


@dataclass
class Run:
    console: str
    output: str
    trace: str
    frame: bytes
    hung: bool

    def values(self, key: str) -> list[str]:
        """What the scenario printed after "key: "."""
        return re.findall(rf"^{re.escape(key)}: (.*)$", self.output, re.M)

    @property
    def finished(self) -> bool:
        return bool(self.values("finished"))

    def troubles(self, finishes: bool = True) -> list[str]:
        """The kernel's first warning, and whether a scenario that `finishes` did not"""
        warnings = [line for line in self.console.splitlines() if SPLAT.search(line)]
        stopped = self.hung or (finishes and not self.finished)
        return [*(f"the kernel warned: {line.partition('] ')[2] or line}" for line in warnings[:1]),
                *["the kernel crashed or hung"] * stopped]


@cache
def qemu_tree(machine: Machine) -> fdt.Tree:
    with scratch() as work:
        run(*machine.command.split(), *QEMU_FLAGS, "-machine", "dumpdtb=virt.dtb", cwd=work)
        tree = fdt.Tree(work / "virt.dtb")
    # The serial device takes the last of 32 transports, and the others only slow the boot.
    for transport in tree.find("virtio,mmio"):
        if transport.name != "virtio_mmio@a003e00":
            transport.remove()
    return tree


def virt_tree(machine: Machine) -> str:
    """The source of QEMU's own tree, and of what the board has around any SoC"""
    board = (GUEST / "board.dtsi").read_text()
    return f"/dts-v1/;\n{qemu_tree(machine).source()}{board}"


def virt_gic(machine: Machine) -> int:
    """The phandle of that tree's interrupt controller"""
    return qemu_tree(machine).root.cells("interrupt-parent")[0]


def initramfs(work: Path, scenario: str, files: list[Path], kernel: Build,
              machine: Machine) -> bytes:
    """Each of the files is a module, a cpio archive, or a program for the root directory."""
    root, archives, first = work / "root", [userland.archive()], extras.boot_modules(kernel)
    module_dir = root / "lib/modules" / kernel.release
    module_dir.mkdir(parents=True)
    shutil.copy(GUEST / "init", root)
    (root / "init").chmod(0o755)
    (root / "scenario").write_text(scenario + "\n")
    (root / "stop-machine").write_text(machine.stop + "\n")
    (root / "boot-modules").write_text("".join(f"{path.stem}\n" for path in first))
    for file in [*first, *files]:
        if file.suffix == ".cpio":
            archives.append(file)
        else:
            shutil.copy(file, module_dir if ".ko" in file.suffixes else root)
    if any(module_dir.iterdir()):
        run("depmod", "-b", root, kernel.release)
    return b"".join(archive.read_bytes() for archive in archives) + userland.cpio(root)


def read_port(work: Path, name: str, console: str) -> str:
    if (work / name).exists():
        return (work / name).read_text(errors="replace")
    return "".join(re.findall(rf"\] {name}> (.*\n)", console))


def launch(kernel: Build, source: str, scenario: str, files: list[Path], boot_args: str,
           presets: tuple[tuple[int, int], ...] = (), machine: Machine | None = None) -> Run:
    """`presets` are addresses and their values. The machine is the kernel's usual one if None."""
    machine = machine or kernel.machine
    ports = ["-device", SERIAL, *(word for name in PORTS for word in (
        "-chardev", f"file,id={name},path={name}",
        "-device", f"virtserialport,chardev={name},name={name}"))] if machine.has_ports else []
    loaders = [word for address, value in presets
               for word in ("-device", f"loader,addr={address},data={value},data-len=4")]
    with scratch() as work:
        compile_tree(source, work / "board.dtb", kernel.source)
        (work / "initramfs").write_bytes(initramfs(work, scenario, files, kernel, machine))
        (work / "frame").touch()
        try:
            run(*machine.command.split(), *QEMU_FLAGS, *ports, *loaders, "-no-reboot",
                "-serial", "file:console", "-dtb", "board.dtb", "-initrd", "initramfs",
                "-kernel", kernel.image, "-append", f"{machine.boot_args} {BOOT_ARGS} {boot_args}",
                cwd=work, timeout=machine.timeout)
            hung = False
        except subprocess.TimeoutExpired:
            hung = True
        console = (work / "console").read_text(errors="replace")
        return Run(re.sub(r".*\] (output|trace)> .*\n", "", console),
                   read_port(work, "output", console), read_port(work, "trace", console),
                   (work / "frame").read_bytes(), hung)
