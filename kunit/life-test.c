// SPDX-License-Identifier: GPL-2.0
/* Suspend, shutdown and removal, behind a real bridge chain. */

#include <linux/backlight.h>

#include "fixture/rig.h"

/* The panel goes off and lights again, whether it suspends before or after its controller. */
static void suspend_works_in_either_order(struct kunit *test)
{
	struct chain c = chain_new(test, "claa", &sheets[CLAA]);
	unsigned int i;

	c.quirks->late = 20 * MS;
	chain_show(&c, 60);
	for (i = 0; i < 2 * 20; i++) {
		bool panel_first = i % 2;

		if (panel_first)
			dut_suspend(&c.dut);
		KUNIT_EXPECT_TRUE(test, c.lines[POWER].high);
		chain_commit(&c, 0);
		if (!panel_first)
			dut_suspend(&c.dut);
		dut_suspend_late(&c.dut);
		dut_expect_off(&c.dut);

		if (!panel_first)
			KUNIT_EXPECT_EQ(test, dut_resume(&c.dut), 0);
		chain_show(&c, 60);
		if (panel_first)
			KUNIT_EXPECT_EQ(test, dut_resume(&c.dut), 0);
		KUNIT_EXPECT_TRUE(test, c.lines[BACKLIGHT].high);
		KUNIT_EXPECT_EQ(test, parts_use_count(c.dut.parts, SUPPLY), 1);
	}
}

static void suspend_never_cuts_the_supply_under_video(struct kunit *test)
{
	struct chain c = chain_new(test, "claa", &sheets[CLAA]);

	chain_show(&c, 60);
	dut_suspend(&c.dut);
	KUNIT_EXPECT_FALSE(test, c.lines[BACKLIGHT].high);
	KUNIT_EXPECT_EQ(test, dut_resume(&c.dut), 0);
	KUNIT_EXPECT_TRUE(test, c.lines[BACKLIGHT].high);
	KUNIT_EXPECT_EQ(test, c.lines[POWER].edges, 1);
}

/* As the backlight core does it, on a CPU that is held up for @us between its read and write */
static void unblank_console(struct backlight_device *backlight, s64 us)
{
	unsigned int state;

	guard(mutex)(&backlight->ops_lock);

	state = backlight->props.state;
	sleep_for(us);
	backlight->props.state = state & ~BL_CORE_FBBLANK;
	tvpanel_clear_fb_blank(backlight);
	backlight_update_status(backlight);
}

/* A console unblank that races with the driver's backlight-on does not leave the panel dark. */
static void unblanking_as_the_light_comes_on_does_not_undo_it(struct kunit *test)
{
	struct chain c = chain_new(test, "claa", &sheets[CLAA]);

	chain_commit(&c, 60);
	unblank_console(c.dut.parts->backlight, 200 * MS);
	dut_wait_for_light(&c.dut);
	KUNIT_EXPECT_TRUE(test, dut_is_lit(&c.dut));
}

