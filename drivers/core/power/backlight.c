// SPDX-License-Identifier: GPL-2.0
/*
 * Switches a backlight device that the board provides.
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

#include "backlight.h"

/*
 * The state flag that keeps the backlight off whatever user space does. backlight_disable() is
 * not enough: unblanking the console undoes one of its two settings, and writing bl_power undoes
 * the other. Neither of them clears this flag. The backlight core does clear it on resume.
 */
#define HELD_DARK	BL_CORE_SUSPENDED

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

/* Returns the backlight that the panel's node names, NULL if it names none, or an ERR_PTR(). */
struct backlight_device *tvpanel_backlight_get(struct device *dev)
{
	struct backlight_device *backlight = devm_of_find_backlight(dev);
	int ret;

	if (IS_ERR(backlight))
		return ERR_PTR(dev_err_probe(dev, PTR_ERR(backlight),
					     "backlight: cannot get the device\n"));
	if (!backlight)
		return NULL;

	ret = hold_provider_module(dev, backlight->dev.parent);
	if (!ret)
		ret = devm_add_action_or_reset(dev, clear_held_dark, backlight);

	return ret ? ERR_PTR(ret) : backlight;
}

bool tvpanel_backlight_is_lit(struct backlight_device *backlight)
{
	guard(mutex)(&backlight->ops_lock);

	return backlight_get_brightness(backlight);
}

/*
 * Sets bl_power to on, as enabling any panel does, but keeps the backlight dark for now. So if
 * user space sets bl_power to off before the backlight is due, that request is kept.
 */
void tvpanel_backlight_arm(struct backlight_device *backlight)
{
	guard(mutex)(&backlight->ops_lock);

	backlight->props.state |= HELD_DARK;
	backlight->props.power = BACKLIGHT_POWER_ON;
}

static int apply_state(struct device *dev, struct backlight_device *backlight, bool on)
{
	int ret;

	if (on) {
		backlight->props.state &= ~(HELD_DARK | BL_CORE_FBBLANK);
		tvpanel_clear_fb_blank(backlight);
	} else {
		backlight->props.state |= HELD_DARK | BL_CORE_FBBLANK;
	}

	ret = backlight_update_status(backlight);
	if (ret)
		dev_err(dev, "backlight: cannot switch it: %pe\n", ERR_PTR(ret));

	return ret;
}

/*
 * Switches the backlight on or off. Switching it off also sets bl_power to off, as on any panel.
 * Does nothing if @backlight is NULL.
 */
int tvpanel_backlight_set(struct device *dev, struct backlight_device *backlight, bool on)
{
	if (!backlight)
		return 0;

	guard(mutex)(&backlight->ops_lock);

	if (!on)
		backlight->props.power = BACKLIGHT_POWER_OFF;

	return apply_state(dev, backlight, on);
}

/* Switches the backlight off, but leaves bl_power as user space set it. */
int tvpanel_backlight_darken(struct device *dev, struct backlight_device *backlight)
{
	guard(mutex)(&backlight->ops_lock);

	return apply_state(dev, backlight, false);
}
