// SPDX-License-Identifier: GPL-2.0
/*
 * What the readers of a node share: fetching cells, and reporting a mistake.
 *
 * The kernel's readers for these properties are not used where they would pass
 * over a wrong cell count, or log lines of their own.
 */

#include <linux/ctype.h>
#include <linux/errno.h>
#include <linux/kernel.h>

#include "reader.h"

int tvpanel_refuse(struct tvpanel_reader *reader, enum tvpanel_mistake kind, const char *fmt, ...)
{
	char line[200], *c;
	va_list args;

	va_start(args, fmt);
	vsnprintf(line, sizeof(line), fmt, args);
	va_end(args);

	/* A string from the tree must not break the line. */
	for (c = line; *c; c++)
		if (!isascii(*c) || !isprint(*c))
			*c = '?';

	reader->report(reader, kind, line);
	reader->errors++;

	return -EINVAL;
}

/* Reads @count or @or_count cells. Returns how many, 0 if absent, or -EINVAL. */
int tvpanel_read_cells(struct tvpanel_reader *reader, const struct device_node *np,
		       const char *name, u32 *cells, unsigned int count, unsigned int or_count)
{
	const char *parent = np == reader->np ? "" : "panel-timing: ";
	char allowed[24];
	int bytes;

	if (!of_find_property(np, name, &bytes))
		return 0;

	if ((bytes == 4 * count || bytes == 4 * or_count) &&
	    !of_property_read_u32_array(np, name, cells, bytes / 4))
		return bytes / 4;

	snprintf(allowed, sizeof(allowed), count == or_count ? "%u" : "%u or %u", count, or_count);
	if (bytes % 4)
		return tvpanel_refuse(reader, TVPANEL_BAD_VALUE,
				      "%s%s: is %d bytes, allowed: %s 32-bit cell(s)", parent, name,
				      bytes, allowed);

	return tvpanel_refuse(reader, TVPANEL_BAD_VALUE, "%s%s: has %d cell(s), allowed: %s",
			      parent, name, bytes / 4, allowed);
}
