/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TVPANEL_NAMES_H
#define TVPANEL_NAMES_H

#include "reader.h"

#define TVPANEL_LIGHT_ADVICE	"describe the light in a pwm-backlight node"

/**
 * struct tvpanel_names - the names that a node may have
 * @names: the names of properties or of child nodes
 * @count: the number of entries in @names
 * @usable: only this many entries, from the start of @names, may be suggested in place of an
 *	unknown name. The rest do not suit this panel, or conflict with what its node has.
 */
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
