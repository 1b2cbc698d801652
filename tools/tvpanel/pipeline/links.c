// SPDX-License-Identifier: GPL-2.0
/* Checks that the encoder and the panel agree on the ports, the links and their order. */

#include "graph.h"
#include "links.h"
#include "report/findings.h"

static bool has_dual_property(const struct pipeline *p, const struct encoder *lvds)
{
	const struct device_node *np = hop_owner_of(p->hops, lvds->links.property);

	return lvds->links.value ? node_lists(np, lvds->links.property, lvds->links.value) :
				  tvpanel_node_has(np, lvds->links.property);
}

/* Returns true if the panel's second link is connected to the encoder's second output. */
static bool has_second_link(const struct pipeline *p, const struct encoder *lvds)
{
	const struct device_node *companion;

	if (!p->second.device || p->second.port != lvds->links.second_port)
		return false;
	if (!lvds->links.property)
		return p->second.channel == p->hops[0].channel;
	if (lvds->links.twin)
		return has_dual_property(p, lvds) && p->second.device == hop_twin(p->hops);

	companion = node_follow(hop_owner_of(p->hops, lvds->links.property), lvds->links.property);

	return companion == p->second.channel || companion == p->second.device;
}

/* Returns the number of links that the encoder sends on. */
unsigned int pipeline_links(const struct pipeline *p)
{
	const struct encoder *lvds = pipeline_encoder(p);

	switch (lvds ? lvds->links.dual : BY_WIRING) {
	case SINGLE_ONLY:
		return 1;
	case BY_PROPERTY:
		return 1 + has_dual_property(p, lvds);
	case BY_SECOND_PORT:
		return 1 + has_second_link(p, lvds);
	case BY_WIRING:
	case BY_HAND:
		return 1 + p->config.limits.dual_link;
	default:
		return 1 + (has_second_link(p, lvds) && p->config.link_order != TVPANEL_ONE_PORT);
	}
}

/*
 * An encoder may have a port for each of its two links, but drive only one display. For a display
 * on one @port of such an encoder, this returns the enabled node on the other. Otherwise it returns
 * NULL.
 */
struct device_node *other_link_user(const struct hop *hop, u32 port)
{
	const struct encoder *lvds = &hop->driver->lvds;
	u32 first = __builtin_ctz(lvds->ports), second = lvds->links.second_port;
	struct device_node *np;

	if (!second || lvds->links.property)
		return NULL;

	np = port_output(hop, port == second ? first : second);

	return np && np->enabled ? np : NULL;
}

FINDING_KIND(wrong_port, "wrong-port", ERROR,
	     "The panel is on a port where the encoder does not look.");

static void check_port(const struct pipeline *p, const struct encoder *lvds)
{
	const struct hop *hop = p->hops;
	int port = __builtin_ctz(lvds->ports);

	if (!hop->endpoint || (hop->port < 32 && lvds->ports & BIT(hop->port)))
		return;

	/*
	 * The panel is wired to the second channel. Do not advise moving the endpoint, because that
	 * would send the video to a connector with no panel on it.
	 */
	if (hop->port == lvds->links.second_port && hop->port > port && !p->second.device)
		finding(&wrong_port, hop->channel,
			"wire the panel to the first channel, or patch the kernel's driver to send one link on the second",
			"the panel is on port %u, the second channel, but %s in %s sends one link only on port %d",
			hop->port, hop->driver->name, driver_kernel(hop->driver), port);
	else
		finding(&wrong_port, hop->channel,
			textf("move the endpoint to port@%d", port),
			"the panel is on port %u, but %s looks for it on port %d",
			hop->port, hop->driver->name, port);
}

FINDING_KIND(link_count, "link-count", ERROR,
	     "The encoder and the panel differ in their number of links.");

