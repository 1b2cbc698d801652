// SPDX-License-Identifier: GPL-2.0
/* What each hop can send, as read from its driver in Linux 6.12. */

#include "check.h"
#include "output.h"
#include "tree.h"

#define NO_JEIDA	(BIT(TVPANEL_JEIDA_18) | BIT(TVPANEL_VESA_24))
#define UP_TO_24	(NO_JEIDA | BIT(TVPANEL_JEIDA_24))

#define SENDS_VESA	"it sends vesa-24 instead"

enum dual_link {
	SINGLE_ONLY,
	BY_PORTS,		/* the panel's odd and even ports switch it on */
	BY_PORTS_ODD_FIRST,	/* and its first output takes only the odd pixels */
	BY_PROPERTY,		/* @dual_property switches it on */
	NOT_ITS_JOB,		/* a parallel output, in front of a transmitter */
};

/**
 * struct hop - an encoder's or a controller's limits; 0 is no limit
 * @driver: the file in drivers/gpu/drm that they are from
 * @compatibles: shell patterns
 * @min_khz: of the pixel clock
 * @max_khz: on a single link, and on a dual link
 * @dual: how it comes to send on two links
 * @dual_property: of its node, needed for a dual link
 * @dual_value: of that property, unless being there is enough
 * @mappings: those that it can send
 * @otherwise: what it does with the others
 * @mirrors: it honours data-mirror
 * @own_mapping: fsl,data-mapping on its channel overrides the panel's
 * @width_step: the width must be a multiple of this
 * @pads_to: it widens a line to a multiple of this, out of the front porch
 * @max_porch: on each link
 * @max_hsync: in pixels
 * @caveat: always worth a warning
 */
struct hop {
	const char *driver;
	const char *compatibles[6];
	u32 min_khz;
	u32 max_khz[2];
	enum dual_link dual;
	const char *dual_property;
	const char *dual_value;
	u32 mappings;
	const char *otherwise;
	bool mirrors;
	bool own_mapping;
	u32 width_step;
	u32 pads_to;
	u32 max_porch;
	u32 max_hsync;
	const char *caveat;
};

#define FSL_LDB		.driver = "fsl-ldb", .max_khz = { 80000, 160000 }, \
			.mappings = UP_TO_24, .otherwise = SENDS_VESA
#define SN65DSI8X	.driver = "ti-sn65dsi83", .min_khz = 25000, .max_khz = { 154000, 154000 }, \
			.mappings = UP_TO_24, .otherwise = SENDS_VESA, .max_porch = 255
#define RCAR		.driver = "rcar_lvds", .max_khz = { 148500, 148500 }, .mirrors = true, \
			.mappings = UP_TO_24, .otherwise = "it sends JEIDA's 24 bits instead"
#define ROCKCHIP	.driver = "rockchip_lvds", .mappings = UP_TO_24, \
			.otherwise = "its probe fails"
#define PARALLEL_16	.dual = NOT_ITS_JOB, .mappings = UP_TO_24, \
			.otherwise = "it has 24 bits at most", .width_step = 16

