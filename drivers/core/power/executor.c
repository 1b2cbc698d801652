// SPDX-License-Identifier: GPL-2.0
/*
 * The executor takes each step of the power sequence when rules/sequence.c says that it is due. A
 * high-resolution timer runs the executor from a workqueue.
 *
 * A caller that has to wait for a step sleeps until the same deadline as the timer, and then runs
 * the executor itself. So a busy workqueue cannot delay an atomic commit. Running the executor
 * when no step is due does no harm.
 */

#include <linux/completion.h>
#include <linux/delay.h>
#include <linux/device.h>

#include "executor.h"
#include "faults.h"
#include "health.h"
#include "outputs.h"
#include "trace.h"

/* How far past its deadline tvpanel_sleep_until() lets the kernel place the wake-up. */
#define SLACK_US	50

/* A try of a failed supply can be a minute away, and a suspend must not have to wait for it. */
#define MAX_SLEEP_US	250000

/*
 * How often to check whether the commit that unprepared the panel has finished. We poll, because
 * a completion has no callback, and a thread's wait on a completion cannot be cancelled.
 */
#define COMMIT_POLL_US	250

/* The name of each step in the trace. A step with no name is not traced. */
static const char *const step_names[] = {
	[TVPANEL_STEP_SUPPLY_ON] = "power-on",
	[TVPANEL_STEP_OPTIONS] = "options",
	[TVPANEL_STEP_ALLOW_VIDEO] = "video-allowed",
	[TVPANEL_STEP_OPEN_GATE] = "gate-open",
	[TVPANEL_STEP_LIGHT_ON] = "backlight-on",
	[TVPANEL_STEP_LIGHT_OFF] = "backlight-off",
	[TVPANEL_STEP_ASK_PIPELINE] = "restart",
	[TVPANEL_STEP_CLOSE_GATE] = "gate-closed",
	[TVPANEL_STEP_SUPPLY_OFF] = "power-off",
};

/* A light that has a supply of its own warms up while the panel powers up. */
static void warm_light_up(struct tvpanel_power *power)
{
	if (tvpanel_set_light(power, TVPANEL_LIGHT_WARM_UP))
		tvpanel_faults_trip(power, TVPANEL_FAULT_SUPPLY);
}

/* Records that @step was finished at @now. */
static void record(struct tvpanel_power *power, enum tvpanel_step step, s64 now, bool worked)
{
	tvpanel_sequence_took(&power->seq, step, now);
	if (worked && step_names[step])
		tvpanel_trace(power->dev, step_names[step]);
	tvpanel_measure_step(&power->measures, &power->seq, step, now);
}

/* Takes TVPANEL_STEP_RAIL_ON or TVPANEL_STEP_SUPPLY_ON. */
static void switch_on(struct tvpanel_power *power, enum tvpanel_step step)
{
	struct tvpanel_sequence *seq = &power->seq;
	int ret = tvpanel_supply_check_voltage(&power->supply);
	s64 start = tvpanel_now_us(), now;

	/*
	 * Reading the voltage blocks while another consumer is switching the rail off. If the
	 * rail has gone off, the off time has begun again. Return without taking the step, so
	 * that the caller asks the rules again.
	 */
	if (tvpanel_supply_has_dropped(&power->supply))
		return;

	ret = ret ?: tvpanel_outputs_move(power, step);
	now = tvpanel_now_us();
	if (ret) {
		/* The panel has no power, but the regulator may need undoing. */
		record(power, TVPANEL_STEP_RAIL_ON, now, false);
		tvpanel_faults_trip(power, TVPANEL_FAULT_SUPPLY);
		return;
	}

	/* The rise is the rail's, so it counts from when a neighbour switched that on. */
	now -= tvpanel_rise_passed(seq->waits, now - start);
	if (tvpanel_sequence_rail_is_up(seq))
		now = seq->rail_at;

	tvpanel_measure_switch_on(&power->measures, start, now);
	record(power, step, now, true);
	if (step == TVPANEL_STEP_SUPPLY_ON)
		warm_light_up(power);
}

/*
 * Sets the outputs for @step, and records it as taken. A step that fails is recorded too, so that
 * the steps down undo whatever part of it worked.
 */
static void move(struct tvpanel_power *power, enum tvpanel_step step)
{
	int ret = tvpanel_outputs_move(power, step);
	s64 now = tvpanel_now_us();

	if (step == TVPANEL_STEP_LIGHT_OFF)
		now += power->light.lag_us;
	record(power, step, now, !ret);

	if (ret && step == TVPANEL_STEP_LIGHT_ON)
		tvpanel_tell(power, TVPANEL_EV_LIGHT_FAILED);
	else if (ret)
		tvpanel_faults_trip(power, TVPANEL_FAULT_PIN);
	else if (step == TVPANEL_STEP_OPTIONS)
		warm_light_up(power);
}

static void take_step(struct tvpanel_power *power, enum tvpanel_step step)
{
	switch (step) {
	case TVPANEL_STEP_RAIL_ON:
	case TVPANEL_STEP_SUPPLY_ON:
		switch_on(power, step);
		break;
	case TVPANEL_STEP_ASK_SUPPLY:
	case TVPANEL_STEP_ASK_ALL:
		if (tvpanel_faults_ask(power, step))
			record(power, step, tvpanel_now_us(), true);
		break;
	case TVPANEL_STEP_ASK_PIPELINE:
		record(power, step, tvpanel_now_us(), true);
		if (power->restarter)
			power->restarter->request(power->restarter);
		break;
	default:
		move(power, step);
	}
}

