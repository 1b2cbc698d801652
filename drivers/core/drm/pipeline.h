/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TVPANEL_PIPELINE_H
#define TVPANEL_PIPELINE_H

#include <linux/types.h>

struct device;
struct drm_connector;
struct drm_connector_state;
struct drm_device;
struct tvpanel_hold;

/**
 * struct tvpanel_pipeline - a panel's link to the DRM device that drives it
 * @hold: the DRM device's side of the link, or NULL while no DRM device is known
 * @connector: the connector that last asked for the panel's modes. It may have been freed
 *	since, so only compare this pointer, and never dereference it.
 */
struct tvpanel_pipeline {
	struct tvpanel_hold *hold;
	struct drm_connector *connector;
};

void tvpanel_pipeline_remember(struct tvpanel_pipeline *pipeline, struct device *panel,
			       struct drm_connector *connector);
const struct drm_connector_state *tvpanel_pipeline_state(struct tvpanel_pipeline *pipeline);
u32 tvpanel_pipeline_crtc_mask(struct tvpanel_pipeline *pipeline, struct drm_device *drm);
bool tvpanel_pipeline_is_up(struct tvpanel_pipeline *pipeline);
struct drm_device *tvpanel_pipeline_get_drm(struct tvpanel_pipeline *pipeline);
void tvpanel_pipeline_forget(struct tvpanel_pipeline *pipeline);

#endif
