// SPDX-License-Identifier: GPL-2.0
/* Follows a panel's graph to its display controller. */

#include "graph.h"
#include "vendor.h"

/* Returns endpoint 0 of a port, or else the port's first endpoint. */
struct device_node *graph_endpoint(struct device_node *np, u32 id)
{
	struct device_node *port = of_graph_get_port_by_id(np, id);

	if (!port)
		return NULL;

	return port_endpoint_0(port) ?: of_get_child_by_name(port, "endpoint");
}

struct device_node *graph_remote(const struct device_node *endpoint)
{
	return endpoint ? node_follow(endpoint, "remote-endpoint") : NULL;
}

static bool driver_matches(const struct vendor *vendor, const struct driver *driver,
			   const struct hop *hop)
{
	const char *const *pattern;

	for (pattern = driver->compatibles; *pattern; pattern++)
		if (node_matches(hop->device, *pattern))
			return !vendor->owns_tree || vendor->owns_tree() == driver->vendor_only;

	return false;
}

/*
 * Returns the rules for a hop's device, or NULL. If several drivers match the compatible, one that
 * expects channel nodes of another name is used only when no other matches.
 */
static const struct driver *find_driver(const struct hop *hop)
{
	const struct driver *driver, *fallback = NULL;
	const struct vendor *const *vendor;

	for (vendor = vendors; *vendor; vendor++) {
		for (driver = (*vendor)->drivers; driver->name; driver++) {
			if (!driver_matches(*vendor, driver, hop))
				continue;
			if (!driver->channel || of_node_name_eq(hop->channel, driver->channel))
				return driver;
			fallback = fallback ?: driver;
		}
	}

	return fallback;
}

/* Returns the vendor's binding that a hop is in, or NULL. @driver is the one for its compatible. */
static const struct binding *find_binding(const struct hop *hop, const struct driver *driver)
{
	static const struct binding with_channels = {
		.whose = "a vendor's binding, with a child node for each channel",
		.fix = "link the panel as that binding says, or use mainline Linux and its tree",
	};
	const struct vendor *const *vendor;

	for (vendor = vendors; *vendor; vendor++) {
		const struct binding *binding = (*vendor)->binding;

		if (binding && node_matches(hop->device, binding->compatible) &&
		    (!binding->applies || binding->applies(hop)))
			return binding;
	}

	if (driver && !driver->channel && of_node_name_eq(hop->channel, "lvds-channel"))
		return &with_channels;

	return NULL;
}

/* Returns the hop that sends on one @port of a device's node, or of one of its channel nodes. */
static struct hop hop_on_port(struct device_node *channel, u32 port)
{
	struct hop hop = { .port = port, .channel = channel, .device = channel };
	const struct driver *driver;

	while (hop.device->parent && !node_compatible(hop.device, NULL))
		hop.device = hop.device->parent;

	driver = find_driver(&hop);
	hop.binding = find_binding(&hop, driver);
	hop.driver = hop.binding ? NULL : driver;

	return hop;
}

/* Returns the hop for a device's node, or for one of its channel nodes. */
struct hop hop_at(struct device_node *channel)
{
	return hop_on_port(channel, 0);
}

/* Returns the driver of a device, or NULL if there are no rules for it or the node is no device. */
const struct driver *driver_at(struct device_node *np)
{
	return node_compatible(np, NULL) ? hop_at(np).driver : NULL;
}

/* Returns the hop at the other end of @endpoint. Its device is NULL if there is no link. */
struct hop hop_behind(const struct device_node *endpoint)
{
	struct device_node *remote = graph_remote(endpoint), *channel;
	struct hop hop = {};

	if (!remote || !remote->parent || !remote->parent->parent)
		return hop;

	channel = remote->parent->parent;
	if (of_node_name_eq(channel, "ports") && channel->parent)
		channel = channel->parent;

	hop = hop_on_port(channel, node_u32(remote->parent, "reg", 0));
	hop.endpoint = remote;
	hop.peer = endpoint;

	return hop;
}

/* Returns the node, enabled or not, that one port of an encoder leads to, or NULL. */
struct device_node *port_output(const struct hop *hop, u32 port)
{
	struct hop next = hop_behind(graph_endpoint(hop->channel, port));

	/* On a controller, the endpoints other than 0 lead to HDMI or DSI, so skip them. */
	if (next.device && hop->driver->controller && node_u32(next.peer, "reg", 0))
		return NULL;

	return next.channel;
}

/*
 * Returns the output port that an encoder uses. Like the kernel, this prefers the first port that
 * leads to an enabled node. Otherwise it is the first port that is linked, or else the first port.
 */
u32 used_port(const struct hop *hop)
{
	u32 port, ports = hop->driver->lvds.ports, best = __builtin_ctz(ports);

	for (port = best; ports >> port; port++) {
		const struct device_node *next = ports & BIT(port) ? port_output(hop, port) : NULL;

		if (next && next->enabled)
			return port;
		if (next && !port_output(hop, best))
			best = port;
	}

	return best;
}

