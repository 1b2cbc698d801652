# SPDX-License-Identifier: GPL-2.0
"""Unloading and unbinding behind each encoder, and the patched mode check, under KASAN."""

import errno
import unittest
from dataclasses import replace

from analyser.judge import OFF_TIME
from analyser.rows import missed, table
from harness import modules
from harness.board import boot
from harness.encoders import ENCODERS
from harness.kernel import checking_kernel
from harness.socs import SOCS
from harness.wiring import CHUNGHWA, on_soc, plain

PIPELINES = {f"{name} on {soc}": replace(on_soc(soc, plain(CHUNGHWA)), encoder_name=name)
             for name, encoder in ENCODERS.items() for soc in encoder.socs}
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


def run(wiring, scenario):
    kernel = checking_kernel()
    devices = f"{SOCS[wiring.soc].device} {wiring.encoder.device}".split()
    return boot(kernel, wiring, HELPERS % tuple(devices) + scenario,
                modules=modules.in_tree(kernel))


class Lifetime(unittest.TestCase):
    def test_unload_is_refused_until_the_pipeline_lets_go(self):
        for name, wiring in PIPELINES.items():
            with self.subTest(name):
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
                self.assertEqual(result.values("unload"), ["refused"] * 4 + ["done"])
                self.assertEqual(result.values("light"), ["1", "0", "1"])
                self.assertEqual(result.row(OFF_TIME).verdict, "ok")

    def test_unbinding_a_supplier_takes_the_pipeline_down_in_order(self):
        two_inputs = replace(plain(CHUNGHWA), nodes=TWO_INPUTS)
        for name, wiring in {**PIPELINES, "two inputs": two_inputs}.items():
            with self.subTest(name):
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
                self.assertEqual(result.values("connectors") + result.values("light"),
                                 ["0", "0", "1", "1"])


class ModeCheck(unittest.TestCase):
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
        self.assertEqual(result.values("errno"), [str(errno.EINVAL)] * 2)
        self.assertEqual(result.values("lit"), ["0 0 0", "1 1 1"])
        self.assertEqual(result.panel_log,
                         ["mode refused: htotal is 1560, but must be 1575 to 1936"] * 2)
        video = result.pins().video
        self.assertEqual(len(video.times), 2)
        self.assertTrue(result.times("legal")[0] < video.rises[0] < result.times("again")[0])
        self.assertGreater(video.falls[0], result.times("done")[0])
        self.assertEqual(missed(result.rows()), [], table(result.rows()))
