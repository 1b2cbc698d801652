// SPDX-License-Identifier: GPL-2.0
/* The power sequence's rules alone, in the corners that no pipeline of the fixture reaches. */

#include "fixture/sheets.h"

/* The CLAA320WB02 behind a TC358775 */
static const struct tvpanel_waits slow = {
	.windows = {
		[TVPANEL_POWER_RISE] = { 1000, 30000 },
		[TVPANEL_POWER_TO_VIDEO] = { 1000, 50000 },
		[TVPANEL_VIDEO_TO_POWER_OFF] = { 0, 50000 },
		[TVPANEL_POWER_OFF_TIME] = { 2000000 },
	},
	.start_delay = { 78000, 92000 },
	.start_delay_known = true,
};

static struct tvpanel_sequence off_since(const struct tvpanel_waits *waits, s64 off_at)
{
	return (struct tvpanel_sequence){ waits, .off_at = off_at, .rail_at = TVPANEL_LONG_AGO };
}

/* Takes the next step, whenever it is due, and returns that time. */
static s64 expect_step(struct kunit *test, struct tvpanel_sequence *seq, enum tvpanel_step step,
		       s64 time)
{
	s64 wake;

	if (tvpanel_sequence_next(seq, time, &wake) == TVPANEL_STEP_NONE)
		time = wake;
	KUNIT_EXPECT_EQ(test, tvpanel_sequence_next(seq, time, &wake), step);
	tvpanel_sequence_took(seq, step, time);

	return time;
}

static void slow_encoder_starts_during_the_off_time(struct kunit *test)
{
	struct tvpanel_sequence seq = off_since(&slow, 0);

	tvpanel_sequence_event(&seq, TVPANEL_EV_PREPARE, 0);
	KUNIT_EXPECT_EQ(test, expect_step(test, &seq, TVPANEL_STEP_ALLOW_VIDEO, 0), 1956 * MS);

	/* A second prepare does not put the supply off. */
	tvpanel_sequence_event(&seq, TVPANEL_EV_PREPARE, 1990 * MS);
	KUNIT_EXPECT_EQ(test, expect_step(test, &seq, TVPANEL_STEP_SUPPLY_ON, 0), 2000 * MS);
	KUNIT_EXPECT_EQ(test, expect_step(test, &seq, TVPANEL_STEP_ASK_SUPPLY, 0), 2030 * MS);
	KUNIT_EXPECT_EQ(test, expect_step(test, &seq, TVPANEL_STEP_OPTIONS, 0), 2031 * MS);
}

static void unprepare_cancels_a_supply_that_is_yet_to_come(struct kunit *test)
{
	struct tvpanel_sequence seq = off_since(&slow, TVPANEL_LONG_AGO);

	tvpanel_sequence_event(&seq, TVPANEL_EV_PREPARE, 0);
	expect_step(test, &seq, TVPANEL_STEP_ALLOW_VIDEO, 0);
	tvpanel_sequence_event(&seq, TVPANEL_EV_UNPREPARE_IN_COMMIT, MS);
	KUNIT_EXPECT_EQ(test, expect_step(test, &seq, TVPANEL_STEP_NONE, MS), TVPANEL_NEVER);
}

static void commit_that_never_ends_holds_the_supply_for_a_second(struct kunit *test)
{
	const struct tvpanel_waits waits = { .stop_delay_known = true };
	struct tvpanel_sequence seq = { &waits };

	tvpanel_sequence_event(&seq, TVPANEL_EV_FOUND_POWERED, 0);
	tvpanel_sequence_event(&seq, TVPANEL_EV_UNPREPARE_IN_COMMIT, 0);
	KUNIT_EXPECT_EQ(test, expect_step(test, &seq, TVPANEL_STEP_SUPPLY_OFF, 0), SECONDS);
}

static void switch_off_leaves_time_for_listed_pins(struct kunit *test)
{
	const struct tvpanel_waits waits = {
		.windows[TVPANEL_VIDEO_TO_POWER_OFF] = { 0, 50000 },
		.listed_pins = 8,
		.stop_delay_known = true,
	};
	struct tvpanel_sequence seq = { &waits };

	tvpanel_sequence_event(&seq, TVPANEL_EV_FOUND_POWERED, 0);
	tvpanel_sequence_event(&seq, TVPANEL_EV_UNPREPARE_IN_COMMIT, 0);
	/* Ten pins and the supply's own, at 0.6 ms each */
	KUNIT_EXPECT_LE(test, expect_step(test, &seq, TVPANEL_STEP_SUPPLY_OFF, 0) + 11 * 600,
			50 * MS);
}

