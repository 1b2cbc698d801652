// SPDX-License-Identifier: GPL-2.0
/* Reads lists of clocks, and the parents and rates that a node assigns to clocks. */

#include "assigned.h"

u32 clock_cells(const struct clock_spec *clock)
{
	return clock->provider ?
	       min(node_u32(clock->provider, "#clock-cells", 0), CLOCK_MAX_CELLS) : 0;
}

/*
 * Reads the entry of the property @list that starts at index @cell, and advances @cell to the next
 * entry. Returns false if there are no more entries.
 */
bool clock_read(const struct device_node *np, const char *list, u32 *cell, struct clock_spec *clock)
{
	u32 i, phandle;

	*clock = (struct clock_spec){};
	if (of_property_read_u32_index(np, list, (*cell)++, &phandle))
		return false;

	clock->provider = phandle ? of_find_node_by_phandle(phandle) : NULL;
	for (i = 0; i < clock_cells(clock); i++)
		of_property_read_u32_index(np, list, (*cell)++, &clock->cells[i]);

	return true;
}

struct clock_spec clock_at(const struct device_node *np, const char *list, u32 index)
{
	struct clock_spec clock;
	u32 cell = 0;

	while (clock_read(np, list, &cell, &clock) && index--)
		;

	return clock;
}

/* Returns the entry of a node's clocks that has this name in clock-names. */
struct clock_spec clock_named(const struct device_node *np, const char *name)
{
	int index = of_property_match_string(np, "clock-names", name);

	return index < 0 ? (struct clock_spec){} : clock_at(np, "clocks", index);
}

/*
 * Returns the index of a clock in the node's assigned-clocks, or -1. @provider is a shell pattern
 * for the compatible of the clock's provider.
 */
int assigned_index(const struct device_node *np, const char *provider, u32 id)
{
	struct clock_spec clock;
	u32 cell = 0;
	int index;

	for (index = 0; clock_read(np, CLOCKS, &cell, &clock); index++)
		if (clock.provider && clock.cells[0] == id &&
		    node_matches(clock.provider, provider))
			return index;

	return -1;
}

/* Returns the rate that the node assigns to a clock, or 0 if it assigns none. */
u32 assigned_rate(const struct device_node *np, const char *provider, u32 id)
{
	int index = assigned_index(np, provider, id);
	u32 rate = 0;

	if (index >= 0)
		of_property_read_u32_index(np, RATES, index, &rate);

	return rate;
}

/*
 * Returns the id of the parent that the node assigns to a clock. Returns NO_CLOCK if it assigns
 * none, or if the parent's provider does not match @provider too.
 */
u32 assigned_parent(const struct device_node *np, const char *provider, u32 id)
{
	int index = assigned_index(np, provider, id);
	struct clock_spec parent = index < 0 ? (struct clock_spec){} : clock_at(np, PARENTS, index);

	return parent.provider &&
	       node_matches(parent.provider, provider) ? parent.cells[0] : NO_CLOCK;
}
