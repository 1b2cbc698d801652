/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TVPANEL_FORMAT_H
#define TVPANEL_FORMAT_H

#include <linux/types.h>

enum tvpanel_mapping {
	TVPANEL_JEIDA_18,
	TVPANEL_JEIDA_24,
	TVPANEL_VESA_24,
	TVPANEL_JEIDA_30,
	TVPANEL_VESA_30,
	TVPANEL_NUM_MAPPINGS
};

struct tvpanel_format {
	const char *name;	/* the value of data-mapping */
	u32 bus_format;
	u8 bpc;
	bool jeida;
};

extern const struct tvpanel_format tvpanel_formats[TVPANEL_NUM_MAPPINGS];

/* In both functions, @mappings is a mask with BIT(mapping) set for each enum tvpanel_mapping. */
const struct tvpanel_format *tvpanel_format_find(u32 mappings, const char *name);
void tvpanel_format_list(u32 mappings, char *buf, size_t size);

#endif
