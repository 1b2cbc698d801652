// SPDX-License-Identifier: GPL-2.0
/* The power sequence. In every test, the monitor also checks each edge. */

#include <linux/backlight.h>
#include <linux/regulator/consumer.h>

#include "../core/power/power.h"
#include "../core/power/state.h"
#include "fixture/rig.h"

/* Each wait of the power sequence lasts the datasheet's minimum, and no longer. */
static void each_wait_is_at_its_floor(struct kunit *test)
{
	const struct sheet *sheet = test->param_value;
	struct dut dut = rig_panel(test->priv, sheet->name, sheet);
	const struct line *l = dut.parts->lines;

	dut_on(&dut);
	EXPECT_WAIT(test, l[VIDEO].rose_at - l[POWER].rose_at, sheet->rise + sheet->power_to_video);
	EXPECT_WAIT(test, l[BACKLIGHT].rose_at - l[VIDEO].rose_at, sheet->video_to_backlight);

	dut_off(&dut);
	EXPECT_WAIT(test, l[VIDEO].fell_at - l[BACKLIGHT].fell_at, sheet->backlight_to_video_off);
	EXPECT_WAIT(test, l[POWER].fell_at - l[VIDEO].fell_at, 0);
	dut_expect_off(&dut);

	dut_on(&dut);
	EXPECT_WAIT(test, l[POWER].rose_at - l[POWER].fell_at, sheet->off_time + FALL);
	KUNIT_EXPECT_STREQ(test, rig_log(test->priv, dut.dev), "");
}

static void properties_set_all_six_intervals(struct kunit *test)
{
	struct dut dut = rig_panel(test->priv, "claa-tight", NULL);
	const struct line *l = dut.parts->lines;

	dut_on(&dut);
	EXPECT_WAIT(test, l[VIDEO].rose_at - l[POWER].rose_at, (5 + 3) * MS);
	EXPECT_WAIT(test, l[BACKLIGHT].rose_at - l[VIDEO].rose_at, 150 * MS);
	dut_off(&dut);
	sleep_for(100 * MS);
	EXPECT_WAIT(test, l[VIDEO].fell_at - l[BACKLIGHT].fell_at, 120 * MS);
	EXPECT_WAIT(test, l[POWER].fell_at - l[VIDEO].fell_at, 20 * MS);
	dut_on(&dut);
	EXPECT_WAIT(test, l[POWER].rose_at - l[POWER].fell_at, 3000 * MS + FALL);
}

static void minimum_alone_keeps_a_borrowed_maximum_that_is_above_it(struct kunit *test)
{
	struct rig *rig = test->priv;

	EXPECT_CONTAINS(test, rig_debugfs(rig, rig_add(rig, "lsc320-tight")),
			"video-to-power-off-ms: 10000..50000 us");
	EXPECT_CONTAINS(test, rig_debugfs(rig, rig_add(rig, "lsc320-loose")),
			"video-to-power-off-ms: 51000.. us");
}

static void off_time_counts_from_full_discharge(struct kunit *test)
{
	struct dut dut = rig_panel(test->priv, "claa-slow-fall", &sheets[CLAA]);
	const struct line *l = dut.parts->lines;

	dut_on(&dut);
	dut_off(&dut);
	dut_on(&dut);
	EXPECT_WAIT(test, l[POWER].rose_at - l[POWER].fell_at, (700 + 2000) * MS);
}

static void enable_returns_at_once(struct kunit *test)
{
	const struct sheet *sheet = test->param_value;
	struct dut dut = rig_panel(test->priv, sheet->name, sheet);
	s64 start;

	sleep_for(3 * SECONDS);
	start = now();
	KUNIT_ASSERT_EQ(test, dut_prepare(&dut), 0);
	KUNIT_ASSERT_EQ(test, dut_enable(&dut), 0);
	EXPECT_WAIT(test, now() - start, sheet->rise + sheet->power_to_video);
	KUNIT_EXPECT_FALSE(test, dut_is_lit(&dut));
}

static void shut_down(const struct dut *dut)
{
	dut->dev->bus->shutdown(dut->dev);
}

static void (*const ways[])(const struct dut *dut) = {
	dut_disable, dut_unprepare, dut_suspend, shut_down
};

