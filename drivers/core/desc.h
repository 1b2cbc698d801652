/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TVPANEL_DESC_H
#define TVPANEL_DESC_H

#include <linux/bits.h>
#include <linux/types.h>

#include "rules/format.h"
#include "rules/lamp-limits.h"
#include "rules/mode.h"
#include "rules/sequence.h"

/*
 * These flags say which features a panel has, and so which properties its node may have. The
 * properties are named beside each flag. The first two flags also say which data mapping the
 * panel uses when its format pin is high.
 */
#define TVPANEL_HIGH_IS_JEIDA	BIT(0)	/* format-select-gpios */
#define TVPANEL_HIGH_IS_VESA	BIT(1)	/* format-select-gpios */
#define TVPANEL_OD_SELECT	BIT(2)	/* chunghwa,od-select-gpios */
#define TVPANEL_OPC_ENABLE	BIT(3)	/* lg,opc-enable-gpios */
#define TVPANEL_AGING		BIT(4)	/* samsung,aging-gpios */
#define TVPANEL_INVERTER	BIT(5)	/* pwms, inverter-supply, backlight-enable-gpios */
#define TVPANEL_LAMP_STATUS	BIT(6)	/* lg,lamp-status-gpios */
#define TVPANEL_DEEP_DIMMING	BIT(7)	/* lg,deep-dimming */
#define TVPANEL_GENERIC		BIT(8)	/* the node states the datasheet's limits */

#define TVPANEL_FORMAT_PIN	(TVPANEL_HIGH_IS_JEIDA | TVPANEL_HIGH_IS_VESA)

/**
 * struct tvpanel_desc - a panel's datasheet
 * @name: the model name, as used in messages
 * @width_mm: the width of the active area
 * @height_mm: the height of the active area
 * @limits: the limits of the panel's modes. Where the datasheet gives no porches, the typical
 *	porches are our own choice.
 * @mappings: the data mappings that the panel accepts, as a BIT() for each enum tvpanel_mapping
 * @features: the panel's feature flags, such as TVPANEL_HIGH_IS_JEIDA
 * @supply_uv: the voltage range of the panel's supply
 * @windows: the minimum and maximum of each interval of the power sequence
 * @windows_borrowed: true if @windows come from another model's datasheet. A node may then
 *	replace them with any values, where otherwise it may only narrow them.
 * @lamp: the limits of the built-in inverter; used only if @features has TVPANEL_INVERTER
 * @power_to_options_us: the minimum time from supply up until the option pins may be driven, or
 *	0 if the datasheet has no such rule. With this rule, the pins must also be set by the time
 *	of the video. The driver sets them just before the video starts, so the value must not
 *	exceed the minimum of TVPANEL_POWER_TO_VIDEO.
 */
struct tvpanel_desc {
	const char *name;
	u32 width_mm;
	u32 height_mm;
	struct tvpanel_limits limits;
	u32 mappings;
	u32 features;
	struct tvpanel_range supply_uv;
	struct tvpanel_window windows[TVPANEL_NUM_INTERVALS];
	bool windows_borrowed;
	struct tvpanel_lamp_limits lamp;
	u32 power_to_options_us;
};

#endif
