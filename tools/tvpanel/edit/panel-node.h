/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TVPANEL_TOOL_PANEL_NODE_H
#define TVPANEL_TOOL_PANEL_NODE_H

#include "core/rules/mode.h"

/* The properties that mark a port as the odd pixels' (index 0) or the even pixels' (index 1) */
extern const char *const pixel_marks[2];

void panel_node_size(struct device_node *np, u32 width_mm, u32 height_mm, u32 width, u32 height);
struct device_node *panel_node_timing(struct device_node *np, const struct tvpanel_mode *mode);
struct device_node *panel_node_input(struct device_node *np, u32 link, const char *mark);
void panel_node_two_links(struct device_node *np, bool even_first);
void panel_node_join(struct device_node *input, struct device_node *output);
bool takes_string(const char *name);
void copy_property(struct device_node *np, const struct property *property);
void copy_datasheet(struct device_node *np, const struct device_node *from);
const char *vendor_mapping(const struct device_node *np, const char *order, const char *bits);

#endif
