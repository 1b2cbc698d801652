/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TVPANEL_INVERTER_H
#define TVPANEL_INVERTER_H

#include <linux/device.h>

#include "../core/node/config.h"
#include "../core/power/light.h"

#ifdef CONFIG_DRM_PANEL_TVPANEL_INVERTER

int tvpanel_inverter_get(struct tvpanel_light *light, const struct tvpanel_config *config);

#else

static inline int tvpanel_inverter_get(struct tvpanel_light *light,
				       const struct tvpanel_config *config)
{
	return dev_err_probe(light->dev, -ENODEV,
			     "inverter-supply: the driver was built without DRM_PANEL_TVPANEL_INVERTER; set that, or use a backlight\n");
}

#endif

#endif
