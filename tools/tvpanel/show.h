/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TVPANEL_TOOL_SHOW_H
#define TVPANEL_TOOL_SHOW_H

/* Each returns the exit status. A @clock_hz or @millihz of 0 is one not asked for. */
int show_list(void);
int show_panel(const struct panel *panel);
int show_modes(const struct panel *panel, u32 clock_hz, u32 millihz, bool dts);

#endif
