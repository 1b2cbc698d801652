// SPDX-License-Identifier: GPL-2.0
/*
 * Samsung LSC-series LVDS TV panels.
 *
 * Their datasheets give the horizontal and vertical totals but no porches, so the typical
 * porches in this file are our own choice.
 */

#include "core/desc.h"
#include "core/driver.h"

/*
 * Our copies of the LSC datasheets define the intervals of the power sequence, but lack their
 * values. The values below come from Samsung's LTI400HN01 specification, which defines the same
 * six intervals.
 */
#define LSC_POWER							\
	.supply_uv = { 10800000, 12000000, 13200000 },			\
	.windows_borrowed = true,					\
	.windows = {							\
		[TVPANEL_POWER_RISE] = { 500, 10000 },			\
		[TVPANEL_POWER_TO_VIDEO] = { 10000 },			\
		[TVPANEL_VIDEO_TO_POWER_OFF] = { 0, 50000 },		\
		[TVPANEL_POWER_OFF_TIME] = { 1000000 },			\
		[TVPANEL_VIDEO_TO_BACKLIGHT] = { 1000000 },		\
		[TVPANEL_BACKLIGHT_TO_VIDEO_OFF] = { 100000 },		\
	}

static const struct tvpanel_desc lsc320ap04 = {
	.name = "LSC320AP04",
	.width_mm = 698,
	.height_mm = 392,
	.limits = {
		.clock_hz = { 72000000, 78000000, 85000000 },
		.line_hz = { .min = 44000, .max = 53000 },
		.h = {
			.active = 1366, .total = { .min = 1460, .max = 2000 },
			.front = { 0, 98 }, .sync = { 1, 32 }, .back = { 0, 128 },
		},
		.band.millihz = { .min = 50000, .max = 66000 },
		.band.v = {
			.active = 768, .total = { .min = 780, .max = 1200 },
			.front = { 0, 8 }, .sync = { 1, 6 }, .back = { 0, 20 },
		},
	},
	.mappings = BIT(TVPANEL_JEIDA_24) | BIT(TVPANEL_VESA_24),
	.features = TVPANEL_HIGH_IS_VESA,
	LSC_POWER,
};

/*
 * Sections 4.1 and 6.1 of the datasheet give different frequency ranges. The limits below are
 * the overlap of the two.
 */
static const struct tvpanel_desc lsc400hm09 = {
	.name = "LSC400HM09",
	.width_mm = 886,
	.height_mm = 498,
	.limits = {
		.clock_hz = { 130000000, 148500000, 152500000 },
		.line_hz = { .min = 63200, .max = 70100 },
		.h = {
			.active = 1920, .total = { .min = 2090, .max = 2350 },
			.front = { 0, 88 }, .sync = { 1, 44 }, .back = { 0, 148 },
		},
		.band.millihz = { .min = 48000, .max = 62500 },
		.band.v = {
			.active = 1080, .total = { .min = 1092, .max = 1380 },
			.front = { 0, 4 }, .sync = { 1, 5 }, .back = { 0, 36 },
		},
		.dual_link = true,
	},
	.mappings = BIT(TVPANEL_JEIDA_24) | BIT(TVPANEL_JEIDA_30),
	LSC_POWER,
};

/*
 * The datasheet gives only typical values. We allow the clock, and with it the line and refresh
 * rates, to be 0.5 % off, so that a 59.94 Hz mode is accepted.
 */
static const struct tvpanel_desc lsc460hj03 = {
	.name = "LSC460HJ03",
	.width_mm = 1018,
	.height_mm = 573,
	.limits = {
		.clock_hz = { 147757500, 148500000, 149242500 },
		.line_hz = { .min = 67162, .max = 67838 },
		.h = {
			.active = 1920, .total = { .min = 2200, .max = 2200 },
			.front = { 0, 88 }, .sync = { 1, 44 }, .back = { 0, 148 },
		},
		.band.millihz = { .min = 59700, .max = 60300 },
		.band.v = {
			.active = 1080, .total = { .min = 1125, .max = 1125 },
			.front = { 0, 4 }, .sync = { 1, 5 }, .back = { 0, 36 },
		},
		.dual_link = true,
	},
	.mappings = BIT(TVPANEL_JEIDA_24) | BIT(TVPANEL_VESA_24) |
		    BIT(TVPANEL_JEIDA_30) | BIT(TVPANEL_VESA_30),
	.features = TVPANEL_AGING,
	LSC_POWER,
};

static const struct of_device_id samsung_lsc_of_match[] = {
	{ .compatible = "samsung,lsc320ap04", .data = &lsc320ap04 },
	{ .compatible = "samsung,lsc400hm09", .data = &lsc400hm09 },
	{ .compatible = "samsung,lsc460hj03", .data = &lsc460hj03 },
	{ }
};
MODULE_DEVICE_TABLE(of, samsung_lsc_of_match);

module_tvpanel_driver(samsung_lsc, "panel-samsung-lsc", samsung_lsc_of_match);

MODULE_DESCRIPTION("Samsung LSC-series LVDS TV panels");
MODULE_LICENSE("GPL");
MODULE_VERSION(TVPANEL_VERSION);
