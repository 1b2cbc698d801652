/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TVPANEL_TOOL_DISPLAYS_H
#define TVPANEL_TOOL_DISPLAYS_H

#include "pipeline.h"

const struct panel *panel_of(const struct device_node *np);
bool is_lvds_panel(const struct device_node *np);
bool is_panel(const struct device_node *np);
bool is_dsi_host(const struct device_node *np);
const struct device_node *display_timing(const struct device_node *np);
const struct device_node *other_panel(void);
const char *other_panel_note(void);
u32 display_clock_hz(const struct device_node *np);
struct device_node *display_behind(struct device_node *np, u32 port);

#endif
