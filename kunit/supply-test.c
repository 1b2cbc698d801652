// SPDX-License-Identifier: GPL-2.0
/* Switch-offs that fail, and a rail that is shared. Every call comes from a real commit. */

#include <linux/backlight.h>
#include <linux/regulator/consumer.h>
#include <linux/regulator/driver.h>

#include "fixture/rig.h"

/*
 * If the supply's parent regulator fails to switch off, the next modeset still powers the
 * panel. The regulator core reports the error, but has dropped the panel's count by then.
 */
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

static const struct output {
	const char *name, *chain;
	unsigned int sheet, line;
} outputs[] = {
	{ "backlight", "claa", CLAA, BACKLIGHT },
	{ "gate", "claa_gate", CLAA, GATE },
	{ "format pin", "claa", CLAA, FORMAT },
	{ "enable pin", "claa_switched", CLAA, SWITCH },
	{ "supply", "claa", CLAA, SUPPLY },
	{ "lamp", "lg", LG, LAMP },
	{ "PWM", "lg", LG, PWM },
	{ "inverter supply", "lg", LG, INVERTER },
};

static void output_name(const struct output *output, char *desc)
{
	strscpy(desc, output->name, KUNIT_PARAM_DESC_SIZE);
}

KUNIT_ARRAY_PARAM(output, outputs, output_name);

/* If one attempt to switch an output off fails, the retry still meets the datasheet's timing. */
static void one_lost_switch_off_breaks_no_window(struct kunit *test)
{
	const struct output *output = test->param_value;
	struct chain c = chain_new(test, output->chain, &sheets[output->sheet]);

	/* The lamp is still striking, so the monitor fails any dimming before it is off. */
	if (output->line == LAMP)
		backlight_device_set_brightness(dut_backlight(&c.dut), 50);

	chain_show(&c, 60);
	c.dut.parts->lines[output->line].lost_offs = 1;
	chain_show(&c, 0);
	dut_expect_off(&c.dut);
	EXPECT_CONTAINS(test, rig_log(test->priv, c.dut.dev), ": cannot ");

	chain_show(&c, 60);
	KUNIT_EXPECT_TRUE(test, dut_is_lit(&c.dut));
}

/* DRM makes no further call, so the retries have to come from the driver's own timer. */
static void stuck_output_goes_off_when_its_bus_is_back(struct kunit *test)
{
	const struct output *output = test->param_value;
	struct chain c = chain_new(test, output->chain, NULL);
	struct line *line = &c.dut.parts->lines[output->line];

	chain_show(&c, 60);
	line->stuck = true;
	chain_show(&c, 0);
	sleep_for(3 * SECONDS);
	KUNIT_EXPECT_TRUE(test, line->high);
	if (output->line == SUPPLY)
		EXPECT_CONTAINS(test, rig_debugfs(test->priv, c.dut.dev), "state: powered\n");

	line->stuck = false;
	sleep_for(3 * SECONDS);
	dut_expect_off(&c.dut);
	EXPECT_CONTAINS(test, rig_debugfs(test->priv, c.dut.dev), "state: off\n");
}

/* An inverter that is stuck fails the next prepare, so this is for the panel's own outputs. */
static void retry_does_not_switch_off_a_panel_that_is_wanted_again(struct kunit *test)
{
	const struct output *output;

	for (output = outputs; output->sheet == CLAA; output++) {
		struct chain c = chain_new(test, output->chain, NULL);
		struct line *line = &c.dut.parts->lines[output->line];

		chain_show(&c, 60);
		line->lost_offs = UINT_MAX;
		chain_show(&c, 0);
		chain_commit(&c, 60);
		sleep_for(SECONDS);
		line->lost_offs = 0;
		sleep_for(10 * SECONDS);
		KUNIT_EXPECT_TRUE_MSG(test, line->high && dut_is_lit(&c.dut), "%s", output->name);
		KUNIT_EXPECT_EQ(test, parts_use_count(c.dut.parts, SUPPLY), 1);
		chain_free(&c);
	}
}

/*
 * If a switch-off reports an error but does cut the supply, the unpowered panel is not lit. The
 * write reaches the regulator, and its answer is lost.
 */
static void supply_that_went_off_with_an_error_is_not_taken_for_on(struct kunit *test)
{
	struct chain c = chain_new(test, "claa_gate", &sheets[CLAA]);

	chain_show(&c, 60);
	c.dut.parts->lines[SUPPLY].stuck = true;
	chain_show(&c, 0);
	parts_set(c.dut.parts, SUPPLY, false);
	chain_show(&c, 60);
	KUNIT_EXPECT_FALSE(test, dut_is_lit(&c.dut));

	c.dut.parts->lines[SUPPLY].stuck = false;
	sleep_for(61 * SECONDS);
	KUNIT_EXPECT_TRUE(test, dut_is_lit(&c.dut));
}

static void stuck_supply_does_not_hold_up_a_suspend(struct kunit *test)
{
	struct chain c = chain_new(test, "claa", NULL);
	unsigned int writes;
	s64 start;

	chain_show(&c, 60);
	c.dut.parts->lines[SUPPLY].stuck = true;
	chain_show(&c, 0);
	start = now();
	dut_suspend(&c.dut);
	dut_suspend_late(&c.dut);
	KUNIT_EXPECT_LT(test, now() - start, 200 * MS);

	/* The regulator's bus may be asleep now. */
	writes = c.dut.parts->writes;
	sleep_for(10 * SECONDS);
	KUNIT_EXPECT_EQ(test, c.dut.parts->writes, writes);

	c.dut.parts->lines[SUPPLY].stuck = false;
	dut_resume(&c.dut);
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

/*
 * If another consumer disables the shared rail just as prepare runs, the off time is still
 * kept. The monitor fails any switch-on that comes too soon after the rail has dropped.
 */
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
	KUNIT_CASE_PARAM(one_lost_switch_off_breaks_no_window, output_gen_params),
	KUNIT_CASE_PARAM(stuck_output_goes_off_when_its_bus_is_back, output_gen_params),
	KUNIT_CASE(retry_does_not_switch_off_a_panel_that_is_wanted_again),
	KUNIT_CASE(supply_that_went_off_with_an_error_is_not_taken_for_on),
	KUNIT_CASE(stuck_supply_does_not_hold_up_a_suspend),
	KUNIT_CASE(rail_that_a_neighbour_is_dropping_gets_its_off_time),
	{ }
};

static struct kunit_suite supply_suite = {
	.name = "tvpanel-supply",
	RIG_SUITE(overlay_apply_rigs),
	.test_cases = supply_cases,
};

kunit_test_suite(supply_suite);
