/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TVPANEL_TOOL_EDID_H
#define TVPANEL_TOOL_EDID_H

#include "core/rules/mode.h"
#include "file.h"

/* A detailed timing */
struct edid_mode {
	struct tvpanel_mode mode;
	u32 width_mm, height_mm;
	bool interlaced;
	bool states_sync, hsync_high, vsync_high;
};

/**
 * struct edid - what the first block of an EDID says; 0 is not stated
 * @modes: the preferred one first
 * @num_modes: their number
 * @refresh_hz: the limits of the refresh rate
 * @line_hz: and of the line rate
 * @bits: for each colour
 * @links: of LVDS
 * @label: the model
 */
struct edid {
	struct edid_mode modes[4];
	unsigned int num_modes;
	struct tvpanel_range refresh_hz, line_hz;
	u32 bits;
	u32 links;
	char label[14];
};

int edid_read(const struct file *file, struct edid *edid);

#endif
