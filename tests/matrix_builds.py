# SPDX-License-Identifier: GPL-2.0
"""Other architectures and options. Nothing here boots, so only our directory is compiled."""

import re
import shutil

import pytest

import make_patches
from support import modules
from support.stock import stock_kernel
from support.variants import linked_copy, modular_kernel
from virtual_board.builds import IN_TREE, Build, drivers, options
from virtual_board.common import TOP, attempt, locked, run, scratch, update
from virtual_board.kernels import CURRENT, source
from virtual_board.programs import CROSS

BASE = [f"CONFIG_{name}=y" for name in ("EXPERT", "MODULES", "PRINTK", "OF", "DRM", "GPIOLIB",
                                        "REGULATOR")] + [f"{part}=y" for part in modules.PARTS]
ARCH = {"arm": ["CONFIG_MMU=y", "CONFIG_ARCH_MULTIPLATFORM=y", "CONFIG_ARCH_MULTI_V7=y",
                "CONFIG_AEABI=y"], "arm64": [], "x86_64": ["CONFIG_64BIT=y"]}

# Each optional part: its switch, and the functions that a kernel without it lacks
OPTIONAL = {
    "DEBUG_FS": ("DEBUG_FS", "debugfs_"),
    "PM": ("SUSPEND", "dpm_|pm_suspend"),
    "PWM": ("PWM", "(devm_)?pwm_"),
    "BACKLIGHT_CLASS_DEVICE": ("BACKLIGHT_CLASS_DEVICE", "(devm_)?(of_find_)?backlight_"),
}


def config(arch, value, off=()):
    tests = ["CONFIG_KUNIT=m", "CONFIG_DRM_PANEL_TVPANEL_RULES_KUNIT_TEST=m"] * (value == "m")
    return BASE + ARCH[arch] + drivers(value) + tests + [
        f"CONFIG_{switch}=y" for name, (switch, _) in OPTIONAL.items() if name not in off]


def objects(build):
    return [path for path in (build.path / IN_TREE).glob("*/**/*.o") if "tests" not in path.parts]


