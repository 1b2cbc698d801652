/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TVPANEL_TOOL_COMMANDS_H
#define TVPANEL_TOOL_COMMANDS_H

#include "formats/file.h"

/**
 * struct request - what the command line asks for
 * @panel: the PANEL argument, or NULL
 * @file: the FILE argument; its name is NULL if there is none
 * @clock_hz: --clock, or 0
 * @millihz: --refresh, or 0
 * @dts: --dts
 * @overlay: --overlay
 * @node: --node, or NULL
 */
struct request {
	const struct panel *panel;
	struct file file;
	u32 clock_hz;
	u32 millihz;
	bool dts;
	bool overlay;
	const char *node;
};

static inline const char *where_it_goes(const struct request *request)
{
	return request->overlay ? "Compile this with dtc -@, and apply it with fdtoverlay." :
				  "Add this to the end of the board's .dts.";
}

/* Each returns the exit status. Call tree_close() afterwards. */
int command_check(const struct request *request);
int command_convert(const struct request *request);
int command_list(const struct request *request);
int command_modes(const struct request *request);
int command_show(const struct request *request);

#endif
