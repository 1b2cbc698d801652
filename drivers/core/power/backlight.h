/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TVPANEL_BACKLIGHT_H
#define TVPANEL_BACKLIGHT_H

#include <linux/types.h>

struct backlight_device;
struct device;

struct backlight_device *tvpanel_backlight_get(struct device *dev);
bool tvpanel_backlight_is_lit(struct backlight_device *backlight);
void tvpanel_backlight_arm(struct backlight_device *backlight);
int tvpanel_backlight_set(struct device *dev, struct backlight_device *backlight, bool on);
int tvpanel_backlight_darken(struct device *dev, struct backlight_device *backlight);

#endif
