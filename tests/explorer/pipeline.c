// SPDX-License-Identifier: GPL-2.0
/*
 * A model of the pipeline: DRM's atomic commits, the encoder, and the commits of restart.c.
 *
 * It takes every freedom that real pipelines have. The video starts with either end of its delay,
 * and enable may lag behind it. The video stops as soon as disable returns, or as late as the board
 * allows. And the commit may dawdle before and after unprepare.
 */

#include "core/power/power.h"
#include "world.h"

/* The longest pause in a commit, which is longer than any window that a pause can break */
#define DAWDLE		(200 * MS)

/* The SN65DSI83 calls enable this long after it has started the video. */
#define ENABLE_LAG	(15 * MS)

/* The driver takes up to this long to see that a commit has ended. */
#define POLL		300

static unsigned int bit_of(const struct dut *dut)
{
	return BIT(dut - world.duts);
}

static bool varies(void)
{
	return !board.prompt && maybe();
}

static void dawdle(void)
{
	if (!board.prompt)
		sleep_between(world.now, world.now + DAWDLE, NULL);
}

static void stop_sending(struct dut *dut)
{
	dut->output.stops_at = NEVER;
	set_line(dut, SENDING, board.early);
}

/* Starts or stops the video, if that is due. */
void run_encoder(struct dut *dut)
{
	if (dut->output.stops_at <= world.now)
		stop_sending(dut);

	if (dut->output.starts_at <= world.now) {
		dut->output.starts_at = NEVER;
		set_line(dut, SENDING, true);
	}
}

/* Notes if the pipeline has left the driver too little time to cut the supply of a panel. */
static void judge_delay(struct dut *dut, s64 video_ends_at)
{
	const struct wiring *wiring = dut->wiring;
	s64 most = wiring->sheet.video_to_power_off_max;

	if (!wiring->gated && most &&
	    video_ends_at + wiring->video_to_power_off_min + POLL > dut->output.released_at + most)
		dut->record.held_up = true;
}

static void call_unprepare(struct dut *dut)
{
	dut->output.hw_done.done = false;
	tvpanel_power_unprepare(&dut->power, &dut->output.hw_done);
}

static void stop_output(struct dut *dut)
{
	struct output *output = &dut->output;
	s64 stop_delay = dut->wiring->stop_delay;

	output->stage = DISABLING;
	if (output->enabled)
		tvpanel_power_disable(&dut->power);
	output->enabled = false;
	output->released_at = world.now;
	output->stage = DISABLED;
	tell("%s: disable has returned", dev_name(&dut->dev));

	if (!board.early && varies())
		stop_sending(dut);
	dawdle();

	tell("%s: unprepare", dev_name(&dut->dev));
	judge_delay(dut, world.now + max(stop_delay, 0));
	if (stop_delay >= 0 && is_high(dut, SENDING))
		output->stops_at = world.now + stop_delay;
	run_encoder(dut);

	output->stage = UNPREPARING;
	if (output->prepared)
		call_unprepare(dut);
	if (!world.restarting)
		dut->record.failed = false;
	output->prepared = false;
	output->stage = UNPREPARED;

	/* A power-off ends a panel's recovery, but its neighbour may have switched the rail on. */
	if (world.system >= GOING_DOWN && is_high(dut, POWER) && !dut->supply.enabled) {
		dut->record.adopted = true;
		dut->record.held_up = true;
	}
}

static void stop_controller(struct dut *dut)
{
	if (dut->wiring->stop_delay < 0)
		judge_delay(dut, world.now);
	stop_sending(dut);
	dut->output.active = false;
	dut->output.wrong_mode = false;
	dut->output.refused = false;
	dut->output.stranded = false;
	dut->output.stage = AT_REST;
}

/* Does what tvpanel_prepare() does, and then takes the video over from the boot loader. */
static void call_prepare(struct dut *dut)
{
	struct output *output = &dut->output;

	dut->record.was_wanted = true;
	if (!world.restarting && !output->prepared)
		dut->record.failed = false;
	tell("%s: prepare%s", dev_name(&dut->dev), output->wrong_mode ? ", in a wrong mode" : "");

	if (output->wrong_mode)
		tvpanel_power_refuse(&dut->power);
	else
		output->prepared = !tvpanel_power_prepare(&dut->power, dut->wiring->config.modes);

	output->refused = !output->prepared || dut->power.seq.recovery.state == TVPANEL_WAITING;
	tell("%s: prepare has %s", dev_name(&dut->dev), output->prepared ? "returned" : "failed");
	if (output->refused && output->prepared && !dut->wiring->gated) {
		if (world.restarting && !prepare_has_news(dut))
			found("a restart sends no video in an outage", "prepare has given way");
		dut->record.held_up = true;
	}
	if (output->boot_video)
		stop_sending(dut);
}

static void call_enable(struct dut *dut)
{
	tell("%s: enable", dev_name(&dut->dev));
	dut->output.boot_video = false;
	dut->record.light_failed = false;
	dut->output.enabled = !tvpanel_power_enable(&dut->power);
}

