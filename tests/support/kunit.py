# SPDX-License-Identifier: GPL-2.0
"""make kunit: the kernel's own kunit.py on UML."""

import re
import subprocess
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from virtual_board.builds import IN_TREE, options
from virtual_board.common import JOBS, TOP, Failure, Word, attempt, locked, main, need, progress
from virtual_board.dtc import compile_tree
from virtual_board.kernels import describe, is_own, resolve, source
from virtual_board.own_source import TAKEN_FOR_GRANTED, release
from virtual_board.programs import FOR_A_KERNEL

from .trees import lvds_panels

STOCK_CONFIG = f"{IN_TREE}/tests"
RULES_CONFIG = f"{STOCK_CONFIG}/rules.kunitconfig"
OBJECTS = 770   # a few less than that kernel has
NOT_ON_OLDER_UML = ("CONFIG_BOOT_CONFIG", "CONFIG_UBSAN")

# Newer kernels warn of a root without these.
ROOT_CELLS = "#address-cells = <1>; #size-cells = <1>;"

# What a node can do without on a board that has none of its other parts
REFERENCE = r"compatible|phandle|backlight|ddc-i2c-bus|remote-endpoint|pinctrl-.*|.*-(supply|gpios)"


def base_tree(version: str, out: Path) -> Path:
    """Mainline's panel-lvds nodes, twice each, for node-test.c to compare."""
    twins = {node.source(without=REFERENCE): f"{board.stem}-{index}"
             for index, (board, node) in enumerate(lvds_panels(version))}
    return compile_tree(f"/dts-v1/;\n/ {{ {ROOT_CELLS} tvpanel-twins {{\n" + "".join(
        f'{name} {{ theirs {{ compatible = "panel-lvds"; {body} }};\n'
        f'ours {{ compatible = "panel-lvds-sequenced"; {body} }}; }};\n'
        for body, name in twins.items()) + "}; };\n", out, source(version))


def build_dir(version: str, name: str = "kunit") -> Path:
    path = source(version).parent / name
    path.mkdir(exist_ok=True)
    return path


def stock_command(version: str, name: str = "kunit", config: Word = STOCK_CONFIG) -> list[Word]:
    """To be run in the kernel's source."""
    return ["tools/testing/kunit/kunit.py", "run", f"--kunitconfig={config}",
            f"--build_dir={build_dir(version, name)}", f"--jobs={JOBS}"]


def command(version: str, name: str = "kunit") -> list[Word]:
    build = build_dir(version, name)
    config: Word = STOCK_CONFIG
    if release(source(version)) < (6, 6):
        config = build / "wanted.kunitconfig"
        config.write_text("".join(f"{line}\n" for line in options(TOP / "kunit/.kunitconfig")
                                  if not line.startswith(NOT_ON_OLDER_UML)))
    more = [f"--kconfig_add={line}" for line in TAKEN_FOR_GRANTED if is_own(version)]
    return [*stock_command(version, name, config), *more, "--kernel_args=time-travel=inf-cpu",
            f"--kernel_args=dtb={base_tree(version, build / 'base.dtb')}"]


@contextmanager
def building(version: str) -> Iterator[Path]:
    """kunit.py is silent while it builds."""
    build = build_dir(version)
    with locked(build), progress(f"Building {describe(version)} for KUnit", build, OBJECTS):
        yield build


def cases_passed(output: str) -> int:
    """From the output of kunit.py, in which no case may have failed or been skipped"""
    summary = re.search(r"Ran (\d+) tests: passed: \1$", output, re.M)
    assert summary, output[-2000:]
    return int(summary[1])


def check(version: str, words: list[Word]) -> str:
    """Every case passes, and the kernel does not complain. Returns its log."""
    print(f"KUnit on Linux {version}: building and running", flush=True)
    with building(version) as build:
        status, output = attempt(*words, cwd=source(version))
        assert status == 0, "\n".join(
            line for line in output.splitlines() if "PASSED" not in line)[-20000:]
        assert [line for line in output.splitlines() if IN_TREE in line and "warning" in line] == []
        log = (build / "test.log").read_text(errors="replace")
    assert cases_passed(output) > 150
    assert re.findall(r".*(?:WARNING:|BUG:|UBSAN:|memory leak).*", log) == []
    print(f"KUnit on Linux {version}: {cases_passed(output)} cases passed", flush=True)
    return log


def kunit(argv: list[str]) -> int:
    version = resolve(argv[0])
    if is_own(version) and release(Path(version)) < (6, 1):
        raise Failure(f"The kernel's source is {describe(version)}, but the KUnit suites need 6.1 "
                      "or later.")
    need(*FOR_A_KERNEL)
    with building(version):
        return subprocess.call([*command(version), *argv[1:]], cwd=source(version))


if __name__ == "__main__":
    main(kunit)
