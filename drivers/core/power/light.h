/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TVPANEL_LIGHT_H
#define TVPANEL_LIGHT_H

#include <linux/types.h>

#include "../rules/time.h"

struct device;
struct mutex;
struct seq_file;
struct tvpanel_light;
struct tvpanel_mode;
struct tvpanel_supply;

/* What the sequence asks of a light, in the order of one power cycle */
enum tvpanel_light_goal {
	TVPANEL_LIGHT_WARM_UP,		/* the panel is coming up */
	TVPANEL_LIGHT_ON,
	TVPANEL_LIGHT_DARK,		/* go off, and leave bl_power as the user set it */
	TVPANEL_LIGHT_OFF,		/* go off, as when any panel is disabled */
	TVPANEL_LIGHT_UNPOWERED,	/* the panel's supply is going off */
};

/**
 * struct tvpanel_light_status - the state of a light that has waits of its own
 * @ready_at: the earliest time at which it can come on
 * @supply_up_at: when its own supply has risen, or TVPANEL_NEVER while that is off
 * @waiting: it is dark, although the user has set a brightness
 * @failed: it stays dark until the next TVPANEL_LIGHT_ON
 */
struct tvpanel_light_status {
	s64 ready_at;
	s64 supply_up_at;
	bool waiting;
	bool failed;
};

/**
 * struct tvpanel_light_ops - a kind of light. Only the first three operations are required.
 * @take_over: returns true if the boot loader has left the light on, and keeps it on
 * @arm: sets bl_power to on, as enabling any panel does, but does not light it yet
 * @set: works towards a goal. The last argument says that the system is suspended.
 * @publish: offers the light to user space. This alone is called without the panel's lock.
 * @follow: adapts to the mode that the panel is being prepared for
 * @run: takes the light's own steps that are due, and says when the next is. It also retries a
 *	switch-off that failed, for which @set then returns no error.
 * @status: returns its state
 * @show: adds its lines to the debugfs file
 */
struct tvpanel_light_ops {
	bool (*take_over)(struct tvpanel_light *light);
	void (*arm)(struct tvpanel_light *light);
	int (*set)(struct tvpanel_light *light, enum tvpanel_light_goal goal, bool suspended);
	int (*publish)(struct tvpanel_light *light);
	void (*follow)(struct tvpanel_light *light, const struct tvpanel_mode *mode);
	int (*run)(struct tvpanel_light *light, bool suspended, s64 *wake);
	struct tvpanel_light_status (*status)(const struct tvpanel_light *light);
	void (*show)(const struct tvpanel_light *light, struct seq_file *m);
};

/**
 * struct tvpanel_light - what lights a panel: the board's backlight, or a built-in inverter
 * @dev: the panel's device
 * @lock: the panel's lock
 * @changed: call this with @lock held when user space has changed the light. It returns what the
 *	run operation then returns.
 * @ops: the kind of light, which also fills in the members below
 * @data: the light's own state
 * @supply: the light's own supply, whose faults take the panel down too, or NULL
 * @outer_lock: a lock that has to be taken before @lock for the arm operation, or NULL
 * @lag_us: how long the light may take to go dark after it has been set to
 */
struct tvpanel_light {
	struct device *dev;
	struct mutex *lock; /* the panel's */
	int (*changed)(struct tvpanel_light *light);

	const struct tvpanel_light_ops *ops;
	void *data;
	struct tvpanel_supply *supply;
	struct mutex *outer_lock; /* taken before the panel's */
	u32 lag_us;
};

static inline struct tvpanel_light_status tvpanel_light_status(const struct tvpanel_light *light)
{
	if (light->ops->status)
		return light->ops->status(light);

	return (struct tvpanel_light_status){ .supply_up_at = TVPANEL_NEVER };
}

#endif
