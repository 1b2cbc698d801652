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

static void listed_pins_follow_the_supply(struct kunit *test)
{
	struct chain c = chain_new(test, "pins", &sheets[LSC320]);

	KUNIT_EXPECT_TRUE(test, c.lines[OPC].output && c.lines[RESET].output);
	chain_show(&c, 60);
	chain_show(&c, 50);
	KUNIT_EXPECT_TRUE(test, c.lines[OPC].high && c.lines[RESET].high);
	chain_show(&c, 0);
	dut_expect_off(&c.dut);
	KUNIT_EXPECT_EQ(test, c.lines[RESET].edges, 2);
}

static struct kunit_case generic_cases[] = {
	KUNIT_CASE(known_panel_written_as_generic_behaves_alike),
	KUNIT_CASE(format_pin_of_unknown_meaning_is_left_alone),
	KUNIT_CASE(listed_pins_follow_the_supply),
	{ }
};

static struct kunit_suite generic_suite = {
	.name = "tvpanel-generic",
	RIG_SUITE(overlay_apply_rigs),
	.test_cases = generic_cases,
};

kunit_test_suite(generic_suite);
