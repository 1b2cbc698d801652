// SPDX-License-Identifier: GPL-2.0
/* Works out how many DSI lanes a pipeline has, and the fastest pixel clock that it accepts. */

#include "graph.h"
#include "limits.h"
#include "links.h"
#include "solve.h"

static u32 count_lanes(const struct device_node *endpoint)
{
	int bytes;

	return endpoint && of_find_property(endpoint, "data-lanes", &bytes) ? bytes / 4 : 0;
}

/*
 * Returns the number of DSI lanes into the encoder. Returns 0 if the encoder is no DSI bridge, or
 * if the tree does not list 1 to 4 lanes for it.
 */
u32 pipeline_dsi_lanes(const struct pipeline *p)
{
	const struct driver *driver = p->hops[0].driver;
	struct device_node *input;
	u32 lanes;

	if (!driver || !driver->lvds.dsi.max_khz)
		return 0;

	input = graph_endpoint(p->hops[0].channel, 0);
	lanes = driver->lvds.dsi.lanes ?: count_lanes(input);
	if (!lanes && driver->lvds.dsi.lanes_on_host)
		lanes = count_lanes(graph_remote(input));

	return lanes <= 4 ? lanes : 0;
}

u32 hop_max_khz(const struct pipeline *p, const struct hop *hop)
{
	u32 most = hop == p->hops ? hop->driver->lvds.max_khz[pipeline_links(p) - 1] : 0;

	return most ?: hop->driver->limits.khz.max ?: U32_MAX;
}

/* Returns the fastest pixel clock that every hop takes. */
u32 pipeline_max_khz(const struct pipeline *p)
{
	u32 lanes = pipeline_dsi_lanes(p), most = U32_MAX;
	const struct hop *hop;

	if (lanes)
		most = p->hops[0].driver->lvds.dsi.max_khz * lanes / DSI_CLOCKS_PER_PIXEL;
	for_each_hop(hop, p)
		if (hop->driver)
			most = min(most, hop_max_khz(p, hop));

	return most;
}

/* Returns true if every hop takes this clock, and the panel has a legal mode at it. */
bool clock_suits(const struct pipeline *p, u32 clock_hz)
{
	struct tvpanel_desc desc = { .limits = p->config.limits, .features = p->config.features };
	struct tvpanel_mode mode = p->config.modes[0];
	struct tvpanel_verdict verdict;

	if (clock_hz / 1000 > pipeline_max_khz(p))
		return false;

	/*
	 * A generic panel may state no limits, so never advise a clock that is more than a quarter
	 * away from its own.
	 */
	if (tvpanel_is_generic(&p->config) &&
	    max(clock_hz, mode.clock_hz) - min(clock_hz, mode.clock_hz) > mode.clock_hz / 4)
		return false;

	return !solve_mode(&desc, clock_hz, 0, &mode, &verdict);
}
