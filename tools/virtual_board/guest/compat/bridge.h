/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Provides the bridge API of Linux 6.16 on older kernels. The build includes this header in each of
 * the virtual board's modules.
 */
#ifndef VIRTUAL_BOARD_BRIDGE_H
#define VIRTUAL_BOARD_BRIDGE_H

#include <linux/device.h>

#include <drm/drm_bridge.h>

#ifdef devm_drm_bridge_alloc
#define BRIDGE_ATTACH_PARAMETERS \
	struct drm_bridge *bridge, struct drm_encoder *encoder, enum drm_bridge_attach_flags flags
#else
#define BRIDGE_ATTACH_PARAMETERS struct drm_bridge *bridge, enum drm_bridge_attach_flags flags

static inline void *alloc_bridge(struct device *dev, size_t size, size_t offset,
				 const struct drm_bridge_funcs *funcs)
{
	void *container = devm_kzalloc(dev, size, GFP_KERNEL);
	struct drm_bridge *bridge = container + offset;

	if (!container)
		return ERR_PTR(-ENOMEM);

	bridge->funcs = funcs;

	return container;
}

#define devm_drm_bridge_alloc(dev, type, member, funcs) \
	alloc_bridge(dev, sizeof(type), offsetof(type, member), funcs)
#endif

#endif
