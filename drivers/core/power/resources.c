// SPDX-License-Identifier: GPL-2.0
/* Takes what the power sequence needs. No pin moves, so probe can still defer. */

#include <linux/backlight.h>
#include <linux/device.h>
#include <linux/regulator/consumer.h>

#include "../node/config.h"
#include "inverter.h"
#include "sequence.h"

static const struct {
	const char *name;
	enum gpiod_flags flags;
} options[TVPANEL_NUM_OPTIONS] = {
	[TVPANEL_OPTION_FORMAT] = { "format-select", GPIOD_ASIS },
	[TVPANEL_OPTION_OD] = { "chunghwa,od-select", GPIOD_FLAGS_BIT_OPEN_DRAIN },
	[TVPANEL_OPTION_OPC] = { "lg,opc-enable", GPIOD_ASIS },
	[TVPANEL_OPTION_AGING] = { "samsung,aging", GPIOD_FLAGS_BIT_OPEN_DRAIN },
	[TVPANEL_OPTION_RESET] = { "reset", GPIOD_ASIS },
};

static int supply_event(struct notifier_block *notifier, unsigned long event, void *data)
{
	struct tvpanel_sequence *seq = container_of(notifier, typeof(*seq), supply_notifier);

	if (event & REGULATOR_EVENT_DISABLE)
		atomic64_set(&seq->off_at_us, tvpanel_now_us());

	return NOTIFY_OK;
}

static int get_backlight(struct tvpanel_sequence *seq)
{
	struct device *dev = seq->dev;

	if (!seq->config->inverter && !tvpanel_node_has(dev->of_node, "backlight"))
		return 0;

	if (!IS_REACHABLE(CONFIG_BACKLIGHT_CLASS_DEVICE))
		return dev_err_probe(dev, -ENODEV,
				     "backlight: the kernel has no BACKLIGHT_CLASS_DEVICE\n");

	if (seq->config->inverter) {
		seq->inverter = tvpanel_inverter_get(dev, seq->config);
		return PTR_ERR_OR_ZERO(seq->inverter);
	}

	/* Not drm_panel_of_backlight(): suspend and shutdown must switch it too. */
	seq->backlight = devm_of_find_backlight(dev);
	if (IS_ERR(seq->backlight))
		return dev_err_probe(dev, PTR_ERR(seq->backlight), "backlight: no device\n");

	return 0;
}

static void init_watches(struct tvpanel_sequence *seq)
{
	const struct tvpanel_window *rise = &seq->config->windows[TVPANEL_POWER_RISE];
	struct tvpanel_window *video = &seq->watches[TVPANEL_POWER_TO_VIDEO].window;
	unsigned int i;

	for (i = 0; i < TVPANEL_NUM_INTERVALS; i++)
		seq->watches[i] = (struct tvpanel_stopwatch){
			.dev = seq->dev,
			.name = tvpanel_interval_names[i],
			.window = seq->config->windows[i],
			.last_us = -1,
		};

	/* The rise cannot be seen: count from switch-on, and be right for any legal rise. */
	video->min_us += rise->max_us;
	if (video->max_us)
		video->max_us += rise->min_us;
}

int tvpanel_sequence_init(struct tvpanel_sequence *seq, struct device *dev,
			  const struct tvpanel_config *config)
{
	unsigned int i;
	int ret;

	seq->dev = dev;
	seq->config = config;
	seq->mode = config->modes[0];
	seq->supply_notifier.notifier_call = supply_event;
	mutex_init(&seq->lock);
	init_watches(seq);

	ret = tvpanel_supply_get(&seq->supply, dev, "power", &config->desc->supply_uv);
	if (!ret && seq->supply.regulator)
		ret = devm_regulator_register_notifier(seq->supply.regulator,
						       &seq->supply_notifier);

	for (i = 0; !ret && i < TVPANEL_NUM_OPTIONS; i++)
		ret = tvpanel_pin_get(&seq->options[i], dev, options[i].name, options[i].flags);

	return ret ?: tvpanel_pin_get(&seq->enable, dev, "enable", GPIOD_ASIS) ?:
	       get_backlight(seq);
}
