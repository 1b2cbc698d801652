# SPDX-License-Identifier: GPL-2.0
"""The manual's CI job, as it is printed, on a user's copy of the newest Linux."""

import re
import shutil

import pytest

from support.manual import blocks
from support.sweep import BareBoard
from support.trees import compile_file
from support.variants import linked_copy
from support.wirings import LG
from virtual_board.common import TOP, attempt, locked, run
from virtual_board.kernels import source

# It builds a kernel.
pytestmark = pytest.mark.release

(JOB,) = blocks("yaml", [TOP / "Documentation/virtual-board.rst"])
BOARD = re.search(r"BOARD: (\S+)", JOB)[1]
SCRIPT = re.sub(r"\n +--", " --", JOB[JOB.index("script:"):JOB.index("artifacts:")])


def replace_file(path, text):
    """The copy shares its files with the cache's source, so none may be written into."""
    path.unlink()
    path.write_text(text)


def run_job(linux):
    before = {path: path.lstat().st_mtime_ns for path in linux.rglob("*") if not path.is_dir()}
    status, output = attempt("env", f"BOARD={BOARD}", "sh", "-ec",
                             "\n".join(re.findall(r"- (.*)", SCRIPT)), cwd=linux)
    junit = (linux / "panel.xml").read_text() if status < 2 else output
    (linux / "panel.xml").unlink(missing_ok=True)
    assert before == {path: path.lstat().st_mtime_ns for path in linux.rglob("*")
                      if not path.is_dir()}
    return status, junit


def test_job_fails_when_a_change_to_the_tree_or_the_kernel_breaks_the_panel(newest):
    # Beside the source, because hard links need one file system.
    work = source(newest).with_name("ci-job")
    linux = work / "linux"
    with locked(work):
        shutil.rmtree(work, ignore_errors=True)
        linux.mkdir(parents=True)
        (work / "tvpanel").symlink_to(TOP)
        linked_copy(newest, linux)
        run(TOP / "scripts/install-in-tree", "--undo", linux)

        dts = (linux / "arch/arm64/boot/dts" / BOARD).with_suffix(".dts")
        good = dts.read_text() + BareBoard(compile_file(dts, work / "a.dtb", newest)).add(LG).output
        replace_file(dts, good)
        status, junit = run_job(linux)
        assert (status, 'failures="0"' in junit) == (0, True), junit

        replace_file(dts, good + '&lcdif { status = "disabled"; };')
        status, junit = run_job(linux)
        assert (status, "the panel stayed dark" in junit) == (1, True), junit

        # A vendor's patch that leaves the video running
        replace_file(dts, good)
        driver = linux / "drivers/gpu/drm/bridge/fsl-ldb.c"
        replace_file(driver, driver.read_text().replace("->ldb_ctrl, 0);", "->ldb_ctrl, 1);"))
        status, junit = run_job(linux)
        assert (status, "video without supply is" in junit) == (1, True), junit