/* The backlight core's resume and the console's unblanking each clear a flag behind our back. */
static void unblanking_after_a_resume_does_not_light_early(struct kunit *test)
{
	struct chain c = chain_new(test, "claa", &sheets[CLAA]);
	struct backlight_device *backlight = c.dut.parts->backlight;

	backlight->props.state &= ~BL_CORE_SUSPENDED;
	chain_commit(&c, 60);
	unblank_console(backlight, 0);
	KUNIT_EXPECT_FALSE(test, dut_is_lit(&c.dut));

	dut_wait_for_light(&c.dut);
	KUNIT_EXPECT_TRUE(test, dut_is_lit(&c.dut));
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

/* If the controller stops before the panel shuts down, the panel powers off once and in order. */
static void shutdown_after_the_controller(struct kunit *test)
{
	struct chain c = chain_new(test, "claa", &sheets[CLAA]);

	chain_show(&c, 60);
	chain_commit(&c, 0);
	shut_down(c.dut.dev);
	expect_one_orderly_stop(test, &c);
}

/* If the panel shuts down first, it powers off in order, and later commits cannot power it on. */
static void shutdown_before_the_controller_is_final(struct kunit *test)
{
	struct chain c = chain_new(test, "claa", &sheets[CLAA]);

	c.dut.parts->judge_video = false;
	chain_show(&c, 60);
	shut_down(c.dut.dev);
	expect_one_orderly_stop(test, &c);

	chain_show(&c, 0);
	chain_show(&c, 50);
	expect_one_orderly_stop(test, &c);
}

static void controller_may_unbind_and_bind_again(struct kunit *test)
{
	struct chain c = chain_new(test, "claa", &sheets[CLAA]);

	c.quirks->late = 20 * MS;
	chain_show(&c, 60);
	device_release_driver(c.controller);
	sleep_for(MS);
	dut_expect_off(&c.dut);

	/* The connector that the panel remembers is gone. */
	c.dut.parts->judge_video = false;
	dut_on(&c.dut);
	dut_off(&c.dut);

	KUNIT_ASSERT_EQ(test, device_attach(c.controller), 1);
	chain_connect(&c);
	chain_show(&c, 50);
	KUNIT_EXPECT_TRUE(test, c.lines[BACKLIGHT].high && c.lines[OD].output);
}

/* As when one of the panel's suppliers is unbound */
static void removal_takes_the_pipeline_down_first(struct kunit *test)
{
	struct chain c = chain_new(test, "claa", &sheets[CLAA]);

	chain_show(&c, 60);
	device_release_driver(c.dut.dev);
	KUNIT_EXPECT_NULL(test, c.controller->driver);
	KUNIT_EXPECT_NULL(test, c.encoder->driver);
	KUNIT_EXPECT_LE(test, c.lines[VIDEO].fell_at, c.lines[POWER].fell_at);
	dut_expect_off(&c.dut);

	KUNIT_ASSERT_EQ(test, device_attach(c.dut.dev), 1);
	chain_connect(&c);
	chain_show(&c, 60);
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
		c = chain_new(test, "claa", &sheets[CLAA]);
		chain_show(&c, 60);
		chain_free(&c);
	}

	KUNIT_EXPECT_EQ(test, leaks_end(test), 0);
}

static void unlink_endpoint(struct of_changeset *changes, struct device_node *end)
{
	of_changeset_remove_property(changes, end, of_find_property(end, "remote-endpoint", NULL));
	of_node_put(end);
}

/*
 * Removing the panel unbinds an encoder that was connected to it only after the panel's probe.
 * Both devices come before the link, so the driver core knows of no dependency between them.
 */
static void encoder_that_is_connected_after_probe_lets_go(struct kunit *test)
{
	struct device_node *end = of_find_node_by_path("/tvpanel-test/claa_panel/port/endpoint");
	struct device *controller, *encoder;
	struct of_changeset unlinked;
	struct dut dut;

	of_changeset_init(&unlinked);
	unlink_endpoint(&unlinked, of_parse_phandle(end, "remote-endpoint", 0));
	unlink_endpoint(&unlinked, end);
	KUNIT_ASSERT_EQ(test, of_changeset_apply(&unlinked), 0);
	controller = rig_add(test->priv, "claa_controller");
	encoder = rig_add(test->priv, "claa_encoder");
	dut = rig_panel(test->priv, "claa_panel", NULL);
	KUNIT_EXPECT_EQ(test, of_changeset_revert(&unlinked), 0);
	of_changeset_destroy(&unlinked);

	KUNIT_ASSERT_EQ(test, device_attach(encoder), 1);
	wait_for_device_probe();

	/* With no controller, the chain of bridges cannot lead to the encoder. */
	rig_remove(test->priv, controller);
	KUNIT_ASSERT_NOT_NULL(test, encoder->driver);
	rig_remove(test->priv, dut.dev);
	KUNIT_EXPECT_NULL(test, encoder->driver);
}

static struct kunit_case life_cases[] = {
	KUNIT_CASE(suspend_works_in_either_order),
	KUNIT_CASE(suspend_never_cuts_the_supply_under_video),
	KUNIT_CASE(unblanking_as_the_light_comes_on_does_not_undo_it),
	KUNIT_CASE(unblanking_after_a_resume_does_not_light_early),
	KUNIT_CASE(shutdown_after_the_controller),
	KUNIT_CASE(shutdown_before_the_controller_is_final),
	KUNIT_CASE(controller_may_unbind_and_bind_again),
	KUNIT_CASE(removal_takes_the_pipeline_down_first),
	KUNIT_CASE(a_controller_that_comes_and_goes_leaks_nothing),
	KUNIT_CASE(encoder_that_is_connected_after_probe_lets_go),
	{ }
};

static struct kunit_suite life_suite = {
	.name = "tvpanel-life",
	RIG_SUITE(overlay_apply_rigs),
	.test_cases = life_cases,
};

kunit_test_suite(life_suite);
