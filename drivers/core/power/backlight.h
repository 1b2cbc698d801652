/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TVPANEL_BACKLIGHT_H
#define TVPANEL_BACKLIGHT_H

#include "light.h"

int tvpanel_backlight_get(struct tvpanel_light *light);

#endif
