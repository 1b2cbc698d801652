# SPDX-License-Identifier: GPL-2.0
"""The modules that are built for the virtual board, outside its kernel."""

from functools import cache
from pathlib import Path

from make_patches import diff_for

from .builds import Build
from .common import GUEST, TOP, Failure, cached, digest, run, scratch, update
from .kernels import is_own, source


# The board's modules are written for the newest kernel, as the drivers are.
SHIMS = f"include {TOP}/drivers/compat/features.mk\nccflags-y += -include {GUEST}/compat/bridge.h\n"


def module(kernel: Build, name: str, text: str, kbuild: str = "") -> Path:
    def fill(into: Path) -> None:
        (into / f"{name}.c").write_text(text)
        (into / "Kbuild").write_text(f"{kbuild}obj-m := {name}.o\n")
        # A kernel whose own modules were not built has no list of its symbols.
        kernel.make(f"M={into}", "KBUILD_MODPOST_WARN=1", "modules")

    # A user's source can change while its configuration does not.
    built = str(kernel.image.stat().st_mtime_ns) * is_own(kernel.version)
    key = digest(f"{text}{built}".encode() + (kernel.path / ".config").read_bytes())
    return cached(kernel.path.with_name("extras") / f"{name}-{key}", fill) / f"{name}.ko"


@cache
def board_module(kernel: Build, name: str) -> Path:
    """One of the modules in guest/"""
    return module(kernel, Path(name).name, (GUEST / f"{name}.c").read_text(), SHIMS)


def boot_modules(kernel: Build) -> list[Path]:
    """The board's parts that init has to load first"""
    has_simulator = (kernel.source / "drivers/gpio/gpio-sim.c").exists()
    return kernel.boot_modules + ([] if has_simulator else [board_module(kernel, "compat/pins")])


def patched(version: str, file: str, patches: tuple[str, ...]) -> str:
    """The text of one of the kernel's files, after some of our patches"""
    if not (source(version) / file).exists():
        raise Failure(f"Linux {version} has no {file}, so it cannot run this encoder.")
    with scratch() as work:
        update(work / file, (source(version) / file).read_text())
        for name in patches:
            run("git", "apply", cwd=work, stdin=diff_for(work, name))
        return (work / file).read_text()


@cache
def encoder(kernel: Build, file: str, patches: tuple[str, ...]) -> Path:
    """As a module, a patched encoder's driver needs no kernel of its own."""
    return module(kernel, "encoder", patched(kernel.version, file, patches))
