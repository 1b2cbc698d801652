// SPDX-License-Identifier: GPL-2.0
/*
 * The core of the LVDS TV panel drivers: a drm_panel on a platform device.
 *
 * The driver uses these terms:
 *
 * desc:	a panel's datasheet, as const data in a vendor driver
 * config:	the desc, narrowed by the board's device tree node
 * power:	the panel's supply, pins and backlight, and the waits between them
 * controller:	the device that scans the picture out of memory
 * encoder:	the device that converts the picture to LVDS
 * pipeline:	the controller, the encoder and any bridge between them
 */

#include <linux/debugfs.h>
#include <linux/kernel.h>
#include <linux/property.h>

#include <drm/drm_atomic.h>
#include <drm/drm_connector.h>
#include <drm/drm_device.h>
#include <drm/drm_modes.h>
#include <drm/drm_panel.h>

#include "../../restart/restart.h"
#include "../../unbind/unbind.h"
#include "../driver.h"
#include "../node/node.h"
#include "../power/power.h"
#include "../power/setup.h"
#include "../power/trace.h"
#include "debugfs.h"
#include "link.h"
#include "modes.h"
#include "pipeline.h"
#include "sysfs.h"

#define CHANGED_MODE	"; the pipeline changed the mode, so set clock-frequency to a clock that it sends unchanged"

static bool strict_modes = true;
module_param(strict_modes, bool, 0644);
MODULE_PARM_DESC(strict_modes, "Stay dark in a mode outside the panel's limits (default: true)");

/**
 * struct tvpanel - the driver's state for one panel
 * @base: the panel that is registered with DRM
 * @config: the panel's datasheet, as narrowed by its device tree node
 * @power: the state of the supply, pins and backlight
 * @pipeline: the DRM device and connector that drive the panel
 * @restart: restarts the pipeline after a supply fault
 * @unbind: the devices that must stop using the panel before it is removed
 * @controller: the controller that has a device link to the panel, with a reference, or NULL
 * @commit: the commit that last unprepared the panel, or NULL. We hold a reference, because
 *	@power may still poll the commit's hw_done completion.
 * @padding_logged: the warning that the pipeline pads each line has been logged
 * @debugfs: the panel's debugfs directory
 */
struct tvpanel {
	struct drm_panel base;
	struct tvpanel_config config;
	struct tvpanel_power power;
	struct tvpanel_pipeline pipeline;
	struct tvpanel_restart restart;
	struct tvpanel_unbind unbind;
	struct device *controller;
	struct drm_crtc_commit *commit;
	bool padding_logged;
	struct dentry *debugfs;
};

static struct tvpanel *to_tvpanel(struct drm_panel *base)
{
	return container_of(base, struct tvpanel, base);
}

/*
 * Checks both the requested mode and the adjusted mode, which is what the pipeline really sends.
 * Returns -EINVAL if either is illegal and strict_modes is set.
 */
static int check_modes(struct tvpanel *panel, const struct drm_crtc_state *state)
{
	struct device *dev = panel->base.dev;
	struct tvpanel_verdict verdict;
	const char *advice = "";

	if (!tvpanel_drm_check_mode(&panel->config, &state->mode, &verdict)) {
		if (!tvpanel_drm_check_adjustment(&panel->config, state, &verdict))
			return 0;
		advice = CHANGED_MODE;
	}

	if (!READ_ONCE(strict_modes)) {
		dev_warn(dev, "mode outside the limits: %s%s\n", verdict.text, advice);
		return 0;
	}

	dev_err(dev, "mode refused: %s%s\n", verdict.text, advice);

	return -EINVAL;
}

static void warn_of_padding(struct tvpanel *panel, const struct drm_crtc_state *state)
{
	if (panel->padding_logged || state->adjusted_mode.hdisplay <= state->mode.hdisplay)
		return;

	dev_warn(panel->base.dev, "the pipeline pads each line from %u to %u pixels\n",
		 state->mode.hdisplay, state->adjusted_mode.hdisplay);
	panel->padding_logged = true;
}

