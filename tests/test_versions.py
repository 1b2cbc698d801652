# SPDX-License-Identifier: GPL-2.0
"""What KERNEL may name, against the machine's real mirror of Debian."""

from pathlib import Path

import pytest

from virtual_board import kernels
from virtual_board.common import TOP, attempt


def system_lists():
    return {path: path.stat().st_mtime_ns for folder in ("/var/lib/apt/lists", "/etc/apt")
            for path in Path(folder).glob("*")}


class TestVersions:
    @pytest.mark.parametrize("word", ("5.4", "latest", "7.3; true"))
    def test_unknown_version_gets_one_sentence(self, word):
        status, output = attempt("make", "-s", "kunit", f"KERNEL={word}", cwd=TOP)
        assert (status, output.splitlines()[0]) == \
            (2, f"The kernel is {word!r}, but must be 6.1, 6.12, 7.2, 7.3, newest or the "
                "directory of a kernel's source.")

    def test_suite_with_nothing_newer_says_so_and_changes_no_list(self, monkeypatch):
        monkeypatch.setattr(kernels, "NEWER", ("bookworm-updates",))
        before = system_lists()
        with pytest.raises(kernels.Unavailable, match="No Linux newer than 6.12 is to be had"):
            kernels.resolve.__wrapped__("newest")
        with pytest.raises(kernels.Unavailable, match="KERNEL is 7.0, but the suites"):
            kernels.fetch("7.0")
        assert system_lists() == before
