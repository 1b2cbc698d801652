// SPDX-License-Identifier: GPL-2.0
/* Commits and modes, behind pipelines that are early, late, slow or failing. */

#include <drm/drm_modes.h>

#include "../core/power/state.h"
#include "fixture/rig.h"

static void mode_change_keeps_the_supply_on(struct kunit *test)
{
	struct chain c = chain_new(test, "claa", &sheets[CLAA]);

	chain_show(&c, 60);
	KUNIT_EXPECT_FALSE(test, c.lines[OD].output);
	chain_show(&c, 50);
	KUNIT_EXPECT_TRUE(test, c.lines[OD].output);
	EXPECT_WAIT(test, c.lines[BACKLIGHT].rose_at - c.lines[BACKLIGHT].fell_at, 210 * MS);
	chain_show(&c, 60);
	KUNIT_EXPECT_FALSE(test, c.lines[OD].output);
	KUNIT_EXPECT_EQ(test, c.lines[POWER].edges, 1);

	chain_show(&c, 0);
	dut_expect_off(&c.dut);
}

static void expect_video_to_stop(struct kunit *test, const struct chain *c)
{
	sleep_for(MS);
	KUNIT_EXPECT_FALSE(test, c->lines[VIDEO].high);
}

static void illegal_mode_leaves_the_panel_dark(struct kunit *test)
{
	struct chain c = chain_new(test, "claa", &sheets[CLAA]);
	struct drm_display_mode fast = *controller_mode(test, c.connector, 60), interlaced = fast;

	/* The encoder starts all the same, until the driver's own commit stops it. */
	c.dut.parts->judge_video = false;
	fast.clock = 84001;
	controller_commit(test, c.connector, &fast);
	EXPECT_CONTAINS(test, rig_log(test->priv, c.dut.dev),
			"mode refused: clock is 84001000 Hz, but must be 62000000 to 84000000 Hz\n");
	KUNIT_EXPECT_EQ(test, c.lines[POWER].edges, 0);
	expect_video_to_stop(test, &c);

	chain_show(&c, 60);
	KUNIT_EXPECT_TRUE(test, c.lines[BACKLIGHT].high);

	interlaced.flags |= DRM_MODE_FLAG_INTERLACE;
	controller_commit(test, c.connector, &interlaced);
	EXPECT_CONTAINS(test, rig_log(test->priv, c.dut.dev), "mode refused: interlace");
	dut_expect_off(&c.dut);
	expect_video_to_stop(test, &c);
}

static void pin_that_will_not_go_on_stops_the_pipeline(struct kunit *test)
{
	struct chain c = chain_new(test, "claa", NULL);

	c.dut.parts->lines[FORMAT].stuck = true;
	chain_commit(&c, 60);
	expect_video_to_stop(test, &c);
	dut_expect_off(&c.dut);
}

/* If the encoder sends video after unprepare, the panel's supply stays on until the video stops. */
static void late_encoder_keeps_its_supply_until_it_stops(struct kunit *test)
{
	struct chain c = chain_new(test, "claa", &sheets[CLAA]);

	c.quirks->late = 40 * MS;
	chain_show(&c, 60);
	chain_show(&c, 50);
	KUNIT_EXPECT_EQ(test, c.lines[POWER].edges, 1);
	chain_show(&c, 0);
	EXPECT_WAIT(test, c.lines[POWER].fell_at - c.lines[VIDEO].fell_at, 0);
	KUNIT_EXPECT_STREQ(test, rig_log(test->priv, c.dut.dev), "");
}

static void failing_encoder_does_not_leave_the_supply_on(struct kunit *test)
{
	struct chain c = chain_new(test, "claa", &sheets[CLAA]);
	unsigned int i;

	/* First at switch-on, and then in a mode change */
	for (i = 0; i < 2; i++) {
		c.quirks->fails = true;
		chain_commit(&c, 50);
		sleep_for(MS);
		dut_expect_off(&c.dut);

		c.quirks->fails = false;
		chain_show(&c, 60);
		KUNIT_EXPECT_TRUE(test, dut_is_lit(&c.dut));
	}
}

static const struct slow {
	const char *chain;
	unsigned int sheet;
	s64 delay;
	s64 to_video;		/* from switch-on */
	bool cycles;		/* in a mode change */
} slows[] = {
	{ "claa_23", CLAA, 21 * MS, 31 * MS },
	{ "claa_23", CLAA, 25 * MS, 35 * MS },
	{ "claa_85", CLAA, 78 * MS, 34 * MS, true },
	{ "claa_85", CLAA, 92 * MS, 48 * MS, true },
	{ "lsc320_85", LSC320, 78 * MS, 78 * MS, true },
	/* With no delay stated, the driver goes by what it saw at switch-on. */
	{ "lsc320", LSC320, 49 * MS, 69 * MS },
	{ "lsc320", LSC320, 51 * MS, 71 * MS, true },
};

