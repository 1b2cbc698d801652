/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TVPANEL_INVERTER_H
#define TVPANEL_INVERTER_H

#include "../node/config.h"
#include "light.h"

int tvpanel_inverter_get(struct tvpanel_light *light, const struct tvpanel_config *config);

#endif
