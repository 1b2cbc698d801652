/* SPDX-License-Identifier: GPL-2.0 */
/* Makes an older kernel look like the newest. features.mk puts this in every file. */
#ifndef TVPANEL_COMPAT_H
#define TVPANEL_COMPAT_H

#include <linux/hrtimer.h>
#include <linux/mutex.h>
#include <linux/of.h>
#include <linux/pm.h>

#include <drm/drm_bridge.h>

#include "drm-panel.h"
#include "media-bus-format.h"
#include "platform-driver.h"
#include "rockchip-logo.h"

/* The driver uses the names from before 7.2, because the new struct's name is also a function's. */
#ifdef TVPANEL_HAVE_ATOMIC_COMMIT_ALLOC
#define drm_atomic_state	drm_atomic_commit
#define drm_atomic_state_alloc	drm_atomic_commit_alloc
#define drm_atomic_state_put	drm_atomic_commit_put
#endif

/* Older kernels keep BL_CORE_FBBLANK in a member of its own as well. */
#ifdef TVPANEL_HAVE_BACKLIGHT_FB_BLANK
#define tvpanel_clear_fb_blank(backlight)	((backlight)->props.fb_blank = 0)
#else
#define tvpanel_clear_fb_blank(backlight)	((void)(backlight))
#endif

#ifndef TVPANEL_HAVE_BACKLIGHT_POWER_ON
#define BACKLIGHT_POWER_ON	0
#define BACKLIGHT_POWER_OFF	4
#endif

#ifndef TVPANEL_HAVE_BRIDGE_PUT
#define drm_bridge_get(bridge)	(bridge)
#define drm_bridge_put(bridge)	((void)(bridge))
#endif

#ifndef TVPANEL_HAVE_BRIDGE_GET
#define of_drm_find_and_get_bridge(np) drm_bridge_get(of_drm_find_bridge(np))
#endif

/* Before 7.2, nothing guards an encoder's chain of bridges. */
#ifdef TVPANEL_HAVE_BRIDGE_CHAIN_MUTEX
#define tvpanel_lock_bridges(encoder)	mutex_lock(&(encoder)->bridge_chain_mutex)
#define tvpanel_unlock_bridges(encoder)	mutex_unlock(&(encoder)->bridge_chain_mutex)
#else
#define tvpanel_lock_bridges(encoder)	((void)(encoder))
#define tvpanel_unlock_bridges(encoder)	((void)(encoder))
#endif

/* Older kernels have this member only with CONFIG_OF. */
#ifdef CONFIG_OF
#define tvpanel_bridge_node(bridge)	((bridge)->of_node)
#else
#define tvpanel_bridge_node(bridge)	((void)(bridge), NULL)
#endif

#ifndef TVPANEL_HAVE_GUARD
static inline void tvpanel_compat_unlock(struct mutex **lock)
{
	mutex_unlock(*lock);
}

static inline struct mutex *tvpanel_compat_lock(struct mutex *lock)
{
	mutex_lock(lock);

	return lock;
}

#define tvpanel_compat_on_exit	__attribute__((__cleanup__(tvpanel_compat_unlock)))

/* Only for mutexes, and once in a scope */
#undef guard
#define guard(kind) struct mutex *kind##_guard tvpanel_compat_on_exit = tvpanel_compat_lock
#endif

#ifndef TVPANEL_HAVE_HRTIMER_SETUP
static inline void hrtimer_setup(struct hrtimer *timer,
				 enum hrtimer_restart (*function)(struct hrtimer *),
				 clockid_t clock, enum hrtimer_mode mode)
{
	hrtimer_init(timer, clock, mode);
	timer->function = function;
}
#endif

/* Older kernels have this only with CONFIG_OF, without which no node has a property. */
#ifndef for_each_property_of_node
static inline bool tvpanel_compat_property(const struct device_node *np, struct property **found)
{
	*found = NULL;

	return false;
}

#define for_each_property_of_node(np, found)	for (; tvpanel_compat_property(np, &(found));)
#endif

#ifndef pm_sleep_ptr
#define pm_sleep_ptr(pointer)	(IS_ENABLED(CONFIG_PM_SLEEP) ? (pointer) : NULL)
#endif

#ifndef TVPANEL_HAVE_PWM_APPLY_MIGHT_SLEEP
#define pwm_apply_might_sleep	pwm_apply_state
#endif

#endif
