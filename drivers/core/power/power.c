// SPDX-License-Identifier: GPL-2.0
/*
 * The requests that DRM and power management make of a panel. Each function records its request
 * in the sequence and runs the executor. DRM's requests block only where the pipeline itself has
 * to wait, which is before it starts or stops the video.
 */

#include <linux/device.h>

#include "executor.h"
#include "power.h"
#include "trace.h"

/* Logs why the first prepare has to wait, if that is because of an assumed off time. */
static void explain_first_wait(const struct tvpanel_power *power)
{
	const struct tvpanel_sequence *seq = &power->seq;
	s64 left = tvpanel_sequence_cold_at(seq) - tvpanel_now_us();

	if (!seq->on_at && power->config->off_at_boot_ms < 0 && left > 0)
		dev_info(power->dev,
			 "waiting %lu ms, in case the panel lost power just before probe; if it is always cold at boot, set power-off-at-boot-ms\n",
			 DIV_ROUND_UP((unsigned long)left, USEC_PER_MSEC));
}

/* Ends any recovery when a user switches the panel off, or on again. A restart does not end it. */
static void dismiss(struct tvpanel_power *power)
{
	if (!tvpanel_is_restarting(power->restarter))
		tvpanel_tell(power, TVPANEL_EV_DISMISS);
}

/* DRM does not call unprepare after a failed prepare, so that waits for the switch-off itself. */
static void finish_failed_prepare(struct tvpanel_power *power)
{
	while (tvpanel_is_powered(&power->seq) && power->seq.wanted == TVPANEL_UNPREPARED)
		tvpanel_executor_wait(power);
}

static void refuse(struct tvpanel_power *power)
{
	dismiss(power);
	tvpanel_tell(power, TVPANEL_EV_REFUSE);
	tvpanel_executor_run(power);
	finish_failed_prepare(power);
}

/* Takes the place of a prepare that must fail, and blocks until the panel is off. */
void tvpanel_power_refuse(struct tvpanel_power *power)
{
	guard(mutex)(&power->lock);
	refuse(power);
}

/*
 * Returns true if a prepare must not wait for a supply that is off. It may drop the lock.
 *
 * A restart's commit waits for as long as an outage lasts. A user's commit waits for one more try
 * at most, because it may be the console's at boot, or one on which later commits time out. Giving
 * way sends video to the unpowered panel, so nothing but a neighbour cuts that first wait short.
 */
static bool must_give_way(struct tvpanel_power *power)
{
	bool outage = tvpanel_sequence_in_outage(&power->seq), must;
	struct tvpanel_restarter *restarter = power->restarter;

	if (outage && !tvpanel_is_restarting(restarter))
		return true;
	if (!restarter)
		return false;

	mutex_unlock(&power->lock);
	must = restarter->must_give_way(restarter, outage);
	mutex_lock(&power->lock);

	return must;
}

static void wait_until_video_may_start(struct tvpanel_power *power)
{
	struct tvpanel_sequence *seq = &power->seq;

	while (tvpanel_sequence_preparing(seq)) {
		if (!tvpanel_is_powered(seq) && must_give_way(power))
			tvpanel_tell(power, TVPANEL_EV_GIVE_WAY);
		if (tvpanel_sequence_preparing(seq))
			tvpanel_executor_wait(power);
	}
}

/*
 * Powers the panel up for @mode, and blocks until the video may start. A fault is no error here,
 * because the panel is tried again for as long as it stays prepared. Returns 0, or -ESHUTDOWN.
 */
int tvpanel_power_prepare(struct tvpanel_power *power, const struct tvpanel_mode *mode)
{
	struct tvpanel_sequence *seq = &power->seq;

	guard(mutex)(&power->lock);

	if (power->stopped) {
		refuse(power);
		return -ESHUTDOWN;
	}

	tvpanel_trace(power->dev, "prepare");
	tvpanel_sequence_event(seq, TVPANEL_EV_POWER_LOST, tvpanel_executor_off_at(power));
	explain_first_wait(power);
	power->measures.late_us = 0;
	power->mode = *mode;
	if (power->light.ops->follow)
		power->light.ops->follow(&power->light, mode);

	if (seq->wanted == TVPANEL_UNPREPARED)
		dismiss(power);
	tvpanel_tell(power, TVPANEL_EV_PREPARE);
	tvpanel_executor_run(power);
	wait_until_video_may_start(power);

	/* The encoder starts only once prepare has returned, so its delay counts from now. */
	if (seq->wanted != TVPANEL_UNPREPARED) {
		tvpanel_tell(power, TVPANEL_EV_PREPARE_RETURNS);
		return 0;
	}

	finish_failed_prepare(power);

	return -ESHUTDOWN;
}

/* Takes the locks that arm_light() needs. */
static void lock_for_arming(struct tvpanel_power *power)
{
	if (power->light.outer_lock)
		mutex_lock(power->light.outer_lock);
	mutex_lock(&power->lock);
}

static void unlock_after_arming(struct tvpanel_power *power)
{
	mutex_unlock(&power->lock);
	if (power->light.outer_lock)
		mutex_unlock(power->light.outer_lock);
}

/*
 * Sets bl_power to on, as enabling any panel does. The backlight stays dark until the sequence
 * says that it is due.
 */
static void arm_light(struct tvpanel_power *power)
{
	if (power->seq.wanted == TVPANEL_ENABLED && power->seq.light != TVPANEL_LIT)
		power->light.ops->arm(&power->light);
}

