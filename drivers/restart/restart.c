// SPDX-License-Identifier: GPL-2.0
/*
 * Restarts the pipeline after a supply fault. The video has to stop before the panel's supply
 * is cycled, and a panel without a gate (a switch in the video's path) cannot stop it by
 * itself.
 *
 * One atomic commit switches the CRTC off, and a second commit switches it on again. The off time
 * passes inside the prepare callback of the second commit, and so does every further try of a
 * supply that stays out. The CRTC's locks are held from the start of the first commit to the end of
 * the second. So user space never sees the CRTC off, which no display server survives; its requests
 * just take longer. If the driver has refused the mode, it makes only the first commit.
 *
 * Both commits include every panel of the DRM device that has a fault, because a rail that two
 * panels share drops only after both have disabled it.
 *
 * A suspend, an unbinding and another panel's restart need those locks too. Prepare then gives way:
 * it returns with the panel off, the commit ends, and the panel asks for another restart.
 */

#include <linux/device.h>
#include <linux/kernel.h>
#include <linux/mutex.h>
#include <linux/platform_device.h>
#include <linux/suspend.h>

#include <drm/drm_atomic.h>
#include <drm/drm_connector.h>
#include <drm/drm_crtc.h>
#include <drm/drm_device.h>
#include <drm/drm_drv.h>

#include "../core/drm/pipeline.h"
#include "../core/power/power.h"
#include "restart.h"

static LIST_HEAD(panels);
static DEFINE_MUTEX(panels_lock);

/* Returns the mask of the CRTCs of @drm whose panels need the action @need. */
static u32 crtcs_with_need(struct drm_device *drm, enum tvpanel_need need)
{
	struct tvpanel_restart *panel;
	u32 mask = 0;

	guard(mutex)(&panels_lock);

	list_for_each_entry(panel, &panels, node)
		if (tvpanel_power_need(panel->power) == need)
			mask |= tvpanel_pipeline_crtc_mask(panel->pipeline, drm);

	return mask;
}

/*
 * Waits until earlier commits are done with the hardware. Holding DRM's locks is not enough,
 * because a non-blocking commit calls the panels after it has dropped the locks.
 */
static void wait_for_earlier_commits(struct drm_device *drm)
{
	struct drm_connector_list_iter iter;
	struct drm_connector *connector;

	drm_connector_list_iter_begin(drm, &iter);
	drm_for_each_connector_iter(connector, &iter)
		if (connector->state && connector->state->commit)
			wait_for_completion_timeout(&connector->state->commit->hw_done, 10 * HZ);
	drm_connector_list_iter_end(&iter);
}

/*
 * Switches the CRTCs in @mask on or off in one commit, and removes from @mask any CRTC that was
 * in that state already. Does nothing while the system or the DRM device is going down. That is
 * tested under DRM's locks, because the controller may have shut down while we waited for them.
 */
static int set_active(struct drm_device *drm, struct drm_modeset_acquire_ctx *ctx, u32 *mask,
		      bool active)
{
	struct drm_atomic_state *state;
	struct drm_crtc *crtc;
	int ret = 0;

	if (!*mask || system_state > SYSTEM_RUNNING || !drm->registered)
		return 0;

	state = drm_atomic_state_alloc(drm);
	if (!state)
		return -ENOMEM;

	state->acquire_ctx = ctx;
	drm_for_each_crtc(crtc, drm) {
		struct drm_crtc_state *crtc_state;

		if (!(*mask & drm_crtc_mask(crtc)))
			continue;

		crtc_state = drm_atomic_get_crtc_state(state, crtc);
		ret = PTR_ERR_OR_ZERO(crtc_state);
		if (ret)
			break;

		if (crtc_state->active == active)
			*mask &= ~drm_crtc_mask(crtc);
		crtc_state->active = active;
	}

	ret = ret ?: drm_atomic_commit(state);
	drm_atomic_state_put(state);

	return ret;
}

