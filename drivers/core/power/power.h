/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TVPANEL_POWER_H
#define TVPANEL_POWER_H

#include "../rules/sequence.h"

struct completion;
struct tvpanel_mode;
struct tvpanel_power;

/* After tvpanel_power_start(), these functions may be called in any order, any number of times. */
int tvpanel_power_prepare(struct tvpanel_power *power, const struct tvpanel_mode *mode);
void tvpanel_power_refuse(struct tvpanel_power *power);
int tvpanel_power_enable(struct tvpanel_power *power);
void tvpanel_power_disable(struct tvpanel_power *power);
void tvpanel_power_unprepare(struct tvpanel_power *power, struct completion *commit_done);
void tvpanel_power_suspend(struct tvpanel_power *power);
void tvpanel_power_suspend_late(struct tvpanel_power *power);
void tvpanel_power_resume(struct tvpanel_power *power);
void tvpanel_power_restart_off_time(struct tvpanel_power *power);
void tvpanel_power_stop(struct tvpanel_power *power);
void tvpanel_power_leave_cold(struct tvpanel_power *power);
enum tvpanel_need tvpanel_power_need(struct tvpanel_power *power);
int tvpanel_power_set_test_pattern(struct tvpanel_power *power, bool on);

#endif
