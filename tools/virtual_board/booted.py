# SPDX-License-Identifier: GPL-2.0
"""Boots a real board's tree, and reads its panel's clock, pins and pads from the SoC's drivers."""

import re
import shlex
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from analyser import cli
from analyser.judge import Pins
from analyser.kernel import Capture, parse
from analyser.lines import Picker

from . import extras, video
from .board_kernel import board_kernel
from .builds import Build
from .fdt import Node
from .kernels import DEFAULT
from .machine import Run, launch, virt_tree
from .real_board import Board, Line
from .rehost import rehost
from .socs.soc import Clock
from .switches import RegisterBit

CLOCK_TOLERANCE = 0.005

# Made-up GPIO numbers, which the kernel never uses. Events for them are added to the trace to
# represent the video, and a backlight that has only a PWM.
VIDEO_LINE, PWM_LINE = 9999, 9998

# The scenario unblanks the framebuffer, which sets a mode on every output at once as a console
# does. It switches the panel on and off, and on again before the off time is over. fbcon is kept
# off the framebuffer, because drawing a console would only cost time.
BOOT_ARGS = ("fbcon=map:9 initcall_blacklist=panel_lvds_driver_init "
             "trace_event=gpio,pwm_apply,tvpanel")
SCENARIO = """
cd /sys/kernel/debug
{setup}
modprobe silicon; pause 500
blank 0; pause 5500; mark lit
for clock in {clocks}; do echo $clock: $(cat clk/$clock/clk_rate clk/$clock/clk_enable_count); done
for register in {registers}; do echo $register: $(devmem $register); done
grep -H . tvpanel/*/state devices_deferred
grep -H mode: dri/*/state
grep -H ^gpiochip gpio
for chip in /sys/class/gpio/gpiochip*; do echo first-line: $(cat $chip/base $chip/label); done
grep -Hv '(MUX UNCLAIMED) (GPIO UNCLAIMED)' pinctrl/*/pinmux-pins
ls -l /sys/bus/gpio/devices/*/of_node /sys/class/pwm/*/device/of_node
{more}
blank 4; pause 300; blank 0; pause 5500; blank 4; pause 500
"""


