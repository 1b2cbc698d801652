/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TVPANEL_TOOL_TIMELINE_H
#define TVPANEL_TOOL_TIMELINE_H

#include "pipeline.h"

struct tvpanel_window pipeline_start_delay(const struct pipeline *p);
bool is_early(const struct pipeline *p);
u32 pipeline_stop_delay_ms(const struct pipeline *p);
void check_order(const struct pipeline *p);
void timeline_print(const struct pipeline *p);

#endif
