/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Rockchip's older kernels take any panel for a panel-simple when they take U-Boot's
 * logo over, and crash on ours. patches/rockchip-logo.diff cures that.
 */
#ifndef TVPANEL_COMPAT_ROCKCHIP_LOGO_H
#define TVPANEL_COMPAT_ROCKCHIP_LOGO_H

#include <linux/device.h>
#include <linux/of.h>
#include <linux/of_graph.h>

#include <drm/drm_panel.h>

#if defined(TVPANEL_HAVE_ROCKCHIP_LOGO) && !defined(DRM_PANEL_LOGO_ON_ANY_PANEL) && \
	(IS_BUILTIN(CONFIG_DRM_PANEL_SIMPLE) || \
	 (IS_MODULE(CONFIG_DRM_PANEL_SIMPLE) && IS_MODULE(CONFIG_DRM_ROCKCHIP)))
/* U-Boot writes logo,offset into the route of each output that shows its logo. */
static inline int tvpanel_check_kernel(struct device *dev)
{
	struct device_node *encoder = of_graph_get_remote_node(dev->of_node, 0, -1), *route;
	int ret = 0;

	for_each_node_with_property(route, "logo,offset") {
		struct device_node *endpoint = of_parse_phandle(route, "connect", 0);
		struct device_node *output = of_graph_get_remote_port_parent(endpoint);

		if (output && output == encoder && of_device_is_available(route)) {
			dev_err(dev, "this kernel would crash as it takes U-Boot's logo over; apply rockchip-logo.diff to it, or disable %pOF\n",
				route);
			ret = -EOPNOTSUPP;
		}
		of_node_put(output);
		of_node_put(endpoint);
	}
	of_node_put(encoder);

	return ret;
}
#else
static inline int tvpanel_check_kernel(struct device *dev)
{
	return 0;
}
#endif

#endif
