/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TVPANEL_SUPPLY_H
#define TVPANEL_SUPPLY_H

#include <linux/types.h>

struct device;
struct regulator;
struct tvpanel_range;

/**
 * struct tvpanel_supply - a regulator that is enabled at most once, at a legal voltage
 * @dev: its consumer
 * @name: the property, less "-supply"
 * @range_uv: the legal voltages
 * @regulator: NULL if the node names none
 * @held: we hold an enable count
 */
struct tvpanel_supply {
	struct device *dev;
	const char *name;
	const struct tvpanel_range *range_uv;
	struct regulator *regulator;
	bool held;
};

int tvpanel_supply_get(struct tvpanel_supply *supply, struct device *dev, const char *name,
		       const struct tvpanel_range *range_uv);
bool tvpanel_supply_is_on(const struct tvpanel_supply *supply);
int tvpanel_supply_set(struct tvpanel_supply *supply, bool on);

#endif
