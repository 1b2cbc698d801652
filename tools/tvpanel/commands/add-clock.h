/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TVPANEL_TOOL_ADD_CLOCK_H
#define TVPANEL_TOOL_ADD_CLOCK_H

#include "pipeline/pipeline.h"

void set_clock(struct pipeline *p, const struct tvpanel_desc *desc, u32 wanted_hz);

#endif
