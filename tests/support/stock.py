# SPDX-License-Identifier: GPL-2.0
"""Debian's own arm64 kernel packages, as the virtual board's kernel. No kernel is built."""

import lzma
import shutil
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from virtual_board import debian
from virtual_board.builds import Build
from virtual_board.common import JOBS, Failure, Word, cached, digest, locked, run, scratch, update
from virtual_board.kernels import source
from virtual_board.programs import CROSS
from virtual_board.qemu import PL011, Machine

from . import modules

# Each kernel's name, its version, and how its packages' names end. A release's own kernel has no
# version in them, and that is 6.1 on Debian 12 and 6.12 on Debian 13.
SERIES = "6.12-" * (debian.own_release() == "bookworm")
KERNELS = {
    "6.12": ("6.12", f"{SERIES}arm64"),
    "6.12-rt": ("6.12", f"{SERIES}rt-arm64"),
    "6.1": ("6.1", "arm64"),
}

# QEMU runs several CPUs at once only on the wall clock.
SMP = Machine("qemu-system-aarch64 -m 512 -M virt,highmem=off -cpu cortex-a53 -smp 2",
              f"{PL011} cryptomgr.notests deferred_probe_timeout=900")

# What the board needs of Debian's modules, besides those that they depend on
PACKAGED = ("virtio_mmio", "virtio_console", "configfs", "fixed", "gpio_backlight", "lvds-codec",
            "drm_dma_helper")

# The board's parts that Debian leaves out, and their files in the kernel's source
UNPACKAGED = {
    "gpio-sim": ("kernel/irq/irq_sim.c", "drivers/gpio/gpio-sim.c"),
    "pwm-gpio": ("drivers/pwm/pwm-gpio.c",),
    "arcpgu": ("drivers/gpu/drm/tiny/arcpgu.c",),
}

# irq_sim.c is written to be built in, and this is its one call that a module may not make.
IRQ_TO_DESC = """#include <linux/irq.h>
#define irq_to_desc(irq) irq_data_to_desc(irq_get_irq_data(irq))
"""


@dataclass(frozen=True)
class Stock(Build):
    """Its path is the directory of its headers, which is what a user gives as KDIR."""

    @property
    def root(self) -> Path:
        return source(self.version).parent / f"stock-{self.name}"

    @property
    def path(self) -> Path:
        return next(self.root.glob("usr/src/linux-headers-*-arm64"))

    @property
    def image(self) -> Path:
        return next(self.root.glob("boot/vmlinuz-*"))

    @property
    def machine(self) -> Machine:
        return SMP

    @property
    def release(self) -> str:
        return self.image.name.removeprefix("vmlinuz-")

    @property
    def boot_modules(self) -> list[Path]:
        return sorted([*self.root.glob("packaged/*.ko"), *self.root.glob("unpackaged/*.ko")])

    def make(self, *words: Word) -> str:
        return run("make", "-C", self.path, f"ARCH={self.arch}",
                   f"CROSS_COMPILE={CROSS[self.arch]}", f"-j{JOBS}", *words)


def keep_modules(image: Path, into: Path) -> None:
    """Of the thousands of modules in a package, the board gets those that it needs."""
    files = {path.name.partition(".")[0]: path for path in image.rglob("*.ko*")}
    wanted = [name for name in PACKAGED if name in files]   # The others are built in.
    into.mkdir()
    while wanted:
        file = files[wanted.pop()]
        data = file.read_bytes()
        module = into / file.name.removesuffix(".xz")
        module.write_bytes(lzma.decompress(data) if file.suffix == ".xz" else data)
        wanted += run("modinfo", "-F", "depends", module).replace(",", " ").split()


def download(ending: str, into: Path) -> None:
    print(f"Fetching Debian's linux-image-{ending}", flush=True)
    with debian.archive("arm64") as arm64, scratch() as work:
        headers = arm64.dependency(f"linux-headers-{ending}", "linux-headers-")
        kbuild = arm64.dependency(headers, "linux-kbuild-")
        arm64.unpack(into, headers, arm64.dependency(headers, "linux-headers-"))
        arm64.unpack(work, headers.replace("headers", "image"))
        shutil.copytree(work / "boot", into / "boot")
        keep_modules(work, into / "packaged")
    with debian.archive() as native:
        native.unpack(into, kbuild)

    # It includes the common package's Makefile by the path that an install would give that.
    makefile = next(into.glob("usr/src/linux-headers-*-arm64/Makefile"))
    makefile.write_text(makefile.read_text().replace(
        "/usr/src/", "$(realpath $(dir $(lastword $(MAKEFILE_LIST)))..)/"))


def build_unpackaged(kernel: Stock) -> None:
    work, tree = kernel.root / "unpackaged", source(kernel.version)
    names = [name for name, files in UNPACKAGED.items() if (tree / files[-1]).exists()]
    with locked(work):
        for name in names:
            update(work / f"{name}.c", IRQ_TO_DESC + "".join(
                f'#include "{tree / file}"\n' for file in UNPACKAGED[name]))
        update(work / "Kbuild", "".join(f"obj-m += {name}.o\n" for name in names))
        kernel.make(f"M={work}", "modules")


@cache
def stock_kernel(name: str) -> Stock:
    version, ending = KERNELS[name]
    kernel = Stock(version, ending, "arm64")
    cached(kernel.root, lambda into: download(ending, into))
    build_unpackaged(kernel)
    return kernel


@cache
def our_modules(kernel: Stock) -> list[Path]:
    """Built and installed with the manual's two commands, from a copy of the checkout."""
    def fill(into: Path) -> None:
        output = kernel.make(f"M={work}", "W=1", "modules")
        if complaints := modules.findings(output, work):
            raise Failure("\n".join(complaints))
        kernel.make(f"M={work}", f"INSTALL_MOD_PATH={into}", "modules_install")

    with scratch() as work:
        files = sorted(path for path in modules.copy_source(work).rglob("*") if path.is_file())
        key = digest(b"".join(path.read_bytes() for path in files))
        return sorted(cached(kernel.root / f"tvpanel-{key}", fill).rglob("*.ko*"))
