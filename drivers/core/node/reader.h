/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TVPANEL_READER_H
#define TVPANEL_READER_H

#include "config.h"

/* What a mistake is about. The tool attaches its advice to these. */
enum tvpanel_mistake {
	TVPANEL_BAD_VALUE,		/* any that has no kind of its own */
	TVPANEL_BAD_MAPPING,
	TVPANEL_BAD_PORTS,
	TVPANEL_BAD_SIZE_MM,
	TVPANEL_BAD_CLOCK,
	TVPANEL_BAD_TIMING,
	TVPANEL_BAD_RESOLUTION,
	TVPANEL_NO_TIMING,
	TVPANEL_CLOCK_AND_TIMING,
	TVPANEL_NUM_MISTAKES
};

/**
 * struct tvpanel_reader - one reading of a node
 * @np: the node
 * @config: filled in as far as the node allows; starts zeroed
 * @report: told of each mistake, in a line that begins with the property's name
 * @context: for @report
 * @errors: the number of mistakes reported before now
 */
struct tvpanel_reader {
	struct device_node *np;
	struct tvpanel_config *config;
	void (*report)(struct tvpanel_reader *reader, enum tvpanel_mistake kind, const char *line);
	void *context;
	unsigned int errors;
};

__printf(3, 4)
int tvpanel_refuse(struct tvpanel_reader *reader, enum tvpanel_mistake kind, const char *fmt, ...);
int tvpanel_read_cells(struct tvpanel_reader *reader, const struct device_node *np,
		       const char *name, u32 *cells, unsigned int count, unsigned int or_count);

#endif
