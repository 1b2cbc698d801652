// SPDX-License-Identifier: GPL-2.0
/* Allwinner: the TCON is both controller and encoder. */

#include "formats/edit.h"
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
			"reset-names: the list lacks \"lvds\", so sun4i_tcon disables its LVDS output");
}

static void check_alternative_clock(const struct pipeline *p)
{
	check_endpoint(p);
	if (!node_lists(p->hops[0].device, "clock-names", "lvds-alt"))
		finding(ERROR, p->hops[0].device, "add the LVDS block's PLL, named \"lvds-alt\"",
			"clock-names: the list lacks \"lvds-alt\", so sun4i_tcon disables its LVDS output");
}

/* The TCON's pads move to the panel, which parks them as inputs. */
static bool move_pads(const struct pipeline *p)
{
	struct device_node *tcon = p->hops[0].device;
	struct device_node *lvds = node_follow(tcon, "pinctrl-0"), *parked;
	const char *pin = NULL;

	if (!lvds || !node_lists(lvds, "function", "lvds*"))
		for (lvds = of_tree.root; lvds && !node_lists(lvds, "function", "lvds0"); )
			lvds = lvds->next;
	if (!lvds || !lvds->parent || !of_next_string(lvds, "pins", NULL))
		return false;

	parked = edit_new_node(lvds->parent, "tv-parked-pins");
	while ((pin = of_next_string(lvds, "pins", pin)) && strlen(pin) < 8 &&
	       pin - of_next_string(lvds, "pins", NULL) < 256)
		edit_more_strings(parked, "pins", pin);
	edit_string(parked, "function", "gpio_in");

	edit_string(p->panel, "pinctrl-names", "video-on");
	edit_more_strings(p->panel, "pinctrl-names", "video-off");
	edit_reference(p->panel, "pinctrl-0", lvds);
	edit_reference(p->panel, "pinctrl-1", parked);

	if (tvpanel_node_has(tcon, "pinctrl-names")) {
		edit_comment(tcon,
			     "The panel has these pads now, so nothing may select this state.");
		edit_string(tcon, "pinctrl-names", "unused");
	}

	return true;
}

#define TCON(more)									\
	.name = "sun4i_tcon", .controller = true,					\
	.lvds = {									\
		.ports = BIT(1), .mappings = NO_JEIDA, .otherwise = SENDS_VESA,		\
		.needs_panel_lvds = true, .early = true, .late = true,			\
		.also_rgb = true, .ignores = { "allwinner,lvds-*" }, .check = more,	\
		.pads = move_pads,							\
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
