# SPDX-License-Identifier: GPL-2.0
"""make test and make matrix: chooses what pytest runs, and counts the results."""

import os

import pytest

from virtual_board.board_kernel import built_for
from virtual_board.common import JOBS, TOP, Failure, main
from virtual_board.kernels import DEFAULT
from virtual_board.qemu import VIRT

# The longest go first, so that no core is left waiting at the end.
SLOW = ("kunit", "lifetime", "older_kernel", "real_boards", "command", "stock", "builds",
        "parts", "clients", "packages", "socs", "encoders", "schemas", "boards", "explorer",
        "tool", "product_page", "running", "blanking")


class Count:
    """A pytest plugin. A skip is no pass, and a file that cannot be imported is a failure."""

    def __init__(self) -> None:
        self.ran: set[str] = set()
        self.failed: set[str] = set()
        self.skipped: set[str] = set()

    def pytest_runtest_logreport(self, report: pytest.TestReport) -> None:
        self.ran.add(report.nodeid)
        if not report.passed:
            (self.skipped if report.skipped else self.failed).add(report.nodeid)

    def pytest_collectreport(self, report: pytest.CollectReport) -> None:
        if not report.passed:
            self.failed.add(report.nodeid)


def choose(kind: str, word: str, known: list[str]) -> str:
    """A file of this target if it has one by that name, or else of the other"""
    for name in (f"{kind}_{word}", f"test_{word}", f"matrix_{word}"):
        if name in known:
            return name
    words = sorted({name.partition("_")[2] for name in known})
    raise Failure(f"ONLY has {word}; give some of {' '.join(words)}")


def suite(argv: list[str]) -> int:
    kind, *only = argv
    known = sorted(path.stem for path in TOP.glob("tests/*_*.py"))
    names = [choose(kind, word, known) for word in only] or known
    rank = {word: place for place, word in enumerate(SLOW)}
    names.sort(key=lambda name: rank.get(name.partition("_")[2], len(SLOW)))
    if kind == "test" and not only:
        for arch in VIRT:
            built_for(DEFAULT, arch)    # with its progress shown

    os.environ["PYTHONDONTWRITEBYTECODE"] = "1"
    count = Count()
    status = pytest.main([f"--numprocesses={min(JOBS, 4, len(names))}", "--dist=loadfile",
                          "-rfEs", *(["-m", "not release"] if os.environ.get("QUICK") else []),
                          *([] if only else [f"--target={kind}"]),
                          *(f"{TOP}/tests/{name}.py" for name in names)], [count])
    print(f"{len(count.ran - count.failed - count.skipped)} passed, "
          f"{len(count.failed) or int(status > 0)} failed"
          + f", {len(count.skipped)} skipped" * bool(count.skipped))
    return int(bool(status or count.failed))


if __name__ == "__main__":
    main(suite)
