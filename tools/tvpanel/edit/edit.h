/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TVPANEL_TOOL_EDIT_H
#define TVPANEL_TOOL_EDIT_H

#include "formats/dtb.h"

#define EDIT_MAX_CELLS	192

/* The value of a property that consists of cells. Cells beyond EDIT_MAX_CELLS are dropped. */
struct cells {
	u32 values[EDIT_MAX_CELLS];
	/* the node that a cell refers to, or NULL */
	struct device_node *nodes[EDIT_MAX_CELLS];
	unsigned int count;
};

enum edit_kind {
	EDIT_NODE,
	EDIT_CELLS,
	EDIT_STRINGS,	/* a list of strings, or a flag with no value */
	EDIT_DELETE,
	EDIT_COMMENT,
	EDIT_UNDONE,	/* the deletion of a new node's property, which prints nothing */
};

/**
 * struct edit - one change to the open tree
 * @kind: the kind of change
 * @np: the node that is changed or added, or NULL for a comment at the top of the output
 * @name: the property's name, the comment's text, or the new node's label, which may be NULL
 * @cells: the property's value, for EDIT_CELLS
 * @replaced: for EDIT_NODE, the board's node whose name the new one takes, or NULL
 * @next: the next edit, in the order in which they were made
 */
struct edit {
	enum edit_kind kind;
	struct device_node *np;
	const char *name;
	struct cells *cells;
	const struct device_node *replaced;
	struct edit *next;
};

extern struct edit *edits;

void cells_add(struct cells *cells, u32 value);
void cells_add_node(struct cells *cells, struct device_node *np);

void edit_begin(bool for_overlay);
bool edit_is_for_overlay(void);
void edit_keep_names(void);
bool edit_is_replaced(const struct device_node *np);
const struct device_node *edit_left_over(void);
const struct edit *edit_that_added(const struct device_node *np);
bool edit_has_changed(const struct device_node *np);
struct device_node *edit_node(struct device_node *parent, const char *name);
struct device_node *edit_new_node(struct device_node *parent, const char *name);
struct device_node *edit_port(struct device_node *np, u32 id);
struct device_node *edit_endpoint(struct device_node *port, const struct device_node *panel,
				  const char *role, u32 link);
void edit_cells(struct device_node *np, const char *name, const struct cells *cells);
void edit_u32(struct device_node *np, const char *name, u32 value);
void edit_range(struct device_node *np, const char *name, u32 least, u32 most);
void edit_reference(struct device_node *np, const char *name, struct device_node *target);
void edit_value(struct device_node *np, const char *name, const void *strings, int length);
void edit_string(struct device_node *np, const char *name, const char *value);
void edit_more_strings(struct device_node *np, const char *name, const char *value);
void edit_flag(struct device_node *np, const char *name);
bool edit_delete(struct device_node *np, const char *name);
void edit_enable(struct device_node *np);
void edit_disable(struct device_node *np);
__printf(2, 3) void edit_comment(struct device_node *np, const char *fmt, ...);
void edit_heading(struct device_node *np, const char *text);

#endif
