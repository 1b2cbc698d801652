# SPDX-License-Identifier: GPL-2.0
"""The machines that QEMU plays."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Machine:
    command: str
    boot_args: str
    has_ports: bool = True      # else the scenario's files come through the console
    timeout: int = 600          # in seconds
    stop: str = "reboot -f"     # the shell command that makes QEMU exit


# One instruction is one nanosecond, and idle time is skipped.
ICOUNT = "-icount shift=0,sleep=off"

# The UART's full driver takes the clocks' lock, which an event under tp_printk may not.
PL011 = "earlycon=pl011,0x9000000"

# The 64-bit one has RAM up to 4 GiB, and so at the addresses of many SoCs' registers. The kernel
# is told to keep out of that. Its CPU also runs the board's 32-bit programs.
VIRT = {
    "arm": Machine(f"qemu-system-arm {ICOUNT} -m 256 -M virt,highmem=off -cpu cortex-a15", PL011),
    "arm64": Machine(f"qemu-system-aarch64 {ICOUNT} -m 3072 -M virt,highmem=off -cpu cortex-a53",
                     f"{PL011} mem=256M"),
}
