// SPDX-License-Identifier: GPL-2.0
/* Checks each hop of a pipeline against the rules of its driver. */

#include <fnmatch.h>

#include "displays.h"
#include "graph.h"
#include "hop.h"
#include "limits.h"
#include "links.h"
#include "mapping.h"
#include "proof.h"
#include "report/findings.h"

#define KEEP_PANEL_LVDS_OUT \
	"and keep the panel-lvds driver out: initcall_blacklist=panel_lvds_driver_init"

static FINDING_KIND(one_way_link, "one-way-link", ERROR,
		    "Two endpoints do not point at each other.");

static void check_connection(const struct hop *hop)
{
	/* A driver that the tool has no rules for may not use the graph, so only warn. */
	enum level level = hop->driver ? ERROR : WARNING;

	if (hop->endpoint && graph_remote(hop->endpoint) != hop->peer)
		finding_as(level, &one_way_link, hop->endpoint,
			   "point the two remote-endpoint properties at each other",
			   "this endpoint does not point back at the node that it drives, so its driver will not find that node");
	if (of_node_name_eq(hop->channel, "port"))
		finding(&wrong_port, hop->channel, "put the endpoint straight into this port",
			"this port has another port inside it, where no driver looks");
}

static FINDING_KIND(ignored_property, "ignored-property", WARNING,
		    "The encoder's node has a property of another kernel.");

static void check_ignored(const struct hop *hop, const struct device_node *np)
{
	const char *const *pattern;
	struct property *property;

	for (pattern = hop->driver->lvds.ignores; np && *pattern; pattern++)
		for_each_property_of_node(np, property)
			if (!fnmatch(*pattern, property->name, 0))
				finding(&ignored_property, np,
					"remove it, or check by hand that your vendor's kernel reads it",
					"%.48s: %s ignores it in %s", property->name,
					hop->driver->name, driver_kernel(hop->driver));
}

static FINDING_KIND(fast_link, "fast-link", WARNING,
		    "One link would run faster than most panels take.");

/*
 * Warns if a generic panel's link would run unusually fast. A known panel is checked against its
 * datasheet's limits instead.
 */
static void check_link_clock(const struct pipeline *p, const struct encoder *lvds)
{
	u32 hz = p->config.modes[0].clock_hz / pipeline_links(p);

	if (tvpanel_is_generic(&p->config) && hz > MAX_LINK_HZ && lvds->links.dual != BY_WIRING &&
	    p->config.modes[0].clock_hz / 1000 <= pipeline_max_khz(p))
		finding(&fast_link, p->panel,
			"check the number of links against the datasheet",
			"a link would run at %.1f MHz, but few panels take more than %u MHz",
			hz / 1e6, MAX_LINK_HZ / 1000000);
}

static FINDING_KIND(rotation_ignored, "rotation-ignored", WARNING,
		    "The encoder does not tell user space of the rotation.");

static void check_rotation(const struct pipeline *p, const struct encoder *lvds)
{
	const struct driver *driver = p->hops[0].driver;

	if (lvds->own_connector && node_u32(p->panel, "rotation", 0))
		finding(&rotation_ignored, p->panel,
			"rotate the output in the display server's settings",
			"rotation: %s in %s never gives a display server the orientation, so only the console turns",
			driver->name, driver_kernel(driver));
}

static FINDING_KIND(compatible_needed, "compatible-needed", ERROR,
		    "The encoder sends LVDS only to a certain compatible.");
FINDING_KIND(by_hand, "by-hand", WARNING, "The board needs something that the tool cannot write.");
FINDING_KIND(encoder_setup, "encoder-setup", ERROR,
	     "The encoder's node lacks something that its driver needs.");

/* Reports a clock that a hop's driver asks for by @name, if the node has other clocks only. */
void need_clock(const struct hop *hop, const char *name)
{
	if (tvpanel_node_has(hop->device, "clock-names") &&
	    !node_lists(hop->device, "clock-names", name))
		finding(&encoder_setup, hop->device,
			"give the node all the clocks that its binding lists, as the SoC's .dtsi does",
			"clock-names: the list lacks \"%s\", so %s fails", name, hop->driver->name);
}

static void check_clock_names(const struct hop *hop)
{
	const char *const *name;

	for (name = hop->driver->clocks; *name; name++)
		need_clock(hop, *name);
}