class TestBuilds:
    @pytest.mark.parametrize("version, arch, value, off", [
        pytest.param("6.1", "arm64", "m", (), marks=pytest.mark.release),
        pytest.param("6.12", "arm64", "y", (), marks=pytest.mark.release),
        pytest.param("6.12", "x86_64", "m", (), marks=pytest.mark.release),
        ("6.1", "arm", "y", tuple(OPTIONAL)),
        ("6.12", "arm", "y", ("PWM", "DEBUG_FS")),
        ("6.12", "arm", "y", ("BACKLIGHT_CLASS_DEVICE", "PM"))])
    def test_architectures_and_options(self, version, arch, value, off):
        build = Build(version, f"compile-{arch}", arch)
        with locked(build.path):
            build.configure(config(arch, value, off))
            assert [name for name in off if f"CONFIG_{name}=y" in
                    options(build.path / ".config")] == []
            shutil.rmtree(build.path / IN_TREE, ignore_errors=True)
            output = build.make("W=1", "C=1", f"{IN_TREE}/")
            assert modules.findings(output, IN_TREE) == []
            assert len(objects(build)) == len(modules.CORE_SOURCES)
            assert (build.path / IN_TREE / "tests/tvpanel-rules-test.o").exists() == (value == "m")

            needed = run(f"{CROSS.get(arch, '')}nm", "-uj", *objects(build)).split()
            assert "drm_panel_add" in needed
            assert [symbol for symbol in needed for name in off
                    if re.match(OPTIONAL[name][1], symbol)] == []

    def test_shims_for_older_kernels(self):
        kernel = stock_kernel("6.1")
        with scratch() as work:
            output = kernel.make(f"M={modules.copy_source(work)}", "TVPANEL_OLDEST=1", "W=1",
                                 "modules")
            assert modules.findings(output, work) == []
            assert "HAVE_GUARD" not in (work / "drivers/core/drm/.panel.o.cmd").read_text()

    @pytest.mark.parametrize("file, refused", [
        ("README", True),
        ("Module.symvers", False),
        ("drivers/gpu/drm/rockchip/rockchip_drm_drv.h", False)])
    def test_rockchip_kernel_that_takes_any_panel_is_not_refused(self, file, refused):
        old = ("include/drm/bridge/analogix_dp.h", "int analogix_dp_loader_protect(void);")
        with scratch() as work:
            for name, text in (old, (file, "rockchip_drm_panel_loader_protect")):
                update(work / name, text)
            flags = run("make", "-f", TOP / "drivers/compat/features.mk", f"srctree={work}",
                        f"objtree={work}", "--eval=flags:;@echo $(subdir-ccflags-y)")
            assert ("HAVE_ROCKCHIP_LOGO" in flags) == refused

    def test_shims_can_be_included_where_the_kernels_flags_expand_them(self):
        """Linux 5.10 reads a module's Kbuild in that way, when it links the module."""
        flags = run("make", "-f", TOP / "drivers/compat/features.mk", f"srctree={source('6.12')}",
                    "--eval=KBUILD_CFLAGS = -std=gnu89 $(subdir-ccflags-y)",
                    "--eval=flags:;@echo $(KBUILD_CFLAGS)")
        assert "-std=gnu11" in flags

    def test_unsuitable_kernel_gets_one_line(self):
        kernel = modular_kernel("6.12")
        for setting, cause in (("VERSION=4", "is 4.12, but the drivers need 5.10 or later"),
                               ("CONFIG_DRM_PANEL=", "the kernel has no DRM")):
            with scratch() as work:
                status, output = attempt("make", "-s", f"KDIR={kernel.path}", "ARCH=arm",
                                         f"CROSS_COMPILE={CROSS['arm']}", setting,
                                         cwd=modules.copy_source(work))
            said = [line for line in output.splitlines() if not line.startswith("make")]
            assert (status, len(said)) == (2, 1), output
            assert cause in said[0]

    def build_series(self, version, each):
        """Returns how many vendors' drivers there were at each build."""
        # Beside the source, because hard links need one file system.
        work = source(version).with_name("series")
        tree, build = work / "src", work / "build"
        with locked(work):
            shutil.rmtree(work, ignore_errors=True)
            tree.mkdir(parents=True)
            linked_copy(version, tree)
            run(TOP / "scripts/install-in-tree", "--undo", tree)
            wanted = config("arm", "y") + [f"CONFIG_{name}=y" for name in (
                "DRM_LVDS_CODEC", "COMPILE_TEST", "DRM_STM", "DRM_STM_LVDS")]
            stm32 = [make_patches.STM32_LVDS.replace(".c", ".o")] * (
                tree / make_patches.STM32_LVDS).exists()
            (work / "wanted").write_text("\n".join(wanted) + "\n")
            make = ["make", "-C", tree, f"O={build}", "ARCH=arm", f"CROSS_COMPILE={CROSS['arm']}"]

            built, series = set(), make_patches.write(work / "patches", tree)
            assert "refuse-a-mode" in series[0].name
            assert any("before-its-video" in patch.name for patch in series) == bool(stm32)
            for patch in series:
                run("git", "apply", patch, cwd=tree)
                if each or patch == series[-1]:
                    run(*make, f"KCONFIG_ALLCONFIG={work}/wanted", "allnoconfig")
                    # Nothing selects the core before the first vendor's driver.
                    core = ["CONFIG_DRM_PANEL_TVPANEL=y"] * (tree / IN_TREE / "core").exists()
                    output = run(*make, "W=1", *core, "drivers/gpu/drm/bridge/panel.o", *stm32,
                                 f"{make_patches.PANEL}/")
                    assert modules.findings(output, "drivers/gpu/") == [], patch.name
                    built.add(len(list(build.glob(f"{IN_TREE}/panel-*.o"))))
            shutil.rmtree(work)
        return built

    @pytest.mark.release
    def test_each_patch_builds(self):
        assert self.build_series("6.12", each=True) == set(range(len(drivers("y")) + 1))

    @pytest.mark.release
    @pytest.mark.parametrize("version", ["6.1", *CURRENT])
    def test_series_builds_on_other_kernels(self, version):
        assert self.build_series(version, each=False) == {len(drivers("y"))}

    @pytest.mark.release
    def test_series_builds_on_the_newest_linux(self, newest):
        assert self.build_series(newest, each=False) == {len(drivers("y"))}