/*
 * Switches off the CRTCs whose panels need a restart or a stop, and sets @restart to the mask
 * of the CRTCs to switch on again. The panels' needs are read only after earlier commits have
 * finished, because a commit from user space may have dealt with the fault already.
 */
static int switch_off(struct drm_device *drm, struct drm_modeset_acquire_ctx *ctx, u32 *restart)
{
	int ret = drm_modeset_lock(&drm->mode_config.connection_mutex, ctx);
	u32 stop;

	if (ret)
		return ret;

	wait_for_earlier_commits(drm);
	stop = crtcs_with_need(drm, TVPANEL_NEED_STOP);
	*restart = crtcs_with_need(drm, TVPANEL_NEED_RESTART) | stop;
	ret = set_active(drm, ctx, restart, false);
	*restart &= ~stop;

	return ret;
}

static int switch_off_and_on(struct drm_device *drm)
{
	struct drm_modeset_acquire_ctx ctx;
	u32 restart = 0;
	int ret;

	/* A wait for another panel's restart is interruptible only so that it is no hung task. */
	drm_modeset_acquire_init(&ctx, DRM_MODESET_ACQUIRE_INTERRUPTIBLE);
	while ((ret = switch_off(drm, &ctx, &restart)) == -EDEADLK)
		drm_modeset_backoff(&ctx);
	if (!ret) {
		while ((ret = set_active(drm, &ctx, &restart, true)) == -EDEADLK)
			drm_modeset_backoff(&ctx);
	}
	drm_modeset_drop_locks(&ctx);
	drm_modeset_acquire_fini(&ctx);

	return ret;
}

/* Returns true if no restart may run now, because of something that needs DRM's locks. */
static bool is_paused(struct tvpanel_restart *restart)
{
	guard(mutex)(&panels_lock);

	return list_empty(&restart->node) || READ_ONCE(restart->suspending) ||
	       READ_ONCE(restart->unbinding) || system_state > SYSTEM_RUNNING ||
	       tvpanel_pipeline_status(restart->pipeline) == TVPANEL_DRM_DOWN;
}

/*
 * Makes the two commits. If the panel has no pipeline yet, or a commit fails, the panel stays
 * dark until the next modeset.
 */
static void restart_work(struct work_struct *work)
{
	struct tvpanel_restart *restart = container_of(work, struct tvpanel_restart, work);
	struct drm_device *drm;
	int ret = 0;

	guard(mutex)(&restart->running);

	drm = is_paused(restart) ? NULL : tvpanel_pipeline_get_drm(restart->pipeline);
	if (!drm)
		return;

	if (drm_drv_uses_atomic_modeset(drm))
		ret = switch_off_and_on(drm);
	if (ret)
		dev_err(restart->dev, "cannot restart the pipeline: %pe\n", ERR_PTR(ret));
	drm_dev_put(drm);
}

/* The workqueue is freezable, so that a restart's commits cannot run during a suspend. */
static void request(struct tvpanel_restarter *restarter)
{
	struct tvpanel_restart *restart = container_of(restarter, typeof(*restart), restarter);

	queue_work(system_freezable_wq, &restart->work);
}

/* Returns the restart whose commit the running task is in, or NULL. */
static struct tvpanel_restart *current_restart(void)
{
	struct work_struct *work = current_work();

	if (!work || work->func != restart_work)
		return NULL;

	return container_of(work, struct tvpanel_restart, work);
}

static bool is_caller(void)
{
	return current_restart();
}

/* Returns true if a panel on the same DRM device as @restart is waiting for a restart. */
static bool neighbour_needs_restart(struct tvpanel_restart *restart)
{
	struct tvpanel_restart *other;

	guard(mutex)(&panels_lock);

	list_for_each_entry(other, &panels, node)
		if (tvpanel_pipeline_shares_drm(other->pipeline, restart->pipeline) &&
		    tvpanel_power_need(other->power) == TVPANEL_NEED_RESTART)
			return true;

	return false;
}