static void slow_name(const struct slow *slow, char *desc)
{
	snprintf(desc, KUNIT_PARAM_DESC_SIZE, "%s, %lld us", slow->chain, slow->delay);
}

KUNIT_ARRAY_PARAM(slow, slows, slow_name);

static void slow_encoder_keeps_every_window(struct kunit *test)
{
	const struct slow *slow = test->param_value;
	struct chain c = chain_new(test, slow->chain, &sheets[slow->sheet]);

	c.quirks->delay = slow->delay;
	chain_show(&c, 60);
	KUNIT_EXPECT_LE(test, abs(c.lines[VIDEO].rose_at - c.lines[POWER].rose_at - slow->to_video),
			MS / 2);
	chain_show(&c, 50);
	KUNIT_EXPECT_TRUE(test, dut_is_lit(&c.dut));
	KUNIT_EXPECT_EQ(test, c.lines[POWER].edges, slow->cycles ? 3 : 1);
	KUNIT_EXPECT_STREQ(test, rig_log(test->priv, c.dut.dev), "");
}

/* The encoder starts before the switch-on, and cannot wait for a regulator that takes 70 ms. */
static void slow_regulator_is_on_before_a_slow_encoder_starts(struct kunit *test)
{
	struct chain c = chain_new(test, "claa_85_switched", &sheets[CLAA]);

	c.dut.parts->switch_us = 70 * MS;
	c.quirks->delay = 78 * MS;
	chain_show(&c, 60);
	KUNIT_EXPECT_TRUE(test, dut_is_lit(&c.dut));
	KUNIT_EXPECT_STREQ(test, rig_log(test->priv, c.dut.dev), "");
}

/* The encoder has started, and the supply or the pins that a timer switches come 10 ms late. */
static void late_switch_behind_a_started_encoder_is_counted_and_logged_once(struct kunit *test)
{
	static const struct { const char *chain, *line; s64 supply_us, pin_us; } cases[] = {
		{ "claa_85",
		  "power-to-video-ms: may have been missed, as the supply came on late; a gate would cure that\n",
		  .supply_us = 10 * MS },
		{ "pins_hurried_21",
		  "pins-to-video-ms: may have been missed, as the pins were set late; a gate would cure that\n",
		  .pin_us = 10 * MS },
	};
	unsigned int i, round;

	for (i = 0; i < ARRAY_SIZE(cases); i++) {
		struct chain c = chain_new(test, cases[i].chain, NULL);
		struct tvpanel_power *power = dev_get_drvdata(c.dut.dev);

		c.quirks->delay = power->config->waits.start_delay.min_us;
		for (round = 0; round < 2; round++) {
			c.dut.parts->switch_us = cases[i].supply_us;
			c.dut.parts->pin_us = cases[i].pin_us;
			chain_show(&c, 60);
			c.dut.parts->pin_us = 0;
			chain_show(&c, 0);
			sleep_for(100 * MS);
		}
		KUNIT_EXPECT_EQ(test, tvpanel_measure_misses(&power->measures), 2);
		KUNIT_EXPECT_STREQ(test, rig_log(test->priv, c.dut.dev), cases[i].line);
		chain_free(&c);
	}
}

static void delay_that_is_unstated_or_wrong_is_reported(struct kunit *test)
{
	static const struct { const char *chain; s64 delay; const char *words; } cases[] = {
		{ "claa", 23 * MS, "state its delay in video-start-delay-ms" },
		{ "claa_23", 92 * MS, "power-to-video-ms: missed by taking up to 102" },
		{ "claa_85", 0, "video-start-delay-ms: missed, as video came within" },
	};
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(cases); i++) {
		struct chain c = chain_new(test, cases[i].chain, NULL);

		c.quirks->delay = cases[i].delay;
		chain_show(&c, 60);
		EXPECT_CONTAINS(test, rig_log(test->priv, c.dut.dev), cases[i].words);
		KUNIT_EXPECT_GE(test, c.lines[BACKLIGHT].rose_at - c.lines[POWER].rose_at,
				141 * MS);
		chain_show(&c, 0);
		chain_show(&c, 60);
		KUNIT_EXPECT_STREQ(test, rig_log(test->priv, c.dut.dev), "");
		chain_free(&c);
	}
}

