// SPDX-License-Identifier: GPL-2.0
/* Optional GPIOs whose errors are returned, and are logged with the name of the property. */

#include <linux/device.h>
#include <linux/gpio/driver.h>

#include "pin.h"

int tvpanel_pin_get_index(struct tvpanel_pin *pin, struct device *dev, const char *name,
			  unsigned int index, enum gpiod_flags flags)
{
	struct gpio_desc *gpio = devm_gpiod_get_index_optional(dev, name, index, flags);

	if (IS_ERR(gpio))
		return dev_err_probe(dev, PTR_ERR(gpio), "%s-gpios: cannot get the GPIO\n", name);

	*pin = (struct tvpanel_pin){ .dev = dev, .name = name, .gpio = gpio };

	return 0;
}

int tvpanel_pin_get(struct tvpanel_pin *pin, struct device *dev, const char *name,
		    enum gpiod_flags flags)
{
	return tvpanel_pin_get_index(pin, dev, name, 0, flags);
}

/*
 * Returns true if @gpio is known to be an input. Some GPIO chips cannot report a line's
 * direction, and newer kernels warn if such a chip is asked.
 */
static bool is_known_input(struct gpio_desc *gpio)
{
	return gpiod_to_chip(gpio)->get_direction && gpiod_get_direction(gpio) == 1;
}

/*
 * Returns true if the pin is driven to its active level. Probe uses this to find out what the
 * boot loader has left on.
 */
bool tvpanel_pin_is_asserted(const struct tvpanel_pin *pin)
{
	return pin->gpio && !is_known_input(pin->gpio) && gpiod_get_value_cansleep(pin->gpio) > 0;
}

/*
 * Drives the pin to @value, or does nothing if the board has no such pin. This uses
 * gpiod_direction_output() for two reasons. Outputs are requested without a direction, so the
 * line may still be an input. And gpiod_set_value() hides the errors of a GPIO expander.
 */
int tvpanel_pin_set(const struct tvpanel_pin *pin, bool value)
{
	int ret = pin->gpio ? gpiod_direction_output(pin->gpio, value) : 0;

	if (ret)
		dev_err(pin->dev, "%s-gpios: cannot set it: %pe\n", pin->name, ERR_PTR(ret));

	return ret;
}
