/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TVPANEL_SEQUENCE_H
#define TVPANEL_SEQUENCE_H

#include <linux/atomic.h>
#include <linux/mutex.h>
#include <linux/notifier.h>

#include "pin.h"
#include "stopwatch.h"
#include "supply.h"

struct backlight_device;
struct tvpanel_config;
struct tvpanel_inverter;

enum tvpanel_state {
	TVPANEL_OFF,
	TVPANEL_POWERED,	/* and no video that we know of */
	TVPANEL_VIDEO,		/* and dark: suspended, or the backlight failed */
	TVPANEL_LIT,
};

enum tvpanel_option {
	TVPANEL_OPTION_FORMAT,
	TVPANEL_OPTION_OD,
	TVPANEL_OPTION_OPC,
	TVPANEL_OPTION_AGING,
	TVPANEL_OPTION_RESET,
	TVPANEL_NUM_OPTIONS
};

/**
 * struct tvpanel_sequence - a panel's power, pins and backlight
 * @dev: the panel
 * @config: what its node says
 * @supply: power-supply
 * @enable: enable-gpios, a switch behind the supply
 * @options: the panel's inputs, which follow its power
 * @backlight: the board's backlight, or NULL
 * @inverter: the built-in inverter, or NULL
 * @supply_notifier: hears of the supply dropping, whichever consumer lets go last
 * @off_at_us: when the panel last lost power; outside @lock, for @supply_notifier
 * @lock: protects the outputs above and the fields below; held over the waits,
 *	and taken before the inverter's lock
 * @state: how far up the panel is
 * @mode: the mode last prepared for
 * @test_pattern: the panel is to show its own test pattern
 * @suspended: the backlight stays off until resume
 * @stopped: the panel is off for good
 * @watches: one for each interval
 */
struct tvpanel_sequence {
	struct device *dev;
	const struct tvpanel_config *config;
	struct tvpanel_supply supply;
	struct tvpanel_pin enable;
	struct tvpanel_pin options[TVPANEL_NUM_OPTIONS];
	struct backlight_device *backlight;
	struct tvpanel_inverter *inverter;
	struct notifier_block supply_notifier;
	atomic64_t off_at_us;

	struct mutex lock; /* see above */
	enum tvpanel_state state;
	struct tvpanel_mode mode;
	bool test_pattern;
	bool suspended;
	bool stopped;
	struct tvpanel_stopwatch watches[TVPANEL_NUM_INTERVALS];
};

/* resources.c */
int tvpanel_sequence_init(struct tvpanel_sequence *seq, struct device *dev,
			  const struct tvpanel_config *config);

/* sequence.c; after the start, these may come in any order, any number of times */
int tvpanel_sequence_start(struct tvpanel_sequence *seq);
int tvpanel_sequence_prepare(struct tvpanel_sequence *seq, const struct tvpanel_mode *mode);
int tvpanel_sequence_enable(struct tvpanel_sequence *seq);
void tvpanel_sequence_disable(struct tvpanel_sequence *seq);
void tvpanel_sequence_unprepare(struct tvpanel_sequence *seq);
void tvpanel_sequence_suspend(struct tvpanel_sequence *seq);
int tvpanel_sequence_resume(struct tvpanel_sequence *seq);
void tvpanel_sequence_stop(struct tvpanel_sequence *seq);
void tvpanel_sequence_wait_off_time(struct tvpanel_sequence *seq);
int tvpanel_sequence_set_test_pattern(struct tvpanel_sequence *seq, bool on);

#endif
