# SPDX-License-Identifier: GPL-2.0
"""Helpers for the whole virtual board: its paths, its cache, and running commands."""

import fcntl
import hashlib
import os
import shlex
import shutil
import subprocess
import sys
import tempfile
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

TOP = Path(__file__).resolve().parents[2]
BUILD = TOP / "build"
GUEST = Path(__file__).with_name("guest")
CACHE = Path(os.environ.get("TVPANEL_CACHE") or
             Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache") / "tvpanel").resolve()
JOBS = len(os.sched_getaffinity(0))

# Roughly how long one CPU of a current server takes to compile one kernel object file.
SECONDS_PER_OBJECT = 0.55

# Keep the flags and variables of the make that started this program out of the kernel's build.
for _name in ("MAKEFLAGS", "MFLAGS", "MAKELEVEL", "ARCH", "CROSS_COMPILE", "KBUILD_OUTPUT"):
    os.environ.pop(_name, None)
os.environ["PATH"] += ":/usr/sbin:/sbin"

Word = str | Path


class Failure(Exception):
    """Something to tell the user, with no traceback."""


class Missing(Failure):
    """A program is not installed."""


def need(*programs: str) -> None:
    """Raises Missing with the names of all the programs that are not on the path, if any."""
    if missing := [name for name in programs if not shutil.which(name)]:
        raise Missing(f"These programs are needed, and are not on the path: {', '.join(missing)}.")


def say(text: str) -> None:
    """Prints a message to standard error, so that standard output has only the report."""
    print(text, file=sys.stderr, flush=True)


def attempt(*command: Word, cwd: Path | None = None, stdin: str = "",
            timeout: float | None = None) -> tuple[int, str]:
    """Runs a command. Returns its exit status, and its stdout and stderr combined."""
    if "/" not in str(command[0]) or str(command[0]).startswith("/usr/"):
        need(str(command[0]))
    done = subprocess.run(command, cwd=cwd, input=stdin, stdout=subprocess.PIPE, timeout=timeout,
                          stderr=subprocess.STDOUT, text=True, errors="replace", check=False)
    return done.returncode, done.stdout


def failure(command: tuple[Word, ...], output: str) -> Failure:
    return Failure("\n".join([*output.splitlines()[-60:],
                              f"failed: {shlex.join(map(str, command))}"]))


def run(*command: Word, cwd: Path | None = None, stdin: str = "",
        timeout: float | None = None) -> str:
    status, output = attempt(*command, cwd=cwd, stdin=stdin, timeout=timeout)
    if status:
        raise failure(command, output)
    return output


@contextmanager
def progress(what: str, tree: Path, objects: int) -> Iterator[None]:
    """Prints how long a kernel build will take, and then its progress while the block runs.

    `objects` is roughly the number of object files that the finished build has in `tree`.
    """
    done = threading.Event()

    def built() -> int:
        return sum(name.endswith(".o") for _, _, names in os.walk(tree) for name in names)

    def report() -> None:
        last = built()
        while not done.wait(20):
            if last < (last := built()) < objects:
                say(f"{what}: {100 * last // objects} %")

    if minutes := round((objects - min(built(), objects)) * SECONDS_PER_OBJECT / JOBS / 60):
        say(f"{what}. With {JOBS} CPU(s), this takes about {minutes} minute(s), and only once.")
    threading.Thread(target=report, daemon=True).start()
    try:
        yield
    finally:
        done.set()


def update(path: Path, text: str) -> None:
    """Writes a file only if its text would change, so that make does not rebuild needlessly."""
    if not path.exists() or path.read_text() != text:
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text)


@contextmanager
def locked(path: Path) -> Iterator[None]:
    """Holds a lock for `path`, so that two runs do not build the same thing at once."""
    path.parent.mkdir(parents=True, exist_ok=True)
    with open(f"{path}.lock", "w", encoding="ascii") as file:
        fcntl.flock(file, fcntl.LOCK_EX)
        yield


def cached(path: Path, fill: Callable[[Path], object]) -> Path:
    """Returns the directory `path`, after calling `fill` to create it if it does not exist.

    The directory is filled under a temporary name, so an interrupted run cannot leave it half made.
    """
    with locked(path):
        if not path.exists():
            partial = Path(f"{path}.partial")
            shutil.rmtree(partial, ignore_errors=True)
            partial.mkdir()
            fill(partial)
            partial.rename(path)
    return path


def digest(data: bytes) -> str:
    """Returns a short hash of `data`, for naming a cache entry that depends on it."""
    return hashlib.sha256(data).hexdigest()[:16]


@contextmanager
def scratch() -> Iterator[Path]:
    with tempfile.TemporaryDirectory(prefix="tvpanel-") as name:
        yield Path(name)


def main(function: Callable[[list[str]], int]) -> None:
    try:
        sys.exit(function(sys.argv[1:]))
    except Failure as error:
        say(str(error))
        sys.exit(2)
