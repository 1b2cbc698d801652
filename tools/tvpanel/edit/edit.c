// SPDX-License-Identifier: GPL-2.0
/*
 * Changes the open tree in memory, and records each change for dts.c to print. A command can
 * therefore run the checks on exactly the tree that it is about to propose.
 */

#include <libfdt.h>

#include "core/node/config.h"
#include "edit.h"
#include "formats/output.h"

struct edit *edits;
static bool overlay, keep_names;

void edit_begin(bool for_overlay)
{
	edits = NULL;
	overlay = for_overlay;
	keep_names = false;
	of_tree.edited = true;
}

bool edit_is_for_overlay(void)
{
	return overlay;
}

/* Lets a new node take the name and the label of one that the edits have disabled. */
void edit_keep_names(void)
{
	keep_names = true;
}

static void *copy(const void *data, size_t size)
{
	return memcpy(tree_alloc(size), data, size);
}

static char *copy_text(const char *text)
{
	return copy(text, strlen(text) + 1);
}

/* Records an edit. A second edit of the same property replaces the first, in its place. */
static struct edit *record_edit(enum edit_kind kind, struct device_node *np, const char *name)
{
	bool is_property = kind != EDIT_NODE && kind != EDIT_COMMENT;
	struct edit **link = &edits, *edit;

	for (; *link; link = &edit->next) {
		edit = *link;
		if (is_property && edit->np == np && edit->kind != EDIT_NODE &&
		    edit->kind != EDIT_COMMENT && !strcmp(edit->name, name))
			break;
	}

	edit = *link ?: tree_alloc(sizeof(*edit));
	*edit = (struct edit){ kind, np, name ? copy_text(name) : NULL, .next = edit->next };
	*link = edit;

	return edit;
}

/* Returns the edit that added @np, or NULL if the node was already in the board's tree. */
const struct edit *edit_that_added(const struct device_node *np)
{
	const struct edit *edit = edits;

	while (edit && (edit->kind != EDIT_NODE || edit->np != np))
		edit = edit->next;

	return edit;
}

bool edit_has_changed(const struct device_node *np)
{
	const struct edit *edit = edits;

	while (edit && edit->np != np)
		edit = edit->next;

	return edit;
}

static struct device_node *child_named(const struct device_node *parent, const char *name)
{
	struct device_node *np = parent->child;

	while (np && strcmp(np->full_name, name))
		np = np->sibling;

	return np;
}

static struct edit *add_node(struct device_node *parent, const char *name, const char *label)
{
	struct device_node *np = tree_alloc(sizeof(*np)), **link = &parent->child;

	*np = (struct device_node){ copy_text(name), .parent = parent, .enabled = parent->enabled };
	while (*link)
		link = &(*link)->sibling;
	*link = np;
	for (link = &parent->next; *link; link = &(*link)->next)
		;
	*link = np;

	return record_edit(EDIT_NODE, np, label);
}

/* Returns the child with this name, which is added if there is none. */
struct device_node *edit_node(struct device_node *parent, const char *name)
{
	return child_named(parent, name) ?: add_node(parent, name, NULL)->np;
}

static char *as_label(char *text)
{
	char *c;

	for (c = text; *c; c++)
		if (!isalnum((u8)*c))
			*c = '_';

	return text;
}

/*
 * Adds a node in place of @old, and with its name. @old stays in the list of all nodes, so that
 * what referred to it can still be found.
 */
static struct device_node *replace_node(struct device_node *old, const char *label)
{
	struct device_node **link = &old->parent->child, *np;
	struct edit *edit;

	/* The labels of its endpoints go with it, so no link may lead there. */
	for (np = of_tree.root; np; np = np->next)
		if (is_within(node_follow(np, "remote-endpoint"), old))
			edit_delete(np, "remote-endpoint");

	while (*link != old)
		link = &(*link)->sibling;
	*link = old->sibling;

	edit = add_node(old->parent, old->full_name, label);
	edit->replaced = old;

	return edit->np;
}

