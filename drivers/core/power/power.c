// SPDX-License-Identifier: GPL-2.0
/*
 * The requests that a panel takes. Each is posted to the rules, and blocks only
 * where the pipeline itself has to wait: before it starts or stops the video.
 */

#include <linux/backlight.h>
#include <linux/device.h>

#include "backlight.h"
#include "executor.h"
#include "power.h"
#include "trace.h"

/* No timer is this late on a CPU that has time for it. */
#define BUSY_US		2000

#define BUSY_CPU	"; the CPU was busy, so give the display server a real-time priority"
#define SLOW_SUPPLY	"; the supply's regulator waited too long, so shorten its startup-delay-us"
#define SLOW_ENCODER	"; if the encoder is always this slow, state its delay in video-start-delay-ms"

static void explain_first_wait(const struct tvpanel_power *power)
{
	const struct tvpanel_sequence *seq = &power->seq;
	s64 left = tvpanel_sequence_cold_at(seq) - tvpanel_now_us();

	if (!seq->on_at && power->config->off_at_boot_ms < 0 && left > 0)
		dev_info(power->dev,
			 "waiting %lu ms, in case the panel lost power just before probe; if it is always cold at boot, set power-off-at-boot-ms\n",
			 DIV_ROUND_UP((unsigned long)left, USEC_PER_MSEC));
}

/* Is the caller a commit of this panel's restart, or of another's that takes this one in? */
static bool in_restart(const struct tvpanel_power *power)
{
	struct work_struct *work = current_work();

	return work && work->func == power->restart->func;
}

/* A user who switches the panel on or off ends any fault. */
static void forget_fault(struct tvpanel_power *power)
{
	if (in_restart(power))
		return;

	tvpanel_sequence_forget_fault(&power->seq);
	power->no_supply = false;
}

/* Returns when the video may start. */
int tvpanel_power_prepare(struct tvpanel_power *power, const struct tvpanel_mode *mode)
{
	struct tvpanel_sequence *seq = &power->seq;

	guard(mutex)(&power->lock);

	if (power->stopped)
		return -ESHUTDOWN;

	tvpanel_trace(power->dev, "prepare");
	seq->off_at = tvpanel_executor_off_at(power);
	explain_first_wait(power);
	power->error = 0;
	power->late_us = 0;
	power->mode = *mode;
	if (power->inverter)
		tvpanel_inverter_follow(power->inverter, mode);

	forget_fault(power);
	tvpanel_sequence_prepare(seq, tvpanel_now_us());
	tvpanel_executor_run(power);
	while (tvpanel_sequence_preparing(seq))
		tvpanel_executor_wait(power);

	/* The encoder's delay counts from now, even if the timer took that step sooner. */
	seq->allowed_at = tvpanel_now_us();
	if (seq->wanted != TVPANEL_UNPREPARED)
		return 0;

	/* No unprepare follows a failure, so the way down has to end here. */
	while (seq->powered && seq->wanted == TVPANEL_UNPREPARED)
		tvpanel_executor_wait(power);

	return power->error ?: -ESHUTDOWN;
}

static const char *why_video_was_late(const struct tvpanel_power *power)
{
	const struct tvpanel_stopwatch *watch = &power->watches[TVPANEL_POWER_TO_VIDEO];
	const struct tvpanel_sequence *seq = &power->seq;
	const struct tvpanel_window *stated = &seq->waits->start_delay;
	s64 planned = (s64)watch->window.min_us - stated->min_us;
	s64 excess = seq->allowed_at - power->switched_at - planned;

	if (power->late_us > BUSY_US)
		return BUSY_CPU;

	/* Prepare did not oversleep, so any excess in it is the regulator's. */
	if (excess > BUSY_US && excess > seq->seen_delay - stated->max_us)
		return SLOW_SUPPLY;

	/* An encoder that has been in time before was kept from running. */
	return watch->last_us < 0 ? SLOW_ENCODER : BUSY_CPU;
}

/* Only a timer that sets the pins after prepare has returned can make their wait short. */
static void check_pins_wait(struct tvpanel_power *power)
{
	const struct tvpanel_sequence *seq = &power->seq;
	s64 video_at = seq->allowed_at + seq->waits->start_delay.min_us;

	if (!tvpanel_pins_margin(seq->waits) || seq->waits->gated || power->late_pins)
		return;

	power->late_pins = seq->pins_up ? seq->pins_at + seq->waits->pins_us > video_at :
					  !seq->options_set;
	if (power->late_pins)
		dev_warn(power->dev,
			 "pins-to-video-ms: may have been missed, as the pins were set late; a gate would cure that\n");
}

static void note_video_start(struct tvpanel_power *power)
{
	const struct tvpanel_sequence *seq = &power->seq;
	s64 start = tvpanel_sequence_video_start(seq);

	if (seq->seen_delay < seq->waits->start_delay.min_us && !power->early_video) {
		power->early_video = true;
		dev_warn(power->dev,
			 "video-start-delay-ms: missed, as video came within %lld us, where the minimum is %u us; lower that\n",
			 seq->seen_delay, seq->waits->start_delay.min_us);
	}

	check_pins_wait(power);
	tvpanel_stopwatch_stop(&power->watches[TVPANEL_POWER_TO_VIDEO], start,
			       why_video_was_late(power));
	/* In a mode change, the gap in video counts against this maximum. */
	tvpanel_stopwatch_stop(&power->watches[TVPANEL_VIDEO_TO_POWER_OFF], start, SLOW_ENCODER);
	tvpanel_stopwatch_start(&power->watches[TVPANEL_VIDEO_TO_BACKLIGHT], seq->video_at);
	tvpanel_trace(power->dev, "video-on");
}

