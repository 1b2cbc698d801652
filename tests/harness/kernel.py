# SPDX-License-Identifier: GPL-2.0
"""Kernel sources with tvpanel installed, and their build trees, in the cache."""

from dataclasses import dataclass
from functools import cache
from pathlib import Path

import make_patches

from . import pll, versions
from .common import JOBS, TOP, Failure, Word, cached, digest, locked, progress, run, update

IN_TREE = make_patches.IN_TREE
DRIVERS = sorted(path.stem for path in TOP.glob("drivers/panel-*.c") if ".mod" not in path.name)
SYMBOLS = [name.removeprefix("panel-").replace("-", "_").upper() for name in DRIVERS]
CROSS = {"arm": "arm-linux-gnueabihf-", "arm64": "aarch64-linux-gnu-"}
MODE_CHECK = TOP / "patches/drm-panel-mode-valid.diff"

# A kernel for the virtual board has a few more objects than this.
BOARD_OBJECTS = 830

# Without the last, ARM keeps the red zones of a module after it has been unloaded.
KASAN = ["CONFIG_KASAN=y", "CONFIG_KASAN_OUTLINE=y", "CONFIG_KASAN_VMALLOC=y"]

RULES_SUITES = ["CONFIG_KUNIT=m", "CONFIG_DRM_PANEL_TVPANEL_RULES_KUNIT_TEST=m"]


def install(path: Path) -> Path:
    with locked(path):
        run(TOP / "scripts/install-in-tree", path)
    return path


@cache
def source(version: str) -> Path:
    return install(versions.unpacked(version))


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


def options(path: Path) -> list[str]:
    return [line for line in path.read_text().splitlines() if line.startswith("CONFIG_")]


def drivers(value: str) -> list[str]:
    return [f"CONFIG_DRM_PANEL_{symbol}={value}" for symbol in SYMBOLS]


@dataclass(frozen=True)
class Tree:
    """One build directory."""

    version: str
    name: str
    arch: str
    patched: bool = False

    @property
    def path(self) -> Path:
        return source(self.version).parent / self.name

    @property
    def image(self) -> Path:
        return self.path / "arch/arm/boot/zImage"

    @property
    def release(self) -> str:
        return (self.path / "include/config/kernel.release").read_text().strip()

    @property
    def boot_modules(self) -> list[Path]:
        """The board's parts that this kernel has as modules, which init loads first"""
        return []

    def make(self, *words: Word) -> str:
        return run("make", "-C", (patched_source if self.patched else source)(self.version),
                   f"O={self.path}", f"ARCH={self.arch}",
                   f"CROSS_COMPILE={CROSS.get(self.arch, '')}", f"-j{JOBS}", *words)

    def configure(self, wanted: list[str]) -> None:
        """allnoconfig plus `wanted`, every one of which must take effect."""
        self.path.mkdir(exist_ok=True)
        fragment, config = self.path / "wanted.config", self.path / ".config"
        text = "\n".join(wanted) + "\n"
        if not config.exists() or not fragment.exists() or fragment.read_text() != text:
            config.unlink(missing_ok=True)
            fragment.write_text(text)
            self.make(f"KCONFIG_ALLCONFIG={fragment}", "allnoconfig")
        if lacking := sorted(set(wanted) - set(options(config))):
            fragment.unlink()
            raise Failure(f"Linux {self.version} ({self.name}) did not take: {' '.join(lacking)}")


def build_board(tree: Tree, more: list[str]) -> Tree:
    wanted = options(TOP / "tests/board/board.config") + more
    if has_pwm_gpio(tree.version):
        wanted += ["CONFIG_PWM_GPIO=y", "CONFIG_FB_DEVICE=y"]
    with locked(tree.path):
        tree.configure(wanted)
        with progress(f"Building Linux {tree.version} ({tree.name})", tree.path, BOARD_OBJECTS):
            tree.make("zImage", "modules")
    return tree


@cache
def board_kernel(version: str, modular: bool = False) -> Tree:
    """The virtual board's kernel, with our drivers =y or =m."""
    tree = Tree(version, "board-arm" + "-m" * modular, "arm")
    if modular:
        seed(board_kernel(version).path, tree.path)

    socs = []
    if version == "6.12":
        socs = options(TOP / "tests/board/socs.config")
        # The build prefers a source file in its own directory to the kernel's.
        update(tree.path / pll.FILE, pll.widen((source(version) / pll.FILE).read_text()))
    return build_board(tree, [*drivers("m" if modular else "y"), "CONFIG_DRM_PANEL_SIMPLE=y",
                              *socs])


@cache
def checking_kernel() -> Tree:
    """Modular, with KASAN, the mode check and KUnit. One build serves the tests of all three."""
    return build_board(Tree("6.12", "board-kasan", "arm", patched=True),
                       drivers("m") + KASAN + RULES_SUITES)


def has_pwm_gpio(version: str) -> bool:
    return (source(version) / "drivers/pwm/pwm-gpio.c").exists()
