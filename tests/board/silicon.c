// SPDX-License-Identifier: GPL-2.0
/*
 * The silicon that a DSI bridge's driver needs around it: a DSI host, and an I2C
 * adapter on which the bridge chip seems to answer. The tests read what the driver
 * wrote from the kernel's own I2C events.
 */

#include <linux/delay.h>
#include <linux/i2c.h>
#include <linux/module.h>
#include <linux/platform_device.h>

#include <drm/drm_bridge.h>
#include <drm/drm_mipi_dsi.h>

#define BYTE_US			90	/* nine bits at 100 kHz */
#define SN65_PLL_REGISTER	0x0a
#define SN65_PLL_LOCKED		BIT(7)

struct dsi {
	struct mipi_dsi_host host;
	struct drm_bridge bridge;
	u32 pll_khz;
};

static int dsi_attach_bridge(struct drm_bridge *bridge, enum drm_bridge_attach_flags flags)
{
	struct device *dev = container_of(bridge, struct dsi, bridge)->host.dev;
	struct drm_bridge *chip = devm_drm_of_get_bridge(dev, dev->of_node, 1, 0);

	if (IS_ERR(chip))
		return PTR_ERR(chip);

	return drm_bridge_attach(bridge->encoder, chip, bridge, flags);
}

/* A Raspberry Pi sends the next faster clock that divides its PLL, and pads the line. */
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

static int dsi_probe(struct device *dev)
{
	struct dsi *dsi = devm_kzalloc(dev, sizeof(*dsi), GFP_KERNEL);
	int ret;

	if (!dsi)
		return -ENOMEM;

	of_property_read_u32(dev->of_node, "pll-khz", &dsi->pll_khz);
	dsi->bridge.funcs = &dsi_bridge_funcs;
	dsi->bridge.of_node = dev->of_node;
	dsi->host.ops = &dsi_ops;
	dsi->host.dev = dev;

	ret = mipi_dsi_host_register(&dsi->host);

	return ret ?: devm_add_action_or_reset(dev, dsi_unregister, &dsi->host);
}

/* Every register reads as 0, except that the SN65DSI83's PLL is locked. */
static int bus_transfer(struct i2c_adapter *adapter, struct i2c_msg *messages, int count)
{
	unsigned int bytes = 0;
	int i;

	for (i = 0; i < count; i++) {
		bytes += 1 + messages[i].len;
		if (!(messages[i].flags & I2C_M_RD))
			continue;

		memset(messages[i].buf, 0, messages[i].len);
		if (i && messages[0].buf[0] == SN65_PLL_REGISTER)
			messages[i].buf[0] = SN65_PLL_LOCKED;
	}
	usleep_range(bytes * BYTE_US, bytes * BYTE_US);

	return count;
}

static u32 bus_functionality(struct i2c_adapter *adapter)
{
	return I2C_FUNC_I2C | I2C_FUNC_SMBUS_EMUL;
}

static const struct i2c_algorithm bus_algorithm = {
	.master_xfer = bus_transfer,
	.functionality = bus_functionality,
};

static int bus_probe(struct device *dev)
{
	struct i2c_adapter *adapter = devm_kzalloc(dev, sizeof(*adapter), GFP_KERNEL);

	if (!adapter)
		return -ENOMEM;

	strscpy(adapter->name, "silicon", sizeof(adapter->name));
	adapter->algo = &bus_algorithm;
	adapter->dev.parent = dev;
	adapter->dev.of_node = dev->of_node;

	return devm_i2c_add_adapter(dev, adapter);
}

static int silicon_probe(struct platform_device *pdev)
{
	int (*probe)(struct device *dev) = device_get_match_data(&pdev->dev);

	return probe(&pdev->dev);
}

static const struct of_device_id silicon_of_match[] = {
	{ .compatible = "test,dsi", .data = dsi_probe },
	{ .compatible = "test,i2c", .data = bus_probe },
	{ }
};

static struct platform_driver silicon_driver = {
	.driver = { .name = "silicon", .of_match_table = silicon_of_match },
	.probe = silicon_probe,
};
module_platform_driver(silicon_driver);

MODULE_DESCRIPTION("Stand-in silicon for the virtual board");
MODULE_LICENSE("GPL");
