// SPDX-License-Identifier: GPL-2.0
/* Measures the intervals of the power sequence, and warns when one exceeds its maximum. */

#include <linux/device.h>

#include "stopwatch.h"

void tvpanel_stopwatch_start(struct tvpanel_stopwatch *watch, s64 at)
{
	watch->start_us = at;
	watch->running = true;
}

/*
 * Ends the measurement at time @at, if one is running. Every miss of the maximum is counted, but
 * only the first is logged. @why is appended to that warning.
 */
void tvpanel_stopwatch_stop(struct tvpanel_stopwatch *watch, s64 at, const char *why)
{
	if (!watch->running)
		return;

	watch->running = false;
	watch->last_us = at - watch->start_us;

	if (!watch->window.max_us || watch->last_us <= watch->window.max_us)
		return;

	if (!watch->misses)
		dev_warn(watch->dev, "%s: missed by taking up to %lld us, where the maximum is %u us%s\n",
			 watch->name, watch->last_us, watch->window.max_us, why);
	watch->misses++;
}
