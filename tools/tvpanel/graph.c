// SPDX-License-Identifier: GPL-2.0
/* Follows a panel's graph to the encoder or controller that drives it. */

#include "check.h"
#include "output.h"
#include "tree.h"

#define MAX_HOPS	16

static u32 port_id(const struct device_node *port)
{
	u32 id = 0;

	of_property_read_u32(port, "reg", &id);

	return id;
}

struct device_node *of_graph_get_port_by_id(struct device_node *np, u32 id)
{
	struct device_node *port = (of_get_child_by_name(np, "ports") ?: np)->child;

	while (port && !(node_is_named(port, "port") && port_id(port) == id))
		port = port->sibling;

	return port;
}

static struct device_node *endpoint_of(struct device_node *np, u32 id)
{
	struct device_node *port = of_graph_get_port_by_id(np, id);

	return port ? of_get_child_by_name(port, "endpoint") : NULL;
}

static struct link follow(const struct device_node *endpoint)
{
	struct device_node *remote = endpoint ? node_follow(endpoint, "remote-endpoint") : NULL;
	struct link link = {};

	if (!remote || !remote->parent || !remote->parent->parent)
		return link;

	link.port = port_id(remote->parent);
	link.channel = remote->parent->parent;
	if (node_is_named(link.channel, "ports") && link.channel->parent)
		link.channel = link.channel->parent;

	link.device = link.channel;
	while (link.device->parent && !node_compatible(link.device, NULL))
		link.device = link.device->parent;

	return link;
}

static struct link check_link(struct device_node *panel, u32 id)
{
	struct device_node *endpoint = endpoint_of(panel, id), *remote;
	struct link link = follow(endpoint);

	if (!link.device)
		return link;

	remote = node_follow(endpoint, "remote-endpoint");
	if (node_follow(remote, "remote-endpoint") != endpoint)
		finding(ERROR, remote, "point its remote-endpoint at the panel's endpoint",
			"does not point back at the panel, so the encoder will not find it");
	if (!link.channel->enabled)
		finding(ERROR, link.channel, "set its status, and its parent's, to \"okay\"",
			"is disabled, so nothing drives the panel");

	return link;
}

void check_graph(struct device_node *panel, const struct tvpanel_config *config)
{
	struct link links[2] = { check_link(panel, 0), check_link(panel, 1) };
	unsigned int hops;

	if (!links[0].device && panel->user)
		links[0] = (struct link){ panel->user, panel->user };

	if (!links[0].device) {
		finding(WARNING, panel, "link the panel's endpoint and the encoder's to each other",
			"is not connected to an encoder, so no pipeline's limits were checked");
		return;
	}

	/* A plain transmitter has no rules of its own: go on through its input, port 0. */
	for (hops = 0; !check_hop(panel, config, links); hops++) {
		struct link input = {};

		if (links[0].port)
			input = follow(endpoint_of(links[0].channel, 0));

		if (!input.device) {
			finding(WARNING, links[0].device,
				"check its clock range and mappings by hand",
				"is not in the table of drivers, so its limits were not checked");
			return;
		}
		if (hops == MAX_HOPS) {
			finding(ERROR, input.device, "link each bridge's port 0 to what feeds it",
				"the graph loops, and reaches no display controller");
			return;
		}

		links[0] = input;
		links[1] = (struct link){};
	}
}
