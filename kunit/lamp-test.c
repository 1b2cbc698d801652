// SPDX-License-Identifier: GPL-2.0
/* The inverter's rules alone, over simulated hours. */

#include <linux/prandom.h>

#include "../inverter/lamp.h"
#include "fixture/sheets.h"

#define MINUTES	(60 * SECONDS)
#define TICK	(100 * MS)

/* A lamp, and an account of its outputs that is kept from the datasheet. */
struct run {
	struct kunit *test;
	struct tvpanel_lamp lamp;
	s64 time;
	bool fault;

	bool on, deep;
	u32 permille;
	s64 on_at, off_at, deep_at;
	s64 rest_owed, deep_total;
	unsigned int starts, give_ups;
};

static struct run lg_run(struct kunit *test, bool deep_dimming, u32 level)
{
	struct run run = {
		.test = test, .time = SECONDS,
		.lamp = { &driver_desc(&sheets[LG])->lamp, deep_dimming, .level = level },
	};

	tvpanel_lamp_set_goal(&run.lamp, TVPANEL_GOAL_LIT);

	return run;
}

static void check_outputs(struct run *run)
{
	u32 level = tvpanel_lamp_level(&run->lamp, run->lamp.phase);
	bool on = tvpanel_lamp_is_lit(run->lamp.phase), deep;

	run->permille = level ? tvpanel_lamp_permille(&run->lamp, level) : 0;
	deep = on && run->permille < 200;

	if (on && !run->on) {
		KUNIT_ASSERT_GE(run->test, run->time - run->off_at, 200 * MS);
		run->on_at = run->time;
		run->starts++;
	} else if (!on && run->on) {
		run->off_at = run->time;
	}

	if (on && run->time - run->on_at < 2 * SECONDS)
		KUNIT_ASSERT_EQ(run->test, run->permille, 1000);

	if (deep && !run->deep) {
		KUNIT_ASSERT_GE(run->test, run->time - run->on_at, 3 * MINUTES);
		KUNIT_ASSERT_LE(run->test, run->rest_owed, 0);
		run->rest_owed = 0;
		run->deep_at = run->time;
	}
	if (deep)
		KUNIT_ASSERT_LE(run->test, run->time - run->deep_at, 10 * MINUTES);

	run->on = on;
	run->deep = deep;
}

static void run_for(struct run *run, s64 duration)
{
	struct tvpanel_lamp *lamp = &run->lamp;
	s64 end = run->time + duration, wake;
	enum tvpanel_lamp_phase next;

	for (; run->time < end; run->time += TICK) {
		if (run->on)
			run->give_ups += tvpanel_lamp_watch(lamp, run->fault, run->time);

		while ((next = tvpanel_lamp_next(lamp, run->time, &wake)) != lamp->phase) {
			tvpanel_lamp_enter(lamp, next, run->time);
			if (!tvpanel_lamp_is_lit(next))
				check_outputs(run);
		}
		check_outputs(run);
		KUNIT_ASSERT_GT(run->test, wake, run->time);

		if (run->deep) {
			run->rest_owed += 5 * TICK;
			run->deep_total += TICK;
		} else if (run->on) {
			run->rest_owed -= TICK;
		}
	}
}

static void levels_span_the_legal_duties(struct kunit *test)
{
	unsigned int i, level;

	for (i = CLAA; i <= LG; i++) {
		struct tvpanel_lamp lamp = { &driver_desc(&sheets[i])->lamp };

		KUNIT_EXPECT_EQ(test, tvpanel_lamp_permille(&lamp, 1), 10 * sheets[i].min_duty);
		KUNIT_EXPECT_EQ(test, tvpanel_lamp_permille(&lamp, 100), 1000);
		for (level = 1; level < 100; level++)
			KUNIT_EXPECT_LT(test, tvpanel_lamp_permille(&lamp, level),
					tvpanel_lamp_permille(&lamp, level + 1));
	}
}

static void no_deep_dimming_unless_allowed(struct kunit *test)
{
	struct run run = lg_run(test, false, 1);

	run_for(&run, 60 * MINUTES);
	KUNIT_EXPECT_EQ(test, run.permille, 300);
	KUNIT_EXPECT_EQ(test, run.deep_total, 0);
}

/* At a very low brightness, the lamp dims below 20 % for as long as the datasheet allows. */
static void deep_dimming_uses_its_whole_budget(struct kunit *test)
{
	struct run run = lg_run(test, true, 5);

	run_for(&run, 3 * MINUTES);
	KUNIT_EXPECT_EQ(test, run.permille, 200);
	run_for(&run, 9 * MINUTES);
	KUNIT_EXPECT_EQ(test, run.permille, 50);
	run_for(&run, 2 * MINUTES);
	KUNIT_EXPECT_EQ(test, run.permille, 200);

	/* Ten minutes in each hour */
	run_for(&run, (4 * 60 + 30) * MINUTES);
	KUNIT_EXPECT_GE(test, run.deep_total, 49 * MINUTES);
}

