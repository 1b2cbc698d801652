// SPDX-License-Identifier: GPL-2.0
/* A display controller with no hardware, on the real DRM core and atomic helpers. */

#include <linux/of_graph.h>

#include <drm/drm_atomic.h>
#include <drm/drm_atomic_helper.h>
#include <drm/drm_atomic_uapi.h>
#include <drm/drm_bridge.h>
#include <drm/drm_drv.h>
#include <drm/drm_fourcc.h>
#include <drm/drm_managed.h>
#include <drm/drm_modeset_helper_vtables.h>

#include "../compat/tests.h"
#include "rig.h"

struct host {
	struct drm_device drm;
	struct drm_crtc *crtc;
};

static const struct drm_driver host_drm_driver = {
	.driver_features = DRIVER_MODESET | DRIVER_ATOMIC,
	.name = "tvpanel-test",
};

static const struct drm_mode_config_funcs host_config_funcs = {
	.atomic_check = drm_atomic_helper_check,
	.atomic_commit = drm_atomic_helper_commit,
};

static const struct drm_plane_funcs host_plane_funcs = {
	.reset = drm_atomic_helper_plane_reset,
	.atomic_duplicate_state = drm_atomic_helper_plane_duplicate_state,
	.atomic_destroy_state = drm_atomic_helper_plane_destroy_state,
};

static const struct drm_crtc_funcs host_crtc_funcs = {
	.reset = drm_atomic_helper_crtc_reset,
	.atomic_duplicate_state = drm_atomic_helper_crtc_duplicate_state,
	.atomic_destroy_state = drm_atomic_helper_crtc_destroy_state,
};

static const struct drm_crtc_helper_funcs host_crtc_helper_funcs;

static const struct drm_connector_funcs host_connector_funcs = {
	.atomic_duplicate_state = drm_atomic_helper_connector_duplicate_state,
	.atomic_destroy_state = drm_atomic_helper_connector_destroy_state,
};

static int host_attach(struct host *host, struct device_node *remote)
{
	struct drm_bridge *bridge = of_drm_find_bridge(remote);
	const u32 format = DRM_FORMAT_XRGB8888;
	struct drm_encoder *encoder;
	struct drm_plane *plane;

	if (!bridge)
		return -EPROBE_DEFER;

	plane = __drmm_universal_plane_alloc(&host->drm, sizeof(*plane), 0, 0, &host_plane_funcs,
					     &format, 1, NULL, DRM_PLANE_TYPE_PRIMARY, NULL);
	if (IS_ERR(plane))
		return PTR_ERR(plane);

	host->crtc = __drmm_crtc_alloc_with_planes(&host->drm, sizeof(*host->crtc), 0, plane, NULL,
						   &host_crtc_funcs, NULL);
	if (IS_ERR(host->crtc))
		return PTR_ERR(host->crtc);
	drm_crtc_helper_add(host->crtc, &host_crtc_helper_funcs);

	encoder = drmm_plain_encoder_alloc(&host->drm, NULL, DRM_MODE_ENCODER_LVDS, NULL);
	if (IS_ERR(encoder))
		return PTR_ERR(encoder);
	encoder->possible_crtcs = drm_crtc_mask(host->crtc);

	return drm_bridge_attach(encoder, bridge, NULL, 0);
}

/* With no graph, it is only a place for host_describe() to make connectors. */
static int host_probe(struct platform_device *pdev)
{
	struct device_node *remote;
	struct host *host;
	int ret;

	host = devm_drm_dev_alloc(&pdev->dev, &host_drm_driver, struct host, drm);
	if (IS_ERR(host))
		return PTR_ERR(host);

	platform_set_drvdata(pdev, host);
	ret = drmm_mode_config_init(&host->drm);
	host->drm.mode_config.funcs = &host_config_funcs;
	if (ret || !of_graph_is_present(pdev->dev.of_node))
		return ret;

	remote = of_graph_get_remote_node(pdev->dev.of_node, 0, -1);
	ret = host_attach(host, remote);
	of_node_put(remote);
	if (ret)
		return ret;

	drm_mode_config_reset(&host->drm);

	return drm_dev_register(&host->drm, 0);
}

