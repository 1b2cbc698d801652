// SPDX-License-Identifier: GPL-2.0
/* A supply that stays out. The monitor also checks each edge, and fails video with no supply. */

#include <linux/regulator/consumer.h>
#include <linux/regulator/driver.h>

#include <drm/drm_device.h>

#include "../core/power/state.h"
#include "fixture/rig.h"

#define FAULT	"power-supply: the regulator reports a fault, so the panel goes off\n"

static const struct board {
	const char *name, *chain;
	unsigned int sheet;
	struct quirks quirks;
} boards[] = {
	{ "no gate", "claa", CLAA },
	{ "gate", "claa_gate", CLAA, { .early = true } },
	{ "Samsung", "lsc320", LSC320 },
	{ "lamp", "lg", LG },
};

static void board_name(const struct board *board, char *desc)
{
	strscpy(desc, board->name, KUNIT_PARAM_DESC_SIZE);
}

KUNIT_ARRAY_PARAM(board, boards, board_name);

static struct chain new_board(struct kunit *test)
{
	const struct board *board = test->param_value ?: boards;
	struct chain c = chain_new(test, board->chain, &sheets[board->sheet]);

	*c.quirks = board->quirks;

	return c;
}

/* The regulator raises one event, and its flags stay set. */
static void begin_outage(const struct chain *c)
{
	c->dut.parts->error_flags = REGULATOR_ERROR_UNDER_VOLTAGE;
	parts_report(c->dut.parts, SUPPLY, REGULATOR_EVENT_UNDER_VOLTAGE);
}

static struct chain board_in_an_outage(struct kunit *test)
{
	struct chain c = new_board(test);

	chain_show(&c, 60);
	begin_outage(&c);
	sleep_for(20 * SECONDS);

	return c;
}

static void expect_light_within(const struct dut *dut, s64 us)
{
	wait_event_timeout(dut->parts->changed, dut_is_lit(dut), usecs_to_jiffies(us));
	KUNIT_EXPECT_TRUE(dut->parts->test, dut_is_lit(dut));
	dut_expect_fault(dut, "none");
}

static void end_outage(const struct chain *c)
{
	c->dut.parts->error_flags = 0;
	expect_light_within(&c->dut, 62 * SECONDS);
}

static void picture_comes_back_after_a_long_outage(struct kunit *test)
{
	struct chain c = board_in_an_outage(test);

	sleep_for(180 * SECONDS);
	dut_expect_fault(&c.dut, "supply");
	KUNIT_EXPECT_EQ(test, c.lines[VIDEO].edges, 2);
	KUNIT_EXPECT_LE(test, c.lines[FORMAT].edges, 2);
	KUNIT_EXPECT_LE(test, c.lines[POWER].edges, 2 * 10);

	end_outage(&c);
	KUNIT_EXPECT_STREQ(test, rig_log(test->priv, c.dut.dev), FAULT);
}

/* The first try lets this encoder start before the supply is asked. The later ones hold it back. */
static void slow_encoder_sends_no_video_at_each_try(struct kunit *test)
{
	struct chain c = chain_new(test, "claa_85", &sheets[CLAA]);

	c.quirks->delay = 85 * MS;
	chain_show(&c, 60);
	begin_outage(&c);
	sleep_for(100 * SECONDS);
	KUNIT_EXPECT_EQ(test, c.lines[VIDEO].edges, 4);
	end_outage(&c);
}

static void switch_on_that_fails_at_boot_is_tried_again(struct kunit *test)
{
	struct chain c = new_board(test);

	c.dut.parts->fail_nth = 1;
	chain_commit(&c, 60);
	expect_light_within(&c.dut, 5 * SECONDS);
}

