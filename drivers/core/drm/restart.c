// SPDX-License-Identifier: GPL-2.0
/*
 * Has the pipeline stop its video after a supply fault, which a panel with no gate
 * cannot do by itself.
 *
 * One atomic commit switches the CRTC off, and a second switches it on again. The panel's
 * off time passes inside its prepare. DRM's locks are held from the first to the end of
 * the second, so user space sees no change of state, but only a request that takes long.
 * A panel that has been given up gets the first commit alone.
 *
 * Both take in every panel of the device that has a fault, because a rail that two of
 * them share drops only once both have let go.
 */

#include <linux/device.h>
#include <linux/kernel.h>
#include <linux/mutex.h>

#include <drm/drm_atomic.h>
#include <drm/drm_connector.h>
#include <drm/drm_crtc.h>
#include <drm/drm_device.h>
#include <drm/drm_drv.h>

#include "../power/power.h"
#include "pipeline.h"
#include "restart.h"

static LIST_HEAD(panels);
static DEFINE_MUTEX(panels_lock);

/* Returns the mask of the CRTCs whose panels have this need. */
static u32 crtcs_with(struct drm_device *drm, enum tvpanel_need need)
{
	struct tvpanel_restart *panel;
	u32 mask = 0;

	guard(mutex)(&panels_lock);

	list_for_each_entry(panel, &panels, node)
		if (tvpanel_power_need(panel->power) == need)
			mask |= tvpanel_pipeline_crtc_mask(panel->pipeline, drm);

	return mask;
}

/* A non-blocking commit makes its calls to the panels after it has dropped DRM's locks. */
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

/* Switches the CRTCs of a mask on or off, in one commit. Takes out those that are so already. */
static int set_active(struct drm_device *drm, struct drm_modeset_acquire_ctx *ctx, u32 *mask,
		      bool active)
{
	struct drm_atomic_state *state;
	struct drm_crtc *crtc;
	int ret = 0;

	if (!*mask || system_state > SYSTEM_RUNNING)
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

/* A user's commit may have come first, so the needs are read only now. Fills in @restart. */
static int switch_off(struct drm_device *drm, struct drm_modeset_acquire_ctx *ctx, u32 *restart)
{
	int ret = drm_modeset_lock(&drm->mode_config.connection_mutex, ctx);
	u32 stop;

	if (ret)
		return ret;

	wait_for_earlier_commits(drm);
	stop = crtcs_with(drm, TVPANEL_NEED_STOP);
	*restart = crtcs_with(drm, TVPANEL_NEED_RESTART) | stop;
	ret = set_active(drm, ctx, restart, false);
	*restart &= ~stop;

	return ret;
}

static int switch_off_and_on(struct drm_device *drm)
{
	struct drm_modeset_acquire_ctx ctx;
	u32 restart = 0;
	int ret;

	drm_modeset_acquire_init(&ctx, 0);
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

/* If there is no pipeline yet, or it refuses, the panel is dark until the next mode is set. */
static void restart_work(struct work_struct *work)
{
	struct tvpanel_restart *restart = container_of(work, struct tvpanel_restart, work);
	struct drm_device *drm = tvpanel_pipeline_get_drm(restart->pipeline);
	int ret = 0;

	if (!drm)
		return;

	if (drm->registered && drm_drv_uses_atomic_modeset(drm))
		ret = switch_off_and_on(drm);
	if (ret)
		dev_err(restart->power->dev, "cannot restart the pipeline: %pe\n", ERR_PTR(ret));
	drm_dev_put(drm);
}

/* Call before the power is started. */
void tvpanel_restart_init(struct tvpanel_restart *restart, struct tvpanel_power *power,
			  struct tvpanel_pipeline *pipeline)
{
	INIT_WORK(&restart->work, restart_work);
	restart->power = power;
	restart->pipeline = pipeline;
	power->restart = &restart->work;
}

void tvpanel_restart_add(struct tvpanel_restart *restart)
{
	guard(mutex)(&panels_lock);
	list_add(&restart->node, &panels);
}

/* Call before the pipeline is unbound. Waits for a commit that is under way. */
void tvpanel_restart_remove(struct tvpanel_restart *restart)
{
	mutex_lock(&panels_lock);
	list_del(&restart->node);
	mutex_unlock(&panels_lock);

	cancel_work_sync(&restart->work);
}