static int enable(struct tvpanel_power *power)
{
	bool starts = power->seq.video != TVPANEL_VIDEO_RUNNING;

	if (!tvpanel_tell(power, TVPANEL_EV_ENABLE))
		return -EPERM;

	if (starts)
		tvpanel_measure_enable(&power->measures, &power->seq);

	/* A restart leaves bl_power as the user had it. */
	if (!tvpanel_is_restarting(power->restarter))
		arm_light(power);
	tvpanel_executor_run(power);

	return 0;
}

/*
 * Records that the video is running, and returns at once. The timer lights the panel when that is
 * due. Returns -EPERM if the panel is not prepared.
 */
int tvpanel_power_enable(struct tvpanel_power *power)
{
	int ret;

	lock_for_arming(power);
	ret = enable(power);
	unlock_after_arming(power);

	return ret;
}

/* Runs the executor, and blocks until the pipeline may stop the video. */
static void release_video(struct tvpanel_power *power)
{
	struct tvpanel_sequence *seq = &power->seq;

	tvpanel_executor_run(power);
	while (seq->video == TVPANEL_VIDEO_RUNNING && seq->wanted != TVPANEL_ENABLED)
		tvpanel_executor_wait(power);
}

/* Switches the backlight off, and blocks until the video may stop. */
void tvpanel_power_disable(struct tvpanel_power *power)
{
	guard(mutex)(&power->lock);

	tvpanel_tell(power, TVPANEL_EV_DISABLE);
	release_video(power);
}

/*
 * Asks for the supply to go off once the video has stopped, and does not wait for that. The video
 * has stopped when @commit_done completes, or has stopped already if @commit_done is NULL.
 * @commit_done must stay valid until the next call of this function or of tvpanel_power_stop().
 */
void tvpanel_power_unprepare(struct tvpanel_power *power, struct completion *commit_done)
{
	guard(mutex)(&power->lock);

	dismiss(power);
	power->commit_done = commit_done;
	if (commit_done) {
		tvpanel_tell(power, TVPANEL_EV_UNPREPARE_IN_COMMIT);
	} else {
		tvpanel_tell(power, TVPANEL_EV_COMMIT_DONE);
		tvpanel_tell(power, TVPANEL_EV_UNPREPARE);
	}
	release_video(power);
}

/*
 * Records a suspend or a resume. A backlight that should be dark is first switched off again,
 * because the backlight core's own resume and user space may each have undone part of the last
 * switch-off.
 */
static void set_suspended(struct tvpanel_power *power, bool suspended)
{
	lock_for_arming(power);
	if (power->seq.light != TVPANEL_LIT)
		tvpanel_set_light(power, TVPANEL_LIGHT_OFF);
	tvpanel_tell(power, suspended ? TVPANEL_EV_SUSPEND : TVPANEL_EV_RESUME);
	if (!suspended)
		arm_light(power);
	tvpanel_executor_run(power);
	unlock_after_arming(power);
}

/*
 * Switches the backlight off for a suspend. This does not cut the supply: only the pipeline can
 * stop the video, so the supply stays on until the pipeline unprepares the panel.
 */
void tvpanel_power_suspend(struct tvpanel_power *power)
{
	set_suspended(power, true);
	tvpanel_executor_flush(power);
}

/*
 * Finishes powering the panel down, and starts counting the sleep towards the off time. Every
 * pipeline has stopped by the late phase of a suspend.
 */
void tvpanel_power_suspend_late(struct tvpanel_power *power)
{
	tvpanel_executor_flush(power);

	guard(mutex)(&power->lock);
	tvpanel_sleep_begin(&power->sleep, atomic64_read(&power->supply.off_at));
}

void tvpanel_power_resume(struct tvpanel_power *power)
{
	set_suspended(power, false);
}

/*
 * Starts the off time again from now. Call it when the supply may just have been cut without this
 * driver seeing it, as by the boot loader on the way out of hibernation.
 */
void tvpanel_power_restart_off_time(struct tvpanel_power *power)
{
	guard(mutex)(&power->lock);

	/* Skip a supply that has never gone off. It may have no switch, and so no off time. */
	if (atomic64_read(&power->supply.off_at) == TVPANEL_LONG_AGO)
		return;

	tvpanel_assume_off(power, tvpanel_now_us());
}

/* Powers the panel down for good, and blocks until that is done. Any later prepare fails. */
void tvpanel_power_stop(struct tvpanel_power *power)
{
	mutex_lock(&power->lock);
	power->stopped = true;
	tvpanel_tell(power, TVPANEL_EV_UNPREPARE);
	mutex_unlock(&power->lock);

	tvpanel_executor_flush(power);
	tvpanel_power_unprepare(power, NULL);
}

/*
 * Waits for the off time to end if the node has power-off-at-boot-ms, because the next probe will
 * trust that property and may not wait. Call it after tvpanel_power_stop().
 */
void tvpanel_power_leave_cold(struct tvpanel_power *power)
{
	if (power->config->off_at_boot_ms >= 0)
		tvpanel_sleep_until(tvpanel_sequence_cold_at(&power->seq));
}

enum tvpanel_need tvpanel_power_need(struct tvpanel_power *power)
{
	guard(mutex)(&power->lock);

	return tvpanel_sequence_need(&power->seq);
}

int tvpanel_power_set_test_pattern(struct tvpanel_power *power, bool on)
{
	guard(mutex)(&power->lock);

	power->test_pattern = on;
	if (!power->seq.options_set)
		return 0;

	return tvpanel_pin_set(&power->options.pins[TVPANEL_OPTION_AGING], on);
}
