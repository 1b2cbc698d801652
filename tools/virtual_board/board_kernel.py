# SPDX-License-Identifier: GPL-2.0
"""Configures and builds the kernel that the virtual board boots."""

import re
from functools import cache

from .builds import Build, drivers, options
from .common import GUEST, Failure, attempt, locked, progress, update
from .kernels import DEFAULT, describe, is_own, source
from .own_source import TAKEN_FOR_GRANTED, release
from .socs import SOCS
from .socs.soc import Soc

# Slightly fewer than the number of object files in each kernel, for the progress report.
OBJECTS = {"arm": 830, "arm64": 1000}


def has_pwm_gpio(version: str) -> bool:
    """Returns true if the kernel has the mainline pwm-gpio driver.

    This goes by the version, because some vendors' older kernels have a driver with the same name
    but a different binding.
    """
    return release(source(version)) >= (6, 11)


def soc_options(socs: list[Soc]) -> list[str]:
    return sorted({f"CONFIG_{name}=y" for soc in socs for name in soc.options.split()})


def add_registers(build: Build) -> None:
    """Builds guest/registers.c into the kernel, by appending it to trace_readwrite.c.

    The combined file goes into the build directory. make prefers it to the file of the same name in
    the source, so the source stays unchanged.
    """
    for name in ("lib/trace_readwrite.c", "kernel/trace/trace_readwrite.c"):
        if (build.source / name).exists():
            events = (build.source / "include/trace/events/rwmmio.h").read_text()
            callers = re.findall(r"TP_PROTO\((.*?),\s+u64 val", events)[0]
            update(build.path / name, "\n".join([
                (build.source / name).read_text(), f"#define CALLERS {callers}",
                "#define MMIO volatile void __iomem", (GUEST / "registers.c").read_text()]))


def compile_kernel(build: Build) -> None:
    """Builds the kernel's image, and raises Failure with the first error if that fails.

    The modules of a user's source are not built. The board needs none of them, although a vendor's
    source may force some on.
    """
    what = describe(build.version)
    with progress(f"Building {what} for the virtual board", build.path, OBJECTS[build.arch]):
        status, output = attempt(*build.command(
            "-s", build.image.name, "modules_prepare" if is_own(build.version) else "modules"))
    if status:
        (build.path / "build.log").write_text(output)
        errors = re.findall(r".*(?:error|undefined reference|\*\*\*).*", output) or ["make failed"]
        raise Failure(f"{what} does not build: {errors[0].removeprefix(f'{build.source}/')}; "
                      f"the whole log is {build.path}/build.log")


@cache
def built_for(version: str, arch: str, only: str = "") -> Build:
    """Builds a kernel for all SoCs of an architecture, or just for the SoC named `only`."""
    socs = [soc for soc in SOCS if soc.arch == arch and only in ("", soc.name)]
    build = Build(version, re.sub(r"\W+", "-", f"board {arch} {only}".strip().lower()), arch)
    wanted = [*options(GUEST / "board.config"), *options(GUEST / f"{arch}.config"),
              *soc_options(socs), *drivers("y")]
    if version != DEFAULT:
        wanted += options(GUEST / "newer.config")
    elif arch == "arm64":
        wanted += options(GUEST / "clients.config")
    if is_own(version):
        wanted += TAKEN_FOR_GRANTED
        wanted += [f"CONFIG_{name}=y" for soc in socs for name in soc.vendor_options.split()]
    with locked(build.path):
        if arch == "arm64":
            add_registers(build)
        # The options were chosen for the default kernel, which must take them all. Any other kernel
        # only has to take our drivers.
        build.configure(wanted, None if version == DEFAULT else drivers("y"))
        compile_kernel(build)
    return build


def board_kernel(version: str, soc: Soc = SOCS[0]) -> Build:
    """Returns a built kernel for the SoC, with our drivers built in.

    One build of Debian's source serves every SoC of an architecture. A user's source is built for
    this SoC alone, because a vendor's source may fail to compile other SoCs' drivers.
    """
    return built_for(version, soc.arch, soc.name * is_own(version))
