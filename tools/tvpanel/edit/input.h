/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TVPANEL_TOOL_INPUT_H
#define TVPANEL_TOOL_INPUT_H

#include "pipeline/pipeline.h"

const char *connect_input(const struct pipeline *p, struct device_node *named);

#endif
