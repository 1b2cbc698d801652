/* SPDX-License-Identifier: GPL-2.0 */
/*
 * features.mk has the compiler include this header in every C file of the driver. Together with
 * the headers that it includes, it does two jobs.
 *
 * First, it bridges kernel versions. The driver is written to the newest kernel's API, and
 * these headers supply what an older kernel lacks. The one exception is struct
 * drm_atomic_state, for which the driver uses the older names.
 *
 * Second, it defines a few names that the driver uses but that no kernel has:
 *
 * - TVPANEL_MODE_VALID_OP() sets a panel's mode_valid callback, which exists only in a kernel
 *   that has patches/drm-panel-mode-valid.diff.
 * - TVPANEL_GET_ORIENTATION_OP() and TVPANEL_GET_TIMINGS_OP() set callbacks that a kernel may
 *   lack.
 * - tvpanel_check_kernel() detects a Rockchip kernel that would crash on its boot logo.
 * - tvpanel_clear_fb_blank(), tvpanel_lock_bridges(), tvpanel_unlock_bridges() and
 *   tvpanel_bridge_node() use struct members that only some kernels have.
 */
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

/*
 * Linux 7.2 renamed struct drm_atomic_state to struct drm_atomic_commit. The driver keeps the
 * old names, because a macro that mapped the new name to the old would also rename the function
 * drm_atomic_commit().
 */
#ifdef TVPANEL_HAVE_ATOMIC_COMMIT_ALLOC
#define drm_atomic_state	drm_atomic_commit
#define drm_atomic_state_alloc	drm_atomic_commit_alloc
#define drm_atomic_state_put	drm_atomic_commit_put
#endif

/*
 * Older kernels record a blanked console twice: as BL_CORE_FBBLANK in props.state, and in
 * props.fb_blank. Code that clears the flag must also call tvpanel_clear_fb_blank().
 */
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

/* These lock and unlock an encoder's chain of bridges. Before 7.2, the chain has no lock. */
#ifdef TVPANEL_HAVE_BRIDGE_CHAIN_MUTEX
#define tvpanel_lock_bridges(encoder)	mutex_lock(&(encoder)->bridge_chain_mutex)
#define tvpanel_unlock_bridges(encoder)	mutex_unlock(&(encoder)->bridge_chain_mutex)
#else
#define tvpanel_lock_bridges(encoder)	((void)(encoder))
#define tvpanel_unlock_bridges(encoder)	((void)(encoder))
#endif

/* In older kernels, struct drm_bridge has an of_node member only with CONFIG_OF. */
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

/* This substitute for guard() works only for mutexes, and only once in each scope. */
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

/*
 * Older kernels define for_each_property_of_node() only with CONFIG_OF. Without CONFIG_OF no
 * node has any property, so the substitute is a loop that never runs.
 */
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
