// SPDX-License-Identifier: GPL-2.0
/*
 * Finds the commit that is calling the panel. The callbacks are not given it, so
 * the panel remembers the connector that asked for its modes.
 *
 * A reference does not keep that connector alive, so it is looked up again in its
 * DRM device. Of that device and the panel, whichever goes first tells the other.
 */

#include <linux/device.h>
#include <linux/module.h>
#include <linux/mutex.h>

#include <drm/drm_connector.h>
#include <drm/drm_crtc.h>
#include <drm/drm_device.h>
#include <drm/drm_managed.h>

#include "pipeline.h"

/**
 * struct tvpanel_hold - a DRM device's use of a panel, which lives as long as that device
 * @drm: the device
 * @module: the panel's. An open DRM file uses the panel after its pipeline is unbound
 * @pipeline: NULL once the panel has gone, or has another DRM device
 */
struct tvpanel_hold {
	struct drm_device *drm;
	struct module *module;
	struct tvpanel_pipeline *pipeline;
};

/* Protects the pointers between each hold and its pipeline. */
static DEFINE_MUTEX(holds_lock);

static void detach(struct tvpanel_pipeline *pipeline)
{
	if (!pipeline || !pipeline->hold)
		return;

	pipeline->hold->pipeline = NULL;
	pipeline->hold = NULL;
}

static void hold_release(struct drm_device *drm, void *data)
{
	struct tvpanel_hold *hold = data;

	mutex_lock(&holds_lock);
	detach(hold->pipeline);
	mutex_unlock(&holds_lock);
	module_put(hold->module);
}

static struct tvpanel_hold *hold_new(struct drm_device *drm, struct module *module)
{
	struct tvpanel_hold *hold = drmm_kzalloc(drm, sizeof(*hold), GFP_KERNEL);

	if (!hold || !try_module_get(module))
		return NULL;

	hold->drm = drm;
	hold->module = module;
	if (!drmm_add_action(drm, hold_release, hold))
		return hold;

	module_put(module);

	return NULL;
}

void tvpanel_pipeline_remember(struct tvpanel_pipeline *pipeline, struct device *panel,
			       struct drm_connector *connector)
{
	guard(mutex)(&holds_lock);

	pipeline->connector = connector;
	if (pipeline->hold && pipeline->hold->drm == connector->dev)
		return;

	detach(pipeline);
	pipeline->hold = hold_new(connector->dev, panel->driver->owner);
	if (pipeline->hold)
		pipeline->hold->pipeline = pipeline;
}

static const struct drm_connector_state *find_state(struct tvpanel_pipeline *pipeline)
{
	const struct drm_connector_state *state = NULL;
	struct drm_connector_list_iter iter;
	struct drm_connector *connector;

	drm_connector_list_iter_begin(pipeline->hold->drm, &iter);
	drm_for_each_connector_iter(connector, &iter)
		if (connector == pipeline->connector)
			state = connector->state;
	drm_connector_list_iter_end(&iter);

	return state;
}

/*
 * The connector's state in the running commit, or NULL if that is unknown. Only
 * for the panel's callbacks: the next commit cannot swap its own states in until
 * this one is done with the hardware.
 */
const struct drm_connector_state *tvpanel_pipeline_state(struct tvpanel_pipeline *pipeline)
{
	guard(mutex)(&holds_lock);

	return pipeline->hold ? find_state(pipeline) : NULL;
}

/* The CRTC of @drm that drives the panel, or 0 if none does. Hold its connection_mutex. */
u32 tvpanel_pipeline_crtc_mask(struct tvpanel_pipeline *pipeline, struct drm_device *drm)
{
	const struct drm_connector_state *state;

	guard(mutex)(&holds_lock);

	if (!pipeline->hold || pipeline->hold->drm != drm)
		return 0;

	state = find_state(pipeline);

	return state && state->crtc ? drm_crtc_mask(state->crtc) : 0;
}

/* Returns the DRM device with a reference, or NULL if there is none or it is being freed. */
struct drm_device *tvpanel_pipeline_get_drm(struct tvpanel_pipeline *pipeline)
{
	guard(mutex)(&holds_lock);

	if (!pipeline->hold || !kref_get_unless_zero(&pipeline->hold->drm->ref))
		return NULL;

	return pipeline->hold->drm;
}

void tvpanel_pipeline_forget(struct tvpanel_pipeline *pipeline)
{
	guard(mutex)(&holds_lock);
	detach(pipeline);
}
