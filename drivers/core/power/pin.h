/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TVPANEL_PIN_H
#define TVPANEL_PIN_H

#include <linux/gpio/consumer.h>

/**
 * struct tvpanel_pin - an optional GPIO
 * @dev: the device that uses the GPIO
 * @name: the name of the device tree property, without "-gpios"
 * @gpio: the GPIO, or NULL if the node does not name one
 */
struct tvpanel_pin {
	struct device *dev;
	const char *name;
	struct gpio_desc *gpio;
};

int tvpanel_pin_get_index(struct tvpanel_pin *pin, struct device *dev, const char *name,
			  unsigned int index, enum gpiod_flags flags);
int tvpanel_pin_get(struct tvpanel_pin *pin, struct device *dev, const char *name,
		    enum gpiod_flags flags);
bool tvpanel_pin_is_asserted(const struct tvpanel_pin *pin);
int tvpanel_pin_set(const struct tvpanel_pin *pin, bool value);

#endif
