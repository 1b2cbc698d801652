/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TVPANEL_TOOL_ENABLE_H
#define TVPANEL_TOOL_ENABLE_H

void enable_needs(struct device_node *np);
void enable_pipeline(struct device_node *panel);
void select_group(struct device_node *np, struct device_node *group);

#endif
