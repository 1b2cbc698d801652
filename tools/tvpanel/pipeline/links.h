/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TVPANEL_TOOL_LINKS_H
#define TVPANEL_TOOL_LINKS_H

#include "pipeline.h"
#include "report/findings.h"

extern const struct finding_kind link_count, wrong_port;

struct device_node *other_link_user(const struct hop *hop, u32 port);
unsigned int pipeline_links(const struct pipeline *p);
void check_links(const struct pipeline *p);

#endif
