/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TVPANEL_TOOL_CLOCK_H
#define TVPANEL_TOOL_CLOCK_H

#include "pipeline.h"
#include "report/findings.h"

extern const struct finding_kind clock_changed, pll_shared;

/* The sentences that tell the user what it means when clock_is_known() is false */
#define UNKNOWN_CLOCK	"The tool has no model of this pipeline's clock, so it may differ."
#define MEASURE_CLOCK	"Measure the LVDS clock pair, or read /sys/kernel/debug/clk/clk_summary."

bool clock_is_known(const struct pipeline *p);
struct tvpanel_mode pipeline_send(const struct pipeline *p, unsigned int index);
u32 pipeline_shared_clock(const struct pipeline *p);
bool clock_is_unchanged(const struct pipeline *p);
u32 pipeline_nearest_clock(const struct pipeline *p);
void check_clock(const struct pipeline *p);

#endif