/* Returns true if a new node has taken the place of @np, or of a node above it. */
bool edit_is_replaced(const struct device_node *np)
{
	const struct edit *edit = edits;

	while (edit && !(edit->replaced && is_within(np, edit->replaced)))
		edit = edit->next;

	return edit;
}

/* Returns true if @np has every property and every child that @old has. */
static bool covers(const struct device_node *np, const struct device_node *old)
{
	const struct device_node *child;
	const struct property *property;

	if (!np)
		return false;

	for_each_property_of_node(old, property)
		if (!tvpanel_node_has(np, property->name) && strcmp(property->name, "status") &&
		    !strstr(property->name, "phandle"))
			return false;

	for_each_child_of_node(old, child)
		if (!covers(child_named(np, child->full_name), child))
			return false;

	return true;
}

/*
 * An overlay cannot delete a node, so it replaces one by writing over it. Returns a replaced node
 * of which something would be left, or NULL.
 */
const struct device_node *edit_left_over(void)
{
	const struct edit *edit;

	for (edit = edits; overlay && edit; edit = edit->next)
		if (edit->replaced && !covers(edit->np, edit->replaced))
			return edit->replaced;

	return NULL;
}

/*
 * Adds a node, with a label that is made from its name. If the name or the label is taken, a number
 * is appended to both, unless edit_keep_names() lets the new node replace the old.
 */
struct device_node *edit_new_node(struct device_node *parent, const char *name)
{
	char unique[64], label[64];
	unsigned int number = 1;
	struct device_node *old;

	snprintf(unique, sizeof(unique), "%s", name);
	for (;;) {
		snprintf(label, sizeof(label), "%s", unique);
		as_label(label);
		old = child_named(parent, unique);
		if (old && keep_names && !old->enabled && edit_has_changed(old))
			return replace_node(old, label);
		if (!old && !node_named(label))
			return add_node(parent, unique, label)->np;
		snprintf(unique, sizeof(unique), "%s%u", name, ++number);
	}
}

/*
 * Returns a device's port, which is added if it is missing. A new port goes into the "ports" node,
 * except in an lvds-channel or a node that already has ports as its own children.
 */
struct device_node *edit_port(struct device_node *np, u32 id)
{
	struct device_node *port = of_graph_get_port_by_id(np, id), *ports = np;
	char name[24];

	if (port)
		return port;

	if (!of_get_child_by_name(np, "port") && !of_node_name_eq(np, "lvds-channel"))
		ports = edit_node(np, "ports");
	if (!tvpanel_node_has(ports, "#address-cells")) {
		edit_u32(ports, "#address-cells", 1);
		edit_u32(ports, "#size-cells", 0);
	}

	snprintf(name, sizeof(name), "port@%u", id);
	port = edit_node(ports, name);
	edit_u32(port, "reg", id);

	return port;
}

/*
 * Returns the port's endpoint 0, which is added if it is missing. A new endpoint's label is made
 * from @panel, @role and @link, as in tv_panel_in0.
 */
struct device_node *edit_endpoint(struct device_node *port, const struct device_node *panel,
				  const char *role, u32 link)
{
	bool numbered = tvpanel_node_has(port, "#address-cells");
	struct device_node *endpoint = port_endpoint_0(port);
	char label[96];

	if (endpoint)
		return endpoint;

	snprintf(label, sizeof(label), "%s_%s%u", panel->full_name, role, link);
	endpoint = add_node(port, numbered ? "endpoint@0" : "endpoint", as_label(label))->np;
	if (numbered)
		edit_u32(endpoint, "reg", 0);

	return endpoint;
}

static struct property **find_property(struct device_node *np, const char *name)
{
	struct property **link = &np->properties;

	while (*link && strcmp((*link)->name, name))
		link = &(*link)->next;

	return link;
}

static struct edit *set_property(enum edit_kind kind, struct device_node *np, const char *name,
				 const void *value, int length)
{
	struct property **link = find_property(np, name);
	struct edit *edit = record_edit(kind, np, name);

	*link = *link ?: tree_alloc(sizeof(**link));
	**link = (struct property){ edit->name, copy(value, length), length, (*link)->next };

	return edit;
}

