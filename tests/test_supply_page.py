# SPDX-License-Identifier: GPL-2.0
"""Follows the manual's page on supply faults, with its examples as they are printed."""

import shutil

from support import dips, stock, tool
from support.boots import boot, boot_real
from support.manual import captioned_blocks, run_commands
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

    def test_udev_rule_starts_a_unit_for_each_change(self):
        """Debian's own udev and systemd, on Debian's own kernel"""
        kernel = stock.stock_kernel("6.12")
        files = "".join(f"cat >{path} <<'END'\n{text}\nEND\n"
                        for path, text in captioned_blocks("none", PAGE))
        result = boot(kernel, dips.with_power_good(plain(CHUNGHWA), "supply"), dips.HELPERS + f"""
            mkdir -p /etc/udev/rules.d /etc/systemd/system /run /usr; ln -s /bin /usr/bin
            {files}
            echo '[Unit]' >/etc/systemd/system/sysinit.target
            mount -t tmpfs none /run; syslogd -O /log; ln -s udevadm /bin/udevd
            unshare -pf --mount-proc sh -c \\
                'udevd --daemon; exec /lib/systemd/systemd --unit=sysinit.target' &
            await() {{ for _ in $(seq 300); do grep -q "$1" $2 && break; pause 200; done; }}
            await systemd/private /proc/net/unix
            load_panel; show '#0' 0; await lit $panel/state
            dip $supply; await :none /log
            sed -n 's/.* daemon.warn tvpanel: /logged: /p' /log
        """, f"{NO_FBDEV} iomem=relaxed", stock.our_modules(kernel))
        assert result.values("logged") == ["panel:supply", "panel:none"], result.output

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
