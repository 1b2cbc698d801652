/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TVPANEL_TOOL_ADD_LINES_H
#define TVPANEL_TOOL_ADD_LINES_H

#include "pipeline/vendor.h"

/* From dt-bindings/gpio/gpio.h and dt-bindings/pwm/pwm.h */
#define ACTIVE_LOW	1
#define OPEN_DRAIN	6

struct pwm {
	struct device_node *chip;
	u32 channel;
	bool inverted;
};

struct device_node *parse_node(const char *flag, const char *value);
int parse_gpio(const char *flag, const char *value, struct gpio *gpio);
int parse_pwm(const char *value, struct pwm *pwm);
int refuse_used(const char *flag, const char *value, const struct device_node *user,
		const char *how);

#endif
