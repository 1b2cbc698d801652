/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TVPANEL_DESC_H
#define TVPANEL_DESC_H

#include <linux/bits.h>
#include <linux/types.h>

#include "rules/format.h"
#include "rules/lamp.h"
#include "rules/mode.h"
#include "rules/sequence.h"

/* What a panel has, and so which properties its node may have */
#define TVPANEL_HIGH_IS_JEIDA	BIT(0)	/* format-select-gpios */
#define TVPANEL_HIGH_IS_VESA	BIT(1)	/* format-select-gpios */
#define TVPANEL_OD_SELECT	BIT(2)	/* chunghwa,od-select-gpios */
#define TVPANEL_OPC_ENABLE	BIT(3)	/* lg,opc-enable-gpios */
#define TVPANEL_AGING		BIT(4)	/* samsung,aging-gpios */
#define TVPANEL_INVERTER	BIT(5)	/* pwms, inverter-supply, backlight-enable-gpios */
#define TVPANEL_LAMP_STATUS	BIT(6)	/* lg,lamp-status-gpios */
#define TVPANEL_DEEP_DIMMING	BIT(7)	/* lg,deep-dimming */
#define TVPANEL_GENERIC		BIT(8)	/* the limits come from the node */

#define TVPANEL_FORMAT_PIN	(TVPANEL_HIGH_IS_JEIDA | TVPANEL_HIGH_IS_VESA)

/**
 * struct tvpanel_desc - a panel's datasheet
 * @name: the model, for messages
 * @width_mm: of the active area
 * @height_mm: of the active area
 * @limits: its modes; where the sheet gives no porches, the typical ones are our choice
 * @mappings: BIT() of each enum tvpanel_mapping that it takes
 * @features: TVPANEL_HIGH_IS_JEIDA and the others above
 * @supply_uv: its supply
 * @windows: its power sequence
 * @windows_borrowed: @windows are from another model's sheet, so a board may replace them
 * @lamp: with TVPANEL_INVERTER, the inverter's rules
 * @power_to_options_us: the least time from supply up to the option pins, or 0 if the sheet has
 *	no such rule. Only trace-report reads it. The driver sets the pins just before the video,
 *	so it must not exceed the minimum of TVPANEL_POWER_TO_VIDEO.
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
