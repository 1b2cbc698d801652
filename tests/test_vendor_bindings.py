# SPDX-License-Identifier: GPL-2.0
"""A tree that only a vendor's kernel reads is called that, and is never called booted."""

import pytest

from support import tool
from support.adding import AddTest
from support.fixtures.boards import board
from support.fixtures.old_panels import MODES
from support.fixtures.pipelines import AM62, FHD, GATED, HD, LDB93, channel, device, generic, tree
from support.trees import compile_text

FRAMEBUFFER = '/ { fb { compatible = "fsl,mxc_sdc_fb"; }; };'
CRTC = '&{/ldb/lvds-channel@1} { crtc = "ipu2-di1"; };'
SUNXI = 'lcd0 { compatible = "allwinner,sunxi-lcd0"; };'


class TestVendorBindings(AddTest):
    def run(self, command, source, *flags):
        return tool.tvpanel(command, compile_text(source, self.work / "tree.dtb"), *flags)

    @pytest.mark.parametrize("mark", (FRAMEBUFFER, CRTC))
    def test_nxps_fbdev_kernel_is_refused_by_every_command(self, mark):
        bare = self.real("imx6q-sabresd")
        assert "with imx-drm" in self.refused(bare + mark)

        self.add(bare)
        assert "error vendor-binding /tv-panel" in self.findings(self.source + mark)
        assert "(booted)" not in self.run("check", self.source + mark)[1]

        timed = bare + mark + ('&{/panel} { status = "disabled"; };'
                               f"&{{/ldb/lvds-channel@1}} {{ {MODES} }};")
        status, output = self.run("convert", timed)
        assert (status, "never calls a DRM panel" in output) == (2, True), output
        assert self.run("convert", timed, "--panel-file")[0] == 0

    def test_allwinners_fbdev_kernel(self):
        assert "with sun4i-drm" in self.refused(board(SUNXI))
        assert "error vendor-binding /panel" in \
            self.findings(board(SUNXI, f"supply: supply {{ }}; panel {{ {HD} }};"))

    def test_tis_older_binding_is_a_gap_in_the_tool_and_no_error(self):
        def on_dss(node):
            return tree(node, AM62, "odd even", first=0) + \
                "&encoder { ports { port@1 { reg = <2>; }; }; };"

        simple = on_dss(device("lincolntech,lcd185-101ct"))
        assert "TI's older binding" in self.refused(simple, panel="lsc400hm09")
        assert "/panel: the mode and the delays" in self.run("convert", simple)[1]
        assert self.findings(on_dss(FHD)) == ["warning vendor-binding /panel"]

    def test_parallel_output_of_that_controller_keeps_its_rules(self):
        output = self.run("check", tree(HD, GATED, source=AM62))[1]
        assert "/source: checked against tidss_dispc" in output

    def test_channel_nodes_under_a_mainline_compatible_are_not_mainlines_binding(self):
        source = channel(generic(74250000), LDB93, 1) + '/ { compatible = "fsl,imx93"; };'
        assert "warning vendor-binding /panel" in self.findings(source)
        assert "/ldb/lvds-channel@0: not checked" in self.run("check", source)[1]
