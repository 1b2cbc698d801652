// SPDX-License-Identifier: GPL-2.0
/*
 * Seeded random walks: callbacks on two panels of one board, and commits on a
 * pipeline with quirks. Supplies fail in both, and the monitor checks every edge.
 * KUnit gives a case 300 simulated seconds, so each walk comes in legs.
 */

#include <linux/backlight.h>
#include <linux/prandom.h>
#include <linux/regulator/consumer.h>

#include "fixture/rig.h"

#define CALLBACKS_PER_LEG	350
#define COMMITS_PER_LEG		60
#define LATEST_STOP		(42 * MS)	/* as the chain claa_stop_42 states */

static const unsigned int seeds[] = {
	10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 27, 28, 29,
	30, 31, 32, 33, 34, 35, 36, 37, 38, 39, 40, 41, 42, 43, 44, 45, 46, 47, 48, 49,
	50, 51, 52, 53, 54, 55, 56, 57,
};

static void seed_name(const unsigned int *seed, char *desc)
{
	snprintf(desc, KUNIT_PARAM_DESC_SIZE, "seed %u", *seed);
}

KUNIT_ARRAY_PARAM(seed, seeds, seed_name);

/* What only a call on this panel may move */
static unsigned int panel_edges(const struct dut *dut)
{
	const struct line *l = dut->parts->lines;

	return l[POWER].edges + l[FORMAT].edges + l[INVERTER].edges;
}

static void call(struct kunit *test, const struct dut *dut, u32 dice)
{
	switch (dice % 14) {
	case 0 ... 3:
		KUNIT_EXPECT_EQ(test, dut_prepare(dut), 0);
		if (dut->parts->lines[POWER].high)
			break;

		/* It has given way, and with no DRM device nobody else restarts it. */
		dut_expect_off(dut);
		dut_unprepare(dut);
		break;
	case 4 ... 7:
		if (dut_enable(dut))
			KUNIT_EXPECT_FALSE(test, dut_is_lit(dut));
		else if (dice & BIT(16))
			dut_wait_for_light(dut);
		break;
	case 8 ... 9:
		dut_disable(dut);
		KUNIT_EXPECT_FALSE(test, dut_is_lit(dut));
		break;
	case 10:
		dut_unprepare(dut);
		dut_expect_off(dut);
		break;
	case 11:
		dut_suspend(dut);
		KUNIT_EXPECT_FALSE(test, dut_is_lit(dut));
		break;
	default:
		dut_resume(dut);
	}

	KUNIT_EXPECT_EQ(test, parts_use_count(dut->parts, SUPPLY),
			dut->parts->lines[SUPPLY].high);
	KUNIT_EXPECT_LE(test, parts_use_count(dut->parts, INVERTER), 1);
}

/* What the rest of the world does between two callbacks */
static void disturb(const struct dut *dut, const struct dut *lg, u32 dice, u32 value)
{
	switch (dice % 64) {
	case 0 ... 3:
		dut->parts->fail_nth = 1 + value % 4;
		break;
	case 4 ... 15:
		backlight_device_set_brightness(dut_backlight(lg), value % 4 ? value % 101 : 0);
		break;
	case 16 ... 19:
		parts_set(lg->parts, STATUS, value % 2);
		break;
	case 20 ... 31:
		sleep_for(value % (300 * MS));
		break;
	case 32:
		sleep_for(value % (16 * SECONDS));
		break;
	case 33 ... 35:
		parts_report(dut->parts, value % 2 ? SUPPLY : INVERTER, REGULATOR_EVENT_FAIL);
		/* Until the light has faded, a second prepare would leave its pins to the timer. */
		sleep_for(201 * MS);
	}
}

static void walk(struct kunit *test, struct rnd_state *rnd, unsigned int callbacks)
{
	struct dut duts[] = {
		rig_panel(test->priv, "lg-inverter", &sheets[LG]),
		rig_panel(test->priv, "claa-switched-b", &sheets[CLAA]),
	};
	unsigned int i;

	while (callbacks--) {
		unsigned int which = prandom_u32_state(rnd) % 2;
		unsigned int others = panel_edges(&duts[!which]);
		u32 dice = prandom_u32_state(rnd);

		disturb(&duts[which], &duts[0], dice, prandom_u32_state(rnd));
		call(test, &duts[which], prandom_u32_state(rnd));
		KUNIT_ASSERT_EQ(test, panel_edges(&duts[!which]), others);
	}

	for (i = 0; i < ARRAY_SIZE(duts); i++) {
		duts[i].parts->fail_nth = 0;
		rig_remove(test->priv, duts[i].dev);
		dut_expect_off(&duts[i]);
	}
}

/*
 * Random callbacks and faults on two panels never break a datasheet's sequence, switch the
 * other panel's power, or leak memory.
 */
static void random_walk_breaks_no_rule(struct kunit *test)
{
	struct rig *rig = test->priv;
	struct rnd_state rnd;

	prandom_seed_state(&rnd, *(const unsigned int *)test->param_value);

	/* The first probe fills the kernel's own caches. */
	walk(test, &rnd, 0);
	leaks_begin();
	walk(test, &rnd, CALLBACKS_PER_LEG);
	KUNIT_EXPECT_EQ(test, leaks_end(test), 0);

	/* A walk that never found the light would prove nothing. */
	KUNIT_EXPECT_GE(test, rig->a->lines[LAMP].edges, 4);
	KUNIT_EXPECT_GE(test, rig->b->lines[BACKLIGHT].edges, 4);
}

