/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TVPANEL_TOOL_ASSIGN_H
#define TVPANEL_TOOL_ASSIGN_H

#include "edit.h"
#include "pipeline/assigned.h"

void cells_add_clock(struct cells *cells, const struct clock_spec *clock);
void assign_parent(struct device_node *np, struct device_node *provider, u32 id, u32 parent);
void assign_rate(struct device_node *np, struct device_node *provider, u32 id, u32 rate);
void assign_first(struct device_node *np, struct device_node *provider, u32 id);

#endif
