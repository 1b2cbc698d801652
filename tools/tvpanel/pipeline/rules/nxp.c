// SPDX-License-Identifier: GPL-2.0
/* NXP and Freescale: the i.MX LDBs, and the controllers and DSI hosts in front of them. */

#include "formats/edit.h"
#include "formats/output.h"
#include "nxp-clocks.h"
#include "pipeline/pipeline.h"
#include "report/findings.h"

static void check_own_mapping(const struct pipeline *p)
{
	const struct tvpanel_format *format = p->config.format;
	const struct device_node *channel = p->hops[0].channel;
	u32 width = node_u32(channel, "fsl,data-width", 0);
	const char *name;

	if (!format || format->bpc > 8 ||
	    of_property_read_string(channel, "fsl,data-mapping", &name))
		return;

	if (strcasecmp(name, format->jeida && format->bpc > 6 ? "jeida" : "spwg") ||
	    width != 3 * format->bpc)
		/* Boards ship with a generic node that is wrong, since the LDB overrides it. */
		finding(tvpanel_is_generic(&p->config) ? WARNING : ERROR, channel,
			"remove fsl,data-mapping, or make it and fsl,data-width agree with the panel",
			"fsl,data-mapping is \"%.32s\" with %u bits, but the panel's data-mapping is \"%s\"; the LDB's own is what is sent",
			name, width, format->name);
}

/* These override the panel's mapping, and an overlay cannot delete them. */
static void set_own_mapping(const struct pipeline *p)
{
	struct device_node *channel = p->hops[0].channel;

	if (p->config.format && (tvpanel_node_has(channel, "fsl,data-mapping") ||
				 tvpanel_node_has(channel, "fsl,data-width"))) {
		edit_string(channel, "fsl,data-mapping",
			    p->config.format->jeida ? "jeida" : "spwg");
		edit_u32(channel, "fsl,data-width", 24);
	}
}

static void adapt_imx6(const struct pipeline *p)
{
	set_own_mapping(p);
	imx6_choose_pll(p);
}

static void check_channel(const struct pipeline *p)
{
	const struct hop *hop = p->hops;

	check_own_mapping(p);
	if (pipeline_links(p) == 2 && node_u32(hop->channel, "reg", 0))
		finding(ERROR, hop->channel, "move the panel to lvds-channel@0",
			"with fsl,dual-channel, %s ignores the second channel's node",
			hop->driver->name);
}

/* Channel 0 can only take the odd pixels, and channel 1 the even. */
static void check_channel_order(const struct pipeline *p)
{
	bool odd = p->config.link_order == (p->crossed ? TVPANEL_EVEN_ODD : TVPANEL_ODD_EVEN);

	if (pipeline_links(p) == 2 && odd == !!node_u32(p->hops[0].channel, "reg", 0))
		finding(ERROR, p->panel, "put the odd pixels' port on a channel 0",
			"ports: the link order is even-odd, but imx8qxp-ldb sends only odd-even");
}

#define FSL_LDB		.max_khz = { 80000, 160000 }, .mappings = UP_TO_24,		\
			.otherwise = SENDS_VESA, .ignores = { "fsl,d*" }, .adapt = video_pll_choose
#define CHANNELS	.dual = BY_PROPERTY, .dual_property = "fsl,dual-channel",	\
			.mappings = UP_TO_24, .otherwise = "its mode set fails",	\
			.check = check_channel

const struct driver nxp_drivers[] = {
	{
		.name = "imx8mp-ldb", .kernel = "NXP's linux-imx", .channel = "lvds-channel",
		.compatibles = { "fsl,imx8mp-ldb", "fsl,imx8mp-ldb-nxp" }, .clocking = two_clocks,
		.lvds = {
			.ports = BIT(1), .max_khz = { 80000, 160000 }, CHANNELS,
			.adapt = set_own_mapping,
		},
	},
	{
		.name = "fsl-ldb", .compatibles = { "fsl,imx8mp-ldb" }, .clocking = imx8mp_clocking,
		.retune = video_pll_retune,
		.lvds = {
			.ports = BIT(1) | BIT(2), .second_port = 2, .dual = BY_MARKS_ODD_FIRST,
			FSL_LDB,
		},
	},
	{
		.name = "fsl-ldb", .compatibles = { "fsl,imx93-ldb", "fsl,imx6sx-ldb" },
		.clocking = imx93_clocking, .retune = video_pll_retune,
		.lvds = { .ports = BIT(1), FSL_LDB },
	},
	{
		.name = "imx-ldb", .compatibles = { "fsl,imx6q-ldb" }, .pads_to = 8,
		.clocking = imx6_clocking, .check = imx6_check_pll5, .retune = imx6_retune,
		.lvds = {
			.ports = BIT(4), .max_khz = { 85000, 170000 }, CHANNELS,
			.adapt = adapt_imx6,
		},
	},
	{
		.name = "imx-ldb", .compatibles = { "fsl,imx53-ldb" }, .pads_to = 8,
		.lvds = {
			.ports = BIT(2), .max_khz = { 85000, 170000 }, CHANNELS,
			.adapt = set_own_mapping,
		},
	},
	{
		.name = "imx8qxp-ldb", .compatibles = { "fsl,imx8qxp-ldb" },
		.lvds = {
			.ports = BIT(1), .second_port = 1, .dual = BY_MARKS,
			.dual_property = "fsl,companion-ldb", .max_khz = { 150000, 170000 },
			.mappings = UP_TO_24, .otherwise = "it refuses the mode",
			.check = check_channel_order,
		},
	},
	{ .name = "ipu-common", .compatibles = { "fsl,imx*-ipu" }, .controller = true },
	{
		.name = "lcdif_drv", .compatibles = { "fsl,imx8mp-lcdif", "fsl,imx93-lcdif" },
		.controller = true, .direct = NO_LVDS_FORMAT,
	},
	{
		.name = "mxsfb_drv", .compatibles = { "fsl,imx2[38]-lcdif", "fsl,imx6sx-lcdif" },
		.controller = true, .direct = NO_LVDS_FORMAT,
	},
	{
		.name = "fsl_dcu_drm_rgb", .compatibles = { "fsl,ls1021a-dcu", "fsl,vf610-dcu" },
		.controller = true, .direct = "never prepares a panel, so that stays off",
	},
	{
		.name = "samsung-dsim", .compatibles = { "fsl,imx8m[mp]-mipi-dsim" },
		.direct = SENDS_DSI, .clocking = burst_clock, .retune = burst_clock_retune,
	},
	{ }
};
