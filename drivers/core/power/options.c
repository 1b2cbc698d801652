// SPDX-License-Identifier: GPL-2.0
/* The option pins are the panel's logic inputs. They must be low while the panel has no power. */

#include "options.h"

#define OPEN_DRAIN	GPIOD_FLAGS_BIT_OPEN_DRAIN

static const struct {
	const char *name;
	u32 features;	/* a panel with any of these features has the pin */
	enum gpiod_flags flags;
} named_pins[TVPANEL_OPTION_LISTED] = {
	[TVPANEL_OPTION_FORMAT] = { "format-select", TVPANEL_FORMAT_PIN },
	[TVPANEL_OPTION_OD] = { "chunghwa,od-select", TVPANEL_OD_SELECT, OPEN_DRAIN },
	[TVPANEL_OPTION_OPC] = { "lg,opc-enable", TVPANEL_OPC_ENABLE },
	[TVPANEL_OPTION_AGING] = { "samsung,aging", TVPANEL_AGING, OPEN_DRAIN },
	[TVPANEL_OPTION_RESET] = { "reset", TVPANEL_GENERIC },
};

int tvpanel_options_get(struct tvpanel_options *options, struct device *dev,
			const struct tvpanel_config *config)
{
	unsigned int i;
	int ret = 0;

	options->config = config;
	for (i = 0; !ret && i < ARRAY_SIZE(named_pins); i++)
		if (named_pins[i].features & config->features)
			ret = tvpanel_pin_get(&options->pins[i], dev, named_pins[i].name,
					      named_pins[i].flags);

	for (i = 0; !ret && tvpanel_is_generic(config) && i < TVPANEL_MAX_LISTED_PINS; i++)
		ret = tvpanel_pin_get_index(&options->pins[TVPANEL_OPTION_LISTED + i], dev,
					    "option", i, GPIOD_ASIS);

	return ret;
}

/*
 * Sets the option pins for @mode, or for a panel without power if @mode is NULL. If one pin
 * fails, the rest are still set, and the last error is returned.
 */
int tvpanel_options_set(const struct tvpanel_options *options, const struct tvpanel_mode *mode,
			bool test_pattern)
{
	const struct tvpanel_config *config = options->config;
	bool high_is_jeida = config->features & TVPANEL_HIGH_IS_JEIDA;
	struct gpio_desc *reset = options->pins[TVPANEL_OPTION_RESET].gpio;
	const bool values[TVPANEL_OPTION_LISTED] = {
		[TVPANEL_OPTION_FORMAT] = mode && config->format->jeida == high_is_jeida,
		[TVPANEL_OPTION_OD] = mode && !tvpanel_mode_is_50hz(mode),
		[TVPANEL_OPTION_OPC] = mode,
		[TVPANEL_OPTION_AGING] = mode && test_pattern,
		/*
		 * The kernel's panel-lvds driver holds reset at logical 1 while the panel runs,
		 * so this driver does too. Without power, the line must be physically low, which
		 * is logical 1 if the line is active low.
		 */
		[TVPANEL_OPTION_RESET] = mode || (reset && gpiod_is_active_low(reset)),
	};
	unsigned int i;
	int ret = 0;

	for (i = 0; i < TVPANEL_NUM_OPTIONS; i++) {
		bool value = i < ARRAY_SIZE(values) ? values[i] : !!mode;
		int err = tvpanel_pin_set(&options->pins[i], value);

		if (err)
			ret = err;
	}

	return ret;
}
