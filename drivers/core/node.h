/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TVPANEL_NODE_H
#define TVPANEL_NODE_H

#include <linux/of.h>

#include <video/display_timing.h>

#include "desc.h"

#define TVPANEL_UNSWITCHED_WARNING \
	"no power-supply or enable-gpios: the power sequence cannot be kept"

enum tvpanel_link_order {
	TVPANEL_ONE_PORT,
	TVPANEL_ODD_EVEN,
	TVPANEL_EVEN_ODD,
};

/**
 * struct tvpanel_config - a panel's datasheet, as narrowed by its node
 * @desc: the datasheet
 * @label: the node's label, or the model
 * @limits: the modes that the panel takes
 * @modes: the modes offered, the preferred one first
 * @num_modes: their number
 * @flags: signal polarities
 * @format: the data mapping
 * @mirror: the bits of each lane are in reverse order
 * @link_order: which pixels each port takes
 * @width_mm: of the active area
 * @height_mm: of the active area
 * @rotation: in degrees, or -1 if not given
 * @windows: the power sequence
 * @unswitched: the board cannot switch the panel's power
 * @inverter: the driver runs the built-in inverter
 * @deep_dimming: and may go below its usual least duty
 * @pwm_period_ns: the period in the node's pwms
 */
struct tvpanel_config {
	const struct tvpanel_desc *desc;
	const char *label;
	struct tvpanel_limits limits;
	struct tvpanel_mode modes[TVPANEL_MAX_MODES];
	unsigned int num_modes;
	enum display_flags flags;
	const struct tvpanel_format *format;
	bool mirror;
	enum tvpanel_link_order link_order;
	u32 width_mm;
	u32 height_mm;
	int rotation;
	struct tvpanel_window windows[TVPANEL_NUM_INTERVALS];
	bool unswitched;
	bool inverter;
	bool deep_dimming;
	u32 pwm_period_ns;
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
	void (*report)(struct tvpanel_reader *reader, const char *line);
	void *context;
	unsigned int errors;
};

extern const char *const tvpanel_interval_names[TVPANEL_NUM_INTERVALS];

int tvpanel_node_read(struct tvpanel_reader *reader, const struct tvpanel_desc *desc);
int tvpanel_check_voltage(const char *supply, int uv, const struct tvpanel_range *range,
			  struct tvpanel_verdict *verdict);

/* Between the node*.c files */
__printf(2, 3) int tvpanel_node_refuse(struct tvpanel_reader *reader, const char *fmt, ...);
int tvpanel_node_cells(struct tvpanel_reader *reader, const struct device_node *np,
		       const char *name, u32 *cells, unsigned int count, unsigned int or_count);
void tvpanel_node_read_modes(struct tvpanel_reader *reader);
void tvpanel_node_read_power(struct tvpanel_reader *reader);

static inline bool tvpanel_node_has(const struct device_node *np, const char *name)
{
	return of_find_property(np, name, NULL);
}

static inline bool tvpanel_is_generic(const struct tvpanel_config *config)
{
	return config->desc->features & TVPANEL_GENERIC;
}

#endif
