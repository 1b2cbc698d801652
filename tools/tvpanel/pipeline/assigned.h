/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TVPANEL_TOOL_ASSIGNED_H
#define TVPANEL_TOOL_ASSIGNED_H

#include "formats/dtb.h"

#define CLOCKS		"assigned-clocks"
#define PARENTS		"assigned-clock-parents"
#define RATES		"assigned-clock-rates"

#define CLOCK_MAX_CELLS	3
#define NO_CLOCK	U32_MAX

/* One entry of a property that lists clocks. An empty entry (phandle 0) has no provider. */
struct clock_spec {
	struct device_node *provider;
	u32 cells[CLOCK_MAX_CELLS];
};

u32 clock_cells(const struct clock_spec *clock);
bool clock_read(const struct device_node *np, const char *list, u32 *cell,
		struct clock_spec *clock);
struct clock_spec clock_at(const struct device_node *np, const char *list, u32 index);
struct clock_spec clock_named(const struct device_node *np, const char *name);
int assigned_index(const struct device_node *np, const char *provider, u32 id);
u32 assigned_rate(const struct device_node *np, const char *provider, u32 id);
u32 assigned_parent(const struct device_node *np, const char *provider, u32 id);

#endif
