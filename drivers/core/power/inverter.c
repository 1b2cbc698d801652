// SPDX-License-Identifier: GPL-2.0
/* Carries out the rules of lamp.c on an inverter's pins, as a backlight device. */

#include <linux/backlight.h>
#include <linux/cleanup.h>
#include <linux/device.h>

#include "../../compat/compat.h"
#include "../node/config.h"
#include "inverter.h"
#include "stopwatch.h"

/* For the status pin, which may have no interrupt. Long timers also drift. */
#define POLL_US		200000

/* An inverter whose PWM does not follow the mode keeps the node's period. */
static void follow_mode(struct tvpanel_inverter *inverter, bool is_50hz)
{
	const struct tvpanel_lamp_limits *limits = inverter->lamp.limits;

	if (limits->frame_pwm_hz)
		inverter->period_ns = NSEC_PER_SEC /
				      (is_50hz ? limits->frame_pwm_50hz : limits->frame_pwm_hz);
}

static int set_pwm(struct tvpanel_inverter *inverter, u32 level)
{
	struct pwm_state state;
	int ret;

	pwm_init_state(inverter->pwm, &state);
	state.period = inverter->period_ns;
	state.enabled = level;
	if (level)
		state.duty_cycle = DIV_ROUND_UP_ULL(state.period *
						    tvpanel_lamp_permille(&inverter->lamp, level),
						    1000);

	ret = pwm_apply_might_sleep(inverter->pwm, &state);
	if (ret)
		dev_err(inverter->dev, "pwms: cannot set it: %pe\n", ERR_PTR(ret));

	return ret;
}

static int set_enable(struct tvpanel_inverter *inverter, bool on)
{
	int ret;

	if (on == inverter->maybe_on)
		return 0;

	ret = tvpanel_pin_set(&inverter->enable, on);
	inverter->maybe_on = on || ret;

	return ret;
}

/* One output that fails does not stop the others from going off. */
static int set_outputs(struct tvpanel_inverter *inverter, enum tvpanel_lamp_phase phase)
{
	int enable = set_enable(inverter, tvpanel_lamp_is_lit(phase));
	int pwm = set_pwm(inverter, tvpanel_lamp_level(&inverter->lamp, phase));
	int supply = tvpanel_supply_set(&inverter->supply, phase != TVPANEL_LAMP_OFF);

	return enable ?: pwm ?: supply;
}

static void watch_status(struct tvpanel_inverter *inverter)
{
	struct tvpanel_lamp *lamp = &inverter->lamp;
	bool fault;

	if (!inverter->status.gpio || !tvpanel_lamp_is_lit(lamp->phase))
		return;

	fault = gpiod_get_value_cansleep(inverter->status.gpio) > 0;
	if (tvpanel_lamp_watch(lamp, fault, tvpanel_now_us()))
		dev_err(inverter->dev, "lamp failed after %u restarts: off until the next enable\n",
			lamp->attempts);
}

/* Takes every step that is due. A step that fails counts as taken, and is undone. */
static int run(struct tvpanel_inverter *inverter)
{
	struct tvpanel_lamp *lamp = &inverter->lamp;
	enum tvpanel_lamp_phase next;
	bool again;
	s64 delay;
	int ret = 0;

	lockdep_assert_held(&inverter->lock);

	watch_status(inverter);

	do {
		int err;

		next = tvpanel_lamp_next(lamp, tvpanel_now_us(), &inverter->wake_us);
		err = set_outputs(inverter, next);
		again = next != lamp->phase || (err && !lamp->failed);
		if (next != lamp->phase)
			tvpanel_lamp_enter(lamp, next, tvpanel_now_us());
		if (err) {
			lamp->failed = true;
			ret = err;
		}
	} while (again);

	if (inverter->wake_us != TVPANEL_LAMP_NEVER ||
	    (inverter->status.gpio && tvpanel_lamp_is_lit(next))) {
		delay = clamp_t(s64, inverter->wake_us - tvpanel_now_us(), 0, POLL_US);
		mod_delayed_work(system_wq, &inverter->work, usecs_to_jiffies(delay));
	}

	return ret;
}

static void inverter_work(struct work_struct *work)
{
	struct tvpanel_inverter *inverter = container_of(work, struct tvpanel_inverter, work.work);

	guard(mutex)(&inverter->lock);
	run(inverter);
}

static int inverter_update_status(struct backlight_device *backlight)
{
	struct tvpanel_inverter *inverter = bl_get_data(backlight);

	guard(mutex)(&inverter->lock);
	inverter->lamp.level = backlight_get_brightness(backlight);

	return run(inverter);
}

static int inverter_get_brightness(struct backlight_device *backlight)
{
	struct tvpanel_inverter *inverter = bl_get_data(backlight);
	const struct tvpanel_lamp *lamp = &inverter->lamp;

	guard(mutex)(&inverter->lock);

	return tvpanel_lamp_is_lit(lamp->phase) ? tvpanel_lamp_level(lamp, lamp->phase) : 0;
}

static const struct backlight_ops inverter_backlight_ops = {
	.update_status = inverter_update_status,
	.get_brightness = inverter_get_brightness,
};

