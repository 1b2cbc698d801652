// SPDX-License-Identifier: GPL-2.0
/* LG Display LC-series LVDS TV panels. */

#include "core/desc.h"
#include "core/driver.h"

static const struct tvpanel_desc lc320wxn = {
	.name = "LC320WXN",
	.width_mm = 698,
	.height_mm = 392,
	.limits = {
		.clock_hz = { 63000000, 72400000, 80000000 },
		.line_hz = { .min = 45000, .max = 50000 },
		.h = {
			.active = 1366, .total = { .min = 1456, .max = 1920 },
			.front = { 40, 80 }, .sync = { 1, 32 }, .back = { 24, 50 },
		},
		.band.millihz = { .min = 57000, .max = 63000 },
		.band.v = {
			.active = 768, .total = { .min = 776, .max = 1063 },
			.front = { 1, 2 }, .sync = { 1, 5 }, .back = { 5, 15 },
		},
		.band_50hz.millihz = { .min = 47000, .max = 53000 },
		.band_50hz.v = {
			.active = 768, .total = { .min = 894, .max = 1008 },
			.front = { 1, 40 }, .sync = { 1, 12 }, .back = { 5, 128 },
		},
	},
	.mappings = BIT(TVPANEL_JEIDA_24) | BIT(TVPANEL_VESA_24),
	.features = TVPANEL_HIGH_IS_JEIDA | TVPANEL_OPC_ENABLE | TVPANEL_INVERTER |
		    TVPANEL_LAMP_STATUS | TVPANEL_DEEP_DIMMING,
	.supply_uv = { 10800000, 12000000, 13200000 },
	.windows = {
		[TVPANEL_POWER_RISE] = { 500, 20000 },
		[TVPANEL_POWER_TO_VIDEO] = { 500 },
		[TVPANEL_POWER_OFF_TIME] = { 2000000 },
		[TVPANEL_VIDEO_TO_BACKLIGHT] = { 200000 },
		[TVPANEL_BACKLIGHT_TO_VIDEO_OFF] = { 200000 },
		[TVPANEL_POWER_TO_BACKLIGHT] = { 0, 5000000 },
	},
	.power_to_options_us = 500,		/* T7 */
	.lamp = {
		.supply_uv = { 22800000, 24000000, 25200000 },
		.frame_pwm_hz = 120,		/* table 3, and its note 5 */
		.frame_pwm_50hz = 100,
		.min_duty = 30,
		.warm_up_us = 520000,		/* table 9, T1 + T2 */
		.rise_us = 20000,		/* table 9, T1 */
		.strike_us = 2000000,		/* appendix X; table 9 asks for only 1 s */
		.pwm_tail_us = 10000,		/* table 9, T5 */
		.cool_us = 200000,		/* table 9, T3 */
		.fault_us = 7000000,		/* appendix VI */
		.max_restarts = 3,		/* our choice, not from the datasheet */
		.deep_duty = 20,		/* appendix X, for all four deep_* values */
		.deep_after_us = 180000000,
		.deep_max_us = 600000000,
		.deep_rest_ratio = 5,
	},
};

static const struct of_device_id lg_lc_of_match[] = {
	{ .compatible = "lg,lc320wxn", .data = &lc320wxn },
	{ }
};
MODULE_DEVICE_TABLE(of, lg_lc_of_match);

module_tvpanel_driver(lg_lc, "panel-lg-lc", lg_lc_of_match);

MODULE_DESCRIPTION("LG Display LC-series LVDS TV panels");
MODULE_LICENSE("GPL");
MODULE_VERSION(TVPANEL_VERSION);
