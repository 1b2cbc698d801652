/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TVPANEL_TOOL_PANELS_H
#define TVPANEL_TOOL_PANELS_H

#include "pipeline/pipeline.h"

void show_pipeline(const struct pipeline *p);
void end_panel_file(struct device_node *np, bool modes_only);
int show_tree(const struct file *file, bool modes_only);

#endif