/*
 * Rejects an illegal mode in the atomic check, so that the commit fails before prepare is
 * called. Only a kernel with patches/drm-panel-mode-valid.diff has this callback.
 */
static enum drm_mode_status __maybe_unused tvpanel_mode_valid(struct drm_panel *base,
							      const struct drm_display_mode *mode)
{
	struct tvpanel_verdict verdict;

	if (!READ_ONCE(strict_modes) ||
	    !tvpanel_drm_check_mode(&to_tvpanel(base)->config, mode, &verdict))
		return MODE_OK;

	dev_err_ratelimited(base->dev, "mode refused: %s\n", verdict.text);

	return MODE_PANEL;
}

/*
 * Powers the panel up, and returns when the video may start. It is too late here to fail the
 * commit, so in an illegal mode the panel is switched off and stays off.
 */
static int tvpanel_prepare(struct drm_panel *base)
{
	struct tvpanel *panel = to_tvpanel(base);
	const struct drm_connector_state *state = tvpanel_pipeline_state(&panel->pipeline);
	struct tvpanel_mode sent = panel->config.modes[0];

	if (state && state->crtc && state->crtc->state->active) {
		if (check_modes(panel, state->crtc->state)) {
			tvpanel_power_refuse(&panel->power);
			return -EINVAL;
		}

		warn_of_padding(panel, state->crtc->state);
		sent = tvpanel_drm_mode(&panel->config, &state->crtc->state->adjusted_mode);
	}

	return tvpanel_power_prepare(&panel->power, &sent);
}

static int tvpanel_enable(struct drm_panel *base)
{
	return tvpanel_power_enable(&to_tvpanel(base)->power);
}

static int tvpanel_disable(struct drm_panel *base)
{
	tvpanel_power_disable(&to_tvpanel(base)->power);

	return 0;
}

/* Stores @commit, taking over the caller's reference, and releases the previous commit. */
static void keep_commit(struct tvpanel *panel, struct drm_crtc_commit *commit)
{
	if (panel->commit)
		drm_crtc_commit_put(panel->commit);
	panel->commit = commit;
}

/*
 * Starts to power the panel down. Several encoders keep sending video until their controller
 * stops, later in the same commit. The power code is therefore given the commit's hw_done
 * completion, so that it can keep the supply on until the video has stopped.
 */
static int tvpanel_unprepare(struct drm_panel *base)
{
	struct tvpanel *panel = to_tvpanel(base);
	const struct drm_connector_state *state = tvpanel_pipeline_state(&panel->pipeline);
	struct drm_crtc_commit *commit = NULL;

	if (state && state->commit)
		commit = drm_crtc_commit_get(state->commit);

	tvpanel_power_unprepare(&panel->power, commit ? &commit->hw_done : NULL);
	keep_commit(panel, commit);

	return 0;
}

static enum drm_panel_orientation tvpanel_get_orientation(struct drm_panel *base)
{
	static const enum drm_panel_orientation quarter_turns[] = {
		DRM_MODE_PANEL_ORIENTATION_NORMAL,
		DRM_MODE_PANEL_ORIENTATION_RIGHT_UP,
		DRM_MODE_PANEL_ORIENTATION_BOTTOM_UP,
		DRM_MODE_PANEL_ORIENTATION_LEFT_UP,
	};
	int rotation = to_tvpanel(base)->config.rotation;

	return rotation < 0 ? DRM_MODE_PANEL_ORIENTATION_UNKNOWN : quarter_turns[rotation / 90];
}

