/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TVPANEL_SUPPLY_H
#define TVPANEL_SUPPLY_H

#include <linux/atomic.h>
#include <linux/notifier.h>
#include <linux/types.h>

#include "../rules/recovery.h"

struct device;
struct regulator;
struct tvpanel_range;
struct work_struct;

/**
 * struct tvpanel_supply - a regulator that is enabled at most once, and only at a legal voltage
 * @dev: the device that uses the supply
 * @name: the name of the device tree property, without "-supply"
 * @range_uv: the legal voltages
 * @regulator: the regulator, or NULL if the node does not name one
 * @held: this driver holds an enable count on the regulator
 * @flags: the history of the regulator's error flags
 * @work: the work item to queue when the regulator reports a fault, or goes on or off
 * @notifier: receives the regulator's events, whichever consumer causes them. It may be called
 *	with the regulator's lock held, so it takes no lock, and writes only the members below.
 * @on_at: when the regulator had finished switching on, or TVPANEL_LONG_AGO if it is off or was
 *	not seen to
 * @off_at: when the supply last went off
 * @alarm_at: when the regulator last reported a fault, or TVPANEL_LONG_AGO
 * @events: flags for the events that @notifier has received, as bits that supply.c defines
 */
struct tvpanel_supply {
	struct device *dev;
	const char *name;
	const struct tvpanel_range *range_uv;
	struct regulator *regulator;
	bool held;
	struct tvpanel_flags flags;
	struct work_struct *work;
	struct notifier_block notifier;
	atomic64_t on_at;
	atomic64_t off_at;
	atomic64_t alarm_at;
	unsigned long events;
};

int tvpanel_supply_get(struct tvpanel_supply *supply, struct device *dev, const char *name,
		       const struct tvpanel_range *range_uv);
int tvpanel_supply_listen(struct tvpanel_supply *supply, struct work_struct *work);
int tvpanel_supply_check_voltage(const struct tvpanel_supply *supply);
void tvpanel_supply_lost(struct tvpanel_supply *supply, s64 at);
bool tvpanel_supply_has_dropped(struct tvpanel_supply *supply);
s64 tvpanel_supply_take_alarm(struct tvpanel_supply *supply);
bool tvpanel_supply_is_good(struct tvpanel_supply *supply);
bool tvpanel_supply_is_on(const struct tvpanel_supply *supply);
int tvpanel_supply_set(struct tvpanel_supply *supply, bool on);

#endif
