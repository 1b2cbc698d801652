/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TVPANEL_NODE_POWER_H
#define TVPANEL_NODE_POWER_H

#include "reader.h"

/* Any panel's supply lies in this range, so a voltage outside it is probably in the wrong unit. */
#define TVPANEL_SUPPLY_MIN_UV	1000000
#define TVPANEL_SUPPLY_MAX_UV	60000000

/* The longest time that a node may state for an interval */
#define INTERVAL_MAX_MS	10000

void tvpanel_node_read_power(struct tvpanel_reader *reader);
int tvpanel_check_voltage(const char *supply, int uv, const struct tvpanel_range *range,
			  struct tvpanel_verdict *verdict);

#endif
