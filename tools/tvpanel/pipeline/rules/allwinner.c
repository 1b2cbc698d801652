// SPDX-License-Identifier: GPL-2.0
/* Allwinner: the TCON is both controller and encoder. */

#include "formats/output.h"
#include "pipeline/pipeline.h"

static void check_endpoint(const struct pipeline *p)
{
	const struct hop *hop = p->hops;

	if (hop->endpoint && node_u32(hop->endpoint, "reg", 0))
		finding(ERROR, hop->endpoint, "make it endpoint@0, with reg = <0>;",
			"sun4i_tcon looks for the panel on endpoint 0 alone");

	if (!node_lists(hop->device, "reset-names", "lvds"))
		finding(ERROR, hop->device, "add the LVDS block's reset, named \"lvds\"",
			"reset-names: lacks \"lvds\", so sun4i_tcon disables its LVDS output");
}

static void check_alternative_clock(const struct pipeline *p)
{
	check_endpoint(p);
	if (!node_lists(p->hops[0].device, "clock-names", "lvds-alt"))
		finding(ERROR, p->hops[0].device, "add the LVDS block's PLL, named \"lvds-alt\"",
			"clock-names: lacks \"lvds-alt\", so sun4i_tcon disables its LVDS output");
}

#define TCON(more)									\
	.name = "sun4i_tcon", .controller = true,					\
	.lvds = {									\
		.ports = BIT(1), .mappings = NO_JEIDA, .otherwise = SENDS_VESA,		\
		.needs_panel_lvds = true, .early = true, .late = true,			\
		.also_rgb = true, .ignores = { "allwinner,lvds-*" }, .check = more,	\
	}

const struct driver allwinner_drivers[] = {
	{
		TCON(check_endpoint),
		.compatibles = { "allwinner,sun7i-a20-tcon0", "allwinner,sun8i-a83t-tcon-lcd" },
	},
	{ TCON(check_alternative_clock), .compatibles = { "allwinner,sun8i-a[23]3-tcon" } },
	{
		.name = "sun4i_tcon", .compatibles = { "allwinner,sun*-tcon*" }, .controller = true,
		.direct = "has no LVDS output on this TCON, and sends parallel RGB",
	},
	{ }
};
