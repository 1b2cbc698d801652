/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TVPANEL_TOOL_CONNECT_H
#define TVPANEL_TOOL_CONNECT_H

#include "pipeline/pipeline.h"

/**
 * struct output - where a panel can go
 * @hop: the encoder; it has no device if there is none
 * @old: what it drives today, or NULL
 * @has_panel: that, or a mode in the encoder's own node, is an LVDS panel
 */
struct output {
	struct hop hop;
	struct device_node *old;
	bool has_panel;
};

struct output find_output(const struct device_node *within);
void clear_output(struct output *output, bool dual);
bool has_two_links(const struct output *output);
const char *connect_panel(const struct output *output, struct device_node *panel, bool dual);

#endif
