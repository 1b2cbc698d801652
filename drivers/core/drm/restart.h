/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TVPANEL_RESTART_H
#define TVPANEL_RESTART_H

#include <linux/list.h>
#include <linux/workqueue.h>

struct tvpanel_pipeline;
struct tvpanel_power;

/**
 * struct tvpanel_restart - what a panel needs to restart its pipeline after a supply fault
 * @work: makes the atomic commits that switch the CRTC off and on
 * @power: the panel's power state, which says whether a restart or a stop is needed
 * @pipeline: leads to the DRM device and the CRTC that drive the panel
 * @node: the entry in restart.c's list of all panels
 */
struct tvpanel_restart {
	struct work_struct work;
	struct tvpanel_power *power;
	struct tvpanel_pipeline *pipeline;
	struct list_head node;
};

void tvpanel_restart_init(struct tvpanel_restart *restart, struct tvpanel_power *power,
			  struct tvpanel_pipeline *pipeline);
void tvpanel_restart_add(struct tvpanel_restart *restart);
void tvpanel_restart_remove(struct tvpanel_restart *restart);

#endif
