// SPDX-License-Identifier: GPL-2.0
/* The panel's supply and the inverter's. */

#include <linux/bitops.h>
#include <linux/device.h>
#include <linux/regulator/consumer.h>
#include <linux/workqueue.h>

#include "../node/power.h"
#include "clock.h"
#include "supply.h"

/* The events that mean a fault, and the same as states. Their _WARN forms are other bits. */
#define ALARM_EVENTS	(REGULATOR_EVENT_UNDER_VOLTAGE | REGULATOR_EVENT_OVER_CURRENT |	\
			 REGULATOR_EVENT_REGULATION_OUT | REGULATOR_EVENT_FAIL |	\
			 REGULATOR_EVENT_FORCE_DISABLE)
#define ALARM_STATES	(REGULATOR_ERROR_UNDER_VOLTAGE | REGULATOR_ERROR_OVER_CURRENT |	\
			 REGULATOR_ERROR_REGULATION_OUT | REGULATOR_ERROR_FAIL)

/* The bits of a supply's events */
enum {
	DISABLE_PENDING,	/* the core has set out to switch it off, and has not yet done so */
	DROPPED,		/* it has gone off since tvpanel_supply_has_dropped() last looked */
	FORCED_OFF,		/* it was forced off, and has not been seen on since */
};

/* Call before each switch-on, because another consumer may have changed the voltage. */
int tvpanel_supply_check_voltage(const struct tvpanel_supply *supply)
{
	struct tvpanel_verdict verdict;
	int ret;

	if (!supply->regulator || supply->held)
		return 0;

	ret = tvpanel_check_voltage(supply->name, regulator_get_voltage(supply->regulator),
				    supply->range_uv, &verdict);
	if (ret)
		dev_err(supply->dev, "%s\n", verdict.text);

	return ret;
}

int tvpanel_supply_get(struct tvpanel_supply *supply, struct device *dev, const char *name,
		       const struct tvpanel_range *range_uv)
{
	struct regulator *regulator;
	struct device_node *np;
	char property[24];

	*supply = (struct tvpanel_supply){ .dev = dev, .name = name, .range_uv = range_uv };
	atomic64_set(&supply->alarm_at, TVPANEL_LONG_AGO);

	/* -ENODEV from the regulator core can also mean a supply that it cannot find. */
	snprintf(property, sizeof(property), "%s-supply", name);
	np = of_parse_phandle(dev->of_node, property, 0);
	if (!np)
		return 0;
	of_node_put(np);

	regulator = devm_regulator_get_optional(dev, name);
	if (IS_ERR(regulator))
		return dev_err_probe(dev, PTR_ERR(regulator), "%s: cannot get the regulator\n",
				     property);
	supply->regulator = regulator;

	return tvpanel_supply_check_voltage(supply);
}

static int supply_event(struct notifier_block *notifier, unsigned long event, void *data)
{
	struct tvpanel_supply *supply = container_of(notifier, typeof(*supply), notifier);

	if (event & ALARM_EVENTS)
		atomic64_set(&supply->alarm_at, tvpanel_now_us());
	if (event & REGULATOR_EVENT_FORCE_DISABLE)
		set_bit(FORCED_OFF, &supply->events);
	if (event & REGULATOR_EVENT_PRE_DISABLE)
		set_bit(DISABLE_PENDING, &supply->events);
	if (event & REGULATOR_EVENT_DISABLE) {
		atomic64_set(&supply->off_at, tvpanel_now_us());
		clear_bit(DISABLE_PENDING, &supply->events);
		test_and_set_bit(DROPPED, &supply->events);	/* ordered after off_at */
	}

	if (event & (ALARM_EVENTS | REGULATOR_EVENT_DISABLE))
		queue_work(system_highpri_wq, supply->work);

	return NOTIFY_OK;
}

int tvpanel_supply_listen(struct tvpanel_supply *supply, struct work_struct *work)
{
	if (!supply->regulator)
		return 0;

	supply->work = work;

	/* A listener that vetoes a switch-off hides that event from those after it. */
	supply->notifier.priority = INT_MAX;
	supply->notifier.notifier_call = supply_event;

	return devm_regulator_register_notifier(supply->regulator, &supply->notifier);
}

/* Has it gone off since the last call? If so, its off_at is new. */
bool tvpanel_supply_has_dropped(struct tvpanel_supply *supply)
{
	return test_and_clear_bit(DROPPED, &supply->events);
}

/* Returns when the regulator last reported a fault, and forgets that report. */
s64 tvpanel_supply_take_alarm(struct tvpanel_supply *supply)
{
	return atomic64_xchg(&supply->alarm_at, TVPANEL_LONG_AGO);
}

/* If the regulator can tell that it has a fault now, that counts as a report. */
void tvpanel_supply_poll(struct tvpanel_supply *supply)
{
	unsigned int flags = 0;

	if (supply->held && !regulator_get_error_flags(supply->regulator, &flags) &&
	    flags & ALARM_STATES)
		atomic64_set(&supply->alarm_at, tvpanel_now_us());
}

/* Whoever switched it on. With no regulator, nothing can switch it off. */
bool tvpanel_supply_is_on(const struct tvpanel_supply *supply)
{
	return !supply->regulator || regulator_is_enabled(supply->regulator) > 0;
}

static int switch_on(struct tvpanel_supply *supply)
{
	int ret = regulator_enable(supply->regulator);

	supply->held = !ret;
	if (ret || !test_bit(FORCED_OFF, &supply->events))
		return ret;

	/* After a forced disable, the core takes it for on until every consumer has let go. */
	if (!tvpanel_supply_is_on(supply))
		return -EBUSY;

	clear_bit(FORCED_OFF, &supply->events);

	return 0;
}

/*
 * An error does not say whether we still hold our count. We do if the regulator itself
 * failed to switch off. If it was its vin-supply that failed, the core has dropped our
 * count already. Only the regulator's events tell the two apart.
 */
static int switch_off(struct tvpanel_supply *supply)
{
	int ret;

	clear_bit(DISABLE_PENDING, &supply->events);
	ret = regulator_disable(supply->regulator);
	supply->held = ret && test_bit(DISABLE_PENDING, &supply->events);

	return ret;
}

int tvpanel_supply_set(struct tvpanel_supply *supply, bool on)
{
	int ret;

	if (!supply->regulator || supply->held == on)
		return 0;

	ret = on ? switch_on(supply) : switch_off(supply);
	if (ret)
		dev_err(supply->dev, "%s-supply: cannot switch it: %pe\n", supply->name,
			ERR_PTR(ret));

	return ret;
}
