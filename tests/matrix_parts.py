# SPDX-License-Identifier: GPL-2.0
"""The drivers as modules, with each choice of the optional parts."""

from dataclasses import replace
from itertools import product

import pytest

from support import dips, modules
from support.boots import boot
from support.variants import modular_kernel
from support.wirings import CHUNGHWA, LG, WIRINGS, plain
from virtual_board.builds import IN_TREE
from virtual_board.common import attempt, run, scratch

# A function of the kernel that only this part calls
CALLS = {"inverter": "pwm_apply_might_sleep", "restart": "drm_atomic_commit",
         "unbind": "device_release_driver"}


@pytest.fixture(scope="module")
def plain_modules():
    with scratch() as work:
        yield modules.without_parts(modular_kernel("6.12"), work)


class TestParts:
    def boot(self, built, wiring, scenario):
        return boot(modular_kernel("6.12"), dips.with_line(wiring),
                    f"{dips.OUTAGES}load_panel; {scenario}", modules=built)

    def test_each_combination_builds_with_just_its_parts(self):
        kernel = modular_kernel("6.12")
        with scratch() as work:
            modules.copy_source(work)
            for values in product("yn", repeat=len(modules.PARTS)):
                output = kernel.make(f"M={work}", "W=1", "modules",
                                     *map("=".join, zip(modules.PARTS, values)))
                assert modules.findings(output, work) == []
                needed = run("arm-linux-gnueabihf-nm", "-uj", work / "drivers/tvpanel-core.ko")
                assert [CALLS[part] in needed.split() for part in modules.PARTS.values()] == \
                    [value == "y" for value in values]

    def test_each_part_is_in_by_default(self):
        core = modular_kernel("6.12").path / IN_TREE / "tvpanel-core.ko"
        assert set(CALLS.values()) <= set(run("arm-linux-gnueabihf-nm", "-uj", core).split())

    def test_other_value_gets_one_line(self):
        with scratch() as work:
            status, output = attempt(*modular_kernel("6.12").command(
                f"M={modules.copy_source(work)}", "CONFIG_DRM_PANEL_TVPANEL_RESTART=m", "modules"))
        assert status and 'CONFIG_DRM_PANEL_TVPANEL_RESTART is "m", but must be y or n' in output

    def test_plain_build_keeps_every_window(self, plain_modules):
        self.boot(plain_modules, plain(CHUNGHWA), "show '#0'; hide; show '#0'; hide").assert_kept()

    def test_plain_build_refuses_an_inverter_by_name(self, plain_modules):
        result = self.boot(plain_modules, WIRINGS[LG], "lit")
        assert result.values("lit") == ["0 0 0"]
        assert "inverter-supply: the driver was built without DRM_PANEL_TVPANEL_INVERTER" in \
            result.errors[0]

    @pytest.mark.parametrize("gate, after", (("none", "video supply"), ("gpio", "lit none")))
    def test_plain_build_recovers_by_itself_only_with_a_gate(self, plain_modules, gate, after):
        result = self.boot(plain_modules, replace(plain(CHUNGHWA), gate=gate), """
            show '#0'; supply_fails; pause 50; lit; supply_returns; pause 5000; health
            hide; show '#0'; lit; hide""")
        assert result.values("lit") == ["1 1 0", "1 1 1"]
        assert result.values("health")[0].startswith(after)

    def test_plain_build_unloads_once_its_pipeline_has_gone(self, plain_modules):
        result = self.boot(plain_modules, plain(CHUNGHWA), """
            show '#0'; hide; driver arcpgu unbind $(cards)
            driver lvds-codec unbind $(basename /sys/bus/platform/drivers/lvds-codec/*encoder*)
            rmmod panel-chunghwa-claa tvpanel-core; echo "unloaded: $?"; lit""")
        assert result.values("unloaded") + result.values("lit") == ["0", "0 0 0"], result.output