/* Disable, unprepare, suspend and shutdown each cancel a backlight that is about to come on. */
static void pending_light_never_flashes_on(struct kunit *test)
{
	static const char *const nodes[] = { "lg", "lg-inverter" };
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(nodes) * ARRAY_SIZE(ways); i++) {
		struct dut dut = rig_panel(test->priv, nodes[i % 2], &sheets[LG]);
		const struct line *l = dut.parts->lines;
		s64 start;

		KUNIT_ASSERT_EQ(test, dut_prepare(&dut), 0);
		KUNIT_ASSERT_EQ(test, dut_enable(&dut), 0);
		sleep_for(i % 2 ? 499 * MS : 199 * MS);

		/* With no light there is nothing to wait for. */
		start = now();
		ways[i / 2](&dut);
		EXPECT_WAIT(test, now() - start, 0);

		sleep_for(3 * SECONDS);
		KUNIT_EXPECT_EQ_MSG(test, l[BACKLIGHT].edges + l[LAMP].edges, 0, "round %u", i);
		dut_off(&dut);
		rig_remove(test->priv, dut.dev);
	}
}

static void user_space_cannot_light_a_panel_without_video(struct kunit *test)
{
	struct dut dut = rig_panel(test->priv, "claa", &sheets[CLAA]);

	/* This has the effect of unblanking the console and then writing 0 to bl_power. */
	parts_switch_backlight(dut.parts, true);
	KUNIT_EXPECT_FALSE(test, dut_is_lit(&dut));

	/* The next driver finds it in working order. */
	rig_remove(test->priv, dut.dev);
	dut.parts->sheet = NULL;
	parts_switch_backlight(dut.parts, true);
	KUNIT_EXPECT_TRUE(test, dut_is_lit(&dut));
}

static void bl_power_is_heeded_while_the_light_is_pending(struct kunit *test)
{
	static const char *const nodes[] = { "lg", "lg-inverter" };
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(nodes); i++) {
		struct dut dut = rig_panel(test->priv, nodes[i], &sheets[LG]);
		struct backlight_device *backlight = i ? dut_backlight(&dut) : dut.parts->backlight;

		KUNIT_ASSERT_EQ(test, dut_prepare(&dut), 0);
		KUNIT_ASSERT_EQ(test, dut_enable(&dut), 0);
		sleep_for(50 * MS);
		write_bl_power(backlight, BACKLIGHT_POWER_OFF);
		sleep_for(SECONDS);
		KUNIT_EXPECT_FALSE(test, dut_is_lit(&dut));
		write_bl_power(backlight, BACKLIGHT_POWER_ON);
		KUNIT_EXPECT_TRUE(test, dut_is_lit(&dut));
		dut_off(&dut);
		rig_remove(test->priv, dut.dev);
	}
}

static void time_that_has_passed_is_not_waited_again(struct kunit *test)
{
	struct dut dut = rig_panel(test->priv, "claa-switched-b", &sheets[CLAA]);
	const struct line *l = dut.parts->lines;

	dut_on(&dut);
	dut_off(&dut);
	sleep_for(1500 * MS);
	dut_on(&dut);
	EXPECT_WAIT(test, l[POWER].rose_at - l[POWER].fell_at, 2000 * MS + FALL);
}

/*
 * A maximum that the pipeline misses is logged only the first time, but debugfs counts each
 * miss.
 */
static void a_late_pipeline_is_reported_once(struct kunit *test)
{
	struct dut dut = rig_panel(test->priv, "claa", &sheets[CLAA]);
	unsigned int i;

	for (i = 0; i < 2; i++) {
		KUNIT_ASSERT_EQ(test, dut_prepare(&dut), 0);
		sleep_for(40 * MS);
		KUNIT_EXPECT_EQ(test, dut_enable(&dut), 0);
		if (!i)
			EXPECT_CONTAINS(test, rig_log(test->priv, dut.dev),
					"power-to-video-ms: missed by taking up to 71");
		dut_disable(&dut);
		sleep_for(60 * MS);
		dut_unprepare(&dut);
		if (!i)
			EXPECT_CONTAINS(test, rig_log(test->priv, dut.dev),
					"video-to-power-off-ms: missed by taking up to 60");
	}

	KUNIT_EXPECT_STREQ(test, rig_log(test->priv, dut.dev), "");
	EXPECT_CONTAINS(test, rig_debugfs(test->priv, dut.dev), " us, misses 2\n");
}

/* The driver logs a miss if the LG panel's backlight comes on more than 5 s after its supply. */
static void lg_reports_5_seconds_without_light(struct kunit *test)
{
	struct dut dut = rig_panel(test->priv, "lg", &sheets[LG]);

	KUNIT_ASSERT_EQ(test, dut_prepare(&dut), 0);
	sleep_for(4800 * MS);
	KUNIT_EXPECT_EQ(test, dut_enable(&dut), 0);
	dut_wait_for_light(&dut);
	EXPECT_CONTAINS(test, rig_log(test->priv, dut.dev), "power-to-backlight-ms: missed");
}

