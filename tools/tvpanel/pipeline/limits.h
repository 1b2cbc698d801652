/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TVPANEL_TOOL_LIMITS_H
#define TVPANEL_TOOL_LIMITS_H

#include "pipeline.h"

u32 hop_max_khz(const struct pipeline *p, const struct hop *hop);
u32 pipeline_dsi_lanes(const struct pipeline *p);
u32 pipeline_max_khz(const struct pipeline *p);
bool clock_suits(const struct pipeline *p, u32 clock_hz);

#endif
