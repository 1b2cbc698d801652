# SPDX-License-Identifier: GPL-2.0
"""Linters and type checks. The kernel's share is in test_install.py and matrix_modules.py."""

import re
from graphlib import TopologicalSorter

from support.modules import PARTS
from virtual_board.common import CACHE, GUEST, TOP, run
from virtual_board.kernels import source

FILES = [path for name in ("scripts", ".ci", "drivers", "kunit", "packaging", "tests", "tools")
         for path in (TOP / name).rglob("*") if path.is_file()]


def included(path, top):
    """The files below `top` that a C file includes"""
    files = (next((folder / name).resolve() for folder in (path.parent, top, TOP / "drivers")
                  if (folder / name).exists())
             for name in re.findall(r'#include "(.*)"', path.read_text()))
    return [file for file in files if file.is_relative_to(top)]


class TestLint:
    def test_checkpatch_on_the_tool_and_overlays(self):
        checkpatch = ["scripts/checkpatch.pl", "--strict", "--show-types", "-q", "--no-tree", "-f"]
        camels = {TOP / "tools/tvpanel/fuzz.c", TOP / "tools/tvpanel/formats/kconfig.c"}
        hook = GUEST / "registers.c"
        loops = {path for path in (*TOP.glob("tools/tvpanel/*/*.h"), *TOP.glob("tests/*/*.h"))
                 if "#define for_each" in path.read_text()}
        run(*checkpatch, *set(TOP.glob("tools/tvpanel/**/*.[ch]")) - camels - loops,
            *TOP.glob("dt-bindings/overlays/*.dtso"), *set(TOP.glob("tests/**/*.[ch]")) - loops,
            *set(GUEST.glob("**/*.[ch]")) - {hook}, *GUEST.glob("*.dtsi"), cwd=source("6.12"))
        # Writing to the trace is this file's job.
        run(*checkpatch, "--ignore=TRACE_PRINTK", hook, cwd=source("6.12"))
        # libFuzzer and zlib choose those names.
        run(*checkpatch, "--ignore=CAMELCASE", *camels, cwd=source("6.12"))
        # No for_each macro can use its arguments only once.
        run(*checkpatch, "--ignore=MACRO_ARG_REUSE", *loops, cwd=source("6.12"))

    def test_shellcheck(self):
        scripts = [path for path in FILES if re.match(rb"#!.*sh\n", path.read_bytes())]
        assert len(scripts) >= 5
        run("shellcheck", *scripts)

    def test_flake8(self):
        run("/usr/bin/flake8", "--max-line-length=100", "tests", "tools", "scripts/trace-report",
            "scripts/virtual-board", "Documentation", cwd=TOP)

    def test_mypy(self):
        run("/usr/bin/mypy", "--strict", f"--cache-dir={CACHE}/mypy", "tools/analyser",
            "tools/virtual_board", "tools/make_patches.py", "tests/bench", "tests/support",
            "scripts/trace-report", "scripts/virtual-board", "--scripts-are-modules", cwd=TOP)

    def test_tools_read_nothing_of_the_tests(self):
        """make_patches.py names the kernel's own tests/, into which the install puts kunit/."""
        use = re.compile(r"(from|import) (support|bench)\b|(?<!IN_TREE}/)\b(tests|kunit)/")
        assert [f"{path}: {line}" for path in FILES if path.is_relative_to(TOP / "tools")
                and path.suffix != ".pyc"
                for line in path.read_text().splitlines() if use.search(line)] == []

    def check_layers(self, top, layers):
        assert sorted(path.name for path in top.iterdir()
                      if path.is_dir() or path.suffix in (".c", ".h")) == sorted(layers)
        for path in top.rglob("*.[ch]"):
            for used in included(path, top):
                ours, theirs = (layers.index(file.relative_to(top).parts[0])
                                for file in (path, used))
                assert theirs <= ours, f"{path} includes {used}"

    def test_each_layer_of_the_driver_includes_only_those_below_it(self):
        self.check_layers(TOP / "drivers/core",
                          ["rules", "desc.h", "node", "power", "driver.h", "drm"])

    def test_core_names_a_part_only_through_its_header(self):
        top, parts = TOP / "drivers", PARTS.values()
        for path in (*top.glob("*.c"), *top.glob("core/**/*.[ch]")):
            assert not re.search("|".join(PARTS), path.read_text()), path
            for used in included(path, top):
                assert used.parent.name not in parts or used.stem == used.parent.name, path

    def test_no_part_reaches_into_the_cores_state_or_another_part(self):
        top = TOP / "drivers"
        for part in PARTS.values():
            seen, files = set(), list(top.glob(f"{part}/*.[ch]"))
            while files:
                seen.add(path := files.pop())
                files += set(included(path, top)) - seen
            assert top / "core/power/state.h" not in seen
            assert {path.relative_to(top).parts[0] for path in seen} == {part, "core"}

    def test_only_the_rules_write_their_state(self):
        write = re.compile(r"\b(seq|lamp)(\.|->)[\w.]+( [-+|&]?= |\+\+|--)")
        assert {path.name for top in ("drivers", "tools") for path in TOP.glob(f"{top}/**/*.[ch]")
                if write.search(path.read_text())} == {"sequence.c", "lamp.c"}

    def test_each_layer_of_the_tool_includes_only_those_below_it(self):
        self.check_layers(TOP / "tools/tvpanel",
                          ["shim", "formats", "report", "pipeline", "running", "edit", "vendors",
                           "commands", "main.c", "fuzz.c"])

    def test_no_files_use_each_other_in_a_circle(self):
        """A .c file and its header count as one."""
        for top in (TOP / "drivers", TOP / "tools/tvpanel"):
            uses = {}
            for path in top.rglob("*.[ch]"):
                uses.setdefault(path.with_suffix(""), set()).update(
                    file.with_suffix("") for file in included(path, top))
            assert len(uses) > 25
            TopologicalSorter({unit: used - {unit} for unit, used in uses.items()}).prepare()

    def test_only_vendors_names_a_vendor(self):
        vendor = re.compile(r'"(allwinner|brcm|fsl|nvidia|renesas|rockchip|st|ti|toshiba),[^"]')
        assert {path.relative_to(TOP).parts[2] for path in TOP.glob("tools/tvpanel/**/*.[ch]")
                if vendor.search(path.read_text())} == {"vendors"}

    def test_kernel_versions_are_only_tested_in_compat(self):
        testing = {path.parent.name for path in FILES if path.suffix in (".c", ".h") and re.search(
            r"LINUX_VERSION_CODE|KERNEL_VERSION|TVPANEL_HAVE_", path.read_text())}
        assert testing == {"compat"}

    def test_the_build_leaves_code_generation_to_the_kernel(self):
        flags = run("make", "-f", TOP / "drivers/Makefile", f"srctree={source('6.12')}",
                    "KBUILD_CFLAGS=-std=gnu17",
                    "--eval=flags:;@echo $(foreach v,$(filter %ccflags-y CFLAGS_%,$(.VARIABLES)),"
                    "$($(v)))").split()
        assert "-include" in flags
        assert [flag for flag in flags if not re.match("/|-[DIW]|-include$", flag)] == []

    def test_only_the_build_includes_compat(self):
        assert [path for path in FILES if path.suffix in (".c", ".h")
                and re.search(r"#include .*compat/", path.read_text())] == []
