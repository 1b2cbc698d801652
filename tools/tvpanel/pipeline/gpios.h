/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TVPANEL_TOOL_GPIOS_H
#define TVPANEL_TOOL_GPIOS_H

#include "pipeline.h"

#define GPIO_MAX_CELLS	4

/* The cells are as in a gpios property, so the last has the flags. */
struct gpio {
	struct device_node *chip;
	u32 cells[GPIO_MAX_CELLS];
	u32 count;
};

bool gpio_read(const struct device_node *np, const char *name, u32 *index, struct gpio *gpio);
const struct device_node *gpio_user(const struct gpio *gpio, const struct device_node *owner,
				    const char *own_property, const char **how);
bool has_entry(const struct device_node *group, const char *name, u32 size, u32 first,
	       const u32 *second);
void check_gpios(const struct pipeline *p);

#endif
