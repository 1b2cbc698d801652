// SPDX-License-Identifier: GPL-2.0
/* Finds a board's LVDS output, disables what it drives, and links a new panel to it. */

#include "connect.h"
#include "edit.h"
#include "enable.h"
#include "panel-node.h"
#include "pipeline/displays.h"
#include "pipeline/graph.h"
#include "pipeline/links.h"
#include "pipeline/vendor.h"
#include "retire.h"

/* Returns true for a channel: a child node that holds one output of its parent device. */
static bool is_channel(const struct device_node *np)
{
	const struct vendor *const *vendor;
	const struct driver *driver;

	for (vendor = vendors; *vendor; vendor++)
		for (driver = (*vendor)->drivers; driver->name; driver++)
			if (driver->channel && of_node_name_eq(np, driver->channel))
				return true;

	return false;
}

/*
 * Returns true if @np itself may hold an output. An encoder that has channel nodes does not,
 * because its outputs are on the channels.
 */
static bool has_outputs(const struct device_node *np)
{
	const struct device_node *child;

	for_each_child_of_node(np, child)
		if (is_channel(child))
			return false;

	return is_channel(np) || node_compatible(np, NULL);
}

static bool has_ports(const struct device_node *np)
{
	return is_channel(np) || of_get_child_by_name(np, "ports") ||
	       of_get_child_by_name(np, "port");
}

/*
 * Returns the LVDS output at @np, or an empty one. If @np is an LVDS panel on a device that is not
 * a known encoder, that device is returned as the output.
 */
static struct output output_at(struct device_node *np)
{
	struct output output = {};
	const struct encoder *lvds;

	if (is_lvds_panel(np)) {
		output = (struct output){ hop_behind(graph_endpoint(np, 0)), 0, np, true };
		lvds = output.hop.driver ? &output.hop.driver->lvds : NULL;

		return lvds && lvds->ports ? (struct output){} : output;
	}

	if (has_outputs(np))
		output.hop = hop_at(np);
	lvds = output.hop.driver ? &output.hop.driver->lvds : NULL;
	if (!lvds || !lvds->ports || (output.hop.driver->channel && !has_ports(np)))
		return (struct output){};

	output.port = used_port(&output.hop);
	output.old = hop_output(&output.hop);
	if (output.old && np->enabled)
		output.has_panel = lvds->also_rgb ? is_lvds_panel(output.old) :
				   is_panel(output.old);
	if (of_get_child_by_name(np, "display-timings"))
		output.has_panel |= np->enabled;

	return output;
}

/* How likely an output is to be the one that the user means, from least to most */
enum rank { NO_OUTPUT, MAY_BE_RGB, NO_PORTS, FREE_OUTPUT, HAS_PANEL };

/*
 * Ranks an output. @named is true if the user chose it. A parallel output that needs an external
 * transmitter counts only if it is @named, or if the board already has a panel on it.
 */
static enum rank rank(const struct output *output, bool named)
{
	const struct encoder *lvds = output->hop.driver ? &output->hop.driver->lvds : NULL;

	if (!output->hop.device)
		return NO_OUTPUT;
	if (output->has_panel)
		return HAS_PANEL;
	if (lvds && lvds->also_rgb && lvds->links.dual == BY_WIRING)
		return named || (output->old && is_panel(output->old)) ? MAY_BE_RGB : NO_OUTPUT;
	if (lvds && lvds->also_rgb && output->old)
		return MAY_BE_RGB;

	return has_ports(output->hop.channel) ? FREE_OUTPUT : NO_PORTS;
}

/*
 * Returns the output that already has a panel, or else the first of the most likely ones. Unless
 * @within is NULL, only that node and the nodes below it are searched.
 */
struct output find_output(const struct device_node *within)
{
	struct output best = {};
	struct device_node *np;

	for (np = of_tree.root; np; np = np->next) {
		struct output output = output_at(np);

		if ((!within || is_within(output.hop.channel, within)) &&
		    rank(&output, within) > rank(&best, within))
			best = output;
	}

	return best;
}

