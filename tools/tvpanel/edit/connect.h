/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TVPANEL_TOOL_CONNECT_H
#define TVPANEL_TOOL_CONNECT_H

#include "pipeline/pipeline.h"

/**
 * struct output - an LVDS output of the board, to which a panel can be linked
 * @hop: the encoder; its device is NULL if no output was found
 * @port: the encoder's port for a panel with one link
 * @old: the panel or bridge that the output drives before the edits, or NULL
 * @has_panel: the output already has an LVDS panel, either as @old or as a mode in the encoder's
 *	own node
 */
struct output {
	struct hop hop;
	u32 port;
	struct device_node *old;
	bool has_panel;
};

struct output find_output(const struct device_node *within);
bool choose_channel(struct output *output, u32 number);
void clear_output(struct output *output, bool dual);
bool has_two_links(const struct output *output);
const char *connect_panel(const struct output *output, struct device_node *panel, bool dual);

#endif
