/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TVPANEL_PIPELINE_H
#define TVPANEL_PIPELINE_H

#include <linux/mutex.h>

struct device;
struct drm_connector;
struct drm_crtc_state;

/**
 * struct tvpanel_pipeline - what a panel knows of the DRM device that drives it
 * @dev: the panel
 * @lock: protects the fields below
 * @connector: valid only while @connector_dev is registered
 * @connector_dev: the connector's sysfs device, with a reference
 */
struct tvpanel_pipeline {
	struct device *dev;
	struct mutex lock; /* see above */
	struct drm_connector *connector;
	struct device *connector_dev;
};

void tvpanel_pipeline_init(struct tvpanel_pipeline *pipeline, struct device *dev);
void tvpanel_pipeline_remember(struct tvpanel_pipeline *pipeline, struct drm_connector *connector);
const struct drm_crtc_state *tvpanel_pipeline_active_state(struct tvpanel_pipeline *pipeline);
void tvpanel_pipeline_evict(struct tvpanel_pipeline *pipeline);

#endif
