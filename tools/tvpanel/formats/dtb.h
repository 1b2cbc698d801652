/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TVPANEL_TOOL_DTB_H
#define TVPANEL_TOOL_DTB_H

#include "file.h"

bool is_tree(const void *data, size_t size);
struct device_node *tree_open(const struct file *file);
struct device_node *tree_open_empty(void);
void *tree_alloc(size_t size);
__printf(1, 0) char *vtextf(const char *fmt, va_list args);
__printf(1, 2) char *textf(const char *fmt, ...);
void tree_update(void);
void tree_close(void);

bool status_is_okay(const struct device_node *np);
bool node_lists(const struct device_node *np, const char *property, const char *pattern);
u32 node_u32(const struct device_node *np, const char *property, u32 otherwise);
struct device_node *port_endpoint_0(struct device_node *port);
const char *node_compatible(const struct device_node *np, const char *previous);
bool node_matches(const struct device_node *np, const char *pattern);
bool is_one_of(const char *name, const char *const *patterns);
bool is_within(const struct device_node *np, const struct device_node *ancestor);
struct device_node *node_follow(const struct device_node *np, const char *property);
struct device_node *node_find(struct device_node *np, const char *pattern);
const char *node_label(const struct device_node *np);
struct device_node *node_named(const char *name);
struct device_node *node_aliased(const char *alias);
void node_path(const struct device_node *np, char *buf, size_t size);
const char *path_of(const struct device_node *np);

#endif