/* The first match counts. */
static const struct hop hops[] = {
	{ FSL_LDB, .compatibles = { "fsl,imx8mp-ldb" }, .dual = BY_PORTS_ODD_FIRST },
	{ FSL_LDB, .compatibles = { "fsl,imx93-ldb", "fsl,imx6sx-ldb" } },
	{
		.driver = "imx-ldb", .compatibles = { "fsl,imx6q-ldb", "fsl,imx53-ldb" },
		.max_khz = { 85000, 170000 },
		.dual = BY_PROPERTY, .dual_property = "fsl,dual-channel",
		.mappings = UP_TO_24, .otherwise = "its mode set fails",
		.own_mapping = true, .pads_to = 8,
	},
	{ SN65DSI8X, .compatibles = { "ti,sn65dsi83" } },
	{ SN65DSI8X, .compatibles = { "ti,sn65dsi84" }, .dual = BY_PORTS },
	{
		RCAR, .compatibles = { "renesas,r8a774c0-lvds", "renesas,r8a7799[05]-lvds" },
		.min_khz = 5000, .dual = BY_PORTS, .dual_property = "renesas,companion",
	},
	{ RCAR, .compatibles = { "renesas,r8a77*-lvds" }, .min_khz = 31000 },
	{
		ROCKCHIP, .compatibles = { "rockchip,rk3288-lvds" },
		.dual = BY_PROPERTY, .dual_property = "rockchip,output", .dual_value = "duallvds",
	},
	{ ROCKCHIP, .compatibles = { "rockchip,px30-lvds" } },
	{
		.driver = "sun4i_tcon", .compatibles = { "allwinner,sun*-tcon*" },
		.mappings = NO_JEIDA, .otherwise = SENDS_VESA,
		.caveat = "starts video before the panel has power, and stops it after",
	},
	{
		.driver = "tidss_dispc",
		.compatibles = { "ti,k2g-dss", "ti,am625-dss", "ti,am62a7-dss", "ti,am65x-dss",
				 "ti,j721e-dss" },
		.dual = NOT_ITS_JOB, .mappings = UP_TO_24, .otherwise = "it refuses the mode",
		.width_step = 2, .max_hsync = 256,
	},
	{ PARALLEL_16, .driver = "tilcdc_crtc", .compatibles = { "ti,*-tilcdc" } },
	{ PARALLEL_16, .driver = "fsl_dcu_drm_rgb",
	  .compatibles = { "fsl,ls1021a-dcu", "fsl,vf610-dcu" } },
	{ PARALLEL_16, .driver = "pl111_display", .compatibles = { "arm,pl11[01]" } },
};

/* A panel, and the hop that was found for it */
struct pair {
	const struct device_node *panel;
	const struct tvpanel_config *config;
	const struct link *links;
	const struct hop *hop;
};

static const struct hop *find_hop(const struct device_node *np)
{
	const struct hop *hop;
	const char *const *pattern;

	for (hop = hops; hop < hops + ARRAY_SIZE(hops); hop++)
		for (pattern = hop->compatibles; *pattern; pattern++)
			if (node_matches(np, *pattern))
				return hop;

	return NULL;
}

static bool has_dual_property(const struct pair *p)
{
	const char *value = "";

	of_property_read_string(p->links[0].device, p->hop->dual_property, &value);

	return p->hop->dual_value ? !strcmp(value, p->hop->dual_value) :
				     tvpanel_node_has(p->links[0].device, p->hop->dual_property);
}

static void check_links(const struct pair *p)
{
	const struct hop *hop = p->hop;
	const struct device_node *device = p->links[0].device;
	bool dual = p->config->limits.dual_link;
	bool odd_first = (p->config->link_order == TVPANEL_ODD_EVEN) ==
			 (p->links[0].port < p->links[1].port);
	char fix[96];

	if (hop->dual_property && dual && !has_dual_property(p)) {
		snprintf(fix, sizeof(fix), "set %s%s%s", hop->dual_property,
			 hop->dual_value ? " to " : "", hop->dual_value ?: "");
		finding(ERROR, device, fix, "the panel has two links, but %s is set up for one",
			hop->driver);
	} else if (hop->dual == BY_PROPERTY && !dual && has_dual_property(p)) {
		/* A generic panel with one port does not say how many links it has. */
		if (!tvpanel_is_generic(p->config))
			finding(ERROR, device, "set the encoder up for a single link",
				"the panel has one link, but %s sets %s up for two",
				hop->dual_property, hop->driver);
	} else if (!dual || hop->dual == BY_PROPERTY || hop->dual == NOT_ITS_JOB) {
		return;
	} else if (hop->dual == SINGLE_ONLY) {
		finding(ERROR, device, "use an encoder with two links",
			"the panel has two links, but this %s has one", hop->driver);
	} else if (p->config->link_order == TVPANEL_ONE_PORT || !p->links[1].device) {
		finding(ERROR, p->panel, "connect an odd and an even port to the encoder's outputs",
			"ports: %s sends on two links only to two connected ports", hop->driver);
	} else if (hop->dual == BY_PORTS_ODD_FIRST && !odd_first) {
		finding(ERROR, p->panel, "wire the encoder's first output to the odd pixels' port",
			"ports: the link order is even-odd, but %s sends only odd-even",
			hop->driver);
	}
}

