/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TVPANEL_HOST_H
#define TVPANEL_HOST_H

#include <linux/mutex.h>

struct device;
struct drm_connector;
struct drm_crtc_state;

/**
 * struct tvpanel_host - what a panel knows of the DRM device that drives it
 * @dev: the panel
 * @lock: protects the fields below
 * @connector: valid only while @connector_dev is registered
 * @connector_dev: the connector's sysfs device, with a reference
 */
struct tvpanel_host {
	struct device *dev;
	struct mutex lock; /* see above */
	struct drm_connector *connector;
	struct device *connector_dev;
};

void tvpanel_host_init(struct tvpanel_host *host, struct device *dev);
void tvpanel_host_remember(struct tvpanel_host *host, struct drm_connector *connector);
const struct drm_crtc_state *tvpanel_host_active_state(struct tvpanel_host *host);
void tvpanel_host_evict(struct tvpanel_host *host);

#endif
