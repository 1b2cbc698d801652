// SPDX-License-Identifier: GPL-2.0
/*
 * The power sequence.
 *
 *   prepare:    off time | supply on | rise, power-to-video | option pins
 *   enable:     video-to-backlight | backlight on
 *   disable:    backlight off | backlight-to-video-off
 *   unprepare:  video-to-power-off | option pins low | supply off
 *
 * The pipeline starts video at some time between prepare and enable, and stops it
 * between disable and unprepare. Each minimum counts from the latest that the
 * edge can have been, and each maximum is measured over the longest that the
 * interval can have lasted.
 *
 * Each step down first takes the steps above it, so every way down is the same.
 */

#include <linux/backlight.h>
#include <linux/cleanup.h>
#include <linux/device.h>

#include "../node/config.h"
#include "inverter.h"
#include "sequence.h"
#include "trace.h"

static bool option_level(const struct tvpanel_sequence *seq, enum tvpanel_option option, bool on)
{
	const struct tvpanel_config *config = seq->config;
	bool high_is_jeida = config->desc->features & TVPANEL_HIGH_IS_JEIDA;

	switch (option) {
	case TVPANEL_OPTION_FORMAT:
		return on && config->format->jeida == high_is_jeida;
	case TVPANEL_OPTION_OD:
		return on && !tvpanel_mode_is_50hz(&seq->mode);
	case TVPANEL_OPTION_AGING:
		return on && seq->test_pattern;
	case TVPANEL_OPTION_RESET:
		/* panel-lvds runs a panel at logical 1. Off, the line itself is low. */
		return on || gpiod_is_active_low(seq->options[option].gpio);
	default:
		return on;
	}
}

static int set_options(struct tvpanel_sequence *seq, bool on)
{
	enum tvpanel_option i;
	int ret = 0;

	for (i = 0; i < TVPANEL_NUM_OPTIONS; i++)
		ret = tvpanel_pin_set(&seq->options[i], option_level(seq, i, on)) ?: ret;

	return ret;
}

static void light_off(struct tvpanel_sequence *seq)
{
	struct tvpanel_stopwatch *watch = &seq->watches[TVPANEL_BACKLIGHT_TO_VIDEO_OFF];
	int ret;

	if (seq->state != TVPANEL_LIT)
		return;

	tvpanel_inverter_request(seq->inverter, TVPANEL_GOAL_DARK);
	ret = backlight_disable(seq->backlight);
	if (ret)
		dev_err(seq->dev, "backlight: cannot switch it off: %pe\n", ERR_PTR(ret));
	tvpanel_stopwatch_start(watch);
	seq->state = TVPANEL_VIDEO;
	trace_tvpanel_step(seq->dev, "backlight-off");

	tvpanel_inverter_settle(seq->inverter);
	tvpanel_stopwatch_wait(watch);
	tvpanel_stopwatch_stop(watch);
}

static int light_on(struct tvpanel_sequence *seq)
{
	int ret;

	if (seq->state != TVPANEL_VIDEO || seq->suspended)
		return 0;

	tvpanel_stopwatch_wait(&seq->watches[TVPANEL_VIDEO_TO_BACKLIGHT]);

	seq->state = TVPANEL_LIT;
	ret = backlight_enable(seq->backlight) ?:
	      tvpanel_inverter_request(seq->inverter, TVPANEL_GOAL_LIT) ?:
	      tvpanel_inverter_settle(seq->inverter);
	if (ret) {
		dev_err(seq->dev, "backlight: cannot switch it on: %pe\n", ERR_PTR(ret));
		light_off(seq);
		return ret;
	}

	tvpanel_stopwatch_stop(&seq->watches[TVPANEL_VIDEO_TO_BACKLIGHT]);
	tvpanel_stopwatch_stop(&seq->watches[TVPANEL_POWER_TO_BACKLIGHT]);
	trace_tvpanel_step(seq->dev, "backlight-on");

	return 0;
}

static void video_off(struct tvpanel_sequence *seq)
{
	light_off(seq);
	if (seq->state != TVPANEL_VIDEO)
		return;

	seq->state = TVPANEL_POWERED;
	tvpanel_stopwatch_start(&seq->watches[TVPANEL_VIDEO_TO_POWER_OFF]);
	trace_tvpanel_step(seq->dev, "video-off");
}

static void power_off(struct tvpanel_sequence *seq)
{
	struct tvpanel_stopwatch *watch = &seq->watches[TVPANEL_VIDEO_TO_POWER_OFF];
	unsigned int i;

	video_off(seq);

	/* Even when off: this retries a regulator that failed to switch off. */
	tvpanel_inverter_request(seq->inverter, TVPANEL_GOAL_OFF);
	tvpanel_inverter_settle(seq->inverter);
	if (seq->state == TVPANEL_OFF) {
		tvpanel_supply_set(&seq->supply, false);
		return;
	}

	if (watch->window.min_us)
		tvpanel_sleep_until(tvpanel_now_us() + watch->window.min_us);

	set_options(seq, false);
	tvpanel_pin_set(&seq->enable, false);
	if (seq->enable.gpio)
		atomic64_set(&seq->off_at_us, tvpanel_now_us());
	tvpanel_supply_set(&seq->supply, false);
	seq->state = TVPANEL_OFF;

	tvpanel_stopwatch_stop(watch);
	for (i = 0; i < TVPANEL_NUM_INTERVALS; i++)
		seq->watches[i].running = false;
	trace_tvpanel_step(seq->dev, "power-off");
}

