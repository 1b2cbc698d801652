/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TVPANEL_TOOL_CHECK_H
#define TVPANEL_TOOL_CHECK_H

#include "core/node/reader.h"
#include "pipeline.h"

const struct panel *panel_of(const struct device_node *np);
int pipeline_read(struct pipeline *p, struct device_node *np, struct tvpanel_reader *reader);
int check_tree(struct device_node *root);

#endif
