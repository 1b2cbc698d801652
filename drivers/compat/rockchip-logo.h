/* SPDX-License-Identifier: GPL-2.0 */
/*
 * When Rockchip's older kernels take over U-Boot's boot logo, they assume that the panel
 * belongs to the panel-simple driver, and so they crash on our panels.
 * patches/rockchip-logo.diff fixes the crash. On a kernel that needs the patch and lacks it,
 * tvpanel_check_kernel() fails the probe before the crash can happen.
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
/*
 * Returns -EOPNOTSUPP if U-Boot is showing its logo through this panel's encoder. Rockchip's
 * device trees have a route node for each output, and U-Boot adds the property logo,offset to
 * the route of each output that shows the logo.
 */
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