void cells_add(struct cells *cells, u32 value)
{
	if (cells->count < EDIT_MAX_CELLS)
		cells->values[cells->count++] = value;
}

void cells_add_node(struct cells *cells, struct device_node *np)
{
	u32 phandle = of_tree.count;

	while (!np->phandle)
		if (!of_find_node_by_phandle(++phandle))
			np->phandle = phandle;

	if (cells->count < EDIT_MAX_CELLS)
		cells->nodes[cells->count] = np;
	cells_add(cells, np->phandle);
}

void edit_cells(struct device_node *np, const char *name, const struct cells *cells)
{
	fdt32_t value[EDIT_MAX_CELLS];
	unsigned int i;

	for (i = 0; i < cells->count; i++)
		value[i] = cpu_to_fdt32(cells->values[i]);
	set_property(EDIT_CELLS, np, name, value, 4 * cells->count)->cells =
		copy(cells, sizeof(*cells));
}

void edit_u32(struct device_node *np, const char *name, u32 value)
{
	edit_cells(np, name, &(struct cells){ { value }, .count = 1 });
}

void edit_range(struct device_node *np, const char *name, u32 least, u32 most)
{
	edit_cells(np, name, &(struct cells){ { least, most }, .count = 2 });
}

void edit_reference(struct device_node *np, const char *name, struct device_node *target)
{
	struct cells cells = {};

	cells_add_node(&cells, target);
	edit_cells(np, name, &cells);
}

/* Sets a property to a list of strings. Each string ends with a NUL, as in a compiled tree. */
void edit_value(struct device_node *np, const char *name, const void *strings, int length)
{
	set_property(EDIT_STRINGS, np, name, strings, length);
}

void edit_string(struct device_node *np, const char *name, const char *value)
{
	edit_value(np, name, value, strlen(value) + 1);
}

/* Appends a string to a property's list of strings. */
void edit_more_strings(struct device_node *np, const char *name, const char *value)
{
	int length = 0, more = strlen(value) + 1;
	const void *old = of_find_property(np, name, &length) ?: "";
	char *both = tree_alloc(length + more);

	memcpy(both, old, length);
	memcpy(both + length, value, more);
	edit_value(np, name, both, length + more);
}

void edit_flag(struct device_node *np, const char *name)
{
	edit_value(np, name, "", 0);
}

/* Deletes a property. Returns false if it stays, because an overlay cannot delete properties. */
bool edit_delete(struct device_node *np, const char *name)
{
	struct property **link = find_property(np, name);
	bool ours = edit_that_added(np);

	if (*link && (ours || !overlay)) {
		*link = (*link)->next;
		record_edit(ours ? EDIT_UNDONE : EDIT_DELETE, np, name);
	}

	return !tvpanel_node_has(np, name);
}

/* Enables a node and every node above it. */
void edit_enable(struct device_node *np)
{
	if (!np || np->enabled)
		return;

	edit_enable(np->parent);
	if (!np->enabled)
		edit_string(np, "status", "okay");
	tree_update();
}

void edit_disable(struct device_node *np)
{
	if (!np || !np->enabled)
		return;

	edit_string(np, "status", "disabled");
	tree_update();
}

/* Adds a comment to @np, or to the top of the output if @np is NULL. Duplicates are dropped. */
void edit_comment(struct device_node *np, const char *fmt, ...)
{
	char text[2 * PATH_SIZE];
	const struct edit *edit;
	va_list args;

	va_start(args, fmt);
	vsnprintf(text, sizeof(text), fmt, args);
	va_end(args);

	for (edit = edits; edit; edit = edit->next)
		if (edit->kind == EDIT_COMMENT && edit->np == np && !strcmp(edit->name, text))
			return;

	record_edit(EDIT_COMMENT, np, text);
}

/* Adds a comment that is printed above all of a node's edits, even those that were made earlier. */
void edit_heading(struct device_node *np, const char *text)
{
	struct edit **link = &edits, *heading = tree_alloc(sizeof(*heading));

	while (*link && (*link)->np != np)
		link = &(*link)->next;
	*heading = (struct edit){ EDIT_COMMENT, np, text, .next = *link };
	*link = heading;
}