static void watchdog_gives_up_after_three_restarts(struct kunit *test)
{
	struct run run = lg_run(test, false, 50);

	run_for(&run, 10 * SECONDS);
	run.fault = true;
	run_for(&run, 7 * SECONDS + TICK);
	KUNIT_EXPECT_TRUE(test, run.on);
	run_for(&run, TICK);
	KUNIT_EXPECT_FALSE(test, run.on);

	run_for(&run, 60 * MINUTES);
	KUNIT_EXPECT_EQ(test, run.starts, 1 + 3);
	KUNIT_EXPECT_EQ(test, run.give_ups, 1);
	KUNIT_EXPECT_FALSE(test, run.on);

	tvpanel_lamp_set_goal(&run.lamp, TVPANEL_GOAL_LIT);
	run_for(&run, MINUTES);
	KUNIT_EXPECT_EQ(test, run.starts, 2 * (1 + 3));
}

/* Lamp faults with a healthy period between them do not add up to the limit of three restarts. */
static void watchdog_forgives_a_lamp_that_recovers(struct kunit *test)
{
	struct run run = lg_run(test, false, 50);
	unsigned int i;

	for (i = 0; i < 10; i++) {
		run.fault = false;
		run_for(&run, MINUTES);
		run.fault = true;
		run_for(&run, 8 * SECONDS);
	}

	KUNIT_EXPECT_EQ(test, run.starts, 1 + 10);
	KUNIT_EXPECT_EQ(test, run.give_ups, 0);
}

static void a_day_of_random_requests_keeps_the_rules(struct kunit *test)
{
	struct run run = lg_run(test, true, 50);
	struct rnd_state rnd;

	prandom_seed_state(&rnd, 3);
	while (run.time < 24 * 60 * MINUTES) {
		u32 dice = prandom_u32_state(&rnd) % 16, value = prandom_u32_state(&rnd);

		run.fault = dice == 0;
		if (dice < 3)
			tvpanel_lamp_set_goal(&run.lamp, min_t(u32, value % 5, TVPANEL_GOAL_LIT));
		else
			run.lamp.level = value % (dice < 12 ? 20 : 101);
		run_for(&run, TICK << prandom_u32_state(&rnd) % 14);
	}

	KUNIT_EXPECT_GT(test, run.deep_total, 60 * MINUTES);
	KUNIT_EXPECT_GT(test, run.starts, 20);
}

/* A supply whose rise nobody states gets 30 ms. */
static void supply_is_up_after_its_rise(struct kunit *test)
{
	struct tvpanel_lamp lg = { &driver_desc(&sheets[LG])->lamp, .slow_rise_us = 5 * MS };
	struct tvpanel_lamp claa = { &driver_desc(&sheets[CLAA])->lamp };

	KUNIT_EXPECT_EQ(test, tvpanel_lamp_supply_up_at(&lg), TVPANEL_NEVER);
	tvpanel_lamp_enter(&lg, TVPANEL_LAMP_IDLE, SECONDS);
	KUNIT_EXPECT_EQ(test, tvpanel_lamp_supply_up_at(&lg), 1025 * MS);
	tvpanel_lamp_enter(&claa, TVPANEL_LAMP_IDLE, SECONDS);
	KUNIT_EXPECT_EQ(test, tvpanel_lamp_supply_up_at(&claa), 1030 * MS);
}

static void pwm_stays_in_the_advised_range_in_any_mode(struct kunit *test)
{
	const struct tvpanel_lamp_limits *lamp = &driver_desc(&sheets[LG])->lamp;
	struct tvpanel_mode mode = { 1000000, { 1000 }, { 1000 } };

	KUNIT_EXPECT_EQ(test, tvpanel_lamp_period_ns(lamp, &mode), NSEC_PER_SEC / 50);
	mode.clock_hz = 500000000;
	KUNIT_EXPECT_EQ(test, tvpanel_lamp_period_ns(lamp, &mode), NSEC_PER_SEC / 300);
}

static void lamp_below_the_least_duty_is_taken_over_at_the_lowest_level(struct kunit *test)
{
	struct run run = lg_run(test, false, TVPANEL_LAMP_FULL);

	tvpanel_lamp_adopt(&run.lamp, 100, run.time);
	KUNIT_EXPECT_EQ(test, tvpanel_lamp_permille(&run.lamp, run.lamp.level), 300);
}

static struct kunit_case lamp_cases[] = {
	KUNIT_CASE(levels_span_the_legal_duties),
	KUNIT_CASE(no_deep_dimming_unless_allowed),
	KUNIT_CASE(deep_dimming_uses_its_whole_budget),
	KUNIT_CASE(watchdog_gives_up_after_three_restarts),
	KUNIT_CASE(watchdog_forgives_a_lamp_that_recovers),
	KUNIT_CASE(a_day_of_random_requests_keeps_the_rules),
	KUNIT_CASE(supply_is_up_after_its_rise),
	KUNIT_CASE(pwm_stays_in_the_advised_range_in_any_mode),
	KUNIT_CASE(lamp_below_the_least_duty_is_taken_over_at_the_lowest_level),
	{ }
};

static struct kunit_suite lamp_suite = {
	.name = "tvpanel-lamp",
	.suite_init = load_drivers,
	.test_cases = lamp_cases,
};

kunit_test_suite(lamp_suite);
