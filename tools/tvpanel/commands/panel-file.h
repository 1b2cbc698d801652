/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TVPANEL_TOOL_PANEL_FILE_H
#define TVPANEL_TOOL_PANEL_FILE_H

#include "formats/file.h"

bool is_generic(const struct device_node *np);

/* These two work on the open tree. */
struct device_node *only_panel(void);
struct device_node *panel_file_node(void);

const struct panel *panel_from_node(struct device_node *np, bool strict, const char **error);
const struct panel *panel_file_read(const struct file *file, const struct device_node **node);
void copy_datasheet(struct device_node *np, const struct device_node *from);

#endif
