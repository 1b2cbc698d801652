// SPDX-License-Identifier: GPL-2.0
/*
 * The probe-time part of the power sequence. It gets the panel's supplies, pins and backlight,
 * and finds out what state the boot loader left them in.
 */

#include <linux/device.h>

#include "../../inverter/inverter.h"
#include "backlight.h"
#include "executor.h"
#include "setup.h"
#include "suppliers.h"
#include "trace.h"

static int get_light(struct tvpanel_power *power)
{
	const struct tvpanel_config *config = power->config;
	struct device *dev = power->dev;

	if (!IS_REACHABLE(CONFIG_BACKLIGHT_CLASS_DEVICE) &&
	    (config->inverter || tvpanel_node_has(dev->of_node, "backlight")))
		return dev_err_probe(dev, -ENODEV,
				     "backlight: the kernel has no BACKLIGHT_CLASS_DEVICE\n");

	return config->inverter ? tvpanel_inverter_get(&power->light, config) :
				  tvpanel_backlight_get(&power->light);
}

/* Gets every resource of the panel. No output changes, so probe can still be deferred. */
int tvpanel_power_get(struct tvpanel_power *power, struct device *dev,
		      const struct tvpanel_config *config)
{
	int ret;

	power->dev = dev;
	power->config = config;
	power->mode = config->modes[0];
	tvpanel_sequence_init(&power->seq, &config->waits);
	power->sleep.off_at = TVPANEL_NEVER;
	power->cause = TVPANEL_FAULT_SUPPLY;
	tvpanel_executor_init(power);

	ret = tvpanel_supply_get(&power->supply, dev, "power", &config->supply_uv);
	if (!ret)
		ret = tvpanel_good_get(&power->good, dev);
	if (!ret)
		ret = tvpanel_options_get(&power->options, dev, config);
	if (!ret)
		ret = tvpanel_pin_get(&power->enable, dev, "enable", GPIOD_ASIS);
	if (!ret)
		ret = tvpanel_gate_get(&power->gate, dev, config);
	if (!ret)
		ret = get_light(power);
	if (ret)
		return ret;

	tvpanel_suppliers_link(dev);

	return 0;
}

static bool has_power(const struct tvpanel_power *power)
{
	return tvpanel_supply_is_on(&power->supply) &&
	       (!power->enable.gpio || tvpanel_pin_is_asserted(&power->enable));
}

/* Takes over a panel that already has power. It is left as it is until a pipeline prepares it. */
static int start_powered(struct tvpanel_power *power)
{
	bool lit = power->light.ops->take_over(&power->light);

	tvpanel_tell(power, lit ? TVPANEL_EV_FOUND_LIT : TVPANEL_EV_FOUND_POWERED);
	tvpanel_trace(power->dev, "take-over");
	if (lit)
		tvpanel_trace(power->dev, "splash");

	return tvpanel_supply_set(&power->supply, true);
}

/* Switches off the outputs of a panel that has no power, and decides when its off time began. */
static int start_unpowered(struct tvpanel_power *power)
{
	s64 off_at_boot_ms = power->config->off_at_boot_ms;
	int ret;

	ret = tvpanel_gate_set(&power->gate, false);
	if (!ret)
		ret = tvpanel_options_set(&power->options, NULL, false);
	if (!ret)
		ret = tvpanel_pin_set(&power->enable, false);

	/*
	 * The regulator's own probe may just have cut a supply that the boot loader left on. So
	 * the off time counts from now, unless power-off-at-boot-ms says otherwise.
	 */
	tvpanel_assume_off(power, off_at_boot_ms < 0 ? tvpanel_now_us() :
						       -off_at_boot_ms * USEC_PER_MSEC);

	return ret;
}

static void cancel_work_item(void *data)
{
	struct tvpanel_power *power = data;

	cancel_work_sync(&power->work);
}

/*
 * Listens to both regulators and to the power-good line. Each can queue the executor until devres
 * removes its listener. So cancel_work_item() is added first, and devres runs it afterwards.
 */
static int listen_to_supplies(struct tvpanel_power *power)
{
	int ret = devm_add_action(power->dev, cancel_work_item, power) ?:
		  tvpanel_good_listen(&power->good, &power->work) ?:
		  tvpanel_supply_listen(&power->supply, &power->work);

	if (ret || !power->light.supply)
		return ret;

	return tvpanel_supply_listen(power->light.supply, &power->work);
}

static int start_outputs(struct tvpanel_power *power)
{
	int ret;

	guard(mutex)(&power->lock);

	ret = listen_to_supplies(power);
	if (ret)
		return ret;

	tvpanel_assume_off(power, TVPANEL_LONG_AGO);
	ret = has_power(power) ? start_powered(power) : start_unpowered(power);
	tvpanel_measure_init(&power->measures, power->dev, &power->seq);

	if (!ret && power->seq.light != TVPANEL_LIT)
		ret = tvpanel_set_light(power, TVPANEL_LIGHT_OFF);
	if (!ret)
		ret = tvpanel_executor_run(power);

	return ret;
}

/*
 * Takes control of the outputs. No output changes before this call. If it fails, the caller must
 * call tvpanel_power_stop(). @restarter is NULL if nothing can restart the pipeline.
 */
int tvpanel_power_start(struct tvpanel_power *power, struct tvpanel_restarter *restarter)
{
	int ret;

	power->restarter = restarter;
	ret = start_outputs(power);
	if (ret || !power->light.ops->publish)
		return ret;

	return power->light.ops->publish(&power->light);
}
