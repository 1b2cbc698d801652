# SPDX-License-Identifier: GPL-2.0
"""Boots a hand-made board, with a panel connected as a Wiring describes."""

import re
from dataclasses import dataclass
from functools import cache, cached_property
from pathlib import Path

from . import extras, fdt, video
from .board_kernel import board_kernel
from .builds import Build
from .common import GUEST, scratch
from .dtc import compile_tree
from .kernels import DEFAULT, source
from .machine import Run, launch, virt_tree
from .own_source import release
from .rehost import add_silicon, rehost
from .socs import HAND_MADE
from .wiring import LINES, OPEN_DRAIN, OPTION_PROPERTIES, Wiring

NO_FBDEV = "drm_kms_helper.fbdev_emulation=0"


@dataclass
class Result(Run):
    wiring: Wiring

    @property
    def panel_log(self) -> list[str]:
        """The panel driver's warnings and errors.

        Messages from panel-lvds are left out. It prints them when it declines one of our nodes.
        """
        device = rf"panel-(?!lvds )\S+ (?:tv-)?panel{self.wiring.n}"
        return re.findall(rf"^<[0-4]>\[.*\] {device}: (.*)$", self.console, re.M)

    def base(self, chip: str) -> int:
        """Returns the global number of a GPIO chip's first line, as guest/init printed it."""
        return int(self.values(f"{chip}-base")[0])

    def number(self, line: str) -> int:
        """Returns the GPIO number that one of wiring.LINES has in the trace."""
        return self.base(f"gpio{self.wiring.n}") + LINES[line]

    @cached_property
    def pin_trace(self) -> str:
        return video.add_line(self.trace or self.console, self.wiring,
                              self.base(f"gpio{self.wiring.n}"), self.base("pl061"))

    def flags(self) -> list[str]:
        """Returns the options with which trace-report can judge `pin_trace`."""
        words = [f"--panel={self.wiring.panel}"]
        words += [f"--{name}={self.number(name)}" for name in ("supply", "video", "backlight")]
        for name in self.wiring.options:
            flag = "open-drain" if OPTION_PROPERTIES[name][1] & OPEN_DRAIN else "option"
            words.append(f"--{flag}={name}={self.number(name)}")
        if self.wiring.inverter:
            words += [f"--inverter-supply={self.number('inverter-supply')}", "--pwm=pwmchip0.0"]
        return words


def kernel_for(wiring: Wiring, version: str = DEFAULT) -> Build:
    return board_kernel(version, HAND_MADE[wiring.soc][0])


@cache
def bare_tree(name: str, kernel: Build) -> str:
    """Returns the device tree source of a hand-made board, without a panel."""
    soc, board = HAND_MADE[name]
    around, text = virt_tree(kernel.machine), (GUEST / f"{name}.dtsi").read_text()
    if not soc.frames:
        return around + text

    # A kernel may have a SoC's display drivers before its device tree has their nodes. In that
    # case, take the tree from the default kernel.
    version = kernel.version if release(kernel.source) >= board.tree_since else DEFAULT
    with scratch() as work:
        start = "/dts-v1/;\n" if board.tree_since else around
        tree = fdt.Tree(compile_tree(start + text, work / "soc.dtb", source(version)))
    if board.tree_since and soc.boards:
        rehost(tree, soc, soc.boards, kernel)
        return around + tree.source(labels=True)
    add_silicon(tree, soc)
    return "/dts-v1/;\n" + tree.source(labels=True)


def prologue(wiring: Wiring) -> str:
    """Returns shell code that sets up what guest/init needs for this SoC and encoder."""
    writes = wiring.encoder.writes or (wiring.second and wiring.second.encoder.writes)
    return (f"find_frame() {{ {wiring.board.find_frame}\necho $*; }}\n"
            + "scans_on=1\n" * wiring.board.scans_on
            + f"echo '{writes}' >$tracing/events/regmap/regmap_reg_write/filter\n" * bool(writes))


def boot(kernel: Build, wiring: Wiring, scenario: str, boot_args: str = NO_FBDEV,
         files: list[Path] | None = None, panel: str = "", first: str = "") -> Result:
    """Boots the board, and runs the shell code in `scenario` on it.

    `panel` is device tree source to use in place of wiring.source(). `first` is shell code that
    runs before any stand-in module is loaded.
    """
    files = list(files or [])
    soc = HAND_MADE[wiring.soc][0]
    if stand_ins := sorted({*wiring.encoder.stand_ins, *["silicon"] * bool(soc.frames)}):
        files += [extras.board_module(kernel, name) for name in stand_ins]
        scenario = f"modprobe -a {' '.join(stand_ins)}; pause 200\n{scenario}"
    if wiring.encoder.module:
        files.append(extras.encoder(kernel, wiring.encoder.module, wiring.encoder.patches))
        scenario = f"modprobe encoder\n{scenario}"
    events = (f"drm={soc.drm} trace_event=gpio,pwm_apply,tvpanel,{video.events(wiring)}"
              f"{video.pads_log(wiring, boot_args)}")
    done = launch(kernel, bare_tree(wiring.soc, kernel) + (panel or wiring.source()),
                  f"{prologue(wiring)}{first}\n{scenario}", files, f"{events} {boot_args}",
                  soc.presets)
    return Result(**vars(done), wiring=wiring)