static void check_encoder(const struct pipeline *p, const struct encoder *lvds)
{
	const struct hop *hop = p->hops;

	if (lvds->panel_compatible && !node_matches(p->panel, lvds->panel_compatible))
		finding(&compatible_needed, p->panel,
			textf("add \"%s\" as its last compatible, %s", lvds->panel_compatible,
			      KEEP_PANEL_LVDS_OUT),
			"compatible: %s sends LVDS only to a \"%s\" node, and parallel RGB to this",
			hop->driver->name, lvds->panel_compatible);

	if (hop->driver->by_hand)
		finding(&by_hand, hop->device, hop->driver->by_hand,
			"%s needs more here than the tool has rules for", hop->driver->name);
	if (lvds->links.dual == BY_HAND && pipeline_links(p) == 2)
		finding(&by_hand, hop->device, "check them against the encoder's binding",
			"the tool has no rule for two links on %s, so they were not checked",
			hop->driver->name);

	check_links(p);
	check_link_clock(p, lvds);
	check_mapping(p);
	check_rotation(p, lvds);
	check_ignored(hop, hop->device);
	check_ignored(hop, hop->endpoint);
}

FINDING_KIND(dsi_clock, "dsi-clock", ERROR,
	     "The mode needs a faster DSI clock than the bridge takes.");
static FINDING_KIND(dsi_lanes, "dsi-lanes", ERROR,
		    "The bridge's data-lanes is missing, or does not suit it.");

static void check_dsi(const struct pipeline *p)
{
	const struct driver *driver = p->hops[0].driver;
	u64 khz = DSI_CLOCKS_PER_PIXEL * (u64)(p->config.modes[0].clock_hz / 1000);
	u32 lanes = pipeline_dsi_lanes(p), needed = div_up(khz, driver->lvds.dsi.max_khz);

	if (!lanes)
		finding(&dsi_lanes, p->hops[0].channel,
			"add data-lanes = <1 2 3 4>; to the endpoint of its own port@0, with the lanes that are wired",
			"data-lanes: its input does not list 1 to 4 lanes, so %s fails to probe",
			driver->name);
	else if (driver->lvds.dsi.four_lanes_only && lanes != 4)
		finding(&dsi_lanes, p->hops[0].channel,
			"wire 4 lanes, and list them in data-lanes",
			"data-lanes: %s divides the DSI clock as if there were 4 lanes, so %u make the LVDS clock too fast",
			driver->name, lanes);
	else if (p->config.num_modes && needed > lanes)
		finding(&dsi_clock, p->hops[0].channel,
			needed > 4 ? "choose a slower pixel clock" :
				     textf("wire %u lanes, and list them in data-lanes", needed),
			"data-lanes: %u kHz on a %u-lane link needs a DSI clock of %llu MHz, but %s takes at most %u MHz",
			p->config.modes[0].clock_hz / 1000, lanes, div_up(khz, 1000 * lanes),
			driver->name, driver->lvds.dsi.max_khz / 1000);
}

FINDING_KIND(blanking_limit, "blanking-limit", ERROR,
	     "A porch or a sync is outside what a hop takes.");

static void check_bounds(const struct pipeline *p, const struct driver *driver, const char *name,
			 u32 value, struct bounds bounds)
{
	bool low = value < bounds.min;

	if (low || (bounds.max && value > bounds.max))
		finding_as(driver->limits.cuts_porches ? WARNING : ERROR, &blanking_limit,
			   p->panel, "split the same blanking another way in panel-timing",
			   "%s is %u, but %s allows at %s %u", name, value, driver->name,
			   low ? "least" : "most", low ? bounds.min : bounds.max);
}

FINDING_KIND(clock_limit, "clock-limit", ERROR, "The pixel clock is outside what a hop takes.");
static FINDING_KIND(line_padded, "line-padded", WARNING,
		    "A hop sends more pixels in a line than the panel has.");
static FINDING_KIND(first_mode_only, "first-mode-only", WARNING,
		    "A hop always sends the preferred mode.");
FINDING_KIND(pixel_rate_limit, "pixel-rate-limit", ERROR,
	     "The mode has more pixels a second than the controller takes.");
FINDING_KIND(width_limit, "width-limit", ERROR, "A hop cannot send the panel's width.");

/*
 * Checks the preferred mode against one hop's limits. The other offered modes are not checked: they
 * have the same clock and size, and their blanking is split in a way that suits most hops.
 */
