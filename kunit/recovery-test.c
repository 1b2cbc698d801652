// SPDX-License-Identifier: GPL-2.0
/* A supply that fails under a running pipeline. The monitor also checks each edge. */

#include <linux/backlight.h>
#include <linux/regulator/consumer.h>
#include <linux/regulator/driver.h>
#include <linux/sched.h>

#include <drm/drm_device.h>

#include "fixture/rig.h"

#define DIP	REGULATOR_EVENT_UNDER_VOLTAGE
#define CYCLE	(3500 * MS)	/* longer than any panel's way off and on again */

static const struct board {
	const char *name, *chain;
	unsigned int sheet, supply, light;
	s64 switch_on_to_light;
	struct quirks quirks;
} boards[] = {
	{ "no gate", "claa", CLAA, SUPPLY, BACKLIGHT, 141 * MS },
	{ "late encoder", "claa", CLAA, SUPPLY, BACKLIGHT, 141 * MS, { .late = 2 * MS } },
	{ "gate", "claa_gate", CLAA, SUPPLY, BACKLIGHT, 141 * MS, { .early = true } },
	{ "Samsung", "lsc320", LSC320, SUPPLY, BACKLIGHT, 1020 * MS },
	{ "lamp", "lg", LG, SUPPLY, LAMP, 520 * MS },
	{ "inverter's supply", "lg", LG, INVERTER, LAMP, 520 * MS },
	{ "inverter's supply, gate", "lg_gate", LG, INVERTER, LAMP, 520 * MS },
};

static void board_name(const struct board *board, char *desc)
{
	strscpy(desc, board->name, KUNIT_PARAM_DESC_SIZE);
}

KUNIT_ARRAY_PARAM(board, boards, board_name);

static struct chain lit_board(struct kunit *test)
{
	const struct board *board = test->param_value;
	struct chain c = chain_new(test, board->chain, &sheets[board->sheet]);

	*c.quirks = board->quirks;
	chain_show(&c, 50);
	KUNIT_ASSERT_TRUE(test, dut_is_lit(&c.dut));

	return c;
}

static void dip(const struct chain *c)
{
	const struct board *board = c->test->param_value;

	parts_report(c->dut.parts, board ? board->supply : SUPPLY, DIP);
}

/*
 * A supply fault switches the backlight off at once, and the panel lights again in the same
 * mode as soon as the datasheet's minimum times allow.
 */
static void fault_darkens_at_once_and_relights_at_the_floor(struct kunit *test)
{
	const struct board *board = test->param_value;
	const struct sheet *sheet = &sheets[board->sheet];
	s64 floor = sheet->backlight_to_video_off + FALL + sheet->off_time +
		    board->switch_on_to_light;
	struct chain c = lit_board(test);
	s64 start = now();

	dip(&c);
	sleep_for(CYCLE);
	EXPECT_WAIT(test, c.lines[board->light].fell_at - start, 0);
	KUNIT_EXPECT_GE(test, c.lines[board->light].rose_at - start, floor);
	KUNIT_EXPECT_LE(test, c.lines[board->light].rose_at - start, floor + floor / 100);
	KUNIT_EXPECT_EQ(test, c.lines[board->supply].edges, 3);
	KUNIT_EXPECT_EQ(test, drm_mode_vrefresh(&c.connector->state->crtc->state->mode), 50);
	KUNIT_EXPECT_EQ(test, c.lines[OD].output, board->sheet == CLAA);

	/* The driver's own measurements find no window missed, then or later. */
	chain_show(&c, 60);
	chain_show(&c, 0);
	KUNIT_EXPECT_STREQ(test, rig_log(test->priv, c.dut.dev), board->supply == SUPPLY ?
			   "power-supply: the regulator reports a fault, so the panel goes off\n" :
			   "inverter-supply: the regulator reports a fault, so the panel goes off\n");
}

/*
 * Only five regulator events switch the panel off: under-voltage, over-current, failure, loss
 * of regulation and forced disable.
 */
static void only_five_events_are_faults(struct kunit *test)
{
	const unsigned long faults = DIP | REGULATOR_EVENT_OVER_CURRENT | REGULATOR_EVENT_FAIL |
				     REGULATOR_EVENT_REGULATION_OUT | REGULATOR_EVENT_FORCE_DISABLE;
	struct chain c = chain_new(test, "claa", &sheets[CLAA]);
	unsigned long event;

	/* Bits 13 to 16 are the _WARN forms. */
	for (event = 1; event <= BIT(16); event <<= 1) {
		if (event == REGULATOR_EVENT_DISABLE)
			continue;
		chain_show(&c, 60);
		parts_report(c.dut.parts, SUPPLY, event);
		sleep_for(MS);
		KUNIT_EXPECT_EQ_MSG(test, dut_is_lit(&c.dut), !(event & faults), "%#lx", event);
		chain_show(&c, 0);
	}
}

