// SPDX-License-Identifier: GPL-2.0
/*
 * Watches the power sequence, and changes nothing in it. It measures each interval, and counts and
 * explains each limit that may have been missed.
 */

#include <linux/device.h>
#include <linux/kernel.h>

#include "../node/config.h"
#include "measure.h"
#include "trace.h"

/* A wake-up that is late by more than this means that the CPU was busy. */
#define BUSY_US		2000

#define BUSY_CPU	"; the CPU was busy, so give the display server a real-time priority"
#define SLOW_SUPPLY	"; the supply's regulator waited too long, so shorten its startup-delay-us"
#define SLOW_ENCODER	"; if the encoder is always this slow, state its delay in video-start-delay-ms"

/* Call this once the sequence knows what the boot loader has left on. */
void tvpanel_measure_init(struct tvpanel_measures *m, struct device *dev,
			  const struct tvpanel_sequence *seq)
{
	unsigned int i;

	m->dev = dev;
	m->has_video = tvpanel_sequence_has_video(seq);
	for (i = 0; i < TVPANEL_NUM_INTERVALS; i++) {
		struct tvpanel_stopwatch *watch = &m->watches[i];

		watch->dev = dev;
		watch->name = tvpanel_interval_names[i];
		watch->window = seq->waits->windows[i];
		watch->last_us = -1;
	}

	m->watches[TVPANEL_POWER_TO_VIDEO].window = tvpanel_video_window(seq->waits);
}

/* Returns the likely cause, to end the warning that the power-to-video maximum was missed. */
static const char *why_video_was_late(const struct tvpanel_measures *m,
				      const struct tvpanel_sequence *seq)
{
	const struct tvpanel_stopwatch *watch = &m->watches[TVPANEL_POWER_TO_VIDEO];
	const struct tvpanel_window *stated = &seq->waits->start_delay;
	s64 planned = (s64)watch->window.min_us - stated->min_us;
	s64 excess = seq->allowed_at - m->switched_at - planned;

	if (m->late_us > BUSY_US)
		return BUSY_CPU;

	/*
	 * Prepare woke up on time, so any excess time in it was spent in the regulator. Blame the
	 * regulator if that excess is more than the encoder's own excess over its stated delay.
	 */
	if (excess > BUSY_US && excess > seq->seen_delay - stated->max_us)
		return SLOW_SUPPLY;

	/*
	 * Only the first miss is logged, so an earlier measurement means that the encoder has
	 * been on time before. Then the likely cause is that the CPU was too busy to run it.
	 */
	return watch->last_us < 0 ? SLOW_ENCODER : BUSY_CPU;
}

/* Returns the end of the warning that the video-to-power-off maximum was missed. */
static const char *why_supply_was_late(const struct tvpanel_waits *waits)
{
	if (waits->gated)
		return "; the CPU was too busy to switch the supply off in time";
	if (waits->stop_delay_known)
		return "; the pipeline was slow to unprepare the panel, which a gate would cure";

	return "; the display update went on, so add a gate or state video-stop-delay-ms";
}

/* Measures the intervals that begin or end when the panel gets video at @at, or loses it. */
static void measure_video(struct tvpanel_measures *m, const struct tvpanel_sequence *seq, s64 at,
			  const char *why_late)
{
	struct tvpanel_stopwatch *watches = m->watches;

	if (m->has_video == tvpanel_sequence_has_video(seq))
		return;

	m->has_video = !m->has_video;
	if (m->has_video) {
		tvpanel_stopwatch_stop(&watches[TVPANEL_POWER_TO_VIDEO], at, why_late);
		/* The gap in a mode change must fit the video-to-power-off maximum. */
		tvpanel_stopwatch_stop(&watches[TVPANEL_VIDEO_TO_POWER_OFF], at, SLOW_ENCODER);
		tvpanel_stopwatch_start(&watches[TVPANEL_VIDEO_TO_BACKLIGHT], seq->video_at);
	} else {
		tvpanel_stopwatch_stop(&watches[TVPANEL_BACKLIGHT_TO_VIDEO_OFF], at, "");
		if (tvpanel_is_powered(seq))
			tvpanel_stopwatch_start(&watches[TVPANEL_VIDEO_TO_POWER_OFF], at);
	}
	tvpanel_trace(m->dev, m->has_video ? "video-on" : "video-off");
}

/*
 * Call this before a switch-on is recorded. @on_at is before @called_at if a neighbour has switched
 * the rail on. That counts, unless the rail has been up since before this panel last let go of it.
 */
void tvpanel_measure_switch_on(struct tvpanel_measures *m, s64 called_at, s64 on_at)
{
	m->switched_at = on_at > m->left_at ? min(on_at, called_at) : called_at;
}

