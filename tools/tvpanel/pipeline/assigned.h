/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TVPANEL_TOOL_ASSIGNED_H
#define TVPANEL_TOOL_ASSIGNED_H

#include "formats/dtb.h"

int find_clock(const struct device_node *np, const char *list, const char *provider, u32 id,
	       int wanted);
u32 assigned_rate(const struct device_node *np, const char *provider, u32 id);
void assign_parent(struct device_node *np, struct device_node *provider, u32 id, u32 parent);
void assign_rate(struct device_node *np, struct device_node *provider, u32 id, u32 rate);

#endif
