# SPDX-License-Identifier: GPL-2.0
"""Kernels that only the tests need: with our drivers as modules, or with our patches."""

from dataclasses import dataclass, replace
from functools import cache
from pathlib import Path

from make_patches import ROCKCHIP_DSI
from virtual_board.board_kernel import board_kernel, built_for, soc_options
from virtual_board.builds import Build, drivers
from virtual_board.common import TOP, cached, digest, locked, run, update
from virtual_board.extras import patched
from virtual_board.kernels import DEFAULT, install, source
from virtual_board.qemu import PL011, VIRT, Machine
from virtual_board.socs import SOCS

MODE_CHECK = TOP / "patches/drm-panel-mode-valid.diff"
DSI_PATCH = "rockchip-dsi-clock"

# KFENCE puts an allocation on a page of its own, which goes away when it is freed. With these
# arguments it does so for every one of up to a page, and freed memory of any size is poisoned.
# Unlike KASAN it needs no help from the compiler, and so no kernel build of its own.
FENCED = Machine(VIRT["arm64"].command,
                 f"{PL011} mem=1G kfence.sample_interval=100 kfence.burst=1000000 "
                 "kfence.skip_covered_thresh=100 slab_debug=P")

# The hand-made boards that otherwise run on 32 bits, and the suites of the rules
MORE = [*soc_options([SOCS[0]]), "CONFIG_PINCTRL_SUN8I_A83T=y", "CONFIG_ARCH_SUNXI=y",
        "CONFIG_DRM_SUN4I=y", "CONFIG_DRM_SUN8I_MIXER=y",
        "CONFIG_DRM_PANEL_TVPANEL_RULES_KUNIT_TEST=m"]


def linked_copy(version: str, into: Path) -> None:
    """A copy of a source tree that shares its files. Replace them; never write into one."""
    with locked(source(version)):
        run("cp", "-al", f"{source(version)}/.", into)


@cache
def patched_source(version: str) -> Path:
    """With the mode check that make patches starts with."""
    def fill(into: Path) -> None:
        linked_copy(version, into)
        run("git", "apply", MODE_CHECK, cwd=into)

    name = f"src-{digest(MODE_CHECK.read_bytes())[:8]}"
    return install(cached(source(version).with_name(name), fill))


def seed(built: Path, new: Path) -> Path:
    """Starts a build tree as a copy of a similar one, which leaves little but the link."""
    def fill(into: Path) -> None:
        with locked(built):
            run("cp", "-a", f"{built}/.", into)

    return cached(new, fill)


def make_modular(build: Build, board: Build, more: list[str]) -> Build:
    wanted = [line for line in board.wanted if line not in drivers("y")]
    with locked(build.path):
        build.configure(wanted + drivers("m") + more, drivers("m") + more)
        build.make(build.image.name, "modules")
    return build


@cache
def modular_kernel(version: str) -> Build:
    """The virtual board's kernel, with our drivers as modules"""
    board = board_kernel(version)
    build = replace(board, name=f"{board.name}-m")
    seed(board.path, build.path)
    return make_modular(build, board, [])


@cache
def dsi_kernel() -> Build:
    """The 64-bit kernel with Rockchip's DSI patch. make prefers a file of the build directory."""
    board = built_for(DEFAULT, "arm64")
    build = replace(board, name=f"{board.name}-dsi")
    seed(board.path, build.path)
    with locked(build.path):
        update(build.path / ROCKCHIP_DSI, patched(DEFAULT, ROCKCHIP_DSI, (DSI_PATCH,)))
        build.configure(board.wanted)
        build.make(build.image.name, "modules")
    return build


@dataclass(frozen=True)
class Checking(Build):
    @property
    def source(self) -> Path:
        return patched_source(self.version)

    @property
    def machine(self) -> Machine:
        return FENCED


@cache
def checking_kernel() -> Build:
    """Modular, with KFENCE, the mode check and KUnit. It starts as a copy of the 64-bit one."""
    def fill(into: Path) -> None:
        with locked(board.path):
            run("cp", "-a", f"{board.path}/.", into)
        # Each object's record of how it was made names the source by its path.
        for record in into.rglob(".*.cmd"):
            text = record.read_text()
            if "drm_panel.h" in text:
                record.unlink()
            else:
                record.write_text(text.replace(f"{board.source}/", f"{build.source}/"))

    board = built_for(DEFAULT, "arm64")
    build = Checking(DEFAULT, f"board-arm64-{patched_source(DEFAULT).name}", "arm64")
    cached(build.path, fill)
    return make_modular(build, board, MORE)


@cache
def arm64_defconfig() -> str:
    """As the kernel's own Kconfig expands it, in a tree that has our drivers"""
    def fill(into: Path) -> None:
        Build(DEFAULT, into.name, "arm64").make("defconfig")

    return (cached(source(DEFAULT).with_name("defconfig-arm64"), fill) / ".config").read_text()