@dataclass
class Booted:
    board: Board
    kernel: Build
    run: Run

    def file(self, pattern: str) -> list[str]:
        """Returns the lines that the scenario printed from debugfs files whose paths match."""
        return re.findall(rf"^{pattern}:(.*)$", self.run.output, re.M)

    def state(self, key: str) -> str:
        lines = self.file(f"tvpanel/[^/]*{re.escape(self.board.panel.name)}/state")
        return dict(line.split(": ", 1) for line in lines).get(key, "")

    def sysfs_name(self, node: Node, kind: str) -> str:
        """Returns the name of a node's gpiochip or pwmchip in sysfs, or "" if it has none."""
        found = re.search(rf"/({kind}\d+)/\S*of_node -> \S*/base{re.escape(node.path)}$",
                          self.run.output, re.M)
        return found[1] if found else ""

    def number(self, line: Line) -> int:
        """Returns a line's GPIO number in the trace, or -1 if its chip has not probed."""
        name = self.sysfs_name(line.chip, "gpiochip")
        described = "".join(text for text in self.file("gpio") if text.startswith(f"{name}:"))
        chips = (text.partition(" ") for text in self.run.values("first-line"))
        return next((int(first) + line.offset for first, _, label in chips
                     if re.search(f", {re.escape(label)}[,:]", described)), -1)

    @cached_property
    def capture(self) -> Capture:
        return parse(self.run.trace.splitlines())

    @cached_property
    def lines(self) -> dict[str, Line]:
        """The board's GPIO lines that have events in the trace, by role."""
        seen = {*self.capture.levels, *self.capture.releases}
        return {role: line for role, line in self.board.lines.items() if self.number(line) in seen}

    @property
    def pwm(self) -> str:
        """The name of the backlight's or inverter's PWM in the trace, or "" if it has no events."""
        user, chip = self.board.part("backlight") or self.board.panel, self.board.pwm
        name = f"{self.sysfs_name(chip, 'pwmchip')}.{sum(user.cells('pwms')[1:2])}" if chip else ""
        return name * (name in self.capture.pwms)

    @cached_property
    def pins(self) -> Pins:
        return Picker(parse(self.trace.splitlines()),
                      cli.parser().parse_args(["-", "--pins-only", *self.flags])).pins()

    @property
    def lit(self) -> bool:
        """True if the driver reports the panel as lit, and every traced main line is active."""
        marks = re.findall(r"(\d+)\.(\d{6}): tracing_mark_write: lit$", self.run.trace, re.M)
        return self.state("state") == "lit" and all(
            getattr(self.pins, name).at(int("".join(marks[0])))
            for name in {"supply", "video", "backlight"} - self.pins.absent)

    @property
    def waiting(self) -> list[str]:
        """The devices whose probe is still deferred."""
        return [" ".join(line.split()) for line in self.file("devices_deferred")]

    @property
    def log(self) -> list[str]:
        """The panel driver's warnings, DRM's errors, and pad conflicts of the panel's parts."""
        owners = "|".join(re.escape(name) for name in self.board.pad_owners)
        conflicts = re.findall(r"pin \S+ already requested .*", self.run.console)
        return [*re.findall(rf"\] panel-\S+ \S*{re.escape(self.board.panel.name)}: (.*)",
                            self.run.console),
                *re.findall(r"\] (.*\*ERROR\*.*)", self.run.console),
                *(line for line in conflicts if re.search(rf"[ .]({owners})(;|$)", line))]

    @property
    def mode_hz(self) -> int:
        """The pixel clock of the requested mode, before the pipeline adjusted it."""
        size, sent = re.findall(r"(\d+x\d+), .* clock (\d+) Hz", self.state("mode"))[0]
        asked = re.findall(rf'mode: "{size}": \d+ (\d+) ', "\n".join(self.file("dri/[^/]*/state")))
        return min((1000 * int(khz) for khz in asked), key=lambda hz: abs(hz - int(sent)),
                   default=int(sent))

    def read(self, clock: Clock) -> tuple[str, int]:
        """Returns a clock's name and its rate in Hz. The rate is 0 if the clock is not running."""
        readings = {name: [*map(int, self.run.values(name)[0].split()), 0, 0]
                    for name in clock.names if self.run.values(name)}
        if clock.derive:
            return clock.title, clock.derive(
                [readings.get(name, [0])[0] for name in clock.names],
                [int(self.run.values(str(address))[0], 16) for address in clock.registers])
        return next(((name, rate) for name, (rate, users, *_) in readings.items() if users),
                    (" or ".join(clock.names), 0))

    @property
    def pixel_hz(self) -> int:
        return self.read(self.board.output.pixel_clock)[1]

    @property
    def clock_faults(self) -> list[str]:
        output = self.board.output
        links = max(int(self.state("links")), output.links)
        wanted = [(*self.read(clock), hz) for clock, hz in (
            (output.pixel_clock, self.mode_hz), (output.link_clock, 7 * self.mode_hz // links))
            if clock]
        return [f"{name} runs at {rate} Hz, but the mode needs {hz} Hz"
                for name, rate, hz in wanted if abs(rate - hz) > CLOCK_TOLERANCE * hz]

    @property
    def unset_pads(self) -> dict[str, str]:
        """The signals whose pads no pin group has set up, each with its pad if that is known."""
        pads, unset = "\n".join(self.file(r"pinctrl/[^/]*/pinmux-pins")), {}
        for role, line in self.lines.items() if self.board.boards.gpio_needs_group else ():
            found = re.search(rf"\((\w+)\): (\(MUX UNCLAIMED\)|\S+) \S+:{self.number(line)}\b",
                              pads)
            if line.chip.matches(self.board.boards.devices) and (not found or "MUX" in found[2]):
                unset[role] = found[1] if found else "this line has no pad"
        pwm = self.board.pwm
        if pwm and not re.search(rf"\): (device )?\w*{pwm.name[-5:]}\.pwm ", pads):
            unset["pwm"] = pwm.path
        if (function := self.board.boards.lvds_function) and f"function {function} " not in pads:
            unset["LVDS"] = function
        return unset

    @cached_property
    def trace(self) -> str:
        """The kernel's trace, with events added for VIDEO_LINE and, if needed, for PWM_LINE."""
        def number(node: Node, name: str) -> int:
            line = self.board.line(name, node, name)
            return self.number(line) if line else -1

        gate = self.board.lines.get("video-enable")
        edges = [(place, 0, runs)
                 for place, runs in self.board.output.switch.moves(self.run.trace, number)]
        if self.board.has_pad_gate:
            edges += video.edges(self.run.trace, 1, video.GATES["pads"], {})
        elif gate:
            edges += video.edges(self.run.trace, 1, video.GATES["gpio"][::-1 if gate.active_low
                                                                        else 1],
                                 {"gate": self.number(gate)})
        # Start the video line low, so that it has a level before the encoder's first write.
        start = re.search(r"\d+\.\d{6}: .*", self.run.trace)
        trace = video.with_line(self.run.trace, [(start.end() if start else 0, 0, False), *edges],
                                VIDEO_LINE)
        if "backlight" in self.lines or not self.pwm:
            return trace
        return video.with_line(trace, [
            (found.end(), 0, found[1] != "0" and found[2] == "1") for found in re.finditer(
                rf"{self.pwm}: period=\d+ duty_cycle=(\d+) .* enabled=(\d).*", trace)], PWM_LINE)

    @property
    def flags(self) -> list[str]:
        """The trace-report options that name the lines in `trace`. They give no windows."""
        words = [f"--video={VIDEO_LINE}"]
        for role, line in self.lines.items():
            number, name = self.number(line), role.rpartition(",")[2]
            if role in ("supply", "backlight") or (role == "inverter-supply" and self.pwm):
                words.append(f"--{role}={number}{':low' * line.active_low}")
            elif name in ("od-select", "aging"):
                words.append(f"--open-drain={name}={number}")
            elif name not in ("video-enable", "lamp-status", "inverter-supply", "power-good"):
                words.append(f"--option={name}={number}")
        if self.pwm and "inverter-supply" in self.lines:
            words.append(f"--pwm={self.pwm}")
        if self.pwm and "backlight" not in self.lines:
            words.append(f"--backlight={PWM_LINE}")
        return words


def boot(board: Board, more: str = "", kernel: Build | None = None,
         files: Sequence[Path] = ()) -> Booted:
    """Boots a real board's tree. `more` is extra shell code to run while the panel is lit."""
    soc, own_machine = board.soc, board.boards.machine
    kernel = kernel or board_kernel(DEFAULT, soc)
    switch = board.output.switch
    rehost(board.tree, soc, board.boards, kernel,
           [switch.address] if isinstance(switch, RegisterBit) else [])
    clocks = [clock for clock in (board.output.pixel_clock, board.output.link_clock) if clock]
    scenario = SCENARIO.format(
        setup=switch.setup, more=more,
        clocks=shlex.join(name for clock in clocks for name in clock.names),
        registers=" ".join(str(address) for clock in clocks for address in clock.registers))
    around = "/dts-v1/;\n" if own_machine else virt_tree(kernel.machine)
    return Booted(board, kernel, launch(
        kernel, around + board.tree.source(), scenario,
        [extras.board_module(kernel, "silicon"), *files],
        f"drm={soc.drm} {BOOT_ARGS},{switch.events}{',console' * board.has_pad_gate}",
        soc.presets, own_machine))
