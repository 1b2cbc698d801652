# SPDX-License-Identifier: GPL-2.0
"""The virtual board's own kernel."""

from functools import cache

from . import pll
from .builds import Build, drivers, options
from .common import GUEST, locked, progress, update
from .kernels import source
from .socs import SOCS

# It has a few more objects than this.
OBJECTS = 830


def has_pwm_gpio(version: str) -> bool:
    return (source(version) / "drivers/pwm/pwm-gpio.c").exists()


def build_board(build: Build, more: list[str]) -> Build:
    wanted = options(GUEST / "board.config") + more + sorted(
        {f"CONFIG_{name}=y" for soc in SOCS for name in soc.options.split()})
    if has_pwm_gpio(build.version):
        wanted += ["CONFIG_PWM_GPIO=y", "CONFIG_FB_DEVICE=y"]
    with locked(build.path):
        build.configure(wanted)
        with progress(f"Building Linux {build.version} ({build.name})", build.path, OBJECTS):
            build.make("zImage", "modules")
    return build


@cache
def board_kernel(version: str) -> Build:
    """With our drivers built in"""
    build = Build(version, "board-arm", "arm")
    if version == "6.12":
        # The build prefers a source file in its own directory to the kernel's.
        update(build.path / pll.FILE, pll.widen((source(version) / pll.FILE).read_text()))
    return build_board(build, drivers("y"))
