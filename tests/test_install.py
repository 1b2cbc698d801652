# SPDX-License-Identifier: GPL-2.0
"""The in-tree install, the patch series and the top-level Makefile."""

import re

import make_patches
from make_patches import INSTALL
from support.fixtures.captures import EDGES, FLAGS, trace
from support.series import check_style, debian_files, pristine, state
from support.variants import patched_source
from virtual_board import extras
from virtual_board.builds import IN_TREE
from virtual_board.common import TOP, attempt, locked, run, scratch
from virtual_board.encoders import ENCODERS


class TestInstall:
    def test_twice_is_once_and_undo_restores(self):
        with scratch() as work:
            tree = pristine(work / "a tree's $name")
            before = state(tree)
            run(INSTALL, tree)
            installed = state(tree)
            assert tree / IN_TREE / "tests/.kunitconfig" in installed
            assert tree / make_patches.BINDINGS / "samsung,lsc.yaml" in installed

            stamps = [path.stat().st_mtime_ns for path in (tree / IN_TREE).rglob("*.c")]
            run(INSTALL, tree)
            assert state(tree) == installed
            assert [path.stat().st_mtime_ns for path in (tree / IN_TREE).rglob("*.c")] == stamps

            for _ in range(2):
                run(INSTALL, "--undo", tree)
                assert state(tree) == before

    def test_upgrade_leaves_a_hard_linked_copy_its_own_list(self, tmp_path):
        tree, old = pristine(tmp_path / "tree"), f"{IN_TREE}/core/old.c"
        run(INSTALL, tree)
        (tree / old).touch()
        with open(tree / IN_TREE / ".installed", "a") as manifest:
            print(old, file=manifest)
        run("cp", "-al", tree, tmp_path / "copy")
        for one in (tree, tmp_path / "copy"):
            run(INSTALL, one)
            assert not (one / old).exists()

    def test_other_directory_is_refused(self):
        with scratch() as work:
            status, output = attempt(INSTALL, work)
            assert (status, list(work.iterdir())) == (2, [])
        assert "is not a kernel source tree" in output

    def test_series_applies_and_equals_the_tree_that_is_built(self):
        kernel, stm32 = patched_source("6.12"), ENCODERS["stm32mp25"]
        with scratch() as work:
            series = make_patches.write(work / "series", debian_files())
            tree = pristine(work / "tree")
            make_patches.git(tree, "am", *series)
            for path, content in state(tree).items():
                if path not in (tree / "MAINTAINERS", tree / stm32.module,
                                tree / make_patches.ROCKCHIP_DSI):
                    assert content == (kernel / path.relative_to(tree)).read_bytes(), path
            assert (tree / stm32.module).read_text() == \
                extras.patched("6.12", stm32.module, stm32.patches)
            assert len(state(tree / IN_TREE)) == len(state(kernel / IN_TREE)) - 1

            for patch in series:
                check_style(patch)
                message = patch.read_text().partition("\n---\n")[0]
                assert re.search(r"^Upstream-Status: Inappropriate \[.+\]$", message, re.M), patch

    def test_no_patch_has_more_than_2000_lines_of_driver(self, tmp_path):
        for patch in make_patches.write(tmp_path / "series", debian_files()):
            added = re.findall(rf"^(\d+)\t\d+\t{IN_TREE}/(?!tests/)",
                               run("git", "apply", "--numstat", patch, cwd=tmp_path), re.M)
            assert sum(map(int, added)) <= 2000, patch.name
            assert added or re.search("-(docs|dt|Test|Run|Let|stm|dsi)-", patch.name)

    def test_kernel_with_no_panel_bridge_file_gets_a_series(self, tmp_path, capsys):
        tree = pristine(tmp_path / "tree")
        make_patches.git(tree, "rm", "-q", "drivers/gpu/drm/bridge/panel.c")
        make_patches.git(tree, "commit", "-qm", "Linux 7.4")
        make_patches.git(tree, "am", *make_patches.write(tmp_path / "series", tree))
        assert "The mode check is left out" in capsys.readouterr().err
        assert (tree / IN_TREE / "core/drm/panel.c").exists()

    def test_series_says_what_it_leaves_out(self):
        with scratch() as work:
            tree = pristine(work / "a tree's $name")
            (tree / "drivers/gpu/drm/bridge/panel.c").write_text("/* A vendor's own */\n")
            (tree / make_patches.STM32_LVDS).write_text("/* A vendor's own */\n")
            (tree / "MAINTAINERS").unlink()
            make_patches.git(tree, "commit", "-qam", "Vendor")
            before = state(tree)
            output = run("make", "patches", f"KDIR={tree}".replace("$", "$$"), cwd=TOP)
            assert state(tree) == before
            assert re.search((r"(?s)mode check is left out.*order patch is left out"
                             ".*MAINTAINERS entry is left out"),
                             output)
            make_patches.git(tree, "am", *sorted(TOP.glob("build/patches/*")))
            assert "tvpanel already" in attempt(
                "make", "patches", f"KDIR={tree}".replace("$", "$$"), cwd=TOP)[1]
            assert "whole source" in attempt("make", "patches", f"KDIR={work}", cwd=TOP)[1]

    def test_make_install_gives_programs_that_run_from_there(self, tmp_path):
        root = tmp_path / "a root"
        with locked(TOP / "build/tvpanel"):
            run("make", "install", "PREFIX=/opt/sign", f"DESTDIR={root}", cwd=TOP)
        prefix = (root / "opt/sign").rename(tmp_path / "moved")
        assert [path.name for path in root.rglob("*")] == ["opt"]
        assert "lg,lc320wxn" in run(prefix / "bin/tvpanel", "list")
        (tmp_path / "trace").write_text(trace(EDGES))
        run(prefix / "bin/trace-report", "trace", "--panel=claa320wb02", *FLAGS, cwd=tmp_path)
        assert sorted(path.name for path in prefix.glob("share/man/man1/*")) == \
            ["trace-report.1", "tvpanel.1"]

    def test_make_explains_missing_headers(self):
        status, output = attempt("make", "KDIR=/no/such", cwd=TOP)
        assert status != 0
        assert "No kernel headers in /no/such." in output

    def test_help_lists_every_target(self):
        targets = re.search(r"^\.PHONY: (.*)", (TOP / "Makefile").read_text(), re.M)[1].split()
        listed = [line.split()[0] for line in run("make", "-s", "help", cwd=TOP).splitlines()
                  if line[0] != " "]
        assert sorted(listed + ["help"]) == sorted(targets)
