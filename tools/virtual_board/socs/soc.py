# SPDX-License-Identifier: GPL-2.0
"""What the virtual board has to know of a SoC. Each family's file fills these in."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field

from ..encoders import Encoder
from ..fdt import Node, Tree
from ..qemu import Machine
from ..switches import Switch

MIB = 1 << 20


@dataclass(frozen=True)
class Frame:
    """What a controller's hardware does to one of its registers at the end of each frame"""

    register: int
    clears: int = 0
    raises: int = 0         # these bits are set for a moment, together with the interrupt
    interrupt: int = 0      # which of the controller's interrupts that is
    enable: tuple[int, int] = (0, 0)    # a register, and the bit in it without which none is raised


@dataclass(frozen=True)
class Clock:
    """How to read a clock while the panel is lit.

    It is the first of the kernel's clocks with these names that runs. A clock that the kernel's
    clock framework does not know is derived from those clocks' rates and some registers' values.
    """

    names: tuple[str, ...]
    registers: tuple[int, ...] = ()
    derive: Callable[[list[int], list[int]], int] | None = None
    title: str = ""     # what to call a derived one


@dataclass(frozen=True)
class Output:
    """How to watch an encoder"""

    switch: Switch
    pixel_clock: Clock
    link_clock: Clock | None = None     # runs at seven times the pixel rate of one link
    links: int = 1      # 2 if the encoder sends two, whatever the panel's node says


@dataclass(frozen=True)
class HandMade:
    """A board of our own around the SoC, for make demo SOC=name. Its tree is guest/name.dtsi."""

    name: str
    device: str     # the DRM driver and its device, as sysfs names them
    # Shell that sets $1, $2 and $3 to the width, height and address of the frame on display
    find_frame: str
    encoders: dict[str, Encoder]    # the first is the usual one
    enable: str = ""    # source that enables an output, whose suffix is {n}
    links: int = 2      # the most that it sends
    link_hz: int = 0    # the pixel rate of one link, if the SoC needs a certain one
    mapping: str = ""   # the data-mapping, if the SoC needs a certain one
    # If its tree includes the kernel's own, the first version of Linux that has all it needs
    tree_since: tuple[int, ...] = ()
    scans_on: bool = False  # the controller keeps its picture when the last client has gone


@dataclass(frozen=True)
class Boards:
    """The SoC's real boards. Each pattern is a regular expression for a whole compatible."""

    root: str           # the pattern of their root nodes
    files: str          # their sources in the kernel, as a glob below arch/
    devices: str        # the pattern of the SoC's devices that run; the others are absent
    encoder: str        # the pattern of its LVDS encoders
    output: Callable[[Tree, Node], Output]  # from the node to which the panel is linked
    trees_from: str = ""    # the kernel that has those sources, if the default one does not
    # Addresses on its bus, sizes, and where each range lies in RAM. A SoC needs none if the
    # machine has RAM at its registers' own addresses.
    windows: tuple[tuple[int, int, int], ...] = ()
    # For guest/registers.c: the ranges with a write mask, and the status registers
    masked: tuple[tuple[int, int], ...] = ()
    status: tuple[tuple[int, int, int], ...] = ()
    machine: Machine | None = None      # if QEMU has the SoC itself
    adapt: Callable[[Tree], None] = lambda tree: None   # what else its trees need to boot here
    needs_its_links: str = ""   # the pattern of the node names that go when a linked one is absent
    lvds_function: str = ""     # its LVDS pads' function, unless they have no other
    gpio_needs_group: bool = True   # else asking for a GPIO sets its pad up
    display_clocks: tuple[int, ...] = ()    # the ids of those that a board may assign


@dataclass(frozen=True)
class Soc:
    name: str
    drm: str        # its DRM driver's name
    arch: str       # that of the kernel on which it runs here
    options: str    # the Kconfig symbols of its drivers, without CONFIG_
    # By the pattern of a controller's compatible
    frames: Mapping[str, tuple[Frame, ...]] = field(default_factory=dict)
    presets: tuple[tuple[int, int], ...] = ()   # registers in RAM, and their values after reset
    vendor_options: str = ""    # further symbols, which only the vendor's own kernels have
    boards: Boards | None = None
    hand_made: HandMade | None = None