static void supply_outside_its_range_stays_off(struct kunit *test)
{
	const struct sheet *sheet = test->param_value;
	struct dut dut = rig_panel(test->priv, sheet->name, sheet);
	unsigned int end;

	for (end = 0; end < 2; end++) {
		dut.parts->supply_uv = 1000 * sheet->supply_mv[end] + (end ? 1 : -1);
		dut_on(&dut);
		dut_expect_fault(&dut, "supply");
		dut_off(&dut);
		EXPECT_CONTAINS(test, rig_log(test->priv, dut.dev), "power-supply: the regulator");
		KUNIT_EXPECT_EQ(test, dut.parts->lines[POWER].edges, 2 * end);

		dut.parts->supply_uv = 1000 * sheet->supply_mv[end];
		dut_on(&dut);
		dut_off(&dut);
	}

	/* One that cannot tell its voltage is trusted. */
	dut.parts->supply_uv = -EINVAL;
	dut_on(&dut);
}

static void supply_that_will_not_go_on_keeps_the_backlight_off(struct kunit *test)
{
	struct dut dut = rig_panel(test->priv, "claa", &sheets[CLAA]);
	typeof(dut.panel->funcs) f = dut.panel->funcs;
	typeof(f->prepare) calls[] = { f->prepare, f->enable, f->disable, f->unprepare };
	unsigned int i;

	dut.parts->lines[SUPPLY].stuck = true;
	for (i = 0; i < 2 * ARRAY_SIZE(calls); i++)
		KUNIT_EXPECT_EQ(test, calls[i / 2](dut.panel), 0);

	KUNIT_EXPECT_EQ(test, dut.parts->lines[BACKLIGHT].edges, 0);
	dut_expect_off(&dut);
}

/* Switching the panel on twice and then off twice toggles each output only once each way. */
static void repeated_calls_move_nothing_twice(struct kunit *test)
{
	struct dut dut = rig_panel(test->priv, "lg", &sheets[LG]);
	static const unsigned int moved[] = { POWER, FORMAT, OPC, BACKLIGHT };
	unsigned int i;

	dut_on(&dut);
	dut_on(&dut);
	KUNIT_EXPECT_EQ(test, parts_use_count(dut.parts, SUPPLY), 1);
	dut_off(&dut);
	dut_off(&dut);

	for (i = 0; i < ARRAY_SIZE(moved); i++)
		KUNIT_EXPECT_EQ(test, dut.parts->lines[moved[i]].edges, 2);
	dut_expect_off(&dut);
}

/*
 * On a shared regulator, the off time counts from when the last consumer disables it, and there
 * is no off time if the rail never dropped.
 */
static void shared_supply_times_from_its_real_drop(struct kunit *test)
{
	struct dut dut = rig_panel(test->priv, "claa", &sheets[CLAA]);
	struct regulator *other = regulator_get(dut.dev, "power");
	const struct line *l = dut.parts->lines;
	s64 start;

	KUNIT_ASSERT_NOT_ERR_OR_NULL(test, other);
	dut_on(&dut);
	KUNIT_EXPECT_EQ(test, regulator_enable(other), 0);
	dut_off(&dut);

	start = now();
	dut_on(&dut);
	KUNIT_EXPECT_LT(test, now() - start, 142 * MS);

	dut_off(&dut);
	sleep_for(1500 * MS);
	KUNIT_EXPECT_EQ(test, regulator_disable(other), 0);
	regulator_put(other);
	dut_on(&dut);
	EXPECT_WAIT(test, l[POWER].rose_at - l[POWER].fell_at, 2000 * MS + FALL);
}

static void always_on_supply_has_no_off_time(struct kunit *test)
{
	struct dut dut = rig_panel(test->priv, "claa-always-on-b", NULL);
	s64 start;

	dut_on(&dut);
	dut_off(&dut);
	KUNIT_EXPECT_FALSE(test, dut.parts->lines[BACKLIGHT].high);

	start = now();
	dut_on(&dut);
	EXPECT_WAIT(test, dut.parts->lines[BACKLIGHT].rose_at - start, 141 * MS);
}

