// SPDX-License-Identifier: GPL-2.0
/* Reads and edits a node's assigned-clocks, with their parents and rates. */

#include "assigned.h"
#include "formats/edit.h"

/*
 * Finds clock @id of a @provider in a list of clocks, where a phandle of 0 is an empty
 * entry. With @wanted from 0 up, looks only at that entry. Returns its index, or -1.
 */
int find_clock(const struct device_node *np, const char *list, const char *provider, u32 id,
	       int wanted)
{
	u32 cell = 0, phandle, found;
	int index;

	for (index = 0; !of_property_read_u32_index(np, list, cell++, &phandle); index++) {
		const struct device_node *owner = of_find_node_by_phandle(phandle);

		if (!owner)
			continue;
		if ((wanted < 0 || index == wanted) && node_matches(owner, provider) &&
		    !of_property_read_u32_index(np, list, cell, &found) && found == id)
			return index;
		cell += min(node_u32(owner, "#clock-cells", 0), 8);
	}

	return -1;
}

u32 assigned_rate(const struct device_node *np, const char *provider, u32 id)
{
	int index = find_clock(np, "assigned-clocks", provider, id, -1);
	u32 rate = 0;

	if (index >= 0)
		of_property_read_u32_index(np, "assigned-clock-rates", index, &rate);

	return rate;
}

/* Sets entry @wanted of a list of clocks, or else adds one at its end. Returns its index. */
static int set_clock(struct device_node *np, const char *list, int wanted,
		     struct device_node *provider, u32 id)
{
	struct cells cells = {};
	u32 cell = 0, value, count;
	int index;

	for (index = 0; index < EDIT_MAX_CELLS; index++) {
		bool listed = !of_property_read_u32_index(np, list, cell++, &value);
		struct device_node *owner = listed ? of_find_node_by_phandle(value) : NULL;

		if (!listed && wanted < 0)
			wanted = index;
		if (!listed && index > wanted)
			break;

		count = owner ? min(node_u32(owner, "#clock-cells", 0), 8) : 0;
		if (index == wanted) {
			cells_add_node(&cells, provider);
			cells_add(&cells, id);
			cell += count;
		} else if (owner) {
			cells_add_node(&cells, owner);
			while (count-- && !of_property_read_u32_index(np, list, cell++, &value))
				cells_add(&cells, value);
		} else {
			cells_add(&cells, 0);
		}
	}
	edit_cells(np, list, &cells);

	return wanted;
}

static int index_of(struct device_node *np, struct device_node *provider, u32 id)
{
	int index = find_clock(np, "assigned-clocks", node_compatible(provider, NULL), id, -1);

	return index >= 0 ? index : set_clock(np, "assigned-clocks", -1, provider, id);
}

/* Here and below, @provider has a compatible. */
void assign_parent(struct device_node *np, struct device_node *provider, u32 id, u32 parent)
{
	set_clock(np, "assigned-clock-parents", index_of(np, provider, id), provider, parent);
}

void assign_rate(struct device_node *np, struct device_node *provider, u32 id, u32 rate)
{
	int i, index = index_of(np, provider, id);
	struct cells cells = {};

	for (i = 0; i < EDIT_MAX_CELLS; i++) {
		u32 old = 0;

		if (of_property_read_u32_index(np, "assigned-clock-rates", i, &old) && i > index)
			break;
		cells_add(&cells, i == index ? rate : old);
	}
	edit_cells(np, "assigned-clock-rates", &cells);
}
