# SPDX-License-Identifier: GPL-2.0
"""Each kernel and architecture, =y and =m, and with optional parts switched off."""

import unittest

from harness import modules
from harness.common import TOP, locked
from harness.kernel import IN_TREE, Tree, board_kernel, drivers, options

from test_lint import check_c

VERSIONS = ("6.1", "6.12")
BASE = [f"CONFIG_{name}=y" for name in ("EXPERT", "MODULES", "PRINTK", "OF", "DRM", "GPIOLIB",
                                        "REGULATOR")]
ARCH = {"arm": ["CONFIG_MMU=y", "CONFIG_ARCH_MULTIPLATFORM=y", "CONFIG_ARCH_MULTI_V7=y",
                "CONFIG_AEABI=y"], "arm64": [], "x86_64": ["CONFIG_64BIT=y"]}
OPTIONAL = {"DEBUG_FS": "DEBUG_FS", "PM": "SUSPEND", "PWM": "PWM",
            "BACKLIGHT_CLASS_DEVICE": "BACKLIGHT_CLASS_DEVICE"}


def config(arch, value, off=()):
    return BASE + ARCH[arch] + drivers(value) + [
        f"CONFIG_{switch}=y" for name, switch in OPTIONAL.items() if name not in off]


class Builds(unittest.TestCase):
    def configure(self, tree, value, off):
        tree.configure(config(tree.arch, value, off))
        self.assertEqual([name for name in off if f"CONFIG_{name}=y" in
                          options(tree.path / ".config")], [])

    def link(self, tree, off=()):
        with locked(tree.path):
            self.configure(tree, "y", off)
            self.assertEqual(modules.findings(tree.make("vmlinux"), IN_TREE), [])
            self.assertIn(" tvpanel_probe\n", (tree.path / "System.map").read_text())

            self.configure(tree, "m", off)
            self.assertEqual(modules.findings(tree.make("vmlinux", "modules"), IN_TREE), [])
            self.assertNotIn(" tvpanel_probe\n", (tree.path / "System.map").read_text())
            self.assertTrue(all(path.exists() for path in modules.in_tree(tree)))
            check_c(self, tree)

    def test_arm(self):
        for version in VERSIONS:
            with self.subTest(version):
                check_c(self, board_kernel(version, modular=True))

    def test_arm64_and_x86_64(self):
        for version in VERSIONS:
            for arch in ("arm64", "x86_64"):
                with self.subTest(version=version, arch=arch):
                    self.link(Tree(version, arch, arch))

    def test_every_option_off(self):
        for version in VERSIONS:
            with self.subTest(version):
                self.link(Tree(version, "bare", "arm"), tuple(OPTIONAL))

    def test_each_option_off(self):
        for version in VERSIONS:
            for name in OPTIONAL:
                tree = Tree(version, f"no-{name.lower()}", "arm")
                with self.subTest(version=version, off=name), locked(tree.path):
                    self.configure(tree, "y", (name,))
                    for stale in (tree.path / IN_TREE).rglob("*.o"):
                        stale.unlink()
                    output = tree.make("W=1", "C=1", f"{IN_TREE}/")
                    self.assertEqual(modules.findings(output, IN_TREE), [])
                    self.assertEqual(len(list((tree.path / IN_TREE).glob("core/*/*.o"))),
                                     len(list(TOP.glob("drivers/core/*/*.c"))))