static const struct pipeline {
	const char *chain;
	unsigned int sheet;
	u32 delay_ms[2];
	bool early, late;
	bool slow;		/* the commit may go on for long, as with a second panel */
} pipelines[] = {
	{ "claa", CLAA, { 0, 15 } },
	{ "claa", CLAA, .late = true },
	{ "claa", CLAA, .early = true, .late = true },
	{ "claa_23", CLAA, { 21, 25 } },
	{ "claa_23", CLAA, { 21, 25 }, .late = true },
	{ "claa_85", CLAA, { 78, 92 } },
	{ "lsc320", LSC320, { 60, 100 } },
	{ "lsc320_85", LSC320, { 78, 92 }, .late = true },
	{ "lg", LG, { 0, 300 }, .late = true },
	{ "lg", LG, .early = true, .late = true },
	{ "claa_gate", CLAA, .early = true, .late = true, .slow = true },
	{ "claa_gate", CLAA, { 0, 15 }, .slow = true },
	{ "claa_85_gate", CLAA, { 78, 92 }, .slow = true },
	{ "lg_gate", LG, .early = true, .late = true, .slow = true },
	{ "claa_stop_0", CLAA, .slow = true },
	{ "claa_stop_42", CLAA, .late = true, .slow = true },
	{ "pins_4", LSC320, { 0, 15 } },
	{ "pins_30", LSC320, .late = true },
	{ "pins_30_23", LSC320, { 21, 25 } },
	{ "pins_30_85", LSC320, { 78, 92 } },
	{ "pins_hurried_21", LSC320, { 21, 38 } },
	{ "pins_hurried_85", LSC320, { 78, 92 } },
	{ "pins_30_gate", LSC320, .early = true, .late = true, .slow = true },
};

static s64 between(struct rnd_state *rnd, s64 least, s64 most)
{
	return least + prandom_u32_state(rnd) % (u32)(most - least + 1);
}

/*
 * Random commits, suspends and supply faults never break the datasheet's sequence, on pipelines
 * that are early, late, slow or failing.
 */
static void random_commits_break_no_rule(struct kunit *test)
{
	static const int rates[] = { 0, 50, 60 };
	unsigned int i, seed = *(const unsigned int *)test->param_value;
	const struct pipeline *p = &pipelines[seed % ARRAY_SIZE(pipelines)];
	struct chain c = chain_new(test, p->chain, &sheets[p->sheet]);
	struct rnd_state rnd;
	int hz = 0;

	prandom_seed_state(&rnd, seed);
	for (i = 0; i < COMMITS_PER_LEG; i++) {
		/* The first has to succeed, for the driver to see an unstated delay. */
		*c.quirks = (struct quirks){
			.early = p->early,
			.late = p->late ? between(&rnd, 1, LATEST_STOP) : 0,
			.delay = between(&rnd, p->delay_ms[0] * MS, p->delay_ms[1] * MS),
			.tail = p->slow && between(&rnd, 0, 1) ? between(&rnd, 0, 250 * MS) : 0,
			.fails = i && !p->early && !between(&rnd, 0, 7),
		};
		hz = hz == 50 ? 60 * between(&rnd, 0, 1) : hz ? rates[between(&rnd, 0, 1)] : 60;
		chain_commit(&c, hz);

		switch (between(&rnd, 0, 3)) {
		case 0:
			sleep_for(between(&rnd, 0, 600 * MS));
			break;
		case 1:
			dut_suspend(&c.dut);
			KUNIT_EXPECT_FALSE(test, dut_is_lit(&c.dut));
			dut_resume(&c.dut);
			break;
		case 2:
			sleep_for(c.dut.parts->has_gate ? 3200 * MS : 1100 * MS);
			KUNIT_EXPECT_EQ(test, dut_is_lit(&c.dut), hz && !c.quirks->fails);
			KUNIT_EXPECT_EQ(test, c.lines[POWER].high, hz && !c.quirks->fails);
			break;
		case 3:
			/* Without a gate, an early pipeline sends video through the off time. */
			if (p->early && !c.dut.parts->has_gate)
				break;
			parts_report(c.dut.parts, between(&rnd, 0, 3) ? SUPPLY : INVERTER,
				     REGULATOR_EVENT_UNDER_VOLTAGE);
			sleep_for(between(&rnd, 0, 10 * MS << between(&rnd, 0, 8)));
		}
	}

	chain_commit(&c, 0);
	sleep_for(LATEST_STOP + MS);
	dut_expect_off(&c.dut);
	KUNIT_EXPECT_GE(test, c.lines[BACKLIGHT].edges + c.lines[LAMP].edges, 4);
}

static struct kunit_case walk_cases[] = {
	KUNIT_CASE_PARAM(random_commits_break_no_rule, seed_gen_params),
	KUNIT_CASE_PARAM(random_walk_breaks_no_rule, seed_gen_params),
	{ }
};

static struct kunit_suite walk_suite = {
	.name = "tvpanel-walk",
	RIG_SUITE(overlay_apply_rigs),
	.test_cases = walk_cases,
};

kunit_test_suite(walk_suite);
