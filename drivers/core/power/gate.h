/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TVPANEL_GATE_H
#define TVPANEL_GATE_H

#include "../node/config.h"
#include "pin.h"

struct pinctrl;
struct pinctrl_state;

/**
 * struct tvpanel_gate_parts - the switches that can block the video; both are optional
 * @buffer: the enable pin of an LVDS buffer, from video-enable-gpios
 * @pads: the pinctrl handle of the SoC's LVDS or RGB pads, or NULL
 * @states: the pin states of @pads. State 0 blocks the video, and state 1 passes it.
 */
struct tvpanel_gate_parts {
	struct tvpanel_pin buffer;
	struct pinctrl *pads;
	struct pinctrl_state *states[2];
};

int tvpanel_gate_get(struct tvpanel_gate_parts *gate, struct device *dev,
		     const struct tvpanel_config *config);
int tvpanel_gate_set(const struct tvpanel_gate_parts *gate, bool open);

#endif
