// SPDX-License-Identifier: GPL-2.0
/*
 * Keeps a panel from going before its pipeline, which DRM does not see to.
 *
 * An encoder has plain pointers to the panel, and its panel bridge lives in the
 * panel's devres. So the drivers have no unbind file, and their module is in use
 * for as long as the encoder is bound.
 *
 * Device links do the rest. They make the controller stop the video before the
 * panel suspends or shuts down. If a supplier of the panel is unbound, they make
 * the driver core unbind the controller, then the encoder, and only then the panel.
 */

#include <linux/device.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/of_graph.h>
#include <linux/platform_device.h>

#include "lifetime.h"

/**
 * struct lifetime - a panel's watch on its encoder
 * @panel: the panel
 * @module: its driver's
 * @encoder: with a reference
 * @notifier: on the encoder's bus
 * @held: 1 while we count as a user of @module
 */
struct lifetime {
	struct device *panel;
	struct module *module;
	struct device *encoder;
	struct notifier_block notifier;
	atomic_t held;
};

/* A graph node may be one channel of a device, with no compatible of its own. */
static struct device *get_node_device(struct device_node *np)
{
	struct device *dev;

	np = of_node_get(np);
	while (np && !of_find_property(np, "compatible", NULL))
		np = of_get_next_parent(np);

	dev = np ? get_device(np->fwnode.dev) : NULL;
	of_node_put(np);

	return dev;
}

/* A bridge's input is its port 0. Returns NULL if that leads nowhere, or to @from. */
static struct device_node *get_input(struct device_node *np, struct device_node *from)
{
	struct device_node *input = np ? of_graph_get_remote_node(np, 0, -1) : NULL;

	if (input != from)
		return input;

	of_node_put(input);

	return NULL;
}

/* An encoder on a bus of its own is a DSI bridge, with a DSI host in front of it. */
static struct device *get_controller(struct device *panel, struct device_node *encoder, bool dsi)
{
	struct device_node *first = get_input(encoder, panel->of_node);
	struct device_node *second = dsi ? get_input(first, encoder) : NULL;
	struct device *dev = get_node_device(second ?: first ?: encoder);

	of_node_put(second);
	of_node_put(first);

	return dev;
}

/* This fails where the panel depends on @consumer, as its child does. Either order works. */
static void depend(struct device *consumer, struct device *panel)
{
	if (consumer && !device_link_add(consumer, panel, DL_FLAG_AUTOPROBE_CONSUMER))
		dev_dbg(panel, "no link from %s\n", dev_name(consumer));
}

static void hold(struct lifetime *life, bool held)
{
	if (atomic_xchg(&life->held, held) == held)
		return;

	if (!held)
		module_put(life->module);
	else if (!try_module_get(life->module))
		atomic_set(&life->held, false);
}

static int encoder_event(struct notifier_block *notifier, unsigned long event, void *dev)
{
	struct lifetime *life = container_of(notifier, struct lifetime, notifier);

	if (dev != life->encoder)
		return NOTIFY_DONE;

	switch (event) {
	case BUS_NOTIFY_BIND_DRIVER:
		hold(life, true);
		break;
	case BUS_NOTIFY_BOUND_DRIVER:
		/* The core unbinds in the order of the links, and this one is now the last. */
		depend(life->encoder, life->panel);
		break;
	case BUS_NOTIFY_DRIVER_NOT_BOUND:
	case BUS_NOTIFY_UNBOUND_DRIVER:
		hold(life, false);
		break;
	}

	return NOTIFY_OK;
}

static void lifetime_end(void *data)
{
	struct lifetime *life = data;

	if (life->encoder)
		bus_unregister_notifier(life->encoder->bus, &life->notifier);
	put_device(life->encoder);
	hold(life, false);
}

/* Call before drm_panel_add(). */
int tvpanel_lifetime_protect(struct device *panel)
{
	struct lifetime *life = devm_kzalloc(panel, sizeof(*life), GFP_KERNEL);
	struct device *encoder, *controller;
	struct device_node *np;

	if (!life)
		return -ENOMEM;

	np = get_input(panel->of_node, NULL);
	encoder = get_node_device(np);
	controller = get_controller(panel, np, !encoder || !dev_is_platform(encoder));
	depend(controller, panel);
	put_device(controller);
	of_node_put(np);

	life->panel = panel;
	life->module = panel->driver->owner;
	life->notifier.notifier_call = encoder_event;
	life->encoder = encoder;
	if (!encoder || !encoder->bus || bus_register_notifier(encoder->bus, &life->notifier)) {
		put_device(encoder);
		life->encoder = NULL;
	}

	/* An encoder that cannot be watched may have the panel at any time. */
	if (!life->encoder || READ_ONCE(life->encoder->driver))
		hold(life, true);

	return devm_add_action_or_reset(panel, lifetime_end, life);
}
