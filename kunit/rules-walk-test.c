// SPDX-License-Identifier: GPL-2.0
/*
 * A seeded random walk over the power sequence's rules alone. With no pins and no
 * clock it takes far more steps than walk-test.c, and can see the state itself.
 */

#include <linux/prandom.h>

#include "fixture/sheets.h"

#define WALKS		200
#define REQUESTS	200

struct walk {
	struct kunit *test;
	struct tvpanel_sequence seq;
	s64 now;
	bool failed;		/* the supply has, since it was last switched on */
};

static void check_state(const struct walk *walk)
{
	const struct tvpanel_sequence *seq = &walk->seq;

	/* The executor polls a commit for as long as this is set, so a flush would never end. */
	if (seq->stray == TVPANEL_STRAY_COMMIT && seq->wanted != TVPANEL_UNPREPARED)
		KUNIT_FAIL(walk->test, "a prepared panel waits for a commit");
	if (seq->light != TVPANEL_DARK &&
	    !(tvpanel_is_powered(seq) && seq->video == TVPANEL_VIDEO_RUNNING))
		KUNIT_FAIL(walk->test, "the light is on without video");
	if (seq->gate != TVPANEL_GATE_CLOSED && !tvpanel_is_powered(seq))
		KUNIT_FAIL(walk->test, "the gate is open without the supply");
	if (seq->pins_up && !tvpanel_is_powered(seq))
		KUNIT_FAIL(walk->test, "the pins are up without the supply");
	if (seq->waits->gated && seq->light != TVPANEL_DARK && seq->gate == TVPANEL_GATE_CLOSED)
		KUNIT_FAIL(walk->test, "the light is on behind a closed gate");
}

/* The supply never goes off under video, and nothing comes back on a supply that has failed. */
static void check_step(const struct walk *walk, enum tvpanel_step step)
{
	const struct tvpanel_sequence *seq = &walk->seq;

	if (step == TVPANEL_STEP_SUPPLY_OFF && !seq->waits->gated &&
	    seq->video == TVPANEL_VIDEO_RUNNING)
		KUNIT_FAIL(walk->test, "the supply goes off under video");
	if (walk->failed && (step == TVPANEL_STEP_LIGHT_ON || step == TVPANEL_STEP_OPEN_GATE ||
			     step == TVPANEL_STEP_OPTIONS ||
			     (step == TVPANEL_STEP_ALLOW_VIDEO && seq->owner == TVPANEL_PIPELINE &&
			      !seq->waits->gated)))
		KUNIT_FAIL(walk->test, "step %d comes on a supply that has failed", step);
	if ((step == TVPANEL_STEP_OPTIONS || step == TVPANEL_STEP_LIGHT_ON) &&
	    seq->trust < TVPANEL_GOOD)
		KUNIT_FAIL(walk->test, "step %d comes before the supply was found good", step);
	if (step == TVPANEL_STEP_ASK_PIPELINE && (seq->waits->gated || seq->suspended))
		KUNIT_FAIL(walk->test, "the pipeline is asked for a commit that it need not make");
}

/* Takes the next step, unless that is due after @end. */
static bool step(struct walk *walk, s64 end)
{
	enum tvpanel_step step;
	s64 wake;

	tvpanel_sequence_next(&walk->seq, walk->now, &wake);
	if (wake > end || wake == TVPANEL_NEVER)
		return false;

	walk->now = max(walk->now, wake);
	step = tvpanel_sequence_next(&walk->seq, walk->now, &wake);
	check_step(walk, step);
	tvpanel_sequence_took(&walk->seq, step, walk->now);
	if (step == TVPANEL_STEP_SUPPLY_ON)
		walk->seq.rail_at = walk->now;
	if (step == TVPANEL_STEP_SUPPLY_OFF) {
		walk->seq.rail_at = TVPANEL_LONG_AGO;
		walk->seq.off_at = walk->now;
		walk->failed = false;
	}
	check_state(walk);

	return true;
}

static void pass(struct walk *walk, s64 time)
{
	s64 end = walk->now + time;
	unsigned int steps = 0;

	while (step(walk, end))
		KUNIT_ASSERT_LT_MSG(walk->test, ++steps, 20, "the steps never end");
	walk->now = end;
}