/* A panel that needs 5 to 50 ms from the end of the video to the switch-off */
#define NEEDS_5_TO_50	.windows[TVPANEL_VIDEO_TO_POWER_OFF] = { 5000, 50000 }, \
			.stop_delay_known = true

static const struct tvpanel_waits gated = { NEEDS_5_TO_50, .gated = true };

static struct tvpanel_sequence lit(const struct tvpanel_waits *waits)
{
	struct tvpanel_sequence seq = off_since(waits, TVPANEL_LONG_AGO);

	tvpanel_sequence_event(&seq, TVPANEL_EV_FOUND_LIT, 0);
	tvpanel_sequence_event(&seq, TVPANEL_EV_ENABLE, 0);

	return seq;
}

/* Returns a panel that was lit until its disable returned, at 1 s. */
static struct tvpanel_sequence disabled(struct kunit *test, const struct tvpanel_waits *waits)
{
	struct tvpanel_sequence seq = lit(waits);

	tvpanel_sequence_event(&seq, TVPANEL_EV_DISABLE, 0);
	expect_step(test, &seq, TVPANEL_STEP_LIGHT_OFF, SECONDS);
	expect_step(test, &seq, TVPANEL_STEP_FADED, SECONDS);
	expect_step(test, &seq, TVPANEL_STEP_RELEASE_VIDEO, SECONDS);

	return seq;
}

static void stop_delay_counts_from_an_unprepare_that_comes_late(struct kunit *test)
{
	const struct tvpanel_waits waits = { NEEDS_5_TO_50, .stop_delay_us = 20000 };
	struct tvpanel_sequence seq = disabled(test, &waits);

	tvpanel_sequence_event(&seq, TVPANEL_EV_UNPREPARE, 1010 * MS);
	KUNIT_EXPECT_EQ(test, expect_step(test, &seq, TVPANEL_STEP_SUPPLY_OFF, 0), 1035 * MS);
}

static void minimum_counts_from_the_gate_and_not_from_unprepare(struct kunit *test)
{
	struct tvpanel_sequence seq = disabled(test, &gated);

	/* The gate's pin is slow. */
	expect_step(test, &seq, TVPANEL_STEP_CLOSE_GATE, 1002 * MS);
	tvpanel_sequence_event(&seq, TVPANEL_EV_UNPREPARE, 1006 * MS);
	KUNIT_EXPECT_EQ(test, expect_step(test, &seq, TVPANEL_STEP_SUPPLY_OFF, 0), 1007 * MS);
}

static void failed_supply_is_not_kept_on_for_a_mode_change(struct kunit *test)
{
	struct tvpanel_sequence seq = disabled(test, &gated);

	expect_step(test, &seq, TVPANEL_STEP_CLOSE_GATE, SECONDS);
	tvpanel_sequence_event(&seq, TVPANEL_EV_FAULT, SECONDS);
	KUNIT_EXPECT_EQ(test, expect_step(test, &seq, TVPANEL_STEP_SUPPLY_OFF, 0), 1005 * MS);
}

static void failed_step_gets_a_power_cycle_before_the_next_prepare(struct kunit *test)
{
	struct tvpanel_sequence seq = off_since(&gated, TVPANEL_LONG_AGO);

	tvpanel_sequence_event(&seq, TVPANEL_EV_PREPARE, 0);
	expect_step(test, &seq, TVPANEL_STEP_ALLOW_VIDEO, 0);
	expect_step(test, &seq, TVPANEL_STEP_SUPPLY_ON, 0);
	tvpanel_sequence_event(&seq, TVPANEL_EV_FAULT, MS);
	tvpanel_sequence_event(&seq, TVPANEL_EV_DISMISS, MS);
	tvpanel_sequence_event(&seq, TVPANEL_EV_UNPREPARE, MS);
	tvpanel_sequence_event(&seq, TVPANEL_EV_PREPARE, 2 * MS);
	expect_step(test, &seq, TVPANEL_STEP_ALLOW_VIDEO, 2 * MS);
	expect_step(test, &seq, TVPANEL_STEP_SUPPLY_OFF, 2 * MS);
}

static void failed_prepare_waits_for_no_video_to_stop(struct kunit *test)
{
	const struct tvpanel_waits waits = { NEEDS_5_TO_50, .stop_delay_us = 42000 };
	struct tvpanel_sequence seq = off_since(&waits, MS);

	tvpanel_sequence_event(&seq, TVPANEL_EV_PREPARE, MS);
	expect_step(test, &seq, TVPANEL_STEP_SUPPLY_ON, MS);
	tvpanel_sequence_event(&seq, TVPANEL_EV_FAULT, 2 * MS);
	KUNIT_EXPECT_EQ(test, expect_step(test, &seq, TVPANEL_STEP_SUPPLY_OFF, 2 * MS), 2 * MS);
}

