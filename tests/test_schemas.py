# SPDX-License-Identifier: GPL-2.0
"""The bindings, the shared corpus and the example overlays."""

import re
import unittest

from harness import schemas, tool
from harness.common import TOP, scratch
from harness.fdt import Tree
from harness.trees import apply_example, compile_text

OVERLAYS = sorted(TOP.glob("dt-bindings/overlays/*.dtso"))


def corpus(work):
    """The tree, and each case's refusal, its warning, and whether a schema can see it."""
    text = (TOP / "kunit/fixture/corpus.dtsi").read_text()
    dtb = compile_text(f"/dts-v1/;\n/ {{\n{text}\n}};\n", work / "corpus.dtb")
    return dtb, {case.name: (*("".join(case.strings(name)) for name in ("refused", "warned")),
                             "computed" not in case) for case in Tree(dtb).root.children
                 if any(child.name == f"panel-{case.name}" for child in case.children)}


def changed_nodes(before, after):
    """The paths of the enabled devices that an overlay adds or alters, and that hold no other"""
    old = Tree(before).nodes
    return {path for path, node in Tree(after).nodes.items()
            if "compatible" in node and node.enabled
            and sum("compatible" in inner for inner in node.walk()) == 1
            and (path not in old or node.source() != old[path].source())}


class Schemas(unittest.TestCase):
    def test_dt_binding_check_is_clean(self):
        lines = [line for line in schemas.binding_check().splitlines()
                 if any(name.removesuffix("yaml") in line for name in schemas.OURS)]
        steps = [line for line in lines if re.match(r"  (DTEX|DTC)", line)]
        self.assertEqual(len(steps), 2 * len(schemas.OURS))
        self.assertEqual([line for line in lines if line not in steps], [])

    def test_schemas_agree_with_the_corpus(self):
        with scratch() as work:
            dtb, cases = corpus(work)
            complaints = schemas.validate(dtb, schemas.our_schemas(work))
        self.assertGreater(len(cases), 90)
        for name, (refused, warned, visible) in cases.items():
            if warned:
                continue
            found = [line for line in complaints if line.startswith(f"panel-{name}: ")]
            with self.subTest(name):
                self.assertEqual(bool(found), bool(refused) and visible, found)

    def test_tool_agrees_with_the_corpus(self):
        with scratch() as work:
            dtb, cases = corpus(work)
            findings = tool.report("check", dtb)["findings"]
        self.assertGreater(len(cases), 90)
        for name, (refused, warned, _) in cases.items():
            found = [one for one in findings if one["path"] == f"/{name}/panel-{name}"]
            errors = [one["message"] for one in found if one["level"] == "error"]
            with self.subTest(name):
                if warned:
                    self.assertIn(warned, [one["message"] for one in found])
                else:
                    self.assertEqual(errors[:1], [refused] if refused else [])

    def test_overlays_fit_their_boards(self):
        self.assertEqual(len(OVERLAYS), 6)
        for overlay in OVERLAYS:
            with self.subTest(overlay.name), scratch() as work:
                base, new = apply_example(overlay, work)

                # Debian's older dt-schema also complains of nodes that are not ours.
                paths = changed_nodes(base, new)
                ours = {path.rpartition("/")[2] for path in paths}
                self.assertIn("tv-panel", ours)
                complaints = schemas.validate(schemas.pruned(new, paths, work / "pruned.dtb"),
                                              schemas.every_schema())
                # Mainline's own schema for "panel-lvds" takes only the panels on its list.
                self.assertEqual([line for line in complaints if line.split(":")[0] in ours
                                  and not line.endswith("/panel-lvds.yaml")], [])

                report = tool.report("check", new)
                self.assertEqual(report["panels"], 1)
                self.assertEqual([found for found in report["findings"]
                                  if found["level"] != "hint"
                                  and "pads each line" not in found["message"]], [])
                self.assertEqual([hop for hop in report["pipelines"][0]["hops"]
                                  if not hop["checked"]], [])
