// SPDX-License-Identifier: GPL-2.0
/*
 * A GPIO chip, two regulators, a PWM and a backlight that record each edge and
 * fail on request, which the kernel's own simulators do not.
 */

#include <linux/backlight.h>
#include <linux/regulator/driver.h>
#include <linux/regulator/machine.h>

#include "../compat/tests.h"
#include "bench.h"

void bench_set(struct bench *bench, unsigned int line, bool high)
{
	struct line *l = &bench->lines[line];

	if (l->high == high)
		return;

	l->high = high;
	l->edges++;
	if (bench->sheet)
		monitor_edge(bench, line);
	*(high ? &l->rose_at : &l->fell_at) = now();

	if (line == SUPPLY || line == SWITCH)
		bench_set(bench, POWER, bench->lines[SUPPLY].high &&
			  (!bench->has_switch || bench->lines[SWITCH].high));
}

/* In percent */
unsigned int bench_duty(const struct bench *bench)
{
	return bench->pwm.enabled ? pwm_get_relative_duty_cycle(&bench->pwm, 100) : 0;
}

unsigned int bench_use_count(const struct bench *bench, unsigned int line)
{
	return bench->regulators[line - SUPPLY]->use_count;
}

static int maybe_fail(struct bench *bench)
{
	return bench->fail_nth && !--bench->fail_nth ? -EIO : 0;
}

static int drive(struct bench *bench, unsigned int line, bool high)
{
	bench->writes++;
	if (bench->lines[line].stuck || (high && maybe_fail(bench)))
		return -EIO;

	bench->lines[line].output = true;
	bench_set(bench, line, high);

	return 0;
}

static int bench_gpio_request(struct gpio_chip *chip, unsigned int line)
{
	return maybe_fail(gpiochip_get_data(chip));
}

static int bench_gpio_get(struct gpio_chip *chip, unsigned int line)
{
	struct bench *bench = gpiochip_get_data(chip);

	return bench->lines[line].high;
}

static int bench_gpio_get_direction(struct gpio_chip *chip, unsigned int line)
{
	struct bench *bench = gpiochip_get_data(chip);

	return bench->lines[line].output ? GPIO_LINE_DIRECTION_OUT : GPIO_LINE_DIRECTION_IN;
}

static int bench_gpio_input(struct gpio_chip *chip, unsigned int line)
{
	struct bench *bench = gpiochip_get_data(chip);

	bench->lines[line].output = false;

	return 0;
}

static int bench_gpio_output(struct gpio_chip *chip, unsigned int line, int value)
{
	return drive(gpiochip_get_data(chip), line, value);
}

static void bench_gpio_set(struct gpio_chip *chip, unsigned int line, int value)
{
	bench_set(gpiochip_get_data(chip), line, value);
}

static int bench_regulator_enable(struct regulator_dev *rdev)
{
	return drive(rdev_get_drvdata(rdev), rdev_get_id(rdev), true);
}

static int bench_regulator_disable(struct regulator_dev *rdev)
{
	return drive(rdev_get_drvdata(rdev), rdev_get_id(rdev), false);
}

static int bench_regulator_is_enabled(struct regulator_dev *rdev)
{
	struct bench *bench = rdev_get_drvdata(rdev);

	return bench->lines[rdev_get_id(rdev)].high;
}

static int bench_regulator_get_voltage(struct regulator_dev *rdev)
{
	struct bench *bench = rdev_get_drvdata(rdev);

	return bench->supply_uv ?: rdev->constraints->min_uV;
}

static const struct regulator_ops bench_regulator_ops = {
	.enable = bench_regulator_enable,
	.disable = bench_regulator_disable,
	.is_enabled = bench_regulator_is_enabled,
	.get_voltage = bench_regulator_get_voltage,
};

static const struct regulator_ops bench_fixed_ops = {
	.get_voltage = bench_regulator_get_voltage,
};

static const struct regulator_desc bench_regulators[] = {
	{ .name = "panel", .of_match = "supply", .id = SUPPLY, .ops = &bench_regulator_ops },
	{ .name = "lamp", .of_match = "inverter", .id = INVERTER, .ops = &bench_regulator_ops },
	{ .name = "fixed", .of_match = "fixed", .ops = &bench_fixed_ops },
};

static int bench_pwm_apply(struct pwm_chip *chip, struct pwm_device *pwm,
			   const struct pwm_state *state)
{
	struct bench *bench = dev_get_platdata(pwmchip_parent(chip));
	int ret = drive(bench, PWM, state->enabled);

	if (ret)
		return ret;

	bench->pwm = *state;
	if (bench->sheet)
		monitor_duty(bench);

	return 0;
}

static int bench_pwm_get_state(struct pwm_chip *chip, struct pwm_device *pwm,
			       struct pwm_state *state)
{
	struct bench *bench = dev_get_platdata(pwmchip_parent(chip));

	*state = bench->pwm;

	return 0;
}

static const struct pwm_ops bench_pwm_ops = {
	.apply = bench_pwm_apply,
	.get_state = bench_pwm_get_state,
};

static int bench_backlight_update(struct backlight_device *backlight)
{
	return drive(bl_get_data(backlight), BACKLIGHT, backlight_get_brightness(backlight));
}

static const struct backlight_ops bench_backlight_ops = {
	.update_status = bench_backlight_update,
};

static int bench_probe(struct platform_device *pdev)
{
	const struct backlight_properties props = {
		.type = BACKLIGHT_RAW, .brightness = 1, .max_brightness = 1,
	};
	struct device *dev = &pdev->dev;
	struct bench *bench = dev_get_platdata(dev);
	struct regulator_config config = { .dev = dev, .driver_data = bench };
	struct pwm_chip *pwm;
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(bench_regulators); i++) {
		bench->regulators[i] = devm_regulator_register(dev, &bench_regulators[i], &config);
		if (IS_ERR(bench->regulators[i]))
			return PTR_ERR(bench->regulators[i]);
	}

	bench->backlight = devm_backlight_device_register(dev, dev_name(dev), dev, bench,
							  &bench_backlight_ops, &props);
	if (IS_ERR(bench->backlight))
		return PTR_ERR(bench->backlight);
	backlight_disable(bench->backlight);

	pwm = devm_pwmchip_alloc(dev, 1, 0);
	if (IS_ERR(pwm))
		return PTR_ERR(pwm);
	pwm->ops = &bench_pwm_ops;

	bench->gpio = (struct gpio_chip){
		.label = dev_name(dev), .parent = dev, .base = -1, .ngpio = NUM_GPIOS,
		.can_sleep = true, .request = bench_gpio_request,
		.get = bench_gpio_get, .set = bench_gpio_set,
		.get_direction = bench_gpio_get_direction,
		.direction_input = bench_gpio_input, .direction_output = bench_gpio_output,
	};

	return devm_pwmchip_add(dev, pwm) ?: devm_gpiochip_add_data(dev, &bench->gpio, bench);
}

struct platform_driver bench_driver = {
	.driver.name = "tvpanel-test-bench",
	.probe = bench_probe,
};