/* Call this once @seq has recorded that @step was taken at @now. */
void tvpanel_measure_step(struct tvpanel_measures *m, const struct tvpanel_sequence *seq,
			  enum tvpanel_step step, s64 now)
{
	struct tvpanel_stopwatch *watches = m->watches;
	unsigned int i;

	switch (step) {
	case TVPANEL_STEP_SUPPLY_ON:
		/* Measure the off time only if the switch-off was seen, and not assumed. */
		if (seq->off_at > m->assumed_off_at)
			tvpanel_stopwatch_start(&watches[TVPANEL_POWER_OFF_TIME], seq->off_at);
		tvpanel_stopwatch_stop(&watches[TVPANEL_POWER_OFF_TIME], now, "");
		tvpanel_stopwatch_start(&watches[TVPANEL_POWER_TO_VIDEO], m->switched_at);
		tvpanel_stopwatch_start(&watches[TVPANEL_POWER_TO_BACKLIGHT], m->switched_at);
		break;
	case TVPANEL_STEP_OPEN_GATE:
		m->opened_at = now;
		break;
	case TVPANEL_STEP_LIGHT_ON:
		tvpanel_stopwatch_stop(&watches[TVPANEL_VIDEO_TO_BACKLIGHT], now, "");
		tvpanel_stopwatch_stop(&watches[TVPANEL_POWER_TO_BACKLIGHT], now, "");
		break;
	case TVPANEL_STEP_LIGHT_OFF:
		tvpanel_stopwatch_start(&watches[TVPANEL_BACKLIGHT_TO_VIDEO_OFF], now);
		break;
	case TVPANEL_STEP_SUPPLY_OFF:
		m->left_at = now;
		if (tvpanel_stopwatch_is_over(&watches[TVPANEL_POWER_TO_VIDEO], now))
			tvpanel_stopwatch_stop(&watches[TVPANEL_POWER_TO_VIDEO], now,
					       "; the panel went off before the pipeline enabled it");
		tvpanel_stopwatch_stop(&watches[TVPANEL_VIDEO_TO_POWER_OFF], now,
				       why_supply_was_late(seq->waits));
		for (i = 0; i < TVPANEL_NUM_INTERVALS; i++)
			watches[i].running = false;
		break;
	default:
		break;
	}

	measure_video(m, seq, now, "; the CPU was too busy to open the gate in time");
}

/*
 * Counts video that may have come before a minimum had passed, and logs the first of each cause.
 * With no gate, nothing holds the video back once prepare has returned. A slow encoder is let go
 * before the supply and the pins are on, so the timers that switch those have to be on time.
 */
static void count_early_video(struct tvpanel_measures *m, const struct tvpanel_sequence *seq)
{
	const struct tvpanel_waits *waits = seq->waits;
	s64 earliest = seq->allowed_at + waits->start_delay.min_us;

	if (seq->recovery.state == TVPANEL_WAITING) {
		if (!m->early[TVPANEL_FAILED_SUPPLY]++)
			dev_warn(m->dev,
				 "power-to-video-ms: missed, as the encoder started while the supply was out; a gate would cure that\n");
	} else if (!waits->start_delay.min_us) {
		return;
	} else if (seq->seen_delay < waits->start_delay.min_us) {
		if (!m->early[TVPANEL_QUICK_ENCODER]++)
			dev_warn(m->dev,
				 "video-start-delay-ms: missed, as video came within %lld us, where the minimum is %u us; lower that\n",
				 seq->seen_delay, waits->start_delay.min_us);
	} else if (!tvpanel_is_powered(seq) ||
		   seq->on_at + tvpanel_video_window(waits).min_us > earliest) {
		if (!m->early[TVPANEL_LATE_SUPPLY]++)
			dev_warn(m->dev,
				 "power-to-video-ms: may have been missed, as the supply came on late; a gate would cure that\n");
	} else if (waits->pins_first &&
		   (seq->pins_up ? seq->pins_at + waits->pins_us > earliest : !seq->options_set)) {
		if (!m->early[TVPANEL_LATE_PINS]++)
			dev_warn(m->dev,
				 "pins-to-video-ms: may have been missed, as the pins were set late; a gate would cure that\n");
	}
}

/* Call this once @seq has recorded an enable that says that the video has started. */
void tvpanel_measure_enable(struct tvpanel_measures *m, const struct tvpanel_sequence *seq)
{
	if (!seq->waits->gated)
		count_early_video(m, seq);
	measure_video(m, seq, max(tvpanel_sequence_video_start(seq), m->opened_at),
		      why_video_was_late(m, seq));
}

/* Returns how often a limit may have been missed. */
unsigned int tvpanel_measure_misses(const struct tvpanel_measures *m)
{
	unsigned int i, misses = 0;

	for (i = 0; i < TVPANEL_NUM_INTERVALS; i++)
		misses += m->watches[i].misses;
	for (i = 0; i < TVPANEL_NUM_EARLY; i++)
		misses += m->early[i];

	return misses;
}
