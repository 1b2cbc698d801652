// SPDX-License-Identifier: GPL-2.0
/* Boot, mode changes, suspend, shutdown and removal, behind a real bridge chain. */

#include <linux/backlight.h>

#include <drm/drm_modes.h>

#include "fixture/rig.h"

struct chain {
	struct dut dut;
	struct device *encoder, *controller;
	struct drm_connector *connector;
	const struct line *lines;
};

static struct chain claa_chain(struct kunit *test)
{
	struct chain c = { .dut = rig_panel(test->priv, "claa-chained", &sheets[CLAA]) };

	c.encoder = rig_add(test->priv, "claa_encoder");
	c.controller = rig_add(test->priv, "claa_controller");
	c.connector = controller_probe_modes(test->priv, c.controller);
	c.lines = c.dut.parts->lines;

	return c;
}

static void show(struct kunit *test, const struct chain *c, int hz)
{
	controller_commit(test, c->connector, hz ? controller_mode(test, c->connector, hz) : NULL);
}

static void mode_change_keeps_the_supply_on(struct kunit *test)
{
	struct chain c = claa_chain(test);

	show(test, &c, 60);
	KUNIT_EXPECT_FALSE(test, c.lines[OD].output);
	show(test, &c, 50);
	KUNIT_EXPECT_TRUE(test, c.lines[OD].output);
	EXPECT_WAIT(test, c.lines[BACKLIGHT].rose_at - c.lines[BACKLIGHT].fell_at, 210 * MS);
	show(test, &c, 60);
	KUNIT_EXPECT_FALSE(test, c.lines[OD].output);
	KUNIT_EXPECT_EQ(test, c.lines[POWER].edges, 1);

	show(test, &c, 0);
	dut_expect_off(&c.dut);
}

static void illegal_mode_leaves_the_panel_dark(struct kunit *test)
{
	struct chain c = claa_chain(test);
	struct drm_display_mode fast = *controller_mode(test, c.connector, 60), interlaced = fast;

	fast.clock = 84001;
	controller_commit(test, c.connector, &fast);
	EXPECT_CONTAINS(test, rig_log(test->priv, c.dut.dev),
			"mode refused: clock is 84001000 Hz, allowed: 62000000 to 84000000 Hz\n");
	KUNIT_EXPECT_EQ(test, c.lines[POWER].edges, 0);

	show(test, &c, 60);
	KUNIT_EXPECT_TRUE(test, c.lines[BACKLIGHT].high);

	interlaced.flags |= DRM_MODE_FLAG_INTERLACE;
	controller_commit(test, c.connector, &interlaced);
	EXPECT_CONTAINS(test, rig_log(test->priv, c.dut.dev), "mode refused: interlace");
	dut_expect_off(&c.dut);
}

static void boot_loader_lights(struct parts *parts, bool with_switch)
{
	static const unsigned int lines[] = { SWITCH, SUPPLY, FORMAT };
	unsigned int i;

	for (i = with_switch ? 0 : 1; i < ARRAY_SIZE(lines); i++) {
		parts->lines[lines[i]].output = true;
		parts_set(parts, lines[i], true);
	}
	parts_set(parts, VIDEO, true);
	backlight_enable(parts->backlight);
}

static void splash_is_taken_over_with_no_dip(struct kunit *test)
{
	struct rig *rig = test->priv;
	const struct line *l = rig->b->lines;
	struct dut dut;

	boot_loader_lights(rig->b, true);
	dut = rig_panel(rig, "claa-switched-b", &sheets[CLAA]);
	sleep_for(60 * SECONDS);
	KUNIT_EXPECT_EQ(test, parts_use_count(rig->b, SUPPLY), 1);

	dut_on(&dut);
	KUNIT_EXPECT_EQ(test, l[POWER].edges + l[FORMAT].edges + l[BACKLIGHT].edges, 3);
	KUNIT_EXPECT_STREQ(test, rig_log(rig, dut.dev), "");

	dut_off(&dut);
	dut_expect_off(&dut);
}

static void splash_that_no_controller_takes_goes_off_in_order(struct kunit *test)
{
	struct rig *rig = test->priv;
	struct dut dut;

	boot_loader_lights(rig->a, false);
	dut = rig_panel(rig, "claa", &sheets[CLAA]);
	KUNIT_EXPECT_TRUE(test, rig->a->lines[BACKLIGHT].high);
	rig_remove(rig, dut.dev);
	dut_expect_off(&dut);
}

static void backlight_left_on_over_a_dead_panel_goes_off(struct kunit *test)
{
	struct rig *rig = test->priv;
	struct dut dut;

	backlight_enable(rig->a->backlight);
	dut = rig_panel(rig, "claa", &sheets[CLAA]);
	dut_expect_off(&dut);
}

static void suspend_works_in_either_order(struct kunit *test)
{
	struct chain c = claa_chain(test);
	unsigned int i;

	show(test, &c, 60);
	for (i = 0; i < 2 * 20; i++) {
		bool panel_first = i % 2;

		if (panel_first)
			dut_suspend(&c.dut);
		KUNIT_EXPECT_TRUE(test, c.lines[POWER].high);
		show(test, &c, 0);
		if (!panel_first)
			dut_suspend(&c.dut);
		dut_expect_off(&c.dut);

		if (!panel_first)
			KUNIT_EXPECT_EQ(test, dut_resume(&c.dut), 0);
		show(test, &c, 60);
		if (panel_first)
			KUNIT_EXPECT_EQ(test, dut_resume(&c.dut), 0);
		KUNIT_EXPECT_TRUE(test, c.lines[BACKLIGHT].high);
		KUNIT_EXPECT_EQ(test, parts_use_count(c.dut.parts, SUPPLY), 1);
	}
}

