/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TVPANEL_TOOL_OF_H
#define TVPANEL_TOOL_OF_H

/**
 * struct device_node - a node of the open tree
 * @full_name: the node's name, with its unit address
 * @phandle: the node's phandle, or 0 if it has none
 * @enabled: the status of the node and of all its ancestors is okay
 * @properties: the node's first property
 * @parent: the parent node, or NULL for the root
 * @child: the first child node
 * @sibling: the next child of the same parent
 * @next: the next node of the whole tree, in the order of the file; added nodes come last
 * @user: an enabled node that names this one as its backlight or panel
 */
struct device_node {
	const char *full_name;
	u32 phandle;
	bool enabled;
	struct property *properties;
	struct device_node *parent, *child, *sibling, *next;
	struct device_node *user;
};

struct property {
	const char *name;
	const void *value;
	int length;
	struct property *next;
};

/* The open tree, which formats/dtb.c fills in. Only one tree is open at a time. */
extern struct of_tree {
	struct device_node *root;
	struct device_node **by_phandle;
	size_t count;	/* the length of by_phandle, which omits phandles added by edits */
	bool edited;
} of_tree;

int of_compare_phandles(const void *a, const void *b);
const char *of_next_string(const struct device_node *np, const char *property,
			   const char *previous);
const void *of_find_property(const struct device_node *np, const char *name, int *bytes);
int of_property_read_u32_index(const struct device_node *np, const char *name, u32 index,
			       u32 *value);
int of_property_read_u32_array(const struct device_node *np, const char *name, u32 *values,
			       size_t count);
int of_property_read_string(const struct device_node *np, const char *name, const char **value);
int of_property_match_string(const struct device_node *np, const char *name, const char *string);
bool of_node_name_eq(const struct device_node *np, const char *name);
struct device_node *of_get_child_by_name(const struct device_node *np, const char *name);
struct device_node *of_find_node_by_phandle(u32 phandle);
struct device_node *of_graph_get_port_by_id(struct device_node *np, u32 id);

#define of_property_read_u32(np, name, value)	of_property_read_u32_index(np, name, 0, value)
#define of_node_put(np)				((void)(np))

#define for_each_child_of_node(np, node) \
	for (node = (np)->child; node; node = node->sibling)
#define for_each_property_of_node(np, property) \
	for (property = (np)->properties; property; property = property->next)

#endif
