/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TVPANEL_TOOL_BOOTARGS_H
#define TVPANEL_TOOL_BOOTARGS_H

#include "pipeline.h"

void check_bootargs(const struct pipeline *p);

#endif
