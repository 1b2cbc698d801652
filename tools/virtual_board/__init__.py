# SPDX-License-Identifier: GPL-2.0
"""The virtual board: a kernel's own display drivers in QEMU, with a panel on them."""
