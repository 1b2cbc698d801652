/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TVPANEL_TOOL_TREE_H
#define TVPANEL_TOOL_TREE_H

#define TREE_MAX_BYTES	(16 << 20)

/**
 * struct device_node - a node of the one open tree
 * @offset: libfdt's
 * @full_name: with its unit address
 * @phandle: or 0
 * @enabled: its status is okay, and so is that of every node above it
 * @parent: NULL for the root
 * @child: the first
 * @sibling: the next
 * @next: in the order of the file
 * @user: an enabled node that names this one as its backlight or panel
 */
struct device_node {
	int offset;
	const char *full_name;
	u32 phandle;
	bool enabled;
	struct device_node *parent, *child, *sibling, *next;
	struct device_node *user;
};

/* One step of for_each_property_of_node() */
struct property {
	int offset;
	const char *name;
	const void *value;
	int length;
};

struct property *property_first(const struct device_node *np, struct property *property);
struct property *property_next(struct property *property);

bool is_tree(const void *data, size_t size);
const char *tree_open(const void *data, size_t size, struct device_node **root);
void tree_close(void);

bool node_lists(const struct device_node *np, const char *property, const char *pattern);
u32 node_u32(const struct device_node *np, const char *property, u32 otherwise);
const char *node_compatible(const struct device_node *np, const char *previous);
bool node_matches(const struct device_node *np, const char *pattern);
struct device_node *node_follow(const struct device_node *np, const char *property);
struct device_node *node_find(struct device_node *np, const char *pattern);
void node_path(const struct device_node *np, char *buf, size_t size);

#endif
