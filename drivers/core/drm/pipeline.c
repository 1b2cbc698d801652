// SPDX-License-Identifier: GPL-2.0
/*
 * The lifetimes of a panel and its pipeline, which DRM does not tie together.
 *
 * The pipeline can go first. A reference on its connector does not keep that
 * connector alive, so we hold the connector's sysfs device instead, which DRM
 * unregisters before it destroys the connector.
 *
 * The panel must not go first: the pipeline has plain pointers to it, and the panel
 * bridge lives in the panel's devres. An open DRM file uses both even after the
 * pipeline is unbound. So there is no unbind file, the module is pinned until the
 * DRM device is released, and whatever still holds the panel when it is removed
 * is unbound first.
 */

#include <linux/cleanup.h>
#include <linux/device.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/of_graph.h>

#include <drm/drm_bridge.h>
#include <drm/drm_connector.h>
#include <drm/drm_crtc.h>
#include <drm/drm_device.h>
#include <drm/drm_file.h>
#include <drm/drm_managed.h>

#include "pipeline.h"

#define MAX_CHAIN	8	/* bridges and their controller; also ends a looping graph */

/* Belongs to the DRM device, which may outlive the panel's own data. */
struct pipeline_hold {
	struct device *panel;
	struct module *module;
	bool linked;
};

static void hold_release(struct drm_device *drm, void *data)
{
	struct pipeline_hold *hold = data;

	if (hold->linked)
		device_link_remove(drm->dev, hold->panel);
	put_device(hold->panel);
	module_put(hold->module);
}

static int hold_panel(struct drm_device *drm, struct device *panel)
{
	struct pipeline_hold *hold = drmm_kzalloc(drm, sizeof(*hold), GFP_KERNEL);

	if (!hold || !try_module_get(panel->driver->owner))
		return -ENODEV;

	hold->module = panel->driver->owner;
	hold->panel = get_device(panel);

	/*
	 * Let the pipeline stop the video before the panel suspends or shuts down.
	 * This fails where the panel is the pipeline's child; either order works.
	 */
	hold->linked = device_link_add(drm->dev, panel, DL_FLAG_STATELESS);

	return drmm_add_action_or_reset(drm, hold_release, hold);
}

static int is_device(struct device *dev, void *wanted)
{
	return dev == wanted;
}

void tvpanel_pipeline_init(struct tvpanel_pipeline *pipeline, struct device *dev)
{
	pipeline->dev = dev;
	mutex_init(&pipeline->lock);
}

void tvpanel_pipeline_remember(struct tvpanel_pipeline *pipeline, struct drm_connector *connector)
{
	struct device *kdev = READ_ONCE(connector->kdev);

	guard(mutex)(&pipeline->lock);

	if (!kdev || kdev == pipeline->connector_dev)
		return;

	/* Unlike get_device(), this cannot race with the connector's removal. */
	kdev = device_find_child(connector->dev->primary->kdev, kdev, is_device);
	if (kdev && !hold_panel(connector->dev, pipeline->dev)) {
		pipeline->connector = connector;
		swap(pipeline->connector_dev, kdev);
	}
	put_device(kdev);
}

/*
 * The state that the pipeline is committing, or NULL if it is unknown or inactive.
 * Only for the panel's callbacks: the next commit cannot swap its own states in
 * until this one is done with the hardware.
 */
const struct drm_crtc_state *tvpanel_pipeline_active_state(struct tvpanel_pipeline *pipeline)
{
	const struct drm_connector_state *state;

	guard(mutex)(&pipeline->lock);

	if (!pipeline->connector_dev || !device_is_registered(pipeline->connector_dev))
		return NULL;

	state = pipeline->connector->state;

	return state && state->crtc && state->crtc->state->active ? state->crtc->state : NULL;
}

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

/* Unbinds what feeds one of the panel's ports, from the controller down. */
static void evict_chain(struct device *panel, u32 port)
{
	struct device_node *np = of_graph_get_remote_node(panel->of_node, port, -1);
	struct device *chain[MAX_CHAIN];
	int i, count = 0;

	while (np && count < MAX_CHAIN) {
		struct device *dev = get_node_device(np);
		struct device_node *input = NULL;

		/* One that is unbinding already, our parent say, holds its own lock. */
		if (!dev || READ_ONCE(dev->links.status) != DL_DEV_DRIVER_BOUND) {
			put_device(dev);
			break;
		}

		chain[count++] = dev;
		if (of_drm_find_bridge(np))
			input = of_graph_get_remote_node(np, 0, -1);
		of_node_put(np);
		np = input;
	}
	of_node_put(np);

	for (i = count - 1; i >= 0; i--)
		device_release_driver(chain[i]);

	/* They defer now, and so come back by themselves when the panel does. */
	for (i = 0; i < count; i++) {
		if (device_attach(chain[i]) < 0)
			dev_dbg(chain[i], "waits for the panel\n");
		put_device(chain[i]);
	}
}

/* Call after drm_panel_remove(), and before the panel's devres is released. */
void tvpanel_pipeline_evict(struct tvpanel_pipeline *pipeline)
{
	evict_chain(pipeline->dev, 0);
	evict_chain(pipeline->dev, 1);

	guard(mutex)(&pipeline->lock);
	put_device(pipeline->connector_dev);
	pipeline->connector_dev = NULL;
}
