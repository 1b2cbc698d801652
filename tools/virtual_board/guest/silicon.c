// SPDX-License-Identifier: GPL-2.0
/*
 * The silicon that upstream's drivers need, beyond registers in plain RAM:
 *
 * - a DSI host, and an I2C adapter on which a bridge chip seems to answer. The tests
 *   read what the chip's driver wrote from the kernel's own I2C events.
 * - a SoC's resets, and what its display hardware does at the end of each frame.
 * - a driver that does nothing, so that the pin controller gives an absent device its pads.
 */

#include <linux/delay.h>
#include <linux/i2c.h>
#include <linux/interrupt.h>
#include <linux/io.h>
#include <linux/module.h>
#include <linux/of_address.h>
#include <linux/of_irq.h>
#include <linux/platform_device.h>
#include <linux/reset-controller.h>

#include <drm/drm_bridge.h>
#include <drm/drm_mipi_dsi.h>

#define BYTE_US			90	/* nine bits at 100 kHz */
#define SN65_PLL_REGISTER	0x0a
#define SN65_PLL_LOCKED		BIT(7)

#define FRAME_NS		(NSEC_PER_SEC / 60)
#define CONTROLLERS		4
#define RESETS			6
#define LCDIF_STATUS		0x24
#define LCDIF_WANTED		0x28
#define LCDIF_BLANKING		BIT(2)
#define LCDIF_LAYER		0x214
#define LCDIF_LAYER_LOADING	BIT(30)
#define TCON_INTERRUPTS		0x4
#define TCON_BLANKING		BIT(15)
#define TCON_BLANKING_WANTED	BIT(31)
#define BACKEND_CONTROL		0x870
#define BACKEND_LOADING		BIT(0)
#define IPU_MEMORY_RESET	0x2000dc
#define IPU_RESETTING		BIT(31)
#define IPU_STATUS		0x200200
#define IPU_FRAME_ENDS		(BIT(23) | BIT(28))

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

struct controller {
	bool (*end_frame)(void __iomem *registers);
	void __iomem *registers;
	unsigned int irq;
};

struct soc {
	struct hrtimer timer;
	struct controller controllers[CONTROLLERS];
	int count;
};

/* Each returns whether the controller raises its interrupt. */
static bool lcdif_end_frame(void __iomem *registers)
{
	writel(readl(registers + LCDIF_LAYER) & ~LCDIF_LAYER_LOADING, registers + LCDIF_LAYER);
	writel(LCDIF_BLANKING, registers + LCDIF_STATUS);

	return readl(registers + LCDIF_WANTED) & LCDIF_BLANKING;
}

static bool tcon_end_frame(void __iomem *registers)
{
	u32 value = readl(registers + TCON_INTERRUPTS);

	if (!(value & TCON_BLANKING_WANTED))
		return false;

	writel(value | TCON_BLANKING, registers + TCON_INTERRUPTS);

	return true;
}

static bool backend_end_frame(void __iomem *registers)
{
	writel(readl(registers + BACKEND_CONTROL) & ~BACKEND_LOADING, registers + BACKEND_CONTROL);

	return false;
}

static bool ipu_end_frame(void __iomem *registers)
{
	writel(readl(registers + IPU_MEMORY_RESET) & ~IPU_RESETTING, registers + IPU_MEMORY_RESET);
	writel(IPU_FRAME_ENDS, registers + IPU_STATUS);

	return true;
}

/* Any other controller is a TCON. */
static const struct of_device_id frame_kinds[] = {
	{ .compatible = "allwinner,sun7i-a20-display-backend", .data = backend_end_frame },
	{ .compatible = "fsl,imx6q-ipu", .data = ipu_end_frame },
	{ .compatible = "fsl,imx8mp-lcdif", .data = lcdif_end_frame },
	{ }
};

static enum hrtimer_restart soc_frame(struct hrtimer *timer)
{
	struct soc *soc = container_of(timer, struct soc, timer);
	struct controller *one;

	for (one = soc->controllers; one < soc->controllers + soc->count; one++)
		if (one->end_frame(one->registers) && irq_has_action(one->irq))
			irq_set_irqchip_state(one->irq, IRQCHIP_STATE_PENDING, true);
	hrtimer_forward_now(timer, FRAME_NS);

	return HRTIMER_RESTART;
}

static int soc_reset(struct reset_controller_dev *resets, unsigned long id)
{
	return 0;
}

static const struct reset_control_ops soc_reset_ops = {
	.reset = soc_reset,
	.assert = soc_reset,
	.deassert = soc_reset,
};

static int resets_probe(struct device *dev)
{
	struct reset_controller_dev *resets = devm_kzalloc(dev, sizeof(*resets), GFP_KERNEL);

	if (!resets)
		return -ENOMEM;

	resets->ops = &soc_reset_ops;
	resets->of_node = dev->of_node;
	resets->nr_resets = RESETS;

	return devm_reset_controller_register(dev, resets);
}

/* Silicon is there for good, so nothing here is undone. */
static int frames_probe(struct device *dev)
{
	struct soc *soc = kzalloc(sizeof(*soc), GFP_KERNEL);
	struct device_node *np;

	if (!soc)
		return -ENOMEM;

	while (soc->count < CONTROLLERS &&
	       (np = of_parse_phandle(dev->of_node, "controllers", soc->count))) {
		const struct of_device_id *kind = of_match_node(frame_kinds, np);

		soc->controllers[soc->count++] = (struct controller){
			kind ? kind->data : tcon_end_frame, of_iomap(np, 0),
			irq_of_parse_and_map(np, 0),
		};
		of_node_put(np);
	}

	hrtimer_init(&soc->timer, CLOCK_MONOTONIC, HRTIMER_MODE_REL);
	soc->timer.function = soc_frame;
	hrtimer_start(&soc->timer, FRAME_NS, HRTIMER_MODE_REL);

	return resets_probe(dev);
}

static int idle_probe(struct device *dev)
{
	return 0;
}

static int silicon_probe(struct platform_device *pdev)
{
	int (*probe)(struct device *dev) = device_get_match_data(&pdev->dev);

	return probe(&pdev->dev);
}

static const struct of_device_id silicon_of_match[] = {
	{ .compatible = "test,dsi", .data = dsi_probe },
	{ .compatible = "test,frames", .data = frames_probe },
	{ .compatible = "test,i2c", .data = bus_probe },
	{ .compatible = "test,idle", .data = idle_probe },
	{ .compatible = "test,resets", .data = resets_probe },
	{ }
};

static struct platform_driver silicon_driver = {
	.driver = { .name = "silicon", .of_match_table = silicon_of_match },
	.probe = silicon_probe,
};
module_platform_driver(silicon_driver);

MODULE_DESCRIPTION("Stand-in silicon for the virtual board");
MODULE_LICENSE("GPL");
