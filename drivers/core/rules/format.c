// SPDX-License-Identifier: GPL-2.0
/* The LVDS data mappings. This file uses no device or clock, so the PC tool compiles it too. */

#include <linux/bits.h>
#include <linux/kernel.h>
#include <linux/media-bus-format.h>
#include <linux/string.h>

#include "format.h"

const struct tvpanel_format tvpanel_formats[TVPANEL_NUM_MAPPINGS] = {
	[TVPANEL_JEIDA_18] = { "jeida-18", MEDIA_BUS_FMT_RGB666_1X7X3_SPWG, 6, true },
	[TVPANEL_JEIDA_24] = { "jeida-24", MEDIA_BUS_FMT_RGB888_1X7X4_JEIDA, 8, true },
	[TVPANEL_VESA_24] = { "vesa-24", MEDIA_BUS_FMT_RGB888_1X7X4_SPWG, 8, false },
	[TVPANEL_JEIDA_30] = { "jeida-30", MEDIA_BUS_FMT_RGB101010_1X7X5_JEIDA, 10, true },
	[TVPANEL_VESA_30] = { "vesa-30", MEDIA_BUS_FMT_RGB101010_1X7X5_SPWG, 10, false },
};

/* Returns the format called @name, or NULL if @mappings contains no such format. */
const struct tvpanel_format *tvpanel_format_find(u32 mappings, const char *name)
{
	unsigned int i;

	for (i = 0; i < TVPANEL_NUM_MAPPINGS; i++)
		if (mappings & BIT(i) && !strcmp(tvpanel_formats[i].name, name))
			return &tvpanel_formats[i];

	return NULL;
}

/* Writes the names of the formats in @mappings to @buf, separated by commas. */
void tvpanel_format_list(u32 mappings, char *buf, size_t size)
{
	unsigned int i, used = 0;

	buf[0] = '\0';
	for (i = 0; i < TVPANEL_NUM_MAPPINGS; i++)
		if (mappings & BIT(i))
			used += scnprintf(buf + used, size - used, "%s%s", used ? ", " : "",
					  tvpanel_formats[i].name);
}