static void explain_one_link(const struct pipeline *p, const struct encoder *lvds)
{
	const struct hop *hop = p->hops;
	const char *name = hop->driver->name, *fix;

	if (lvds->links.dual == SINGLE_ONLY || (lvds->links.twin && !hop_twin(hop))) {
		finding(&link_count, hop->device, "use an encoder with two links",
			"the panel has two links, but this %s has one", name);
	} else if (lvds->links.property && !has_dual_property(p, lvds)) {
		if (lvds->links.value)
			fix = textf("set %s = \"%s\";", lvds->links.property, lvds->links.value);
		else if (lvds->links.dual == BY_PROPERTY || lvds->links.twin)
			fix = textf("add %s;", lvds->links.property);
		else
			fix = textf("name the second link's encoder in %s", lvds->links.property);
		finding(&link_count,
			lvds->links.dual == BY_PROPERTY ? hop->device : hop->channel, fix,
			"the panel has two links, but %s is set up for one: it lacks %s",
			name, lvds->links.property);
	} else {
		finding(&link_count, p->panel,
			textf("mark two ports odd and even, the second on port@%u of the encoder%s",
			      lvds->links.second_port, lvds->links.property ? "'s companion" : ""),
			"ports: %s sends on two links only to two connected ports", name);
	}
}

/*
 * Returns true if the encoder's node asks for a companion although the panel has no second link.
 * Most drivers then look for that link, and fail to probe.
 */
static bool has_spare_companion(const struct pipeline *p, const struct encoder *lvds)
{
	return lvds->links.property && lvds->links.dual != BY_PROPERTY &&
	       !lvds->links.idle_companion &&
	       !p->second.device && has_dual_property(p, lvds);
}

/*
 * Reports another display on the encoder's other link. If @fatal, the driver takes any two linked
 * ports for a dual link. Otherwise it drives the first and ignores the second.
 */
static void check_other_link(const struct pipeline *p, bool fatal)
{
	const struct device_node *other = other_link_user(p->hops, p->hops[0].port);

	if (other && other != p->panel)
		finding_as(fatal ? ERROR : WARNING, &link_count, other, "disable it",
			   "this node is on the other link of the encoder of %s, but %s drives only one display",
			   path_of(p->panel), p->hops[0].driver->name);
}

static FINDING_KIND(link_order, "link-order", ERROR,
		    "The encoder cannot send the odd and even pixels this way round.");

void check_links(const struct pipeline *p)
{
	const struct encoder *lvds = pipeline_encoder(p);
	const struct tvpanel_config *config = &p->config;
	bool even_first = config->link_order == (p->crossed ? TVPANEL_ODD_EVEN : TVPANEL_EVEN_ODD);
	bool odd_only = lvds->links.dual == BY_MARKS_ODD_FIRST ||
		lvds->links.dual == BY_SECOND_PORT;
	const char *name = p->hops[0].driver->name;
	bool dual = pipeline_links(p) == 2;

	check_port(p, lvds);
	check_other_link(p, odd_only);

	/*
	 * A generic panel with unmarked ports does not say how many links it has, so an encoder
	 * that is set up for two links is an error only with a known panel.
	 */
	if (config->limits.dual_link && !dual)
		explain_one_link(p, lvds);
	else if (!config->limits.dual_link && dual && !tvpanel_is_generic(config))
		finding(&link_count, p->hops[0].device,
			"set the encoder up for a single link",
			"the panel has one link, but %s is set up for two", name);
	else if (has_spare_companion(p, lvds))
		finding(&link_count, hop_owner_of(p->hops, lvds->links.property),
			textf("remove %s", lvds->links.property),
			"%s: the panel has one link, but this makes %s look for a second",
			lvds->links.property, name);
	else if (dual && odd_only && even_first)
		finding(&link_order, p->panel,
			"wire the encoder's first output to the odd pixels' port",
			"ports: the link order is even-odd, but %s sends only odd-even", name);
	else if (!dual && lvds->links.dual == BY_MARKS_ODD_FIRST && has_second_link(p, lvds))
		finding(&link_count, p->panel,
			textf("for two links, mark them; for one, drop the panel's port@1%s%s",
			      lvds->links.property ? " and " : "", lvds->links.property ?: ""),
			"ports: %s fails to probe with two outputs that are not marked odd and even",
			name);
}
