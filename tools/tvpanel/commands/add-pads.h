/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TVPANEL_TOOL_ADD_PADS_H
#define TVPANEL_TOOL_ADD_PADS_H

#include "add-lines.h"
#include "command.h"
#include "pipeline/pipeline.h"

#define MAX_WIRES	24

/* A GPIO that tvpanel add has given to the node @user, and the flag that named the GPIO */
struct wire {
	const char *flag;
	struct device_node *user;
	struct gpio gpio;
};

/**
 * struct wiring - the pins that a new panel uses
 * @wires: the GPIOs of the panel and of its new parts
 * @num_wires: the number of @wires
 * @pwm: the PWM that dims the light; its chip is NULL if there is no PWM whose pad has to be set up
 */
struct wiring {
	struct wire wires[MAX_WIRES];
	unsigned int num_wires;
	struct pwm pwm;
};

int set_pads_up(const struct request *request, const struct pipeline *p,
		const struct wiring *wiring);
const char *find_pad_conflict(void);

#endif
