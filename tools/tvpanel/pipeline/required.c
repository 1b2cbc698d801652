// SPDX-License-Identifier: GPL-2.0
/*
 * Finds everything that has to be enabled and linked for a panel to light. The same walk over the
 * tree serves two commands: tvpanel check reports the disabled nodes that it finds, and tvpanel add
 * enables them.
 */

#include <fnmatch.h>
#include <libfdt.h>

#include "displays.h"
#include "graph.h"
#include "needs.h"
#include "required.h"
#include "vendor.h"

static FINDING_KIND(disabled_hop, "disabled-hop", ERROR,
		    "A device between the controller and the panel is disabled.");
static FINDING_KIND(disabled_part, "disabled-part", ERROR,
		    "A node that the panel or a hop needs is disabled.");

static void require_suppliers(struct device_node *np, enum level level, int depth,
			      lack_handler *handle);

/*
 * Calls @handle for @lack.np and for each of its ancestors whose own status is not okay. It then
 * does the same for the suppliers of those nodes, down to @depth levels.
 */
static void require(struct lack lack, int depth, lack_handler *handle)
{
	struct lack above = lack;

	if (!lack.np || lack.np->enabled)
		return;

	above.np = lack.np->parent;
	require(above, depth, handle);
	if (!status_is_okay(lack.np)) {
		handle(&lack);
		require_suppliers(lack.np, lack.level, depth - 1, handle);
	}
}

/*
 * Calls @handle for the disabled suppliers of @np. A supplier that is already enabled is searched
 * further only if it is a regulator or a backlight, because other devices that the board has always
 * had on may work without some of their own suppliers.
 */
static void require_suppliers(struct device_node *np, enum level level, int depth,
			      lack_handler *handle)
{
	struct need need;

	if (depth <= 0)
		return;

	for_each_need(need, np) {
		const char *name = need.property->name;

		/* Most drivers work without their IOMMU, so a disabled IOMMU is only a warning. */
		if (!need.supplier->enabled)
			require((struct lack){
				need.supplier, &disabled_part,
				strcmp(name, "iommus") ? level : WARNING,
				textf("%s lacks its %.48s", path_of(np), name),
			}, depth, handle);
		if (is_panel_part(&need))
			require_suppliers(need.supplier, level, depth - 1, handle);
	}
}

/* Calls @handle for a node if it is disabled, and for each disabled node that it needs. */
void find_node_lacks(struct device_node *np, lack_handler *handle)
{
	require((struct lack){ np, &disabled_part, ERROR }, MAX_NEED_DEPTH, handle);
	require_suppliers(np, ERROR, MAX_NEED_DEPTH, handle);
}

static void require_hop(const struct pipeline *p, const struct hop *hop, lack_handler *handle)
{
	/*
	 * A driver that the tool has no rules for may not need the node, or may not use the graph,
	 * so only warn.
	 */
	struct lack lack = {
		hop->channel, &disabled_hop, hop->driver ? ERROR : WARNING,
		"nothing drives the panel",
	};

	require(lack, MAX_NEED_DEPTH, handle);
	require_suppliers(hop->device, lack.level, MAX_NEED_DEPTH, handle);
	require_suppliers(hop->channel, lack.level, MAX_NEED_DEPTH, handle);

	/*
	 * A vendor's kernel chooses an input by the status of the endpoints, so a disabled endpoint
	 * is an error there. Mainline ignores that status.
	 */
	lack.level = p->hops[0].driver && p->hops[0].driver->vendor_only ? ERROR : WARNING;
	lack.np = hop->endpoint;
	require(lack, 0, handle);
	lack.np = graph_remote(hop->endpoint);
	require(lack, 0, handle);
}

/* Returns the node outside the graph that the DRM driver binds to on some SoCs, or NULL. */
struct device_node *drm_device(void)
{
	const struct vendor *const *vendor;
	struct device_node *np;

	for_each_child_of_node(of_tree.root, np)
		for (vendor = vendors; *vendor; vendor++)
			if ((*vendor)->drm_device && node_matches(np, (*vendor)->drm_device))
				return np;

	return NULL;
}

/*
 * Calls @handle for each disabled node that a panel or its pipeline needs. The same node may be
 * passed more than once.
 */
