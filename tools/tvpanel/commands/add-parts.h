/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TVPANEL_TOOL_ADD_PARTS_H
#define TVPANEL_TOOL_ADD_PARTS_H

#include "add-pads.h"

int add_parts(const struct request *request, struct device_node *panel, bool jeida,
	      struct wiring *wiring);

#endif