/* With no gate, the commit has to end, so the encoder runs until the driver's own stops it. */
static void cold_start_on_a_bad_supply_stays_dark_and_holds_nobody_up(struct kunit *test)
{
	struct chain c = new_board(test);
	s64 start = now();

	c.dut.parts->judge_video = c.dut.parts->has_gate;
	c.dut.parts->error_flags = REGULATOR_ERROR_UNDER_VOLTAGE;
	chain_commit(&c, 60);
	KUNIT_EXPECT_LT(test, now() - start, 5 * SECONDS);

	sleep_for(30 * SECONDS);
	dut_expect_fault(&c.dut, "supply");
	KUNIT_EXPECT_EQ(test, c.lines[FORMAT].edges + c.lines[BACKLIGHT].edges +
			c.lines[LAMP].edges, 0);
	KUNIT_EXPECT_LE(test, c.lines[VIDEO].fell_at - c.lines[VIDEO].rose_at, MS);
	KUNIT_EXPECT_FALSE(test, c.lines[VIDEO].high);
	end_outage(&c);
}

static void user_who_switches_off_clears_the_fault(struct kunit *test)
{
	struct chain c = chain_new(test, "claa_gate", &sheets[CLAA]);
	unsigned int edges;

	c.dut.parts->lines[SUPPLY].stuck = true;
	chain_show(&c, 60);
	dut_expect_fault(&c.dut, "supply");
	chain_show(&c, 0);
	dut_expect_fault(&c.dut, "none");

	c.dut.parts->lines[SUPPLY].stuck = false;
	edges = c.lines[POWER].edges;
	sleep_for(100 * SECONDS);
	KUNIT_EXPECT_EQ(test, c.lines[POWER].edges, edges);
}

static void inrush_on_a_generic_panel_with_no_rise_is_no_fault(struct kunit *test)
{
	struct dut dut = rig_panel(test->priv, "generic", NULL);

	dut_on(&dut);
	sleep_for(29 * MS);
	parts_report(dut.parts, SUPPLY, REGULATOR_EVENT_OVER_CURRENT);
	sleep_for(SECONDS);
	KUNIT_EXPECT_TRUE(test, dut_is_lit(&dut));
	dut_off(&dut);

	/* The event is a reason to ask, though. */
	dut_on(&dut);
	dut.parts->error_flags = REGULATOR_ERROR_OVER_CURRENT;
	parts_report(dut.parts, SUPPLY, REGULATOR_EVENT_OVER_CURRENT);
	sleep_for(31 * MS);
	KUNIT_EXPECT_FALSE(test, dut_is_lit(&dut));
}

/* KUnit gives a case five minutes, so this one ages the flags by hand. */
static void flags_that_never_clear_are_logged_and_ignored(struct kunit *test)
{
	struct chain c = board_in_an_outage(test);
	struct tvpanel_power *power = dev_get_drvdata(c.dut.dev);

	mutex_lock(&power->lock);
	power->supply.flags.since -= 580 * SECONDS;
	mutex_unlock(&power->lock);
	expect_light_within(&c.dut, 62 * SECONDS);
	KUNIT_EXPECT_STREQ(test, rig_log(test->priv, c.dut.dev), FAULT
			   "power-supply: the regulator's error flags have been 0x2 for ten minutes with no event, and are ignored until they clear\n");
}

/* This GPIO chip has no interrupts, as many an expander has none. */
static void power_good_line_answers_in_place_of_the_flags(struct kunit *test)
{
	struct chain c = chain_new(test, "claa_good", &sheets[CLAA]);

	c.dut.parts->error_flags = REGULATOR_ERROR_UNDER_VOLTAGE;
	parts_set(c.dut.parts, GOOD, true);
	chain_show(&c, 60);
	KUNIT_EXPECT_TRUE(test, dut_is_lit(&c.dut));

	parts_set(c.dut.parts, GOOD, false);
	sleep_for(120 * MS);
	KUNIT_EXPECT_FALSE(test, dut_is_lit(&c.dut));
	sleep_for(20 * SECONDS);
	dut_expect_fault(&c.dut, "supply");
	KUNIT_EXPECT_EQ(test, c.lines[VIDEO].edges, 2);

	parts_set(c.dut.parts, GOOD, true);
	expect_light_within(&c.dut, 62 * SECONDS);
	EXPECT_CONTAINS(test, rig_log(test->priv, c.dut.dev),
			"power-supply: the power-good line is low, so the panel goes off\n");
}