static void host_remove(struct platform_device *pdev)
{
	struct host *host = platform_get_drvdata(pdev);

	if (host->crtc) {
		drm_dev_unregister(&host->drm);
		drm_atomic_helper_shutdown(&host->drm);
	}
}

struct platform_driver host_driver = {
	.driver.name = "tvpanel-test-host",
	.probe = host_probe,
	.TVPANEL_VOID_REMOVE = host_remove,
};

/* As user space does first. */
struct drm_connector *host_probe_modes(struct rig *rig, struct device *dev)
{
	struct drm_connector *connector;
	struct host *host;

	wait_for_device_probe();
	KUNIT_ASSERT_NOT_NULL(rig->test, dev->driver);
	host = dev_get_drvdata(dev);
	connector = list_first_entry(&host->drm.mode_config.connector_list,
				     struct drm_connector, head);

	mutex_lock(&host->drm.mode_config.mutex);
	connector->funcs->fill_modes(connector, 4096, 4096);
	mutex_unlock(&host->drm.mode_config.mutex);

	return connector;
}

/* A new connector, with what a panel says of itself and nothing else. */
struct drm_connector *host_describe(struct rig *rig, struct device *dev)
{
	struct drm_panel *panel = of_drm_find_panel(dev->of_node);
	struct drm_connector *connector;
	struct host *host;

	KUNIT_ASSERT_NOT_ERR_OR_NULL(rig->test, panel);
	if (rig->bare_host)
		rig_remove(rig, rig->bare_host);
	rig->bare_host = rig_add(rig, "bare-host");
	host = dev_get_drvdata(rig->bare_host);

	connector = drmm_kzalloc(&host->drm, sizeof(*connector), GFP_KERNEL);
	KUNIT_ASSERT_NOT_NULL(rig->test, connector);
	KUNIT_ASSERT_EQ(rig->test, drmm_connector_init(&host->drm, connector, &host_connector_funcs,
						       panel->connector_type, NULL), 0);

	mutex_lock(&host->drm.mode_config.mutex);
	drm_panel_get_modes(panel, connector);
	mutex_unlock(&host->drm.mode_config.mutex);
	list_splice_init(&connector->probed_modes, &connector->modes);

	return connector;
}

/* The first mode on offer with this rate, to the nearest Hz. */
struct drm_display_mode *host_mode(struct kunit *test, struct drm_connector *connector, int hz)
{
	struct drm_display_mode *mode, *found = NULL;

	list_for_each_entry_reverse(mode, &connector->modes, head)
		if (drm_mode_vrefresh(mode) == hz)
			found = mode;
	KUNIT_ASSERT_NOT_NULL(test, found);

	return found;
}

static int commit(struct drm_atomic_state *state, struct drm_connector *connector,
		  const struct drm_display_mode *mode)
{
	struct drm_crtc *crtc = container_of(connector->dev, struct host, drm)->crtc;
	struct drm_connector_state *connector_state;
	struct drm_crtc_state *crtc_state;

	crtc_state = drm_atomic_get_crtc_state(state, crtc);
	if (IS_ERR(crtc_state))
		return PTR_ERR(crtc_state);

	connector_state = drm_atomic_get_connector_state(state, connector);
	if (IS_ERR(connector_state))
		return PTR_ERR(connector_state);

	crtc_state->active = mode;

	return drm_atomic_set_mode_for_crtc(crtc_state, mode) ?:
	       drm_atomic_set_crtc_for_connector(connector_state, mode ? crtc : NULL) ?:
	       drm_atomic_commit(state);
}

/* One atomic commit. With no mode, it switches the output off. */
void host_commit(struct kunit *test, struct drm_connector *connector,
		 const struct drm_display_mode *mode)
{
	struct drm_atomic_state *state = drm_atomic_state_alloc(connector->dev);
	struct drm_modeset_acquire_ctx ctx;
	int ret;

	KUNIT_ASSERT_NOT_NULL(test, state);

	DRM_MODESET_LOCK_ALL_BEGIN(connector->dev, ctx, 0, ret);
	state->acquire_ctx = &ctx;
	ret = commit(state, connector, mode);
	DRM_MODESET_LOCK_ALL_END(connector->dev, ctx, ret);

	drm_atomic_state_put(state);
	KUNIT_ASSERT_EQ(test, ret, 0);
}
