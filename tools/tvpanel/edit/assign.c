// SPDX-License-Identifier: GPL-2.0
/* Edits a node's assigned-clocks, with their parents and rates. */

#include "assign.h"

#define MAX_ASSIGNED	(EDIT_MAX_CELLS / (1 + CLOCK_MAX_CELLS))

/* One clock of assigned-clocks, with its entries in the lists of parents and rates */
struct assignment {
	struct clock_spec clock, parent;
	u32 rate;
};

struct assignments {
	struct assignment entries[MAX_ASSIGNED];
	u32 count;
};

void cells_add_clock(struct cells *cells, const struct clock_spec *clock)
{
	u32 i;

	if (clock->provider)
		cells_add_node(cells, clock->provider);
	else
		cells_add(cells, 0);
	for (i = 0; i < clock_cells(clock); i++)
		cells_add(cells, clock->cells[i]);
}

/*
 * Reads a node's assigned clocks, parents and rates into @all. Returns the entry for the clock @id
 * of @provider, which is appended if the node has none.
 */
static struct assignment *read_all(const struct device_node *np, struct assignments *all,
				   struct device_node *provider, u32 id)
{
	struct assignment *entry = all->entries, *found = NULL;
	u32 clock_cell = 0, parent_cell = 0;

	*all = (struct assignments){};
	while (all->count < MAX_ASSIGNED - 1 &&
	       clock_read(np, CLOCKS, &clock_cell, &entry->clock)) {
		clock_read(np, PARENTS, &parent_cell, &entry->parent);
		of_property_read_u32_index(np, RATES, all->count++, &entry->rate);
		if (!found && entry->clock.provider == provider && entry->clock.cells[0] == id)
			found = entry;
		entry++;
	}
	if (found)
		return found;

	all->count++;
	entry->clock = (struct clock_spec){ provider, { id } };

	return entry;
}

/*
 * Writes the first @used cells as the property @list, which leaves out the empty entries at the
 * end. Does nothing if the property already has these values.
 */
static void write_list(struct device_node *np, const char *list, struct cells *cells, u32 used)
{
	bool same = true;
	u32 i;

	for (i = 0; i < cells->count; i++) {
		u32 old = 0;

		of_property_read_u32_index(np, list, i, &old);
		same &= old == cells->values[i];
	}

	cells->count = used;
	if (!same)
		edit_cells(np, list, cells);
}

static void write_all(struct device_node *np, const struct assignments *all)
{
	struct cells clocks = {}, parents = {}, rates = {};
	u32 i, used_parents = 0, used_rates = 0;

	for (i = 0; i < all->count; i++) {
		const struct assignment *entry = &all->entries[i];

		cells_add_clock(&clocks, &entry->clock);
		cells_add_clock(&parents, &entry->parent);
		cells_add(&rates, entry->rate);
		if (entry->parent.provider)
			used_parents = parents.count;
		if (entry->rate)
			used_rates = rates.count;
	}

	write_list(np, CLOCKS, &clocks, clocks.count);
	write_list(np, PARENTS, &parents, used_parents);
	write_list(np, RATES, &rates, used_rates);
}

void assign_parent(struct device_node *np, struct device_node *provider, u32 id, u32 parent)
{
	struct assignments all;

	read_all(np, &all, provider, id)->parent = (struct clock_spec){ provider, { parent } };
	write_all(np, &all);
}

void assign_rate(struct device_node *np, struct device_node *provider, u32 id, u32 rate)
{
	struct assignments all;

	read_all(np, &all, provider, id)->rate = rate;
	write_all(np, &all);
}

/* Moves a clock, with its parent and rate, to the start of the node's assigned clocks. */
void assign_first(struct device_node *np, struct device_node *provider, u32 id)
{
	struct assignments all;
	struct assignment *entry = read_all(np, &all, provider, id), moved = *entry;

	memmove(all.entries + 1, all.entries, (entry - all.entries) * sizeof(*entry));
	all.entries[0] = moved;
	write_all(np, &all);
}
