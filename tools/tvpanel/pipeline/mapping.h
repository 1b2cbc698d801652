/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TVPANEL_TOOL_MAPPING_H
#define TVPANEL_TOOL_MAPPING_H

#include "pipeline.h"

u32 stated_mappings(const struct tvpanel_config *config);
u32 with_jeida_24(u32 mappings);
void check_mapping(const struct pipeline *p);

#endif
