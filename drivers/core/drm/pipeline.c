// SPDX-License-Identifier: GPL-2.0
/*
 * Finds the atomic commit that is calling the panel. DRM passes no state to a panel's
 * callbacks, so the panel remembers the connector that asked for its modes, and reads that
 * connector's state.
 *
 * A reference would not keep the connector alive, so the remembered pointer is used only after
 * it has been found in the DRM device's list of connectors. The DRM device and the panel can be
 * removed in either order. Whichever is removed first clears the pointers between them.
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
 * struct tvpanel_hold - records that a DRM device uses a panel; freed with the DRM device
 * @drm: the DRM device
 * @module: the panel's module, with a reference. An open DRM file can still use the panel after
 *	the pipeline has been unbound.
 * @pipeline: the panel's side of the link, or NULL once the panel has been removed or has moved
 *	to another DRM device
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

/* Records the connector that is asking for the panel's modes, and the connector's DRM device. */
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
 * Returns the state of the panel's connector in the running commit, or NULL if the connector is
 * unknown. Call this only from the panel's callbacks. The state is stable there, because the
 * next commit cannot swap in its own states until the running commit is done with the hardware.
 */
const struct drm_connector_state *tvpanel_pipeline_state(struct tvpanel_pipeline *pipeline)
{
	guard(mutex)(&holds_lock);

	return pipeline->hold ? find_state(pipeline) : NULL;
}

/*
 * Returns the mask of the CRTC of @drm that drives the panel, or 0 if there is none. The caller
 * must hold the connection_mutex of @drm.
 */
u32 tvpanel_pipeline_crtc_mask(struct tvpanel_pipeline *pipeline, struct drm_device *drm)
{
	const struct drm_connector_state *state;

	guard(mutex)(&holds_lock);

	if (!pipeline->hold || pipeline->hold->drm != drm)
		return 0;

	state = find_state(pipeline);

	return state && state->crtc ? drm_crtc_mask(state->crtc) : 0;
}

enum tvpanel_drm_status tvpanel_pipeline_status(struct tvpanel_pipeline *pipeline)
{
	const struct drm_device *drm;

	guard(mutex)(&holds_lock);

	if (!pipeline->hold)
		return TVPANEL_DRM_NONE;

	drm = pipeline->hold->drm;

	return drm->registered && !drm->unplugged ? TVPANEL_DRM_UP : TVPANEL_DRM_DOWN;
}

/* Returns true if @controller is the parent of the panel's DRM device. */
bool tvpanel_pipeline_is_on(struct tvpanel_pipeline *pipeline, const struct device *controller)
{
	guard(mutex)(&holds_lock);

	return pipeline->hold && pipeline->hold->drm->dev == controller;
}

bool tvpanel_pipeline_shares_drm(struct tvpanel_pipeline *a, struct tvpanel_pipeline *b)
{
	guard(mutex)(&holds_lock);

	return a->hold && b->hold && a->hold->drm == b->hold->drm;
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