/* An event while the supply is off or still rising is no fault, if its flags are then clear. */
static void report_while_off_or_rising_changes_nothing(struct kunit *test)
{
	struct chain c = chain_new(test, "claa_85", &sheets[CLAA]);
	s64 start;

	sleep_for(CYCLE);
	dip(&c);

	/* Behind this slow encoder, prepare returns 44 ms before the supply comes on. */
	start = now();
	KUNIT_ASSERT_EQ(test, dut_prepare(&c.dut), 0);
	sleep_for(70 * MS);
	KUNIT_EXPECT_TRUE(test, c.lines[POWER].high);
	dip(&c);
	sleep_for(start + 85 * MS - now());
	KUNIT_EXPECT_EQ(test, dut_enable(&c.dut), 0);
	sleep_for(CYCLE);
	KUNIT_EXPECT_EQ(test, c.lines[POWER].edges + c.lines[BACKLIGHT].edges, 2);
	KUNIT_EXPECT_STREQ(test, rig_log(test->priv, c.dut.dev), "");
	dut_off(&c.dut);
}

/* The user's brightness and bl_power settings still apply after a restart from a supply fault. */
static void brightness_and_bl_power_survive(struct kunit *test)
{
	const struct board *board = test->param_value;
	struct chain c = lit_board(test);
	struct backlight_device *backlight = board->light == LAMP ? dut_backlight(&c.dut) :
								    c.dut.parts->backlight;

	backlight_device_set_brightness(backlight, 1);
	write_bl_power(backlight, BACKLIGHT_POWER_OFF);
	dip(&c);
	sleep_for(CYCLE);
	KUNIT_EXPECT_EQ(test, c.lines[POWER].edges, 3);
	KUNIT_EXPECT_FALSE(test, dut_is_lit(&c.dut));

	write_bl_power(backlight, BACKLIGHT_POWER_ON);
	sleep_for(CYCLE);
	KUNIT_EXPECT_TRUE(test, dut_is_lit(&c.dut));
	if (board->light == LAMP)
		KUNIT_EXPECT_EQ(test, parts_duty(c.dut.parts), 30);
}

static void expect_off_until_the_next_enable(struct kunit *test, const struct chain *c)
{
	unsigned int edges = c->lines[POWER].edges;

	sleep_for(10 * SECONDS);
	dut_expect_off(&c->dut);
	KUNIT_EXPECT_FALSE(test, c->lines[VIDEO].high);
	KUNIT_EXPECT_EQ(test, c->lines[POWER].edges, edges);

	chain_show(c, 0);
	chain_show(c, 60);
	KUNIT_EXPECT_TRUE(test, dut_is_lit(&c->dut));
}

static void fault_that_keeps_returning_never_leaves_the_panel_off(struct kunit *test)
{
	struct chain c = lit_board(test);
	unsigned int i;

	for (i = 0; i < 7; i++) {
		dip(&c);
		sleep_for(MS);
		KUNIT_EXPECT_FALSE(test, dut_is_lit(&c.dut));
		wait_event_timeout(c.dut.parts->changed, dut_is_lit(&c.dut), 62 * HZ);
		KUNIT_EXPECT_TRUE(test, dut_is_lit(&c.dut));
	}
}

/*
 * The panel recovers from regulator_force_disable(), but only once every other consumer has let
 * go of the regulator.
 */
static void forced_disable_is_ridden_out(struct kunit *test)
{
	struct chain c = chain_new(test, "claa_gate", NULL);
	struct regulator *other = regulator_get(c.dut.dev, "power");
	struct regulator *parent = c.dut.parts->regulators[0]->supply;
	unsigned int held;

	KUNIT_ASSERT_NOT_ERR_OR_NULL(test, other);
	chain_show(&c, 60);
	for (held = 0; held < 2; held++) {
		if (held)
			KUNIT_EXPECT_EQ(test, regulator_enable(other), 0);
		/* The core lets go of the parent twice: now, and when the count reaches 0. */
		KUNIT_EXPECT_EQ(test, regulator_enable(parent), 0);
		KUNIT_EXPECT_EQ(test, regulator_force_disable(other), 0);
		sleep_for(MS);
		KUNIT_EXPECT_FALSE(test, dut_is_lit(&c.dut));
		sleep_for(CYCLE);
		KUNIT_EXPECT_EQ(test, c.lines[POWER].high, !held);
		KUNIT_EXPECT_EQ(test, dut_is_lit(&c.dut), !held);
	}

	KUNIT_EXPECT_EQ(test, regulator_disable(other), 0);
	regulator_put(other);
	sleep_for(2 * CYCLE);
	KUNIT_EXPECT_TRUE(test, dut_is_lit(&c.dut));
}

