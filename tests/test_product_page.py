# SPDX-License-Identifier: GPL-2.0
"""Follows the manual's page for a product, with its recipes as they are printed."""

import re
from dataclasses import replace

import pytest

from support import stock, tool, uboot
from support.boots import boot, boot_real
from support.manual import captioned_blocks
from support.sweep import BareBoard
from support.trees import compile_board
from support.wirings import CHUNGHWA, LG, WIRINGS, plain
from virtual_board.board import NO_FBDEV, kernel_for
from virtual_board.board_kernel import built_for
from virtual_board.common import TOP, run, update
from virtual_board.fdt import Tree
from virtual_board.kernels import DEFAULT
from virtual_board.real_board import Board
from virtual_board.wiring import on_soc

RECIPES = dict(captioned_blocks("none", [TOP / "Documentation/product.rst"]))
INI = "/etc/xdg/weston/weston.ini"


def saved(name):
    """Shell code that saves one of the page's files on the board"""
    return f"mkdir -p $(dirname {name}); cat >{name} <<'END'\n{RECIPES[name]}\nEND\n"


def as_tv_panel(wiring):
    return wiring.source().replace("panel: panel", "panel: tv-panel")


class TestBootLoader:
    @pytest.fixture
    def files(self, tmp_path):
        files = tmp_path / "files"
        (files / "panels").mkdir(parents=True)
        dtb = compile_board("sun7i-a20-olinuxino-lime2", files)
        bare = BareBoard(dtb.rename(files / "board.dtb"))
        for panel in (LG, CHUNGHWA):
            run("dtc", "-q", "-@", "-O", "dtb", "-o", files / f"panels/{panel.split(',')[1]}.dtbo",
                stdin=bare.add(panel, "--overlay").output)
        run("dtc", "-q", "-O", "dtb", "-o", files / "panels/unfit.dtbo",
            stdin="/dts-v1/; /plugin/; &no_such_label { a; };")
        return files

    def test_extlinux_applies_the_overlay_and_the_panel_lights(self, files):
        update(files / "extlinux/extlinux.conf", RECIPES["/extlinux/extlinux.conf"])
        dtb = uboot.handed_over(files)
        assert tool.errors(dtb) == []
        assert boot_real(Board(dtb)).lit

    @pytest.mark.parametrize("line, panel", [
        ("panel=claa320wb02\r\n", CHUNGHWA), ("panel=lc320wxn\n", LG), ("panel=unfit\n", None),
        ("", None)])
    def test_script_takes_the_factorys_panel_or_none(self, files, line, panel):
        (files / "boot.cmd").write_text(RECIPES["boot.cmd"])
        run("mkimage", "-T", "script", "-d", "boot.cmd", "boot.scr", cwd=files)
        if line:
            (files / "panel.txt").write_bytes(line.encode())
        dtb = uboot.handed_over(files)
        assert [node.strings("compatible")[0] for node in Tree(dtb).find(Board.OURS)] == \
            [panel] * bool(panel)
        assert panel is None or boot_real(Board(dtb)).lit


class TestUserSpace:
    def test_line_passes_a_good_board_and_fails_a_dark_or_a_late_one(self):
        wiring = WIRINGS[CHUNGHWA]
        script = saved("/usr/bin/panel-test") + """
            mkdir /tmp; ln -s /tvpanel /bin; cd /sys/class/backlight/tv-panel
            try() { sh /usr/bin/panel-test arcpgu >/dev/null; echo "status: $?"; }
        """
        good = boot(kernel_for(wiring), wiring, script + "try; echo 0 >brightness; try",
                    panel=as_tv_panel(wiring))
        assert good.values("status") == ["0", "1"]

        slow = replace(wiring, encoder_name="tc358775", states_delay=False)
        late = boot(kernel_for(slow), slow, script + "try", panel=as_tv_panel(slow))
        assert late.values("status") == ["1"]

    def test_udev_sets_the_brightness(self):
        kernel, wiring = stock.stock_kernel("6.12"), WIRINGS[LG]
        result = boot(kernel, wiring, saved("/etc/udev/rules.d/91-tvpanel-brightness.rules") + """
            mkdir /run; mount -t tmpfs none /run; ln -s udevadm /bin/udevd; udevd --daemon
            modprobe panel-lg-lc
            for _ in $(seq 300); do [ -e /run/udev/data/+backlight:tv-panel ] || pause 200; done
            report brightness /sys/class/backlight/tv-panel/brightness
        """, NO_FBDEV, stock.our_modules(kernel), panel=as_tv_panel(wiring))
        assert result.values("brightness") == ["80"]

    @pytest.mark.matrix
    def test_westons_setting_is_what_it_takes_from_an_encoder_that_tells_the_rotation(self):
        def transform(wiring, first):
            turned = replace(wiring, properties="rotation = <90>;")
            result = boot(built_for(DEFAULT, "arm64"), turned, f"""{first}
                mkdir -p /run /etc/xdg/weston; export XDG_RUNTIME_DIR=/run
                printf '[core]\\nrequire-input=false\\n' >>{INI}
                /usr/bin/weston --tty=1 --use-pixman -S wayland-0 --shell=fullscreen-shell.so &
                pause 4000; /usr/bin/weston-info""")
            return re.findall(r"output_transform: (\w+)", result.output)

        tells = replace(plain(CHUNGHWA), soc="allwinner")
        hides = replace(on_soc("allwinner", plain(CHUNGHWA)), gate="gpio")
        assert transform(tells, "") == ["270"]
        assert transform(hides, "") == ["normal"]
        assert transform(hides, saved(INI)) == ["270"]
