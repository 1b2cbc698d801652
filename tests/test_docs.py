# SPDX-License-Identifier: GPL-2.0
"""The manual builds, and its device tree snippets compile and pass tvpanel check."""

import re
import textwrap
import unittest

from harness import tool
from harness.common import TOP, run, scratch
from harness.trees import compile_text

# What the snippets take for granted
BOARD = """/dts-v1/;
#include <dt-bindings/gpio/gpio.h>
/ {
    gpio1: gpio { #gpio-cells = <2>; };
    pwm1: pwm { #pwm-cells = <3>; };
    reg_12v: panel-supply { };
    reg_24v: inverter-supply { };
    backlight: backlight { };
    encoder { port { lvds_out: endpoint@0 { remote-endpoint = <&panel_in>; }; }; };
};
"""


def snippets():
    yield from re.findall(r"```dts\n(.*?)```", (TOP / "README.md").read_text(), re.S)
    for page in sorted(TOP.glob("Documentation/*.rst")):
        for block in re.findall(r"code-block:: dts\n((?:\n| .*\n)+)", page.read_text()):
            yield textwrap.dedent(block)


class Docs(unittest.TestCase):
    def test_sphinx_has_no_warnings(self):
        with scratch() as work:
            run("/usr/bin/sphinx-build", "-q", "-n", "-W", "--keep-going", TOP / "Documentation",
                work)

    def test_snippets(self):
        found = list(snippets())
        self.assertGreaterEqual(len(found), 4)
        for snippet in found:
            with self.subTest(snippet), scratch() as work:
                dtb = compile_text(f"{BOARD}/ {{\n{snippet}}};\n", work / "snippet.dtb")
                self.assertEqual(tool.report("check", dtb)["panels"], 1)
                self.assertEqual(tool.errors(dtb), [])

    def test_every_property_is_in_the_reference(self):
        reference = (TOP / "Documentation/properties.rst").read_text()
        blocks = [re.search(r"^properties:\n(.*?)^\S", schema.read_text(), re.M | re.S)[1]
                  for schema in TOP.glob("dt-bindings/*.yaml")]
        names = set(re.findall(r"^  ([a-z,-]+):", "".join(blocks), re.M))
        self.assertGreater(len(names), 30)
        self.assertEqual([name for name in names if f"``{name}``" not in reference], [])
