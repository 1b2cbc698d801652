/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TVPANEL_INVERTER_H
#define TVPANEL_INVERTER_H

#include "../node/config.h"
#include "pin.h"
#include "supply.h"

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
 * @suspended: the system is suspending or suspended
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
	bool suspended;
};

struct tvpanel_inverter *tvpanel_inverter_get(struct device *dev,
					      const struct tvpanel_config *config);
bool tvpanel_inverter_is_lit(const struct tvpanel_inverter *inverter);
void tvpanel_inverter_adopt(struct tvpanel_inverter *inverter);
void tvpanel_inverter_follow(struct tvpanel_inverter *inverter, const struct tvpanel_mode *mode);
int tvpanel_inverter_run(struct tvpanel_inverter *inverter, s64 *wake);
int tvpanel_inverter_request(struct tvpanel_inverter *inverter, enum tvpanel_lamp_goal goal);

#endif
