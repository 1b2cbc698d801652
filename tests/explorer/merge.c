// SPDX-License-Identifier: GPL-2.0
/*
 * Says which states count as the same, by a hash of the world. Only the first of them is explored.
 *
 * The hash is of a copy in which each time counts from now, and is rounded. A time that is too long
 * ago to matter is forgotten, and so is a count that only a log shows. Every other member counts as
 * it is. So a new time or count that is missing here never hides a state: it keeps the search from
 * ending.
 *
 * A run itself is never rounded. So merging can lose a fault, but each one that is printed is real.
 */

#include "world.h"

/* A deadline is kept exactly within NEAR, to a GRAIN within FAR, and to a factor of 2 beyond. */
#define NEAR		100
#define GRAIN		(5 * MS)
#define FAR		(120 * MS)

/* A maximum can be missed by this much, and still be told from one that was missed long ago. */
#define BEYOND		(10 * MS)

/* Rounds a time that matters for @span after it. */
static void merge(s64 *time, s64 span)
{
	s64 left;

	if (*time == NEVER)
		return;

	left = *time + span - world.now;
	if (left < 0)
		*time = LONG_AGO;
	else if (left < FAR)
		*time = (left + GRAIN / 2) / GRAIN;
	else
		*time = FAR + __builtin_clzll(left / FAR);
}

static void forget(s64 *time)
{
	*time = 0;
}

static void merge_if(bool matters, s64 *time, s64 span)
{
	if (matters)
		merge(time, span);
	else
		forget(time);
}

/* Rounds a deadline. A near one is kept exactly, so that the order of close events is not lost. */
static void merge_near(s64 *time, s64 near)
{
	if (*time < world.now + near)
		*time = -max(*time - world.now, 0) - 1;
	else
		merge(time, 0);
}

static void merge_deadline(s64 *time)
{
	merge_near(time, NEAR);
}

/* How long each kind of time matters on a panel */
struct spans {
	s64 up, down, off;
};

static struct spans spans_of(const struct wiring *wiring)
{
	const struct sheet *sheet = &wiring->sheet;

	return (struct spans){
		.up = rise_of(sheet) + max(sheet->power_to_video, wiring->pins_to_video) + BEYOND +
		      sheet->power_to_video_max,
		.down = max(sheet->video_to_power_off_max, max(wiring->stop_delay, 0)),
		.off = wiring->fall + sheet->off_time,
	};
}

/* The time of the next try is in the sequence's own deadline. */
static void merge_recovery(struct tvpanel_recovery *recovery, const struct wiring *wiring)
{
	recovery->tried_at = recovery->faults && world.now - recovery->tried_at < 30 * SECONDS;

	/*
	 * From the second fault on, only the pause grows. Stale flags need that to reach its end.
	 */
	if (!wiring->stale_flags)
		recovery->faults = min(recovery->faults, 2);
}

static void merge_sequence(struct tvpanel_sequence *seq, const struct wiring *wiring)
{
	struct spans spans = spans_of(wiring);
	bool blank = tvpanel_is_powered(seq) && seq->light == TVPANEL_DARK;

	merge_if(!tvpanel_is_powered(seq), &seq->off_at, spans.off);
	merge(&seq->rail_at, spans.up);
	merge(&seq->light_ready_at, 0);
	merge_recovery(&seq->recovery, wiring);
	merge_if(tvpanel_is_powered(seq), &seq->on_at, spans.up);
	merge_if(seq->pins_up, &seq->pins_at, wiring->pins_to_video);
	merge_if(seq->video == TVPANEL_VIDEO_ALLOWED, &seq->allowed_at,
		 wiring->start_delay[1] + spans.up);
	merge_if(blank && seq->video == TVPANEL_VIDEO_RUNNING, &seq->video_at,
		 wiring->sheet.video_to_backlight);
	merge_if(seq->light == TVPANEL_FADING, &seq->dark_at, wiring->sheet.backlight_to_video_off);
	merge_if(blank, &seq->released_at, spans.down);
	merge_if(blank, &seq->stopped_at, spans.down);
	seq->seen_delay = wiring->start_delay_stated ? 0 : min(seq->seen_delay, spans.up) / GRAIN;
}

static void merge_supply(struct tvpanel_supply *supply, bool stale_flags)
{
	forget(&supply->on_at);
	forget(&supply->off_at);

	/* The tries are up to a minute apart, and each has to lead to a new state. */
	if (supply->flags.state == TVPANEL_FLAGS_SET && stale_flags)
		supply->flags.since = min((world.now - supply->flags.since) / (30 * SECONDS), 20);
	else
		forget(&supply->flags.since);
	merge(&supply->alarm_at, SECONDS);
}

