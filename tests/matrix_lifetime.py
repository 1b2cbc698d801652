# SPDX-License-Identifier: GPL-2.0
"""Unloading and unbinding behind each encoder, and the patched mode check, under KFENCE."""

import base64
import errno
from dataclasses import replace

import pytest

from analyser.judge import OFF_TIME
from analyser.rows import missed, table
from support import guests, modules
from support.boots import boot
from support.trees import compile_text
from support.variants import checking_kernel
from support.wirings import CHUNGHWA, plain
from virtual_board.board import NO_FBDEV
from virtual_board.common import Failure, scratch
from virtual_board.encoders import CELLS, SN65_PINS, port
from virtual_board.socs import HAND_MADE
from virtual_board.wiring import BACKLIGHTS, on_soc, regulator

PIPELINES = {f"{name} on {soc}": replace(on_soc(soc, plain(CHUNGHWA)), encoder_name=name)
             for soc, (_, board) in HAND_MADE.items() for name in board.encoders}
HELPERS = """
unload() { rmmod panel_chunghwa_claa && echo "unload: done" || echo "unload: refused"; }
controller() { driver %s $1 %s; }
encoder() { driver %s $1 %s; }
light() { echo "light: $(pin 2)"; }
load_panel; pause 200
"""


# As on PX30, the encoder has a second input. It comes first, and leads to a disabled controller.
TWO_INPUTS = """
/ { other { compatible = "snps,arcpgu"; status = "disabled";
    port { other_out: endpoint { remote-endpoint = <&other_in>; }; }; }; };
&{/encoder/ports/port@0} {
    /delete-node/ endpoint;
    other_in: endpoint@0 { remote-endpoint = <&other_out>; };
    first_in: endpoint@1 { remote-endpoint = <&display_out>; };
};"""


def run(wiring, scenario, boot_args=""):
    kernel = checking_kernel()
    devices = f"{wiring.board.device} {wiring.encoder.device}".split()
    return boot(kernel, wiring, HELPERS % tuple(devices) + scenario, f"{NO_FBDEV} {boot_args}",
                modules=modules.in_tree(kernel))


class TestLifetime:
    def test_use_after_free_is_noticed(self):
        kernel = checking_kernel()
        with pytest.raises(Failure, match="KFENCE: use-after-free read in stale_init"):
            boot(kernel, plain(CHUNGHWA), "load_panel; show '#0'; hide; modprobe stale",
                 modules=[*modules.in_tree(kernel), guests.module(kernel, "stale")])

    @pytest.mark.parametrize("wiring", PIPELINES.values(), ids=PIPELINES)
    def test_unload_is_refused_until_the_pipeline_lets_go(self, wiring):
        # The SoCs' own drivers do not survive an unbind while a DRM file is open.
        result = run(wiring, """
            unload
            show '#0'; light
            unload
            [ $drm = arcpgu ] || hide
            controller unbind; light
            unload
            hide
            unload
            encoder unbind
            unload
            rmmod tvpanel_core
            load_panel; pause 200
            show '#0'; light
            hide
        """)
        assert result.values("unload") == ["refused"] * 4 + ["done"]
        assert result.values("light") == ["1", "0", "1"]
        assert result.row(OFF_TIME).verdict == "ok"

    @pytest.mark.parametrize("name", [*PIPELINES, "two inputs"])
    def test_unbinding_a_supplier_takes_the_pipeline_down_in_order(self, name):
        wiring = PIPELINES.get(name) or replace(plain(CHUNGHWA), nodes=TWO_INPUTS)
        # The first time, nothing has asked for the panel's modes yet.
        result = run(wiring, """
            for round in 1 2; do
                driver gpio-backlight unbind backlight
                modetest -M $drm -c >/dev/null
                echo "connectors: $(ls /sys/class/drm | grep -c LVDS)"
                driver gpio-backlight bind backlight
                echo panel >/sys/bus/platform/drivers_probe; pause 200
                show '#0'; light
                hide
            done
        """)
        assert result.values("connectors") + result.values("light") == ["0", "0", "1", "1"]

    @pytest.mark.parametrize("fw_devlink", ("permissive", "off"))
    @pytest.mark.parametrize("driver, device", [
        ("reg-fixed-voltage", "supply"), ("gpio-backlight", "backlight"), ("gpio-sim", "pins2")])
    def test_panel_goes_before_a_supplier_without_fw_devlink(self, fw_devlink, driver, device):
        wiring = replace(plain(CHUNGHWA), options=(),
                         properties="format-select-gpios = <&pins2 3 0>;")
        result = run(wiring, f"""
            show '#0'; light; hide
            driver {driver} unbind {device}
            [ -e /sys/devices/platform/panel/driver ] || echo "panel: unbound"
            show '#0'; light; hide
        """, f"fw_devlink={fw_devlink}")
        assert result.values("panel") + result.values("light") == ["unbound", "1", "0"]


