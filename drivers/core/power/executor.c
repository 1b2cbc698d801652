// SPDX-License-Identifier: GPL-2.0
/*
 * Takes the steps that the rules find due, on a high-resolution timer.
 *
 * A caller that has to wait sleeps until the same deadline and then runs the
 * executor too, so a busy workqueue cannot hold a commit up. Running it with no
 * step due does no harm.
 */

#include <linux/completion.h>
#include <linux/delay.h>
#include <linux/device.h>

#include "executor.h"
#include "faults.h"
#include "health.h"
#include "outputs.h"
#include "trace.h"

#define SLACK_US	50

/* A completion has no callback, and a thread that slept on one could not be recalled. */
#define COMMIT_POLL_US	250

/* An LED on a chip that can sleep goes dark from a work item, after its call has returned. */
#define BACKLIGHT_LAG_US	300

static const char *const step_names[] = {
	[TVPANEL_STEP_SUPPLY_ON] = "power-on",
	[TVPANEL_STEP_OPTIONS] = "options",
	[TVPANEL_STEP_ALLOW_VIDEO] = "video-allowed",
	[TVPANEL_STEP_OPEN_GATE] = "gate-open",
	[TVPANEL_STEP_LIGHT_ON] = "backlight-on",
	[TVPANEL_STEP_LIGHT_OFF] = "backlight-off",
	[TVPANEL_STEP_ASK_PIPELINE] = "restart",
	[TVPANEL_STEP_RELEASE_VIDEO] = "video-off",
	[TVPANEL_STEP_CLOSE_GATE] = "gate-closed",
	[TVPANEL_STEP_SUPPLY_OFF] = "power-off",
};

/* The inverter warms up while the panel does. */
static int wake_inverter(struct tvpanel_power *power)
{
	if (!power->inverter || power->inverter->lamp.goal != TVPANEL_GOAL_OFF)
		return 0;

	return tvpanel_inverter_request(power->inverter, TVPANEL_GOAL_DARK);
}

static const char *why_supply_was_late(const struct tvpanel_waits *waits)
{
	if (waits->gated)
		return "; the CPU was too busy to switch the supply off in time";
	if (waits->stop_delay_known)
		return "; the pipeline was slow to unprepare the panel, which a gate would cure";

	return "; the display update went on, so add a gate or state video-stop-delay-ms";
}

static void measure(struct tvpanel_power *power, enum tvpanel_step step, s64 now)
{
	struct tvpanel_stopwatch *watches = power->watches;
	unsigned int i;

	switch (step) {
	case TVPANEL_STEP_SUPPLY_ON:
		/* A time that we only assumed is no measurement. */
		if (atomic64_read(&power->supply.off_at) > power->assumed_off_at)
			tvpanel_stopwatch_start(&watches[TVPANEL_POWER_OFF_TIME],
						power->seq.off_at);
		tvpanel_stopwatch_stop(&watches[TVPANEL_POWER_OFF_TIME], now, "");
		tvpanel_stopwatch_start(&watches[TVPANEL_POWER_TO_VIDEO], power->switched_at);
		tvpanel_stopwatch_start(&watches[TVPANEL_POWER_TO_BACKLIGHT], power->switched_at);
		break;
	case TVPANEL_STEP_LIGHT_ON:
		tvpanel_stopwatch_stop(&watches[TVPANEL_VIDEO_TO_BACKLIGHT], now, "");
		tvpanel_stopwatch_stop(&watches[TVPANEL_POWER_TO_BACKLIGHT], now, "");
		break;
	case TVPANEL_STEP_LIGHT_OFF:
		tvpanel_stopwatch_start(&watches[TVPANEL_BACKLIGHT_TO_VIDEO_OFF], now);
		break;
	case TVPANEL_STEP_RELEASE_VIDEO:
		tvpanel_stopwatch_stop(&watches[TVPANEL_BACKLIGHT_TO_VIDEO_OFF], now, "");
		if (power->seq.powered)
			tvpanel_stopwatch_start(&watches[TVPANEL_VIDEO_TO_POWER_OFF], now);
		break;
	case TVPANEL_STEP_SUPPLY_OFF:
		tvpanel_stopwatch_stop(&watches[TVPANEL_VIDEO_TO_POWER_OFF], now,
				       why_supply_was_late(power->seq.waits));
		for (i = 0; i < TVPANEL_NUM_INTERVALS; i++)
			watches[i].running = false;
		break;
	default:
		break;
	}
}

/* For the panel, video that the pipeline keeps sending stops and starts with the gate. */
static void measure_gate(struct tvpanel_power *power, enum tvpanel_step step, s64 now)
{
	if (power->seq.video != TVPANEL_VIDEO_RUNNING)
		return;

	if (step == TVPANEL_STEP_CLOSE_GATE) {
		measure(power, TVPANEL_STEP_RELEASE_VIDEO, now);
		tvpanel_trace(power->dev, "video-off");
	} else if (step == TVPANEL_STEP_OPEN_GATE) {
		tvpanel_stopwatch_stop(&power->watches[TVPANEL_POWER_TO_VIDEO], now, "");
		tvpanel_stopwatch_start(&power->watches[TVPANEL_VIDEO_TO_BACKLIGHT], now);
		tvpanel_trace(power->dev, "video-on");
	}
}

