// SPDX-License-Identifier: GPL-2.0
/* Judges what the driver promises beyond the datasheet: its health, and where a run ends up. */

#include "core/power/health.h"
#include "world.h"

static bool state_is(const struct dut *dut, const char *state)
{
	return !strcmp(tvpanel_health_state(&dut->power), state);
}

static bool fault_is(const struct dut *dut, const char *fault)
{
	return !strcmp(tvpanel_health_fault(&dut->power), fault);
}

static void require(const struct dut *dut, bool holds, const char *rule)
{
	if (!holds)
		found(rule, "%s has the state \"%s\" and the fault \"%s\"", dev_name(&dut->dev),
		      tvpanel_health_state(&dut->power), tvpanel_health_fault(&dut->power));
}

void expect_off(const struct dut *dut, const char *rule)
{
	enum line line;

	for (line = 0; line < NUM_LINES; line++)
		if (line != SENDING && line != VIDEO && line != RAIL && line != POWER)
			require(dut, !is_high(dut, line), rule);
	require(dut, !dut->supply.enabled, rule);
}

/* Notes the misses that the driver has counted. It may count one only if it had a cause. */
void judge_count(struct dut *dut)
{
	unsigned int misses = tvpanel_measure_misses(&dut->power.measures);
	struct record *record = &dut->record;

	if (misses != record->misses) {
		require(dut, record->held_up || record->was_stuck || scenario & ANY_CALLBACK,
			"no miss is counted if all is on time");
		record->misses = misses;
		record->counted = true;
	}

	if (record->counted)
		record->missed = NULL;
}

/* Call this only when the driver has done all that is due. */
void judge_sysfs(struct dut *dut)
{
	const struct record *record = &dut->record;
	bool light = is_high(dut, LIGHT), video = is_high(dut, VIDEO);

	require(dut, state_is(dut, "off") == !(is_high(dut, POWER) && dut->supply.enabled),
		"the state is \"off\" just while the supply is off");
	if (record->was_stuck)
		return;

	require(dut, !light || !record->dipped, "a dip darkens the panel at once");
	require(dut, !light || state_is(dut, "lit"), "a lit panel has the state \"lit\"");
	require(dut, !light || fault_is(dut, "none"), "a lit panel has no fault");
	require(dut, light || record->dimmed || !state_is(dut, "lit"),
		"a dark panel does not have the state \"lit\"");
	require(dut, video || !state_is(dut, "video"), "the state \"video\" has video");
	if (world.committing || world.system != RUNNING || record->adopted || record->dimmed)
		return;

	if (!dut->output.wanted)
		require(dut, fault_is(dut, "none") || !record->was_wanted,
			"a panel that the user has switched off has no fault");
	else if (record->failed && !dut->output.wrong_mode)
		require(dut, !fault_is(dut, "none"), "a panel that a fault keeps dark says so");
}

/* @until is the next time at which anything happens by itself. */
void judge_pause(struct dut *dut, s64 until)
{
	require(dut, until - world.now <= 60 * SECONDS + MS, "a wanted panel is tried each minute");
}

static void judge_wanted(struct dut *dut)
{
	const struct record *record = &dut->record;

	require(dut, is_high(dut, LIGHT) || record->dimmed ||
		(record->light_failed && fault_is(dut, "lamp")), "a wanted panel lights");
	require(dut, !is_high(dut, VIDEO) || !state_is(dut, "powered"),
		"a panel with video does not have the state \"powered\"");
}

/* Call this when no call is running, and nothing is left for any timer. */
void judge_rest(struct dut *dut)
{
	const struct output *output = &dut->output;
	struct record *record = &dut->record;

	if (record->missed)
		found("a missed limit is counted", "this one was not: %s", record->missed);
	record->counted = false;
	record->held_up = record->adopted;
	if (world.system != RUNNING)
		return;

	record->was_stuck = false;
	record->stuck_calls = 0;
	if (scenario & ANY_CALLBACK) {
		/* These calls come from no commit, so nothing restarts a panel with no gate. */
		if (output->enabled && (dut->wiring->gated || !(record->failed || output->refused)))
			judge_wanted(dut);
		else if (!output->prepared && !record->adopted)
			expect_off(dut, "an unprepared panel goes off");
		return;
	}

	/* With no gate and no restart, a fault or a refused mode lasts until the next mode set. */
	if (!has_part("RESTART") && !dut->wiring->gated && output->wanted &&
	    (record->failed || record->dipped || output->refused)) {
		require(dut, !is_high(dut, LIGHT), "a panel that cannot recover is dark");
		record->held_up = true;
		return;
	}

	require(dut, is_high(dut, POWER) || !is_high(dut, VIDEO),
		"a panel that stays unpowered gets no video");
	if (output->wanted && !output->wrong_mode)
		judge_wanted(dut);
	else if (!record->adopted)
		expect_off(dut, "a panel that is not wanted goes off");
}
