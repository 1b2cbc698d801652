# SPDX-License-Identifier: GPL-2.0
"""A user's own kernel source: what is refused, and how its copy follows it."""

import os
import shutil

import pytest

from support import kunit, trees
from support.series import pristine, state
from virtual_board import kernels, own_source
from virtual_board.builds import IN_TREE
from virtual_board.common import TOP, attempt, run, update
from virtual_board.fdt import Tree

# Its mrproper stands for the kernel's, which takes seconds.
MAKEFILE = "VERSION = 6\nPATCHLEVEL = 12\nSUBLEVEL = 3\nmrproper:\n\trm -f .config conf\n"


@pytest.fixture
def tree(tmp_path, monkeypatch):
    """The real files that the install changes, in a directory with an awkward name"""
    monkeypatch.setattr(own_source, "CACHE", tmp_path / "cache")
    path = pristine(tmp_path / "a user's $linux")
    update(path / "Makefile", MAKEFILE)
    return path


def source(tree):
    return kernels.source.__wrapped__(kernels.resolve(str(tree)))


class TestCopy:
    def test_copy_has_the_drivers_and_the_source_is_unchanged(self, tree):
        before = state(tree)
        assert (source(tree) / IN_TREE / "Kconfig").exists()
        assert state(tree) == before

    def test_next_run_picks_up_an_edit_a_new_file_and_a_removal(self, tree):
        update(tree / "old.c", "old")
        copy = source(tree)
        untouched = (copy / "MAINTAINERS").stat().st_mtime_ns

        # As after unpacking an older file of the same size
        edited = tree / "include/drm/drm_panel.h"
        status = edited.stat()
        edited.write_text(edited.read_text().upper())
        os.utime(edited, ns=(status.st_atime_ns, status.st_mtime_ns))
        (tree / "MAINTAINERS").touch()
        (tree / "old.c").rename(tree / "new.c")
        source(tree)

        assert (copy / "include/drm/drm_panel.h").read_text() == edited.read_text()
        assert (copy / "include/drm/drm_panel.h").stat().st_mtime_ns > untouched
        assert [path.name for path in copy.glob("*.c")] == ["new.c"]
        assert (copy / "MAINTAINERS").stat().st_mtime_ns == untouched

    def test_drivers_that_the_source_has_are_the_ones_used(self, tree):
        run(TOP / "scripts/install-in-tree", tree)
        update(tree / IN_TREE / "panel-lg-lc.c", "their own")
        assert (source(tree) / IN_TREE / "panel-lg-lc.c").read_text() == "their own"

    def test_nothing_is_written_through_a_link(self, tree, tmp_path):
        shutil.move(tree / "drivers", tmp_path / "drivers")
        (tree / "drivers").symlink_to(tmp_path / "drivers")
        (tree / "inside").symlink_to(tree / "include")
        (tree / "loop").symlink_to(tmp_path)
        before = state(tmp_path / "drivers")
        copy = source(tree)
        assert state(tmp_path / "drivers") == before
        assert (copy / "inside").resolve() == copy / "include"

    def test_builds_in_the_source_are_left_behind(self, tree):
        built = (".config", "conf", "init/main.o", "include/config/auto.conf", "out/.config",
                 "out/Image", "include/.git", "arch/arm64/include/generated/asm/a.h")
        for name in built:
            update(tree / name, "")
        copy = source(tree)
        assert [name for name in built if (copy / name).exists()] == []

    def test_kunit_needs_no_other_source_and_passes_over_a_broken_board(self, tree, monkeypatch):
        def only_theirs(version):
            assert version == str(tree)
            return source(tree)

        for module in (kunit, trees):
            monkeypatch.setattr(module, "source", only_theirs)
        for name, end in (("good", "};"), ("broken", "")):
            update(tree / f"arch/arm/boot/dts/{name}.dts",
                   f'/dts-v1/; / {{ {name} {{ compatible = "panel-lvds"; }}; {end}')
        nodes = Tree(kunit.base_tree(str(tree), tree.with_name("base.dtb"))).nodes
        assert [node.name for node in nodes["/tvpanel-twins"].children] == ["good-0"]


@pytest.mark.parametrize("target", ("kunit", "demo"))
class TestRefusals:
    def make(self, target, *words, environment=""):
        status, output = attempt("env", *[f"KDIR={environment}"] * bool(environment), "make", "-s",
                                 target, *words, cwd=TOP)
        (sentence,) = [line for line in output.splitlines() if not line.startswith("make")]
        assert status == 2
        return sentence

    def test_directory_that_is_not_there(self, target):
        sentence = "The kernel's source is '/nonexistent', which is no directory"
        assert self.make(target, "KDIR=/nonexistent").startswith(sentence)
        assert self.make(target, environment="/nonexistent").startswith(sentence)

    def test_headers_are_refused_unless_they_come_from_the_environment(self, target, tmp_path):
        update(tmp_path / "Makefile", MAKEFILE)
        assert "not its headers" in self.make(target, f"KDIR={tmp_path}")
        plan = run("env", f"KDIR={tmp_path}", "make", "-n", target, cwd=TOP)
        choice = plan[:plan.index("scripts/setup")]
        assert run("env", f"KDIR={tmp_path}", "KERNEL=6.12", "sh", "-c",
                   f"{choice} echo $kernel") == "6.12\n"

    def test_kernel_that_is_too_old(self, target, tree):
        update(tree / "Makefile", "VERSION = 4\nPATCHLEVEL = 19\nSUBLEVEL = 232\n")
        assert self.make(target, environment=tree) == \
            "The kernel's source is Linux 4.19.232, but the drivers need 5.10 or later."

    def test_two_kernels(self, target, tree):
        assert "give one of them" in self.make(target, "KDIR=.", "KERNEL=6.1")