/* The second panel's own switch-on comes 31 ms after the rail's, and its rise is over by then. */
static void panel_that_joins_a_rail_has_no_rise_of_its_own(struct kunit *test)
{
	struct dut first = rig_panel(test->priv, "claa", &sheets[CLAA]);
	struct dut second = rig_panel(test->priv, "claa-neighbour-b", NULL);

	KUNIT_ASSERT_EQ(test, dut_prepare(&first), 0);
	KUNIT_ASSERT_EQ(test, dut_prepare(&second), 0);
	EXPECT_WAIT(test, now() - first.parts->lines[POWER].rose_at, 31 * MS);

	sleep_for(9 * MS);
	parts_report(first.parts, SUPPLY, REGULATOR_EVENT_UNDER_VOLTAGE);
	sleep_for(MS);
	dut_expect_fault(&first, "supply");
	dut_expect_fault(&second, "supply");
}

/* Returns how long it takes to get the lock that every mode set needs. */
static s64 wait_for_the_lock(const struct chain *c)
{
	struct drm_modeset_lock *lock = &c->connector->dev->mode_config.connection_mutex;
	s64 start = now();

	KUNIT_ASSERT_EQ(c->test, drm_modeset_lock(lock, NULL), 0);
	drm_modeset_unlock(lock);

	return now() - start;
}

static void power_off_breaks_into_an_outage(struct kunit *test)
{
	struct chain c = board_in_an_outage(test);
	enum system_states state = system_state;

	c.dut.parts->judge_video = false;
	system_state = SYSTEM_POWER_OFF;
	KUNIT_EXPECT_LT(test, wait_for_the_lock(&c), SECONDS);
	chain_show(&c, 0);
	system_state = state;
	dut_expect_off(&c.dut);
}

static void unbinding_breaks_into_an_outage(struct kunit *test)
{
	unsigned int i;

	/* First the controller, and then the panel */
	for (i = 0; i < 2; i++) {
		struct chain c = board_in_an_outage(test);
		s64 start = now();

		c.dut.parts->judge_video = false;
		device_release_driver(i ? c.dut.dev : c.controller);
		KUNIT_EXPECT_LT(test, now() - start, SECONDS);
		sleep_for(MS);
		dut_expect_off(&c.dut);
		c.dut.parts->error_flags = 0;
		chain_free(&c);
	}
}

static struct kunit_case outage_cases[] = {
	KUNIT_CASE_PARAM(picture_comes_back_after_a_long_outage, board_gen_params),
	KUNIT_CASE(slow_encoder_sends_no_video_at_each_try),
	KUNIT_CASE_PARAM(switch_on_that_fails_at_boot_is_tried_again, board_gen_params),
	KUNIT_CASE_PARAM(cold_start_on_a_bad_supply_stays_dark_and_holds_nobody_up,
			 board_gen_params),
	KUNIT_CASE(user_who_switches_off_clears_the_fault),
	KUNIT_CASE(inrush_on_a_generic_panel_with_no_rise_is_no_fault),
	KUNIT_CASE(flags_that_never_clear_are_logged_and_ignored),
	KUNIT_CASE(power_good_line_answers_in_place_of_the_flags),
	KUNIT_CASE(panel_that_joins_a_rail_has_no_rise_of_its_own),
	KUNIT_CASE_PARAM(power_off_breaks_into_an_outage, board_gen_params),
	KUNIT_CASE_PARAM(unbinding_breaks_into_an_outage, board_gen_params),
	{ }
};

static struct kunit_suite outage_suite = {
	.name = "tvpanel-outage",
	RIG_SUITE(overlay_apply_rigs),
	.test_cases = outage_cases,
};

kunit_test_suite(outage_suite);
