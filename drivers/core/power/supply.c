// SPDX-License-Identifier: GPL-2.0
/* The panel's supply and the inverter's. */

#include <linux/device.h>
#include <linux/regulator/consumer.h>

#include "../node/power.h"
#include "supply.h"

static int check_voltage(const struct tvpanel_supply *supply)
{
	struct tvpanel_verdict verdict;
	int ret;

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

	return check_voltage(supply);
}

/* Whoever switched it on. With no regulator, nothing can switch it off. */
bool tvpanel_supply_is_on(const struct tvpanel_supply *supply)
{
	return !supply->regulator || regulator_is_enabled(supply->regulator) > 0;
}

int tvpanel_supply_set(struct tvpanel_supply *supply, bool on)
{
	int ret;

	if (!supply->regulator || supply->held == on)
		return 0;

	if (on && check_voltage(supply))
		return -ERANGE;

	ret = on ? regulator_enable(supply->regulator) : regulator_disable(supply->regulator);
	if (ret)
		dev_err(supply->dev, "%s-supply: cannot switch it: %pe\n", supply->name,
			ERR_PTR(ret));
	else
		supply->held = on;

	return ret;
}
