# SPDX-License-Identifier: GPL-2.0
"""tvpanel add, for every panel on every board of the SoCs that the virtual board has."""

import re
from concurrent.futures import ThreadPoolExecutor

import pytest

from support.sheets import RECORDS
from support.sweep import BareBoard, boards_of
from support.variants import DSI_PATCH, dsi_kernel
from virtual_board.board_kernel import board_kernel
from virtual_board.common import JOBS
from virtual_board.socs import WITH_BOARDS

# test_real_boards.py boots one board of each SoC.
pytestmark = pytest.mark.release


def is_true_reason(added):
    """Going by the tree and the datasheet's record, and not by the tool's rules"""
    if "this sun4i_tcon has one" in added.output:
        return RECORDS[added.panel]["links"] == 2 and added.bare.boards.lvds_function != ""
    if "this rockchip_lvds has one" in added.output:
        return RECORDS[added.panel]["links"] == 2 and added.bare.soc.name == "PX30"
    if "this rcar_lvds has one" in added.output:
        return RECORDS[added.panel]["links"] == 2 and added.bare.soc.name == "R-Car Gen2"
    if "this fsl-ldb has one" in added.output:
        return RECORDS[added.panel]["links"] == 2 and added.bare.soc.name == "i.MX93"
    if "video-start-delay-ms: the range is" in added.output:
        return bool(RECORDS[added.panel]["power_to_video_max"]) and added.bare.soc.name == "RK3568"
    tree = added.bare.tree
    taken = re.search(r"needs the pad (\w+), which (\S+) has", added.output)
    return bool(taken) and tree.nodes[taken[2]].enabled and any(
        taken[1] in tree.phandles[group].strings("pins")
        for group in tree.nodes[taken[2]].cells("pinctrl-0"))


def results_on(soc, dtb):
    """Each panel where add puts it, and each with one link on either channel if there are two"""
    board = BareBoard(dtb, *[f"--patched={DSI_PATCH}"] * (soc.name == "RK3568"))
    yield from map(board.add, RECORDS)
    for channel in "01" * soc.name.startswith(("i.MX6", "i.MX8MP")):
        board = BareBoard(dtb, f"--channel={channel}")
        yield from (board.add(name) for name, record in RECORDS.items() if record["links"] == 1)


class TestRealBoards:
    @pytest.mark.parametrize("soc, boards", WITH_BOARDS, ids=[soc.name for soc, _ in WITH_BOARDS])
    def test_each_distinct_result_lights_at_its_clock(self, soc, boards):
        bare = boards_of(boards)
        with ThreadPoolExecutor(JOBS) as pool:
            results = sum(pool.map(lambda dtb: [*results_on(soc, dtb)], bare), [])
        assert [f"{added.bare.dtb.stem}: {added.output}" for added in results
                if added.status and not is_true_reason(added)] == []

        distinct = list({added.setup: added for added in results if not added.status}.values())
        assert distinct
        kernel = dsi_kernel() if soc.name == "RK3568" else board_kernel("6.12", soc)
        with ThreadPoolExecutor(JOBS) as pool:
            faults = list(pool.map(lambda added: added.faults(added.boot(kernel)), distinct))
        print(f"{soc.name}: {len(bare)} boards, {sum(bool(added.status) for added in results)} "
              f"refusals, {len(distinct)} distinct results booted", flush=True)
        assert {f"{added.panel} on {added.bare.dtb.stem} {added.bare.flags}": found
                for added, found in zip(distinct, faults) if found} == {}