/* Returns the node, enabled or not, that an encoder drives, or NULL. */
struct device_node *hop_output(const struct hop *hop)
{
	const struct encoder *lvds = hop->driver ? &hop->driver->lvds : NULL;

	if (!lvds || !lvds->ports)
		return NULL;

	return port_output(hop, used_port(hop)) ?:
	       lvds->panel_property ? node_follow(hop->channel, lvds->panel_property) : NULL;
}

/* Returns the first sibling of an encoder that has the same driver, or NULL. */
struct device_node *hop_twin(const struct hop *hop)
{
	struct device_node *np = hop->device->parent ? hop->device->parent->child : NULL;

	while (np && (np == hop->device || hop_at(np).driver != hop->driver))
		np = np->sibling;

	return np;
}

/* Returns the hop's channel node if that has @property, and otherwise the hop's device node. */
struct device_node *hop_owner_of(const struct hop *hop, const char *property)
{
	return tvpanel_node_has(hop->channel, property) ? hop->channel : hop->device;
}

/*
 * Returns false if @input seems to be fed by @hop, and not to feed it. A hop with no rules may be a
 * controller whose port 0 is an output. The link from there ends on the next device's port 0, which
 * is an input unless that device is a known controller.
 */
static bool may_feed(const struct hop *input, const struct hop *hop)
{
	return hop->driver || input->port ||
	       !of_node_name_eq(input->endpoint->parent->parent, "ports") ||
	       (input->driver && input->driver->controller);
}

/*
 * Returns the hop that feeds @hop. A device's input ports have lower numbers than its outputs. If
 * several inputs are linked, the first enabled one is used, or else the first.
 */
static struct hop follow_input(const struct hop *hop)
{
	u32 id, outputs = hop->driver ? hop->driver->lvds.ports : 0;
	u32 inputs = outputs ? __builtin_ctz(outputs) : 1;
	struct device_node *port, *endpoint;
	struct hop found = {};

	for (id = 0; id < min(inputs, hop->port); id++) {
		port = of_graph_get_port_by_id(hop->channel, id);
		for (endpoint = port ? port->child : NULL; endpoint; endpoint = endpoint->sibling) {
			struct hop input = hop_behind(endpoint);

			if (input.device && !may_feed(&input, hop))
				continue;
			if (input.device && input.channel->enabled && endpoint->enabled)
				return input;
			if (!found.device)
				found = input;
		}
	}

	return found;
}

/* Returns true if @hop, and not @other, is the encoder's first output in a dual link. */
static bool is_first_link(const struct hop *hop, const struct hop *other)
{
	const struct links *links = hop->driver ? &hop->driver->lvds.links : NULL;

	if (hop->channel == other->channel)
		return hop->port < other->port;

	return links && links->property &&
	       !(links->companion_mark && tvpanel_node_has(hop->channel, links->companion_mark)) &&
	       tvpanel_node_has(hop_owner_of(hop, links->property), links->property);
}

/* Fills in the hops of @p by following the graph from the panel's node. */
void pipeline_follow(struct pipeline *p)
{
	struct hop hop = hop_behind(graph_endpoint(p->panel, 0));

	p->second = hop_behind(graph_endpoint(p->panel, 1));
	if (hop.device && p->second.device &&
	    !is_first_link(&hop, &p->second) && is_first_link(&p->second, &hop)) {
		struct hop first = p->second;

		p->second = hop;
		p->crossed = true;
		hop = first;
	}

	if (!hop.device && p->panel->user)
		hop = hop_at(p->panel->user);

	while (hop.device && !p->loops && p->num_hops < MAX_HOPS) {
		const struct hop *earlier;

		p->hops[p->num_hops++] = hop;
		hop = hop.driver && hop.driver->controller ? (struct hop){} : follow_input(&hop);
		for_each_hop(earlier, p)
			p->loops |= earlier->channel == hop.channel;
	}
}

/* Returns the rules of the panel's encoder, or NULL if the first hop is not known to make LVDS. */
const struct encoder *pipeline_encoder(const struct pipeline *p)
{
	const struct driver *driver = p->hops[0].driver;

	return driver && driver->lvds.ports ? &driver->lvds : NULL;
}

bool is_hop(const struct pipeline *p, const struct device_node *np)
{
	const struct hop *hop;

	for_each_hop(hop, p)
		if (hop->device == np)
			return true;

	return false;
}

/*
 * Returns true if the operations of a hop's driver apply. An encoder's operations do not apply if
 * another device lies between it and the panel, because it then sends no LVDS.
 */
bool hop_in_its_role(const struct pipeline *p, const struct hop *hop)
{
	return hop->driver && (hop == p->hops || !hop->driver->lvds.ports);
}
