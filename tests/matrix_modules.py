# SPDX-License-Identifier: GPL-2.0
"""The drivers as modules, which probe when the test says, on the virtual board."""

from dataclasses import replace

import pytest

from analyser.rows import missed, table
from support import modules, released
from support.boots import boot
from support.variants import modular_kernel
from support.wirings import CHUNGHWA, LG, plain
from virtual_board.common import TOP, run, scratch

ON, OFF = "1 1 1", "0 0 0"


class TestModules:
    version = "6.12"

    def boot_modular(self, wiring, scenario, built=None):
        kernel = modular_kernel(self.version)
        return boot(kernel, wiring, scenario, modules=built or modules.in_tree(kernel))

    def test_splash_is_taken_over_with_no_dip(self):
        result = self.boot_modular(
            replace(plain(CHUNGHWA), nodes="&supply { regulator-boot-on; };"), """
            driver gpio-backlight unbind backlight
            pull 2 up
            pull 3 up
            driver gpio-backlight bind backlight
            mark splash
            load_panel
            pause 40000
            show '#0'
            lit; users
            mark taken
            hide
            lit; users
        """)
        start, end = result.times("splash")[0], result.times("taken")[0]
        lows = {line: [time for time, high in result.capture.levels[result.number(line)]
                       if start < time < end and not high]
                for line in ("supply", "backlight", "format-select")}
        assert lows["supply"] + lows["format-select"] == []

        # The splash lasts until the first modeset, which starts the video in the dark.
        pins = result.pins()
        (dark,), (video,) = lows["backlight"], pins.video.rises
        assert dark > start + 40_000_000
        assert video - dark >= 100_000
        assert pins.backlight.rises[-1] - video >= 110_000
        assert result.values("lit") + result.values("users") == [ON, OFF, "1", "0"]

    def test_first_off_time_counts_from_probe(self):
        result = self.boot_modular(plain(CHUNGHWA), """
            pause 3000
            mark load
            load_panel
            show '#0'; hide; show '#0'; hide
            echo "notes: $(dmesg | grep -c 'waiting .* set power-off-at-boot-ms')"
        """)
        assert result.pins().supply.rises[0] - result.times("load")[0] > 2_100_000
        assert result.values("notes") == ["1"]

    def test_rockchip_logo_is_refused_on_a_kernel_that_would_crash(self):
        route = '/ { route { route-lvds { connect = <&display_out>; %s }; }; };'
        kernel = modular_kernel(self.version)
        with scratch() as work:
            kernel.make(f"M={modules.copy_source(work)}", "KCFLAGS=-DTVPANEL_HAVE_ROCKCHIP_LOGO",
                        "modules")
            for properties, lit in (("logo,offset = <0>;", OFF), ("", ON),
                                    ('logo,offset = <0>; status = "disabled";', ON)):
                result = self.boot_modular(replace(plain(CHUNGHWA), nodes=route % properties),
                                           "load_panel; show '#0'; lit", list(work.rglob("*.ko")))
                assert result.values("lit") == [lit]
                assert ("or disable /route/route-lvds" in result.console) == (lit == OFF)

    def test_modules_built_out_of_tree_install_and_autoload(self):
        kernel = modular_kernel(self.version)
        with scratch() as work:
            make = ["make", "-j2", "ARCH=arm", "CROSS_COMPILE=arm-linux-gnueabihf-"]
            run(*make, "-C", kernel.path, f"M={modules.copy_source(work)}", "modules")
            run(*make, "modules_install", f"KDIR={kernel.path}", f"INSTALL_MOD_PATH={work}/root",
                cwd=work)
            installed = sorted((work / "root").rglob("*.ko"))
            assert [path.name for path in installed] == modules.NAMES
            assert run("modinfo", "-F", "version", *installed) == (TOP / "VERSION").read_text() * 5
            result = self.boot_modular(plain("samsung,lsc320ap04"),
                                       "load_panel; show '#0' 4000; lit; hide", installed)
        assert result.values("lit") == [ON]
        assert missed(result.rows()) == [], table(result.rows())
        assert result.panel_log == []

    @pytest.mark.parametrize("vendor_module", released.VENDOR_MODULES)
    def test_vendor_module_of_a_release_builds_and_lights(self, vendor_module):
        kernel = modular_kernel(self.version)
        with scratch() as work:
            (work / "panel-acme.c").write_text(vendor_module())
            (work / "Kbuild").write_text(
                f"include {TOP}/drivers/compat/features.mk\n" * (self.version == "6.1") +
                f"ccflags-y += -I{TOP}/drivers\nobj-m := panel-acme.o\n")
            assert modules.findings(kernel.make(f"M={work}", "modules"), "/") == []
            result = boot(kernel, replace(plain(LG), compatible="acme,tv32"),
                          "load_panel; show '#0'; hide",
                          modules=[*modules.in_tree(kernel), work / "panel-acme.ko"])
        assert (len(result.pins().backlight.rises), missed(result.rows())) == (1, [])

    def test_sparse_and_w1(self):
        modules.check_c(modular_kernel(self.version))
