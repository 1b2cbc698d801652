# SPDX-License-Identifier: GPL-2.0
"""The virtual board's own kernel."""

import re
from functools import cache

from .builds import Build, drivers, options
from .common import GUEST, Failure, attempt, locked, progress, update
from .kernels import DEFAULT, describe, is_own, source
from .own_source import TAKEN_FOR_GRANTED, release
from .socs import SOCS
from .socs.soc import Soc

# It has a few more object files than this.
OBJECTS = {"arm": 830, "arm64": 1000}


def has_pwm_gpio(version: str) -> bool:
    """Some vendors' older kernels have a driver of that name with another binding."""
    return release(source(version)) >= (6, 11)


def soc_options(socs: list[Soc]) -> list[str]:
    return sorted({f"CONFIG_{name}=y" for soc in socs for name in soc.options.split()})


def add_registers(build: Build) -> None:
    """Builds guest/registers.c in. A source file in the build's directory comes before the
    kernel's own of that name, so the source is not changed."""
    for name in ("lib/trace_readwrite.c", "kernel/trace/trace_readwrite.c"):
        if (build.source / name).exists():
            events = (build.source / "include/trace/events/rwmmio.h").read_text()
            callers = re.findall(r"TP_PROTO\((.*?),\s+u64 val", events)[0]
            update(build.path / name, "\n".join([
                (build.source / name).read_text(), f"#define CALLERS {callers}",
                "#define MMIO volatile void __iomem", (GUEST / "registers.c").read_text()]))


def compile_kernel(build: Build) -> None:
    """The board needs none of a user's modules, and a vendor's source may force some on."""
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
    """For the SoCs of an architecture, or only for the one with this name"""
    socs = [soc for soc in SOCS if soc.arch == arch and only in ("", soc.name)]
    build = Build(version, re.sub(r"\W+", "-", f"board {arch} {only}".strip().lower()), arch)
    wanted = [*options(GUEST / "board.config"), *options(GUEST / f"{arch}.config"),
              *soc_options(socs), *drivers("y")]
    if version != DEFAULT:
        wanted += options(GUEST / "newer.config")
    if is_own(version):
        wanted += TAKEN_FOR_GRANTED
        wanted += [f"CONFIG_{name}=y" for soc in socs for name in soc.vendor_options.split()]
    with locked(build.path):
        if arch == "arm64":
            add_registers(build)
        # The options are those of the default kernel. Any other may do without some of them.
        build.configure(wanted, None if version == DEFAULT else drivers("y"))
        compile_kernel(build)
    return build


def board_kernel(version: str, soc: Soc = SOCS[0]) -> Build:
    """With our drivers built in.

    One build of Debian's source serves every SoC of an architecture. A vendor's source may not
    compile the drivers of other SoCs, so the user's own is built for this one alone.
    """
    return built_for(version, soc.arch, soc.name * is_own(version))
