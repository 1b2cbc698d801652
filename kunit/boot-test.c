// SPDX-License-Identifier: GPL-2.0
/* What the boot loader leaves behind, and the first off time. */

#include <linux/regulator/consumer.h>

#include "fixture/rig.h"

static void boot_loader_lights(struct parts *parts, bool with_switch)
{
	static const unsigned int lines[] = { SWITCH, SUPPLY, FORMAT };
	unsigned int i;

	for (i = with_switch ? 0 : 1; i < ARRAY_SIZE(lines); i++) {
		parts->lines[lines[i]].output = true;
		parts_set(parts, lines[i], true);
	}
	parts_set(parts, VIDEO, true);
	parts_switch_backlight(parts, true);
}

/* A panel that the boot loader left lit keeps its power through probe and the first modeset. */
static void splash_is_taken_over_with_no_dip(struct kunit *test)
{
	struct rig *rig = test->priv;
	const struct line *l = rig->b->lines;
	struct dut dut;
	s64 start;

	boot_loader_lights(rig->b, true);
	dut = rig_panel(rig, "claa-switched-b", &sheets[CLAA]);
	sleep_for(60 * SECONDS);
	KUNIT_EXPECT_EQ(test, parts_use_count(rig->b, SUPPLY), 1);

	/* The controller restarts the video, and the monitor holds that to its windows. */
	start = now();
	KUNIT_ASSERT_EQ(test, dut_prepare(&dut), 0);
	EXPECT_WAIT(test, now() - start, 100 * MS);
	parts_set(rig->b, VIDEO, false);
	KUNIT_ASSERT_EQ(test, dut_enable(&dut), 0);
	dut_wait_for_light(&dut);
	EXPECT_WAIT(test, l[BACKLIGHT].rose_at - l[VIDEO].rose_at, 110 * MS);
	KUNIT_EXPECT_EQ(test, l[POWER].edges + l[FORMAT].edges, 2);
	KUNIT_EXPECT_STREQ(test, rig_log(rig, dut.dev), "");

	dut_off(&dut);
	dut_expect_off(&dut);
}

/* This encoder leaves a gap of at least 78 ms in the video, where the panel allows 50. */
static void splash_behind_a_slow_encoder_and_a_gate_gets_a_power_cycle(struct kunit *test)
{
	struct rig *rig = test->priv;
	struct chain c;

	parts_set(rig->a, GATE, true);
	boot_loader_lights(rig->a, false);
	c = chain_new(test, "claa_85_gate", NULL);
	c.quirks->delay = 85 * MS;
	chain_commit(&c, 60);
	sleep_for(3 * SECONDS);
	KUNIT_EXPECT_EQ(test, c.lines[POWER].edges, 3);
	KUNIT_EXPECT_TRUE(test, dut_is_lit(&c.dut));
	KUNIT_EXPECT_STREQ(test, rig_log(rig, c.dut.dev), "");
}

/*
 * Probe keeps the boot loader's picture even if the GPIO chip cannot report a pin's direction.
 * Shift registers and some I2C expanders cannot. From Linux 6.19, asking them is a warning.
 */
static void splash_is_found_on_a_chip_that_cannot_tell_a_direction(struct kunit *test)
{
	struct rig *rig = test->priv;
	struct dut dut;

	rig->b->gpio.get_direction = NULL;
	boot_loader_lights(rig->b, true);
	dut = rig_panel(rig, "claa-switched-b", &sheets[CLAA]);
	KUNIT_EXPECT_TRUE(test, dut_is_lit(&dut));
	KUNIT_EXPECT_EQ(test, rig->b->lines[POWER].edges, 1);
}

/* Removing a panel that still shows the boot loader's picture runs the power-off sequence. */
static void splash_that_no_pipeline_takes_goes_off_in_order(struct kunit *test)
{
	struct rig *rig = test->priv;
	struct dut dut;

	boot_loader_lights(rig->a, false);
	dut = rig_panel(rig, "claa", &sheets[CLAA]);
	KUNIT_EXPECT_TRUE(test, rig->a->lines[BACKLIGHT].high);
	rig_remove(rig, dut.dev);
	dut_expect_off(&dut);
}

/* Probe switches off a backlight that the boot loader left on while the panel has no power. */
static void backlight_left_on_over_a_dead_panel_goes_off(struct kunit *test)
{
	struct rig *rig = test->priv;
	struct dut dut;

	parts_switch_backlight(rig->a, true);
	dut = rig_panel(rig, "claa", &sheets[CLAA]);
	dut_expect_off(&dut);
}

static void panel_that_nobody_has_prepared_stays_off_after_a_dip(struct kunit *test)
{
	struct rig *rig = test->priv;
	struct dut dut;

	parts_set(rig->a, SUPPLY, true);
	dut = rig_panel(rig, "claa-gate", &sheets[CLAA]);
	sleep_for(SECONDS);
	parts_report(rig->a, SUPPLY, REGULATOR_EVENT_UNDER_VOLTAGE);
	sleep_for(10 * SECONDS);
	dut_expect_off(&dut);
	KUNIT_EXPECT_EQ(test, rig->a->lines[POWER].edges, 2);

	dut_on(&dut);
	KUNIT_EXPECT_TRUE(test, dut_is_lit(&dut));
}

