// SPDX-License-Identifier: GPL-2.0
/*
 * Calls a panel as a host would, but without the guards that only some DRM
 * cores have. Video starts as late and stops as early as a host may.
 */

#include <linux/backlight.h>

#include "rig.h"

int dut_prepare(const struct dut *dut)
{
	int ret = dut->panel->funcs->prepare(dut->panel);

	if (ret)
		bench_set(dut->bench, VIDEO, false);

	return ret;
}

int dut_enable(const struct dut *dut)
{
	bench_set(dut->bench, VIDEO, dut->bench->lines[POWER].high);

	return dut->panel->funcs->enable(dut->panel);
}

void dut_disable(const struct dut *dut)
{
	KUNIT_EXPECT_EQ(dut->bench->test, dut->panel->funcs->disable(dut->panel), 0);
	bench_set(dut->bench, VIDEO, false);
}

void dut_unprepare(const struct dut *dut)
{
	KUNIT_EXPECT_EQ(dut->bench->test, dut->panel->funcs->unprepare(dut->panel), 0);
	bench_set(dut->bench, VIDEO, false);
}

void dut_on(const struct dut *dut)
{
	KUNIT_ASSERT_EQ(dut->bench->test, dut_prepare(dut), 0);
	KUNIT_ASSERT_EQ(dut->bench->test, dut_enable(dut), 0);
}

void dut_off(const struct dut *dut)
{
	dut_disable(dut);
	dut_unprepare(dut);
}

void dut_suspend(const struct dut *dut)
{
	KUNIT_EXPECT_EQ(dut->bench->test, dut->dev->driver->pm->suspend(dut->dev), 0);
}

int dut_resume(const struct dut *dut)
{
	return dut->dev->driver->pm->resume(dut->dev);
}

void dut_expect_off(const struct dut *dut)
{
	const struct bench *bench = dut->bench;
	unsigned int line;

	for (line = 0; line < NUM_LINES; line++)
		if (line != STATUS && line != VIDEO)
			KUNIT_EXPECT_FALSE_MSG(bench->test, bench->lines[line].high,
					       "line %u", line);

	KUNIT_EXPECT_EQ(bench->test, bench_use_count(bench, SUPPLY), 0);
	KUNIT_EXPECT_EQ(bench->test, bench_use_count(bench, INVERTER), 0);
}

/* The inverter's backlight device, which lives as long as the panel is bound. */
struct backlight_device *dut_backlight(const struct dut *dut)
{
	struct backlight_device *backlight = backlight_device_get_by_name(dev_name(dut->dev));

	KUNIT_ASSERT_NOT_NULL(dut->bench->test, backlight);
	put_device(&backlight->dev);

	return backlight;
}
