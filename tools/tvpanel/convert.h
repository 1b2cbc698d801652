/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TVPANEL_TOOL_CONVERT_H
#define TVPANEL_TOOL_CONVERT_H

/* Each returns the exit status. */
int convert_tree(struct device_node *root, const char *name);
int convert_edid(const char *name, const u8 *data, size_t size);

#endif