/* A generic panel whose node states no intervals switches on and off with no waits. */
static void generic_waits_for_nothing_unstated(struct kunit *test)
{
	struct dut dut = rig_panel(test->priv, "generic", NULL);
	const struct line *l = dut.parts->lines;
	s64 start = now();

	KUNIT_EXPECT_FALSE(test, l[RESET].high);
	dut_on(&dut);
	KUNIT_EXPECT_TRUE(test, l[RESET].high && l[BACKLIGHT].high);
	dut_off(&dut);
	dut_expect_off(&dut);
	dut_on(&dut);
	EXPECT_WAIT(test, now() - start, 0);
}

static void active_low_reset_stays_low_as_with_panel_lvds(struct kunit *test)
{
	struct dut dut = rig_panel(test->priv, "generic-low-reset", NULL);

	dut_on(&dut);
	dut_off(&dut);
	KUNIT_EXPECT_TRUE(test, dut.parts->lines[RESET].output);
	KUNIT_EXPECT_EQ(test, dut.parts->lines[RESET].edges, 0);
}

static void test_pattern_grounds_the_aging_pin(struct kunit *test)
{
	struct dut dut = rig_panel(test->priv, "lsc460", &sheets[LSC460]);
	struct tvpanel_power *power = debugfs_data("tvpanel/lsc460/test_pattern");
	const struct line *aging = &dut.parts->lines[AGING];

	KUNIT_ASSERT_NOT_NULL(test, power);
	KUNIT_EXPECT_EQ(test, tvpanel_power_set_test_pattern(power, true), 0);
	KUNIT_EXPECT_FALSE(test, aging->output);
	dut_on(&dut);
	KUNIT_EXPECT_TRUE(test, aging->output);
	KUNIT_EXPECT_EQ(test, tvpanel_power_set_test_pattern(power, false), 0);
	KUNIT_EXPECT_FALSE(test, aging->output);
}

/* The debugfs state file shows the panel's state, mode, limits and measured intervals. */
static void debugfs_shows_what_happened(struct kunit *test)
{
	struct dut dut = rig_panel(test->priv, "claa", &sheets[CLAA]);
	const char *text;

	EXPECT_CONTAINS(test, rig_debugfs(test->priv, dut.dev), "state: off\n");
	dut_on(&dut);
	text = rig_debugfs(test->priv, dut.dev);
	EXPECT_CONTAINS(test, text, "state: lit\nformat: jeida-24\n");
	EXPECT_CONTAINS(test, text, "mode: 1366x768, totals 1648x810, clock 80000000 Hz");
	EXPECT_CONTAINS(test, text, "clock_hz: 62000000..84000000\n");
	EXPECT_CONTAINS(test, text, "power-to-video-ms: 31000..51000 us, last 31");
	EXPECT_CONTAINS(test, text, "power-off-time-ms: 2000000.. us, last -, misses 0\n");
}

KUNIT_ARRAY_PARAM(sheet, sheets, sheet_name);

static struct kunit_case sequence_cases[] = {
	KUNIT_CASE_PARAM(each_wait_is_at_its_floor, sheet_gen_params),
	KUNIT_CASE(properties_set_all_six_intervals),
	KUNIT_CASE(minimum_alone_keeps_a_borrowed_maximum_that_is_above_it),
	KUNIT_CASE(off_time_counts_from_full_discharge),
	KUNIT_CASE_PARAM(enable_returns_at_once, sheet_gen_params),
	KUNIT_CASE(pending_light_never_flashes_on),
	KUNIT_CASE(user_space_cannot_light_a_panel_without_video),
	KUNIT_CASE(bl_power_is_heeded_while_the_light_is_pending),
	KUNIT_CASE(time_that_has_passed_is_not_waited_again),
	KUNIT_CASE(a_late_pipeline_is_reported_once),
	KUNIT_CASE(lg_reports_5_seconds_without_light),
	KUNIT_CASE_PARAM(supply_outside_its_range_stays_off, sheet_gen_params),
	KUNIT_CASE(supply_that_will_not_go_on_keeps_the_backlight_off),
	KUNIT_CASE(repeated_calls_move_nothing_twice),
	KUNIT_CASE(shared_supply_times_from_its_real_drop),
	KUNIT_CASE(always_on_supply_has_no_off_time),
	KUNIT_CASE(generic_waits_for_nothing_unstated),
	KUNIT_CASE(active_low_reset_stays_low_as_with_panel_lvds),
	KUNIT_CASE(test_pattern_grounds_the_aging_pin),
	KUNIT_CASE(debugfs_shows_what_happened),
	{ }
};

static struct kunit_suite sequence_suite = {
	.name = "tvpanel-sequence",
	RIG_SUITE(overlay_apply_rigs),
	.test_cases = sequence_cases,
};

kunit_test_suite(sequence_suite);
