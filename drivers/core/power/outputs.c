// SPDX-License-Identifier: GPL-2.0
/*
 * Sets a panel's outputs for each step of the sequence.
 *
 * If an output fails to go on, the error is returned to the executor, which takes the panel down
 * again, or leaves it dark if the output is the backlight. An output that fails to go off must
 * not keep the others on. So the sequence continues without it, and this file retries the output
 * until it goes off.
 */

#include <linux/bitops.h>
#include <linux/device.h>

#include "outputs.h"

/* The time between two retries starts at 1 ms, and doubles until it is about a minute. */
#define FIRST_RETRY_US	1000
#define MAX_DOUBLINGS	16U

/* A suspend or a shutdown waits for this many retries, which take 63 ms. */
#define QUICK_RETRIES	6

/*
 * The bit numbers in stuck_on, in the order in which the outputs go off. SWITCH is the pin in
 * enable-gpios.
 */
enum output { LIGHT, GATE, OPTIONS, SWITCH, SUPPLY, NUM_OUTPUTS };

static int try_off(struct tvpanel_power *power, enum output output)
{
	int ret;

	switch (output) {
	case LIGHT:
		return tvpanel_set_light(power, TVPANEL_LIGHT_DARK);
	case GATE:
		return tvpanel_gate_set(&power->gate, false);
	case OPTIONS:
		return tvpanel_options_set(&power->options, NULL, false);
	case SWITCH:
		ret = tvpanel_pin_set(&power->enable, false);
		if (!ret && power->enable.gpio)
			tvpanel_supply_lost(&power->supply, tvpanel_now_us());
		return ret;
	default:
		/* After an error, the regulator itself may have gone off all the same. */
		tvpanel_supply_set(&power->supply, false);
		return power->supply.held ? -EIO : 0;
	}
}

/* Resets the back-off, so that the next retry is due at once. */
void tvpanel_outputs_retry_soon(struct tvpanel_power *power)
{
	power->retries = 0;
	power->retry_at = 0;
}

/*
 * Switches @output off, or marks it as stuck on if that fails twice. The second try comes at
 * once, so that a single lost bus transfer does not change the order in which the outputs go off.
 */
static void switch_off(struct tvpanel_power *power, enum output output)
{
	if (!try_off(power, output) || !try_off(power, output))
		return;

	power->stuck_on |= BIT(output);
	tvpanel_outputs_retry_soon(power);
}

/*
 * Retries each output that failed to go off, if a retry is due. Returns when to call this again,
 * or TVPANEL_NEVER. A light that has steps of its own retries by itself, on every pass of the
 * executor. So @light_failed only makes sure that there is another pass.
 */
s64 tvpanel_outputs_retry(struct tvpanel_power *power, bool light_failed)
{
	unsigned int output;

	if (tvpanel_now_us() >= power->retry_at) {
		for_each_set_bit(output, &power->stuck_on, NUM_OUTPUTS)
			if (!try_off(power, output))
				power->stuck_on &= ~BIT(output);
		power->retry_at = tvpanel_now_us() +
				  (FIRST_RETRY_US << min(power->retries++, MAX_DOUBLINGS));
	}

	if (!power->stuck_on && !light_failed) {
		tvpanel_outputs_retry_soon(power);
		return TVPANEL_NEVER;
	}

	/* Stop retrying in a suspend or a shutdown, because the output's bus is about to stop. */
	if ((power->stopped || power->seq.suspended) && power->retries > QUICK_RETRIES)
		return TVPANEL_NEVER;

	return power->retry_at;
}

/* Returns true if the sequence has switched the panel on, or if switching it off has failed. */
bool tvpanel_outputs_have_power(const struct tvpanel_power *power)
{
	if (tvpanel_is_powered(&power->seq))
		return true;
	if (!power->enable.gpio)
		return power->stuck_on & BIT(SUPPLY);

	return power->stuck_on & BIT(SWITCH) && tvpanel_supply_is_on(&power->supply);
}

static int rail_on(struct tvpanel_power *power)
{
	/*
	 * A switch-off that reported an error has left us holding our enable count, but may still
	 * have cut the rail. In that case, the rail cannot be switched on from here.
	 */
	if (power->supply.held && !tvpanel_supply_is_on(&power->supply))
		return -EBUSY;

	power->stuck_on &= ~BIT(SUPPLY);

	return tvpanel_supply_set(&power->supply, true);
}

static int supply_on(struct tvpanel_power *power)
{
	power->stuck_on &= ~BIT(SWITCH);

	return rail_on(power) ?: tvpanel_pin_set(&power->enable, true);
}

static void supply_off(struct tvpanel_power *power)
{
	tvpanel_set_light(power, TVPANEL_LIGHT_UNPOWERED);
	switch_off(power, OPTIONS);
	switch_off(power, SWITCH);
	switch_off(power, SUPPLY);

	/*
	 * After a fault, start the off time even if other consumers keep the rail on, because the
	 * rail has dipped all the same.
	 */
	if (tvpanel_recovery_is_tripped(&power->seq.recovery))
		tvpanel_supply_lost(&power->supply, tvpanel_now_us());
}

/*
 * Switches the backlight or the lamp off. After a fault and in a restart, bl_power is left alone,
 * so that the panel comes back with the setting that it had.
 */
static void light_off(struct tvpanel_power *power)
{
	bool keep = tvpanel_recovery_is_tripped(&power->seq.recovery) || power->seq.light_failed ||
		    tvpanel_is_restarting(power->restarter);

	if (keep || tvpanel_set_light(power, TVPANEL_LIGHT_OFF))
		switch_off(power, LIGHT);
}

/* Sets the outputs for @step. Only a step that switches something on can return an error. */
int tvpanel_outputs_move(struct tvpanel_power *power, enum tvpanel_step step)
{
	switch (step) {
	case TVPANEL_STEP_RAIL_ON:
		return rail_on(power);
	case TVPANEL_STEP_SUPPLY_ON:
		return supply_on(power);
	case TVPANEL_STEP_OPTIONS:
		power->stuck_on &= ~BIT(OPTIONS);
		return tvpanel_options_set(&power->options, &power->mode, power->test_pattern);
	case TVPANEL_STEP_OPEN_GATE:
		power->stuck_on &= ~BIT(GATE);
		return tvpanel_gate_set(&power->gate, true);
	case TVPANEL_STEP_LIGHT_ON:
		power->stuck_on &= ~BIT(LIGHT);
		return tvpanel_set_light(power, TVPANEL_LIGHT_ON);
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
