# SPDX-License-Identifier: GPL-2.0
"""Builds the virtual board's out-of-tree kernel modules."""

from functools import cache
from pathlib import Path

from make_patches import diff_for

from .builds import Build
from .common import GUEST, TOP, Failure, cached, digest, run, scratch, update
from .kernels import is_own, source


# Like the drivers, the board's modules are written for the newest kernel. These Kbuild lines add
# the compatibility code for older kernels.
SHIMS = f"include {TOP}/drivers/compat/features.mk\nccflags-y += -include {GUEST}/compat/bridge.h\n"


def module(kernel: Build, name: str, text: str, kbuild: str = "") -> Path:
    """Builds a module from the C source `text`, or reuses a cached build. Returns the .ko."""
    def fill(into: Path) -> None:
        (into / f"{name}.c").write_text(text)
        (into / "Kbuild").write_text(f"{kbuild}obj-m := {name}.o\n")
        # If the kernel's own modules were not built, it has no Module.symvers. Unresolved symbols
        # must then be only a warning.
        kernel.make(f"M={into}", "KBUILD_MODPOST_WARN=1", "modules")

    # A user's source can change while its .config stays the same, so the cache key also includes
    # the time at which the kernel was built.
    built = str(kernel.image.stat().st_mtime_ns) * is_own(kernel.version)
    key = digest(f"{text}{built}".encode() + (kernel.path / ".config").read_bytes())
    return cached(kernel.path.with_name("extras") / f"{name}-{key}", fill) / f"{name}.ko"


@cache
def board_module(kernel: Build, name: str) -> Path:
    """Builds the module whose source is guest/`name`.c."""
    return module(kernel, Path(name).name, (GUEST / f"{name}.c").read_text(), SHIMS)


def boot_modules(kernel: Build) -> list[Path]:
    """Returns the modules that init must load first, with a stand-in for a missing gpio-sim."""
    has_simulator = (kernel.source / "drivers/gpio/gpio-sim.c").exists()
    return kernel.boot_modules + ([] if has_simulator else [board_module(kernel, "compat/pins")])


def patched(version: str, file: str, patches: tuple[str, ...]) -> str:
    """Returns the text of a kernel source file, with the named diffs from patches/ applied."""
    if not (source(version) / file).exists():
        raise Failure(f"Linux {version} has no {file}, so it cannot run this encoder.")
    with scratch() as work:
        update(work / file, (source(version) / file).read_text())
        for name in patches:
            run("git", "apply", cwd=work, stdin=diff_for(work, name))
        return (work / file).read_text()


@cache
def encoder(kernel: Build, file: str, patches: tuple[str, ...]) -> Path:
    """Builds a patched encoder driver as a module, which avoids building a second kernel."""
    return module(kernel, "encoder", patched(kernel.version, file, patches))
