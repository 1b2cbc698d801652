# SPDX-License-Identifier: GPL-2.0
"""Downloads Debian's packages from this machine's apt mirror, without installing them.

The package lists are kept in our cache, so no architecture or suite has to be added to the
machine's own apt configuration.
"""

import platform
import re
import shutil
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path

from .common import CACHE, Failure, attempt, locked, run, say, scratch

KEYRING = "/usr/share/keyrings/debian-archive-keyring.gpg"


@dataclass(frozen=True)
class Archive:
    options: list[str]      # the options that point apt-get and apt-cache at our package lists

    def names(self, pattern: str) -> list[str]:
        """Returns the packages whose whole name matches a regular expression."""
        found = run("apt-cache", *self.options, "search", "--names-only", f"^{pattern}$")
        return [line.split()[0] for line in found.splitlines()]

    def field(self, package: str, name: str) -> str:
        """Returns one control field of the version of a package that would be downloaded."""
        record = run("apt-cache", *self.options, "show", "--no-all-versions", package)
        return "".join(re.findall(rf"^{name}: (.*)", record, re.M))

    def dependency(self, package: str, prefix: str) -> str:
        """Returns the first dependency of `package` whose name starts with `prefix`."""
        return next(name for name in re.split(r"[ ,]+", self.field(package, "Depends"))
                    if name.startswith(prefix))

    def unpack(self, into: Path, *packages: str) -> None:
        with scratch() as work:
            run("apt-get", "-qq", *self.options, "download", *packages, cwd=work)
            for package in work.glob("*.deb"):
                run("dpkg-deb", "--extract", package, into)


def own_release() -> str:
    """Returns this machine's Debian codename, such as "bookworm", or "" if it is not Debian."""
    with suppress(OSError):
        system = platform.freedesktop_os_release()
        if system["ID"] == "debian" and shutil.which("apt-get"):
            return system.get("VERSION_CODENAME", "sid")
    return ""


def mirror() -> str:
    """Returns the URL from which this machine's apt reads Debian's main archive."""
    with archive() as own:
        found = run("apt-get", *own.options, "indextargets", "--format", "$(REPO_URI)",
                    "Origin: Debian", "Label: Debian").split()
    if not found:
        raise Failure("None of this machine's apt sources is Debian's archive, or none answered.")
    return found[0]


@contextmanager
def archive(arch: str = "", suites: tuple[str, ...] = ()) -> Iterator[Archive]:
    """Updates the package lists, and yields an Archive that uses them.

    The architecture and the suites default to those of this machine.
    """
    if not own_release():
        raise Failure("Debian's kernels can be fetched only on Debian; give a kernel's source with "
                      "KDIR or --kernel.")
    path = CACHE / "apt" / "-".join([arch or "native", *suites])
    settings = {"Dir::State::Lists": f"{path}/lists", "Dir::Cache": f"{path}/cache",
                "Dir::State::status": "/dev/null"}
    if arch:
        settings |= {"APT::Architecture": arch, "APT::Architectures": arch}
    with locked(path):
        for name in ("lists/partial", "cache/archives/partial"):
            (path / name).mkdir(parents=True, exist_ok=True)
        if suites:
            address = mirror()
            (path / "sources.list").write_text("".join(
                f"deb [signed-by={KEYRING}] {address} {suite} main\n" for suite in suites))
            settings |= {"Dir::Etc::SourceList": f"{path}/sources.list",
                         "Dir::Etc::SourceParts": "/dev/null"}
        options = [f"--option={name}={value}" for name, value in settings.items()]

        # The update fails if any apt source is unreachable or cannot be verified. The other sources
        # are still usable, so only print the message.
        status, output = attempt("apt-get", "-qq", *options, "update")
        if status:
            say(output.rstrip())
        yield Archive(options)
