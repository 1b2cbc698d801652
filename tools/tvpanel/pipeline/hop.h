/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TVPANEL_TOOL_HOP_H
#define TVPANEL_TOOL_HOP_H

#include "pipeline.h"
#include "report/findings.h"

extern const struct finding_kind blanking_limit, by_hand, clock_limit, dsi_clock, encoder_setup;
extern const struct finding_kind pixel_rate_limit, width_limit;

void check_hops(const struct pipeline *p);
void need_clock(const struct hop *hop, const char *name);

#endif