void find_pipeline_lacks(const struct pipeline *p, lack_handler *handle)
{
	struct lack no_drm = { drm_device(), &disabled_part, ERROR, "there is no DRM device" };
	const struct hop *hop;

	find_node_lacks(p->panel, handle);
	for_each_hop(hop, p)
		require_hop(p, hop, handle);
	if (p->second.device)
		require_hop(p, &p->second, handle);
	if (p->num_hops)
		require(no_drm, 0, handle);
}

static void report_lack(const struct lack *lack)
{
	const struct finding *found;

	for (found = findings; found; found = found->next)
		if (found->node == lack->np && found->level >= lack->level &&
		    (found->kind == &disabled_hop || found->kind == &disabled_part))
			return;

	finding_as(lack->level, lack->kind, lack->np, "set its status to \"okay\"",
		   "this node is disabled, so %s", lack->result);
}

/* Returns another enabled device that uses the PHY of @encoder, or NULL. @encoder may be NULL. */
struct device_node *phy_rival(const struct device_node *encoder)
{
	struct device_node *phy = encoder ? node_follow(encoder, "phys") : NULL, *np;

	/* A PHY node whose #phy-cells is not 0 provides several PHYs, so it may be shared. */
	for (np = of_tree.root; phy && !node_u32(phy, "#phy-cells", 0) && np; np = np->next)
		if (np != encoder && np->enabled && node_follow(np, "phys") == phy)
			return np;

	return NULL;
}

static FINDING_KIND(phy_shared, "phy-shared", WARNING, "Another output has the encoder's PHY.");

static void check_phy(const struct device_node *encoder)
{
	if (phy_rival(encoder))
		finding(&phy_shared, phy_rival(encoder), "disable it",
			"this shares its PHY with %s, so only one of the two can send",
			path_of(encoder));
}

/*
 * Returns true if a property may be a reference to a panel. Any number may equal a phandle by
 * chance, so the property's name has to suggest a panel.
 */
static bool may_name_panel(const struct property *property)
{
	return property->length == 4 &&
	       (!fnmatch("*panel", property->name, 0) || !fnmatch("*display", property->name, 0));
}

bool refers_to_panel(const struct property *property, const struct device_node *panel)
{
	return panel->phandle && may_name_panel(property) &&
	       fdt32_ld(property->value) == panel->phandle;
}

static FINDING_KIND(stale_reference, "stale-reference", WARNING,
		    "An enabled node still refers to a disabled panel.");

/*
 * Warns of enabled nodes that still refer to a disabled panel. A touchscreen, for example, would
 * wait for ever for the panel that it follows.
 */
void check_references(void)
{
	const struct device_node *np, *old;
	struct property *property;

	for (np = of_tree.root; np; np = np->next) {
		for_each_property_of_node(np, property) {
			old = may_name_panel(property) ? node_follow(np, property->name) : NULL;
			if (np->enabled && old && !old->enabled)
				finding(&stale_reference, np, "name the new panel there",
					"%.48s: this names %s, which is disabled", property->name,
					path_of(old));
		}
	}
}

/*
 * Returns true if the tree has a controller that the tool has rules for. Without one, the tree may
 * be only a fragment, or may link its devices in other ways, so a missing link is no error.
 */
bool tree_has_controller(void)
{
	struct device_node *np;

	for (np = of_tree.root; np; np = np->next)
		if (driver_at(np) && driver_at(np)->controller)
			return true;

	return false;
}

static FINDING_KIND(no_input, "no-input", ERROR,
		    "Nothing feeds the encoder, or a bridge before it.");

/*
 * Reports a pipeline whose @last hop is not a controller and has no input. A bridge chip that is a
 * child of its DSI host needs no link to that host.
 */
static void check_input(const struct hop *last)
{
	if (!last->driver || last->driver->controller ||
	    (last->device->parent && is_dsi_host(last->device->parent)))
		return;

	if (tree_has_controller() || node_compatible(of_tree.root, NULL))
		finding_as(tree_has_controller() ? ERROR : WARNING, &no_input, last->channel,
			   "link its port@0 to the output that feeds it, or name that in add's --input",
			   "this node has no input, so no video reaches the panel");
}

void check_required(const struct pipeline *p)
{
	find_pipeline_lacks(p, report_lack);
	check_phy(p->hops[0].device);
	if (p->second.device != p->hops[0].device)
		check_phy(p->second.device);
	if (p->num_hops && !p->loops)
		check_input(&p->hops[p->num_hops - 1]);
}