/* Takes the inverter's resources, and moves no pin. */
struct tvpanel_inverter *tvpanel_inverter_get(struct device *dev,
					      const struct tvpanel_config *config)
{
	const struct tvpanel_lamp_limits *limits = &config->desc->lamp;
	struct tvpanel_inverter *inverter;
	int ret;

	inverter = devm_kzalloc(dev, sizeof(*inverter), GFP_KERNEL);
	if (!inverter)
		return ERR_PTR(-ENOMEM);

	inverter->dev = dev;
	inverter->lamp.limits = limits;
	inverter->lamp.deep_dimming = config->deep_dimming;
	inverter->lamp.level = TVPANEL_LAMP_FULL;
	inverter->period_ns = config->pwm_period_ns;
	follow_mode(inverter, false);
	inverter->maybe_on = true;
	mutex_init(&inverter->lock);
	INIT_DELAYED_WORK(&inverter->work, inverter_work);

	inverter->pwm = devm_pwm_get(dev, NULL);
	if (IS_ERR(inverter->pwm))
		return ERR_PTR(dev_err_probe(dev, PTR_ERR(inverter->pwm), "pwms: no PWM\n"));

	ret = tvpanel_supply_get(&inverter->supply, dev, "inverter", &limits->supply_uv) ?:
	      tvpanel_pin_get(&inverter->enable, dev, "backlight-enable", GPIOD_ASIS) ?:
	      tvpanel_pin_get(&inverter->status, dev, "lg,lamp-status", GPIOD_IN);

	return ret ? ERR_PTR(ret) : inverter;
}

/* Before tvpanel_inverter_start(): did the boot loader light the lamp? */
bool tvpanel_inverter_is_lit(const struct tvpanel_inverter *inverter)
{
	return tvpanel_supply_is_on(&inverter->supply) &&
	       tvpanel_pin_is_asserted(&inverter->enable);
}

/* Carries on at the boot loader's brightness, where the PWM can tell it. */
static void take_over(struct tvpanel_inverter *inverter)
{
	struct tvpanel_lamp *lamp = &inverter->lamp;
	struct pwm_state state;

	pwm_get_state(inverter->pwm, &state);
	while (state.enabled && lamp->level > 1 &&
	       tvpanel_lamp_permille(lamp, lamp->level - 1) >=
	       pwm_get_relative_duty_cycle(&state, 1000))
		lamp->level--;

	tvpanel_lamp_set_goal(lamp, TVPANEL_GOAL_LIT);
	tvpanel_lamp_enter(lamp, TVPANEL_LAMP_STEADY, tvpanel_now_us());
}

/* Drives the pins, keeping the lamp on if @lit, and registers the backlight. */
int tvpanel_inverter_start(struct tvpanel_inverter *inverter, bool lit)
{
	struct backlight_properties props = {
		.type = BACKLIGHT_RAW,
		.scale = BACKLIGHT_SCALE_LINEAR,
		.max_brightness = TVPANEL_LAMP_FULL,
	};
	struct backlight_device *backlight;
	struct device *dev = inverter->dev;
	int ret;

	if (!IS_REACHABLE(CONFIG_BACKLIGHT_CLASS_DEVICE))
		return -ENODEV;

	mutex_lock(&inverter->lock);
	if (lit)
		take_over(inverter);
	props.brightness = inverter->lamp.level;
	ret = run(inverter);
	mutex_unlock(&inverter->lock);
	if (ret)
		return ret;

	backlight = devm_backlight_device_register(dev, dev_name(dev), dev, inverter,
						   &inverter_backlight_ops, &props);

	return PTR_ERR_OR_ZERO(backlight);
}

/* Follows the mode, and starts the warm-up if the inverter is off. */
int tvpanel_inverter_prepare(struct tvpanel_inverter *inverter, bool is_50hz)
{
	if (!inverter)
		return 0;

	guard(mutex)(&inverter->lock);

	follow_mode(inverter, is_50hz);
	if (inverter->lamp.goal == TVPANEL_GOAL_OFF)
		tvpanel_lamp_set_goal(&inverter->lamp, TVPANEL_GOAL_DARK);

	return run(inverter);
}

/* Takes the steps towards @goal that need no wait. */
int tvpanel_inverter_request(struct tvpanel_inverter *inverter, enum tvpanel_lamp_goal goal)
{
	if (!inverter)
		return 0;

	guard(mutex)(&inverter->lock);
	tvpanel_lamp_set_goal(&inverter->lamp, goal);

	return run(inverter);
}

/*
 * Waits for the goal, to the microsecond where the work would take a tick.
 * Short of a lit lamp, no work is pending afterwards.
 */
int tvpanel_inverter_settle(struct tvpanel_inverter *inverter)
{
	bool light, failed;

	if (!inverter)
		return 0;

	mutex_lock(&inverter->lock);
	while (!tvpanel_lamp_at_goal(&inverter->lamp)) {
		s64 wake_us = inverter->wake_us;

		mutex_unlock(&inverter->lock);
		tvpanel_sleep_until(wake_us);
		mutex_lock(&inverter->lock);
		run(inverter);
	}
	light = inverter->lamp.goal == TVPANEL_GOAL_LIT;
	failed = inverter->lamp.failed;
	mutex_unlock(&inverter->lock);

	if (light)
		return failed ? -EIO : 0;

	cancel_delayed_work_sync(&inverter->work);

	return 0;
}
