/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TVPANEL_GATE_H
#define TVPANEL_GATE_H

#include "../node/config.h"
#include "pin.h"

struct pinctrl;
struct pinctrl_state;

/**
 * struct tvpanel_gate_parts - what can hold the video back; a board may have either or none
 * @buffer: video-enable-gpios
 * @pads: the SoC's LVDS or RGB pads, or NULL
 * @states: of @pads: parked, and connected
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
