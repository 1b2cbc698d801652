// SPDX-License-Identifier: GPL-2.0
/* Enables nodes, and gives them pin groups. */

#include "edit.h"
#include "enable.h"
#include "pipeline/displays.h"
#include "pipeline/graph.h"
#include "pipeline/pads.h"
#include "pipeline/required.h"
#include "retire.h"

static void enable(const struct lack *lack)
{
	edit_enable(lack->np);
}

/* Enables a node and all that it needs. */
void enable_needs(struct device_node *np)
{
	find_node_lacks(np, enable);
}

/* Disables any other device that shares an encoder's PHY. */
static void take_phy(const struct device_node *encoder)
{
	struct device_node *np, *child;

	while ((np = phy_rival(encoder))) {
		for_each_child_of_node(np, child)
			if (is_panel(child))
				retire(child);
		edit_comment(np, "This shares its PHY with the LVDS encoder.");
		retire(np);
	}
}

/* Enables every device between a new panel and its controller, and all that those need. */
void enable_pipeline(struct device_node *panel)
{
	struct pipeline p = { .panel = panel };

	pipeline_follow(&p);
	find_pipeline_lacks(&p, enable);
	take_phy(p.hops[0].device);
	take_phy(p.second.device);
}

/* Adds a pin group to the pin state that a node has while it runs. */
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