static void slow_commit_is_waited_for_and_reported(struct kunit *test)
{
	struct chain c = chain_new(test, "claa", NULL);

	c.quirks->tail = 80 * MS;
	chain_show(&c, 60);
	chain_show(&c, 0);
	EXPECT_WAIT(test, c.lines[POWER].fell_at - c.lines[VIDEO].fell_at, 80 * MS);
	EXPECT_CONTAINS(test, rig_log(test->priv, c.dut.dev), "or state video-stop-delay-ms\n");
}

/* If the node states a video start delay, a slow commit does not make the power-off late. */
static void slow_commit_costs_nothing_behind_a_slow_encoder(struct kunit *test)
{
	struct chain c = chain_new(test, "claa_23", &sheets[CLAA]);

	*c.quirks = (struct quirks){ .delay = 23 * MS, .tail = 80 * MS };
	chain_show(&c, 60);
	chain_show(&c, 0);
	dut_expect_off(&c.dut);
	KUNIT_EXPECT_STREQ(test, rig_log(test->priv, c.dut.dev), "");
}

static void mode_made_illegal_by_the_pipeline_is_refused(struct kunit *test)
{
	struct chain c = chain_new(test, "lg_gate", &sheets[LG]);

	c.quirks->sent_khz = 83333;
	chain_show(&c, 60);
	KUNIT_EXPECT_EQ(test, c.lines[POWER].edges, 0);
	KUNIT_EXPECT_STREQ(test, rig_log(test->priv, c.dut.dev),
			   "mode refused: clock is 83333000 Hz, but must be 63000000 to 80000000 Hz; the pipeline changed the mode, so set clock-frequency to a clock that it sends unchanged\n");

	/* A change that stays inside the limits is none of the panel's business. */
	c.quirks->sent_khz = 76923;
	chain_show(&c, 0);
	chain_show(&c, 60);
	KUNIT_EXPECT_TRUE(test, dut_is_lit(&c.dut));
	EXPECT_CONTAINS(test, rig_debugfs(test->priv, c.dut.dev),
			"totals 1623x790, clock 76923000 Hz");
}

static void line_padded_to_a_multiple_of_8_lights_with_one_warning(struct kunit *test)
{
	struct chain c = chain_new(test, "claa_gate", &sheets[CLAA]);

	c.quirks->sent_width = 1368;
	chain_show(&c, 60);
	chain_show(&c, 50);
	KUNIT_EXPECT_TRUE(test, dut_is_lit(&c.dut));
	KUNIT_EXPECT_STREQ(test, rig_log(test->priv, c.dut.dev),
			   "the pipeline pads each line from 1366 to 1368 pixels\n");

	c.quirks->sent_width = 1376;
	chain_show(&c, 60);
	KUNIT_EXPECT_FALSE(test, c.lines[POWER].high);
	EXPECT_CONTAINS(test, rig_log(test->priv, c.dut.dev), "mode refused: size is 1376x768");
}

static struct kunit_case pipeline_cases[] = {
	KUNIT_CASE(mode_change_keeps_the_supply_on),
	KUNIT_CASE(illegal_mode_leaves_the_panel_dark),
	KUNIT_CASE(pin_that_will_not_go_on_stops_the_pipeline),
	KUNIT_CASE(late_encoder_keeps_its_supply_until_it_stops),
	KUNIT_CASE(failing_encoder_does_not_leave_the_supply_on),
	KUNIT_CASE_PARAM(slow_encoder_keeps_every_window, slow_gen_params),
	KUNIT_CASE(slow_regulator_is_on_before_a_slow_encoder_starts),
	KUNIT_CASE(late_switch_behind_a_started_encoder_is_counted_and_logged_once),
	KUNIT_CASE(delay_that_is_unstated_or_wrong_is_reported),
	KUNIT_CASE(slow_commit_is_waited_for_and_reported),
	KUNIT_CASE(slow_commit_costs_nothing_behind_a_slow_encoder),
	KUNIT_CASE(mode_made_illegal_by_the_pipeline_is_refused),
	KUNIT_CASE(line_padded_to_a_multiple_of_8_lights_with_one_warning),
	{ }
};

static struct kunit_suite pipeline_suite = {
	.name = "tvpanel-pipeline",
	RIG_SUITE(overlay_apply_rigs),
	.test_cases = pipeline_cases,
};

kunit_test_suite(pipeline_suite);
