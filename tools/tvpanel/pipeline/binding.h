/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TVPANEL_TOOL_BINDING_H
#define TVPANEL_TOOL_BINDING_H

#include "pipeline.h"

struct hop find_vendor_binding(void);
const char *binding_refusal(const struct hop *hop);
void check_binding(const struct pipeline *p);

#endif
