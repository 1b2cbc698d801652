// SPDX-License-Identifier: GPL-2.0
/* Reads the power-good line of the panel's supply, and listens for its fall. */

#include <linux/device.h>
#include <linux/interrupt.h>
#include <linux/kernel.h>

#include "../rules/time.h"
#include "clock.h"
#include "good.h"

#define POLL_MS		100

int tvpanel_good_get(struct tvpanel_good *good, struct device *dev)
{
	int ret = tvpanel_pin_get(&good->pin, dev, "power-good", GPIOD_IN);

	atomic64_set(&good->fell_at, TVPANEL_LONG_AGO);
	if (ret || !good->pin.gpio)
		return ret;

	good->irq = gpiod_to_irq(good->pin.gpio);

	return good->irq == -EPROBE_DEFER ? good->irq : 0;
}

/* A line that cannot be read counts as low, because its expander may have lost power too. */
bool tvpanel_good_is_high(struct tvpanel_good *good)
{
	if (gpiod_get_value_cansleep(good->pin.gpio) <= 0)
		return false;

	atomic_set(&good->was_high, 1);

	return true;
}

/* Returns when the line last fell, or TVPANEL_LONG_AGO, and forgets that fall. */
s64 tvpanel_good_take_fall(struct tvpanel_good *good)
{
	return atomic64_xchg(&good->fell_at, TVPANEL_LONG_AGO);
}

static void report_fall(struct tvpanel_good *good, s64 at)
{
	atomic64_set(&good->fell_at, at);
	queue_work(system_highpri_wq, good->work);
}

static irqreturn_t good_interrupt(int irq, void *data)
{
	report_fall(data, tvpanel_now_us());

	return IRQ_HANDLED;
}

/* The workqueue is frozen in a suspend, so this never reads a chip whose bus is asleep. */
static void good_poll(struct work_struct *work)
{
	struct tvpanel_good *good = container_of(work, struct tvpanel_good, poll.work);
	s64 before = tvpanel_now_us();

	/* The time is from before the slow read, or a low during the rise could seem later. */
	if (!tvpanel_good_is_high(good) && atomic_xchg(&good->was_high, 0))
		report_fall(good, before);

	if (system_state <= SYSTEM_RUNNING)
		queue_delayed_work(system_freezable_wq, &good->poll, msecs_to_jiffies(POLL_MS));
}

static void stop_polling(void *data)
{
	struct tvpanel_good *good = data;

	cancel_delayed_work_sync(&good->poll);
}

/* Starts listening to the line, if the board has one. @work is queued whenever it falls. */
int tvpanel_good_listen(struct tvpanel_good *good, struct work_struct *work)
{
	struct gpio_desc *gpio = good->pin.gpio;
	struct device *dev = good->pin.dev;
	unsigned long edge;

	if (!gpio)
		return 0;

	good->work = work;
	edge = gpiod_is_active_low(gpio) ? IRQF_TRIGGER_RISING : IRQF_TRIGGER_FALLING;
	if (good->irq > 0 && devm_request_any_context_irq(dev, good->irq, good_interrupt, edge,
							  "power-good", good) >= 0)
		return 0;

	dev_info(dev, "power-good-gpios: the line has no interrupt, so it is read every %d ms\n",
		 POLL_MS);
	INIT_DELAYED_WORK(&good->poll, good_poll);
	queue_delayed_work(system_freezable_wq, &good->poll, 0);

	return devm_add_action_or_reset(dev, stop_polling, good);
}
