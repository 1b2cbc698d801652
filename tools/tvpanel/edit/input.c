// SPDX-License-Identifier: GPL-2.0
/* Links an encoder that has no input to the device that feeds it. */

#include "edit.h"
#include "input.h"
#include "panel-node.h"
#include "pipeline/graph.h"
#include "retire.h"

static bool can_feed(struct device_node *np, const struct encoder *lvds)
{
	const struct driver *driver = node_compatible(np, NULL) ? hop_at(np).driver : NULL;

	return driver && driver->sends == (lvds->dsi.max_khz ? DSI : PARALLEL);
}

/* A device that we do not know is taken to send on its port 1, if it has an input on port 0. */
static u32 output_port(struct device_node *source)
{
	const struct driver *driver = hop_at(source).driver;

	if (driver && driver->sends)
		return driver->output_port;

	return !driver && of_graph_get_port_by_id(source, 1);
}

/* Returns the enabled device that a source drives today, or NULL. */
static struct device_node *driven_by(struct device_node *source)
{
	struct hop next = hop_behind(graph_endpoint(source, output_port(source)));

	return next.device && next.channel->enabled ? next.channel : NULL;
}

static void join_input(const struct pipeline *p, struct device_node *source)
{
	struct device_node *input = edit_endpoint(edit_port(p->hops[0].channel, 0), p->panel,
						  "feed", 0);
	u32 id = output_port(source);
	struct device_node *port = of_graph_get_port_by_id(source, id);

	if (source != p->hops[0].device && driven_by(source) != p->hops[0].channel)
		retire(driven_by(source));
	port = port ?: id ||
		source == p->hops[0].device ? edit_port(source, id) : edit_node(source, "port");
	panel_node_join(input, edit_endpoint(port, p->panel, "source", 0));

	if (pipeline_encoder(p)->dsi.max_khz && !tvpanel_node_has(input, "data-lanes")) {
		edit_comment(input, "Guess: the board has all four DSI lanes wired.");
		edit_cells(input, "data-lanes", &(struct cells){ { 1, 2, 3, 4 }, .count = 4 });
	}
}

/*
 * Gives the encoder the input @named, or with NULL the only one that the tree allows.
 * Returns what the user has to name, or NULL.
 */
const char *connect_input(const struct pipeline *p, struct device_node *named)
{
	const struct encoder *lvds = pipeline_encoder(p);
	struct device_node *np, *source = NULL;

	if (!lvds || p->hops[0].driver->controller || (p->num_hops > 1 && !named))
		return NULL;

	/* A channel inside a controller can only be fed by that. */
	if (!named && p->hops[0].channel != p->hops[0].device &&
	    hop_at(p->hops[0].device).driver->controller)
		named = p->hops[0].device;

	for (np = of_tree.root; np && !named; np = np->next) {
		if (!can_feed(np, lvds))
			continue;
		if (source)
			return textf("it has no input, and both %s and %s could feed it; %s",
				     path_of(source), path_of(np), "name one with --input");
		source = np;
	}

	if (source && driven_by(source))
		return textf("it has no input, and %s drives %s; %s", path_of(source),
			     path_of(driven_by(source)), "to take that over, name it with --input");

	if (named || source)
		join_input(p, named ?: source);
	else
		edit_comment(p->hops[0].channel,
			     "To do: this encoder has no input. Name what feeds it with --input.");

	return NULL;
}
