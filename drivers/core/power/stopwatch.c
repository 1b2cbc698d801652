// SPDX-License-Identifier: GPL-2.0
/* Measurements of the intervals, and the report of a missed maximum. */

#include <linux/device.h>

#include "stopwatch.h"

void tvpanel_stopwatch_start(struct tvpanel_stopwatch *watch, s64 at)
{
	watch->start_us = at;
	watch->running = true;
}

void tvpanel_stopwatch_stop(struct tvpanel_stopwatch *watch, s64 at)
{
	if (!watch->running)
		return;

	watch->running = false;
	watch->last_us = at - watch->start_us;

	if (!watch->window.max_us || watch->last_us <= watch->window.max_us)
		return;

	if (!watch->misses)
		dev_warn(watch->dev, "%s: missed: took up to %lld us, allowed: at most %u us%s\n",
			 watch->name, watch->last_us, watch->window.max_us, watch->cure);
	watch->misses++;
}
