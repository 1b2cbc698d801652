/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TVPANEL_CONFIG_H
#define TVPANEL_CONFIG_H

#include <linux/of.h>

#include <video/display_timing.h>

#include "../desc.h"

#define TVPANEL_MAX_LISTED_PINS	8	/* the most entries that option-gpios may have */

/* Which pixels port 0 and port 1 receive, in that order, if the node marks two ports. */
enum tvpanel_link_order {
	TVPANEL_ONE_PORT,
	TVPANEL_ODD_EVEN,
	TVPANEL_EVEN_ODD,
};

/**
 * struct tvpanel_config - a panel's datasheet, as narrowed by its device tree node
 * @desc: the datasheet
 * @features: the feature flags of @desc. For a generic panel, this also has the flag of the
 *	format pin, if the node describes one.
 * @label: the node's label property, or else the model name
 * @limits: the limits of the modes that the panel accepts
 * @modes: the modes that are offered to DRM, with the preferred mode first
 * @num_modes: the number of entries in @modes
 * @flags: the signal polarities, clock edges and scan flags of the modes
 * @format: the data mapping
 * @mirror: true if the bits of each lane are sent in reverse order
 * @link_order: which port receives the odd pixels, and which the even pixels
 * @width_mm: the width of the active area
 * @height_mm: the height of the active area
 * @rotation: how the panel is mounted, in degrees, or -1 if the node does not say
 * @supply_uv: the voltage range of the panel's supply
 * @waits: the timing of the power sequence
 * @off_at_boot_ms: how long the panel has been off when the kernel starts, or -1 if the node
 *	does not say
 * @gate_pads: true if the node has both pin states of tvpanel_pad_states, with which the driver
 *	can block the video at the SoC's pads
 * @inverter: true if the driver controls the panel's built-in inverter
 * @deep_dimming: true if the inverter may be dimmed below its usual minimum duty cycle
 * @pwm_period_ns: the PWM period that the node's pwms property gives
 * @slow_rise_us: how much longer the inverter's supply takes to rise than the fastest rise that
 *	the datasheet allows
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
