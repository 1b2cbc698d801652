// SPDX-License-Identifier: GPL-2.0
/* The backlight device through which user space dims a built-in inverter. */

#include <linux/backlight.h>
#include <linux/device.h>
#include <linux/mutex.h>

#include "dimmer.h"
#include "pins.h"

/*
 * Passes a new brightness or bl_power to the lamp's rules.
 *
 * This does not use backlight_get_brightness(), which returns 0 while BL_CORE_FBBLANK is set.
 * Blanking the console sets that flag, and no other DRM client would ever clear it. The flag is
 * not needed, because blanking the console also reaches the panel through DRM.
 */
static int dimmer_update_status(struct backlight_device *backlight)
{
	const struct backlight_properties *props = &backlight->props;
	struct tvpanel_light *light = bl_get_data(backlight);
	struct tvpanel_inverter *inverter = light->data;

	guard(mutex)(light->lock);
	tvpanel_lamp_set_level(&inverter->lamp,
			       props->power == BACKLIGHT_POWER_ON ? props->brightness : 0);

	return light->changed(light);
}

/*
 * With no get_brightness, actual_brightness is the level that was set. systemd saves that value for
 * the next boot, so it must not change when the lamp is off, is striking or has failed.
 */
static const struct backlight_ops dimmer_ops = {
	.update_status = dimmer_update_status,
};

int tvpanel_dimmer_register(struct tvpanel_light *light)
{
	struct tvpanel_inverter *inverter = light->data;
	const struct backlight_properties props = {
		.type = BACKLIGHT_RAW,
		.scale = BACKLIGHT_SCALE_LINEAR,
		.max_brightness = TVPANEL_LAMP_FULL,
		.brightness = inverter->lamp.level,
	};
	struct backlight_device *backlight;
	struct device *dev = light->dev;

	if (!IS_REACHABLE(CONFIG_BACKLIGHT_CLASS_DEVICE))
		return -ENODEV;

	backlight = devm_backlight_device_register(dev, dev_name(dev), dev, light, &dimmer_ops,
						   &props);
	if (IS_ERR(backlight))
		return PTR_ERR(backlight);

	inverter->backlight = backlight;
	light->outer_lock = &backlight->ops_lock;

	return 0;
}
