/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TVPANEL_INVERTER_H
#define TVPANEL_INVERTER_H

#include <linux/mutex.h>
#include <linux/pwm.h>
#include <linux/workqueue.h>

#include "../rules/lamp.h"
#include "pin.h"
#include "supply.h"

struct tvpanel_config;

/**
 * struct tvpanel_inverter - a panel's built-in lamp inverter
 * @dev: the panel
 * @supply: inverter-supply
 * @enable: backlight-enable-gpios
 * @status: lg,lamp-status-gpios
 * @pwm: pwms
 * @work: takes the steps that no caller waits for, and polls @status
 * @lock: protects the outputs above and the fields below; never held over a wait
 * @lamp: the rules and their state
 * @period_ns: of the PWM
 * @maybe_on: @enable is not known to be low
 * @wake_us: when the next step is due
 */
struct tvpanel_inverter {
	struct device *dev;
	struct tvpanel_supply supply;
	struct tvpanel_pin enable;
	struct tvpanel_pin status;
	struct pwm_device *pwm;
	struct delayed_work work;
	struct mutex lock; /* see above */
	struct tvpanel_lamp lamp;
	u32 period_ns;
	bool maybe_on;
	s64 wake_us;
};

struct tvpanel_inverter *tvpanel_inverter_get(struct device *dev,
					      const struct tvpanel_config *config);
bool tvpanel_inverter_is_lit(const struct tvpanel_inverter *inverter);
int tvpanel_inverter_start(struct tvpanel_inverter *inverter, bool lit);

/* These three do nothing for a NULL @inverter. */
int tvpanel_inverter_prepare(struct tvpanel_inverter *inverter, bool is_50hz);
int tvpanel_inverter_request(struct tvpanel_inverter *inverter, enum tvpanel_lamp_goal goal);
int tvpanel_inverter_settle(struct tvpanel_inverter *inverter);

#endif