/* Looks again after each sleep: another consumer may have cycled the supply. */
static void wait_off_time(struct tvpanel_sequence *seq)
{
	struct tvpanel_stopwatch *watch = &seq->watches[TVPANEL_POWER_OFF_TIME];

	do {
		watch->start_us = atomic64_read(&seq->off_at_us);
		tvpanel_stopwatch_wait(watch);
	} while (watch->start_us != atomic64_read(&seq->off_at_us));

	/* The time since kernel start is no measurement. */
	watch->running = watch->start_us != 0;
}

static int power_on(struct tvpanel_sequence *seq)
{
	int ret;

	if (seq->state != TVPANEL_OFF)
		return 0;

	wait_off_time(seq);

	ret = tvpanel_supply_set(&seq->supply, true);
	if (ret)
		return ret;

	seq->state = TVPANEL_POWERED;
	ret = tvpanel_pin_set(&seq->enable, true);

	tvpanel_stopwatch_stop(&seq->watches[TVPANEL_POWER_OFF_TIME]);
	tvpanel_stopwatch_start(&seq->watches[TVPANEL_POWER_TO_VIDEO]);
	tvpanel_stopwatch_start(&seq->watches[TVPANEL_POWER_TO_BACKLIGHT]);
	trace_tvpanel_step(seq->dev, "power-on");

	return ret;
}

/* A panel that has power already is left exactly as it is, until a pipeline takes it. */
static int take_over(struct tvpanel_sequence *seq)
{
	int ret = tvpanel_supply_set(&seq->supply, true);
	bool lit = false;

	if (ret)
		return ret;

	if (seq->inverter)
		lit = tvpanel_inverter_is_lit(seq->inverter);
	else if (seq->backlight)
		lit = backlight_get_brightness(seq->backlight);
	seq->state = lit ? TVPANEL_LIT : TVPANEL_POWERED;

	/* A regulator-boot-on supply may have come up only just now. */
	seq->watches[TVPANEL_POWER_TO_VIDEO].start_us = tvpanel_now_us();
	trace_tvpanel_step(seq->dev, "take-over");

	return 0;
}

/* The first time that a pin may move. On failure, call tvpanel_sequence_stop(). */
int tvpanel_sequence_start(struct tvpanel_sequence *seq)
{
	int ret;

	guard(mutex)(&seq->lock);

	if (tvpanel_supply_is_on(&seq->supply) &&
	    (!seq->enable.gpio || tvpanel_pin_is_asserted(&seq->enable)))
		ret = take_over(seq);
	else
		ret = set_options(seq, false) ?: tvpanel_pin_set(&seq->enable, false);

	if (!ret && seq->state != TVPANEL_LIT)
		ret = backlight_disable(seq->backlight);
	if (!ret && seq->inverter)
		ret = tvpanel_inverter_start(seq->inverter, seq->state == TVPANEL_LIT);

	return ret;
}

int tvpanel_sequence_prepare(struct tvpanel_sequence *seq, const struct tvpanel_mode *mode)
{
	int ret;

	guard(mutex)(&seq->lock);

	if (seq->stopped)
		return -ESHUTDOWN;

	seq->mode = *mode;
	ret = power_on(seq) ?: tvpanel_inverter_prepare(seq->inverter, tvpanel_mode_is_50hz(mode));
	if (!ret) {
		tvpanel_stopwatch_wait(&seq->watches[TVPANEL_POWER_TO_VIDEO]);
		ret = set_options(seq, true);
	}

	if (ret)
		power_off(seq);
	else
		trace_tvpanel_step(seq->dev, "options");

	return ret;
}

int tvpanel_sequence_enable(struct tvpanel_sequence *seq)
{
	guard(mutex)(&seq->lock);

	/* Encoders ignore a failed prepare. */
	if (seq->state == TVPANEL_OFF)
		return -EPERM;

	if (seq->state == TVPANEL_POWERED) {
		seq->state = TVPANEL_VIDEO;
		tvpanel_stopwatch_stop(&seq->watches[TVPANEL_POWER_TO_VIDEO]);
		/* In a mode change, the gap in video counts against this maximum. */
		tvpanel_stopwatch_stop(&seq->watches[TVPANEL_VIDEO_TO_POWER_OFF]);
		tvpanel_stopwatch_start(&seq->watches[TVPANEL_VIDEO_TO_BACKLIGHT]);
		trace_tvpanel_step(seq->dev, "video-on");
	}

	return light_on(seq);
}

void tvpanel_sequence_disable(struct tvpanel_sequence *seq)
{
	guard(mutex)(&seq->lock);
	video_off(seq);
}

void tvpanel_sequence_unprepare(struct tvpanel_sequence *seq)
{
	guard(mutex)(&seq->lock);
	power_off(seq);
}

/* Only the pipeline can stop the video, so only the pipeline's calls cut the supply. */
void tvpanel_sequence_suspend(struct tvpanel_sequence *seq)
{
	guard(mutex)(&seq->lock);
	seq->suspended = true;
	light_off(seq);
}

int tvpanel_sequence_resume(struct tvpanel_sequence *seq)
{
	guard(mutex)(&seq->lock);
	seq->suspended = false;

	return light_on(seq);
}

void tvpanel_sequence_stop(struct tvpanel_sequence *seq)
{
	guard(mutex)(&seq->lock);
	seq->stopped = true;
	power_off(seq);
}

void tvpanel_sequence_wait_off_time(struct tvpanel_sequence *seq)
{
	guard(mutex)(&seq->lock);
	wait_off_time(seq);
}

int tvpanel_sequence_set_test_pattern(struct tvpanel_sequence *seq, bool on)
{
	guard(mutex)(&seq->lock);
	seq->test_pattern = on;

	return tvpanel_pin_set(&seq->options[TVPANEL_OPTION_AGING],
			       option_level(seq, TVPANEL_OPTION_AGING, seq->state != TVPANEL_OFF));
}
