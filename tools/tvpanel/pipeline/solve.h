/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TVPANEL_TOOL_SOLVE_H
#define TVPANEL_TOOL_SOLVE_H

#include "core/desc.h"

bool same_clock(u32 a, u32 b);
u32 usual_millihz(const struct tvpanel_desc *desc);
int solve_mode(const struct tvpanel_desc *desc, u32 clock_hz, u32 millihz,
	       struct tvpanel_mode *mode, struct tvpanel_verdict *verdict);
void print_missing_rates(const struct tvpanel_desc *desc, u32 clock_hz);

#endif