static void suspend_never_cuts_the_supply_under_video(struct kunit *test)
{
	struct chain c = claa_chain(test);

	show(test, &c, 60);
	dut_suspend(&c.dut);
	KUNIT_EXPECT_FALSE(test, c.lines[BACKLIGHT].high);
	KUNIT_EXPECT_EQ(test, dut_resume(&c.dut), 0);
	KUNIT_EXPECT_TRUE(test, c.lines[BACKLIGHT].high);
	KUNIT_EXPECT_EQ(test, c.lines[POWER].edges, 1);
}

static void shut_down(struct device *dev)
{
	dev->bus->shutdown(dev);
}

static void expect_one_orderly_stop(struct kunit *test, const struct chain *c)
{
	EXPECT_WAIT(test, c->lines[POWER].fell_at - c->lines[BACKLIGHT].fell_at, 100 * MS);
	KUNIT_EXPECT_EQ(test, c->lines[POWER].edges, 2);
	KUNIT_EXPECT_EQ(test, c->lines[BACKLIGHT].edges, 2);
	dut_expect_off(&c->dut);
}

static void shutdown_after_the_controller(struct kunit *test)
{
	struct chain c = claa_chain(test);

	show(test, &c, 60);
	show(test, &c, 0);
	shut_down(c.dut.dev);
	expect_one_orderly_stop(test, &c);
}

static void shutdown_before_the_controller_is_final(struct kunit *test)
{
	struct chain c = claa_chain(test);

	show(test, &c, 60);
	shut_down(c.dut.dev);
	expect_one_orderly_stop(test, &c);

	show(test, &c, 0);
	show(test, &c, 50);
	expect_one_orderly_stop(test, &c);
}

static void controller_may_unbind_and_bind_again(struct kunit *test)
{
	struct chain c = claa_chain(test);

	show(test, &c, 60);
	device_release_driver(c.controller);
	dut_expect_off(&c.dut);

	/* The connector that the panel remembers is gone. */
	dut_on(&c.dut);
	dut_off(&c.dut);

	KUNIT_ASSERT_EQ(test, device_attach(c.controller), 1);
	c.connector = controller_probe_modes(test->priv, c.controller);
	show(test, &c, 50);
	KUNIT_EXPECT_TRUE(test, c.lines[BACKLIGHT].high && c.lines[OD].output);
}

static void removal_takes_the_controller_down_first(struct kunit *test)
{
	struct chain c = claa_chain(test);

	show(test, &c, 60);
	device_release_driver(c.dut.dev);
	KUNIT_EXPECT_NULL(test, c.controller->driver);
	KUNIT_EXPECT_NULL(test, c.encoder->driver);
	KUNIT_EXPECT_LE(test, c.lines[VIDEO].fell_at, c.lines[POWER].fell_at);
	dut_expect_off(&c.dut);

	KUNIT_ASSERT_EQ(test, device_attach(c.dut.dev), 1);
	c.connector = controller_probe_modes(test->priv, c.controller);
	show(test, &c, 60);
	KUNIT_EXPECT_TRUE(test, c.lines[BACKLIGHT].high);
	KUNIT_EXPECT_GE(test, c.lines[POWER].rose_at - c.lines[POWER].fell_at, 2 * SECONDS);
}

static void a_controller_that_comes_and_goes_leaks_nothing(struct kunit *test)
{
	unsigned int i;

	/* The first round fills the kernel's own caches. */
	for (i = 0; i < 2; i++) {
		struct chain c;

		if (i)
			leaks_begin();
		c = claa_chain(test);
		show(test, &c, 60);
		rig_remove(test->priv, c.dut.dev);
		rig_remove(test->priv, c.controller);
		rig_remove(test->priv, c.encoder);
	}

	KUNIT_EXPECT_EQ(test, leaks_end(test), 0);
}

static struct kunit_case life_cases[] = {
	KUNIT_CASE(mode_change_keeps_the_supply_on),
	KUNIT_CASE(illegal_mode_leaves_the_panel_dark),
	KUNIT_CASE(splash_is_taken_over_with_no_dip),
	KUNIT_CASE(splash_that_no_controller_takes_goes_off_in_order),
	KUNIT_CASE(backlight_left_on_over_a_dead_panel_goes_off),
	KUNIT_CASE(suspend_works_in_either_order),
	KUNIT_CASE(suspend_never_cuts_the_supply_under_video),
	KUNIT_CASE(shutdown_after_the_controller),
	KUNIT_CASE(shutdown_before_the_controller_is_final),
	KUNIT_CASE(controller_may_unbind_and_bind_again),
	KUNIT_CASE(removal_takes_the_controller_down_first),
	KUNIT_CASE(a_controller_that_comes_and_goes_leaks_nothing),
	{ }
};

static struct kunit_suite life_suite = {
	.name = "tvpanel-life",
	.init = rig_init,
	.exit = rig_exit,
	.test_cases = life_cases,
};

kunit_test_suite(life_suite);