class TestOverlay:
    BASE = f"""/ {{ {regulator("supply", "panel", 12, "supply")} {BACKLIGHTS["gpio"]}
        i2c: i2c {{ compatible = "test,i2c"; {CELLS} }};
        dsi {{ compatible = "test,dsi"; ports {{ {CELLS} {port(0, "dsi_in", "display_out")}
            port@1 {{ reg = <1>; dsi_out: endpoint {{ }}; }}; }}; }}; }};
        &display_port {{ display_out: endpoint {{ remote-endpoint = <&dsi_in>; }}; }};
        &pixel_clock {{ clock-frequency = <80000000>; }};""".replace("$n", "")
    OVERLAY = f"""/dts-v1/; /plugin/;
        &dsi_out {{ remote-endpoint = <&chip_in>; }};
        &i2c {{ {CELLS} bridge@2c {{ compatible = "ti,sn65dsi83"; reg = <0x2c>; {SN65_PINS}
            ports {{ {CELLS} {port(0, "chip_in", "dsi_out", more="data-lanes = <1 2 3 4>;")}
            {port(2, "chip_out", "panel_in")} }}; }}; }};
        &{{/}} {{ panel {{ compatible = "{CHUNGHWA}"; data-mapping = "jeida-24";
            power-supply = <&supply>; backlight = <&backlight>; video-start-delay-ms = <20 25>;
            port {{ panel_in: endpoint {{ remote-endpoint = <&chip_out>; }}; }}; }}; }};"""

    def test_removal_takes_the_pipeline_down_and_leaves_the_bus(self):
        kernel = checking_kernel()
        with scratch() as work:
            blob = base64.b64encode(compile_text(self.OVERLAY, work / "tv.dtbo").read_bytes())
        result = boot(kernel, replace(plain(CHUNGHWA), encoder_name="sn65dsi83"), f"""
            echo {blob.decode()} | base64 -d >/overlay.dtbo
            for round in 1 2; do
                modprobe overlay; load_panel; pause 200
                show '#0'; echo "light: $(pin 2)"; hide
                rmmod overlay
                echo "connectors: $(ls /sys/class/drm | grep -c LVDS)"
            done
        """, f"{NO_FBDEV} trace_event=devres_log", panel=self.BASE,
                      modules=[*modules.in_tree(kernel), guests.module(kernel, "overlay")])
        assert result.values("light") + result.values("connectors") == ["1", "1", "0", "0"]
        assert "devres_log: panel REL" in result.trace
        assert "devres_log: i2c REL" not in result.trace


class TestModeCheck:
    def test_illegal_mode_fails_its_commit_and_moves_nothing(self):
        # The typical mode, but with a line of 1560 pixels where the least is 1575
        result = run(plain(CHUNGHWA), """
            illegal() { /setmode 1560; echo "errno: $?"; }
            illegal; lit
            mark legal
            show '#0'
            mark again
            illegal; lit
            mark done
            hide
        """)
        assert result.values("errno") == [str(errno.EINVAL)] * 2
        assert result.values("lit") == ["0 0 0", "1 1 1"]
        assert result.panel_log == ["mode refused: htotal is 1560, but must be 1575 to 1936"] * 2
        video = result.pins().video
        assert len(video.times) == 2
        assert result.times("legal")[0] < video.rises[0] < result.times("again")[0]
        assert video.falls[0] > result.times("done")[0]
        assert missed(result.rows()) == [], table(result.rows())
