# SPDX-License-Identifier: GPL-2.0
"""The virtual board: a kernel's own display drivers in QEMU, with a panel on them.

A boot goes through the modules in this order:

cli.py, own_board.py, demo.py
    The command line, and a run with the user's tree or with a hand-made board.
kernels.py, own_source.py, builds.py, board_kernel.py
    The table of kernel versions, where a source comes from, and its builds.
socs/
    One file for each SoC family, with all that it needs.
real_board.py, rehost.py, booted.py, switches.py
    They move a real board's tree onto QEMU, and find its pins and its video in the trace.
board.py, wiring.py, encoders.py, video.py
    They do the same for a hand-made board.
machine.py, qemu.py, userland.py, extras.py, guest/
    QEMU, and the configs, trees, init and stand-ins that run inside it.
dark.py, report.py
    The cause of a dark panel, and the verdicts as text, JSON and JUnit.
"""
