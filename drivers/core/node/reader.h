/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TVPANEL_READER_H
#define TVPANEL_READER_H

#include "config.h"

enum tvpanel_level {
	TVPANEL_WARNING,	/* it may be right: a warning */
	TVPANEL_TOLERATED,	/* it is wrong, but panel-lvds or an earlier release takes it */
	TVPANEL_REFUSED,	/* probe fails */
};

/* What a mistake is about. The tool attaches its advice to these. */
enum tvpanel_mistake {
	TVPANEL_BAD_VALUE,		/* any that has no kind of its own */
	TVPANEL_BAD_MAPPING,
	TVPANEL_FORMAT_UNKNOWN,
	TVPANEL_BAD_PORTS,
	TVPANEL_UNMARKED_PORTS,
	TVPANEL_TOO_MANY_PORTS,
	TVPANEL_BAD_SIZE_MM,
	TVPANEL_BAD_CLOCK,
	TVPANEL_BAD_TIMING,
	TVPANEL_BAD_RESOLUTION,
	TVPANEL_NO_TIMING,
	TVPANEL_CLOCK_AND_TIMING,
	TVPANEL_ODD_REFRESH,
	TVPANEL_PER_LINK,
	TVPANEL_UNSWITCHED,
	TVPANEL_HALF_A_GATE,
	TVPANEL_GATE_AND_DEFAULT,
	TVPANEL_UNKNOWN_NAME,
	TVPANEL_FOREIGN_NAME,
	TVPANEL_DESCRIBE_ELSEWHERE,
	TVPANEL_NO_INVERTER,
	TVPANEL_NUM_MISTAKES
};

/**
 * struct tvpanel_reader - one reading of a node
 * @np: the node
 * @config: filled in as far as the node allows; starts zeroed
 * @report: told of each mistake, in a line that begins with the property's name
 * @context: for @report
 * @errors: the number of refusals before now
 * @warnings: the number of other mistakes
 */
struct tvpanel_reader {
	struct device_node *np;
	struct tvpanel_config *config;
	void (*report)(struct tvpanel_reader *reader, enum tvpanel_level level,
		       enum tvpanel_mistake kind, const char *line);
	void *context;
	unsigned int errors;
	unsigned int warnings;
};

__printf(4, 5) int tvpanel_report(struct tvpanel_reader *reader, enum tvpanel_level level,
				  enum tvpanel_mistake kind, const char *fmt, ...);

#define tvpanel_refuse(reader, ...)	tvpanel_report(reader, TVPANEL_REFUSED, __VA_ARGS__)
#define tvpanel_warn(reader, ...)	tvpanel_report(reader, TVPANEL_WARNING, __VA_ARGS__)
#define tvpanel_read_cells(reader, ...)	tvpanel_read_cells_as(reader, TVPANEL_REFUSED, __VA_ARGS__)

/*
 * Returns the level of a mistake that panel-lvds overlooks. A generic panel tolerates it,
 * so that a node which works with panel-lvds works here too.
 */
static inline enum tvpanel_level tvpanel_lax_level(const struct tvpanel_config *config)
{
	return tvpanel_is_generic(config) ? TVPANEL_TOLERATED : TVPANEL_REFUSED;
}

bool tvpanel_is_singular_of(const char *name, const char *plural);
const char *tvpanel_node_spelling(const struct device_node *np, const char *name);
int tvpanel_read_cells_as(struct tvpanel_reader *reader, enum tvpanel_level level,
			  const struct device_node *np, const char *name, u32 *cells,
			  unsigned int count, unsigned int or_count);
int tvpanel_read_ranges(struct tvpanel_reader *reader, const char *name, u32 least, u32 most,
			struct tvpanel_range *ranges, unsigned int most_pairs);

#endif
