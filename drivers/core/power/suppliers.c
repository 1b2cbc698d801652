// SPDX-License-Identifier: GPL-2.0
/*
 * Makes the driver core unbind the panel before any driver that provides one of
 * its parts, whose pointers would otherwise be left dangling.
 *
 * By default, fw_devlink makes the same device links from the tree. Many vendors'
 * kernels have it permissive or off. The PWM core always makes its own link.
 */

#include <linux/device.h>
#include <linux/of.h>
#include <linux/string.h>

#include "suppliers.h"

/* A regulator's or a GPIO bank's node may lie below that of its device. Puts @np. */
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

/* Call during probe, once every part has been found. */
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