/* arm_light() writes to the inverter's backlight device, whose lock comes before the panel's. */
static void lock_for_arming(struct tvpanel_power *power)
{
	if (power->inverter)
		mutex_lock(&power->inverter->backlight->ops_lock);
	mutex_lock(&power->lock);
}

static void unlock_after_arming(struct tvpanel_power *power)
{
	mutex_unlock(&power->lock);
	if (power->inverter)
		mutex_unlock(&power->inverter->backlight->ops_lock);
}

/* Ends a bl_power of off, as switching any panel on does. The light comes when it is due. */
static void arm_light(struct tvpanel_power *power)
{
	struct tvpanel_inverter *inverter = power->inverter;

	if (power->seq.wanted != TVPANEL_ENABLED || power->seq.light == TVPANEL_LIT)
		return;

	if (power->backlight)
		tvpanel_backlight_arm(power->backlight);
	if (inverter) {
		inverter->backlight->props.power = BACKLIGHT_POWER_ON;
		inverter->lamp.level = inverter->backlight->props.brightness;
	}
}

static int enable(struct tvpanel_power *power)
{
	bool starts = power->seq.video != TVPANEL_VIDEO_RUNNING;

	if (!tvpanel_sequence_enable(&power->seq, tvpanel_now_us()))
		return -EPERM;

	/* Behind a gate, a supply fault may have cut the power since prepare. */
	if (starts && (power->seq.powered || !power->seq.waits->gated))
		note_video_start(power);

	/* A restart keeps bl_power, except on a healthy panel that only shares the CRTC. */
	if (!in_restart(power) || power->seq.recovery == TVPANEL_HEALTHY)
		arm_light(power);
	tvpanel_executor_run(power);

	return 0;
}

/* Returns at once, and the timer lights the panel. */
int tvpanel_power_enable(struct tvpanel_power *power)
{
	int ret;

	lock_for_arming(power);
	ret = enable(power);
	unlock_after_arming(power);

	return ret;
}

static void release_video(struct tvpanel_power *power)
{
	struct tvpanel_sequence *seq = &power->seq;

	tvpanel_executor_run(power);
	while (seq->video == TVPANEL_VIDEO_RUNNING && seq->wanted != TVPANEL_ENABLED)
		tvpanel_executor_wait(power);
}

/* Returns when the video may stop. */
void tvpanel_power_disable(struct tvpanel_power *power)
{
	guard(mutex)(&power->lock);

	tvpanel_sequence_disable(&power->seq);
	release_video(power);
}

/*
 * The supply goes off when @commit_done completes, or now if that is NULL. It
 * must stay valid until the next call of this function, or the stop.
 */
void tvpanel_power_unprepare(struct tvpanel_power *power, struct completion *commit_done)
{
	struct tvpanel_sequence *seq = &power->seq;

	guard(mutex)(&power->lock);

	forget_fault(power);
	power->commit_done = commit_done;
	if (!commit_done)
		tvpanel_sequence_commit_done(seq, tvpanel_now_us());
	tvpanel_sequence_unprepare(seq, commit_done, tvpanel_now_us());
	release_video(power);
}

/* The backlight core's own resume, and user space, may each have undone part of the last off. */
static void set_suspended(struct tvpanel_power *power, bool suspended)
{
	lock_for_arming(power);
	if (power->seq.light != TVPANEL_LIT)
		tvpanel_backlight_set(power->dev, power->backlight, false);
	tvpanel_sequence_suspend(&power->seq, suspended);
	if (power->inverter)
		power->inverter->suspended = suspended;
	if (!suspended)
		arm_light(power);
	tvpanel_executor_run(power);
	unlock_after_arming(power);
}

/* Only the pipeline can stop the video, so only its unprepare cuts the supply. */
void tvpanel_power_suspend(struct tvpanel_power *power)
{
	set_suspended(power, true);
	tvpanel_executor_flush(power);
}

/* Every pipeline has stopped by now, so this finishes the way down. */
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

/* For when something that we could not see may just have cut the supply */
void tvpanel_power_restart_off_time(struct tvpanel_power *power)
{
	guard(mutex)(&power->lock);

	/* A supply that has never dropped may have no switch, and then has no off time. */
	if (atomic64_read(&power->supply.off_at) == TVPANEL_LONG_AGO)
		return;

	power->assumed_off_at = tvpanel_now_us();
	atomic64_set(&power->supply.off_at, power->assumed_off_at);
}

void tvpanel_power_stop(struct tvpanel_power *power)
{
	mutex_lock(&power->lock);
	power->stopped = true;
	tvpanel_sequence_unprepare(&power->seq, false, tvpanel_now_us());
	mutex_unlock(&power->lock);

	tvpanel_executor_flush(power);
	tvpanel_power_unprepare(power, NULL);
}

/* Call after the stop. The next probe would take the board's word that the panel is cold. */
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
