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
# Limit the number of ports, because every resume sets up the queues of all ports again, even unused
# ones. The extra port is port 0, which is reserved for a console.
SERIAL = f"virtio-serial-device,max_ports={len(PORTS) + 1}"
# norandmaps loads a program at the same address every time, so QEMU translates it only once.
BOOT_ARGS = ("keep_bootcon console=none loglevel=5 oops=panic panic=-1 cma=48M trace_clock=mono "
             "trace_buf_size=2M norandmaps console_msg_format=syslog")
SPLAT = re.compile(r"(?<!overlay: )WARNING:|BUG:|Oops|Kernel panic|Backtrace|Call trace|INFO: ")


@dataclass
class Run:
    console: str
    output: str
    trace: str
    frame: bytes
    hung: bool

    def values(self, key: str) -> list[str]:
        """Returns the rest of each line of the scenario's output that starts with "key: "."""
        return re.findall(rf"^{re.escape(key)}: (.*)$", self.output, re.M)

    @property
    def finished(self) -> bool:
        return bool(self.values("finished"))

    @property
    def errors(self) -> list[str]:
        """The distinct errors that our drivers logged, without the driver core's own echo."""
        found = re.findall(r"^<[0-3]>\[.*?\] panel-(?!lvds )\S+ \S+: (?!probe )(.*)$",
                           self.console, re.M)
        return list(dict.fromkeys(found))

    def troubles(self, finishes: bool = True) -> list[str]:
        """Returns messages for the kernel's first warning, and for a crash or a hang.

        Pass finishes=False for a scenario that is not expected to reach its end.
        """
        warnings = [line for line in self.console.splitlines() if SPLAT.search(line)]
        stopped = self.hung or (finishes and not self.finished)
        return [*(f"the kernel warned: {line.partition('] ')[2] or line}" for line in warnings[:1]),
                *["the kernel crashed or hung"] * stopped]


@cache
def qemu_tree(machine: Machine) -> fdt.Tree:
    with scratch() as work:
        run(*machine.command.split(), *QEMU_FLAGS, "-machine", "dumpdtb=virt.dtb", cwd=work)
        tree = fdt.Tree(work / "virt.dtb")
    # The serial device uses the last of the 32 virtio transports. Probing the others would only
    # slow the boot.
    for transport in tree.find("virtio,mmio"):
        if transport.name != "virtio_mmio@a003e00":
            transport.remove()
    return tree


def virt_tree(machine: Machine) -> str:
    """Returns the source of QEMU's own device tree, followed by guest/board.dtsi."""
    board = (GUEST / "board.dtsi").read_text()
    return f"/dts-v1/;\n{qemu_tree(machine).source()}{board}"


def virt_gic(machine: Machine) -> int:
    """Returns the phandle of the interrupt controller in QEMU's own device tree."""
    return qemu_tree(machine).root.cells("interrupt-parent")[0]


def initramfs(work: Path, scenario: str, files: list[Path], kernel: Build,
              machine: Machine) -> bytes:
    """Returns the initramfs, with the user space, init, the scenario and `files`.

    Each of `files` is a kernel module, a cpio archive to include, or a program to put in /.
    """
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
    """Returns what the guest wrote to a port, from the console if the machine has no ports."""
    if (work / name).exists():
        return (work / name).read_text(errors="replace")
    return "".join(re.findall(rf"\] {name}> (.*\n)", console))


def launch(kernel: Build, source: str, scenario: str, files: list[Path], boot_args: str,
           presets: tuple[tuple[int, int], ...] = (), machine: Machine | None = None) -> Run:
    """Boots the kernel with the device tree `source`, runs the scenario, and returns its output.

    `presets` are pairs of an address and a 32-bit value, which QEMU writes before the boot.
    `machine` defaults to the usual machine for the kernel's architecture.
    """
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
