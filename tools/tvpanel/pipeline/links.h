/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TVPANEL_TOOL_LINKS_H
#define TVPANEL_TOOL_LINKS_H

#include "pipeline.h"

unsigned int pipeline_links(const struct pipeline *p);
void check_links(const struct pipeline *p);

#endif
