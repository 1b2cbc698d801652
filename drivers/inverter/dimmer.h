/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TVPANEL_DIMMER_H
#define TVPANEL_DIMMER_H

#include "../core/power/light.h"

int tvpanel_dimmer_register(struct tvpanel_light *light);

#endif
