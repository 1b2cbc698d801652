/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TVPANEL_EXECUTOR_H
#define TVPANEL_EXECUTOR_H

#include "state.h"

void tvpanel_executor_init(struct tvpanel_power *power);
s64 tvpanel_executor_off_at(const struct tvpanel_power *power);
int tvpanel_executor_run(struct tvpanel_power *power);
void tvpanel_executor_wait(struct tvpanel_power *power);
void tvpanel_executor_flush(struct tvpanel_power *power);
void tvpanel_sleep_until(s64 deadline_us);

#endif
