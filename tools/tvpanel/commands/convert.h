/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TVPANEL_TOOL_CONVERT_H
#define TVPANEL_TOOL_CONVERT_H

#include "command.h"
#include "pipeline/pipeline.h"

#define PANEL_SIMPLE	"drivers/gpu/drm/panel/panel-simple.c"

/**
 * struct source - another driver's node
 * @p: it and its pipeline
 * @timing: its mode's node
 * @channel: it is a channel of an encoder with a mode of its own, and not a panel
 * @panel_file: only its datasheet is wanted, and nothing of its board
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