static const struct encoder *rules_of(const struct hop *hop)
{
	return hop->driver && hop->driver->lvds.ports ? &hop->driver->lvds : NULL;
}

static struct device_node *next_channel(const struct device_node *np, struct device_node *after)
{
	struct device_node *other = after ? after->sibling : np->parent ? np->parent->child : NULL;

	while (other && (other == np || !is_channel(other)))
		other = other->sibling;

	return other;
}

/*
 * Moves @output to one of its encoder's channels, which are counted from 0. A channel is either a
 * child node of the encoder, or one of its ports. Returns false if no such channel takes a panel.
 */
bool choose_channel(struct output *output, u32 number)
{
	const struct encoder *lvds = rules_of(&output->hop);
	struct device_node *np;

	if (is_channel(output->hop.channel)) {
		for_each_child_of_node(output->hop.channel->parent, np)
			if (is_channel(np) && node_u32(np, "reg", 0) == number)
				break;
		*output = np ? output_at(np) : (struct output){};
		return output->hop.device;
	}

	if (!lvds)
		return false;

	output->port = __builtin_ctz(lvds->ports) + number;

	return lvds->ports & BIT(output->port);
}

/* Returns the node that has the second link's port, or NULL. */
static struct device_node *second_node(const struct hop *hop)
{
	const struct encoder *lvds = rules_of(hop);
	struct device_node *companion;

	if (!lvds->links.property)
		return hop->channel;
	if (lvds->links.twin)
		return hop_twin(hop);

	companion = node_follow(hop_owner_of(hop, lvds->links.property), lvds->links.property);
	if (!companion && is_channel(hop->channel))
		return next_channel(hop->channel, NULL);

	return companion;
}

/*
 * Returns the node that sends the first link of a dual link that includes @hop. That is the first
 * channel, the first of two twins, or the encoder that names @hop as its companion.
 */
static struct device_node *first_link_node(const struct hop *hop)
{
	const struct encoder *lvds = rules_of(hop);
	struct device_node *np;

	if (!lvds || !lvds->links.property || lvds->links.value)
		return hop->channel;

	for (np = of_tree.root; np; np = np->next) {
		bool sibling = np->parent == hop->channel->parent && is_channel(np);

		if (lvds->links.twin ? np == hop->channel || np == hop_twin(hop) :
		    is_channel(hop->channel) ? sibling && !node_u32(np, "reg", 0) :
		    node_follow(np, lvds->links.property) == hop->channel)
			return np;
	}

	return hop->channel;
}

/*
 * Disables the encoder that sent the old panel's other link. An encoder that leads only to a
 * disabled panel can keep the whole DRM device from probing.
 */
static void remove_companion(const struct output *output)
{
	u32 link;

	for (link = 0; output->old && link < 2; link++) {
		struct hop hop = hop_behind(graph_endpoint(output->old, link));

		if (hop.driver == output->hop.driver && hop.channel != output->hop.channel)
			edit_disable(hop.channel);
	}
}

/* Disables what is on either port of an encoder that has a port for each link. */
static void free_ports(const struct output *output)
{
	struct device_node *other = other_link_user(&output->hop, output->port);

	retire(port_output(&output->hop, output->port));
	if (other)
		edit_comment(other, "Lost: the encoder drives only one display.");
	retire(other);
}

/*
 * Disables whatever the output drives. With @dual, it frees the second link too, and may change
 * @output to the encoder or channel that sends the first link.
 */
void clear_output(struct output *output, bool dual)
{
	const struct encoder *lvds = rules_of(&output->hop);
	struct device_node *other = NULL;
	struct hop hop;

	retire(output->old);
	if (lvds)
		free_ports(output);
	if (!dual && lvds && !lvds->links.idle_companion)
		remove_companion(output);
	if (!dual || !lvds || lvds->links.dual == SINGLE_ONLY || lvds->links.dual == BY_WIRING)
		return;

	hop = hop_at(first_link_node(&output->hop));
	if (hop.driver == output->hop.driver)
		output->hop = hop;
	retire(hop_output(&output->hop));

	if (lvds->links.dual != BY_PROPERTY) {
		other = second_node(&output->hop);
		if (other)
			retire(hop_behind(graph_endpoint(other, lvds->links.second_port)).channel);
		return;
	}

	while (is_channel(output->hop.channel) &&
	       (other = next_channel(output->hop.channel, other))) {
		hop = hop_at(other);
		if (other->enabled && (hop_output(&hop) || display_timing(other)))
			edit_comment(other,
				     "Lost: this channel's own display, for the second link.");
		retire(other->enabled ? hop_output(&hop) : NULL);
		edit_disable(other);
	}
}

