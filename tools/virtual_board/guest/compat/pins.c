// SPDX-License-Identifier: GPL-2.0
/* Stands in for gpio-sim, which kernels before 5.17 lack. Each line reads as it was last set. */

#include <linux/bitops.h>
#include <linux/gpio/driver.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/platform_device.h>

#define MAX_LINES	64

struct bank {
	struct gpio_chip chip;
	DECLARE_BITMAP(levels, MAX_LINES);
};

static int bank_get(struct gpio_chip *chip, unsigned int line)
{
	return test_bit(line, container_of(chip, struct bank, chip)->levels);
}

static void bank_set(struct gpio_chip *chip, unsigned int line, int level)
{
	assign_bit(line, container_of(chip, struct bank, chip)->levels, level);
}

static int bank_input(struct gpio_chip *chip, unsigned int line)
{
	return 0;
}

static int bank_output(struct gpio_chip *chip, unsigned int line, int level)
{
	bank_set(chip, line, level);

	return 0;
}

static int add_bank(struct device *dev, struct device_node *np)
{
	struct bank *bank = devm_kzalloc(dev, sizeof(*bank), GFP_KERNEL);

	if (!bank)
		return -ENOMEM;

	bank->chip = (struct gpio_chip){
		.label = np->name, .parent = dev, .of_node = np, .base = -1, .can_sleep = true,
		.ngpio = MAX_LINES, .get = bank_get, .set = bank_set,
		.direction_input = bank_input, .direction_output = bank_output,
	};
	of_property_read_string(np, "gpio-sim,label", &bank->chip.label);

	return devm_gpiochip_add_data(dev, &bank->chip, NULL);
}

static int pins_probe(struct platform_device *pdev)
{
	struct device_node *np;
	int ret = 0;

	for_each_child_of_node(pdev->dev.of_node, np)
		ret = ret ?: add_bank(&pdev->dev, np);

	return ret;
}

static const struct of_device_id pins_of_match[] = {
	{ .compatible = "gpio-simulator" },
	{ }
};

static struct platform_driver pins_driver = {
	.driver = { .name = "gpio-sim", .of_match_table = pins_of_match },
	.probe = pins_probe,
};
module_platform_driver(pins_driver);

MODULE_DESCRIPTION("Simulated GPIOs for the virtual board");
MODULE_LICENSE("GPL");
