/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TVPANEL_TOOL_PADS_H
#define TVPANEL_TOOL_PADS_H

#include "pipeline.h"
#include "report/findings.h"

extern const struct finding_kind pad_unset;

#define ANY_FUNCTION	(-1)

/**
 * struct pad - one pin of the SoC's package
 * @controller: the node of the pad's pin controller
 * @name: a name that is unique among the pads of that controller
 * @function: for a pad of a pin group, the function that the group selects. For the pad of a GPIO
 *	line, the function that makes the pad a GPIO, or ANY_FUNCTION if that is unknown.
 */
struct pad {
	const struct device_node *controller;
	char name[16];
	int function;
};

struct gpio;

const struct chip *chip_of(const struct device_node *np);
const struct device_node *group_controller(const struct device_node *group);
bool group_pad(const struct device_node *group, u32 index, struct pad *pad);
bool group_has(const struct device_node *group, const struct pad *wanted, struct pad *found);
bool gpio_pad(const struct gpio *gpio, struct pad *pad);
bool pad_is_gpio(const struct pad *selected, const struct pad *line);
int running_state(const struct device_node *np);
struct device_node *selected_group(const struct device_node *np, u32 index);
struct device_node *pad_owner(const struct pad *pad, const struct device_node *except,
			      struct pad *found);
const struct device_node *group_rival(const struct device_node *group,
				      const struct device_node *except, struct pad *pad);
const struct device_node *pads_rival(const struct device_node *np, struct pad *pad);
bool is_named_for(const struct device_node *group, const char *word);
const char *pwm_word(const struct device_node *pwm, u32 channel);
bool pwm_pad_is_set_up(const struct device_node *pwm, u32 channel);
bool gpio_pad_is_unset(const struct gpio *gpio);
void check_pads(const struct pipeline *p);

#endif