/* A step that fails counts as taken, so that the rules undo whatever part of it worked. */
static void take(struct tvpanel_power *power, enum tvpanel_step step)
{
	struct tvpanel_sequence *seq = &power->seq;
	int ret = 0;
	s64 now;

	/*
	 * Reading the voltage waits for any other consumer that is switching the rail off.
	 * If one has, the off time has begun again, and the rules have to be asked anew.
	 */
	if (step == TVPANEL_STEP_SUPPLY_ON) {
		ret = tvpanel_supply_check_voltage(&power->supply);
		if (tvpanel_supply_has_dropped(&power->supply))
			return;
		power->switched_at = tvpanel_now_us();
	}

	ret = ret ?: tvpanel_outputs_move(power, step);
	now = tvpanel_now_us();
	if (step == TVPANEL_STEP_LIGHT_OFF && power->backlight)
		now += BACKLIGHT_LAG_US;
	if (step == TVPANEL_STEP_SUPPLY_ON)
		now -= tvpanel_rise_passed(seq->waits, now - power->switched_at);

	tvpanel_sequence_took(seq, step, now);
	measure(power, step, now);
	if (!ret && step_names[step])
		tvpanel_trace(power->dev, step_names[step]);
	measure_gate(power, step, now);

	/* The freezer keeps these commits out of a suspend. */
	if (step == TVPANEL_STEP_ASK_PIPELINE)
		queue_work(system_freezable_wq, power->restart);

	if (!ret && (step == TVPANEL_STEP_SUPPLY_ON || step == TVPANEL_STEP_OPTIONS))
		ret = wake_inverter(power);

	if (step == TVPANEL_STEP_SUPPLY_ON) {
		power->no_supply = ret;
		power->supply_faults += power->no_supply;
	}

	if (ret && step == TVPANEL_STEP_LIGHT_ON) {
		seq->light_failed = true;
	} else if (ret) {
		power->error = ret;
		tvpanel_sequence_give_up(seq, now);
		tvpanel_sequence_unprepare(seq, false, now);
	}
}

/* Returns when the panel last lost power, moved back by the time asleep since then. */
s64 tvpanel_executor_off_at(const struct tvpanel_power *power)
{
	s64 off_at = atomic64_read(&power->supply.off_at);

	return off_at - tvpanel_slept_us(&power->sleep, off_at);
}

/* Takes every step that is due, and sets the timer for the next. Returns the lamp's error. */
int tvpanel_executor_run(struct tvpanel_power *power)
{
	struct tvpanel_sequence *seq = &power->seq;
	s64 lamp_wake = TVPANEL_NEVER, retry_at;
	enum tvpanel_step step;
	int ret = 0;

	lockdep_assert_held(&power->lock);

	if (seq->committing && completion_done(power->commit_done))
		tvpanel_sequence_commit_done(seq, tvpanel_now_us());

	for (;;) {
		tvpanel_faults_collect(power);
		seq->off_at = tvpanel_executor_off_at(power);
		if (power->inverter)
			seq->lamp_ready_at = tvpanel_lamp_ready_at(&power->inverter->lamp);

		step = tvpanel_sequence_next(seq, tvpanel_now_us(), &power->wake);
		if (step == TVPANEL_STEP_NONE)
			break;
		if (!tvpanel_faults_persist(power, step))
			take(power, step);
	}

	if (seq->powered && seq->committing)
		power->wake = min(power->wake, tvpanel_now_us() + COMMIT_POLL_US);
	else if (power->inverter)
		ret = tvpanel_inverter_run(power->inverter, &lamp_wake);
	retry_at = tvpanel_outputs_retry(power, ret);
	power->wake = min3(power->wake, lamp_wake, retry_at);

	/* The time stamp behind the deadline was rounded down. */
	if (power->wake != TVPANEL_NEVER)
		hrtimer_start(&power->timer, ns_to_ktime((power->wake + 1) * NSEC_PER_USEC),
			      HRTIMER_MODE_ABS);
	else
		hrtimer_cancel(&power->timer);

	tvpanel_faults_log(power);
	tvpanel_health_update(power);

	return ret;
}

/* msleep() would overshoot by up to an eighth, and by two ticks at the least. */
void tvpanel_sleep_until(s64 deadline_us)
{
	s64 left = deadline_us - tvpanel_now_us();

	if (left >= 0)
		usleep_range(left + 1, left + SLACK_US);
}

/* Lets go of the lock until the next step is due, and then takes it. One must be pending. */
void tvpanel_executor_wait(struct tvpanel_power *power)
{
	s64 wake = power->wake;

	mutex_unlock(&power->lock);
	tvpanel_sleep_until(wake);
	power->late_us = tvpanel_now_us() - wake;
	mutex_lock(&power->lock);
	tvpanel_executor_run(power);
}

/* Finishes every pending step. Call without the lock, once the light is not wanted. */
void tvpanel_executor_flush(struct tvpanel_power *power)
{
	mutex_lock(&power->lock);
	tvpanel_outputs_retry_soon(power);
	tvpanel_executor_run(power);
	while (power->wake != TVPANEL_NEVER)
		tvpanel_executor_wait(power);
	mutex_unlock(&power->lock);

	flush_work(&power->work);
}

static void executor_work(struct work_struct *work)
{
	struct tvpanel_power *power = container_of(work, struct tvpanel_power, work);

	guard(mutex)(&power->lock);
	tvpanel_executor_run(power);
}

static enum hrtimer_restart executor_timer(struct hrtimer *timer)
{
	struct tvpanel_power *power = container_of(timer, struct tvpanel_power, timer);

	queue_work(system_highpri_wq, &power->work);

	return HRTIMER_NORESTART;
}

void tvpanel_executor_init(struct tvpanel_power *power)
{
	mutex_init(&power->lock);

	/* The board's backlight is locked inside this lock, and the inverter's outside it. */
	if (power->inverter)
		lockdep_set_subclass(&power->lock, SINGLE_DEPTH_NESTING);

	INIT_WORK(&power->work, executor_work);
	hrtimer_setup(&power->timer, executor_timer, CLOCK_MONOTONIC, HRTIMER_MODE_ABS);
}
