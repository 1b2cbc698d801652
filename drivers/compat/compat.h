/* SPDX-License-Identifier: GPL-2.0 */
/* What older kernels lack. features.mk sets the TVPANEL_HAVE_ macros. */
#ifndef TVPANEL_COMPAT_H
#define TVPANEL_COMPAT_H

#include <linux/device.h>
#include <linux/pwm.h>

#include <drm/drm_panel.h>

#include "media-bus-format.h"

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

#ifndef TVPANEL_HAVE_PWM_APPLY_MIGHT_SLEEP
#define pwm_apply_might_sleep pwm_apply_state
#endif

/* The member of struct platform_driver that takes a remove function with no result */
#ifdef TVPANEL_HAVE_REMOVE_NEW
#define TVPANEL_VOID_REMOVE remove_new
#else
#define TVPANEL_VOID_REMOVE remove
#endif

#endif
