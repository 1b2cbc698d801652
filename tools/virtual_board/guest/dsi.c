// SPDX-License-Identifier: GPL-2.0
/* A DSI host for the hand-made board, between its controller and a bridge chip. */

#include <linux/module.h>
#include <linux/platform_device.h>

#include <drm/drm_bridge.h>
#include <drm/drm_mipi_dsi.h>

struct dsi {
	struct mipi_dsi_host host;
	struct drm_bridge bridge;
	u32 pll_khz;
};

static int dsi_attach_bridge(BRIDGE_ATTACH_PARAMETERS)
{
	struct device *dev = container_of(bridge, struct dsi, bridge)->host.dev;
	struct drm_bridge *chip = devm_drm_of_get_bridge(dev, dev->of_node, 1, 0);

	if (IS_ERR(chip))
		return PTR_ERR(chip);

	return drm_bridge_attach(bridge->encoder, chip, bridge, flags);
}

/*
 * Imitates a Raspberry Pi, which can divide its PLL only by whole numbers. It raises the pixel
 * clock to the next rate that it can make, and lengthens the line to keep the refresh rate.
 */
static bool dsi_fixup(struct drm_bridge *bridge, const struct drm_display_mode *mode,
		      struct drm_display_mode *sent)
{
	u32 pll_khz = container_of(bridge, struct dsi, bridge)->pll_khz;
	int pad;

	if (!pll_khz)
		return true;

	sent->clock = pll_khz / (pll_khz / mode->clock);
	pad = sent->clock * mode->htotal / mode->clock - mode->htotal;
	sent->hsync_start += pad;
	sent->hsync_end += pad;
	sent->htotal += pad;

	return true;
}

static const struct drm_bridge_funcs dsi_bridge_funcs = {
	.attach = dsi_attach_bridge,
	.mode_fixup = dsi_fixup,
};

/* As with real hosts, the bridge exists only while a chip is attached. */
static int dsi_attach(struct mipi_dsi_host *host, struct mipi_dsi_device *device)
{
	drm_bridge_add(&container_of(host, struct dsi, host)->bridge);

	return 0;
}

static int dsi_detach(struct mipi_dsi_host *host, struct mipi_dsi_device *device)
{
	drm_bridge_remove(&container_of(host, struct dsi, host)->bridge);

	return 0;
}

static const struct mipi_dsi_host_ops dsi_ops = {
	.attach = dsi_attach,
	.detach = dsi_detach,
};

static void dsi_unregister(void *host)
{
	mipi_dsi_host_unregister(host);
}

static int dsi_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct dsi *dsi = devm_drm_bridge_alloc(dev, struct dsi, bridge, &dsi_bridge_funcs);
	int ret;

	if (IS_ERR(dsi))
		return PTR_ERR(dsi);

	of_property_read_u32(dev->of_node, "pll-khz", &dsi->pll_khz);
	dsi->bridge.of_node = dev->of_node;
	dsi->host.ops = &dsi_ops;
	dsi->host.dev = dev;

	ret = mipi_dsi_host_register(&dsi->host);

	return ret ?: devm_add_action_or_reset(dev, dsi_unregister, &dsi->host);
}

static const struct of_device_id dsi_of_match[] = {
	{ .compatible = "test,dsi" },
	{ }
};

static struct platform_driver dsi_driver = {
	.driver = { .name = "dsi-host", .of_match_table = dsi_of_match },
	.probe = dsi_probe,
};
module_platform_driver(dsi_driver);

MODULE_DESCRIPTION("A DSI host for the virtual board");
MODULE_LICENSE("GPL");