static void check_mode(const struct pipeline *p, const struct hop *hop)
{
	const struct tvpanel_mode *mode = &p->config.modes[0];
	const struct driver *driver = hop->driver;
	u32 khz = mode->clock_hz / 1000, max_khz = hop_max_khz(p, hop), links = pipeline_links(p);
	const struct mode_limits *limits = &driver->limits;
	struct bounds hporch = { limits->hporch.min, limits->hporch.max * links };

	if (khz < limits->khz.min || khz > max_khz)
		finding_as(limits->raises_clock && khz <= max_khz ? WARNING : ERROR, &clock_limit,
			   p->panel,
			   clock_suits(p, 1000 * clamp_t(u64, khz, limits->khz.min, max_khz)) ?
			   "choose a clock in that range, in clock-frequency or panel-timing" :
			   "the panel has no mode in that range: check its number of links, or use another encoder",
			   "clock is %u kHz, but %s allows %u to %u kHz on a %s link", khz,
			   driver->name, limits->khz.min, max_khz, links == 2 ? "dual" : "single");

	if (limits->first_mode_only && p->config.num_modes > 1)
		finding(&first_mode_only, p->panel,
			"give the mode that you want as panel-timing",
			"%s always sends the preferred mode, whichever is set", driver->name);

	if (limits->width_step && mode->h.active % limits->width_step)
		finding(&width_limit, p->panel, "use another display controller",
			"width is %u, but %s allows only multiples of %u",
			mode->h.active, driver->name, limits->width_step);

	if (limits->line_step && mode->h.active % limits->line_step)
		finding(&line_padded, p->panel, "leave it, if the picture is right",
			"%s pads each line from %u to %llu pixels", driver->name, mode->h.active,
			roundup(mode->h.active, limits->line_step));

	check_bounds(p, driver, "hfront-porch", mode->h.front, hporch);
	check_bounds(p, driver, "hback-porch", mode->h.back, hporch);
	check_bounds(p, driver, "vfront-porch", mode->v.front, limits->vfront);
	check_bounds(p, driver, "vback-porch", mode->v.back, limits->vback);
	check_bounds(p, driver, "hsync-len", mode->h.sync, limits->hsync);
	check_bounds(p, driver, "hsync-len plus hback-porch", mode->h.sync + mode->h.back,
		     limits->hsync_back);
	if (driver->check && hop_in_its_role(p, hop))
		driver->check(p, hop);
}

static FINDING_KIND(no_encoder, "no-encoder", ERROR,
		    "The panel is linked to a device that makes no LVDS.");
static FINDING_KIND(no_mainline_driver, "no-mainline-driver", WARNING,
		    "Mainline Linux cannot use this SoC's LVDS output.");

/* Checks the hop that the panel is linked to, when that hop is not known to be an encoder. */
static void check_other_device(const struct pipeline *p, const struct hop *hop)
{
	const struct driver *driver = hop->driver;

	if (driver && driver->lvds_unsupported)
		finding(&no_mainline_driver, hop->channel,
			"use a kernel that is patched for it, and then ignore this warning",
			"%s cannot use this SoC's LVDS output in mainline, up to %s, so the panel stays dark on a stock kernel",
			driver->name, NEWEST_READ);
	else if (driver ? !!driver->direct : is_dsi_host(hop->device))
		finding(&no_encoder, hop->channel,
			"put the node of the board's LVDS encoder between it and the panel",
			"the panel is connected straight to %s, which %s",
			driver ? driver->name : "a DSI host", driver ? driver->direct : SENDS_DSI);
	else
		check_mapping(p);
}

void check_hops(const struct pipeline *p)
{
	struct finding *const *found;
	const struct hop *hop;

	if (p->second.device)
		check_connection(&p->second);
	for_each_hop(hop, p) {
		check_connection(hop);
		found = findings_end();
		if (hop->driver)
			check_clock_names(hop);
		if (hop->driver && p->config.num_modes)
			check_mode(p, hop);
		caveat_errors(p, hop, *found);
	}

	found = findings_end();
	if (pipeline_encoder(p))
		check_encoder(p, pipeline_encoder(p));
	else
		check_other_device(p, p->hops);
	if (pipeline_encoder(p) && pipeline_encoder(p)->dsi.max_khz)
		check_dsi(p);
	caveat_errors(p, p->hops, *found);
}