/* Time spent in the regulator's startup delay counts towards the rise, up to the rise's maximum. */
static void regulator_delay_counts_as_the_rise(struct kunit *test)
{
	struct tvpanel_waits waits = slow;

	waits.startup_us = 25 * MS;
	KUNIT_EXPECT_EQ(test, tvpanel_rise_passed(&waits, 40 * MS), 25 * MS);
	/* A shared regulator that was on already */
	KUNIT_EXPECT_EQ(test, tvpanel_rise_passed(&waits, 10), 10);
	/* The wait after the rise is still to come. */
	waits.startup_us = 70 * MS;
	KUNIT_EXPECT_EQ(test, tvpanel_rise_passed(&waits, 80 * MS), 30 * MS);
}

/* An event during the rise is no fault. A supply whose rise nobody states gets 30 ms. */
static void report_counts_only_once_a_supply_has_risen(struct kunit *test)
{
	static const struct tvpanel_waits samsung = { .windows[TVPANEL_POWER_RISE].max_us = 10000 };
	static const struct tvpanel_waits unstated;
	struct tvpanel_sequence seq = { &samsung, .rail_at = SECONDS };

	KUNIT_EXPECT_FALSE(test, tvpanel_sequence_event(&seq, TVPANEL_EV_ALARM, 1010 * MS - 1));
	KUNIT_EXPECT_TRUE(test, tvpanel_sequence_event(&seq, TVPANEL_EV_ALARM, 1010 * MS));
	seq.waits = &unstated;
	KUNIT_EXPECT_FALSE(test, tvpanel_sequence_event(&seq, TVPANEL_EV_ALARM, 1030 * MS - 1));
	KUNIT_EXPECT_TRUE(test, tvpanel_sequence_event(&seq, TVPANEL_EV_ALARM, 1030 * MS));
}

/* Takes a recovery through a fault, @after its last try. Returns the time to the next try. */
static s64 pause_after_fault(struct tvpanel_recovery *recovery, s64 after)
{
	s64 tried_at = recovery->tried_at, retry_at;

	tvpanel_recovery_event(recovery, TVPANEL_ON_FAULT, tried_at + after);
	tvpanel_recovery_event(recovery, TVPANEL_ON_SUPPLY_OFF, tried_at + after);
	retry_at = max(tvpanel_recovery_retry_at(recovery), tried_at + after);
	tvpanel_recovery_event(recovery, TVPANEL_ON_TRY, retry_at);

	return retry_at - tried_at;
}

static void tries_come_at_growing_intervals_of_at_most_a_minute(struct kunit *test)
{
	static const s64 seconds[] = { 0, 2, 4, 8, 16, 32 };
	struct tvpanel_recovery recovery = {};
	unsigned int i;

	for (i = 0; i < 1000; i++)
		KUNIT_ASSERT_EQ(test, pause_after_fault(&recovery, 0),
				(i < ARRAY_SIZE(seconds) ? seconds[i] : 60) * SECONDS);
}

static void half_a_minute_of_health_or_a_user_ends_a_row_of_faults(struct kunit *test)
{
	struct tvpanel_recovery recovery = {};
	unsigned int i;

	for (i = 0; i < 10; i++)
		pause_after_fault(&recovery, 0);
	KUNIT_EXPECT_EQ(test, pause_after_fault(&recovery, 29 * SECONDS), 60 * SECONDS);
	KUNIT_EXPECT_EQ(test, pause_after_fault(&recovery, 30 * SECONDS), 30 * SECONDS);

	KUNIT_EXPECT_EQ(test, pause_after_fault(&recovery, 0), 2 * SECONDS);
	tvpanel_recovery_event(&recovery, TVPANEL_ON_USER_OFF, recovery.tried_at);
	KUNIT_EXPECT_EQ(test, pause_after_fault(&recovery, 0), 0);
}

static void flags_go_stale_after_ten_minutes_with_no_event(struct kunit *test)
{
	struct tvpanel_flags flags = {};

	KUNIT_EXPECT_EQ(test, tvpanel_flags_read(&flags, true, 0), TVPANEL_FLAGS_SET);
	tvpanel_flags_event(&flags, 100 * SECONDS);
	KUNIT_EXPECT_EQ(test, tvpanel_flags_read(&flags, true, 699 * SECONDS), TVPANEL_FLAGS_SET);
	KUNIT_EXPECT_EQ(test, tvpanel_flags_read(&flags, true, 700 * SECONDS), TVPANEL_FLAGS_STALE);

	/* Only a clear reading makes them count again. */
	tvpanel_flags_event(&flags, 701 * SECONDS);
	KUNIT_EXPECT_EQ(test, tvpanel_flags_read(&flags, true, 702 * SECONDS), TVPANEL_FLAGS_STALE);
	tvpanel_flags_read(&flags, false, 703 * SECONDS);
	KUNIT_EXPECT_EQ(test, tvpanel_flags_read(&flags, true, 704 * SECONDS), TVPANEL_FLAGS_SET);
}

