// SPDX-License-Identifier: GPL-2.0
/* The gate, and video-stop-delay-ms. In every test, the monitor also checks each edge. */

#include "fixture/rig.h"

/* With a gate, a pipeline that sends video before prepare still gets each wait at its minimum. */
static void gate_gives_an_early_pipeline_the_floor(struct kunit *test)
{
	struct chain c = chain_new(test, "claa_gate", &sheets[CLAA]);

	*c.quirks = (struct quirks){ .early = true, .late = 30 * MS };
	chain_show(&c, 60);
	EXPECT_WAIT(test, c.lines[VIDEO].rose_at - c.lines[POWER].rose_at, 31 * MS);
	EXPECT_WAIT(test, c.lines[BACKLIGHT].rose_at - c.lines[VIDEO].rose_at, 110 * MS);
	KUNIT_EXPECT_LE(test, c.lines[FORMAT].rose_at, c.lines[GATE].rose_at);

	chain_show(&c, 50);
	KUNIT_EXPECT_EQ(test, c.lines[POWER].edges, 1);
	chain_show(&c, 0);
	EXPECT_WAIT(test, c.lines[VIDEO].fell_at - c.lines[BACKLIGHT].fell_at, 100 * MS);
	dut_expect_off(&c.dut);
	KUNIT_EXPECT_STREQ(test, rig_log(test->priv, c.dut.dev), "");
}

static void commit_does_not_wait_for_the_off_time_or_the_rise(struct kunit *test)
{
	struct chain c = chain_new(test, "claa_gate", &sheets[CLAA]);
	s64 start = now();

	chain_commit(&c, 60);
	EXPECT_WAIT(test, now() - start, 0);

	dut_wait_for_light(&c.dut);
	chain_show(&c, 0);
	chain_show(&c, 60);
	EXPECT_WAIT(test, c.lines[BACKLIGHT].rose_at - c.lines[POWER].fell_at,
		    FALL + (2000 + 141) * MS);
}

static void gate_stays_closed_in_a_refused_mode(struct kunit *test)
{
	struct chain c = chain_new(test, "claa_gate", &sheets[CLAA]);
	struct drm_display_mode fast = *controller_mode(test, c.connector, 60);

	fast.clock = 84001;
	controller_commit(test, c.connector, &fast);
	KUNIT_EXPECT_TRUE(test, c.dut.parts->sending);
	KUNIT_EXPECT_EQ(test, c.lines[VIDEO].edges, 0);
}

/*
 * With a gate or a stated stop delay, a slow commit cannot keep the supply on for longer than
 * the maximum time from the end of the video to power-off.
 */
static void slow_commit_cannot_outlast_the_maximum(struct kunit *test)
{
	static const char *const chains[] = { "claa_gate", "claa_stop_0", "claa_stop_42" };
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(chains); i++) {
		struct chain c = chain_new(test, chains[i], &sheets[CLAA]);

		c.quirks->tail = 200 * MS;
		chain_show(&c, 60);
		chain_show(&c, 50);
		KUNIT_EXPECT_TRUE(test, dut_is_lit(&c.dut));
		chain_show(&c, 0);
		KUNIT_EXPECT_EQ(test, c.lines[POWER].edges, 4 * (i + 1));
		KUNIT_EXPECT_STREQ(test, rig_log(test->priv, c.dut.dev), "");
		chain_free(&c);
	}
}

static void stated_stop_delay_is_waited_even_after_the_commit(struct kunit *test)
{
	struct chain c = chain_new(test, "claa_stop_42", &sheets[CLAA]);

	chain_show(&c, 60);
	chain_show(&c, 0);
	sleep_for(50 * MS);
	EXPECT_WAIT(test, c.lines[POWER].fell_at - c.lines[VIDEO].fell_at, 42 * MS);
}

/*
 * The supply goes off within the maximum time after the video, even if each GPIO write is slow.
 * A PCA953x on I2C at 100 kHz takes two writes for each pin.
 */