static void join(struct device_node *panel, u32 link, bool dual, struct device_node *np, u32 port)
{
	struct device_node *input = panel_node_input(panel, link, dual ? pixel_marks[link] : NULL);

	panel_node_join(input, edit_endpoint(edit_port(np, port), panel, "out", link));
}

/*
 * Links the new panel to the old panel's endpoints, for an encoder that the tool has no rules for.
 */
static void join_as_before(const struct output *output, struct device_node *panel, bool dual)
{
	struct device_node *ends[] = {
		output->hop.endpoint, graph_remote(graph_endpoint(output->old, 1))
	};
	u32 link, links = dual && ends[1] ? 2 : 1;

	for (link = 0; link < links; link++) {
		const char *mark = links == 2 ? pixel_marks[link] : NULL;

		panel_node_join(panel_node_input(panel, link, mark), ends[link]);
	}
	if (dual && links == 1)
		edit_comment(panel, "The panel has two links. Check that this encoder sends both.");
}

/*
 * Sets or deletes the property that makes the encoder send two links. Returns false if the property
 * has to be deleted, which an overlay cannot do.
 */
static bool set_dual_property(const struct hop *hop, bool dual, struct device_node *second)
{
	const struct encoder *lvds = rules_of(hop);
	struct device_node *owner = hop_owner_of(hop, lvds->links.property);

	if (!dual)
		return lvds->links.idle_companion || edit_delete(owner, lvds->links.property);

	if (tvpanel_node_has(owner, lvds->links.property))
		return true;

	if (second && !lvds->links.twin)
		edit_reference(hop->channel, lvds->links.property, second);
	else
		edit_flag(hop->device, lvds->links.property);

	return true;
}

/* Returns true if each of the encoder's two links has a port of its own. */
static bool has_port_per_link(const struct encoder *lvds)
{
	return lvds && lvds->links.dual != BY_PROPERTY && lvds->links.dual != BY_WIRING;
}

/* Returns false if the output is known to have only one link. */
bool has_two_links(const struct output *output)
{
	const struct encoder *lvds = rules_of(&output->hop);

	return !has_port_per_link(lvds) ||
	       (lvds->links.dual != SINGLE_ONLY && second_node(&output->hop));
}

/*
 * Links @panel to the output, and enables the encoder. With @dual, the caller must have checked
 * has_two_links(). Returns why the links cannot be made, or NULL.
 */
const char *connect_panel(const struct output *output, struct device_node *panel, bool dual)
{
	const struct hop *hop = &output->hop;
	const struct encoder *lvds = rules_of(hop);
	bool marked = dual && has_port_per_link(lvds);
	struct device_node *second = marked ? second_node(hop) : NULL;

	if (!lvds)
		join_as_before(output, panel, dual);
	else if (lvds->panel_property)
		edit_reference(hop->channel, lvds->panel_property, panel);
	else
		join(panel, 0, marked, hop->channel,
		     dual ? __builtin_ctz(lvds->ports) : output->port);

	if (second)
		join(panel, 1, true, second, lvds->links.second_port);

	if (lvds && lvds->links.dual == BY_WIRING && (dual || lvds->also_rgb))
		edit_comment(panel,
			     "The board needs an LVDS transmitter here with %s, which a tree does not show.",
			     dual ? "two links" : "24 bits");

	if (lvds && lvds->links.property && !lvds->links.value &&
	    !set_dual_property(hop, dual, second))
		return textf("an overlay cannot delete %s; leave out --overlay",
			     lvds->links.property);

	enable_needs(hop->channel);
	tree_update();

	return NULL;
}
