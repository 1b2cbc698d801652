// SPDX-License-Identifier: GPL-2.0
/* Switch-offs that fail, and a rail that is shared. Every call comes from a real commit. */

#include <linux/regulator/consumer.h>
#include <linux/regulator/driver.h>

#include "fixture/rig.h"

/* The regulator core reports the error, but has dropped the panel's count by then. */
static void parent_that_stays_on_does_not_leave_the_panel_unpowered(struct kunit *test)
{
	struct chain c = chain_new(test, "claa", &sheets[CLAA]);

	chain_show(&c, 60);
	c.dut.parts->lines[PARENT].lost_offs = 1;
	chain_show(&c, 0);
	KUNIT_EXPECT_FALSE(test, c.lines[POWER].high);
	EXPECT_CONTAINS(test, rig_log(test->priv, c.dut.dev), "power-supply: cannot switch it");

	chain_show(&c, 60);
	KUNIT_EXPECT_TRUE(test, c.lines[POWER].high && dut_is_lit(&c.dut));
	chain_show(&c, 0);

	/* The core never gives back the count that the panel's regulator had on its parent. */
	KUNIT_EXPECT_EQ(test, regulator_disable(c.dut.parts->regulators[0]->supply), 0);
	dut_expect_off(&c.dut);
}

struct neighbour {
	struct regulator *regulator;
	struct work_struct work;
};

static void neighbour_lets_go(struct work_struct *work)
{
	WARN_ON(regulator_disable(container_of(work, struct neighbour, work)->regulator));
}

/* The monitor fails any switch-on that comes too soon after the rail has dropped. */
static void rail_that_a_neighbour_is_dropping_gets_its_off_time(struct kunit *test)
{
	struct chain c = chain_new(test, "claa", &sheets[CLAA]);
	struct neighbour *neighbour = kunit_kzalloc(test, sizeof(*neighbour), GFP_KERNEL);
	s64 head_start;

	KUNIT_ASSERT_NOT_NULL(test, neighbour);
	neighbour->regulator = regulator_get(c.dut.dev, "power");
	KUNIT_ASSERT_NOT_ERR_OR_NULL(test, neighbour->regulator);
	INIT_WORK(&neighbour->work, neighbour_lets_go);
	c.dut.parts->switch_us = 300;

	for (head_start = 50; head_start < 400; head_start += 100) {
		chain_show(&c, 60);
		KUNIT_EXPECT_EQ(test, regulator_enable(neighbour->regulator), 0);
		chain_show(&c, 0);

		schedule_work(&neighbour->work);
		sleep_for(head_start);
		chain_show(&c, 60);
		flush_work(&neighbour->work);
		KUNIT_EXPECT_GE(test, c.lines[POWER].rose_at - c.lines[POWER].fell_at,
				2000 * MS + FALL);
		KUNIT_EXPECT_TRUE(test, dut_is_lit(&c.dut));
		chain_show(&c, 0);
	}

	KUNIT_EXPECT_STREQ(test, rig_log(test->priv, c.dut.dev), "");
	regulator_put(neighbour->regulator);
}

static struct kunit_case supply_cases[] = {
	KUNIT_CASE(parent_that_stays_on_does_not_leave_the_panel_unpowered),
	KUNIT_CASE(rail_that_a_neighbour_is_dropping_gets_its_off_time),
	{ }
};

static struct kunit_suite supply_suite = {
	.name = "tvpanel-supply",
	RIG_SUITE(overlay_apply_rigs),
	.test_cases = supply_cases,
};

kunit_test_suite(supply_suite);
