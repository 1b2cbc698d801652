# SPDX-License-Identifier: GPL-2.0
"""Follows the manual's page on supply faults, with its examples as they are printed."""

import shutil

from support import dips, stock, tool
from support.boots import boot, boot_real
from support.manual import blocks, captioned_blocks, run_commands
from support.trees import apply_overlay, compile_board
from support.wirings import CHUNGHWA, plain
from virtual_board.board import NO_FBDEV
from virtual_board.common import TOP, run, scratch
from virtual_board.kernels import source
from virtual_board.real_board import Board
from virtual_board.tool import build_tool

PAGE = [TOP / "Documentation/supply-faults.rst"]


class TestSupplyPage:
    def test_power_good_line_works_on_the_evk(self):
        build_tool()
        with scratch() as work:
            evk = compile_board("imx8mp-evk", work)
            run_commands(work, [TOP / "README.md"])
            (_, snippet), = captioned_blocks("dts", PAGE)
            dtb = apply_overlay(evk, (work / "tv.dtso").read_text() + snippet, work)
            assert tool.errors(dtb) == []
            booted = boot_real(Board(dtb), "grep power-good /proc/interrupts")
        assert (booted.lit, booted.log) == (True, [])
        assert "gpio-mxc 6 Edge power-good" in " ".join(booted.run.output.split())

    def test_add_writes_the_line_and_check_guards_it(self):
        with scratch() as work:
            evk = compile_board("imx8mp-evk", work)
            overlay = run(build_tool(), "add", "lsc320ap04", evk, "--overlay", "--supply-gpio",
                          "gpio1:10", "--power-good-gpio", "gpio1:6:low")
            assert "power-good-gpios = <&gpio1 6 1>;" in overlay
            assert tool.errors(apply_overlay(evk, overlay, work)) == []
            shared = overlay.replace("<&gpio1 6 1>", "<&gpio1 10 0>")
            assert "gpio-shared" in str(tool.errors(apply_overlay(evk, shared, work)))

    def test_udev_rule_logs_each_change(self):
        """Debian's own udev, on Debian's own kernel"""
        kernel, (rule,) = stock.stock_kernel("6.12"), blocks("none", PAGE)
        result = boot(kernel, dips.with_power_good(plain(CHUNGHWA), "supply"), dips.HELPERS + f"""
            mkdir -p /etc/udev/rules.d /run /usr; ln -s /bin /usr/bin
            cat >/etc/udev/rules.d/90-tvpanel.rules <<'END'\n{rule}\nEND
            syslogd -O /log; ln -s udevadm /bin/udevd; udevd --daemon
            await() {{ for _ in $(seq 300); do grep -q "$1" $2 && break; pause 200; done; }}
            load_panel; show '#0' 0; await lit $panel/state
            dip $supply; await 'is none' /log
            sed -n 's/.* daemon.warn tvpanel: /logged: /p' /log
        """, f"{NO_FBDEV} iomem=relaxed", stock.our_modules(kernel))
        assert result.values("logged") == ["panel: fault is supply", "panel: fault is none"]

    def test_abi_page_has_each_file_in_the_kernels_form(self):
        driver = (TOP / "drivers/core/drm/sysfs.c").read_text().splitlines()
        names = [line.split("(")[1].rstrip(");") for line in driver if "DEVICE_ATTR" in line]
        with scratch() as work:
            shutil.copytree(TOP / "Documentation/ABI", work / "ABI")
            script = (source("6.12") / "scripts/get_abi.pl", "--dir", work / "ABI")
            assert run(*script, "validate") == ""
            described = run(*script, "search", "<panel>")
        assert len(names) == 5
        assert [name for name in names if f"<panel>/{name}\n" not in described] == []
