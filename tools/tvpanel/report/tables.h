/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TVPANEL_TOOL_TABLES_H
#define TVPANEL_TOOL_TABLES_H

#include "core/desc.h"

void show_text(const char *name, const char *text);
void show_heading(void);
void show_range(const char *name, const char *suffix, struct tvpanel_range range, double scale);
void show_window(const char *name, struct tvpanel_window window);
void show_power(const struct tvpanel_desc *desc, const struct tvpanel_window *windows,
		u32 slow_rise_us, bool deep_dimming);
void print_modes(const struct tvpanel_mode *modes, unsigned int count, unsigned int links);

#endif