/* Each request blocks for as long as the driver's does. No commit ends by itself. */
static void request(struct walk *walk, u32 dice)
{
	struct tvpanel_sequence *seq = &walk->seq;

	switch (dice % 16) {
	case 0 ... 2:
		tvpanel_sequence_event(seq, TVPANEL_EV_PREPARE, walk->now);
		break;
	case 3 ... 5:
		tvpanel_sequence_event(seq, TVPANEL_EV_ENABLE, walk->now);
		break;
	case 6 ... 7:
		tvpanel_sequence_event(seq, TVPANEL_EV_DISABLE, walk->now);
		break;
	case 8 ... 9:
		tvpanel_sequence_event(seq, dice & BIT(8) ? TVPANEL_EV_UNPREPARE_IN_COMMIT :
				       TVPANEL_EV_UNPREPARE, walk->now);
		break;
	case 10:
		tvpanel_sequence_event(seq, TVPANEL_EV_COMMIT_DONE, walk->now);
		break;
	case 11 ... 12:
		walk->failed = tvpanel_is_powered(seq);
		tvpanel_sequence_event(seq, TVPANEL_EV_FAULT, walk->now);
		break;
	case 13:
		if (tvpanel_is_powered(seq) &&
		    tvpanel_sequence_event(seq, TVPANEL_EV_ALARM, walk->now))
			walk->failed |= tvpanel_sequence_event(seq, TVPANEL_EV_FAULT, walk->now);
		break;
	case 14:
		tvpanel_sequence_event(seq, TVPANEL_EV_DISMISS, walk->now);
		tvpanel_sequence_event(seq, TVPANEL_EV_UNPREPARE, walk->now);
		break;
	default:
		tvpanel_sequence_event(seq, dice & BIT(8) ? TVPANEL_EV_SUSPEND : TVPANEL_EV_RESUME,
				       walk->now);
	}

	check_state(walk);
	while (tvpanel_sequence_preparing(seq) ||
	       (seq->video == TVPANEL_VIDEO_RUNNING && seq->wanted != TVPANEL_ENABLED))
		KUNIT_ASSERT_TRUE_MSG(walk->test, step(walk, TVPANEL_NEVER), "the call hangs");
	pass(walk, 0);
	if (walk->failed && seq->light == TVPANEL_LIT)
		KUNIT_FAIL(walk->test, "the light is still on after a fault");
}

/*
 * No random series of requests and faults hangs, or breaks a rule of check_state() or
 * check_step().
 */
static void any_requests_leave_a_sound_state(struct kunit *test)
{
	static const s64 pauses[] = { 0, 0, 10 * MS, 60 * MS, 300 * MS, 3 * SECONDS };
	struct rnd_state rnd;
	unsigned int i, j;

	prandom_seed_state(&rnd, 1);
	for (i = 0; i < WALKS; i++) {
		u32 dice = prandom_u32_state(&rnd), delay = dice % 3 * 40 * MS;
		struct tvpanel_waits waits = {
			.pins_us = dice & BIT(13) ? 15 * MS : 0,
			.start_delay = { delay, delay },
			.start_delay_known = dice & BIT(8) || delay,
			.stop_delay_known = dice & (BIT(11) | BIT(12)),
			.gated = dice & BIT(12),
		};
		struct walk walk = { test, { &waits, TVPANEL_LONG_AGO, TVPANEL_LONG_AGO } };

		memcpy(waits.windows, driver_desc(&sheets[i % NUM_SHEETS])->windows,
		       sizeof(waits.windows));
		if (dice & BIT(9))
			tvpanel_sequence_event(&walk.seq, dice & BIT(10) ? TVPANEL_EV_FOUND_LIT :
					       TVPANEL_EV_FOUND_POWERED, 0);

		for (j = 0; j < REQUESTS; j++) {
			request(&walk, prandom_u32_state(&rnd));
			pass(&walk, pauses[prandom_u32_state(&rnd) % ARRAY_SIZE(pauses)]);
		}

		tvpanel_sequence_event(&walk.seq, TVPANEL_EV_UNPREPARE_IN_COMMIT, walk.now);
		pass(&walk, 2 * SECONDS);
		KUNIT_ASSERT_FALSE(test, tvpanel_is_powered(&walk.seq));
	}
}

static struct kunit_case rules_walk_cases[] = {
	KUNIT_CASE(any_requests_leave_a_sound_state),
	{ }
};

static struct kunit_suite rules_walk_suite = {
	.name = "tvpanel-rules-walk",
	.suite_init = load_drivers,
	.test_cases = rules_walk_cases,
};

kunit_test_suite(rules_walk_suite);
