// SPDX-License-Identifier: GPL-2.0
/* NXP and Freescale: the i.MX LDBs, and the controllers and DSI hosts in front of them. */

#include "formats/output.h"
#include "pipeline/pipeline.h"

/* From dt-bindings/clock/ */
#define IMX8MP_VIDEO_PLL1	20
#define IMX93_CLK_VIDEO_PLL	10
#define IMX6QDL_CLK_LDB_DI0_SEL	33
#define IMX6QDL_CLK_PLL3	172

/* PLL3 runs at the first rate. Asked for the second or more, it goes to the second. */
#define PLL3_HZ		480000000
#define PLL3_FAST_HZ	528000000

/* An LVDS pair carries seven bits for each pixel of its link. */
static u64 bit_rate(const struct pipeline *p)
{
	return 7 * rounddown(p->config.modes[0].clock_hz, 1000) / pipeline_links(p);
}

/*
 * Finds clock @id of a @provider in a list of clocks, where a phandle of 0 is an empty
 * entry. With @wanted from 0 up, looks only at that entry. Returns its index, or -1.
 */
static int find_clock(const struct device_node *np, const char *list, const char *provider,
		      u32 id, int wanted)
{
	u32 cell = 0, phandle, found;
	int index;

	for (index = 0; !of_property_read_u32_index(np, list, cell++, &phandle); index++) {
		const struct device_node *owner = of_find_node_by_phandle(phandle);

		if (!owner)
			continue;
		if ((wanted < 0 || index == wanted) && node_matches(owner, provider) &&
		    !of_property_read_u32_index(np, list, cell, &found) && found == id)
			return index;
		cell += min(node_u32(owner, "#clock-cells", 0), 8);
	}

	return -1;
}

static u32 assigned_rate(const struct device_node *np, const char *provider, u32 id)
{
	int index = find_clock(np, "assigned-clocks", provider, id, -1);
	u32 rate = 0;

	if (index >= 0)
		of_property_read_u32_index(np, "assigned-clock-rates", index, &rate);

	return rate;
}

/* Whichever device probes last has the last word: the controller, the LDB, or its parent. */
static bool video_pll(const struct pipeline *p, const struct hop *hop, struct clocking *clocking)
{
	const struct device_node *nodes[] = { p->hops[1].device, hop->device, hop->device->parent };
	bool imx93 = node_matches(hop->device, "fsl,imx93-ldb");
	u32 rate = 0;
	size_t i;

	for (i = 0; !rate && i < ARRAY_SIZE(nodes); i++)
		if (nodes[i])
			rate = assigned_rate(nodes[i], imx93 ? "fsl,imx93-ccm" : "fsl,imx8mp-ccm",
					     imx93 ? IMX93_CLK_VIDEO_PLL : IMX8MP_VIDEO_PLL1);

	clocking->source_hz = (u64)rate * pipeline_links(p) / 7;
	clocking->most_divisor = 64;
	clocking->fatal = true;
	snprintf(clocking->why, sizeof(clocking->why),
		 "the video PLL's %.10g MHz is no multiple of the link's %.10g Mbit/s",
		 rate / 1e6, bit_rate(p) / 1e6);

	/* The controller divides the same PLL, so 3.5 times the clock will not do. */
	snprintf(clocking->cure, sizeof(clocking->cure), "give %s <%llu> in assigned-clock-rates",
		 imx93 ? "IMX93_CLK_VIDEO_PLL" : "IMX8MP_VIDEO_PLL1",
		 bit_rate(p) * pipeline_links(p));

	return rate;
}

static bool runs_from_pll3(const struct hop *hop)
{
	const struct device_node *ccm = node_follow(hop->device, "clocks");
	u32 mux = IMX6QDL_CLK_LDB_DI0_SEL + !!node_u32(hop->channel, "reg", 0);
	int index = ccm ? find_clock(ccm, "assigned-clocks", "fsl,imx6q-ccm", mux, -1) : -1;

	return index >= 0 && find_clock(ccm, "assigned-clock-parents", "fsl,imx6q-ccm",
					IMX6QDL_CLK_PLL3, index) >= 0;
}