/* The fault reported in sysfs is the current cause of a dark panel, as that cause changes. */
static void fault_names_what_keeps_the_panel_dark_now(struct kunit *test)
{
	struct chain c = chain_new(test, "claa_gate", &sheets[CLAA]);
	struct line *l = c.dut.parts->lines;

	l[BACKLIGHT].stuck = true;
	chain_show(&c, 60);
	dut_expect_fault(&c.dut, "lamp");
	dip(&c);
	sleep_for(MS);
	dut_expect_fault(&c.dut, "supply");
	sleep_for(CYCLE);
	dut_expect_fault(&c.dut, "lamp");

	/* This time the first switch-on fails. */
	l[BACKLIGHT].stuck = false;
	dip(&c);
	sleep_for(SECONDS);
	c.dut.parts->fail_nth = 1;
	sleep_for(2 * SECONDS);
	dut_expect_fault(&c.dut, "supply");
	chain_show(&c, 0);
	dut_expect_fault(&c.dut, "none");
}

static void backlight_that_failed_once_lights_after_a_dip(struct kunit *test)
{
	struct chain c = chain_new(test, "claa_gate", &sheets[CLAA]);

	sleep_for(CYCLE);
	chain_commit(&c, 60);
	sleep_for(100 * MS);
	c.dut.parts->fail_nth = 1;
	sleep_for(SECONDS);
	dut_expect_fault(&c.dut, "lamp");
	dip(&c);
	sleep_for(CYCLE);
	dut_expect_fault(&c.dut, "none");
	KUNIT_EXPECT_TRUE(test, dut_is_lit(&c.dut));
}

static void pin_that_cannot_be_set_is_a_fault(struct kunit *test)
{
	struct chain c = chain_new(test, "claa_gate", &sheets[CLAA]);

	c.dut.parts->lines[FORMAT].stuck = true;
	chain_show(&c, 60);
	dut_expect_fault(&c.dut, "pin");
}

/* The monitor fails video that comes more than 51 ms after the restart's switch-on. */
static void mode_change_during_a_restarts_rise_keeps_the_maximum(struct kunit *test)
{
	struct chain c = chain_new(test, "claa_gate", &sheets[CLAA]);

	chain_show(&c, 60);
	dip(&c);
	sleep_for((100 + 2000 + 29) * MS + FALL);
	KUNIT_EXPECT_TRUE(test, c.lines[POWER].high && !c.lines[GATE].high);
	c.quirks->tail = 40 * MS;
	chain_commit(&c, 50);
	sleep_for(CYCLE);
	KUNIT_EXPECT_TRUE(test, dut_is_lit(&c.dut));
}

static void second_prepare_does_not_cut_a_failed_supply_under_video(struct kunit *test)
{
	struct dut dut = rig_panel(test->priv, "claa", &sheets[CLAA]);

	dut.parts->judge_video = true;
	KUNIT_ASSERT_EQ(test, dut_prepare(&dut), 0);
	parts_set(dut.parts, VIDEO, true);
	parts_report(dut.parts, SUPPLY, DIP);
	KUNIT_EXPECT_EQ(test, dut_prepare(&dut), 0);
	KUNIT_EXPECT_EQ(test, dut.parts->lines[POWER].edges, 1);
	parts_set(dut.parts, VIDEO, false);
}

/* If user space switches the display off at any stage of a recovery, the panel stays off. */
static void user_who_switches_off_meanwhile_is_obeyed(struct kunit *test)
{
	static const s64 delays[] = { 0, 50 * MS, SECONDS, 2300 * MS };
	struct chain c = lit_board(test);
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(delays); i++) {
		dip(&c);
		sleep_for(delays[i]);
		chain_show(&c, 0);
		expect_off_until_the_next_enable(test, &c);
	}
}

