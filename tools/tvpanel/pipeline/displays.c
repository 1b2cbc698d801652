// SPDX-License-Identifier: GPL-2.0
/* Tells a board's displays apart: our panels, other drivers' panels, and connectors. */

#include "core/desc.h"
#include "displays.h"
#include "graph.h"
#include "panel-simple.h"

#define MAX_BRIDGES	8
#define MAX_PORTS	8

/* Returns the driver's entry for @np, or NULL unless @np is an enabled panel of ours. */
const struct panel *panel_of(const struct device_node *np)
{
	const struct panel *panel;
	const char *entry = NULL;

	while (np->enabled && (entry = node_compatible(np, entry)))
		for (panel = panels; panel->desc; panel++)
			if (!strcasecmp(entry, panel->compatible))
				return panel;

	return NULL;
}

bool is_lvds_panel(const struct device_node *np)
{
	return np->enabled && (node_matches(np, "panel-lvds") || panel_of(np));
}

/* Returns true for an enabled panel of any driver, and false for a bridge or a connector. */
bool is_panel(const struct device_node *np)
{
	const char *name = node_compatible(np, NULL);

	return np->enabled && (is_lvds_panel(np) || (name && panel_simple_takes(name)) ||
			       strstr(np->full_name, "panel") || strstr(np->full_name, "display"));
}

/* Recognises a DSI host by its compatible alone, so that this works for hosts with no rules too. */
bool is_dsi_host(const struct device_node *np)
{
	return node_matches(np, "*[-,]dsi") || node_matches(np, "*[-,]dsi[0-9m]") ||
	       node_matches(np, "*[-,]dsi-host") || node_matches(np, "*[-,]dsi-ctrl*");
}

/* Returns the node that has a display's preferred mode, or NULL. */
const struct device_node *display_timing(const struct device_node *np)
{
	const struct device_node *timings = of_get_child_by_name(np, "display-timings");

	if (!timings)
		return of_get_child_by_name(np, "panel-timing");

	return node_follow(timings, "native-mode") ?: timings->child;
}

/* How sure it is that a node is another driver's LVDS panel, from least to most */
enum likeness { NO_PANEL, NAMED_PANEL, SOME_PANEL, CHANNEL_MODE, LVDS_PANEL };

static enum likeness likeness(struct device_node *np)
{
	struct hop feed = hop_behind(graph_endpoint(np, 0));
	const char *name = node_compatible(np, NULL);

	if (!np->enabled || panel_of(np))
		return NO_PANEL;
	if (node_matches(np, "panel-lvds"))
		return LVDS_PANEL;

	/* A channel's own mode ranks below a panel, because the driver prefers the panel too. */
	if (of_node_name_eq(np, "lvds-channel"))
		return display_timing(np) ? CHANNEL_MODE : NO_PANEL;

	if (!name || driver_at(np) || node_matches(np, "*-connector"))
		return NO_PANEL;
	if (feed.driver && feed.driver->lvds.ports && hop_output(&feed) == np && is_panel(np))
		return LVDS_PANEL;
	if (panel_simple_takes(name) || display_timing(np))
		return SOME_PANEL;

	return of_node_name_eq(np, "panel") ? NAMED_PANEL : NO_PANEL;
}

/* Returns the node that is most likely to be the board's panel, if none is ours; or NULL. */
const struct device_node *other_panel(void)
{
	struct device_node *np, *best = NULL;

	for (np = of_tree.root; np; np = np->next)
		if (likeness(np) > (best ? likeness(best) : NO_PANEL))
			best = np;

	return best;
}

/* Returns a remark in parentheses that names another driver's panel, or "" if there is none. */
const char *other_panel_note(void)
{
	const struct device_node *np = other_panel();

	if (!np)
		return "";

	return node_compatible(np, NULL) ?
	       textf(" (%s has the compatible \"%.64s\")", path_of(np), node_compatible(np, NULL)) :
	       textf(" (%s has a mode of its own)", path_of(np));
}

/* Returns a display's pixel clock, or 0 if the tree does not tell. */
u32 display_clock_hz(const struct device_node *np)
{
	const struct device_node *timing = display_timing(np);
	u32 hz = 0;

	if (!timing)
		return panel_of(np) ? node_u32(np, "clock-frequency",
					       panel_of(np)->desc->limits.clock_hz.typ) : 0;

	/* If the property has three cells, <min typ max>, use the typical value. */
	if (of_property_read_u32_index(timing, "clock-frequency", 1, &hz))
		hz = node_u32(timing, "clock-frequency", 0);

	return hz;
}

/*
 * Follows the graph away from the controller, through every bridge. It starts at the first linked
 * port of @np whose number is at least @port. Returns the display at the end, or NULL if the device
 * leads to no enabled node.
 */
struct device_node *display_behind(struct device_node *np, u32 port)
{
	struct device_node *last = NULL;
	unsigned int bridges = 0;

	while (port < MAX_PORTS && bridges < MAX_BRIDGES) {
		struct hop next = hop_behind(graph_endpoint(last ?: np, port++));

		if (!next.device || !next.channel->enabled)
			continue;

		last = next.channel;
		port = is_panel(last) ? MAX_PORTS : next.port + 1;
		bridges++;
	}

	return last;
}
