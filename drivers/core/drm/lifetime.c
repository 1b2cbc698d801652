// SPDX-License-Identifier: GPL-2.0
/*
 * Keeps a panel from going before its pipeline, which DRM does not see to.
 *
 * The device behind the panel's connector is the one that stops the video. A device
 * link makes it do so before the panel suspends or shuts down.
 *
 * An encoder has plain pointers to the panel, and its panel bridge lives in the
 * panel's devres. So the drivers have no unbind file, and their module is in use
 * for as long as the encoder is bound. Unbinding one of the panel's suppliers still
 * unbinds the panel, which then unbinds its pipeline first.
 */

#include <linux/device.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/of_graph.h>

#include <drm/drm_bridge.h>
#include <drm/drm_device.h>
#include <drm/drm_encoder.h>

#include "lifetime.h"

/*
 * Returns the node of the device that @np belongs to, and puts @np. A node may be one
 * channel of a device, with no compatible of its own. An overlay that is being removed has
 * lost all its properties, so there that would say nothing.
 */
static struct device_node *get_device_node(struct device_node *np)
{
	while (np && !of_node_check_flag(np, OF_DETACHED) &&
	       !of_find_property(np, "compatible", NULL))
		np = of_get_next_parent(np);

	return np;
}

/* Records a device that will have to let go of the panel, unless it is known. Puts @np. */
static void add_user(struct tvpanel_lifetime *life, struct device_node *np)
{
	unsigned int i = 0;

	np = get_device_node(np);
	while (i < life->num_users && life->users[i] != np)
		i++;

	if (np && i == life->num_users && i < TVPANEL_MAX_USERS)
		life->users[life->num_users++] = np;
	else
		of_node_put(np);
}

/* What feeds a bridge may have kept a pointer to it, as Allwinner's TCON does. */
static void add_inputs(struct tvpanel_lifetime *life, struct device_node *np)
{
	struct device_node *port = of_graph_get_port_by_id(np, 0), *endpoint;

	for_each_child_of_node(port, endpoint)
		add_user(life, of_graph_get_remote_port_parent(endpoint));
	of_node_put(port);
}

static void add_encoder(struct tvpanel_lifetime *life)
{
	add_user(life, of_graph_get_remote_node(life->panel->of_node, 0, -1));
	if (life->num_users)
		add_inputs(life, life->users[0]);
}

static void hold(struct tvpanel_lifetime *life, bool held)
{
	struct module *module = life->panel->driver->owner;

	if (atomic_xchg(&life->held, held) == held)
		return;

	if (!held)
		module_put(module);
	else if (!try_module_get(module))
		atomic_set(&life->held, false);
}

static int encoder_event(struct notifier_block *notifier, unsigned long event, void *dev)
{
	struct tvpanel_lifetime *life = container_of(notifier, typeof(*life), notifier);

	if (dev == life->encoder && event == BUS_NOTIFY_BIND_DRIVER)
		hold(life, true);
	if (dev == life->encoder &&
	    (event == BUS_NOTIFY_DRIVER_NOT_BOUND || event == BUS_NOTIFY_UNBOUND_DRIVER))
		hold(life, false);

	return NOTIFY_OK;
}

/* Call before drm_panel_add(). */
void tvpanel_lifetime_begin(struct tvpanel_lifetime *life, struct device *panel)
{
	struct device *encoder = NULL;

	/* The graph may have gone by the end, so it is read now. */
	life->panel = panel;
	add_encoder(life);
	if (life->num_users)
		encoder = get_device(life->users[0]->fwnode.dev);

	life->notifier.notifier_call = encoder_event;
	life->encoder = encoder;
	if (!encoder || !encoder->bus || bus_register_notifier(encoder->bus, &life->notifier)) {
		put_device(encoder);
		life->encoder = NULL;
	}

	/* An encoder that cannot be watched may have the panel at any time. */
	if (!life->encoder || READ_ONCE(life->encoder->driver))
		hold(life, true);
}

/* This fails if @user has gone, or if the panel depends on it, as its child does. */
static bool link(struct tvpanel_lifetime *life, struct device *user)
{
	return user && device_is_registered(user) &&
	       device_link_add(user, life->panel, DL_FLAG_STATELESS);
}

/* @controller is the device behind the connector's DRM device, or NULL for none. */
void tvpanel_lifetime_follow(struct tvpanel_lifetime *life, struct device *controller)
{
	struct device *old;

	if (controller == READ_ONCE(life->controller))
		return;

	old = xchg(&life->controller, link(life, controller) ? get_device(controller) : NULL);
	if (old)
		device_link_remove(old, life->panel);
	put_device(old);
}

/*
 * Adds the bridges further up, and returns the controller with a reference. The last
 * bridge, which is the panel's or the encoder's own, knows them even if nothing has
 * asked for the modes.
 */
static struct device *add_bridges(struct tvpanel_lifetime *life)
{
	struct drm_bridge *last = of_drm_find_and_get_bridge(life->panel->of_node), *bridge;
	struct device *controller = life->controller;
	struct device_node *first = NULL;

	/* An overlay may have connected the encoder since the probe. */
	if (!life->num_users && !of_node_check_flag(life->panel->of_node, OF_DETACHED))
		add_encoder(life);
	if (!last && life->num_users)
		last = of_drm_find_and_get_bridge(life->users[0]);

	if (last && last->dev) {
		controller = last->dev->dev;
		tvpanel_lock_bridges(last->encoder);
		list_for_each_entry_reverse(bridge, &last->encoder->bridge_chain, chain_node) {
			struct device_node *np = tvpanel_bridge_node(bridge);

			if (!np || np == life->panel->of_node)
				continue;
			add_user(life, of_node_get(np));
			first = np;
		}
		tvpanel_unlock_bridges(last->encoder);
	}
	if (first)
		add_inputs(life, first);
	drm_bridge_put(last);

	return get_device(controller);
}

/* Lists the controller, and then each device from the panel's side outwards, once each. */
static struct device **get_users(struct tvpanel_lifetime *life, struct device **users)
{
	struct device **end = users;
	unsigned int i;

	*end++ = add_bridges(life);
	for (i = 0; i < life->num_users; i++) {
		if (life->users[i]->fwnode.dev != users[0])
			*end++ = get_device(life->users[i]->fwnode.dev);
		of_node_put(life->users[i]);
	}

	return end;
}

/* Call after drm_panel_remove(), while the panel's callbacks still work. */
void tvpanel_lifetime_end(struct tvpanel_lifetime *life)
{
	struct device *users[1 + TVPANEL_MAX_USERS], **end = get_users(life, users), **user;
	struct drm_bridge *stale;

	if (life->encoder)
		bus_unregister_notifier(life->encoder->bus, &life->notifier);
	put_device(life->encoder);

	for (user = users; user < end; user++) {
		if (link(life, *user)) {
			device_release_driver(*user);
			device_link_remove(*user, life->panel);
		} else {
			put_device(*user);
			*user = NULL;
		}
	}

	/*
	 * Their probes defer, and are tried again when the panel is back. But an encoder
	 * that has left its panel bridge behind would bind to that, with no panel.
	 */
	stale = of_drm_find_and_get_bridge(life->panel->of_node);
	while (user > users) {
		user--;
		if (*user && !stale && device_attach(*user) < 0)
			dev_dbg(*user, "waits for the panel\n");
		put_device(*user);
	}
	drm_bridge_put(stale);

	tvpanel_lifetime_follow(life, NULL);
	hold(life, false);
}
