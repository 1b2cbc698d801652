/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TVPANEL_STATE_H
#define TVPANEL_STATE_H

#include <linux/hrtimer.h>
#include <linux/mutex.h>
#include <linux/workqueue.h>

#include "../node/config.h"
#include "clock.h"
#include "gate.h"
#include "inverter.h"
#include "options.h"
#include "pin.h"
#include "stopwatch.h"
#include "supply.h"

struct backlight_device;
struct completion;

/* Why a panel that should be lit is dark */
enum tvpanel_fault {
	TVPANEL_FAULT_NONE,
	TVPANEL_FAULT_SUPPLY,
	TVPANEL_FAULT_LAMP,
};

/* A supply fault that is yet to be logged: the supply's name, and what its regulator did */
struct tvpanel_fault_news {
	const char *supply;
	const char *what;
};

/**
 * struct tvpanel_power - a panel's supply, pins and light, and what drives them
 * @dev: the panel
 * @config: what its node says
 * @supply: power-supply. Its off_at is when the panel last lost power, by any switch
 * @enable: enable-gpios, a switch behind the supply
 * @options: the panel's inputs, which follow its power
 * @gate: what holds the video back
 * @backlight: the board's backlight, or NULL
 * @inverter: the built-in inverter, or NULL
 * @timer: queues @work when the next step is due
 * @work: takes the steps that no caller waits for
 * @restart: has the pipeline do what tvpanel_power_need() says
 * @lock: protects the outputs above and the fields below; never held over a wait
 * @seq: the rules and their state
 * @sleep: counts towards the off time
 * @wake: when the next step is due
 * @commit_done: completes when the commit that unprepared the panel has stopped the video
 * @stuck_on: the outputs that have failed to go off, as bits that outputs.c defines
 * @retries: how often they have been tried again
 * @retry_at: when that is next due
 * @news: the last supply fault, until it has been logged
 * @supply_in_doubt: the panel has not been lit since the last supply fault
 * @no_supply: the last switch-on of a supply failed
 * @fault: what user space was last told
 * @supply_faults: faults and failed switch-ons of either supply, since probe
 * @lamp_failures: times that @fault has become TVPANEL_FAULT_LAMP
 * @error: why the last prepare failed
 * @mode: the mode that is sent
 * @test_pattern: the panel is to show its own test pattern
 * @stopped: the panel is off for good
 * @switched_at: the earliest that the panel can last have been switched on
 * @late_us: how late the CPU ran the last caller that waited
 * @early_video: video has come sooner than the board states, and that was reported
 * @late_pins: the option pins were set too late for their wait, and that was reported
 * @assumed_off_at: the supply's off_at, while that is only a guess from the time of probe
 * @watches: one for each interval
 */
struct tvpanel_power {
	struct device *dev;
	const struct tvpanel_config *config;
	struct tvpanel_supply supply;
	struct tvpanel_pin enable;
	struct tvpanel_options options;
	struct tvpanel_gate_parts gate;
	struct backlight_device *backlight;
	struct tvpanel_inverter *inverter;
	struct hrtimer timer;
	struct work_struct work;
	struct work_struct *restart;

	struct mutex lock; /* see above */
	struct tvpanel_sequence seq;
	struct tvpanel_sleep sleep;
	s64 wake;
	struct completion *commit_done;
	unsigned long stuck_on;
	unsigned int retries;
	s64 retry_at;
	struct tvpanel_fault_news news;
	bool supply_in_doubt;
	bool no_supply;
	enum tvpanel_fault fault;
	unsigned int supply_faults;
	unsigned int lamp_failures;
	int error;
	struct tvpanel_mode mode;
	bool test_pattern;
	bool stopped;
	s64 switched_at;
	s64 late_us;
	bool early_video;
	bool late_pins;
	s64 assumed_off_at;
	struct tvpanel_stopwatch watches[TVPANEL_NUM_INTERVALS];
};

#endif
