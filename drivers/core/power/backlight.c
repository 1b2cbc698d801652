// SPDX-License-Identifier: GPL-2.0
/*
 * A backlight device that the board provides, as the panel's light.
 *
 * drm_panel_of_backlight() cannot be used here. With it, the backlight would come on as soon as
 * enable returns, and neither suspend nor shutdown would switch it off.
 *
 * The backlight core and user space change a backlight's properties under its ops_lock, so every
 * access here takes that lock too.
 */

#include <linux/backlight.h>
#include <linux/device.h>
#include <linux/module.h>

#include "../node/config.h"
#include "backlight.h"

/*
 * The state flag that keeps the backlight off whatever user space does. backlight_disable() is
 * not enough: unblanking the console undoes one of its two settings, and writing bl_power undoes
 * the other. Neither of them clears this flag. The backlight core does clear it on resume.
 */
#define HELD_DARK	BL_CORE_SUSPENDED

/*
 * The time allowed for a backlight to go dark after the call that switches it off has returned.
 * If the backlight is an LED on a chip that can sleep, a work item switches it off afterwards.
 */
#define LAG_US		300

static void clear_held_dark(void *data)
{
	struct backlight_device *backlight = data;

	guard(mutex)(&backlight->ops_lock);
	backlight->props.state &= ~HELD_DARK;
}

static void put_provider_module(void *owner)
{
	module_put(owner);
}

/*
 * Keeps the module that drives @provider loaded while the panel is bound, because unloading it
 * would unbind the panel. The regulator and GPIO cores do this by themselves.
 */
static int hold_provider_module(struct device *dev, struct device *provider)
{
	struct device_driver *driver = provider ? READ_ONCE(provider->driver) : NULL;

	if (!driver)
		return 0;

	if (!try_module_get(driver->owner))
		return -EPROBE_DEFER;

	return devm_add_action_or_reset(dev, put_provider_module, driver->owner);
}

static bool backlight_take_over(struct tvpanel_light *light)
{
	struct backlight_device *backlight = light->data;

	if (!backlight)
		return false;

	guard(mutex)(&backlight->ops_lock);

	return backlight_get_brightness(backlight);
}

/* If user space sets bl_power to off after this, but before the light is due, that is kept. */
static void backlight_arm(struct tvpanel_light *light)
{
	struct backlight_device *backlight = light->data;

	if (!backlight)
		return;

	guard(mutex)(&backlight->ops_lock);

	backlight->props.state |= HELD_DARK;
	backlight->props.power = BACKLIGHT_POWER_ON;
}

static int backlight_set(struct tvpanel_light *light, enum tvpanel_light_goal goal, bool suspended)
{
	struct backlight_device *backlight = light->data;
	int ret;

	if (!backlight || goal == TVPANEL_LIGHT_WARM_UP || goal == TVPANEL_LIGHT_UNPOWERED)
		return 0;

	guard(mutex)(&backlight->ops_lock);

	if (goal == TVPANEL_LIGHT_ON) {
		backlight->props.state &= ~(HELD_DARK | BL_CORE_FBBLANK);
		tvpanel_clear_fb_blank(backlight);
	} else {
		backlight->props.state |= HELD_DARK | BL_CORE_FBBLANK;
	}
	if (goal == TVPANEL_LIGHT_OFF)
		backlight->props.power = BACKLIGHT_POWER_OFF;

	ret = backlight_update_status(backlight);
	if (ret)
		dev_err(light->dev, "backlight: cannot switch it: %pe\n", ERR_PTR(ret));

	return ret;
}

static const struct tvpanel_light_ops backlight_light_ops = {
	.take_over = backlight_take_over,
	.arm = backlight_arm,
	.set = backlight_set,
};

/* Makes the backlight that the panel's node names its @light. With none, the light does nothing. */
int tvpanel_backlight_get(struct tvpanel_light *light)
{
	struct backlight_device *backlight;
	struct device *dev = light->dev;

	light->ops = &backlight_light_ops;
	if (!tvpanel_node_has(dev->of_node, "backlight"))
		return 0;

	backlight = devm_of_find_backlight(dev);
	if (IS_ERR(backlight))
		return dev_err_probe(dev, PTR_ERR(backlight), "backlight: cannot get the device\n");
	if (!backlight)
		return 0;

	light->data = backlight;
	light->lag_us = LAG_US;

	return hold_provider_module(dev, backlight->dev.parent) ?:
	       devm_add_action_or_reset(dev, clear_held_dark, backlight);
}
