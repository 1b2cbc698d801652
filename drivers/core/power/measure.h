/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TVPANEL_MEASURE_H
#define TVPANEL_MEASURE_H

#include "stopwatch.h"

/* Why the video may have come too soon */
enum tvpanel_early {
	TVPANEL_QUICK_ENCODER,
	TVPANEL_FAILED_SUPPLY,
	TVPANEL_LATE_SUPPLY,
	TVPANEL_LATE_PINS,
	TVPANEL_NUM_EARLY
};

/**
 * struct tvpanel_measures - what the driver has seen of its own sequence; times are in microseconds
 * @dev: the panel's device
 * @watches: a stopwatch for each interval, indexed by enum tvpanel_interval
 * @early: how often the video may have come too soon, for each cause
 * @has_video: what tvpanel_sequence_has_video() said after the last step or enable
 * @assumed_off_at: the switch-off time that was assumed at probe or after hibernation. An off
 *	time that counts from this guess is not recorded as a measurement.
 * @left_at: when this driver last switched the supply off
 * @switched_at: the earliest time at which the last switch-on can have reached the panel
 * @opened_at: when the gate was last opened
 * @late_us: how long after its deadline the last waiting caller woke up
 */
struct tvpanel_measures {
	struct device *dev;
	struct tvpanel_stopwatch watches[TVPANEL_NUM_INTERVALS];
	unsigned int early[TVPANEL_NUM_EARLY];
	bool has_video;
	s64 assumed_off_at;
	s64 left_at;
	s64 switched_at;
	s64 opened_at;
	s64 late_us;
};

void tvpanel_measure_init(struct tvpanel_measures *m, struct device *dev,
			  const struct tvpanel_sequence *seq);
void tvpanel_measure_switch_on(struct tvpanel_measures *m, s64 called_at, s64 on_at);
void tvpanel_measure_step(struct tvpanel_measures *m, const struct tvpanel_sequence *seq,
			  enum tvpanel_step step, s64 now);
void tvpanel_measure_enable(struct tvpanel_measures *m, const struct tvpanel_sequence *seq);
unsigned int tvpanel_measure_misses(const struct tvpanel_measures *m);

#endif