/*
 * Returns when the panel last lost power. The time is moved back by any system sleep since then,
 * so that the sleep counts towards the off time.
 */
s64 tvpanel_executor_off_at(const struct tvpanel_power *power)
{
	s64 off_at = atomic64_read(&power->supply.off_at);

	return off_at - tvpanel_slept_us(&power->sleep, off_at);
}

static void observe_rail(struct tvpanel_power *power)
{
	struct tvpanel_sequence *seq = &power->seq;
	s64 on_at = atomic64_read(&power->supply.on_at);

	/* A regulator says that it is on only after its own wait, which is part of the rise. */
	if (on_at != TVPANEL_LONG_AGO && on_at >= atomic64_read(&power->supply.off_at))
		on_at -= tvpanel_rise_passed(seq->waits, TVPANEL_NEVER);
	else
		on_at = TVPANEL_LONG_AGO;

	tvpanel_sequence_event(seq, TVPANEL_EV_POWER_LOST, tvpanel_executor_off_at(power));
	tvpanel_sequence_event(seq, TVPANEL_EV_RAIL_UP, on_at);
}

/* Brings the sequence up to date with what has happened outside it. */
static void observe(struct tvpanel_power *power)
{
	/* A fault is judged by the rail's times, and may start the off time again. */
	observe_rail(power);
	tvpanel_faults_collect(power);
	observe_rail(power);
	tvpanel_sequence_event(&power->seq, TVPANEL_EV_LIGHT_READY,
			       tvpanel_light_status(&power->light).ready_at);
}

/*
 * Takes every step that is due, and sets the timer for the next one. Returns 0, or the error from
 * the light's own steps.
 */
int tvpanel_executor_run(struct tvpanel_power *power)
{
	struct tvpanel_sequence *seq = &power->seq;
	s64 light_wake = TVPANEL_NEVER, retry_at;
	enum tvpanel_step step;
	int ret = 0;

	lockdep_assert_held(&power->lock);

	if (seq->stray == TVPANEL_STRAY_COMMIT && completion_done(power->commit_done))
		tvpanel_tell(power, TVPANEL_EV_COMMIT_DONE);

	for (;;) {
		observe(power);
		step = tvpanel_sequence_next(seq, tvpanel_now_us(), &power->wake);
		if (step == TVPANEL_STEP_NONE)
			break;
		take_step(power, step);
	}

	if (tvpanel_is_powered(seq) && seq->stray == TVPANEL_STRAY_COMMIT)
		power->wake = min(power->wake, tvpanel_now_us() + COMMIT_POLL_US);
	else if (power->light.ops->run)
		ret = power->light.ops->run(&power->light, seq->suspended, &light_wake);
	retry_at = tvpanel_outputs_retry(power, ret);
	power->wake = min3(power->wake, light_wake, retry_at);

	/* Add 1 us, because the deadline counts from a time stamp that was rounded down. */
	if (power->wake != TVPANEL_NEVER)
		hrtimer_start(&power->timer, ns_to_ktime((power->wake + 1) * NSEC_PER_USEC),
			      HRTIMER_MODE_ABS);
	else
		hrtimer_cancel(&power->timer);

	tvpanel_faults_log(power);
	tvpanel_health_update(power);

	return ret;
}

/*
 * Sleeps until @deadline_us. This does not use msleep(), which would overshoot by up to an eighth
 * of the time, and by at least two ticks.
 */
void tvpanel_sleep_until(s64 deadline_us)
{
	s64 left = deadline_us - tvpanel_now_us();

	if (left >= 0)
		usleep_range(left + 1, left + SLACK_US);
}

/*
 * Drops the lock, sleeps until the next step is due, and then retakes the lock and runs the
 * executor. It sleeps for at most MAX_SLEEP_US, so that its caller can see a reason to stop
 * waiting.
 */
void tvpanel_executor_wait(struct tvpanel_power *power)
{
	s64 wake = min(power->wake, tvpanel_now_us() + MAX_SLEEP_US);

	mutex_unlock(&power->lock);
	tvpanel_sleep_until(wake);
	mutex_lock(&power->lock);
	power->measures.late_us = tvpanel_now_us() - wake;
	tvpanel_executor_run(power);
}

/*
 * Waits until every pending step has been taken. Call it without the lock, and only when the
 * backlight is meant to be off, because a lit lamp can keep the timer running for ever.
 */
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

static int light_changed(struct tvpanel_light *light)
{
	return tvpanel_executor_run(container_of(light, struct tvpanel_power, light));
}

void tvpanel_executor_init(struct tvpanel_power *power)
{
	mutex_init(&power->lock);
	power->light.dev = power->dev;
	power->light.lock = &power->lock;
	power->light.changed = light_changed;
	INIT_WORK(&power->work, executor_work);
	hrtimer_setup(&power->timer, executor_timer, CLOCK_MONOTONIC, HRTIMER_MODE_ABS);
}
