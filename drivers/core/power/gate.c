// SPDX-License-Identifier: GPL-2.0
/*
 * The gate is a switch that keeps the video from the panel. It is the enable pin of an LVDS
 * buffer, or two pin states of the SoC's own pads.
 */

#include <linux/device.h>
#include <linux/pinctrl/consumer.h>

#include "gate.h"

/* Gets the gate's GPIO and pin states, without changing any pin. */
int tvpanel_gate_get(struct tvpanel_gate_parts *gate, struct device *dev,
		     const struct tvpanel_config *config)
{
	int i, ret = tvpanel_pin_get(&gate->buffer, dev, "video-enable", GPIOD_ASIS);

	if (ret || !config->gate_pads)
		return ret;

	/* Without CONFIG_PINCTRL, the pinctrl stubs succeed, and the gate would seem to work. */
	gate->pads = IS_ENABLED(CONFIG_PINCTRL) ? devm_pinctrl_get(dev) : ERR_PTR(-ENODEV);
	ret = PTR_ERR_OR_ZERO(gate->pads);
	for (i = 0; !ret && i < ARRAY_SIZE(gate->states); i++) {
		gate->states[i] = pinctrl_lookup_state(gate->pads, tvpanel_pad_states[i]);
		ret = PTR_ERR_OR_ZERO(gate->states[i]);
	}

	return ret ? dev_err_probe(dev, ret, "pinctrl-names: cannot get the gate's states\n") : 0;
}

int tvpanel_gate_set(const struct tvpanel_gate_parts *gate, bool open)
{
	int pads = gate->pads ? pinctrl_select_state(gate->pads, gate->states[open]) : 0;

	if (pads)
		dev_err(gate->buffer.dev, "pinctrl-names: cannot set \"%s\": %pe\n",
			tvpanel_pad_states[open], ERR_PTR(pads));

	return tvpanel_pin_set(&gate->buffer, open) ?: pads;
}
