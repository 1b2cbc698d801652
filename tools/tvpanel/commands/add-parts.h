/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TVPANEL_TOOL_ADD_PARTS_H
#define TVPANEL_TOOL_ADD_PARTS_H

#include "command.h"

bool has_pins(const struct request *request);
int add_parts(const struct request *request, struct device_node *panel, bool jeida);

#endif
