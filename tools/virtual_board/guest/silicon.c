// SPDX-License-Identifier: GPL-2.0
/*
 * Simulates the hardware that the kernel's drivers need besides registers in plain RAM:
 *
 * - an I2C adapter on which a bridge chip seems to answer. The PC reads what the
 *   chip's driver wrote from the kernel's I2C trace events.
 * - a SoC's resets, and what its display hardware does at the end of each frame.
 * - a driver that does nothing. Binding it claims the pads of a device that QEMU lacks.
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

#define BYTE_US			90	/* nine bits at 100 kHz */
#define SN65_PLL_REGISTER	0x0a
#define SN65_PLL_LOCKED		BIT(7)

#define FRAME_NS		(NSEC_PER_SEC / 60)
#define RAISED_NS		(200 * NSEC_PER_USEC)
#define RESETS			6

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

static void bus_remove(void *adapter)
{
	i2c_del_adapter(adapter);
}

static int bus_probe(struct device *dev)
{
	struct i2c_adapter *adapter = devm_kzalloc(dev, sizeof(*adapter), GFP_KERNEL);

	if (!adapter)
		return -ENOMEM;

	strscpy(adapter->name, "silicon", sizeof(adapter->name));
	adapter->algo = &bus_algorithm;
	adapter->dev.parent = dev;
	adapter->dev.of_node = dev->of_node;

	return i2c_add_adapter(adapter) ?: devm_add_action_or_reset(dev, bus_remove, adapter);
}

/* One entry of the frames property. The members are those of Frame in socs/soc.py. */
struct frame {
	void __iomem *status;
	u32 clears;
	u32 raises;
	unsigned int irq;
	void __iomem *enable;
	u32 enable_bit;
};

#define FRAME_CELLS		6	/* after the controller's phandle */

struct soc {
	struct hrtimer timer;
	bool raised;
	int count;
	struct frame frames[];
};

static void end_frame(const struct frame *frame)
{
	bool raise = frame->raises &&
		     (readl(frame->enable) & frame->enable_bit) == frame->enable_bit;

	writel((readl(frame->status) & ~frame->clears) | (raise ? frame->raises : 0),
	       frame->status);
	if (raise && irq_has_action(frame->irq))
		irq_set_irqchip_state(frame->irq, IRQCHIP_STATE_PENDING, true);
}

/*
 * Runs twice in each frame: first to raise the status bits, and RAISED_NS later to clear them.
 * Plain RAM cannot clear a bit when the driver acknowledges the interrupt.
 */
static enum hrtimer_restart soc_tick(struct hrtimer *timer)
{
	struct soc *soc = container_of(timer, struct soc, timer);
	struct frame *frame;

	for (frame = soc->frames; frame < soc->frames + soc->count; frame++) {
		if (soc->raised)
			writel(readl(frame->status) & ~frame->raises, frame->status);
		else
			end_frame(frame);
	}
	soc->raised = !soc->raised;
	hrtimer_set_expires(timer, ktime_get() + (soc->raised ? RAISED_NS : FRAME_NS - RAISED_NS));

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

/* Starts the frame timer. The simulated hardware is never removed, so there is no cleanup. */
static int frames_probe(struct device *dev)
{
	int count = of_property_count_u32_elems(dev->of_node, "frames") / (1 + FRAME_CELLS);
	struct soc *soc = kzalloc(struct_size(soc, frames, count), GFP_KERNEL);
	struct of_phandle_args entry;

	if (!soc)
		return -ENOMEM;

	while (!of_parse_phandle_with_fixed_args(dev->of_node, "frames", FRAME_CELLS, soc->count,
						 &entry)) {
		void __iomem *registers = of_iomap(entry.np, 0);
		const u32 *cells = entry.args;

		soc->frames[soc->count++] = (struct frame){
			registers + cells[0], cells[1], cells[2],
			irq_of_parse_and_map(entry.np, cells[3]), registers + cells[4], cells[5],
		};
		of_node_put(entry.np);
	}

	hrtimer_setup(&soc->timer, soc_tick, CLOCK_MONOTONIC, HRTIMER_MODE_REL);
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
