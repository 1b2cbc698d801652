// SPDX-License-Identifier: GPL-2.0
/*
 * Adds device links, so that the driver core unbinds the panel before any driver that provides
 * its regulators, GPIOs or backlight. Otherwise the panel would be left with dangling pointers.
 *
 * By default, fw_devlink makes the same links from the device tree, but many vendor kernels set
 * it to permissive or off. A PWM needs no link here, because the PWM core always makes its own.
 */

#include <linux/device.h>
#include <linux/of.h>
#include <linux/string.h>

#include "suppliers.h"

/*
 * Links @dev to the device that provides @np, and drops the reference to @np. The search goes up
 * the tree, because the node of a regulator or a GPIO bank may lie below the node of its device.
 */
static void link_provider(struct device *dev, struct device_node *np)
{
	while (np && !(np->fwnode.dev && READ_ONCE(np->fwnode.dev->driver) &&
		       of_find_property(np, "compatible", NULL)))
		np = of_get_next_parent(np);

	/* The link is refused if the provider depends on the panel in turn. */
	if (np && !device_link_add(dev, np->fwnode.dev, DL_FLAG_AUTOREMOVE_CONSUMER))
		dev_dbg(dev, "is not linked to %pOF\n", np);
	of_node_put(np);
}

static bool ends_with(const char *name, const char *ending)
{
	const char *last_word = strrchr(name, '-');

	return last_word && !strcmp(last_word, ending);
}

static void link_gpio_chips(struct device *dev, const char *name)
{
	struct of_phandle_args gpio;
	int i;

	for (i = 0; !of_parse_phandle_with_args_map(dev->of_node, name, "gpio", i, &gpio); i++)
		link_provider(dev, gpio.np);
}

/* Links the panel to all its providers. Call it during probe, once each of them has been found. */
void tvpanel_suppliers_link(struct device *dev)
{
	struct property *property;

	for_each_property_of_node(dev->of_node, property) {
		const char *name = property->name;

		if (ends_with(name, "-supply") || !strcmp(name, "backlight"))
			link_provider(dev, of_parse_phandle(dev->of_node, name, 0));
		else if (ends_with(name, "-gpios") || ends_with(name, "-gpio"))
			link_gpio_chips(dev, name);
	}
}