static void check_own_mapping(const struct pair *p)
{
	const struct tvpanel_format *format = p->config->format;
	const struct device_node *channel = p->links[0].channel;
	const char *wanted = format->jeida && format->bpc > 6 ? "jeida" : "spwg", *name;
	u32 width = 0;

	if (of_property_read_string(channel, "fsl,data-mapping", &name))
		return;

	of_property_read_u32(channel, "fsl,data-width", &width);
	if (strcasecmp(name, wanted) || width != 3 * format->bpc)
		finding(ERROR, channel,
			"remove fsl,data-mapping, or make it and fsl,data-width agree with the panel",
			"fsl,data-mapping is \"%.32s\" with %u bits, but the panel's data-mapping is \"%s\"; the LDB wins",
			name, width, format->name);
}

static void check_mapping(const struct pair *p)
{
	const struct tvpanel_format *format = p->config->format;
	const struct hop *hop = p->hop;
	char allowed[64], fix[96];

	if (!(hop->mappings & BIT(format - tvpanel_formats))) {
		tvpanel_format_list(hop->mappings & p->config->desc->mappings, allowed,
				    sizeof(allowed));
		snprintf(fix, sizeof(fix), "use %s", allowed[0] ? allowed : "another encoder");
		finding(ERROR, p->panel, fix, "data-mapping: %s cannot send \"%s\": %s",
			hop->driver, format->name, hop->otherwise);
	} else if (hop->own_mapping) {
		check_own_mapping(p);
	}

	if (p->config->mirror && !hop->mirrors && hop->dual != NOT_ITS_JOB)
		finding(WARNING, p->panel, "strap the panel for the usual bit order",
			"data-mirror: %s ignores it", hop->driver);
}

static void check_most(const struct pair *p, const char *name, u32 value, u32 most)
{
	if (most && value > most)
		finding(ERROR, p->panel, "split the same blanking another way in panel-timing",
			"%s is %u, but %s allows at most %u", name, value, p->hop->driver, most);
}

/* The other modes on offer have the same clock and size, and a split that suits hops. */
static void check_mode(const struct pair *p)
{
	const struct tvpanel_mode *mode = &p->config->modes[0];
	const struct hop *hop = p->hop;
	bool dual = p->config->limits.dual_link ||
		    (hop->dual == BY_PROPERTY && has_dual_property(p));
	u32 khz = mode->clock_hz / 1000, max_khz = hop->max_khz[dual];
	u32 pad = roundup(mode->h.active, hop->pads_to ?: 1) - mode->h.active;

	if (khz < hop->min_khz || (max_khz && khz > max_khz))
		finding(ERROR, p->panel,
			"choose a clock in that range, in clock-frequency or panel-timing",
			"clock is %u kHz, but %s allows %u to %u kHz on a %s link",
			khz, hop->driver, hop->min_khz, max_khz, dual ? "dual" : "single");

	if (hop->width_step && mode->h.active % hop->width_step)
		finding(ERROR, p->panel, "use another display controller",
			"width is %u, but %s allows only multiples of %u",
			mode->h.active, hop->driver, hop->width_step);

	if (pad && mode->h.front <= pad)
		finding(ERROR, p->panel, "lengthen hfront-porch",
			"hfront-porch is %u, but %s takes %u from it to pad the line",
			mode->h.front, hop->driver, pad);
	else if (pad)
		finding(WARNING, p->panel, "none, if the picture is right",
			"%s pads each line from %u to %u pixels, out of the front porch",
			hop->driver, mode->h.active, mode->h.active + pad);

	check_most(p, "hfront-porch", mode->h.front, hop->max_porch << dual);
	check_most(p, "hback-porch", mode->h.back, hop->max_porch << dual);
	check_most(p, "vfront-porch", mode->v.front, hop->max_porch);
	check_most(p, "vback-porch", mode->v.back, hop->max_porch);
	check_most(p, "hsync-len", mode->h.sync, hop->max_hsync);
}

/* Checks what the node's own mistakes left readable. False if the hop is unknown. */
bool check_hop(const struct device_node *panel, const struct tvpanel_config *config,
		const struct link links[2])
{
	const struct pair p = { panel, config, links, find_hop(links[0].device) };

	if (!p.hop)
		return false;

	check_links(&p);
	if (config->format)
		check_mapping(&p);
	if (config->num_modes)
		check_mode(&p);
	if (p.hop->caveat)
		finding(WARNING, links[0].device,
			"none in the tree; the order is the hop driver's",
			"%s %s", p.hop->driver, p.hop->caveat);

	return true;
}
