/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TVPANEL_TEST_SHEETS_H
#define TVPANEL_TEST_SHEETS_H

#include <kunit/test.h>

#include "../core/desc.h"

enum { LSC320, LSC400, LSC460, CLAA, LG, NUM_SHEETS };

struct sheet_band {
	u32 millihz[2];
	u32 vtotal[3];
};

/* A datasheet, written down apart from the drivers' tables. Times are in microseconds. */
struct sheet {
	const char *name;	/* also that of its node in rigs.dtso */
	const char *driver;
	const char *compatible;
	u32 width, height, width_mm, height_mm, links;
	u32 clock_hz[3], htotal[3], line_hz[2];
	struct sheet_band bands[2];
	u32 min_hfront, min_hback, min_vfront, min_vback;
	u32 supply_mv[2];
	s64 rise, power_to_video, video_to_backlight, backlight_to_video_off, off_time;
	s64 warm_up, strike, pwm_tail, cool;
	u32 min_duty;
};

extern const struct sheet sheets[NUM_SHEETS];

const void *sheet_gen_params(const void *prev, char *desc);
const struct tvpanel_desc *driver_desc(const struct sheet *sheet);
const struct sheet_band *sheet_allows(const struct sheet *sheet, u32 clock_hz,
				      u32 htotal, u32 vtotal);

#define EXPECT_CONTAINS(test, text, part) ({					\
	const char *__text = (text), *__part = (part);				\
	KUNIT_EXPECT_TRUE_MSG(test, strstr(__text, __part),			\
			      "\"%s\" lacks \"%s\"", __text, __part);		\
})

#endif
