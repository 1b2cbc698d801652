/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TVPANEL_NAMES_H
#define TVPANEL_NAMES_H

#include "reader.h"

#define TVPANEL_LIGHT_ADVICE	"describe the light in a pwm-backlight node"

/* The names that a node may have. Only the first @usable of them are worth suggesting. */
struct tvpanel_names {
	const char *const *names;
	unsigned int count, usable;
};

bool tvpanel_name_is_common(const char *name);
bool tvpanel_name_is_used(const struct device_node *np, const char *name);
int tvpanel_delay_interval(const char *name);
void tvpanel_check_name(struct tvpanel_reader *reader, const struct device_node *np,
			const char *name, const struct tvpanel_names *known);

#endif
