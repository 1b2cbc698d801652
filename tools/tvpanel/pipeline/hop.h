/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TVPANEL_TOOL_HOP_H
#define TVPANEL_TOOL_HOP_H

#include "pipeline.h"

void check_hops(const struct pipeline *p);

#endif
