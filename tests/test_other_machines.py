# SPDX-License-Identifier: GPL-2.0
"""What happens on a PC that is no Debian, or that lacks a program."""

import shutil
import sys

import pytest

from support.series import pristine
from virtual_board import debian, download, userland
from virtual_board.common import TOP, Failure, attempt, update

SHELL_TOOLS = ("sh", "make", "grep", "dirname", "uname")


def path_with(folder, *programs):
    folder.mkdir()
    (folder / "python3").symlink_to(sys.executable)
    for name in programs:
        (folder / name).symlink_to(shutil.which(name))
    return f"PATH={folder}"


class TestWithoutApt:
    @pytest.mark.parametrize("target, missing", [
        ("kunit", "cpp, flex, bison, bc, perl, dtc."),
        ("demo", "cpp, flex, bison, bc, perl, dtc, arm-linux-gnueabihf-gcc, qemu-system-arm")])
    def test_each_missing_program_is_named(self, target, missing, tmp_path):
        tree = pristine(tmp_path / "linux")
        update(tree / "Makefile", "VERSION = 6\nPATCHLEVEL = 12\n")
        status, output = attempt("env", path_with(tmp_path / "bin", *SHELL_TOOLS, "gcc"), "make",
                                 "-s", target, f"KDIR={tree}", cwd=TOP)
        assert status == 2
        assert output.startswith(f"These programs are needed, and are not on the path: {missing}")

    def test_user_space_is_the_one_that_apt_would_fetch(self, tmp_path, monkeypatch):
        monkeypatch.setenv("TVPANEL_MIRROR", debian.mirror())
        download.unpack(tmp_path / "ours", userland.SUITE, "armhf", "libdrm2", "libdrm-tests")
        userland.fetch(tmp_path / "apt", ("libdrm2", "libdrm-tests"))
        for name in ("usr/bin/modetest", f"usr/lib/{userland.TRIPLET}/libdrm.so.2"):
            ours, theirs = (tmp_path / way / name for way in ("ours", "apt"))
            assert (ours.read_bytes(), ours.stat().st_mode) == \
                (theirs.read_bytes(), theirs.stat().st_mode)

    def test_mirror_that_does_not_answer(self, tmp_path, monkeypatch):
        monkeypatch.setenv("TVPANEL_MIRROR", tmp_path.as_uri())
        with pytest.raises(Failure, match="cannot be fetched .*TVPANEL_MIRROR can name another"):
            download.unpack(tmp_path, userland.SUITE, "armhf", "libdrm2")


@pytest.mark.parametrize("ci, ending", [("", "1 skipped"), ("true", "1 failed")])
def test_check_without_its_program_is_skipped_by_name_but_fails_in_ci(ci, ending, tmp_path):
    _, output = attempt("env", path_with(tmp_path / "bin"), f"CI={ci}", sys.executable, "-B", "-m",
                        "pytest", "-rs", "tests/test_lint.py", "-k", "shellcheck", cwd=TOP)
    assert ending in output.splitlines()[-1]
    assert "not on the path: shellcheck." in output
