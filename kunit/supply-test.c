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

static struct kunit_case supply_cases[] = {
	KUNIT_CASE(parent_that_stays_on_does_not_leave_the_panel_unpowered),
	{ }
};

static struct kunit_suite supply_suite = {
	.name = "tvpanel-supply",
	RIG_SUITE(overlay_apply_rigs),
	.test_cases = supply_cases,
};

kunit_test_suite(supply_suite);
