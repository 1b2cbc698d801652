/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TVPANEL_DIMMER_H
#define TVPANEL_DIMMER_H

#include "state.h"

int tvpanel_dimmer_register(struct tvpanel_power *power);

#endif
