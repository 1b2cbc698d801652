// SPDX-License-Identifier: GPL-2.0
/* Deadlines and measurements. */

#include <linux/delay.h>
#include <linux/device.h>

#include "stopwatch.h"

#define SLACK_US	50

/* msleep() would overshoot by up to an eighth, and by two ticks at the least. */
void tvpanel_sleep_until(s64 deadline_us)
{
	s64 left = deadline_us - tvpanel_now_us();

	/* The time stamp behind the deadline was rounded down. */
	if (left >= 0)
		usleep_range(left + 1, left + SLACK_US);
}

void tvpanel_stopwatch_start(struct tvpanel_stopwatch *watch)
{
	watch->start_us = tvpanel_now_us();
	watch->running = true;
}

/* Sleeps for what is left of the minimum. */
void tvpanel_stopwatch_wait(const struct tvpanel_stopwatch *watch)
{
	if (watch->window.min_us)
		tvpanel_sleep_until(watch->start_us + watch->window.min_us);
}

void tvpanel_stopwatch_stop(struct tvpanel_stopwatch *watch)
{
	if (!watch->running)
		return;

	watch->running = false;
	watch->last_us = tvpanel_now_us() - watch->start_us;

	if (watch->window.max_us && watch->last_us > watch->window.max_us && !watch->misses++)
		dev_warn(watch->dev, "%s: missed: took up to %lld us, allowed: at most %u us\n",
			 watch->name, watch->last_us, watch->window.max_us);
}
