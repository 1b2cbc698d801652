// SPDX-License-Identifier: GPL-2.0
/* Rockchip. */

#include "../output.h"
#include "../pipeline.h"

static void check_output(const struct pipeline *p)
{
	const struct device_node *encoder = p->hops[0].device;
	bool dual = p->config.limits.dual_link ||
		    node_lists(p->panel, "rockchip,output", "duallvds");

	if (!node_lists(encoder, "rockchip,output", "lvds") &&
	    !node_lists(encoder, "rockchip,output", "duallvds"))
		finding(ERROR, encoder,
			fix("set rockchip,output = \"%slvds\"; on this node", dual ? "dual" : ""),
			"rockchip,output: %s, so rockchip_lvds sends RGB and no LVDS",
			tvpanel_node_has(p->panel, "rockchip,output") ?
			"is read from the encoder, not from the panel" : "does not ask for LVDS");
}

#define MAINLINE	.ports = BIT(1), .mappings = UP_TO_24, .otherwise = "its probe fails",	\
			.ignores = { "rockchip,data-*", "dual-channel" }, .check = check_output
#define VENDOR		.name = "rockchip_lvds", .kernel = "Rockchip's Linux 5.10"
#define ANY_MAPPING	.ports = BIT(1), .mappings = BIT(TVPANEL_NUM_MAPPINGS) - 1

const struct driver rockchip_drivers[] = {
	{
		.name = "rockchip_lvds", .compatibles = { "rockchip,rk3288-lvds" },
		.lvds = {
			MAINLINE, .dual = BY_PROPERTY,
			.dual_property = "rockchip,output", .dual_value = "duallvds",
		},
	},
	{ .name = "rockchip_lvds", .compatibles = { "rockchip,px30-lvds" }, .lvds = { MAINLINE } },
	{
		VENDOR, .compatibles = { "rockchip,rk3568-lvds" },
		.lvds = { ANY_MAPPING, .dual = BY_PROPERTY, .dual_property = "dual-channel" },
	},
	{
		VENDOR, .lvds = { ANY_MAPPING },
		.compatibles = { "rockchip,rk3126-lvds", "rockchip,rk3368-lvds",
				 "rockchip,rk3562-lvds" },
	},
	{
		.name = "rockchip_drm_vop", .controller = true,
		.compatibles = { "rockchip,rk3288-vop", "rockchip,px30-vop-*" },
	},
	{ }
};