static int tvpanel_get_modes(struct drm_panel *base, struct drm_connector *connector)
{
	struct tvpanel *panel = to_tvpanel(base);

	tvpanel_pipeline_remember(&panel->pipeline, base->dev, connector);
	tvpanel_link_controller(base->dev, &panel->controller, connector->dev->dev);

	/*
	 * Some pipelines never call get_orientation. It is too late here to create the
	 * connector's orientation property, but fbdev emulation reads this field.
	 */
	if (connector->display_info.panel_orientation == DRM_MODE_PANEL_ORIENTATION_UNKNOWN)
		connector->display_info.panel_orientation = tvpanel_get_orientation(base);

	return tvpanel_drm_add_modes(&panel->config, connector);
}

static int __maybe_unused tvpanel_get_timings(struct drm_panel *base, unsigned int num_timings,
					      struct display_timing *timings)
{
	const struct tvpanel_config *config = &to_tvpanel(base)->config;
	unsigned int i;

	for (i = 0; timings && i < min(num_timings, config->num_modes); i++)
		tvpanel_drm_timing(config, i, &timings[i]);

	return config->num_modes;
}

static const struct drm_panel_funcs tvpanel_funcs = {
	.prepare = tvpanel_prepare,
	.enable = tvpanel_enable,
	.disable = tvpanel_disable,
	.unprepare = tvpanel_unprepare,
	.get_modes = tvpanel_get_modes,
	TVPANEL_MODE_VALID_OP(tvpanel_mode_valid)
	TVPANEL_GET_ORIENTATION_OP(tvpanel_get_orientation)
	TVPANEL_GET_TIMINGS_OP(tvpanel_get_timings)
};

static void report_first_error(struct tvpanel_reader *reader, enum tvpanel_level level,
			       enum tvpanel_mistake kind, const char *line)
{
	if (level == TVPANEL_REFUSED && !reader->errors)
		dev_err(reader->context, "%s\n", line);
}

static void report_warning(struct tvpanel_reader *reader, enum tvpanel_level level,
			   enum tvpanel_mistake kind, const char *line)
{
	dev_warn(reader->context, "%s\n", line);
}

/*
 * Logs the warnings about the node, which takes a second reading of it. Probe calls this only
 * after the last step that can defer, so that no warning is logged twice.
 */
static void log_node_warnings(struct tvpanel_reader *reader)
{
	const struct tvpanel_config *config = reader->config;

	if (reader->warnings) {
		reader->report = report_warning;
		tvpanel_node_read(reader, config->desc);
	}

	if (config->format->bpc == 10)
		dev_warn(reader->context, "data-mapping: no mainline encoder sends \"%s\"\n",
			 config->format->name);
}

int tvpanel_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	const struct tvpanel_desc *desc = device_get_match_data(dev);
	struct tvpanel_reader reader = {
		.np = dev->of_node,
		.report = report_first_error,
		.context = dev,
	};
	struct tvpanel_restarter *restarter;
	struct tvpanel *panel;
	int ret;

	if (!desc)
		return -ENODEV;

	tvpanel_trace(dev, "probe");

	panel = devm_drm_panel_alloc(dev, struct tvpanel, base, &tvpanel_funcs,
				     DRM_MODE_CONNECTOR_LVDS);
	if (IS_ERR(panel))
		return PTR_ERR(panel);

	reader.config = &panel->config;
	ret = tvpanel_node_read(&reader, desc) ?: tvpanel_check_kernel(dev);
	if (ret)
		return ret;

	tvpanel_trace(dev, "node-read");

	ret = tvpanel_power_get(&panel->power, dev, &panel->config);
	if (ret)
		return ret;

	log_node_warnings(&reader);

	platform_set_drvdata(pdev, &panel->power);
	restarter = tvpanel_restart_init(&panel->restart, dev, &panel->power, &panel->pipeline);
	if (IS_ERR(restarter))
		return PTR_ERR(restarter);

	ret = tvpanel_power_start(&panel->power, restarter) ?: tvpanel_sysfs_add(dev);
	if (ret) {
		tvpanel_power_stop(&panel->power);
		return ret;
	}

	panel->debugfs = tvpanel_debugfs_add(&panel->power);
	tvpanel_unbind_begin(&panel->unbind, dev);
	tvpanel_restart_add(&panel->restart);
	drm_panel_add(&panel->base);
	tvpanel_trace(dev, "ready");

	return 0;
}
EXPORT_SYMBOL_GPL(tvpanel_probe);

