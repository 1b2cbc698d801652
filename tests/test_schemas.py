# SPDX-License-Identifier: GPL-2.0
"""The bindings, the shared corpus and the example overlays."""

import re

import pytest

from support import schemas, tool
from support.trees import apply_example, compile_text
from virtual_board.common import TOP, scratch
from virtual_board.fdt import Tree

OVERLAYS = sorted(TOP.glob("dt-bindings/overlays/*.dtso"))
CORPUS = (TOP / "kunit/fixture/corpus.dtsi").read_text()
CORPUS_TREE = f"/dts-v1/;\n/ {{\n{CORPUS}\n}};\n"
NAMES = re.findall(r"^(?:ACCEPTED|REFUSED|FLAGGED|COMPUTED)\(([\w-]+),", CORPUS, re.M)


def changed_nodes(before, after):
    """The paths of the enabled devices that an overlay adds or alters, and that hold no other"""
    old = Tree(before).nodes
    return {path for path, node in Tree(after).nodes.items()
            if "compatible" in node and node.enabled
            and sum("compatible" in inner for inner in node.walk()) == 1
            and (path not in old or node.source() != old[path].source())}


class TestSchemas:
    def test_dt_binding_check_is_clean(self):
        lines = [line for line in schemas.binding_check().splitlines()
                 if any(name.removesuffix("yaml") in line for name in schemas.OURS)]
        steps = [line for line in lines if re.match(r"  (DTEX|DTC)", line)]
        assert len(steps) == 2 * len(schemas.OURS)
        assert [line for line in lines if line not in steps] == []

    @pytest.mark.parametrize("overlay", OVERLAYS)
    @pytest.mark.matrix
    def test_overlays_fit_their_boards(self, overlay):
        with scratch() as work:
            base, new = apply_example(overlay, work)

            # Debian's older dt-schema also complains of nodes that are not ours.
            paths = changed_nodes(base, new)
            ours = {path.rpartition("/")[2] for path in paths}
            assert "tv-panel" in ours
            complaints = schemas.validate(schemas.pruned(new, paths, work / "pruned.dtb"),
                                          schemas.every_schema())
            # Mainline's own schema for "panel-lvds" takes only the panels on its list.
            assert [line for line in complaints if line.split(":")[0] in ours
                    and not line.endswith("/panel-lvds.yaml")] == []

            report = tool.report("check", new)
            assert report["panels"] == 1
            assert [found for found in report["findings"]
                    if found["level"] != "hint"
                    and found["id"] not in ("line-padded", "pad-unset")] == []
            assert [hop for hop in report["pipelines"][0]["hops"] if not hop["checked"]] == []


class TestCorpus:
    """Each case has the driver's refusal or warning. No schema can see a "computed" one."""

    @pytest.fixture(autouse=True, scope="class")
    def judge_all(self):
        cls = type(self)
        with scratch() as work:
            dtb = compile_text(CORPUS_TREE, work / "corpus.dtb")
            cls.tree = Tree(dtb)
            cls.findings = tool.report("check", dtb)["findings"]

    def test_every_case_is_named(self):
        assert len(NAMES) > 90
        assert NAMES == [case.name for case in self.tree.root.children
                         if f"/{case.name}/panel-{case.name}" in self.tree.nodes]

    @pytest.mark.parametrize("name", NAMES)
    def test_tool_agrees_with_the_driver(self, name):
        case = self.tree.nodes[f"/{name}"]
        found = [one for one in self.findings if one["path"] == f"/{name}/panel-{name}"]
        if "warned" in case:
            assert case.strings("warned")[0] in [one["message"] for one in found]
            return

        errors = [one["message"] for one in found if one["level"] == "error"]
        assert errors[:1] == case.strings("refused")

    def test_schemas_agree_with_the_driver(self, tmp_path):
        complaints = schemas.validate(compile_text(CORPUS_TREE, tmp_path / "corpus.dtb"),
                                      schemas.our_schemas(tmp_path))
        cases = [case for case in self.tree.root.children
                 if case.name in NAMES and "warned" not in case]
        assert {case.name for case in cases
                if any(line.startswith(f"panel-{case.name}: ") for line in complaints)} == \
            {case.name for case in cases if "refused" in case and "computed" not in case}
