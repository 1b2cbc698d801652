/* SPDX-License-Identifier: GPL-2.0 */
/* Gives every kernel the same panel callbacks, and devm_drm_panel_alloc(). */
#ifndef TVPANEL_COMPAT_DRM_PANEL_H
#define TVPANEL_COMPAT_DRM_PANEL_H

#include <linux/device.h>

#include <drm/drm_connector.h>
#include <drm/drm_modes.h>
#include <drm/drm_panel.h>

struct display_timing;

/* The kernel's callbacks, followed by those that it lacks and so never calls */
struct tvpanel_compat_panel_funcs {
	union {
		struct drm_panel_funcs;
		struct drm_panel_funcs known;
	};
#ifndef TVPANEL_HAVE_PANEL_MODE_VALID
	enum drm_mode_status (*mode_valid)(struct drm_panel *panel,
					   const struct drm_display_mode *mode);
#endif
#ifndef TVPANEL_HAVE_PANEL_ORIENTATION
#define get_orientation tvpanel_compat_get_orientation
	enum drm_panel_orientation (*get_orientation)(struct drm_panel *panel);
#endif
#ifndef TVPANEL_HAVE_PANEL_TIMINGS
	int (*get_timings)(struct drm_panel *panel, unsigned int num_timings,
			   struct display_timing *timings);
#endif
};

static inline void *tvpanel_compat_alloc(struct device *dev, size_t size, size_t offset,
					 const struct tvpanel_compat_panel_funcs *funcs,
					 int connector_type)
{
#ifdef devm_drm_panel_alloc
	return __devm_drm_panel_alloc(dev, size, offset, &funcs->known, connector_type);
#else
	void *container = devm_kzalloc(dev, size, GFP_KERNEL);

	if (!container)
		return ERR_PTR(-ENOMEM);

	drm_panel_init(container + offset, dev, &funcs->known, connector_type);

	return container;
#endif
}

#define drm_panel_funcs tvpanel_compat_panel_funcs

#undef devm_drm_panel_alloc
#define devm_drm_panel_alloc(dev, type, member, funcs, connector_type) \
	tvpanel_compat_alloc(dev, sizeof(type), offsetof(type, member), funcs, connector_type)

#endif
