// SPDX-License-Identifier: GPL-2.0
/*
 * The board's own backlight. drm_panel_of_backlight() is no use here, because it
 * lights as enable returns, and neither suspend nor shutdown would switch it.
 *
 * The backlight core and user space change a backlight's properties under its
 * ops_lock, so every access here takes that lock too.
 */

#include <linux/backlight.h>
#include <linux/device.h>
#include <linux/module.h>

#include "backlight.h"

/*
 * This flag keeps the light off whatever user space does. Unblanking the console and writing
 * bl_power each undo one half of backlight_disable(), but neither reaches it. The backlight
 * core's own resume does clear it.
 */
#define HELD_DARK	BL_CORE_SUSPENDED

static void backlight_let_go(void *data)
{
	struct backlight_device *backlight = data;

	guard(mutex)(&backlight->ops_lock);
	backlight->props.state &= ~HELD_DARK;
}

static void owner_put(void *owner)
{
	module_put(owner);
}

/* Unloading a supplier would unbind the panel. Regulators and GPIOs prevent that by themselves. */
static int hold_owner(struct device *dev, struct device *provider)
{
	struct device_driver *driver = provider ? READ_ONCE(provider->driver) : NULL;

	if (!driver)
		return 0;

	if (!try_module_get(driver->owner))
		return -EPROBE_DEFER;

	return devm_add_action_or_reset(dev, owner_put, driver->owner);
}

struct backlight_device *tvpanel_backlight_get(struct device *dev)
{
	struct backlight_device *backlight = devm_of_find_backlight(dev);
	int ret;

	if (IS_ERR(backlight))
		return ERR_PTR(dev_err_probe(dev, PTR_ERR(backlight),
					     "backlight: cannot get the device\n"));
	if (!backlight)
		return NULL;

	ret = hold_owner(dev, backlight->dev.parent);
	if (!ret)
		ret = devm_add_action_or_reset(dev, backlight_let_go, backlight);

	return ret ? ERR_PTR(ret) : backlight;
}

bool tvpanel_backlight_is_lit(struct backlight_device *backlight)
{
	guard(mutex)(&backlight->ops_lock);

	return backlight_get_brightness(backlight);
}

/*
 * Ends a bl_power of off, as switching any panel on does, but lights nothing yet.
 * So user space can still ask for darkness before the light is due.
 */
void tvpanel_backlight_arm(struct backlight_device *backlight)
{
	guard(mutex)(&backlight->ops_lock);

	backlight->props.state |= HELD_DARK;
	backlight->props.power = BACKLIGHT_POWER_ON;
}

static int update(struct device *dev, struct backlight_device *backlight, bool on)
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

/* Switching off also sets bl_power, as on any panel. Does nothing for a NULL @backlight. */
int tvpanel_backlight_set(struct device *dev, struct backlight_device *backlight, bool on)
{
	if (!backlight)
		return 0;

	guard(mutex)(&backlight->ops_lock);

	if (!on)
		backlight->props.power = BACKLIGHT_POWER_OFF;

	return update(dev, backlight, on);
}

/* Switches it off, but leaves bl_power as user space has it. */
int tvpanel_backlight_darken(struct device *dev, struct backlight_device *backlight)
{
	guard(mutex)(&backlight->ops_lock);

	return update(dev, backlight, false);
}
