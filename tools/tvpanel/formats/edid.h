/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TVPANEL_TOOL_EDID_H
#define TVPANEL_TOOL_EDID_H

#include "core/rules/mode.h"
#include "file.h"

/* One detailed timing descriptor of an EDID */
struct edid_mode {
	struct tvpanel_mode mode;
	u32 width_mm, height_mm;
	bool interlaced;
	bool states_sync, hsync_high, vsync_high;
};

/**
 * struct edid - the contents of an EDID's first block. A value of 0 means that it is not stated.
 * @modes: the detailed timings, with the preferred one first
 * @num_modes: the number of @modes
 * @refresh_hz: the limits of the refresh rate
 * @line_hz: the limits of the line rate
 * @bits: the number of bits for each colour
 * @links: the number of LVDS links
 * @label: the panel's model name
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
