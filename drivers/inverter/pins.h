/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TVPANEL_INVERTER_PINS_H
#define TVPANEL_INVERTER_PINS_H

#include "../core/power/pin.h"
#include "../core/power/supply.h"
#include "lamp.h"

struct backlight_device;
struct pwm_device;

/**
 * struct tvpanel_inverter - a panel's built-in lamp inverter, protected by the panel's lock
 * @dev: the panel's device
 * @supply: the regulator in inverter-supply
 * @enable: the pin in backlight-enable-gpios, which switches the lamp on
 * @status: the pin in lg,lamp-status-gpios, on which the inverter reports a lamp fault
 * @pwm: the PWM in pwms, which dims the lamp
 * @backlight: the backlight device through which user space dims the lamp
 * @lamp: the lamp's rules and their state
 * @period_ns: the period of the PWM
 * @maybe_on: @enable may be asserted: it was switched on, failed to switch, or was never set
 */
struct tvpanel_inverter {
	struct device *dev;
	struct tvpanel_supply supply;
	struct tvpanel_pin enable;
	struct tvpanel_pin status;
	struct pwm_device *pwm;
	struct backlight_device *backlight;
	struct tvpanel_lamp lamp;
	u32 period_ns;
	bool maybe_on;
};

int tvpanel_inverter_get_pins(struct tvpanel_inverter *inverter, struct device *dev);
bool tvpanel_inverter_adopt(struct tvpanel_inverter *inverter);
int tvpanel_inverter_run(struct tvpanel_inverter *inverter, bool suspended, s64 *wake);

#endif