static bool usb_pll(const struct pipeline *p, const struct hop *hop, struct clocking *clocking)
{
	clocking->fatal = bit_rate(p) >= PLL3_FAST_HZ;
	clocking->source_hz = (clocking->fatal ? PLL3_FAST_HZ : PLL3_HZ) * pipeline_links(p) / 7;
	clocking->most_divisor = 1;
	snprintf(clocking->why, sizeof(clocking->why), "the LDB runs from PLL3%s",
		 clocking->fatal ? ", which it overclocks for USB and the UARTs too" : "");
	snprintf(clocking->cure, sizeof(clocking->cure),
		 "in &clks, assign IMX6QDL_CLK_PLL5_VIDEO_DIV as the parent of both LDB_DI selectors");
	clocking->cure_only = clocking->fatal;

	return runs_from_pll3(hop);
}

static bool two_clocks(const struct pipeline *p, const struct hop *hop, struct clocking *clocking)
{
	bool fast = pipeline_links(p) == 2 && p->config.modes[0].clock_hz > 100000000;

	clocking->source_hz = fast ? 148500000 : 74250000;
	clocking->most_divisor = 1;
	snprintf(clocking->why, sizeof(clocking->why),
		 "the driver of this vendor binding allows no other");

	return true;
}

static bool burst_clock(const struct pipeline *p, const struct hop *hop, struct clocking *clocking)
{
	u32 burst_hz = node_u32(hop->device, "samsung,burst-clock-frequency", 0);

	clocking->source_hz = (u64)burst_hz * pipeline_dsi_lanes(p) / 24;
	clocking->most_divisor = 1;
	snprintf(clocking->why, sizeof(clocking->why),
		 "the bridge divides its LVDS clock from a fixed DSI clock");
	snprintf(clocking->cure, sizeof(clocking->cure),
		 "remove samsung,burst-clock-frequency from the DSI host");

	return clocking->source_hz && p->hops[0].driver->follows_dsi_clock;
}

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
		finding(ERROR, channel,
			"remove fsl,data-mapping, or make it and fsl,data-width agree with the panel",
			"fsl,data-mapping is \"%.32s\" with %u bits, but the panel's data-mapping is \"%s\"; the LDB wins",
			name, width, format->name);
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
			.otherwise = SENDS_VESA, .ignores = { "fsl,d*" }
#define CHANNELS	.dual = BY_PROPERTY, .dual_property = "fsl,dual-channel",	\
			.mappings = UP_TO_24, .otherwise = "its mode set fails",	\
			.check = check_channel

const struct driver nxp_drivers[] = {
	{
		.name = "imx8mp-ldb", .kernel = "NXP's linux-imx", .channel = "lvds-channel",
		.compatibles = { "fsl,imx8mp-ldb", "fsl,imx8mp-ldb-nxp" }, .clocking = two_clocks,
		.lvds = { .ports = BIT(1), .max_khz = { 80000, 160000 }, CHANNELS },
	},
	{
		.name = "fsl-ldb", .compatibles = { "fsl,imx8mp-ldb" }, .clocking = video_pll,
		.lvds = {
			.ports = BIT(1) | BIT(2), .second_port = 2, .dual = BY_MARKS_ODD_FIRST,
			FSL_LDB,
		},
	},
	{
		.name = "fsl-ldb", .compatibles = { "fsl,imx93-ldb", "fsl,imx6sx-ldb" },
		.clocking = video_pll, .lvds = { .ports = BIT(1), FSL_LDB },
	},
	{
		.name = "imx-ldb", .compatibles = { "fsl,imx6q-ldb" }, .pads_to = 8,
		.clocking = usb_pll,
		.lvds = { .ports = BIT(4), .max_khz = { 85000, 170000 }, CHANNELS },
	},
	{
		.name = "imx-ldb", .compatibles = { "fsl,imx53-ldb" }, .pads_to = 8,
		.lvds = { .ports = BIT(2), .max_khz = { 85000, 170000 }, CHANNELS },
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
		.width_step = 16,
	},
	{
		.name = "samsung-dsim", .compatibles = { "fsl,imx8m[mp]-mipi-dsim" },
		.direct = SENDS_DSI, .clocking = burst_clock,
	},
	{ }
};
