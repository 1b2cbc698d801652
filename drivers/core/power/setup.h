/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TVPANEL_SETUP_H
#define TVPANEL_SETUP_H

#include "state.h"

int tvpanel_power_get(struct tvpanel_power *power, struct device *dev,
		      const struct tvpanel_config *config);
int tvpanel_power_start(struct tvpanel_power *power, struct tvpanel_restarter *restarter);

#endif
