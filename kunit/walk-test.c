// SPDX-License-Identifier: GPL-2.0
/*
 * A seeded random walk over two panels on one board. The monitor checks every
 * edge. KUnit gives a case 300 simulated seconds, so the walk comes in legs.
 */

#include <linux/backlight.h>
#include <linux/prandom.h>

#include "fixture/rig.h"

#define LEGS			40
#define CALLBACKS_PER_LEG	300

static const void *leg_gen_params(const void *prev, char *desc)
{
	unsigned long seed = (unsigned long)prev + 1;

	snprintf(desc, KUNIT_PARAM_DESC_SIZE, "seed %lu", seed);

	return seed <= LEGS ? (void *)seed : NULL;
}

static bool is_lit(const struct dut *dut)
{
	return dut->parts->lines[BACKLIGHT].high || dut->parts->lines[LAMP].high;
}

/* What only a call on this panel may move */
static unsigned int panel_edges(const struct dut *dut)
{
	const struct line *l = dut->parts->lines;

	return l[POWER].edges + l[FORMAT].edges + l[BACKLIGHT].edges + l[INVERTER].edges;
}

static void call(struct kunit *test, const struct dut *dut, u32 dice)
{
	switch (dice % 14) {
	case 0 ... 3:
		if (dut_prepare(dut))
			dut_expect_off(dut);
		else
			KUNIT_EXPECT_TRUE(test, dut->parts->lines[POWER].high);
		break;
	case 4 ... 7:
		if (dut_enable(dut))
			KUNIT_EXPECT_FALSE(test, is_lit(dut));
		break;
	case 8 ... 9:
		dut_disable(dut);
		KUNIT_EXPECT_FALSE(test, is_lit(dut));
		break;
	case 10:
		dut_unprepare(dut);
		dut_expect_off(dut);
		break;
	case 11:
		dut_suspend(dut);
		KUNIT_EXPECT_FALSE(test, is_lit(dut));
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

static void random_walk_breaks_no_rule(struct kunit *test)
{
	struct rig *rig = test->priv;
	struct rnd_state rnd;

	prandom_seed_state(&rnd, (unsigned long)test->param_value);

	/* The first probe fills the kernel's own caches. */
	walk(test, &rnd, 0);
	leaks_begin();
	walk(test, &rnd, CALLBACKS_PER_LEG);
	KUNIT_EXPECT_EQ(test, leaks_end(test), 0);

	/* A walk that never found the light would prove nothing. */
	KUNIT_EXPECT_GE(test, rig->a->lines[LAMP].edges, 4);
	KUNIT_EXPECT_GE(test, rig->b->lines[BACKLIGHT].edges, 4);
}

static struct kunit_case walk_cases[] = {
	KUNIT_CASE_PARAM(random_walk_breaks_no_rule, leg_gen_params),
	{ }
};

static struct kunit_suite walk_suite = {
	.name = "tvpanel-walk",
	.init = rig_init,
	.exit = rig_exit,
	.test_cases = walk_cases,
};

kunit_test_suite(walk_suite);
