/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TVPANEL_HEALTH_H
#define TVPANEL_HEALTH_H

#include "state.h"

/* Call these functions with the panel's lock held. */
const char *tvpanel_health_state(const struct tvpanel_power *power);
const char *tvpanel_health_fault(const struct tvpanel_power *power);
void tvpanel_health_update(struct tvpanel_power *power);

#endif
