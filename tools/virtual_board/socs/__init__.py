# SPDX-License-Identifier: GPL-2.0
"""The SoCs that the virtual board supports. A new family needs a file here, listed in FAMILIES."""

import re

from ..common import Failure
from ..fdt import Tree
from . import allwinner, arcpgu, imx6, imx8mp, imx93, renesas, rockchip
from .soc import Boards, HandMade, Soc

FAMILIES = (arcpgu.SOCS, imx6.SOCS, imx8mp.SOCS, imx93.SOCS, allwinner.SOCS, rockchip.SOCS,
            renesas.SOCS)
SOCS = [soc for family in FAMILIES for soc in family]

# WITH_BOARDS has the SoCs whose real boards can boot. HAND_MADE has the SoCs with a hand-made
# board, by the name that `make demo SOC=` takes.
WITH_BOARDS: list[tuple[Soc, Boards]] = [(soc, soc.boards) for soc in SOCS if soc.boards]
HAND_MADE: dict[str, tuple[Soc, HandMade]] = {
    soc.hand_made.name: (soc, soc.hand_made) for soc in SOCS if soc.hand_made}


def soc_of(tree: Tree) -> tuple[Soc, Boards]:
    for soc, boards in WITH_BOARDS:
        if tree.root.matches(boards.root):
            return soc, boards
    name = re.sub(r"[^ -~]", "?", "".join(tree.root.strings("compatible")[-1:]))
    raise Failure(f"The virtual board does not have this tree's SoC, {name or 'which has no name'}"
                  f"; it has the {', the '.join(soc.name for soc, _ in WITH_BOARDS)}.")
