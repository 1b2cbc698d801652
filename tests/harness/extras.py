# SPDX-License-Identifier: GPL-2.0
"""The modules and programs that are built for the virtual board, outside its kernel."""

from functools import cache
from pathlib import Path

from make_patches import diff_for

from .common import TOP, Failure, cached, digest, run, scratch, update
from .kernel import CROSS, Tree, source


def module(kernel: Tree, name: str, text: str) -> Path:
    def fill(into: Path) -> None:
        (into / f"{name}.c").write_text(text)
        (into / "Kbuild").write_text(f"obj-m := {name}.o\n")
        kernel.make(f"M={into}", "modules")

    key = digest(text.encode() + (kernel.path / ".config").read_bytes())
    return cached(kernel.path.with_name("extras") / f"{name}-{key}", fill) / f"{name}.ko"


@cache
def board_module(kernel: Tree, name: str) -> Path:
    """One of the modules in board/"""
    return module(kernel, name, (TOP / f"tests/board/{name}.c").read_text())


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
def encoder(kernel: Tree, file: str, patches: tuple[str, ...]) -> Path:
    """As a module, a patched encoder's driver needs no kernel of its own."""
    return module(kernel, "encoder", patched(kernel.version, file, patches))


@cache
def program(kernel: Tree, name: str) -> Path:
    """With the kernel's own small C library, which spares a cross libc."""
    def fill(into: Path) -> None:
        run(f"{CROSS['arm']}gcc", "-Os", "-marm", "-static", "-nostdlib", "-fno-stack-protector",
            "-I", source(kernel.version) / "tools/include/nolibc", "-o", into / name, text, "-lgcc")

    text = TOP / f"tests/board/{name}.c"
    key = digest(text.read_bytes())
    return cached(kernel.path.with_name("extras") / f"{name}-{key}", fill) / name
