// SPDX-License-Identifier: GPL-2.0
/*
 * Makes sure that a panel is not removed while its pipeline still uses it.
 *
 * An encoder keeps pointers to the panel without holding a reference, and the
 * encoder's panel bridge is a managed resource (devres) of the panel's device. The panel
 * drivers therefore have no unbind file, and we hold a reference to the panel's module for as
 * long as the encoder is bound. The panel is still unbound when one of its suppliers, such as a
 * regulator, is unbound. In that case the panel unbinds its pipeline first.
 */

#include <linux/device.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/of_graph.h>

#include <drm/drm_bridge.h>
#include <drm/drm_device.h>
#include <drm/drm_encoder.h>

#include "../core/drm/link.h"
#include "unbind.h"

/*
 * Returns the node of the device that @np belongs to, with a reference, and drops the reference
 * to @np. A node without a compatible may be one channel of a device, so the search goes up to
 * the nearest node that has a compatible. It stops at a detached node: the nodes of an overlay
 * that is being removed have lost all their properties, so a missing compatible proves nothing
 * there.
 */
static struct device_node *get_device_node(struct device_node *np)
{
	while (np && !of_node_check_flag(np, OF_DETACHED) &&
	       !of_find_property(np, "compatible", NULL))
		np = of_get_next_parent(np);

	return np;
}

/*
 * Records the device that @np belongs to in @unbind->users, unless it is listed already or the
 * list is full. Takes over the caller's reference to @np.
 */
static void add_user(struct tvpanel_unbind *unbind, struct device_node *np)
{
	unsigned int i = 0;

	np = get_device_node(np);
	while (i < unbind->num_users && unbind->users[i] != np)
		i++;

	if (np && i == unbind->num_users && i < TVPANEL_MAX_USERS)
		unbind->users[unbind->num_users++] = np;
	else
		of_node_put(np);
}

/*
 * Adds the devices that feed the input port of the bridge @np to the users. Such a device may
 * have kept a pointer to the bridge, as Allwinner's TCON does.
 */
static void add_inputs(struct tvpanel_unbind *unbind, struct device_node *np)
{
	struct device_node *port = of_graph_get_port_by_id(np, 0), *endpoint;

	for_each_child_of_node(port, endpoint)
		add_user(unbind, of_graph_get_remote_port_parent(endpoint));
	of_node_put(port);
}

static void add_encoder(struct tvpanel_unbind *unbind)
{
	add_user(unbind, of_graph_get_remote_node(unbind->panel->of_node, 0, -1));
	if (unbind->num_users)
		add_inputs(unbind, unbind->users[0]);
}

/* Takes or drops the encoder's reference to the panel's module. A repeated call does nothing. */
static void set_module_held(struct tvpanel_unbind *unbind, bool held)
{
	struct module *module = unbind->panel->driver->owner;

	if (atomic_xchg(&unbind->held, held) == held)
		return;

	if (!held)
		module_put(module);
	else if (!try_module_get(module))
		atomic_set(&unbind->held, false);
}

/*
 * Holds the panel's module from the start of the encoder's probe until the probe fails or the
 * encoder is unbound.
 */
static int encoder_event(struct notifier_block *notifier, unsigned long event, void *dev)
{
	struct tvpanel_unbind *unbind = container_of(notifier, typeof(*unbind), notifier);

	if (dev == unbind->encoder && event == BUS_NOTIFY_BIND_DRIVER)
		set_module_held(unbind, true);
	if (dev == unbind->encoder &&
	    (event == BUS_NOTIFY_DRIVER_NOT_BOUND || event == BUS_NOTIFY_UNBOUND_DRIVER))
		set_module_held(unbind, false);

	return NOTIFY_OK;
}

/* Finds the panel's encoder, and starts to watch its binding. Call before drm_panel_add(). */
void tvpanel_unbind_begin(struct tvpanel_unbind *unbind, struct device *panel)
{
	struct device *encoder = NULL;

	/* Read the graph at probe, because it may be gone when the panel is removed. */
	unbind->panel = panel;
	add_encoder(unbind);
	if (unbind->num_users)
		encoder = get_device(unbind->users[0]->fwnode.dev);

	unbind->notifier.notifier_call = encoder_event;
	unbind->encoder = encoder;
	if (!encoder || !encoder->bus || bus_register_notifier(encoder->bus, &unbind->notifier)) {
		put_device(encoder);
		unbind->encoder = NULL;
	}

	/*
	 * Hold the module if the encoder is bound already. Also hold it if we cannot watch the
	 * encoder, which might then start to use the panel at any time.
	 */
	if (!unbind->encoder || READ_ONCE(unbind->encoder->driver))
		set_module_held(unbind, true);
}

