// SPDX-License-Identifier: GPL-2.0
/*
 * Has the pipeline stop its video after a supply fault, which a panel with no gate
 * cannot do by itself.
 *
 * One atomic commit switches the CRTC off and on again, and the panel's off time passes
 * inside its prepare. DRM's state is the same afterwards, so user space sees only a
 * request that takes long. A panel that has been given up gets its CRTC switched off.
 *
 * That commit holds DRM's locks throughout. So it takes in every panel of the device that
 * has a fault, because a rail that two of them share drops only once both have let go.
 */

#include <linux/device.h>
#include <linux/kernel.h>
#include <linux/mutex.h>

#include <drm/drm_atomic.h>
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

/* A user's commit may have come first, so the needs are read again under DRM's lock. */
static int commit(struct drm_atomic_state *state)
{
	struct drm_device *drm = state->dev;
	struct drm_crtc *crtc;
	u32 restart, stop;
	int ret;

	ret = drm_modeset_lock(&drm->mode_config.connection_mutex, state->acquire_ctx);
	if (ret)
		return ret;

	restart = crtcs_with(drm, TVPANEL_NEED_RESTART);
	stop = crtcs_with(drm, TVPANEL_NEED_STOP);
	if (!(restart | stop) || system_state > SYSTEM_RUNNING)
		return 0;

	drm_for_each_crtc(crtc, drm) {
		struct drm_crtc_state *crtc_state;

		if (!((restart | stop) & drm_crtc_mask(crtc)))
			continue;

		crtc_state = drm_atomic_get_crtc_state(state, crtc);
		if (IS_ERR(crtc_state))
			return PTR_ERR(crtc_state);

		if (stop & drm_crtc_mask(crtc))
			crtc_state->active = false;
		else
			crtc_state->connectors_changed = true;
	}

	return drm_atomic_commit(state);
}

static int commit_with_locks(struct drm_device *drm)
{
	struct drm_atomic_state *state = drm_atomic_state_alloc(drm);
	struct drm_modeset_acquire_ctx ctx;
	int ret;

	if (!state)
		return -ENOMEM;

	drm_modeset_acquire_init(&ctx, 0);
	state->acquire_ctx = &ctx;
	while ((ret = commit(state)) == -EDEADLK) {
		drm_atomic_state_clear(state);
		drm_modeset_backoff(&ctx);
	}

	drm_atomic_state_put(state);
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
		ret = commit_with_locks(drm);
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
