# SPDX-License-Identifier: GPL-2.0
"""What users wrote or stored with an earlier release still works. KUnit probes its nodes."""

import json
import re
import shlex
import shutil

import pytest

from make_patches import INSTALL
from support import released, schemas, tool
from support.series import pristine, state
from support.trees import apply_example, compile_text
from virtual_board.builds import IN_TREE
from virtual_board.common import TOP, attempt, run, scratch

FILES = TOP / "tests/released"


def keys(value, path=""):
    """The path and type of everything in a JSON value."""
    if isinstance(value, dict):
        return {key for name, item in value.items() for key in keys(item, f"{path}/{name}")}
    if isinstance(value, list):
        return {key for item in value for key in keys(item, f"{path}[]")}
    return {f"{path}: {'text' if isinstance(value, str) else 'number'}"}


def with_keys_of(old, new):
    """A JSON value without the keys that an older one lacks"""
    if isinstance(old, dict):
        return {name: with_keys_of(item, new[name]) for name, item in old.items()}
    if isinstance(old, list):
        return [with_keys_of(*pair) for pair in zip(old, new, strict=True)]
    return new


def good_nodes(out):
    return compile_text('/dts-v1/;\n/ {\n#include "parts.dtsi"\n#include "released.dtsi"\n};', out)


def offered(top, program):
    """Each property, command, flag and make target of a checkout"""
    bindings = "".join(path.read_text() for path in top.glob("dt-bindings/*.yaml"))
    usage = tool.all_help(program)
    return {*re.findall(r"^  ([a-z,-]+):", bindings, re.M), *re.findall(r"tvpanel \w+", usage),
            *re.findall(r"--[a-z-]+", usage + run(top / "scripts/trace-report", "--help")),
            *re.search(r"^\.PHONY:.*", (top / "Makefile").read_text(), re.M)[0].split()}


class TestReleased:
    def assert_answers_alike(self, old, *words):
        """With the same exit status, and at least the same JSON keys"""
        status, output = attempt("sh", "-c", '"$@" 2>/dev/null', "-", old, "--json", *words)
        assert tool.tvpanel(*words)[0] == status
        assert keys(json.loads(output)) - keys(tool.report(*words)) == set()

    @pytest.mark.parametrize("commit", released.LATER)
    def test_all_that_a_release_offered_remains(self, commit):
        with scratch() as work:
            top, old = released.checkout(commit), released.tool(commit)
            assert offered(top, old) - offered(TOP, tool.build()) == set()
            overlays = list(top.glob("dt-bindings/overlays/*.dtso"))
            assert len(overlays) >= 5
            for overlay in overlays:
                dtb = apply_example(overlay, work)[1].rename(work / f"{overlay.stem}.dtb")
                for command in ("check", "show", "modes"):
                    self.assert_answers_alike(old, command, dtb)

    @pytest.mark.parametrize("commit", released.WITH_PANEL_FILES)
    def test_panel_file_opens_whole(self, commit):
        text = (released.checkout(commit) / "dt-bindings/panels/lti400hn01.dts").read_text()
        with scratch() as work:
            file = compile_text(text, work / "panel.dtb")
            for command in ("show", "modes"):
                self.assert_answers_alike(released.tool(commit), command, file)
            shown = json.loads(run(released.tool(commit), "--json", "show", file))
            assert with_keys_of(shown, tool.report("show", file)) == shown

    def test_good_nodes_pass_the_tool(self):
        with scratch() as work:
            dtb = good_nodes(work / "released.dtb")
            assert tool.report("check", dtb)["panels"] >= 20
            assert tool.errors(dtb) == []

    def test_good_nodes_pass_the_schemas(self):
        with scratch() as work:
            dtb = good_nodes(work / "released.dtb")
            assert [line for line in schemas.validate(dtb, schemas.our_schemas(work))
                    if "display/panel/" in line] == []

    @pytest.mark.parametrize("name", ("claa320wb02", "lc320wxn"), ids=("c1340f9", "07a80e7"))
    def test_demo_trace_passes_with_the_same_flags(self, name):
        status, output = attempt(TOP / "scripts/trace-report", FILES / f"{name}.trace",
                                 *shlex.split((FILES / f"{name}.flags").read_text()))
        assert status == 0, output
        assert [line for line in (FILES / f"{name}.table").read_text().splitlines()
                if line not in output.splitlines()] == []

    def test_json_keys_remain(self):
        with scratch() as work:
            old = released.tool(released.FIRST)
            for words in (["list"], ["show", "lc320wxn"], ["show", "lsc460hj03"], ["show", "x"],
                          ["modes", "lc320wxn"], ["modes", "lc320wxn", "--clock=63MHz"],
                          ["check", good_nodes(work / "released.dtb")]):
                self.assert_answers_alike(old, *words)

    def test_finding_ids_remain(self):
        flags = [f"--ignore={name}" for name in (FILES / "finding-ids").read_text().split()]
        with scratch() as work:
            assert tool.tvpanel("check", *flags, good_nodes(work / "tree.dtb"))[0] == 0

    @pytest.mark.parametrize("manifest", (True, False))
    def test_install_upgrades_the_old_layout(self, manifest):
        with scratch() as work:
            old, new = (pristine(work / name) for name in ("old", "new"))
            run(released.checkout() / "scripts/install-in-tree", old)
            if not manifest:
                (old / IN_TREE / ".installed").unlink()
            for tree in (old, new):
                (tree / IN_TREE).mkdir(exist_ok=True)
                shutil.copy(FILES / "panel-acme.c", tree / IN_TREE)
                run(INSTALL, tree)
            upgraded, fresh = ({path.relative_to(tree): data for path, data in state(tree).items()}
                               for tree in (old, new))
            assert upgraded == fresh
