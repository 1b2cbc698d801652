/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TVPANEL_FAULTS_H
#define TVPANEL_FAULTS_H

#include "state.h"

void tvpanel_faults_collect(struct tvpanel_power *power);
bool tvpanel_faults_ask(struct tvpanel_power *power, enum tvpanel_step step);
bool tvpanel_faults_trip(struct tvpanel_power *power, enum tvpanel_fault cause);
void tvpanel_faults_log(struct tvpanel_power *power);

#endif
