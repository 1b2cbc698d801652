# SPDX-License-Identifier: GPL-2.0
"""The machines that QEMU emulates for the virtual board."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Machine:
    command: str
    boot_args: str
    has_ports: bool = True      # false if it has no virtio ports, so output uses the console
    timeout: int = 600          # in seconds
    stop: str = "reboot -f"     # the shell command that makes QEMU exit


# Run on virtual time: each instruction takes one nanosecond, and idle time is skipped.
ICOUNT = "-icount shift=0,sleep=off"

# Use only the early console. The full PL011 driver takes the clock framework's lock to print, which
# is not allowed from a trace event that tp_printk prints.
PL011 = "earlycon=pl011,0x9000000"

# The 64-bit machine has RAM up to the 4 GiB mark, which covers many SoCs' register addresses.
# mem=256M keeps the kernel from using that RAM. The CPU can also run the board's 32-bit programs.
VIRT = {
    "arm": Machine(f"qemu-system-arm {ICOUNT} -m 256 -M virt,highmem=off -cpu cortex-a15", PL011),
    "arm64": Machine(f"qemu-system-aarch64 {ICOUNT} -m 3072 -M virt,highmem=off -cpu cortex-a53",
                     f"{PL011} mem=256M"),
}
