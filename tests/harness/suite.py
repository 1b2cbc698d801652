# SPDX-License-Identifier: GPL-2.0
"""make test and make matrix: runs tests/, one file to a core."""

import contextlib
import io
import time
import unittest
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor, as_completed

from .common import JOBS, TOP, Failure, main
from .kernel import board_kernel

# The longest go first, so that no core is left waiting at the end.
SLOW = ("kunit", "real_boards", "blanking", "older_kernel", "builds", "lifetime", "socs",
        "encoders", "schemas", "boards", "tool", "packages")


def on_kernel(version: str, *files: str) -> unittest.TestSuite:
    """The tests of these files, with another kernel in place of their own `version`"""
    def cases(tests: unittest.TestSuite) -> Iterator[unittest.TestCase]:
        for test in tests:
            yield from cases(test) if isinstance(test, unittest.TestSuite) else [test]

    found = list(cases(unittest.defaultTestLoader.loadTestsFromNames(files)))
    for case in found:
        setattr(case, "version", version)
    return unittest.TestSuite(found)


def run_file(name: str) -> tuple[int, int, str]:
    """Returns the tests passed and failed, and what to print."""
    start = time.monotonic()
    with contextlib.redirect_stderr(io.StringIO()) as log:
        result = unittest.TextTestRunner(log).run(
            unittest.defaultTestLoader.loadTestsFromName(name))
    # A test with several failed subtests counts once, and a skip is no pass.
    failed = len({getattr(test, "test_case", test).id()
                  for test, _ in result.failures + result.errors + result.skipped})
    summary = (f"{'FAIL' if failed else 'ok':4} {name}: {result.testsRun} tests, "
               f"{time.monotonic() - start:.0f} s")
    return max(result.testsRun - failed, 0), failed, log.getvalue() + summary if failed else summary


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
    names = [name for name in known if name.startswith(kind)]
    if only:
        names = [choose(kind, word, known) for word in only]

    rank = {word: place for place, word in enumerate(SLOW)}
    names.sort(key=lambda name: rank.get(name.partition("_")[2], len(SLOW)))
    if kind == "test" and not only:
        board_kernel("6.12")    # once, and not in each worker
    passed = failed = 0
    with ProcessPoolExecutor(min(JOBS, 4)) as pool:
        files = [pool.submit(run_file, name) for name in names]
        for count, done in enumerate(as_completed(files), 1):
            good, bad, text = done.result()
            passed, failed = passed + good, failed + bad
            print(f"{text} ({count}/{len(files)})", flush=True)
    print(f"{passed} passed, {failed} failed")
    return int(failed > 0 or passed == 0)


if __name__ == "__main__":
    main(suite)
