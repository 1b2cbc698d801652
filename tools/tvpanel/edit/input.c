// SPDX-License-Identifier: GPL-2.0
/* Links an encoder that has no input to the device that feeds it. */

#include "edit.h"
#include "input.h"
#include "panel-node.h"
#include "pipeline/graph.h"
#include "retire.h"

static bool can_feed(struct device_node *np, const struct encoder *lvds)
{
	const struct driver *driver = driver_at(np);

	return driver && driver->sends == (lvds->dsi.max_khz ? DSI : PARALLEL);
}

/*
 * Returns the number of a source's output port. Unless its driver's rules name the port, that is
 * port 0 for a controller or a device with no port 1. Any other device is assumed to have its input
 * on port 0 and its output on port 1.
 */
static u32 output_port(struct device_node *source)
{
	const struct driver *driver = hop_at(source).driver;

	if (driver && driver->sends)
		return driver->output_port;

	return !(driver && driver->controller) && of_graph_get_port_by_id(source, 1);
}

/*
 * Returns true if a source has only one output. Where there are several, the number of the port or
 * the endpoint selects an interface, and only the source's driver knows which number is right.
 */
static bool has_one_output(struct device_node *source)
{
	const struct driver *driver = hop_at(source).driver;
	struct device_node *port = of_graph_get_port_by_id(source, output_port(source));

	if (!node_compatible(source, NULL) || (port && port->child && port->child->sibling))
		return false;

	return (driver && driver->sends) ||
	       (!of_graph_get_port_by_id(source, output_port(source) + 1) &&
		!(port && tvpanel_node_has(port, "#address-cells")));
}

/*
 * Returns the node that a source's output is linked to, or NULL. A disabled panel does not count,
 * but a disabled bridge does.
 */
static struct device_node *linked_to(struct device_node *source)
{
	struct hop next = hop_behind(graph_endpoint(source, output_port(source)));

	return next.device && (next.channel->enabled || of_graph_get_port_by_id(next.channel, 1)) ?
	       next.channel : NULL;
}

/* Returns the endpoint of a source's output, and disables the device that it was linked to. */
static struct device_node *take_output(const struct pipeline *p, struct device_node *source)
{
	struct device_node *old = source == p->hops[0].device ? NULL : linked_to(source);
	u32 id = output_port(source);
	struct device_node *port = of_graph_get_port_by_id(source, id);

	if (old && old != p->hops[0].channel) {
		edit_comment(source, "Lost: the link from here to %s.", path_of(old));
		retire(old);
	}

	if (!port && (id || source == p->hops[0].device))
		port = edit_port(source, id);

	return edit_endpoint(port ?: edit_node(source, "port"), p->panel, "source", 0);
}

static void join_input(const struct pipeline *p, struct device_node *source)
{
	const struct encoder *lvds = pipeline_encoder(p);
	struct device_node *input = edit_endpoint(edit_port(p->hops[0].channel, 0), p->panel,
						  "feed", 0);

	panel_node_join(input, take_output(p, source));

	if (lvds->order.needs_switch)
		edit_comment(source,
			     "To do: see that a pin group sets up the pads of this parallel output.");
	if (lvds->dsi.max_khz && !tvpanel_node_has(input, "data-lanes")) {
		edit_comment(input, "Guess: the board has all four DSI lanes wired.");
		edit_cells(input, "data-lanes", &(struct cells){ { 1, 2, 3, 4 }, .count = 4 });
	}
}

/*
 * Links the encoder's input to the device @named. If @named is NULL and the encoder has no input,
 * the only device in the tree that can feed it is used. Returns why the link cannot be made, with
 * what the user has to do; or NULL.
 */
const char *connect_input(const struct pipeline *p, struct device_node *named)
{
	const struct encoder *lvds = pipeline_encoder(p);
	struct device_node *np, *source = named, *own = p->hops[0].device;

	if (!lvds || (p->num_hops > 1 && !named))
		return NULL;

	/* An encoder that is a controller, or a child node of one, can have no other input. */
	if (p->hops[0].driver->controller || (p->hops[0].channel != own &&
					      hop_at(own).driver->controller)) {
		if (named && named != own)
			edit_comment(own, "Not used: --input. The encoder is in this controller.");
		if (!p->hops[0].driver->controller)
			join_input(p, own);
		return NULL;
	}

	for (np = of_tree.root; np && !named; np = np->next) {
		if (!can_feed(np, lvds))
			continue;
		if (source)
			return textf("it has no input, and both %s and %s could feed it; %s",
				     path_of(source), path_of(np), "name one with --input");
		source = np;
	}

	if (!source) {
		edit_comment(p->hops[0].channel,
			     "To do: this encoder has no input. Name what feeds it with --input.");
		return NULL;
	}
	if (!has_one_output(source))
		return textf("the tool does not know which output of %s feeds it; %s",
			     path_of(source),
			     "name the bridge between the two with --input, or link their endpoints by hand, as the controller's binding numbers them");
	if (driver_at(source) && driver_at(source)->sends && !can_feed(source, lvds))
		return textf("it takes %s video, which %s does not send; %s",
			     lvds->dsi.max_khz ? "DSI" : "parallel", path_of(source),
			     "name another device with --input");
	if (!named && linked_to(source) && linked_to(source) != p->hops[0].channel)
		return textf("it has no input, and %s is linked to %s; %s", path_of(source),
			     path_of(linked_to(source)),
			     "name the one that feeds the encoder with --input");

	join_input(p, source);

	return NULL;
}
