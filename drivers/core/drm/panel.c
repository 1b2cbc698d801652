// SPDX-License-Identifier: GPL-2.0
/*
 * The core of the LVDS TV panel drivers: a drm_panel on a platform device.
 *
 * desc:	a panel's datasheet, as const data in a vendor driver
 * config:	the desc, narrowed by the board's device tree node
 * sequence:	the supply, pins and backlight, and the waits between them
 * pipeline:	the DRM device and the bridges that send the video
 */

#include <linux/debugfs.h>
#include <linux/property.h>

#include <drm/drm_atomic.h>
#include <drm/drm_connector.h>
#include <drm/drm_panel.h>

#include "../driver.h"
#include "../power/sequence.h"
#include "../power/trace.h"
#include "debugfs.h"
#include "modes.h"
#include "pipeline.h"

static bool strict_modes = true;
module_param(strict_modes, bool, 0644);
MODULE_PARM_DESC(strict_modes, "Stay dark in a mode outside the panel's limits (default: true)");

struct tvpanel {
	struct drm_panel base;
	struct tvpanel_config config;
	struct tvpanel_sequence seq;
	struct tvpanel_pipeline pipeline;
	struct dentry *debugfs;
};

static struct tvpanel *to_tvpanel(struct drm_panel *base)
{
	return container_of(base, struct tvpanel, base);
}

/* A panel cannot veto a mode, but it can stay off. */
static int tvpanel_prepare(struct drm_panel *base)
{
	struct tvpanel *panel = to_tvpanel(base);
	const struct drm_crtc_state *state = tvpanel_pipeline_active_state(&panel->pipeline);
	struct tvpanel_mode mode = panel->config.modes[0];
	struct tvpanel_verdict verdict;

	if (state && tvpanel_drm_check_mode(&panel->config, &state->mode, &mode, &verdict)) {
		if (READ_ONCE(strict_modes)) {
			dev_err(base->dev, "mode refused: %s\n", verdict.text);
			tvpanel_sequence_unprepare(&panel->seq);
			return -EINVAL;
		}
		dev_warn(base->dev, "mode outside the limits: %s\n", verdict.text);
	}

	return tvpanel_sequence_prepare(&panel->seq, &mode);
}

static int tvpanel_enable(struct drm_panel *base)
{
	return tvpanel_sequence_enable(&to_tvpanel(base)->seq);
}

static int tvpanel_disable(struct drm_panel *base)
{
	tvpanel_sequence_disable(&to_tvpanel(base)->seq);

	return 0;
}

static int tvpanel_unprepare(struct drm_panel *base)
{
	struct tvpanel *panel = to_tvpanel(base);
	const struct drm_crtc_state *state = tvpanel_pipeline_active_state(&panel->pipeline);

	/* In a mode change, prepare follows in the same commit: keep the supply on. */
	if (state && drm_atomic_crtc_needs_modeset(state))
		tvpanel_sequence_disable(&panel->seq);
	else
		tvpanel_sequence_unprepare(&panel->seq);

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

	tvpanel_pipeline_remember(&panel->pipeline, connector);

	/* For pipelines that never ask. It is too late to add the property, but fbdev reads this. */
	if (connector->display_info.panel_orientation == DRM_MODE_PANEL_ORIENTATION_UNKNOWN)
		connector->display_info.panel_orientation = tvpanel_get_orientation(base);

	return tvpanel_drm_add_modes(&panel->config, connector);
}

static int tvpanel_get_timings(struct drm_panel *base, unsigned int num_timings,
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
	.get_orientation = tvpanel_get_orientation,
	.get_timings = tvpanel_get_timings,
};

static void report_first(struct tvpanel_reader *reader, enum tvpanel_mistake kind, const char *line)
{
	if (!reader->errors)
		dev_err(reader->context, "%s\n", line);
}

int tvpanel_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	const struct tvpanel_desc *desc = device_get_match_data(dev);
	struct tvpanel_reader reader = {
		.np = dev->of_node,
		.report = report_first,
		.context = dev,
	};
	struct tvpanel *panel;
	int ret;

	if (!desc)
		return -ENODEV;

	trace_tvpanel_step(dev, "probe");

	panel = devm_drm_panel_alloc(dev, struct tvpanel, base, &tvpanel_funcs,
				     DRM_MODE_CONNECTOR_LVDS);
	if (IS_ERR(panel))
		return PTR_ERR(panel);

	reader.config = &panel->config;
	ret = tvpanel_node_read(&reader, desc);
	if (ret)
		return ret;

	trace_tvpanel_step(dev, "node-read");

	ret = tvpanel_sequence_init(&panel->seq, dev, &panel->config);
	if (ret)
		return ret;

	ret = tvpanel_sequence_start(&panel->seq);
	if (ret) {
		tvpanel_sequence_stop(&panel->seq);
		return ret;
	}

	if (panel->config.unswitched)
		dev_warn(dev, TVPANEL_UNSWITCHED_WARNING "\n");
	if (panel->config.format->bpc == 10 && !TVPANEL_ENCODERS_KNOW_30_BIT)
		dev_warn(dev, "data-mapping: is \"%s\", which this kernel's encoders cannot send\n",
			 panel->config.format->name);

	platform_set_drvdata(pdev, panel);
	tvpanel_pipeline_init(&panel->pipeline, dev);
	panel->debugfs = tvpanel_debugfs_add(&panel->seq);
	drm_panel_add(&panel->base);
	trace_tvpanel_step(dev, "ready");

	return 0;
}
EXPORT_SYMBOL_GPL(tvpanel_probe);

/* Not a devm action: the panel bridge is younger devres, and would be gone by then. */
void tvpanel_remove(struct platform_device *pdev)
{
	struct tvpanel *panel = platform_get_drvdata(pdev);

	drm_panel_remove(&panel->base);
	tvpanel_pipeline_evict(&panel->pipeline);
	debugfs_remove(panel->debugfs);
	tvpanel_sequence_stop(&panel->seq);

	/* The next probe cannot know when the supply dropped. */
	tvpanel_sequence_wait_off_time(&panel->seq);
}
EXPORT_SYMBOL_GPL(tvpanel_remove);

/* Not drm_panel_disable(): its state belongs to the pipeline, which may yet call it. */
void tvpanel_shutdown(struct platform_device *pdev)
{
	struct tvpanel *panel = platform_get_drvdata(pdev);

	tvpanel_sequence_stop(&panel->seq);
}
EXPORT_SYMBOL_GPL(tvpanel_shutdown);

static int tvpanel_suspend(struct device *dev)
{
	struct tvpanel *panel = dev_get_drvdata(dev);

	tvpanel_sequence_suspend(&panel->seq);

	return 0;
}

static int tvpanel_resume(struct device *dev)
{
	struct tvpanel *panel = dev_get_drvdata(dev);

	return tvpanel_sequence_resume(&panel->seq);
}

const struct dev_pm_ops tvpanel_pm_ops = {
	SYSTEM_SLEEP_PM_OPS(tvpanel_suspend, tvpanel_resume)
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
