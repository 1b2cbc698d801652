/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TVPANEL_TOOL_JUDGE_H
#define TVPANEL_TOOL_JUDGE_H

#include "pipeline.h"

const char *pipeline_read(struct pipeline *p, struct device_node *np);
void judge_panel(struct pipeline *p, struct device_node *np);
const char *why_one_mode(const struct tvpanel_config *config);
unsigned int recheck_panel(struct pipeline *p);

#endif
