# SPDX-License-Identifier: GPL-2.0
"""Switches the CLAA320WB02 on, behind the i.MX8MP, while other tasks keep the CPU busy."""

import random
from dataclasses import replace

from virtual_board.board import kernel_for
from virtual_board.wiring import on_soc

from .boots import Result, boot
from .wirings import CHUNGHWA, plain

# The shell stands for the display server. It starts the loops before it takes any priority.
SETUP = """
for loop in $(seq 8); do /busy & loops="$loops $!"; kill -STOP $!; done
pause 3000; blank 4
"""
TRY = "pause 2200; kill -CONT $loops; pause %d; blank 0; kill -STOP $loops; pause 200; blank 4\n"


def unblank(tries: int, real_time: bool, properties: str = "") -> Result:
    """Each try comes at a random time, 3 to 80 ms after eight busy loops have started."""
    phases = random.Random(1).choices(range(3, 81), k=tries)
    scenario = SETUP + "/realtime $$\n" * real_time + "".join(TRY % ms for ms in phases)
    wiring = replace(on_soc("imx8mp", plain(CHUNGHWA)), properties=properties)
    return boot(kernel_for(wiring), wiring, scenario, "")
