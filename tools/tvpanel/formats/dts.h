/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TVPANEL_TOOL_DTS_H
#define TVPANEL_TOOL_DTS_H

#include "core/rules/mode.h"

/* The properties that mark the odd pixels' port and the even pixels' */
extern const char *const dts_marks[2];

__printf(2, 3) void dts_line(int depth, const char *fmt, ...);
__printf(2, 3) void dts_comment(int depth, const char *fmt, ...);
void dts_string(int depth, const char *name, const char *value);
const char *dts_reference(const struct device_node *np);
void dts_size(u32 width_mm, u32 height_mm, u32 width, u32 height);
void dts_open_timing(int depth, const struct tvpanel_mode *mode);
void dts_open_port(int depth, int number, const char *marks);

#endif
