/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TVPANEL_TOOL_ADD_PADS_H
#define TVPANEL_TOOL_ADD_PADS_H

#include "add-lines.h"
#include "command.h"
#include "pipeline/pipeline.h"

#define MAX_WIRES	24

/* A GPIO that add has given to a node, and the flag that named it */
struct wire {
	const char *flag;
	struct device_node *user;
	struct gpio gpio;
};

/**
 * struct wiring - the pins that a new panel uses
 * @wires: its GPIOs
 * @num_wires: their number
 * @pwm: its PWM; the chip is NULL if it has none that add has to set up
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