static void fault_in_a_suspend_waits_for_the_resume(struct kunit *test)
{
	struct chain c = lit_board(test);

	dut_suspend(&c.dut);
	dip(&c);
	dut_suspend_late(&c.dut);
	sleep_for(2 * CYCLE);

	/* Only a gate can stop the video of a pipeline that does not suspend. */
	KUNIT_EXPECT_EQ(test, c.lines[POWER].edges, c.dut.parts->has_gate ? 2 : 1);
	dut_resume(&c.dut);
	KUNIT_EXPECT_FALSE(test, dut_is_lit(&c.dut));
	sleep_for(CYCLE);
	KUNIT_EXPECT_TRUE(test, dut_is_lit(&c.dut));
	KUNIT_EXPECT_EQ(test, c.lines[POWER].edges, 3);
}

static void system_that_is_going_down_gets_no_restart(struct kunit *test)
{
	struct chain c = lit_board(test);
	enum system_states state = system_state;

	dip(&c);
	sleep_for(10 * MS);
	system_state = SYSTEM_POWER_OFF;
	sleep_for(CYCLE);
	chain_show(&c, 0);
	c.dut.dev->bus->shutdown(c.dut.dev);
	system_state = state;

	KUNIT_EXPECT_EQ(test, c.lines[POWER].edges, 2);
	dut_expect_off(&c.dut);
}

static void panel_may_be_removed_during_a_recovery(struct kunit *test)
{
	const struct board *board = test->param_value;
	s64 delay;

	for (delay = 0; delay < CYCLE; delay = 4 * delay + 50 * MS) {
		struct chain c = lit_board(test);

		dip(&c);
		sleep_for(delay);
		chain_free(&c);
		parts_report(c.dut.parts, board->supply, DIP);
		sleep_for(CYCLE);
		dut_expect_off(&c.dut);
	}
}

/*
 * The manual's steps for unloading, by a task that never lets the restart have the CPU. The restart
 * must not be left with the last reference to the DRM device, whose clean-up uses the encoder.
 */
static void pipeline_may_be_unbound_as_a_restart_begins(struct kunit *test)
{
	struct chain c = chain_new(test, "claa", &sheets[CLAA]);
	struct drm_modeset_lock *lock = &c.connector->dev->mode_config.connection_mutex;

	chain_show(&c, 60);
	KUNIT_ASSERT_EQ(test, drm_modeset_lock(lock, NULL), 0);
	dip(&c);
	sleep_for(101 * MS);

	sched_set_fifo(current);
	drm_modeset_unlock(lock);
	device_release_driver(c.controller);
	device_release_driver(c.encoder);
	sched_set_normal(current, 0);

	sleep_for(CYCLE);
	dut_expect_off(&c.dut);
}

static struct kunit_case recovery_cases[] = {
	KUNIT_CASE_PARAM(fault_darkens_at_once_and_relights_at_the_floor, board_gen_params),
	KUNIT_CASE(only_five_events_are_faults),
	KUNIT_CASE(report_while_off_or_rising_changes_nothing),
	KUNIT_CASE_PARAM(brightness_and_bl_power_survive, board_gen_params),
	KUNIT_CASE_PARAM(fault_that_keeps_returning_never_leaves_the_panel_off, board_gen_params),
	KUNIT_CASE(forced_disable_is_ridden_out),
	KUNIT_CASE(fault_names_what_keeps_the_panel_dark_now),
	KUNIT_CASE(backlight_that_failed_once_lights_after_a_dip),
	KUNIT_CASE(pin_that_cannot_be_set_is_a_fault),
	KUNIT_CASE(mode_change_during_a_restarts_rise_keeps_the_maximum),
	KUNIT_CASE(second_prepare_does_not_cut_a_failed_supply_under_video),
	KUNIT_CASE_PARAM(user_who_switches_off_meanwhile_is_obeyed, board_gen_params),
	KUNIT_CASE_PARAM(fault_in_a_suspend_waits_for_the_resume, board_gen_params),
	KUNIT_CASE_PARAM(system_that_is_going_down_gets_no_restart, board_gen_params),
	KUNIT_CASE_PARAM(panel_may_be_removed_during_a_recovery, board_gen_params),
	KUNIT_CASE(pipeline_may_be_unbound_as_a_restart_begins),
	{ }
};

static struct kunit_suite recovery_suite = {
	.name = "tvpanel-recovery",
	RIG_SUITE(overlay_apply_rigs),
	.test_cases = recovery_cases,
};

kunit_test_suite(recovery_suite);