/*
 * Adds every bridge between the controller and the panel to the users. Returns the controller
 * with a reference. That is @controller unless a bridge knows better, and may be NULL.
 *
 * The search starts at the last bridge of the chain, which is the panel bridge or else the
 * encoder's own bridge. That bridge leads to the rest of the chain and to the controller, even
 * if no connector has asked for the panel's modes yet.
 */
static struct device *add_bridges(struct tvpanel_unbind *unbind, struct device *controller)
{
	struct drm_bridge *last = of_drm_find_and_get_bridge(unbind->panel->of_node), *bridge;
	struct device_node *first = NULL;

	/* An overlay may have connected an encoder to the panel since the panel's probe. */
	if (!unbind->num_users && !of_node_check_flag(unbind->panel->of_node, OF_DETACHED))
		add_encoder(unbind);
	if (!last && unbind->num_users)
		last = of_drm_find_and_get_bridge(unbind->users[0]);

	if (last && last->dev) {
		controller = last->dev->dev;
		tvpanel_lock_bridges(last->encoder);
		list_for_each_entry_reverse(bridge, &last->encoder->bridge_chain, chain_node) {
			struct device_node *np = tvpanel_bridge_node(bridge);

			if (!np || np == unbind->panel->of_node)
				continue;
			add_user(unbind, of_node_get(np));
			first = np;
		}
		tvpanel_unlock_bridges(last->encoder);
	}
	if (first)
		add_inputs(unbind, first);
	drm_bridge_put(last);

	return get_device(controller);
}

/*
 * Fills @users with the devices to unbind, and returns the end of the list. The controller
 * comes first, and then each other device once, starting with the one nearest to the panel.
 * Each entry is NULL or holds a reference. Drops the references to the nodes in @unbind->users.
 */
static struct device **get_users(struct tvpanel_unbind *unbind, struct device *controller,
				 struct device **users)
{
	struct device **end = users;
	unsigned int i;

	*end++ = add_bridges(unbind, controller);
	for (i = 0; i < unbind->num_users; i++) {
		if (unbind->users[i]->fwnode.dev != users[0])
			*end++ = get_device(unbind->users[i]->fwnode.dev);
		of_node_put(unbind->users[i]);
	}

	return end;
}

/*
 * Unbinds every device that uses the panel, and releases the panel's module. Call this after
 * drm_panel_remove(), but while the panel's callbacks still work, because the pipeline switches
 * the panel off as it is unbound. @controller is the device that last asked for the panel's modes.
 */
void tvpanel_unbind_end(struct tvpanel_unbind *unbind, struct device *controller)
{
	struct device *users[1 + TVPANEL_MAX_USERS], **user;
	struct device **end = get_users(unbind, controller, users);
	struct drm_bridge *stale_bridge;

	if (unbind->encoder)
		bus_unregister_notifier(unbind->encoder->bus, &unbind->notifier);
	put_device(unbind->encoder);

	/* Skip any device that cannot be linked: it is gone, or the panel depends on it. */
	for (user = users; user < end; user++) {
		if (tvpanel_link_user(unbind->panel, *user)) {
			device_release_driver(*user);
			device_link_remove(*user, unbind->panel);
		} else {
			put_device(*user);
			*user = NULL;
		}
	}

	/*
	 * Probe the unbound devices again. Their probes defer, so the driver core retries them
	 * when the panel is back. Do not probe them if the encoder has left its panel bridge
	 * registered, because the encoder would bind to that bridge, which has no panel.
	 */
	stale_bridge = of_drm_find_and_get_bridge(unbind->panel->of_node);
	while (user > users) {
		user--;
		if (*user && !stale_bridge && device_attach(*user) < 0)
			dev_dbg(*user, "waits for the panel\n");
		put_device(*user);
	}
	drm_bridge_put(stale_bridge);

	set_module_held(unbind, false);
}