static void start_output(struct dut *dut)
{
	const struct wiring *wiring = dut->wiring;
	struct output *output = &dut->output;
	struct dut *other;
	s64 enable_at;
	bool slow;

	/* With no stop delay, a panel keeps its supply while the commit starts another one. */
	for_each_dut(other)
		if (other != dut && world.to_start & bit_of(other) &&
		    other->power.seq.stray == TVPANEL_STRAY_COMMIT)
			other->record.held_up = true;

	output->active = true;
	output->stage = PREPARING;
	call_prepare(dut);

	/* The driver can only guess an unstated delay from the last one. */
	slow = !board.early && varies();
	if (!wiring->start_delay_stated) {
		dut->record.held_up |= slow && !output->was_slow;
		output->was_slow = slow;
	}

	output->stage = STARTING;
	output->starts_at = world.now + wiring->start_delay[slow];
	enable_at = output->starts_at + (wiring->start_delay[0] && maybe() ? ENABLE_LAG : 0);
	run_encoder(dut);
	sleep_between(enable_at, enable_at, NULL);

	call_enable(dut);
	output->stage = AT_REST;
}

static void stop_outputs(void)
{
	struct dut *dut;

	for_each_dut(dut)
		if (world.to_stop & bit_of(dut))
			stop_output(dut);

	if (world.to_stop)
		dawdle();

	for_each_dut(dut)
		if (world.to_stop & bit_of(dut))
			stop_controller(dut);
	world.to_stop = 0;
}

static void start_outputs(bool wrong_mode)
{
	struct dut *dut;

	for_each_dut(dut) {
		if (!(world.to_start & bit_of(dut)))
			continue;

		dut->output.wrong_mode = wrong_mode;
		start_output(dut);
		world.to_start &= ~bit_of(dut);
	}
}

static void end_commit(void)
{
	struct dut *dut;

	tell("the commit ends");
	world.committing = false;
	for_each_dut(dut)
		dut->output.hw_done.done = true;
}

/* Makes a user's commit. @stop and @start have a bit for each panel; a mode change has both. */
void commit(unsigned int stop, unsigned int start, bool wrong_mode)
{
	struct dut *dut;

	world.committing = true;
	world.to_start = start;
	for_each_dut(dut) {
		if ((stop | start) & bit_of(dut))
			dut->output.wanted = start & bit_of(dut);
		if (stop & bit_of(dut) && dut->output.active)
			world.to_stop |= bit_of(dut);
	}

	stop_outputs();
	start_outputs(wrong_mode && maybe());
	end_commit();
}

/* Does what must_give_way() of restart.c does. */
bool must_give_way(struct tvpanel_restarter *restarter, bool outage)
{
	struct dut *dut;

	if (!has_part("RESTART"))
		return false;

	for_each_dut(dut)
		if (tvpanel_power_need(&dut->power) == TVPANEL_NEED_RESTART)
			return true;

	return outage && world.system != RUNNING;
}

/* Returns true if a prepare that waits with the supply off has a reason to stop. */
bool prepare_has_news(struct dut *dut)
{
	const struct tvpanel_sequence *seq = &dut->power.seq;

	if (world.system >= GOING_DOWN && seq->recovery.state == TVPANEL_WAITING)
		return true;

	return !tvpanel_is_powered(seq) &&
	       must_give_way(&dut->restarter, tvpanel_sequence_in_outage(seq));
}

/* Does what the work item of restart.c does. */
void restart_pipeline(void)
{
	struct dut *dut;

	for_each_dut(dut) {
		enum tvpanel_need need = tvpanel_power_need(&dut->power);

		if (dut->output.active && need != TVPANEL_NEED_NOTHING)
			world.to_stop |= bit_of(dut);
		if (dut->output.active && need == TVPANEL_NEED_RESTART)
			world.to_start |= bit_of(dut);
		if (dut->output.wrong_mode && need == TVPANEL_NEED_STOP)
			dut->output.wanted = false;
	}

	if (world.to_stop && world.system == RUNNING) {
		world.restarting = true;
		world.committing = true;
		stop_outputs();
		end_commit();
		world.committing = true;
		if (world.system < GOING_DOWN)
			start_outputs(false);
		end_commit();
		world.restarting = false;
	}
	world.to_stop = 0;
	world.to_start = 0;
}

static void disable_at_once(struct dut *dut)
{
	tell("%s: disable", dev_name(&dut->dev));
	tvpanel_power_disable(&dut->power);
	if (dut->output.enabled)
		stop_sending(dut);
	dut->output.enabled = false;
}

/*
 * Makes any one call, as a DRM core with no guards may. The video stops as soon as disable or
 * unprepare returns. An encoder with a known stop delay has stopped it before unprepare.
 */
void call_any_callback(struct dut *dut)
{
	struct output *output = &dut->output;

	world.committing = true;
	output->stage = choose(BIT(PREPARING) | BIT(STARTING) | BIT(DISABLING) | BIT(UNPREPARING));
	if (output->stage == PREPARING) {
		output->wanted = true;
		call_prepare(dut);
		output->starts_at = world.now + dut->wiring->start_delay[1];
		sleep_between(output->starts_at, output->starts_at, NULL);
	} else if (output->stage == STARTING) {
		if (output->prepared)
			set_line(dut, SENDING, true);
		call_enable(dut);
	} else if (output->stage == DISABLING) {
		disable_at_once(dut);
	} else {
		if (dut->wiring->stop_delay >= 0) {
			disable_at_once(dut);
			stop_sending(dut);
		}
		tell("%s: unprepare", dev_name(&dut->dev));
		call_unprepare(dut);
		stop_sending(dut);
		dut->record.failed = false;
		output->refused = false;
		output->stranded = false;
		output->wanted = false;
		output->prepared = false;
		output->enabled = false;
	}
	output->stage = AT_REST;
	end_commit();
}
