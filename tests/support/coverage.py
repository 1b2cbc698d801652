# SPDX-License-Identifier: GPL-2.0
"""make coverage: what the KUnit suites reach in drivers/."""

import json
import re
from collections import Counter
from pathlib import Path

from analyser.rows import align
from virtual_board.builds import IN_TREE
from virtual_board.common import TOP, locked, main, run
from virtual_board.kernels import source

from . import kunit
from .modules import CORE_SOURCES
from .variants import seed

PURE = ("rules/", "inverter/lamp.c")
LEAST_LINES = 0.95


def measure(notes: Path) -> tuple[str, Counter[str], list[int]]:
    """One source file's name, its counts, and the lines that lack something."""
    name = f"{notes.parent.name}/{notes.stem}.c"
    counts: Counter[str] = Counter()
    lacking = []
    output = run("gcov", "--branch-probabilities", "--json-format", "--stdout", notes)
    report = json.loads(output[output.index("{"):output.rindex("}") + 1])
    for line in (line for file in report["files"] if file["file"].endswith(f"/{name}")
                 for line in file["lines"]):
        taken = [branch["count"] > 0 for branch in line["branches"]]
        counts.update(lines=1, run=line["count"] > 0, branches=len(taken), taken=sum(taken))
        if not line["count"] or (name.startswith(PURE) and not all(taken)):
            lacking.append(line["line_number"])
    return name, counts, lacking


def row(name: str, counts: Counter[str], note: str) -> tuple[str, str, str, str]:
    return (name, f"{counts['run']}/{counts['lines']}",
            f"{counts['taken']}/{counts['branches']}", note)


def make_options() -> list[str]:
    """gcov on our files alone, which lets the KUnit build serve for all the rest."""
    kernel = source("6.12")
    wraps = re.findall(r"^LINK_WRAPS \+?= (.*)", (kernel / "arch/um/Makefile").read_text(), re.M)
    # libgcov and the kernel each have a mangle_path(), and UML's linker script
    # drops the destructor that writes the counts.
    options = [f"LINK_WRAPS={' '.join(wraps)} --coverage -Wl,--allow-multiple-definition "
               "-Wl,-fini,__gcov_exit"]
    for path in sorted([*TOP.glob("drivers/*.c"), *CORE_SOURCES]):
        name = path.relative_to(TOP / "drivers").with_suffix(".o")
        # Fortified strings and the sanitizers would add branches of their own. So would -O2,
        # which copies a function into each caller, where only some of its paths can be taken.
        options += [f"CFLAGS_{name}=--coverage -Os -D__NO_FORTIFY "
                    f"-I{kernel / IN_TREE}/core/power",
                    f"KASAN_SANITIZE_{name}=n", f"UBSAN_SANITIZE_{name}=n"]
    return [f"--make_options={option}" for option in options]


def coverage(_: list[str]) -> int:
    plain = kunit.build_dir("6.12")
    build = seed(plain, plain.with_name("coverage"))
    with locked(build):
        for stale in build.rglob("*.gcda"):
            stale.unlink()
        print("Building and running KUnit with gcov", flush=True)
        run(*kunit.command("6.12", "coverage"), *make_options(), cwd=source("6.12"))
        files = [measure(notes) for notes in sorted((build / IN_TREE).rglob("*.gcno"))
                 if "tests" not in notes.relative_to(build).parts]

    total = sum((counts for _, counts, _ in files), Counter[str]())
    pure = sum((counts for name, counts, _ in files if name.startswith(PURE)),
               Counter[str]())
    share = total["run"] / total["lines"]
    print(align([("file", "lines", "branches", "not reached"),
                 *(row(name, counts, " ".join(map(str, lacking)))
                   for name, counts, lacking in files),
                 row("pure layer", pure, "needs every branch"),
                 row("drivers/", total, f"{share:.1%} of lines; needs {LEAST_LINES:.0%}")]))
    return int(share < LEAST_LINES or not 0 < pure["branches"] == pure["taken"])


if __name__ == "__main__":
    main(coverage)
