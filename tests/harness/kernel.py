# SPDX-License-Identifier: GPL-2.0
"""Kernel sources with tvpanel installed, and their build trees, in the cache."""

from dataclasses import dataclass
from functools import cache
from pathlib import Path

from .common import CACHE, JOBS, TOP, Failure, Word, cached, locked, run, run_with_progress

IN_TREE = "drivers/gpu/drm/panel/tvpanel"
SYMBOLS = ("CHUNGHWA_CLAA", "LG_LC", "LVDS_SEQUENCED", "SAMSUNG_LSC")
CROSS = {"arm": "arm-linux-gnueabihf-", "arm64": "aarch64-linux-gnu-"}


def unpack(version: str, into: Path, *members: str) -> None:
    run("tar", "-xf", f"/usr/src/linux-source-{version}.tar.xz", "-I", "xz -T0", "-C", into,
        "--strip-components=1", *(f"linux-source-{version}/{name}" for name in members))


@cache
def source(version: str) -> Path:
    release = run("dpkg-query", "-W", "-f", "${source:Upstream-Version}", f"linux-source-{version}")

    def fill(into: Path) -> None:
        print(f"Unpacking Linux {release} into {CACHE}", flush=True)
        unpack(version, into)

    path = cached(CACHE / f"linux-{release}" / "src", fill)
    with locked(path):
        run(TOP / "scripts/install-in-tree", path)
    return path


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

    @property
    def path(self) -> Path:
        return source(self.version).parent / self.name

    def make(self, *words: Word) -> str:
        return run_with_progress(
            f"Building Linux {self.version} ({self.name})",
            "make", "-C", source(self.version), f"O={self.path}", f"ARCH={self.arch}",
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


@cache
def board_kernel(version: str, modular: bool = False) -> Tree:
    """The virtual board's kernel, with our drivers =y or =m."""
    tree = Tree(version, "board-m" if modular else "board", "arm")
    wanted = options(TOP / "tests/board/board.config") + drivers("m" if modular else "y")
    if has_pwm_gpio(version):
        wanted.append("CONFIG_PWM_GPIO=y")
    if modular:
        seed(board_kernel(version).path, tree.path)
    with locked(tree.path):
        tree.configure(wanted)
        tree.make("zImage", "modules")
    return tree


def has_pwm_gpio(version: str) -> bool:
    return (source(version) / "drivers/pwm/pwm-gpio.c").exists()
