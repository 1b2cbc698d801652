# SPDX-License-Identifier: GPL-2.0
"""The virtual board's own kernel."""

import re
from functools import cache

from .builds import Build, drivers, options
from .common import GUEST, locked, progress, update
from .kernels import DEFAULT, describe, is_own, source
from .socs import SOCS
from .socs.soc import Soc

# It has a few more object files than this.
OBJECTS = {"arm": 830, "arm64": 1000}


def has_pwm_gpio(version: str) -> bool:
    return (source(version) / "drivers/pwm/pwm-gpio.c").exists()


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


@cache
def built_for(version: str, arch: str, drm: str = "") -> Build:
    """For the SoCs of an architecture, or only for those with this DRM driver"""
    build = Build(version, "-".join(filter(None, ("board", arch, drm))), arch)
    wanted = options(GUEST / "board.config") + options(GUEST / f"{arch}.config") + soc_options(
        [soc for soc in SOCS if soc.arch == arch and drm in ("", soc.drm)])
    with locked(build.path):
        if arch == "arm64":
            add_registers(build)
        # The options are those of the default kernel. Any other may do without some of them.
        build.configure(wanted + drivers("y"), None if version == DEFAULT else drivers("y"))
        with progress(f"Building {describe(version)} for the virtual board", build.path,
                      OBJECTS[arch]):
            build.make(build.image.name, "modules")
    return build


def board_kernel(version: str, soc: Soc = SOCS[0]) -> Build:
    """With our drivers built in.

    One build of Debian's source serves every SoC of an architecture. A vendor's source may not
    compile other vendors' drivers, so the user's own is built only for the SoCs like this one.
    """
    return built_for(version, soc.arch, soc.drm * is_own(version))