void tvpanel_remove(struct platform_device *pdev)
{
	struct tvpanel *panel = container_of(platform_get_drvdata(pdev), struct tvpanel, power);

	drm_panel_remove(&panel->base);
	tvpanel_restart_remove(&panel->restart);
	tvpanel_unbind_end(&panel->unbind, panel->controller);
	tvpanel_link_controller(&pdev->dev, &panel->controller, NULL);
	debugfs_remove(panel->debugfs);
	tvpanel_power_stop(&panel->power);
	keep_commit(panel, NULL);
	tvpanel_pipeline_forget(&panel->pipeline);
	tvpanel_power_leave_cold(&panel->power);
}
EXPORT_SYMBOL_GPL(tvpanel_remove);

/*
 * Switches the panel off for good. This does not call drm_panel_disable(), because the
 * drm_panel's enabled state belongs to the pipeline, which may still disable the panel itself.
 */
void tvpanel_shutdown(struct platform_device *pdev)
{
	struct tvpanel_power *power = platform_get_drvdata(pdev);

	tvpanel_power_stop(power);

	/* Before a reboot or kexec, wait out the off time if the next probe will not. */
	if (system_state == SYSTEM_RESTART)
		tvpanel_power_leave_cold(power);
}
EXPORT_SYMBOL_GPL(tvpanel_shutdown);

static int tvpanel_suspend(struct device *dev)
{
	tvpanel_power_suspend(dev_get_drvdata(dev));

	return 0;
}

static int tvpanel_suspend_late(struct device *dev)
{
	tvpanel_power_suspend_late(dev_get_drvdata(dev));

	return 0;
}

static int tvpanel_resume(struct device *dev)
{
	tvpanel_power_resume(dev_get_drvdata(dev));

	return 0;
}

/*
 * Restarts the off time after hibernation, because the boot loader, or the kernel that loaded
 * the image, may have had the panel switched on.
 */
static int tvpanel_restore_early(struct device *dev)
{
	tvpanel_power_restart_off_time(dev_get_drvdata(dev));

	return 0;
}

/*
 * A controller that could not be given a device link to the panel may suspend after the panel.
 * The late callbacks finish the power-down in that case.
 */
const struct dev_pm_ops tvpanel_pm_ops = {
	.suspend = pm_sleep_ptr(tvpanel_suspend),
	.freeze = pm_sleep_ptr(tvpanel_suspend),
	.poweroff = pm_sleep_ptr(tvpanel_suspend),
	.suspend_late = pm_sleep_ptr(tvpanel_suspend_late),
	.freeze_late = pm_sleep_ptr(tvpanel_suspend_late),
	.poweroff_late = pm_sleep_ptr(tvpanel_suspend_late),
	.restore_early = pm_sleep_ptr(tvpanel_restore_early),
	.resume = pm_sleep_ptr(tvpanel_resume),
	.thaw = pm_sleep_ptr(tvpanel_resume),
	.restore = pm_sleep_ptr(tvpanel_resume),
};
EXPORT_SYMBOL_GPL(tvpanel_pm_ops);

static int __init tvpanel_init(void)
{
	tvpanel_debugfs_init();

	return 0;
}
subsys_initcall(tvpanel_init);

static void __exit tvpanel_exit(void)
{
	tvpanel_debugfs_exit();
}
module_exit(tvpanel_exit);

MODULE_DESCRIPTION("Core of the LVDS TV panel drivers");
MODULE_LICENSE("GPL");
MODULE_VERSION(TVPANEL_VERSION);
