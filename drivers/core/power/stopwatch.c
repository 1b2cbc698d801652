// SPDX-License-Identifier: GPL-2.0
/* Measures the intervals of the power sequence, and warns when one exceeds its maximum. */

#include <linux/device.h>

#include "stopwatch.h"

void tvpanel_stopwatch_start(struct tvpanel_stopwatch *watch, s64 at)
{
	watch->start_us = at;
	watch->running = true;
}

/* Returns true if a measurement is running, and has passed the maximum by the time @at. */
bool tvpanel_stopwatch_is_over(const struct tvpanel_stopwatch *watch, s64 at)
{
	return watch->running && watch->window.max_us &&
	       at - watch->start_us > watch->window.max_us;
}

/*
 * Ends the measurement at time @at, if one is running. Every miss of the maximum is counted, but
 * only the first is logged. @why is appended to that warning.
 */
void tvpanel_stopwatch_stop(struct tvpanel_stopwatch *watch, s64 at, const char *why)
{
	bool missed = tvpanel_stopwatch_is_over(watch, at);

	if (!watch->running)
		return;

	watch->running = false;
	watch->last_us = at - watch->start_us;
	if (missed && !watch->misses++)
		dev_warn(watch->dev, "%s: missed by taking up to %lld us, where the maximum is %u us%s\n",
			 watch->name, watch->last_us, watch->window.max_us, why);
}
