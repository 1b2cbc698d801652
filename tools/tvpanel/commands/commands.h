/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TVPANEL_TOOL_COMMANDS_H
#define TVPANEL_TOOL_COMMANDS_H

#include "formats/file.h"

/* The parts around a panel that add has flags for */
enum part {
	PART_SUPPLY,
	PART_FORMAT,
	PART_OVERDRIVE,
	PART_OPC,
	PART_AGING,
	PART_GATE,
	PART_INVERTER,
	PART_LIGHT,
	PART_STATUS,
	PART_PWM,
	PART_BACKLIGHT,
	NUM_PARTS
};

extern const char *const part_flags[NUM_PARTS];

/**
 * struct request - what the command line asks for
 * @panel: the PANEL argument, or NULL
 * @file: the FILE argument; its name is NULL if there is none
 * @clock_hz: --clock, or 0
 * @millihz: --refresh, or 0
 * @dts: --dts
 * @overlay: --overlay
 * @node: --node, or NULL
 * @encoder: --encoder, or NULL
 * @mapping: --mapping, or NULL
 * @parts: the value of each flag in part_flags, or NULL
 */
struct request {
	const struct panel *panel;
	struct file file;
	u32 clock_hz;
	u32 millihz;
	bool dts;
	bool overlay;
	const char *node;
	const char *encoder;
	const char *mapping;
	const char *parts[NUM_PARTS];
};

static inline const char *where_it_goes(const struct request *request)
{
	return request->overlay ? "Compile this with dtc -@, and apply it with fdtoverlay." :
				  "Add this to the end of the board's .dts.";
}

/* Each returns the exit status. Call tree_close() afterwards. */
int command_add(const struct request *request);
int command_check(const struct request *request);
int command_convert(const struct request *request);
int command_list(const struct request *request);
int command_modes(const struct request *request);
int command_show(const struct request *request);

#endif
