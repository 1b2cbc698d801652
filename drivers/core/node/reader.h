/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TVPANEL_READER_H
#define TVPANEL_READER_H

#include "config.h"

/* How serious a mistake in a node is. Only TVPANEL_REFUSED keeps the panel from probing. */
enum tvpanel_level {
	TVPANEL_WARNING,	/* the node is suspicious, but may be right */
	TVPANEL_TOLERATED,	/* the node is wrong, but panel-lvds takes it */
	TVPANEL_REFUSED,	/* the node is wrong, and probe fails */
};

/* The kinds of mistake. The tvpanel tool uses the kind to choose the advice that it prints. */
enum tvpanel_mistake {
	TVPANEL_BAD_VALUE,		/* any mistake that has no kind of its own */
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
 * struct tvpanel_reader - the state of one reading of a panel's node
 * @np: the panel's node
 * @config: receives the result, as far as the node can be read. The caller zeroes it first.
 * @report: called for each mistake, with a one-line message that usually begins with the name
 *	of the property
 * @context: private data for @report
 * @errors: the number of refusals so far. During a call of @report, it does not yet include the
 *	mistake that is being reported.
 * @warnings: the number of other mistakes so far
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
