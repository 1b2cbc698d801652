/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TVPANEL_TOOL_CONVERT_H
#define TVPANEL_TOOL_CONVERT_H

#include "command.h"
#include "pipeline/pipeline.h"

#define PANEL_SIMPLE	"drivers/gpu/drm/panel/panel-simple.c"

/**
 * struct source - a node of another driver, which is to be converted
 * @p: the old node, as p.panel, and its pipeline
 * @timing: the node that holds the old node's mode, or NULL
 * @channel: the old node is no panel, but an encoder's channel that has a mode of its own
 * @panel_file: the result is a panel file, so nothing that belongs to the board is carried over
 */
struct source {
	struct pipeline p;
	const struct device_node *timing;
	bool channel;
	bool panel_file;
};

/* convert-edid.c */
int convert_edid(const struct request *request);

/* convert-node.c */
const char *timing_lacks(const struct device_node *timing);
const char *stated_mapping(const struct source *s);
u32 choose_links(struct device_node *np, const struct tvpanel_mode *mode, u32 stated);
struct device_node *convert_node(const struct source *s);

#endif
