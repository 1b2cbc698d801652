/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TVPANEL_OPTIONS_H
#define TVPANEL_OPTIONS_H

#include "../node/config.h"
#include "pin.h"

enum tvpanel_option {
	TVPANEL_OPTION_FORMAT,
	TVPANEL_OPTION_OD,
	TVPANEL_OPTION_OPC,
	TVPANEL_OPTION_AGING,
	TVPANEL_OPTION_RESET,
	TVPANEL_OPTION_LISTED,	/* the first entry of option-gpios */
	TVPANEL_NUM_OPTIONS = TVPANEL_OPTION_LISTED + TVPANEL_MAX_LISTED_PINS
};

struct tvpanel_options {
	const struct tvpanel_config *config;
	struct tvpanel_pin pins[TVPANEL_NUM_OPTIONS];
};

int tvpanel_options_get(struct tvpanel_options *options, struct device *dev,
			const struct tvpanel_config *config);
int tvpanel_options_set(const struct tvpanel_options *options, const struct tvpanel_mode *mode,
			bool test_pattern);

#endif
