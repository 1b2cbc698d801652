# SPDX-License-Identifier: GPL-2.0
"""The virtual board's own kernel."""

from functools import cache

from . import pll
from .builds import Build, drivers, options
from .common import GUEST, locked, progress, update
from .kernels import DEFAULT, describe, is_own, source
from .socs import SOCS
from .socs.soc import Soc

# It has a few more objects than this.
OBJECTS = 830


def has_pwm_gpio(version: str) -> bool:
    return (source(version) / "drivers/pwm/pwm-gpio.c").exists()


def soc_options(socs: list[Soc]) -> list[str]:
    return sorted({f"CONFIG_{name}=y" for soc in socs for name in soc.options.split()})


def build_board(build: Build, socs: list[Soc], ours: list[str]) -> Build:
    """The options are those of the default kernel. Any other may do without some of them."""
    with locked(build.path):
        build.configure(options(GUEST / "board.config") + soc_options(socs) + ours,
                        None if build.version == DEFAULT else ours)
        with progress(f"Building {describe(build.version)} for the virtual board", build.path,
                      OBJECTS):
            build.make(build.image.name, "modules")
    return build


@cache
def built_for(version: str, name: str, drm: str) -> Build:
    build = Build(version, name, "arm")
    if version == DEFAULT:
        # The build prefers a source file in its own directory to the kernel's.
        update(build.path / pll.FILE, pll.widen((source(version) / pll.FILE).read_text()))
    return build_board(build, [soc for soc in SOCS if drm in ("", soc.drm)], drivers("y"))


def board_kernel(version: str, soc: Soc = SOCS[0]) -> Build:
    """With our drivers built in.

    One build of Debian's source serves every SoC. A vendor's source may not compile other
    vendors' drivers, so the user's own is built only for the SoCs that share this one's display.
    """
    if is_own(version):
        return built_for(version, f"board-arm-{soc.drm}", soc.drm)
    return built_for(version, "board-arm", "")