static void merge_inverter(struct tvpanel_inverter *inverter, const struct sheet *sheet)
{
	struct tvpanel_lamp *lamp = &inverter->lamp;

	merge_supply(&inverter->supply, false);
	merge_if(lamp->phase == TVPANEL_LAMP_STRIKE || lamp->phase == TVPANEL_LAMP_TAIL,
		 &lamp->since, sheet->strike);
	merge_if(lamp->phase != TVPANEL_LAMP_OFF, &lamp->warm_at, 0);
	merge(&lamp->cool_at, 0);
	forget(&lamp->debt);
	forget(&lamp->fault_since);
}

/* A stopwatch starts at one of the sequence's times, so only whether it runs is news. */
static void merge_measures(struct tvpanel_measures *measures)
{
	struct tvpanel_measures merged = { .has_video = measures->has_video };
	unsigned int i;

	for (i = 0; i < TVPANEL_NUM_INTERVALS; i++)
		if (measures->watches[i].window.max_us)
			merged.watches[i].running = measures->watches[i].running;
	memcpy(measures, &merged, sizeof(merged));
}

static void merge_power(struct tvpanel_power *power, const struct wiring *wiring)
{
	tvpanel_sequence_next(&power->seq, world.now, &power->wake);
	merge_deadline(&power->wake);
	merge_sequence(&power->seq, wiring);
	merge_supply(&power->supply, wiring->stale_flags);
	merge(&power->good.fell_at, SECONDS);
	power->good.was_high = 0;
	merge_measures(&power->measures);

	/* Time asleep is already part of the sequence's off_at. */
	power->sleep = (struct tvpanel_sleep){};
	merge_deadline(&power->timer.at);
	merge_if(power->retries, &power->retry_at, 0);
	power->commit_done = NULL;
	power->news.what = NULL;
	if (!tvpanel_recovery_is_under_way(&power->seq.recovery))
		power->cause = TVPANEL_FAULT_NONE;
	power->supply_faults = 0;
	power->lamp_failures = 0;
}

static void merge_record(struct record *record, const struct wiring *wiring)
{
	const struct sheet *sheet = &wiring->sheet;
	struct spans spans = spans_of(wiring);
	const bool *high = record->high;
	s64 *since = record->since;

	if (high[POWER])
		merge(&since[POWER], max(spans.up, record->light_pending ?
					 sheet->power_to_backlight_max : 0));
	else
		merge(&since[POWER], spans.off);
	if (high[VIDEO])
		merge_if(!high[LIGHT], &since[VIDEO], sheet->video_to_backlight);
	else
		merge_if(record->had_video, &since[VIDEO], spans.down + BEYOND);
	if (high[LIGHT])
		merge_if(sheet->strike && wiring->has_inverter, &since[LIGHT], sheet->strike);
	else
		merge(&since[LIGHT], max(sheet->backlight_to_video_off, sheet->cool));

	merge_if(high[OPTION_PINS], &since[OPTION_PINS], wiring->pins_to_video);
	merge_if(high[INVERTER], &since[INVERTER], sheet->warm_up);
	forget(&since[RAIL]);
	forget(&since[SWITCH]);
	forget(&since[SENDING]);
	forget(&since[GATE]);
	forget(&since[PWM]);
	record->light_pending &= sheet->power_to_backlight_max != 0;
	record->stuck = record->stuck_calls ? record->stuck : 0;
	record->misses = 0;
}

static void merge_dut(struct dut *dut)
{
	struct output *output = &dut->output;

	merge_deadline(&output->starts_at);
	merge_deadline(&output->stops_at);
	merge_if(output->stage >= DISABLED && output->stage <= UNPREPARED, &output->released_at,
		 spans_of(dut->wiring).down);
	merge_record(&dut->record, dut->wiring);
	merge_power(&dut->power, dut->wiring);
	if (dut->wiring->has_inverter)
		merge_inverter(&dut->inverter, &dut->wiring->sheet);
}

static u64 hash(const u64 *words, size_t count)
{
	u64 sum = 0;

	/* Each word is mixed with its place, and not with the sum, so the CPU can overlap them. */
	while (count--) {
		u64 mixed = (words[count] + (count + 1) * 0x9e3779b97f4a7c15) * 0xbf58476d1ce4e5b9;

		sum += (mixed ^ mixed >> 31) * 0x94d049bb133111eb;
	}

	return sum ^ sum >> 32;
}

u64 merged_key(void)
{
	static struct world copy;
	unsigned int i;

	memcpy(&copy, &world, world_size());
	for (i = 0; i < board.num_panels; i++)
		merge_dut(&copy.duts[i]);

	for (i = 0; i < copy.num_sleepers; i++) {
		merge_deadline(&copy.sleepers[i].earliest);
		merge_deadline(&copy.sleepers[i].latest);
	}

	/* A step of time that is shorter than GRAIN must still lead to a new state. */
	copy.now = next_instant();
	merge_near(&copy.now, GRAIN);
	forget(&copy.slept);

	return hash((const u64 *)&copy, world_size() / sizeof(u64));
}
