# SPDX-License-Identifier: GPL-2.0
"""The packages, with the real dkms and initramfs-tools; and make bench."""

import hashlib
import re
import shutil
from functools import cache

import pytest

from analyser.rows import missed
from bench import board as bench_board
from support import modules, released
from support.boots import boot
from support.fixtures.captures import EDGES, FLAGS, trace
from support.variants import modular_kernel
from support.wirings import LG, WIRINGS
from virtual_board.common import TOP, attempt, run, scratch

VERSION = (TOP / "VERSION").read_text().strip()

# With this status, dkms lets the package's and the kernel's own installation go on.
SKIPPED = 77


@cache
def package(name, top):
    run("make", "deb", cwd=top)
    return next(top.glob(f"build/{name}_{(top / 'VERSION').read_text().strip()}_*.deb"))


def unpack(name, into, top=TOP):
    run("dpkg-deb", "-R", package(name, top), into)
    return into


def debian_kernel():
    depends = run("dpkg-query", "-W", "-f", "${Depends}", "linux-headers-amd64")
    return depends.split()[0].removeprefix("linux-headers-")


class Dkms:
    """The real dkms, with a directory of its own, on the headers of Debian's kernel."""

    def __init__(self, work):
        self.work = work
        self.release = debian_kernel()
        (work / "dkms").mkdir()

    def __call__(self, action, version, root, *more, release=None):
        release = release or self.release
        (self.work / "modules" / release).mkdir(parents=True, exist_ok=True)
        return attempt("dkms", action, f"tvpanel/{version}", "-k", release, "--no-depmod",
                       "--dkmstree", self.work / "dkms", "--installtree", self.work / "modules",
                       "--sourcetree", root / "usr/src",
                       "--kernelsourcedir", f"/usr/src/linux-headers-{self.release}", *more)

    def installed(self):
        return sorted((self.work / "modules").rglob("*.ko"))


class TestPackages:
    def test_tool_package(self):
        with scratch() as work:
            usr = unpack("tvpanel", work / "r") / "usr"
            assert "lg,lc320wxn" in run(usr / "bin/tvpanel", "list")
            (work / "trace").write_text(trace(EDGES))
            run(usr / "bin/trace-report", work / "trace", "--panel=claa320wb02", *FLAGS)
            assert sorted(path.name for path in usr.glob("share/man/man1/*")) == \
                ["trace-report.1.gz", "tvpanel.1.gz"]

    def test_upgrade_from_the_first_release(self):
        """In dpkg's order: the old package's prerm, and then the new one's postinst."""
        with scratch() as work:
            dkms, first = Dkms(work), shutil.copytree(released.checkout(), work / "first")
            old, new = (unpack("tvpanel-dkms", work / "old", first),
                        unpack("tvpanel-dkms", work / "new"))
            run("dpkg", "--compare-versions", VERSION, "gt", "0.1.0")

            for version, root, has_delay in (("0.1.0", old, False), (VERSION, new, True)):
                status, output = dkms("install", version, root)
                assert (status, [path.name for path in dkms.installed()]) == (0, modules.NAMES), \
                    output
                assert (b"video-start-delay-ms" in dkms.installed()[-1].read_bytes()) == has_delay
                assert f"dkms remove tvpanel/{version}" in (root / "DEBIAN/prerm").read_text()
                assert (dkms("remove", version, root)[0], dkms.installed()) == (0, [])

    def test_dpkg_replaces_the_first_tool_package(self):
        with scratch() as work:
            first = shutil.copytree(released.checkout(), work / "first")
            (work / "root/var/lib/dpkg").mkdir(parents=True)
            for top in (first, TOP):
                run("dpkg", f"--root={work}/root", "--force-depends,not-root", "--log=/dev/null",
                    "-i", package("tvpanel", top))
            assert run(work / "root/usr/bin/tvpanel", "--version") == f"tvpanel {VERSION}\n"

    def test_dkms_skips_a_kernel_that_is_too_old_or_has_no_drm(self):
        with scratch() as work:
            dkms, root = Dkms(work), unpack("tvpanel-dkms", work / "r")
            (work / "headless/include").mkdir(parents=True)
            (work / "headless/.config").write_text("CONFIG_MODULES=y\n")
            assert dkms("build", VERSION, root, release="5.4.0-1")[0] == SKIPPED
            status, _ = dkms("build", VERSION, root, "--kernelsourcedir", work / "headless")
            assert status == SKIPPED

    def test_modules_from_the_package_light_a_panel(self):
        kernel = modular_kernel("6.12")
        with scratch() as work:
            tree = unpack("tvpanel-dkms", work / "r") / f"usr/src/tvpanel-{VERSION}"
            kernel.make(f"M={tree}", "modules")
            result = boot(kernel, WIRINGS[LG], "load_panel; show '#0'; hide",
                          modules=list(tree.rglob("*.ko")))
        assert (len(result.pins().backlight.rises), missed(result.rows())) == (1, [])

    def test_initramfs_hook_copies_the_modules(self):
        kernel = modular_kernel("6.12")
        with scratch() as work:
            hook = unpack("tvpanel-dkms", work / "r") / "usr/share/initramfs-tools/hooks/tvpanel"
            folder = work / f"system/lib/modules/{kernel.release}/updates/dkms"
            folder.mkdir(parents=True)
            for module in modules.in_tree(kernel):
                shutil.copy(module, folder)
            run("depmod", "-b", work / "system", kernel.release)
            run("env", f"MODPROBE_OPTIONS=-d {work}/system", f"version={kernel.release}",
                f"DESTDIR={work}/image", hook)
            assert sorted(path.name for path in work.glob("image/**/*.ko")) == modules.NAMES


class TestImages:
    """What needs neither Buildroot nor bitbake"""

    def test_buildroots_script_loads_the_families_that_were_chosen(self):
        kernel = modular_kernel("6.12")
        script = TOP / "packaging/buildroot/package/tvpanel/S10tvpanel"
        with scratch() as work:
            kernel.make(f"M={modules.copy_source(work)}", "CONFIG_DRM_PANEL_SAMSUNG_LSC=n",
                        "CONFIG_DRM_PANEL_LVDS_SEQUENCED=n", "modules")
            result = boot(kernel, WIRINGS[LG], """
                sh /S10tvpanel start; pause 100
                echo loaded: $(grep -o '^[a-z_]*panel[a-z_]*' /proc/modules | sort)
                show '#0'; hide
            """, modules=[script, *work.rglob("*.ko")])
        assert result.values("Starting tvpanel") == ["OK"]
        assert result.values("loaded") == ["panel_chunghwa_claa panel_lg_lc tvpanel_core"]
        assert (len(result.pins().backlight.rises), missed(result.rows())) == (1, [])

    def test_yoctos_files_build_the_tool_and_have_the_licence(self):
        recipes = TOP / "packaging/yocto/recipes-kernel/tvpanel"
        text = (recipes / "tvpanel.inc").read_text() + (recipes / "tvpanel-tool.bb").read_text()
        assert f"md5={hashlib.md5((TOP / 'LICENSE').read_bytes()).hexdigest()}" in text
        with scratch() as work:
            run("cp", "-r", "--parents", *re.findall(r'file://([^ ";]+)[ "]', text), work, cwd=TOP)
            run("make", "install", "CC=gcc", "CFLAGS=-O0", "PREFIX=/usr", "DESTDIR=image", cwd=work)
            assert run(work / "image/usr/bin/tvpanel", "--version") == f"tvpanel {VERSION}\n"


@pytest.mark.release
class TestBench:
    def test_targets_hold_in_simulated_time(self):
        assert bench_board.bench([]) == 0