static bool must_give_way(struct tvpanel_restarter *restarter, bool outage)
{
	struct tvpanel_restart *restart = container_of(restarter, typeof(*restart), restarter);
	struct tvpanel_restart *running = current_restart();

	if (outage && (is_paused(restart) || (running && is_paused(running))))
		return true;

	return neighbour_needs_restart(restart);
}

/*
 * Pauses restarts while the controller is being unbound. Also makes an unbinding that has taken the
 * DRM device down wait until the restart has let go of it.
 *
 * The restart may hold the last reference to the DRM device, and dropping that detaches the
 * bridges. They have to exist until then, but the encoder is usually the next to be unbound. The
 * unbound device need not be the controller, because a component takes the DRM device down too.
 */
static int device_event(struct notifier_block *notifier, unsigned long event, void *dev)
{
	struct tvpanel_restart *restart = container_of(notifier, typeof(*restart), bus_notifier);

	if (event == BUS_NOTIFY_UNBIND_DRIVER && tvpanel_pipeline_is_on(restart->pipeline, dev))
		WRITE_ONCE(restart->unbinding, true);

	if (event == BUS_NOTIFY_UNBOUND_DRIVER &&
	    tvpanel_pipeline_status(restart->pipeline) != TVPANEL_DRM_UP) {
		guard(mutex)(&restart->running);
		WRITE_ONCE(restart->unbinding, false);
	}

	return NOTIFY_OK;
}

/* Pauses restarts before tasks are frozen, because a task that waits for a lock may not freeze. */
static int pm_event(struct notifier_block *notifier, unsigned long event, void *unused)
{
	struct tvpanel_restart *restart = container_of(notifier, typeof(*restart), pm_notifier);
	bool begins = event == PM_SUSPEND_PREPARE || event == PM_HIBERNATION_PREPARE ||
		      event == PM_RESTORE_PREPARE;

	WRITE_ONCE(restart->suspending, begins);
	if (!begins && tvpanel_power_need(restart->power) != TVPANEL_NEED_NOTHING)
		request(&restart->restarter);

	return NOTIFY_OK;
}

static void cancel_restart(void *work)
{
	cancel_work_sync(work);
}

/* Returns the restarter to give to tvpanel_power_start(), or an ERR_PTR(). */
struct tvpanel_restarter *tvpanel_restart_init(struct tvpanel_restart *restart, struct device *dev,
					       struct tvpanel_power *power,
					       struct tvpanel_pipeline *pipeline)
{
	int ret;

	restart->restarter = (struct tvpanel_restarter){ request, is_caller, must_give_way };
	INIT_WORK(&restart->work, restart_work);
	INIT_LIST_HEAD(&restart->node);
	mutex_init(&restart->running);
	restart->bus_notifier.notifier_call = device_event;
	restart->pm_notifier.notifier_call = pm_event;
	restart->dev = dev;
	restart->power = power;
	restart->pipeline = pipeline;

	ret = devm_add_action(dev, cancel_restart, &restart->work);

	return ret ? ERR_PTR(ret) : &restart->restarter;
}

void tvpanel_restart_add(struct tvpanel_restart *restart)
{
	bus_register_notifier(&platform_bus_type, &restart->bus_notifier);
	register_pm_notifier(&restart->pm_notifier);

	guard(mutex)(&panels_lock);
	list_add(&restart->node, &panels);
}

/*
 * Stops restarting the pipeline after this panel's supply faults, and waits for a restart that is
 * under way. Call this before the pipeline is unbound.
 */
void tvpanel_restart_remove(struct tvpanel_restart *restart)
{
	mutex_lock(&panels_lock);
	list_del_init(&restart->node);
	mutex_unlock(&panels_lock);

	unregister_pm_notifier(&restart->pm_notifier);
	cancel_work_sync(&restart->work);
	bus_unregister_notifier(&platform_bus_type, &restart->bus_notifier);
}
