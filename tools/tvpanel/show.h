/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TVPANEL_TOOL_SHOW_H
#define TVPANEL_TOOL_SHOW_H

#include "core/desc.h"

/* Each returns the exit status. A @clock_hz or @millihz of 0 is one not asked for. */
int show_list(void);
int show_panel(const struct panel *panel);
int show_modes(const struct panel *panel, u32 clock_hz, u32 millihz, bool dts);
int show_tree(struct device_node *root, const char *name, bool modes_only);

/* What those share */
void print_modes(const struct tvpanel_mode *modes, unsigned int count, unsigned int links);
void show_text(const char *name, const char *text);
void show_heading(void);
void show_window(const char *name, struct tvpanel_window window);
void show_power(const struct tvpanel_desc *desc, const struct tvpanel_window *windows,
		u32 slow_rise_us, bool deep_dimming);

#endif
