/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TVPANEL_TOOL_PARTS_H
#define TVPANEL_TOOL_PARTS_H

#include "pipeline.h"

bool supply_is_switched(const struct device_node *regulator);
bool boot_loader_uses(const struct device_node *np);
void check_parts(const struct pipeline *p);

#endif
