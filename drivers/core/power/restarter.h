/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TVPANEL_RESTARTER_H
#define TVPANEL_RESTARTER_H

#include <linux/types.h>

/**
 * struct tvpanel_restarter - what stops and restarts the pipeline for a panel that has no gate
 * @request: starts to do what tvpanel_power_need() says, and does not wait for that
 * @is_caller: returns true if the running task is in a commit of a restart. That restart may be
 *	this panel's, or another panel's that includes this one.
 * @must_give_way: returns true if a prepare that waits for its supply holds up something that is
 *	more urgent. With @outage, the supply has failed a try too. This is the only one of the
 *	three that is called without the panel's lock.
 */
struct tvpanel_restarter {
	void (*request)(struct tvpanel_restarter *restarter);
	bool (*is_caller)(void);
	bool (*must_give_way)(struct tvpanel_restarter *restarter, bool outage);
};

static inline bool tvpanel_is_restarting(const struct tvpanel_restarter *restarter)
{
	return restarter && restarter->is_caller();
}

#endif