static void pins_that_need_no_wait_get_a_margin_only_behind_a_slow_encoder(struct kunit *test)
{
	struct tvpanel_waits waits = slow;

	waits.pins_first = true;
	KUNIT_EXPECT_GT(test, tvpanel_pins_margin(&waits), 0);
	waits.start_delay = (struct tvpanel_window){};
	KUNIT_EXPECT_EQ(test, tvpanel_pins_margin(&waits), 0);
}

static void expect_no_change(struct kunit *test, struct tvpanel_sequence *seq,
			     enum tvpanel_event event)
{
	struct tvpanel_sequence before;

	memcpy(&before, seq, sizeof(before));
	tvpanel_sequence_event(seq, event, SECONDS);
	KUNIT_EXPECT_EQ(test, memcmp(&before, seq, sizeof(before)), 0);
}

static void only_a_prepare_that_waits_with_no_power_gives_way(struct kunit *test)
{
	struct tvpanel_sequence seq = off_since(&gated, TVPANEL_LONG_AGO);
	struct tvpanel_waits quick = slow;

	expect_no_change(test, &seq, TVPANEL_EV_GIVE_WAY);

	quick.start_delay = (struct tvpanel_window){};
	seq = off_since(&quick, TVPANEL_LONG_AGO);
	tvpanel_sequence_event(&seq, TVPANEL_EV_PREPARE, 0);
	expect_step(test, &seq, TVPANEL_STEP_SUPPLY_ON, 0);
	KUNIT_EXPECT_TRUE(test, tvpanel_sequence_preparing(&seq));
	expect_no_change(test, &seq, TVPANEL_EV_GIVE_WAY);
}

static void unknown_event_changes_nothing(struct kunit *test)
{
	struct tvpanel_sequence seq = lit(&gated);

	expect_no_change(test, &seq, TVPANEL_EV_FAULT + 1);
}

/* The video window counts from our own switch-on, and the boot loader's was not that. */
static void late_good_answer_does_not_cycle_a_boot_loaders_panel(struct kunit *test)
{
	struct tvpanel_sequence seq = off_since(&slow, TVPANEL_LONG_AGO);

	tvpanel_sequence_event(&seq, TVPANEL_EV_FOUND_POWERED, 0);
	seq.was_bad = true;
	tvpanel_sequence_took(&seq, TVPANEL_STEP_ASK_SUPPLY, SECONDS);
	KUNIT_EXPECT_FALSE(test, seq.was_bad);
	KUNIT_EXPECT_FALSE(test, seq.must_cycle);
}

static struct kunit_case sequence_rules_cases[] = {
	KUNIT_CASE(slow_encoder_starts_during_the_off_time),
	KUNIT_CASE(unprepare_cancels_a_supply_that_is_yet_to_come),
	KUNIT_CASE(commit_that_never_ends_holds_the_supply_for_a_second),
	KUNIT_CASE(switch_off_leaves_time_for_listed_pins),
	KUNIT_CASE(stop_delay_counts_from_an_unprepare_that_comes_late),
	KUNIT_CASE(minimum_counts_from_the_gate_and_not_from_unprepare),
	KUNIT_CASE(failed_supply_is_not_kept_on_for_a_mode_change),
	KUNIT_CASE(failed_step_gets_a_power_cycle_before_the_next_prepare),
	KUNIT_CASE(failed_prepare_waits_for_no_video_to_stop),
	KUNIT_CASE(regulator_delay_counts_as_the_rise),
	KUNIT_CASE(report_counts_only_once_a_supply_has_risen),
	KUNIT_CASE(tries_come_at_growing_intervals_of_at_most_a_minute),
	KUNIT_CASE(half_a_minute_of_health_or_a_user_ends_a_row_of_faults),
	KUNIT_CASE(flags_go_stale_after_ten_minutes_with_no_event),
	KUNIT_CASE(pins_that_need_no_wait_get_a_margin_only_behind_a_slow_encoder),
	KUNIT_CASE(only_a_prepare_that_waits_with_no_power_gives_way),
	KUNIT_CASE(unknown_event_changes_nothing),
	KUNIT_CASE(late_good_answer_does_not_cycle_a_boot_loaders_panel),
	{ }
};

static struct kunit_suite sequence_rules_suite = {
	.name = "tvpanel-sequence-rules",
	.suite_init = load_drivers,
	.test_cases = sequence_rules_cases,
};

kunit_test_suite(sequence_rules_suite);
