/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TVPANEL_STATE_H
#define TVPANEL_STATE_H

#include <linux/hrtimer.h>
#include <linux/mutex.h>
#include <linux/workqueue.h>

#include "../node/config.h"
#include "clock.h"
#include "gate.h"
#include "good.h"
#include "light.h"
#include "measure.h"
#include "options.h"
#include "pin.h"
#include "restarter.h"
#include "supply.h"

struct completion;

/* The reason why a panel that should be lit is dark. */
enum tvpanel_fault {
	TVPANEL_FAULT_NONE,
	TVPANEL_FAULT_SUPPLY,
	TVPANEL_FAULT_LAMP,
	TVPANEL_FAULT_PIN,
};

/*
 * A supply fault that has not been logged yet. @supply is the supply's name, or NULL if there is
 * nothing to log. @what is the part of the message that says what has happened.
 */
struct tvpanel_fault_news {
	const char *supply;
	const char *what;
};

/**
 * struct tvpanel_power - a panel's supply, pins and backlight, and the state that drives them
 * @dev: the panel's device
 * @config: the settings from the panel's datasheet and device tree node
 * @supply: the regulator in power-supply. Its off_at is when the panel last lost power, whether
 *	through the regulator or through @enable.
 * @good: the power-good line of that supply, if the board has one
 * @enable: the pin in enable-gpios, which works a switch between the supply and the panel
 * @options: the panel's option pins, which are raised only while the panel has power
 * @gate: the switch that can block the video, if the board has one
 * @light: the board's backlight, or the built-in inverter
 * @timer: queues @work when the next step is due
 * @work: runs the executor, to take the steps that no caller is waiting for
 * @restarter: makes the pipeline do what tvpanel_power_need() returns, or NULL
 * @lock: protects the outputs above and the members below. It is dropped while a caller waits for
 *	the next step.
 * @seq: the state of the power sequence
 * @sleep: the time spent in system sleep, which counts towards the off time
 * @wake: when the executor next has to run, or TVPANEL_NEVER
 * @commit_done: completes when the commit that unprepared the panel has stopped the video
 * @stuck_on: the outputs that have failed to go off, as bits that outputs.c defines
 * @retries: how many times the outputs that failed to go off have been retried
 * @retry_at: when the next such retry is due
 * @news: the last supply fault, until it has been logged
 * @cause: what made the panel go off for its last fault
 * @fault: the fault that was last reported to user space
 * @supply_faults: the number of faults and failed switch-ons of either supply since probe
 * @lamp_failures: the number of times that @fault has become TVPANEL_FAULT_LAMP
 * @mode: the mode that the pipeline sends
 * @test_pattern: the panel has been asked to show its built-in test pattern
 * @stopped: tvpanel_power_stop() has been called, so the panel never comes on again
 * @measures: what the driver has seen of its own sequence
 */
struct tvpanel_power {
	struct device *dev;
	const struct tvpanel_config *config;
	struct tvpanel_supply supply;
	struct tvpanel_good good;
	struct tvpanel_pin enable;
	struct tvpanel_options options;
	struct tvpanel_gate_parts gate;
	struct tvpanel_light light;
	struct hrtimer timer;
	struct work_struct work;
	struct tvpanel_restarter *restarter;

	struct mutex lock; /* protects the outputs above and the members below */
	struct tvpanel_sequence seq;
	struct tvpanel_sleep sleep;
	s64 wake;
	struct completion *commit_done;
	unsigned long stuck_on;
	unsigned int retries;
	s64 retry_at;
	struct tvpanel_fault_news news;
	enum tvpanel_fault cause;
	enum tvpanel_fault fault;
	unsigned int supply_faults;
	unsigned int lamp_failures;
	struct tvpanel_mode mode;
	bool test_pattern;
	bool stopped;
	struct tvpanel_measures measures;
};

/* Tells the sequence that @event has happened just now. */
static inline bool tvpanel_tell(struct tvpanel_power *power, enum tvpanel_event event)
{
	return tvpanel_sequence_event(&power->seq, event, tvpanel_now_us());
}

/* Starts the off time at @at, which is a guess and so no start for a measurement. */
static inline void tvpanel_assume_off(struct tvpanel_power *power, s64 at)
{
	tvpanel_supply_lost(&power->supply, at);
	power->measures.assumed_off_at = at;
}

static inline int tvpanel_set_light(struct tvpanel_power *power, enum tvpanel_light_goal goal)
{
	return power->light.ops->set(&power->light, goal, power->seq.suspended);
}

#endif
