// SPDX-License-Identifier: GPL-2.0
/* Chunghwa CLAA-series LVDS TV panels. */

#include "core/desc.h"
#include "core/driver.h"

#define CLAA320WB02_VERTICAL {						\
	.active = 768, .total = { .min = 790, .max = 888 },		\
	.front = { 0, 15 }, .sync = { 1, 5 }, .back = { 0, 22 },	\
}

/*
 * The datasheet contradicts itself in two places. Its longest clock period corresponds to 68
 * MHz, but its frequency row gives a minimum of 62 MHz, which is the figure used here. Its sync
 * widths and back porches do not fit into its minimum blanking, so they are entered as typical
 * values and not as minimums.
 */
static const struct tvpanel_desc claa320wb02 = {
	.name = "CLAA320WB02",
	.width_mm = 698,
	.height_mm = 392,
	.limits = {
		.clock_hz = { 62000000, 80000000, 84000000 },
		.line_hz = { .min = 37100, .max = 56000 },
		.h = {
			.active = 1366, .total = { .min = 1575, .max = 1936 },
			.front = { 0, 38 }, .sync = { 1, 136 }, .back = { 0, 108 },
		},
		.band = { { .min = 57000, .max = 63000 }, CLAA320WB02_VERTICAL },
		.band_50hz = { { .min = 47000, .max = 53000 }, CLAA320WB02_VERTICAL },
	},
	.mappings = BIT(TVPANEL_JEIDA_24) | BIT(TVPANEL_VESA_24),
	.features = TVPANEL_HIGH_IS_JEIDA | TVPANEL_OD_SELECT | TVPANEL_INVERTER,
	.supply_uv = { 11400000, 12000000, 12600000 },
	.windows = {
		[TVPANEL_POWER_RISE] = { 1000, 30000 },
		[TVPANEL_POWER_TO_VIDEO] = { 1000, 50000 },
		[TVPANEL_VIDEO_TO_POWER_OFF] = { 0, 50000 },
		[TVPANEL_POWER_OFF_TIME] = { 2000000 },
		[TVPANEL_VIDEO_TO_BACKLIGHT] = { 110000 },
		[TVPANEL_BACKLIGHT_TO_VIDEO_OFF] = { 100000 },
	},
	.lamp = {
		.supply_uv = { 21600000, 24000000, 26400000 },
		.pwm_hz = { .min = 100, .max = 350 },
		.min_duty = 20,
	},
};

static const struct of_device_id chunghwa_claa_of_match[] = {
	{ .compatible = "chunghwa,claa320wb02", .data = &claa320wb02 },
	{ }
};
MODULE_DEVICE_TABLE(of, chunghwa_claa_of_match);

module_tvpanel_driver(chunghwa_claa, "panel-chunghwa-claa", chunghwa_claa_of_match);

MODULE_DESCRIPTION("Chunghwa CLAA-series LVDS TV panels");
MODULE_LICENSE("GPL");
MODULE_VERSION(TVPANEL_VERSION);