static void slow_pins_cannot_outlast_the_maximum(struct kunit *test)
{
	struct chain c = chain_new(test, "claa_stop_0", &sheets[CLAA]);

	c.dut.parts->pin_us = 600;
	c.quirks->tail = 200 * MS;
	chain_show(&c, 60);
	chain_show(&c, 0);
	KUNIT_EXPECT_LE(test, c.lines[POWER].fell_at - c.lines[VIDEO].fell_at, 50 * MS);
	KUNIT_EXPECT_STREQ(test, rig_log(test->priv, c.dut.dev), "");
}

/*
 * With a gate, the supply goes off in time after disable, even if unprepare does not follow.
 * From Linux 6.18, every output is disabled before any is unprepared.
 */
static void late_unprepare_cannot_outlast_the_maximum(struct kunit *test)
{
	struct dut dut = rig_panel(test->priv, "claa-gate", &sheets[CLAA]);

	dut.parts->judge_video = true;
	dut_on(&dut);
	dut_disable(&dut);
	sleep_for(3 * SECONDS);
	dut_expect_off(&dut);

	/* An enable may still follow, with no prepare. */
	parts_set(dut.parts, VIDEO, true);
	KUNIT_EXPECT_EQ(test, dut.panel->funcs->enable(dut.panel), 0);
	dut_wait_for_light(&dut);
	KUNIT_EXPECT_TRUE(test, dut_is_lit(&dut));
}

/* Probe closes a gate that the boot loader left open only if the panel has no power. */
static void probe_closes_the_gate_only_on_a_dead_panel(struct kunit *test)
{
	struct rig *rig = test->priv;
	struct line *l = rig->a->lines;
	unsigned int state;

	/* Off, powered, and lit */
	for (state = 0; state < 3; state++) {
		struct dut dut;

		l[GATE] = (struct line){ .high = true, .output = true };
		parts_set(rig->a, SUPPLY, state);
		if (state == 2)
			parts_switch_backlight(rig->a, true);
		dut = rig_panel(rig, "claa-gate", NULL);
		sleep_for(SECONDS);
		KUNIT_EXPECT_EQ(test, l[GATE].edges, !state);
		KUNIT_EXPECT_EQ(test, dut_is_lit(&dut), state == 2);
		rig_remove(rig, dut.dev);
		dut_expect_off(&dut);
	}
}

static void gate_that_will_not_open_takes_the_panel_down(struct kunit *test)
{
	struct dut dut = rig_panel(test->priv, "claa-gate", &sheets[CLAA]);

	dut.parts->lines[GATE].stuck = true;
	dut_on(&dut);
	EXPECT_CONTAINS(test, rig_log(test->priv, dut.dev), "video-enable-gpios: cannot set");
	dut_expect_off(&dut);
}

/* Probe fails if the node names the gate's pin states, but they cannot be obtained. */
static void pads_that_nothing_can_switch_fail_probe(struct kunit *test)
{
	struct device *dev = rig_add(test->priv, "claa-pads");

	KUNIT_EXPECT_NULL(test, dev->driver);
	EXPECT_CONTAINS(test, rig_log(test->priv, dev), "pinctrl-names: cannot get the gate");
}

static struct kunit_case gate_cases[] = {
	KUNIT_CASE(gate_gives_an_early_pipeline_the_floor),
	KUNIT_CASE(commit_does_not_wait_for_the_off_time_or_the_rise),
	KUNIT_CASE(gate_stays_closed_in_a_refused_mode),
	KUNIT_CASE(slow_commit_cannot_outlast_the_maximum),
	KUNIT_CASE(stated_stop_delay_is_waited_even_after_the_commit),
	KUNIT_CASE(late_unprepare_cannot_outlast_the_maximum),
	KUNIT_CASE(slow_pins_cannot_outlast_the_maximum),
	KUNIT_CASE(probe_closes_the_gate_only_on_a_dead_panel),
	KUNIT_CASE(gate_that_will_not_open_takes_the_panel_down),
	KUNIT_CASE(pads_that_nothing_can_switch_fail_probe),
	{ }
};

static struct kunit_suite gate_suite = {
	.name = "tvpanel-gate",
	RIG_SUITE(overlay_apply_rigs),
	.test_cases = gate_cases,
};

kunit_test_suite(gate_suite);
