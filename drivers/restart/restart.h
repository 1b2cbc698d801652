/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TVPANEL_RESTART_H
#define TVPANEL_RESTART_H

#include <linux/list.h>
#include <linux/mutex.h>
#include <linux/notifier.h>
#include <linux/workqueue.h>

#include "../core/power/restarter.h"

struct device;
struct tvpanel_pipeline;
struct tvpanel_power;

#ifdef CONFIG_DRM_PANEL_TVPANEL_RESTART

/**
 * struct tvpanel_restart - what a panel needs to restart its pipeline after a supply fault
 * @restarter: the power layer's way in
 * @dev: the panel's device
 * @work: makes the atomic commits that switch the CRTC off and on
 * @power: the panel's power state, which says whether a restart or a stop is needed
 * @pipeline: leads to the DRM device and the CRTC that drive the panel
 * @node: the entry in restart.c's list of all panels. @work does nothing while this is empty.
 * @running: held by @work for as long as it has a reference to the DRM device
 * @bus_notifier: registered on the platform bus, to learn when the controller is unbound
 * @pm_notifier: learns of a suspend before any task is frozen
 * @unbinding: the controller is being unbound
 * @suspending: the system is suspending, suspended or resuming
 */
struct tvpanel_restart {
	struct tvpanel_restarter restarter;
	struct device *dev;
	struct work_struct work;
	struct tvpanel_power *power;
	struct tvpanel_pipeline *pipeline;
	struct list_head node;
	struct mutex running; /* held while the work uses the DRM device */
	struct notifier_block bus_notifier;
	struct notifier_block pm_notifier;
	bool unbinding;
	bool suspending;
};

struct tvpanel_restarter *tvpanel_restart_init(struct tvpanel_restart *restart, struct device *dev,
					       struct tvpanel_power *power,
					       struct tvpanel_pipeline *pipeline);
void tvpanel_restart_add(struct tvpanel_restart *restart);
void tvpanel_restart_remove(struct tvpanel_restart *restart);

#else

struct tvpanel_restart {
};

static inline struct tvpanel_restarter *
tvpanel_restart_init(struct tvpanel_restart *restart, struct device *dev,
		     struct tvpanel_power *power, struct tvpanel_pipeline *pipeline)
{
	return NULL;
}

static inline void tvpanel_restart_add(struct tvpanel_restart *restart) { }
static inline void tvpanel_restart_remove(struct tvpanel_restart *restart) { }

#endif

#endif
