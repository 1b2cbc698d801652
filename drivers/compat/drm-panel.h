/* SPDX-License-Identifier: GPL-2.0 */
/* The panel callbacks that only some kernels have, and devm_drm_panel_alloc(). */
#ifndef TVPANEL_COMPAT_DRM_PANEL_H
#define TVPANEL_COMPAT_DRM_PANEL_H

#include <linux/device.h>

#include <drm/drm_panel.h>

/*
 * Each TVPANEL_*_OP() macro goes in the initialiser of a struct drm_panel_funcs. It sets one
 * callback if the kernel has that member, and expands to nothing otherwise. No mainline kernel
 * has mode_valid, which is added by patches/drm-panel-mode-valid.diff.
 */
#ifdef TVPANEL_HAVE_PANEL_MODE_VALID
#define TVPANEL_MODE_VALID_OP(function)		.mode_valid = (function),
#else
#define TVPANEL_MODE_VALID_OP(...)
#endif

#ifdef TVPANEL_HAVE_PANEL_ORIENTATION
#define TVPANEL_GET_ORIENTATION_OP(function)	.get_orientation = (function),
#else
#define TVPANEL_GET_ORIENTATION_OP(...)
#endif

#ifdef TVPANEL_HAVE_PANEL_TIMINGS
#define TVPANEL_GET_TIMINGS_OP(function)	.get_timings = (function),
#else
#define TVPANEL_GET_TIMINGS_OP(...)
#endif

#ifndef devm_drm_panel_alloc
static inline void *tvpanel_compat_alloc(struct device *dev, size_t size, size_t offset,
					 const struct drm_panel_funcs *funcs, int connector_type)
{
	void *container = devm_kzalloc(dev, size, GFP_KERNEL);

	if (!container)
		return ERR_PTR(-ENOMEM);

	drm_panel_init(container + offset, dev, funcs, connector_type);

	return container;
}

#define devm_drm_panel_alloc(dev, type, member, funcs, connector_type) \
	tvpanel_compat_alloc(dev, sizeof(type), offsetof(type, member), funcs, connector_type)
#endif

#endif
