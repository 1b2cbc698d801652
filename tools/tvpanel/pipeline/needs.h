/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TVPANEL_TOOL_NEEDS_H
#define TVPANEL_TOOL_NEEDS_H

#include "pipeline.h"

#define NEED_MAX_CELLS	4

/* How many levels of suppliers are followed. Only a circular chain is expected to be longer. */
#define MAX_NEED_DEPTH	4

/**
 * struct need - a supply, clock, GPIO or the like that a node refers to
 * @supplier: the node that provides the resource
 * @property: the property that refers to the supplier
 * @cells: the cells after the phandle, which select one of the supplier's resources
 * @num_cells: the number of @cells
 * @next_cell: the index of the cell at which the property's next entry starts
 */
struct need {
	struct device_node *supplier;
	const struct property *property;
	u32 cells[NEED_MAX_CELLS];
	u32 num_cells;
	u32 next_cell;
};

#define for_each_need(need, np)	for (need = (struct need){}; need_next(np, &(need)); )

bool names_gpios(const char *name);
bool names_supply(const char *name);
bool refers_to_board(const char *name);
bool need_next(const struct device_node *np, struct need *need);
bool is_part_of(const struct device_node *np, const struct device_node *panel);
bool is_panel_part(const struct need *need);

#endif
