// SPDX-License-Identifier: GPL-2.0
/* The figures that the tests expect. */

#include <linux/mod_devicetable.h>
#include <linux/platform_device.h>

#include "bench.h"

#define SAMSUNG_POWER								\
	.supply_mv = { 10800, 13200 }, .rise = 10 * MS, .power_to_video = 10 * MS,	\
	.video_to_backlight = 1000 * MS, .backlight_to_video_off = 100 * MS,	\
	.off_time = 1000 * MS

const struct sheet sheets[NUM_SHEETS] = {
	[LSC320] = {
		"lsc320", "panel-samsung-lsc", "samsung,lsc320ap04", 1366, 768, 698, 392, 1,
		{ 72000000, 78000000, 85000000 }, { 1460, 1624, 2000 }, { 44000, 53000 },
		{ { { 50000, 66000 }, { 780, 802, 1200 } } },
		SAMSUNG_POWER,
	},
	[LSC400] = {
		"lsc400", "panel-samsung-lsc", "samsung,lsc400hm09", 1920, 1080, 886, 498, 2,
		{ 130000000, 148500000, 152500000 }, { 2090, 2200, 2350 }, { 63200, 70100 },
		{ { { 48000, 62500 }, { 1092, 1125, 1380 } } },
		SAMSUNG_POWER,
	},
	[LSC460] = {
		"lsc460", "panel-samsung-lsc", "samsung,lsc460hj03", 1920, 1080, 1018, 573, 2,
		{ 148500 * 995, 148500000, 148500 * 1005 }, { 2200, 2200, 2200 }, { 67162, 67838 },
		{ { { 60 * 995, 60 * 1005 }, { 1125, 1125, 1125 } } },
		SAMSUNG_POWER,
	},
	[CLAA] = {
		"claa", "panel-chunghwa-claa", "chunghwa,claa320wb02", 1366, 768, 698, 392, 1,
		{ 62000000, 80000000, 84000000 }, { 1575, 1648, 1936 }, { 37100, 56000 },
		{ { { 57000, 63000 }, { 790, 810, 888 } },
		  { { 47000, 53000 }, { 790, 810, 888 } } },
		.supply_mv = { 11400, 12600 }, .rise = 30 * MS, .power_to_video = 1 * MS,
		.video_to_backlight = 110 * MS, .backlight_to_video_off = 100 * MS,
		.off_time = 2000 * MS, .min_duty = 20,
	},
	[LG] = {
		"lg", "panel-lg-lc", "lg,lc320wxn", 1366, 768, 698, 392, 1,
		{ 63000000, 72400000, 80000000 }, { 1456, 1528, 1920 }, { 45000, 50000 },
		{ { { 57000, 63000 }, { 776, 790, 1063 } },
		  { { 47000, 53000 }, { 894, 948, 1008 } } },
		.min_hfront = 40, .min_hback = 24, .min_vfront = 1, .min_vback = 5,
		.supply_mv = { 10800, 13200 }, .rise = 20 * MS, .power_to_video = 500,
		.video_to_backlight = 200 * MS, .backlight_to_video_off = 200 * MS,
		.off_time = 2000 * MS, .warm_up = 520 * MS, .strike = 2000 * MS,
		.pwm_tail = 10 * MS, .cool = 200 * MS, .min_duty = 30,
	},
};

const void *sheet_gen_params(const void *prev, char *desc)
{
	const struct sheet *sheet = prev ? (const struct sheet *)prev + 1 : sheets;

	if (sheet == sheets + NUM_SHEETS)
		return NULL;

	strscpy(desc, sheet->compatible, KUNIT_PARAM_DESC_SIZE);

	return sheet;
}

const struct tvpanel_desc *driver_desc(const struct sheet *sheet)
{
	const struct of_device_id *id =
		driver_find(sheet->driver, &platform_bus_type)->of_match_table;

	while (strcmp(id->compatible, sheet->compatible))
		id++;

	return id->data;
}

static bool within(u64 value, u64 min, u64 max)
{
	return value >= min && value <= max;
}

/* Returns the band in which these totals are legal, or NULL. */
const struct sheet_band *sheet_allows(const struct sheet *sheet, u32 clock_hz,
				      u32 htotal, u32 vtotal)
{
	u64 frame = (u64)htotal * vtotal;
	const struct sheet_band *band;

	if (!within(clock_hz, sheet->clock_hz[0], sheet->clock_hz[2]) ||
	    !within(htotal, sheet->htotal[0], sheet->htotal[2]) || htotal % sheet->links ||
	    !within(clock_hz, (u64)sheet->line_hz[0] * htotal, (u64)sheet->line_hz[1] * htotal))
		return NULL;

	for (band = sheet->bands; band < sheet->bands + 2; band++)
		if (within(vtotal, band->vtotal[0], band->vtotal[2]) &&
		    within(clock_hz * 1000ULL, band->millihz[0] * frame, band->millihz[1] * frame))
			return band;

	return NULL;
}
