/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TVPANEL_TOOL_CAUSE_H
#define TVPANEL_TOOL_CAUSE_H

#include "pipeline/pipeline.h"
#include "report/findings.h"

extern const struct finding_kind panel_off;

bool runs_its_driver(const struct device_node *np);
void find_cause(const struct pipeline *p);

#endif
