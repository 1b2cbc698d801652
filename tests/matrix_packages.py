# SPDX-License-Identifier: GPL-2.0
"""make deb, with the real dkms in a directory of its own; and make bench."""

import unittest
from pathlib import Path

from analyser.judge import missed
from harness import benchmark, modules
from harness.board import boot
from harness.common import BUILD, TOP, run, scratch
from harness.kernel import board_kernel
from harness.wiring import LG, WIRINGS

VERSION = (TOP / "VERSION").read_text().strip()


def unpack(name, into):
    run("make", "deb", cwd=TOP)
    package = next(BUILD.glob(f"{name}_{VERSION}_*.deb"))
    run("dpkg-deb", "-R", package, into)
    return into


class Packages(unittest.TestCase):
    def test_tool_package(self):
        with scratch() as work:
            self.assertIn("lg,lc320wxn", run(unpack("tvpanel", work / "r") / "usr/bin/tvpanel",
                                             "list"))

    def test_dkms_installs_and_removes_on_debians_kernel(self):
        depends = run("dpkg-query", "-W", "-f", "${Depends}", "linux-headers-amd64")
        release = depends.split()[0].removeprefix("linux-headers-")
        with scratch() as work:
            for name in ("dkms", f"modules/{release}"):
                (work / name).mkdir(parents=True)
            dkms = ["dkms", f"tvpanel/{VERSION}", "-k", release, "--no-depmod",
                    "--dkmstree", work / "dkms", "--installtree", work / "modules",
                    "--sourcetree", unpack("tvpanel-dkms", work / "r") / "usr/src",
                    "--kernelsourcedir", Path("/usr/src") / f"linux-headers-{release}"]
            run(dkms[0], "install", *dkms[1:])
            self.assertEqual(sorted(path.name for path in (work / "modules").rglob("*.ko")),
                             modules.NAMES)
            run(dkms[0], "remove", *dkms[1:])
            self.assertEqual(list(work.rglob("*.ko")), [])

    def test_modules_from_the_package_light_a_panel(self):
        kernel = board_kernel("6.12", modular=True)
        with scratch() as work:
            tree = unpack("tvpanel-dkms", work / "r") / f"usr/src/tvpanel-{VERSION}"
            kernel.make(f"M={tree}", "modules")
            result = boot(kernel, WIRINGS[LG], "load_panel; show '#0'; hide",
                          modules=list(tree.rglob("*.ko")))
        self.assertEqual((len(result.pins().backlight.rises), missed(result.rows())), (1, []))


class Bench(unittest.TestCase):
    def test_targets_hold_in_simulated_time(self):
        self.assertEqual(benchmark.bench([]), 0)
