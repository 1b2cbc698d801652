// SPDX-License-Identifier: GPL-2.0
/* The pins of a generic panel, beside a known panel that has the same datasheet. */

#include <drm/drm_modes.h>

#include "fixture/rig.h"

static const unsigned int watched[] = { POWER, FORMAT, VIDEO, BACKLIGHT };

/* What a panel offers, and when each line last moved, counted from the first switch-on */
struct story {
	struct drm_display_mode modes[TVPANEL_MAX_MODES];
	struct line lines[ARRAY_SIZE(watched)];
};

/* On, a mode change, off, on again within the off time, and off */
static struct story *tell(struct kunit *test, const char *name)
{
	struct story *story = kunit_kzalloc(test, sizeof(*story), GFP_KERNEL);
	struct chain c = chain_new(test, name, &sheets[LSC320]);
	struct drm_display_mode *mode;
	unsigned int i = 0;
	s64 start;

	list_for_each_entry(mode, &c.connector->modes, head)
		drm_mode_init(&story->modes[i++], mode);
	for (i = 0; i < ARRAY_SIZE(watched); i++)
		c.dut.parts->lines[watched[i]].edges = 0;

	chain_show(&c, 60);
	start = c.lines[POWER].rose_at;
	chain_show(&c, 50);
	chain_show(&c, 0);
	chain_show(&c, 60);
	chain_show(&c, 0);

	for (i = 0; i < ARRAY_SIZE(watched); i++) {
		story->lines[i] = c.lines[watched[i]];
		story->lines[i].rose_at -= start;
		story->lines[i].fell_at -= start;
	}
	KUNIT_EXPECT_STREQ(test, rig_log(test->priv, c.dut.dev), "");
	chain_free(&c);

	return story;
}

static void known_panel_written_as_generic_behaves_alike(struct kunit *test)
{
	const struct story *known = tell(test, "lsc320_vesa");
	const struct story *generic = tell(test, "lsc320_generic");
	unsigned int i;

	KUNIT_EXPECT_EQ(test, known->modes[3].clock, 78000);
	for (i = 0; i < TVPANEL_MAX_MODES; i++)
		KUNIT_EXPECT_TRUE_MSG(test, drm_mode_equal(&generic->modes[i], &known->modes[i]),
				      "mode %u", i);

	for (i = 0; i < ARRAY_SIZE(watched); i++) {
		const struct line *ours = &generic->lines[i], *theirs = &known->lines[i];

		KUNIT_EXPECT_GE(test, theirs->edges, 4);
		KUNIT_EXPECT_EQ(test, ours->edges, theirs->edges);
		KUNIT_EXPECT_LE(test, abs(ours->rose_at - theirs->rose_at), MS / 2);
		KUNIT_EXPECT_LE(test, abs(ours->fell_at - theirs->fell_at), MS / 2);
	}
}

static void format_pin_of_unknown_meaning_is_left_alone(struct kunit *test)
{
	struct dut dut = rig_panel(test->priv, "generic-unsaid-format", NULL);

	dut_on(&dut);
	KUNIT_EXPECT_TRUE(test, dut.parts->lines[POWER].high);
	KUNIT_EXPECT_FALSE(test, dut.parts->lines[FORMAT].output);
}

/* The rise takes 10 ms, and video must come 10 ms after that. Times are from switch-on. */
static const struct pins {
	const char *chain;
	s64 encoder_delay, to_pins, to_video;
} pins[] = {
	{ "pins_4", 0, 16 * MS, 20 * MS },
	{ "pins_30", 0, 10 * MS, 40 * MS },
	{ "pins_30_gate", 0, 10 * MS, 40 * MS },
	{ "pins_30_23", 21 * MS, 10 * MS, 40 * MS },
	{ "pins_30_85", 78 * MS, 10 * MS, 88 * MS },
	/* The timer gets 4 ms, and 0.6 ms for each listed pin. */
	{ "pins_hurried_21", 21 * MS, 16 * MS, 25200 },
};

static void pins_name(const struct pins *one, char *desc)
{
	strscpy(desc, one->chain, KUNIT_PARAM_DESC_SIZE);
}

KUNIT_ARRAY_PARAM(pins, pins, pins_name);

/*
 * A generic panel's option pins are set after its supply is up, and at least pins-to-video-ms
 * before the video starts.
 */
static void listed_pins_follow_the_supply_and_lead_the_video(struct kunit *test)
{
	const struct pins *one = test->param_value;
	struct chain c = chain_new(test, one->chain, &sheets[LSC320]);

	KUNIT_EXPECT_TRUE(test, c.lines[OPC].output && c.lines[RESET].output);
	c.quirks->delay = one->encoder_delay;
	chain_show(&c, 60);
	EXPECT_WAIT(test, c.lines[RESET].rose_at - c.lines[POWER].rose_at, one->to_pins);
	EXPECT_WAIT(test, c.lines[VIDEO].rose_at - c.lines[POWER].rose_at, one->to_video);
	chain_show(&c, 0);
	dut_expect_off(&c.dut);
	KUNIT_EXPECT_EQ(test, c.lines[OPC].edges, 2);
}

static void mode_change_does_not_wait_for_the_pins_again(struct kunit *test)
{
	struct chain c = chain_new(test, "pins_30", &sheets[LSC320]);

	chain_show(&c, 60);
	chain_show(&c, 50);
	EXPECT_WAIT(test, c.lines[VIDEO].rose_at - c.lines[VIDEO].fell_at, 0);
	KUNIT_EXPECT_EQ(test, c.lines[RESET].edges, 1);
}

/* The wait of pins-to-video-ms counts from the last pin write, so slow GPIOs cannot shorten it. */
static void slow_pins_make_the_wait_longer(struct kunit *test)
{
	struct chain c = chain_new(test, "pins_30", &sheets[LSC320]);

	c.dut.parts->pin_us = 2 * MS;
	chain_show(&c, 60);
	EXPECT_WAIT(test, c.lines[VIDEO].rose_at - c.lines[RESET].rose_at, 30 * MS);
}

static void pins_that_a_timer_sets_late_are_reported_once(struct kunit *test)
{
	struct chain c = chain_new(test, "pins_hurried_21", NULL);
	unsigned int i;

	c.quirks->delay = 21 * MS;
	for (i = 0; i < 3; i++) {
		c.dut.parts->pin_us = i ? 2500 : 600;
		chain_show(&c, 60);
		KUNIT_EXPECT_EQ(test, c.lines[VIDEO].rose_at - c.lines[RESET].rose_at < 4 * MS,
				!!i);
		KUNIT_EXPECT_EQ(test, !!strstr(rig_log(test->priv, c.dut.dev), "pins-to-video-ms"),
				i == 1);
		chain_show(&c, 0);
		sleep_for(100 * MS);
	}
}

static struct kunit_case generic_cases[] = {
	KUNIT_CASE(known_panel_written_as_generic_behaves_alike),
	KUNIT_CASE(format_pin_of_unknown_meaning_is_left_alone),
	KUNIT_CASE_PARAM(listed_pins_follow_the_supply_and_lead_the_video, pins_gen_params),
	KUNIT_CASE(mode_change_does_not_wait_for_the_pins_again),
	KUNIT_CASE(slow_pins_make_the_wait_longer),
	KUNIT_CASE(pins_that_a_timer_sets_late_are_reported_once),
	{ }
};

static struct kunit_suite generic_suite = {
	.name = "tvpanel-generic",
	RIG_SUITE(overlay_apply_rigs),
	.test_cases = generic_cases,
};

kunit_test_suite(generic_suite);
