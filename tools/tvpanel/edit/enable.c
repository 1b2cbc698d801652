// SPDX-License-Identifier: GPL-2.0
/* Enables nodes, and gives them pin groups. */

#include "edit.h"
#include "enable.h"
#include "pipeline/needs.h"
#include "pipeline/pads.h"

static void enable_within(struct device_node *np, int depth)
{
	struct need need;

	if (np->parent && !np->parent->enabled && depth)
		enable_within(np->parent, depth - 1);
	edit_enable(np);

	/* A supplier that the board has always had on may do without some of its own. */
	for_each_need(need, np)
		if (depth && (!need.supplier->enabled || is_panel_part(&need)))
			enable_within(need.supplier, depth - 1);
}

/* Enables a node and all that it needs. Does nothing for NULL. */
void enable_needs(struct device_node *np)
{
	if (np)
		enable_within(np, MAX_NEED_DEPTH);
}

/* Adds a group to those that a node selects. */
void select_group(struct device_node *np, struct device_node *group)
{
	int state = running_state(np);
	struct device_node *old;
	struct cells cells = {};
	u32 i;

	for (i = 0; (old = selected_group(np, i)); i++)
		if (old != group)
			cells_add_node(&cells, old);
	cells_add_node(&cells, group);

	if (state < 0 || !tvpanel_node_has(np, "pinctrl-names"))
		edit_string(np, "pinctrl-names", "default");
	edit_cells(np, textf("pinctrl-%d", state < 0 ? 0 : state), &cells);
}
