/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TVPANEL_TOOL_RETIRE_H
#define TVPANEL_TOOL_RETIRE_H

#include "pipeline/pipeline.h"

struct edit;

void retire(struct device_node *np);
bool retire_idle_supply(struct device_node *regulator);
void name_aliases(struct device_node *panel, const struct device_node *old);
void hand_over(struct device_node *panel, const struct edit *first);

#endif