/* The monitor fails a switch-off under the video. */
static void failed_supply_outlasts_the_boot_loaders_video(struct kunit *test)
{
	struct rig *rig = test->priv;
	struct chain c;

	boot_loader_lights(rig->a, false);
	c = chain_new(test, "claa", NULL);
	sleep_for(SECONDS);

	/* The encoder's probe has stopped the video, which not every encoder's does. */
	parts_set(rig->a, VIDEO, true);
	rig->a->sheet = &sheets[CLAA];
	parts_report(rig->a, SUPPLY, REGULATOR_EVENT_UNDER_VOLTAGE);
	chain_commit(&c, 60);
	sleep_for(3 * SECONDS);
	KUNIT_EXPECT_EQ(test, c.lines[POWER].edges, 3);
	KUNIT_EXPECT_TRUE(test, dut_is_lit(&c.dut));
}

static void resume_does_not_relight_a_splash(struct kunit *test)
{
	struct rig *rig = test->priv;
	struct dut dut;

	boot_loader_lights(rig->a, false);
	dut = rig_panel(rig, "claa", &sheets[CLAA]);
	dut_suspend(&dut);
	parts_set(rig->a, VIDEO, false);
	KUNIT_EXPECT_EQ(test, dut_resume(&dut), 0);
	sleep_for(SECONDS);
	KUNIT_EXPECT_FALSE(test, dut_is_lit(&dut));

	dut_on(&dut);
	KUNIT_EXPECT_TRUE(test, dut_is_lit(&dut));
	KUNIT_EXPECT_EQ(test, rig->a->lines[POWER].edges, 1);
}

/* The first power-on waits a full off time from probe, and only that wait is logged. */
static void first_off_time_counts_from_probe_and_says_so_once(struct kunit *test)
{
	struct rig *rig = test->priv;
	const struct line *l = rig->a->lines;
	struct dut dut;

	/* As a fixed regulator's probe does to the boot loader's supply */
	parts_set(rig->a, SUPPLY, true);
	parts_set(rig->a, SUPPLY, false);
	dut = rig_panel(rig, "claa", &sheets[CLAA]);
	dut_on(&dut);
	EXPECT_WAIT(test, l[POWER].rose_at - l[POWER].fell_at, 2000 * MS + FALL);
	EXPECT_CONTAINS(test, rig_notes(rig, dut.dev), "set power-off-at-boot-ms\n");

	dut_off(&dut);
	dut_on(&dut);
	KUNIT_EXPECT_STREQ(test, rig_notes(rig, dut.dev), "");
}

/* power-off-at-boot-ms skips the first off time, but a driver reload still keeps the off time. */
static void cold_panel_lights_at_once_but_not_after_a_reload(struct kunit *test)
{
	struct dut dut = rig_panel(test->priv, "claa-cold", &sheets[CLAA]);
	const struct line *l = dut.parts->lines;
	s64 start = now();

	dut_on(&dut);
	EXPECT_WAIT(test, l[BACKLIGHT].rose_at - start, 141 * MS);
	KUNIT_EXPECT_STREQ(test, rig_notes(test->priv, dut.dev), "");

	dut_off(&dut);
	rig_remove(test->priv, dut.dev);
	dut = rig_panel(test->priv, "claa-cold", &sheets[CLAA]);
	dut_on(&dut);
	EXPECT_WAIT(test, l[POWER].rose_at - l[POWER].fell_at, 2000 * MS + FALL);
}

/* Returns how long prepare takes straight after a restore. */
static s64 prepare_after_restore(struct kunit *test, const char *node)
{
	struct dut dut = rig_panel(test->priv, node, NULL);
	const struct dev_pm_ops *pm = dut.dev->driver->pm;
	s64 start;

	dut_on(&dut);
	dut_off(&dut);
	KUNIT_EXPECT_EQ(test, pm->freeze(dut.dev), 0);
	KUNIT_EXPECT_EQ(test, pm->freeze_late(dut.dev), 0);
	sleep_for(60 * SECONDS);

	start = now();
	KUNIT_EXPECT_EQ(test, pm->restore_early(dut.dev), 0);
	KUNIT_EXPECT_EQ(test, pm->restore(dut.dev), 0);
	KUNIT_EXPECT_EQ(test, dut_prepare(&dut), 0);

	return now() - start;
}

static void off_time_starts_again_after_hibernation(struct kunit *test)
{
	EXPECT_WAIT(test, prepare_after_restore(test, "claa-cold"), (2000 + 31) * MS + FALL);
	EXPECT_WAIT(test, prepare_after_restore(test, "claa-always-on-b"), 31 * MS);
}

static struct kunit_case boot_cases[] = {
	KUNIT_CASE(splash_is_taken_over_with_no_dip),
	KUNIT_CASE(splash_behind_a_slow_encoder_and_a_gate_gets_a_power_cycle),
	KUNIT_CASE(splash_is_found_on_a_chip_that_cannot_tell_a_direction),
	KUNIT_CASE(splash_that_no_pipeline_takes_goes_off_in_order),
	KUNIT_CASE(backlight_left_on_over_a_dead_panel_goes_off),
	KUNIT_CASE(panel_that_nobody_has_prepared_stays_off_after_a_dip),
	KUNIT_CASE(failed_supply_outlasts_the_boot_loaders_video),
	KUNIT_CASE(resume_does_not_relight_a_splash),
	KUNIT_CASE(first_off_time_counts_from_probe_and_says_so_once),
	KUNIT_CASE(cold_panel_lights_at_once_but_not_after_a_reload),
	KUNIT_CASE(off_time_starts_again_after_hibernation),
	{ }
};

static struct kunit_suite boot_suite = {
	.name = "tvpanel-boot",
	RIG_SUITE(overlay_apply_rigs),
	.test_cases = boot_cases,
};

kunit_test_suite(boot_suite);
