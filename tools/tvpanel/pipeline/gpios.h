/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TVPANEL_TOOL_GPIOS_H
#define TVPANEL_TOOL_GPIOS_H

#include "pipeline.h"
#include "vendor.h"

bool gpio_read(const struct device_node *np, const char *name, u32 *index, struct gpio *gpio);
struct device_node *gpio_user(const struct gpio *gpio, const struct device_node *owner,
			      const char *own_property, const char **how);
void check_gpios(const struct pipeline *p);

#endif
