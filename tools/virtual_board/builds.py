# SPDX-License-Identifier: GPL-2.0
"""Configures and builds kernels in the cache directory."""

from dataclasses import dataclass
from pathlib import Path

import make_patches

from .common import JOBS, TOP, Failure, Word, run
from .kernels import describe, source
from .programs import CROSS
from .qemu import VIRT, Machine

IN_TREE = make_patches.IN_TREE
DRIVERS = sorted(path.stem for path in TOP.glob("drivers/panel-*.c") if ".mod" not in path.name)
SYMBOLS = [name.removeprefix("panel-").replace("-", "_").upper() for name in DRIVERS]


def options(path: Path) -> list[str]:
    return [line for line in path.read_text().splitlines() if line.startswith("CONFIG_")]


def drivers(value: str) -> list[str]:
    return [f"CONFIG_DRM_PANEL_{symbol}={value}" for symbol in SYMBOLS]


@dataclass(frozen=True)
class Build:
    """One build directory."""

    version: str
    name: str
    arch: str

    @property
    def source(self) -> Path:
        return source(self.version)

    @property
    def path(self) -> Path:
        return source(self.version).parent / self.name

    @property
    def image(self) -> Path:
        return self.path / f"arch/{self.arch}/boot" / ("zImage" if self.arch == "arm" else "Image")

    @property
    def machine(self) -> Machine:
        return VIRT[self.arch]

    @property
    def release(self) -> str:
        return (self.path / "include/config/kernel.release").read_text().strip()

    @property
    def boot_modules(self) -> list[Path]:
        """The modules that init must load first, for a subclass whose kernel is modular."""
        return []

    @property
    def wanted(self) -> list[str]:
        """The options that were requested when this build was last configured."""
        return options(self.path / "wanted.config")

    def command(self, *words: Word) -> list[Word]:
        """Returns the make command for this build.

        CC is set explicitly to bypass a vendor's compiler wrapper, which turns warnings into
        errors.
        """
        cross = CROSS.get(self.arch, "")
        return ["make", "-C", self.source, f"O={self.path}", f"ARCH={self.arch}",
                f"CROSS_COMPILE={cross}", f"CC={cross}gcc", f"-j{JOBS}", *words]

    def make(self, *words: Word) -> str:
        return run(*self.command(*words))

    @property
    def lacking(self) -> list[str]:
        """The wanted options that are not in .config, because Kconfig lacks or refused them."""
        return sorted(set(self.wanted) - set(options(self.path / ".config")))

    def configure(self, wanted: list[str], needed: list[str] | None = None) -> None:
        """Configures the kernel as allnoconfig plus the `wanted` options.

        Raises Failure if one of the `needed` options does not take effect. By default, all the
        wanted options are needed.
        """
        self.path.mkdir(exist_ok=True)
        fragment, config = self.path / "wanted.config", self.path / ".config"
        if not config.exists() or not fragment.exists() or set(self.wanted) != set(wanted):
            config.unlink(missing_ok=True)
            fragment.write_text("\n".join(wanted) + "\n")
            self.make(f"KCONFIG_ALLCONFIG={fragment}", "allnoconfig")
        if lacking := [line for line in self.lacking if needed is None or line in needed]:
            fragment.unlink()
            raise Failure(f"{describe(self.version)} cannot be used for {self.name}, because it "
                          f"does not take {' '.join(lacking)}.")
