/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TVPANEL_TOOL_PANEL_FILE_H
#define TVPANEL_TOOL_PANEL_FILE_H

#include "formats/file.h"

bool is_generic(const struct device_node *np);
const struct panel *panel_from_node(struct device_node *np);

/* The functions below work on the open tree. */
struct device_node *only_panel(void);
bool is_panel_file(void);
const struct panel *panel_file_read(const struct file *file, struct device_node **node);

#endif
