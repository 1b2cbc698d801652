// SPDX-License-Identifier: GPL-2.0
/*
 * Helpers for the code that reads a node: they fetch cells and report mistakes.
 *
 * We avoid the kernel's own parsers for a property wherever they would overlook a wrong number
 * of cells, or would log messages of their own.
 */

#include <linux/ctype.h>
#include <linux/errno.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "reader.h"

/*
 * Formats a message about a mistake, passes it to @reader->report, and counts it. Returns
 * -EINVAL if @level is TVPANEL_REFUSED, and 0 otherwise.
 */
int tvpanel_report(struct tvpanel_reader *reader, enum tvpanel_level level,
		   enum tvpanel_mistake kind, const char *fmt, ...)
{
	char line[200], *c;
	va_list args;

	va_start(args, fmt);
	vsnprintf(line, sizeof(line), fmt, args);
	va_end(args);

	/* The message may quote a string from the device tree. Keep it one printable line. */
	for (c = line; *c; c++)
		if (!isascii(*c) || !isprint(*c))
			*c = '?';

	reader->report(reader, level, kind, line);

	if (level != TVPANEL_REFUSED) {
		reader->warnings++;
		return 0;
	}
	reader->errors++;

	return -EINVAL;
}

/* Returns true if @name is "x-gpio" and @plural is "x-gpios". gpiolib accepts both spellings. */
bool tvpanel_is_singular_of(const char *name, const char *plural)
{
	size_t length = strlen(name);

	return !strncmp(name, plural, length) && !strcmp(plural + length, "s") &&
	       strstr(plural, "-gpios");
}

/*
 * Returns the spelling under which the node has the property @name, or NULL if it is absent.
 * The result is the pointer @name itself, unless the node uses the singular "-gpio" spelling.
 */
const char *tvpanel_node_spelling(const struct device_node *np, const char *name)
{
	struct property *property;

	if (tvpanel_node_has(np, name))
		return name;

	for_each_property_of_node(np, property)
		if (tvpanel_is_singular_of(property->name, name))
			return property->name;

	return NULL;
}

/*
 * Reads a property that must have either @count or @or_count cells. Returns the number of cells
 * read, 0 if the property is absent, or -EINVAL if it is refused.
 *
 * Any other length is reported as a mistake at @level. If @level is not TVPANEL_REFUSED, a
 * value that is longer than @count cells is cut to @count, and a shorter one counts as absent.
 */
int tvpanel_read_cells_as(struct tvpanel_reader *reader, enum tvpanel_level level,
			  const struct device_node *np, const char *name, u32 *cells,
			  unsigned int count, unsigned int or_count)
{
	const char *parent = np == reader->np ? "" : "panel-timing: ";
	char allowed[24];
	int bytes, ret;

	if (!of_find_property(np, name, &bytes))
		return 0;

	if ((bytes == 4 * count || bytes == 4 * or_count) &&
	    !of_property_read_u32_array(np, name, cells, bytes / 4))
		return bytes / 4;

	snprintf(allowed, sizeof(allowed), count == or_count ? "%u" : "%u or %u", count, or_count);
	if (bytes % 4)
		ret = tvpanel_report(reader, level, TVPANEL_BAD_VALUE,
				     "%s%s: a %d-byte value is not whole cells; the number of 32-bit cells must be %s",
				     parent, name, bytes, allowed);
	else
		ret = tvpanel_report(reader, level, TVPANEL_BAD_VALUE,
				     "%s%s: the number of cells is %d, but must be %s",
				     parent, name, bytes / 4, allowed);
	if (ret)
		return ret;

	return of_property_read_u32_array(np, name, cells, count) ? 0 : count;
}

/*
 * Reads a property of <min max> pairs, whose values must lie from @least to @most. @most_pairs
 * is 1 or 2. Returns the number of pairs read, 0 if the property is absent, or -EINVAL.
 */
int tvpanel_read_ranges(struct tvpanel_reader *reader, const char *name, u32 least, u32 most,
			struct tvpanel_range *ranges, unsigned int most_pairs)
{
	u32 cells[4];
	int i, count = tvpanel_read_cells(reader, reader->np, name, cells, 2, 2 * most_pairs);

	for (i = 0; i < count; i += 2) {
		if (cells[i] < least || cells[i] > cells[i + 1] || cells[i + 1] > most)
			return tvpanel_refuse(reader, TVPANEL_BAD_VALUE,
					      "%s: <%u %u> is not allowed; give <min max>, from %u to %u",
					      name, cells[i], cells[i + 1], least, most);

		ranges[i / 2] = (struct tvpanel_range){ .min = cells[i], .max = cells[i + 1] };
	}

	return count < 0 ? count : count / 2;
}
