/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TVPANEL_TOOL_TREE_H
#define TVPANEL_TOOL_TREE_H

#define TREE_MAX_BYTES	(16 << 20)

/**
 * struct device_node - a node of the one open tree
 * @offset: libfdt's
 * @name: with its unit address
 * @phandle: or 0
 * @enabled: its status is okay, and so is that of every node above it
 * @parent: NULL for the root
 * @child: the first
 * @sibling: the next
 * @next: in the order of the file
 * @user: for check.c, an enabled node that names this one as its backlight or panel
 */
struct device_node {
	int offset;
	const char *name;
	u32 phandle;
	bool enabled;
	struct device_node *parent, *child, *sibling, *next;
	struct device_node *user;
};

const char *tree_open(const void *data, size_t size, struct device_node **root);
void tree_close(void);

bool node_is_named(const struct device_node *np, const char *name);
const char *node_compatible(const struct device_node *np, const char *previous);
bool node_matches(const struct device_node *np, const char *pattern);
struct device_node *node_follow(const struct device_node *np, const char *property);
void node_path(const struct device_node *np, char *buf, size_t size);

#endif
