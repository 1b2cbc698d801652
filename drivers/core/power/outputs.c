// SPDX-License-Identifier: GPL-2.0
/*
 * Moves a panel's outputs for each step of the sequence.
 *
 * An output that fails to go on is the executor's to deal with, which takes the panel
 * down again. One that fails to go off must not keep the rest on, so the sequence goes
 * on without it, and it is tried again here until it works.
 */

#include <linux/bitops.h>
#include <linux/device.h>

#include "backlight.h"
#include "outputs.h"

/* The time between two retries starts at 1 ms, and doubles until it is about a minute. */
#define FIRST_RETRY_US	1000
#define MAX_DOUBLINGS	16U

/* A suspend or a shutdown waits for this many retries, which take 63 ms. */
#define QUICK_RETRIES	6

/* The bits of stuck_on, in the order of the way down */
enum output { LIGHT, GATE, OPTIONS, SWITCH, SUPPLY, NUM_OUTPUTS };

static int try_off(struct tvpanel_power *power, enum output output)
{
	int ret;

	switch (output) {
	case LIGHT:
		return tvpanel_backlight_darken(power->dev, power->backlight);
	case GATE:
		return tvpanel_gate_set(&power->gate, false);
	case OPTIONS:
		return tvpanel_options_set(&power->options, NULL, false);
	case SWITCH:
		ret = tvpanel_pin_set(&power->enable, false);
		if (!ret && power->enable.gpio)
			atomic64_set(&power->supply.off_at, tvpanel_now_us());
		return ret;
	default:
		/* After an error, the regulator itself may have gone off all the same. */
		tvpanel_supply_set(&power->supply, false);
		return power->supply.held ? -EIO : 0;
	}
}

void tvpanel_outputs_retry_soon(struct tvpanel_power *power)
{
	power->retries = 0;
	power->retry_at = 0;
}

/* The second try comes at once, so that one lost transfer does not upset the order. */
static void switch_off(struct tvpanel_power *power, enum output output)
{
	if (!try_off(power, output) || !try_off(power, output))
		return;

	power->stuck_on |= BIT(output);
	tvpanel_outputs_retry_soon(power);
}

/*
 * Retries each switch-off that has failed, if that is due. Returns when to come back. The
 * inverter sets all its outputs whenever it runs, so it needs only to be woken.
 */
s64 tvpanel_outputs_retry(struct tvpanel_power *power, bool inverter_failed)
{
	unsigned int output;

	if (tvpanel_now_us() >= power->retry_at) {
		for_each_set_bit(output, &power->stuck_on, NUM_OUTPUTS)
			if (!try_off(power, output))
				power->stuck_on &= ~BIT(output);
		power->retry_at = tvpanel_now_us() +
				  (FIRST_RETRY_US << min(power->retries++, MAX_DOUBLINGS));
	}

	if (!power->stuck_on && !inverter_failed) {
		tvpanel_outputs_retry_soon(power);
		return TVPANEL_NEVER;
	}

	/* The bus behind the output is about to stop. */
	if ((power->stopped || power->seq.suspended) && power->retries > QUICK_RETRIES)
		return TVPANEL_NEVER;

	return power->retry_at;
}

/* The panel may have power that the sequence has not asked for. */
bool tvpanel_outputs_have_power(const struct tvpanel_power *power)
{
	return power->seq.powered || power->stuck_on & BIT(power->enable.gpio ? SWITCH : SUPPLY);
}

static int supply_on(struct tvpanel_power *power)
{
	int ret;

	/* A switch-off that reported an error, and so kept our count, may yet have cut the rail. */
	if (power->supply.held && !tvpanel_supply_is_on(&power->supply))
		return -EBUSY;

	ret = tvpanel_supply_set(&power->supply, true);
	power->stuck_on &= ~(BIT(SUPPLY) | BIT(SWITCH));
	if (ret || !power->enable.gpio)
		return ret;

	power->switched_at = tvpanel_now_us();

	return tvpanel_pin_set(&power->enable, true);
}

static void supply_off(struct tvpanel_power *power)
{
	tvpanel_inverter_request(power->inverter, TVPANEL_GOAL_OFF);
	switch_off(power, OPTIONS);
	switch_off(power, SWITCH);
	switch_off(power, SUPPLY);

	/* A rail that others keep on has dipped all the same, so it gets the off time too. */
	if (power->seq.tripped)
		atomic64_set(&power->supply.off_at, tvpanel_now_us());
}

static int light_on(struct tvpanel_power *power)
{
	power->stuck_on &= ~BIT(LIGHT);
	if (power->inverter)
		return tvpanel_inverter_request(power->inverter, TVPANEL_GOAL_LIT);

	return tvpanel_backlight_set(power->dev, power->backlight, true);
}

/* After a supply fault, the panel is to come back with the bl_power that it had. */
static void light_off(struct tvpanel_power *power)
{
	if (power->inverter)
		tvpanel_inverter_request(power->inverter, TVPANEL_GOAL_DARK);
	else if (power->backlight &&
		 (power->seq.tripped || tvpanel_backlight_set(power->dev, power->backlight, false)))
		switch_off(power, LIGHT);
}

/* Only a step that switches something on can fail. */
int tvpanel_outputs_move(struct tvpanel_power *power, enum tvpanel_step step)
{
	switch (step) {
	case TVPANEL_STEP_SUPPLY_ON:
		return supply_on(power);
	case TVPANEL_STEP_OPTIONS:
		power->stuck_on &= ~BIT(OPTIONS);
		return tvpanel_options_set(&power->options, &power->mode, power->test_pattern);
	case TVPANEL_STEP_OPEN_GATE:
		power->stuck_on &= ~BIT(GATE);
		return tvpanel_gate_set(&power->gate, true);
	case TVPANEL_STEP_LIGHT_ON:
		return light_on(power);
	case TVPANEL_STEP_LIGHT_OFF:
		light_off(power);
		return 0;
	case TVPANEL_STEP_CLOSE_GATE:
		switch_off(power, GATE);
		return 0;
	case TVPANEL_STEP_SUPPLY_OFF:
		supply_off(power);
		return 0;
	default:
		return 0;
	}
}
