/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TVPANEL_CONFIG_H
#define TVPANEL_CONFIG_H

#include <linux/of.h>

#include <video/display_timing.h>

#include "../desc.h"

#define TVPANEL_MAX_LISTED_PINS	8	/* in option-gpios */

enum tvpanel_link_order {
	TVPANEL_ONE_PORT,
	TVPANEL_ODD_EVEN,
	TVPANEL_EVEN_ODD,
};

/**
 * struct tvpanel_config - a panel's datasheet, as narrowed by its node
 * @desc: the datasheet
 * @features: those of @desc, and the format pin that a generic panel's node describes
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
 * @supply_uv: the range of the panel's supply
 * @waits: the power sequence
 * @off_at_boot_ms: how long the panel has been off when the kernel starts, or -1 if not given
 * @gate_pads: the pin states in tvpanel_pad_states are a gate
 * @inverter: the driver runs the built-in inverter
 * @deep_dimming: and may go below its usual least duty
 * @pwm_period_ns: the period in the node's pwms
 * @slow_rise_us: how much longer than the fastest legal rise the inverter's supply takes
 */
struct tvpanel_config {
	const struct tvpanel_desc *desc;
	u32 features;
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
	struct tvpanel_range supply_uv;
	struct tvpanel_waits waits;
	s64 off_at_boot_ms;
	bool gate_pads;
	bool inverter;
	bool deep_dimming;
	u32 pwm_period_ns;
	u32 slow_rise_us;
};

extern const char *const tvpanel_interval_names[TVPANEL_NUM_INTERVALS];
extern const char *const tvpanel_pad_states[2];

static inline bool tvpanel_node_has(const struct device_node *np, const char *name)
{
	return of_find_property(np, name, NULL);
}

static inline bool tvpanel_is_generic(const struct tvpanel_config *config)
{
	return config->desc->features & TVPANEL_GENERIC;
}

#endif
