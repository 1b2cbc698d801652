# SPDX-License-Identifier: GPL-2.0
"""The classes that describe a SoC to the virtual board. Each family's file fills them in."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field

from ..encoders import Encoder
from ..fdt import Node, Tree
from ..qemu import Machine
from ..switches import Switch

MIB = 1 << 20


@dataclass(frozen=True)
class Frame:
    """What a controller's hardware does to one of its registers at the end of each frame."""

    register: int
    # The bits that the hardware clears in the register
    clears: int = 0
    raises: int = 0         # the bits that are set briefly, while the interrupt is raised
    interrupt: int = 0      # the index of that interrupt in the controller's node
    # The offset of an enable register, and the mask that must be set in it for anything to be
    # raised
    enable: tuple[int, int] = (0, 0)


@dataclass(frozen=True)
class Clock:
    """How to read a clock's rate while the panel is lit.

    Normally the rate is that of the first running clock among `names`. For a clock that the
    kernel's clock framework does not know, `derive` calculates the rate. It is given the rates of
    `names` and the values at the addresses in `registers`.
    """

    names: tuple[str, ...]
    registers: tuple[int, ...] = ()
    derive: Callable[[list[int], list[int]], int] | None = None
    title: str = ""     # the name of a derived clock in the report


@dataclass(frozen=True)
class Output:
    """How to tell when an encoder sends video, and how to read its clocks."""

    switch: Switch
    pixel_clock: Clock
    link_clock: Clock | None = None     # runs at seven times the pixel rate of one link
    links: int = 1      # 2 if the encoder sends two links, whatever the panel's node says


@dataclass(frozen=True)
class HandMade:
    """A hand-made board for the SoC, for make demo SOC=`name`. Its tree is guest/`name`.dtsi."""

    name: str
    device: str     # the DRM driver and its device, as sysfs names them
    # Shell code that sets $1, $2 and $3 to the width, height and address of the frame on display
    find_frame: str
    encoders: dict[str, Encoder]    # the encoders by name; the first is the default
    enable: str = ""    # device tree source that enables an output; {n} is the output's suffix
    links: int = 2      # the most LVDS links that the SoC can send
    link_hz: int = 0    # the pixel rate of one link, if the SoC needs a certain one
    mapping: str = ""   # the data-mapping, if the SoC needs a certain one
    # If the board's tree includes the kernel's .dtsi for the SoC, this is the first version of
    # Linux in which that file has all the nodes that the board needs.
    tree_since: tuple[int, ...] = ()
    scans_on: bool = False  # true if the controller keeps scanning out after its last client exits


@dataclass(frozen=True)
class Boards:
    """How to boot the SoC's real boards.

    `root`, `devices` and `encoder` are regular expressions that must match a whole compatible.
    """

    root: str           # matches the root node of a board with this SoC
    files: str          # the boards' sources in the kernel, as a glob below arch/
    devices: str        # matches the SoC's devices that run in QEMU; the others are disabled
    encoder: str        # matches the SoC's LVDS encoders
    # Returns the Output, given the encoder's node to which the panel is linked
    output: Callable[[Tree, Node], Output]
    trees_from: str = ""    # the kernel version to take `files` from, if not the default
    # The register ranges to move into RAM, each as (address on the SoC's bus, size, address in
    # RAM). None are needed if the machine already has RAM at the registers' addresses.
    windows: tuple[tuple[int, int, int], ...] = ()
    # For guest/registers.c, which explains both: the (address, size) of each range with a write
    # mask, and the (address, bits, distance) of each status register.
    masked: tuple[tuple[int, int], ...] = ()
    status: tuple[tuple[int, int, int], ...] = ()
    machine: Machine | None = None      # QEMU's own machine for this SoC, if it has one
    # Makes any further changes that the SoC's trees need to boot in QEMU
    adapt: Callable[[Tree], None] = lambda tree: None
    # A regular expression for node names. Such a node is disabled if a device that it is linked to
    # in the graph is absent.
    needs_its_links: str = ""
    lvds_function: str = ""     # the pin function of the LVDS pads, or "" if they are dedicated
    gpio_needs_group: bool = True   # false if requesting a GPIO is enough to set up its pad
    # The IDs of the display's clocks, which a board may name in assigned-clocks
    display_clocks: tuple[int, ...] = ()


@dataclass(frozen=True)
class Soc:
    name: str
    drm: str        # its DRM driver's name
    arch: str       # the architecture of the kernel that runs it in QEMU, maybe not the SoC's own
    options: str    # the Kconfig symbols of its drivers, without CONFIG_
    # What each controller does in every frame, by a regular expression for its compatible
    frames: Mapping[str, tuple[Frame, ...]] = field(default_factory=dict)
    # The address in RAM and the initial value of each register that must not start as 0
    presets: tuple[tuple[int, int], ...] = ()
    vendor_options: str = ""    # more Kconfig symbols, which only the vendor's kernels have
    boards: Boards | None = None
    hand_made: HandMade | None = None
