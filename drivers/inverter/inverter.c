// SPDX-License-Identifier: GPL-2.0
/* A panel's built-in lamp inverter, as its light. */

#include <linux/backlight.h>
#include <linux/device.h>
#include <linux/mutex.h>
#include <linux/seq_file.h>

#include "dimmer.h"
#include "inverter.h"
#include "pins.h"

static bool inverter_take_over(struct tvpanel_light *light)
{
	return tvpanel_inverter_adopt(light->data);
}

static void inverter_arm(struct tvpanel_light *light)
{
	struct tvpanel_inverter *inverter = light->data;

	inverter->backlight->props.power = BACKLIGHT_POWER_ON;
	tvpanel_lamp_set_level(&inverter->lamp, inverter->backlight->props.brightness);
}

static int inverter_run(struct tvpanel_light *light, bool suspended, s64 *wake)
{
	return tvpanel_inverter_run(light->data, suspended, wake);
}

/* Sets the lamp's goal, and takes the steps towards it that need no wait. */
static int request(struct tvpanel_inverter *inverter, enum tvpanel_lamp_goal goal, bool suspended)
{
	s64 wake;

	tvpanel_lamp_set_goal(&inverter->lamp, goal);

	return tvpanel_inverter_run(inverter, suspended, &wake);
}

static int inverter_set(struct tvpanel_light *light, enum tvpanel_light_goal goal, bool suspended)
{
	struct tvpanel_inverter *inverter = light->data;

	switch (goal) {
	case TVPANEL_LIGHT_WARM_UP:
		if (inverter->lamp.goal == TVPANEL_GOAL_OFF)
			return request(inverter, TVPANEL_GOAL_DARK, suspended);
		break;
	case TVPANEL_LIGHT_ON:
		return request(inverter, TVPANEL_GOAL_LIT, suspended);
	case TVPANEL_LIGHT_DARK:
	case TVPANEL_LIGHT_OFF:
		if (inverter->lamp.goal == TVPANEL_GOAL_LIT)
			request(inverter, TVPANEL_GOAL_DARK, suspended);
		break;
	case TVPANEL_LIGHT_UNPOWERED:
		request(inverter, TVPANEL_GOAL_OFF, suspended);
		break;
	}

	return 0;
}

/*
 * Sets the PWM period to suit the refresh rate of @mode, if the datasheet asks for that. Any
 * other inverter keeps the period from the device tree.
 */
static void inverter_follow(struct tvpanel_light *light, const struct tvpanel_mode *mode)
{
	struct tvpanel_inverter *inverter = light->data;

	if (inverter->lamp.limits->frame_pwm_hz)
		inverter->period_ns = tvpanel_lamp_period_ns(inverter->lamp.limits, mode);
}

static struct tvpanel_light_status inverter_status(const struct tvpanel_light *light)
{
	const struct tvpanel_inverter *inverter = light->data;
	const struct tvpanel_lamp *lamp = &inverter->lamp;

	return (struct tvpanel_light_status){
		.ready_at = tvpanel_lamp_ready_at(lamp),
		.supply_up_at = tvpanel_lamp_supply_up_at(lamp),
		.waiting = lamp->level && !tvpanel_lamp_is_lit(lamp->phase),
		.failed = lamp->failed,
	};
}

static void inverter_show(const struct tvpanel_light *light, struct seq_file *m)
{
	static const char *const phases[] = {
		"off", "idle", "armed", "tail", "strike", "steady", "deep"
	};
	const struct tvpanel_inverter *inverter = light->data;
	const struct tvpanel_lamp *lamp = &inverter->lamp;

	seq_printf(m, "lamp: %s\nlamp_restarts: %u\nlamp_failures: %u\nlamp_level: %u\n",
		   lamp->failed ? "failed" : phases[lamp->phase], lamp->restarts, lamp->failures,
		   tvpanel_lamp_is_lit(lamp->phase) ? tvpanel_lamp_level(lamp, lamp->phase) : 0);
}

static const struct tvpanel_light_ops inverter_ops = {
	.take_over = inverter_take_over,
	.arm = inverter_arm,
	.set = inverter_set,
	.publish = tvpanel_dimmer_register,
	.follow = inverter_follow,
	.run = inverter_run,
	.status = inverter_status,
	.show = inverter_show,
};

/* Makes the panel's inverter its @light. No output changes. */
int tvpanel_inverter_get(struct tvpanel_light *light, const struct tvpanel_config *config)
{
	struct tvpanel_inverter *inverter;

	inverter = devm_kzalloc(light->dev, sizeof(*inverter), GFP_KERNEL);
	if (!inverter)
		return -ENOMEM;

	/*
	 * The ops_lock of a board's backlight is taken inside the panel's lock, but that of our own
	 * backlight device is taken outside it. Lockdep needs a subclass to tell the two apart.
	 */
	lockdep_set_subclass(light->lock, SINGLE_DEPTH_NESTING);

	light->ops = &inverter_ops;
	light->data = inverter;
	light->supply = &inverter->supply;

	tvpanel_lamp_init(&inverter->lamp, &config->desc->lamp, config->deep_dimming,
			  config->slow_rise_us);
	inverter->period_ns = config->pwm_period_ns;
	inverter_follow(light, &config->modes[0]);

	return tvpanel_inverter_get_pins(inverter, light->dev);
}
