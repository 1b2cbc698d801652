// SPDX-License-Identifier: GPL-2.0
/* GPIOs whose failures are seen and named. */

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

/* Some GPIO chips cannot tell a line's direction, and newer kernels warn if they are asked. */
static bool is_known_input(struct gpio_desc *gpio)
{
	return gpiod_to_chip(gpio)->get_direction && gpiod_get_direction(gpio) == 1;
}

/* Is the boot loader driving it? */
bool tvpanel_pin_is_asserted(const struct tvpanel_pin *pin)
{
	return pin->gpio && !is_known_input(pin->gpio) && gpiod_get_value_cansleep(pin->gpio) > 0;
}

/* Lines are taken as they are, and gpiod_set_value() hides an expander's errors. */
int tvpanel_pin_set(const struct tvpanel_pin *pin, bool value)
{
	int ret = pin->gpio ? gpiod_direction_output(pin->gpio, value) : 0;

	if (ret)
		dev_err(pin->dev, "%s-gpios: cannot set it: %pe\n", pin->name, ERR_PTR(ret));

	return ret;
}
