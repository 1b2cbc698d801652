/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TVPANEL_TOOL_NXP_CLOCKS_H
#define TVPANEL_TOOL_NXP_CLOCKS_H

#include "rules.h"

bool imx8mp_clocking(const struct pipeline *p, const struct hop *hop, struct clocking *clocking);
bool imx93_clocking(const struct pipeline *p, const struct hop *hop, struct clocking *clocking);
bool imx6_clocking(const struct pipeline *p, const struct hop *hop, struct clocking *clocking);
bool two_clocks(const struct pipeline *p, const struct hop *hop, struct clocking *clocking);
bool burst_clock(const struct pipeline *p, const struct hop *hop, struct clocking *clocking);
void imx6_check_pll5(const struct pipeline *p, const struct hop *hop);

/* For tvpanel add */
void video_pll_choose(const struct pipeline *p);
bool video_pll_retune(const struct pipeline *p, const struct hop *hop);
void imx6_choose_pll(const struct pipeline *p);
bool imx6_retune(const struct pipeline *p, const struct hop *hop);
bool burst_clock_retune(const struct pipeline *p, const struct hop *hop);

#endif
