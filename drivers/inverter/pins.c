// SPDX-License-Identifier: GPL-2.0
/* Carries out the rules of lamp.c on an inverter's pins. */

#include <linux/device.h>
#include <linux/pwm.h>

#include "../core/power/clock.h"
#include "pins.h"

/* How often the lamp's status pin is read. It is polled because it may have no interrupt. */
#define STATUS_POLL_US	200000

/*
 * Sets the PWM for the brightness @level. A stopped PWM has no defined output level, so for a
 * @level of 0 the PWM keeps running with no duty. It is stopped for a suspend, though, because
 * some PWM drivers refuse to suspend while they are running.
 */
static int set_pwm(struct tvpanel_inverter *inverter, u32 level, bool suspended)
{
	struct pwm_state state;
	int ret;

	pwm_init_state(inverter->pwm, &state);
	state.period = inverter->period_ns;
	state.enabled = level || !suspended;
	if (level)
		state.duty_cycle = DIV_ROUND_UP_ULL(state.period *
						    tvpanel_lamp_permille(&inverter->lamp, level),
						    1000);

	ret = pwm_apply_might_sleep(inverter->pwm, &state);
	if (ret == -EINVAL && !level) {
		/* Some PWMs, such as Renesas's, cannot run with no duty. */
		state.enabled = false;
		ret = pwm_apply_might_sleep(inverter->pwm, &state);
	}
	if (ret)
		dev_err(inverter->dev, "pwms: cannot set it: %pe\n", ERR_PTR(ret));

	return ret;
}

static int set_enable(struct tvpanel_inverter *inverter, bool on)
{
	int ret;

	if (on == inverter->maybe_on)
		return 0;

	/* Try a switch-off twice, so that one lost bus transfer does not dim a lamp that is lit. */
	ret = tvpanel_pin_set(&inverter->enable, on);
	if (ret && !on)
		ret = tvpanel_pin_set(&inverter->enable, on);
	inverter->maybe_on = on || ret;

	return ret;
}

static int set_supply(struct tvpanel_supply *supply, bool on)
{
	int ret;

	if (!on || supply->held)
		return tvpanel_supply_set(supply, on);

	ret = tvpanel_supply_check_voltage(supply) ?: tvpanel_supply_set(supply, true);

	/* Clear the record of any earlier drop, which is harmless: an inverter has no off time. */
	tvpanel_supply_has_dropped(supply);

	return ret;
}

/* Sets the outputs for @phase. All three are set even if one fails, so the rest can go off. */
static int set_outputs(struct tvpanel_inverter *inverter, enum tvpanel_lamp_phase phase,
		       bool suspended)
{
	int enable = set_enable(inverter, tvpanel_lamp_is_lit(phase));
	int pwm = set_pwm(inverter, tvpanel_lamp_level(&inverter->lamp, phase), suspended);
	int supply = set_supply(&inverter->supply, phase != TVPANEL_LAMP_OFF);

	return enable ?: pwm ?: supply;
}

static void watch_status(struct tvpanel_inverter *inverter)
{
	struct tvpanel_lamp *lamp = &inverter->lamp;
	int fault;

	if (!inverter->status.gpio || !tvpanel_lamp_is_lit(lamp->phase))
		return;

	/* Ignore a read that fails, so that it is not mistaken for a healthy lamp. */
	fault = gpiod_get_value_cansleep(inverter->status.gpio);
	if (fault >= 0 && tvpanel_lamp_watch(lamp, fault, tvpanel_now_us()))
		dev_err(inverter->dev, "the lamp failed after %u restarts, and is off until the next enable\n",
			lamp->attempts);
}

/*
 * Takes every change of phase that is due, and sets @wake to when this should be called again. If
 * an output fails, the change still counts as made, and the lamp is marked as failed so that the
 * rules switch it off again.
 */
int tvpanel_inverter_run(struct tvpanel_inverter *inverter, bool suspended, s64 *wake)
{
	struct tvpanel_lamp *lamp = &inverter->lamp;
	enum tvpanel_lamp_phase next;
	bool again;
	int ret = 0;

	watch_status(inverter);

	do {
		int err;

		next = tvpanel_lamp_next(lamp, tvpanel_now_us(), wake);
		err = set_outputs(inverter, next, suspended);
		again = next != lamp->phase || (err && !lamp->failed);
		if (next != lamp->phase)
			tvpanel_lamp_enter(lamp, next, tvpanel_now_us());
		if (err) {
			tvpanel_lamp_fail(lamp);
			ret = err;
		}
	} while (again);

	if (inverter->status.gpio && tvpanel_lamp_is_lit(next))
		*wake = min(*wake, tvpanel_now_us() + STATUS_POLL_US);

	return ret;
}

/* Gets the inverter's PWM, supply and GPIOs, without changing any output. */
int tvpanel_inverter_get_pins(struct tvpanel_inverter *inverter, struct device *dev)
{
	const struct tvpanel_range *supply_uv = &inverter->lamp.limits->supply_uv;

	inverter->dev = dev;
	inverter->maybe_on = true;

	inverter->pwm = devm_pwm_get(dev, NULL);
	if (IS_ERR(inverter->pwm))
		return dev_err_probe(dev, PTR_ERR(inverter->pwm), "pwms: cannot get the PWM\n");

	return tvpanel_supply_get(&inverter->supply, dev, "inverter", supply_uv) ?:
	       tvpanel_pin_get(&inverter->enable, dev, "backlight-enable", GPIOD_ASIS) ?:
	       tvpanel_pin_get(&inverter->status, dev, "lg,lamp-status", GPIOD_IN);
}

/*
 * Returns the duty that the PWM has now, in thousandths, or full duty if it does not say. A PWM may
 * report its waveform in the other polarity than the device tree's, as the PWM core does for a line
 * that stays high.
 */
static u32 read_permille(const struct pwm_device *pwm)
{
	struct pwm_state state;
	u32 permille;

	pwm_get_state(pwm, &state);
	if (!state.enabled)
		return 1000;

	permille = pwm_get_relative_duty_cycle(&state, 1000);

	return state.polarity == pwm->args.polarity ? permille : 1000 - permille;
}

/*
 * Takes the lamp over if the boot loader has lit it, and returns true if so. The lamp keeps the
 * boot loader's brightness if the PWM can report its duty. Call this before any output is changed.
 */
bool tvpanel_inverter_adopt(struct tvpanel_inverter *inverter)
{
	if (!tvpanel_supply_is_on(&inverter->supply) || !tvpanel_pin_is_asserted(&inverter->enable))
		return false;

	tvpanel_lamp_adopt(&inverter->lamp, read_permille(inverter->pwm), tvpanel_now_us());

	return true;
}
