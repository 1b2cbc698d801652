/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TVPANEL_OUTPUTS_H
#define TVPANEL_OUTPUTS_H

#include "state.h"

int tvpanel_outputs_move(struct tvpanel_power *power, enum tvpanel_step step);
void tvpanel_outputs_retry_soon(struct tvpanel_power *power);
s64 tvpanel_outputs_retry(struct tvpanel_power *power, bool light_failed);
bool tvpanel_outputs_have_power(const struct tvpanel_power *power);

#endif
