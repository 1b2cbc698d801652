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
 * struct tvpanel_pipeline - what a panel knows of the DRM device that drives it
 * @hold: that device's side of the link, or NULL while there is none
 * @connector: the last that asked for the modes; it may have been freed since
 */
struct tvpanel_pipeline {
	struct tvpanel_hold *hold;
	struct drm_connector *connector;
};

void tvpanel_pipeline_remember(struct tvpanel_pipeline *pipeline, struct device *panel,
			       struct drm_connector *connector);
const struct drm_connector_state *tvpanel_pipeline_state(struct tvpanel_pipeline *pipeline);
u32 tvpanel_pipeline_crtc_mask(struct tvpanel_pipeline *pipeline, struct drm_device *drm);
struct drm_device *tvpanel_pipeline_get_drm(struct tvpanel_pipeline *pipeline);
void tvpanel_pipeline_forget(struct tvpanel_pipeline *pipeline);

#endif
