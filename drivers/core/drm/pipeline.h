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

enum tvpanel_drm_status {
	TVPANEL_DRM_NONE,	/* no DRM device is known */
	TVPANEL_DRM_UP,
	TVPANEL_DRM_DOWN,	/* it is not registered, or has been unplugged */
};

void tvpanel_pipeline_remember(struct tvpanel_pipeline *pipeline, struct device *panel,
			       struct drm_connector *connector);
const struct drm_connector_state *tvpanel_pipeline_state(struct tvpanel_pipeline *pipeline);
u32 tvpanel_pipeline_crtc_mask(struct tvpanel_pipeline *pipeline, struct drm_device *drm);
enum tvpanel_drm_status tvpanel_pipeline_status(struct tvpanel_pipeline *pipeline);
bool tvpanel_pipeline_is_on(struct tvpanel_pipeline *pipeline, const struct device *controller);
bool tvpanel_pipeline_shares_drm(struct tvpanel_pipeline *a, struct tvpanel_pipeline *b);
struct drm_device *tvpanel_pipeline_get_drm(struct tvpanel_pipeline *pipeline);
void tvpanel_pipeline_forget(struct tvpanel_pipeline *pipeline);

#endif
