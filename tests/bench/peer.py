# SPDX-License-Identifier: GPL-2.0
"""The benchmark's peer: panel-simple, with entries added for two of our panels."""

from dataclasses import replace
from functools import cache

from support.variants import seed
from virtual_board.builds import Build
from virtual_board.common import locked, update
from virtual_board.kernels import source

FILE = "drivers/gpu/drm/panel/panel-simple.c"
COMPATIBLE, SAMSUNG = "bench,panel", "bench,samsung"

# The CLAA320WB02's and the LSC320AP04's figures, as panel-simple would have them
ENTRY = """
static const struct drm_display_mode bench_modes[] = {
    { DRM_MODE("", 0, 80000, 1366, 1404, 1540, 1648, 0, 768, 783, 788, 810, 0, 0) },
    { DRM_MODE("", 0, 80000, 1366, 1568, 1704, 1812, 0, 768, 856, 861, 883, 0, 0) },
};
static const struct panel_desc bench_panel = {
    .modes = bench_modes, .num_modes = 2, .bpc = 8, .size = { 698, 392 },
    .delay = { .prepare = 31, .enable = 110, .disable = 100, .unprepare = 2000 },
    .bus_format = MEDIA_BUS_FMT_RGB888_1X7X4_JEIDA, .bus_flags = DRM_BUS_FLAG_DE_HIGH,
    .connector_type = DRM_MODE_CONNECTOR_LVDS,
};
static const struct drm_display_mode bench_samsung_mode = {
    DRM_MODE("", 0, 78000, 1366, 1464, 1496, 1624, 0, 768, 776, 782, 802, 0, 0)
};
static const struct panel_desc bench_samsung = {
    .modes = &bench_samsung_mode, .num_modes = 1, .bpc = 8, .size = { 698, 392 },
    .delay = { .prepare = 20, .enable = 1000, .disable = 100, .unprepare = 1000 },
    .bus_format = MEDIA_BUS_FMT_RGB888_1X7X4_JEIDA, .bus_flags = DRM_BUS_FLAG_DE_HIGH,
    .connector_type = DRM_MODE_CONNECTOR_LVDS,
};
"""
TABLE = "static const struct of_device_id platform_of_match[] = {"


def add_entry(text: str) -> str:
    return text.replace(
        TABLE, f'{ENTRY}{TABLE} {{ .compatible = "{COMPATIBLE}", .data = &bench_panel }},'
        f'{{ .compatible = "{SAMSUNG}", .data = &bench_samsung }},')


@cache
def with_entries(board: Build) -> Build:
    """A copy of the virtual board's kernel. The one that users boot stays unpatched."""
    build = replace(board, name=f"{board.name}-peer")
    seed(board.path, build.path)
    with locked(build.path):
        # The build prefers a source file in its own directory to the kernel's.
        update(build.path / FILE, add_entry((source(build.version) / FILE).read_text()))
        build.configure(board.wanted)
        build.make(build.image.name, "modules")
    return build
