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

#define MAX_USERS	8

/* A node may be one channel of a device, with no compatible of its own. Puts @np. */
static struct device *get_node_device(struct device_node *np)
{
	struct device *dev;

	while (np && !of_find_property(np, "compatible", NULL))
		np = of_get_next_parent(np);

	dev = np ? get_device(np->fwnode.dev) : NULL;
	of_node_put(np);

	return dev;
}

static struct device *get_encoder(struct device *panel)
{
	return get_node_device(of_graph_get_remote_node(panel->of_node, 0, -1));
}

static struct device *get_bridge_device(struct drm_bridge *bridge)
{
	return get_node_device(of_node_get(tvpanel_bridge_node(bridge)));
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
	struct device *encoder = get_encoder(panel);

	life->panel = panel;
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

/* This fails where the panel depends on @user, as its child does. */
static bool link(struct tvpanel_lifetime *life, struct device *user)
{
	return user && device_link_add(user, life->panel, DL_FLAG_STATELESS);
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
 * Lists the controller, and then each device from the panel's side outwards, with
 * references. A panel bridge knows them even if nothing has asked for the modes.
 */
static unsigned int get_users(struct tvpanel_lifetime *life, struct device *users[MAX_USERS])
{
	struct drm_bridge *ours = of_drm_find_and_get_bridge(life->panel->of_node), *bridge;
	bool attached = ours && ours->dev;
	unsigned int count = 0;

	users[count++] = get_device(attached ? ours->dev->dev : life->controller);
	users[count++] = get_encoder(life->panel);
	if (attached)
		list_for_each_entry_reverse(bridge, &ours->encoder->bridge_chain, chain_node)
			if (bridge != ours && count < MAX_USERS)
				users[count++] = get_bridge_device(bridge);
	drm_bridge_put(ours);

	return count;
}

/* Call after drm_panel_remove(), while the panel's callbacks still work. */
void tvpanel_lifetime_end(struct tvpanel_lifetime *life)
{
	struct device *users[MAX_USERS];
	unsigned int i, count = get_users(life, users);

	if (life->encoder)
		bus_unregister_notifier(life->encoder->bus, &life->notifier);
	put_device(life->encoder);

	for (i = 0; i < count; i++) {
		if (link(life, users[i])) {
			device_release_driver(users[i]);
			device_link_remove(users[i], life->panel);
		} else {
			put_device(users[i]);
			users[i] = NULL;
		}
	}

	/* Their probes defer, and are tried again when the panel is back. */
	while (count--) {
		if (users[count] && device_attach(users[count]) < 0)
			dev_dbg(users[count], "waits for the panel\n");
		put_device(users[count]);
	}

	tvpanel_lifetime_follow(life, NULL);
	hold(life, false);
}
