// SPDX-License-Identifier: GPL-2.0
/* Reads lists of clocks, and edits a node's assigned-clocks with their parents and rates. */

#include "assigned.h"
#include "formats/edit.h"

#define CLOCKS		"assigned-clocks"
#define PARENTS		"assigned-clock-parents"
#define RATES		"assigned-clock-rates"

#define MAX_ASSIGNED	(EDIT_MAX_CELLS / (1 + CLOCK_MAX_CELLS))

/* What a node's three lists say of one clock */
struct assignment {
	struct clock_spec clock, parent;
	u32 rate;
};

struct assignments {
	struct assignment entries[MAX_ASSIGNED];
	u32 count;
};

static u32 count_cells(const struct clock_spec *clock)
{
	return clock->provider ?
	       min(node_u32(clock->provider, "#clock-cells", 0), CLOCK_MAX_CELLS) : 0;
}

/* Reads the entry that starts at @cell, and moves that on. Returns false after the last. */
static bool read_clock(const struct device_node *np, const char *list, u32 *cell,
		       struct clock_spec *clock)
{
	u32 i, phandle;

	*clock = (struct clock_spec){};
	if (of_property_read_u32_index(np, list, (*cell)++, &phandle))
		return false;

	clock->provider = phandle ? of_find_node_by_phandle(phandle) : NULL;
	for (i = 0; i < count_cells(clock); i++)
		of_property_read_u32_index(np, list, (*cell)++, &clock->cells[i]);

	return true;
}

struct clock_spec clock_at(const struct device_node *np, const char *list, u32 index)
{
	struct clock_spec clock;
	u32 cell = 0;

	while (read_clock(np, list, &cell, &clock) && index--)
		;

	return clock;
}

/* Returns the entry of a node's clocks that has this name in clock-names. */
struct clock_spec clock_named(const struct device_node *np, const char *name)
{
	int index = of_property_match_string(np, "clock-names", name);

	return index < 0 ? (struct clock_spec){} : clock_at(np, "clocks", index);
}

void cells_add_clock(struct cells *cells, const struct clock_spec *clock)
{
	u32 i;

	if (clock->provider)
		cells_add_node(cells, clock->provider);
	else
		cells_add(cells, 0);
	for (i = 0; i < count_cells(clock); i++)
		cells_add(cells, clock->cells[i]);
}

/* Returns a clock's place in assigned-clocks, or -1. @provider is a shell pattern. */
int assigned_index(const struct device_node *np, const char *provider, u32 id)
{
	struct clock_spec clock;
	u32 cell = 0;
	int index;

	for (index = 0; read_clock(np, CLOCKS, &cell, &clock); index++)
		if (clock.provider && clock.cells[0] == id &&
		    node_matches(clock.provider, provider))
			return index;

	return -1;
}

/* Returns 0 if the node assigns no rate to this clock. */
u32 assigned_rate(const struct device_node *np, const char *provider, u32 id)
{
	int index = assigned_index(np, provider, id);
	u32 rate = 0;

	if (index >= 0)
		of_property_read_u32_index(np, RATES, index, &rate);

	return rate;
}

/* Returns the id of the clock's assigned parent, or NO_CLOCK unless its provider is the same. */
u32 assigned_parent(const struct device_node *np, const char *provider, u32 id)
{
	int index = assigned_index(np, provider, id);
	struct clock_spec parent = index < 0 ? (struct clock_spec){} : clock_at(np, PARENTS, index);

	return parent.provider &&
	       node_matches(parent.provider, provider) ? parent.cells[0] : NO_CLOCK;
}

/* Reads a node's lists, and returns the entry of a clock, which is added if it is missing. */
static struct assignment *read_all(const struct device_node *np, struct assignments *all,
				   struct device_node *provider, u32 id)
{
	struct assignment *entry = all->entries, *found = NULL;
	u32 clock_cell = 0, parent_cell = 0;

	*all = (struct assignments){};
	while (all->count < MAX_ASSIGNED - 1 &&
	       read_clock(np, CLOCKS, &clock_cell, &entry->clock)) {
		read_clock(np, PARENTS, &parent_cell, &entry->parent);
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

/* Writes a list without its empty end, unless it is the same as before. */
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

/* Moves a clock to the start of the lists. */
void assign_first(struct device_node *np, struct device_node *provider, u32 id)
{
	struct assignments all;
	struct assignment *entry = read_all(np, &all, provider, id), moved = *entry;

	memmove(all.entries + 1, all.entries, (entry - all.entries) * sizeof(*entry));
	all.entries[0] = moved;
	write_all(np, &all);
}
