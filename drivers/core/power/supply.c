// SPDX-License-Identifier: GPL-2.0
/* Switches a regulator and listens for its faults, for the panel's supply or the inverter's. */

#include <linux/bitops.h>
#include <linux/device.h>
#include <linux/regulator/consumer.h>
#include <linux/workqueue.h>

#include "../node/power.h"
#include "clock.h"
#include "supply.h"

/*
 * The regulator events that mean a fault, and the matching flags of regulator_get_error_flags().
 * The _WARN variants are separate bits, and do not count as faults.
 */
#define ALARM_EVENTS	(REGULATOR_EVENT_UNDER_VOLTAGE | REGULATOR_EVENT_OVER_CURRENT |	\
			 REGULATOR_EVENT_REGULATION_OUT | REGULATOR_EVENT_FAIL |	\
			 REGULATOR_EVENT_FORCE_DISABLE)
#define ALARM_STATES	(REGULATOR_ERROR_UNDER_VOLTAGE | REGULATOR_ERROR_OVER_CURRENT |	\
			 REGULATOR_ERROR_REGULATION_OUT | REGULATOR_ERROR_FAIL)

/* The bit numbers in the events member of struct tvpanel_supply. */
enum {
	DISABLE_PENDING,	/* the regulator core has begun a switch-off, but not finished */
	DROPPED,		/* the supply has gone off since it was last checked */
	FORCED_OFF,		/* the supply was forced off, and has not been seen on since */
};

/*
 * Returns an error if the regulator is set to a voltage outside the legal range. Call it before
 * each switch-on, because another consumer may have changed the voltage.
 */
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
	atomic64_set(&supply->on_at, TVPANEL_LONG_AGO);

	/*
	 * Look for the property first. The regulator core returns -ENODEV both when the node
	 * names no supply and when it cannot find the supply that is named.
	 */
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

/* Starts the off time at @at. Power can also be lost behind a regulator that stays on. */
void tvpanel_supply_lost(struct tvpanel_supply *supply, s64 at)
{
	atomic64_set(&supply->off_at, at);
}

static int supply_event(struct notifier_block *notifier, unsigned long event, void *data)
{
	struct tvpanel_supply *supply = container_of(notifier, typeof(*supply), notifier);

	if (event & ALARM_EVENTS)
		atomic64_set(&supply->alarm_at, tvpanel_now_us());
	if (event & REGULATOR_EVENT_FORCE_DISABLE)
		set_bit(FORCED_OFF, &supply->events);
	if (event & REGULATOR_EVENT_ENABLE)
		atomic64_set(&supply->on_at, tvpanel_now_us());
	if (event & REGULATOR_EVENT_PRE_DISABLE)
		set_bit(DISABLE_PENDING, &supply->events);
	if (event & REGULATOR_EVENT_DISABLE) {
		atomic64_set(&supply->on_at, TVPANEL_LONG_AGO);
		tvpanel_supply_lost(supply, tvpanel_now_us());
		clear_bit(DISABLE_PENDING, &supply->events);
		/* Unlike set_bit(), this is a barrier, so a reader sees the new off_at. */
		test_and_set_bit(DROPPED, &supply->events);
	}

	if (event & (ALARM_EVENTS | REGULATOR_EVENT_ENABLE | REGULATOR_EVENT_DISABLE))
		queue_work(system_highpri_wq, supply->work);

	return NOTIFY_OK;
}

/* Starts listening to the regulator. @work is queued when it reports a fault, or goes on or off. */
int tvpanel_supply_listen(struct tvpanel_supply *supply, struct work_struct *work)
{
	if (!supply->regulator)
		return 0;

	supply->work = work;

	/* Go first, because a notifier that vetoes a switch-off hides the event from later ones. */
	supply->notifier.priority = INT_MAX;
	supply->notifier.notifier_call = supply_event;

	return devm_regulator_register_notifier(supply->regulator, &supply->notifier);
}

/* Returns true if the supply has gone off since the last call. Its off_at then says when. */
bool tvpanel_supply_has_dropped(struct tvpanel_supply *supply)
{
	return test_and_clear_bit(DROPPED, &supply->events);
}

/* Returns when the regulator last reported a fault, or TVPANEL_LONG_AGO, and clears the report. */
s64 tvpanel_supply_take_alarm(struct tvpanel_supply *supply)
{
	s64 at = atomic64_xchg(&supply->alarm_at, TVPANEL_LONG_AGO);

	/* An event that comes with our own switch-off says nothing about the flags. */
	if (at != TVPANEL_LONG_AGO && supply->held)
		tvpanel_flags_event(&supply->flags, at);

	return at;
}

/* Returns false if the regulator's error flags show a fault, and are not stale. */
bool tvpanel_supply_is_good(struct tvpanel_supply *supply)
{
	enum tvpanel_flags_state was = supply->flags.state, is;
	unsigned int flags = 0;

	/* Most regulators have no flags, and return an error. */
	if (!supply->regulator || regulator_get_error_flags(supply->regulator, &flags))
		return true;

	is = tvpanel_flags_read(&supply->flags, flags & ALARM_STATES, tvpanel_now_us());
	if (is == TVPANEL_FLAGS_STALE && was != is)
		dev_warn(supply->dev,
			 "%s-supply: the regulator's error flags have been %#x for ten minutes with no event, and are ignored until they clear\n",
			 supply->name, flags);

	return is != TVPANEL_FLAGS_SET;
}

/*
 * Returns true if the supply is on, whoever switched it on. A supply with no regulator is always
 * on, because nothing can switch it off.
 */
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

	/*
	 * After a forced disable, the regulator core treats the supply as on until every consumer
	 * has released it. So regulator_enable() can succeed while the supply stays off.
	 */
	if (!tvpanel_supply_is_on(supply))
		return -EBUSY;

	clear_bit(FORCED_OFF, &supply->events);

	return 0;
}

/*
 * Disables the regulator, and works out whether we still hold our enable count, which an error
 * code does not say. We still hold it if the regulator itself failed to switch off. If its
 * vin-supply failed instead, the regulator core has already dropped our count. Only the
 * regulator's events tell the two cases apart.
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
