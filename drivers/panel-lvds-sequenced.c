// SPDX-License-Identifier: GPL-2.0
/* Any LVDS panel, with its limits and power sequence from the device tree. */

#include "core/desc.h"
#include "core/driver.h"

static const struct tvpanel_desc generic = {
	.name = "generic panel",
	.mappings = BIT(TVPANEL_NUM_MAPPINGS) - 1,
	.features = TVPANEL_GENERIC,
};

static const struct of_device_id lvds_sequenced_of_match[] = {
	{ .compatible = "panel-lvds-sequenced", .data = &generic },
	{ }
};
MODULE_DEVICE_TABLE(of, lvds_sequenced_of_match);

module_tvpanel_driver(lvds_sequenced, "panel-lvds-sequenced", lvds_sequenced_of_match);

MODULE_DESCRIPTION("Generic LVDS panel with a power sequence");
MODULE_LICENSE("GPL");
MODULE_VERSION(TVPANEL_VERSION);
