# SPDX-License-Identifier: GPL-2.0
"""make test and make matrix: runs tests/, one file to a core."""

import contextlib
import io
import time
import unittest
from concurrent.futures import ProcessPoolExecutor, as_completed

from .common import JOBS, TOP, Failure, main

SLOW = ("blanking", "builds", "kunit", "lifetime", "older_kernel", "schemas")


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


def suite(argv: list[str]) -> int:
    kind, *only = argv
    known = [path.stem.removeprefix(f"{kind}_")
             for path in sorted(TOP.glob(f"tests/{kind}_*.py"))]
    if unknown := set(only) - set(known):
        raise Failure(f"ONLY has {' '.join(unknown)}; give some of {' '.join(known)}")

    # The longest first, so that no core is left waiting at the end.
    names = sorted(only or known, key=lambda name: name not in SLOW)
    passed = failed = 0
    with ProcessPoolExecutor(min(JOBS, 4)) as pool:
        files = [pool.submit(run_file, f"{kind}_{name}") for name in names]
        for count, done in enumerate(as_completed(files), 1):
            good, bad, text = done.result()
            passed, failed = passed + good, failed + bad
            print(f"{text} ({count}/{len(files)})", flush=True)
    print(f"{passed} passed, {failed} failed")
    return int(failed > 0 or passed == 0)


if __name__ == "__main__":
    main(suite)
