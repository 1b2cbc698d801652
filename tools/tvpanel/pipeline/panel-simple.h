/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TVPANEL_TOOL_PANEL_SIMPLE_H
#define TVPANEL_TOOL_PANEL_SIMPLE_H

bool panel_simple_takes(const char *compatible);

#endif
