/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TVPANEL_STOPWATCH_H
#define TVPANEL_STOPWATCH_H

#include "../rules/sequence.h"

struct device;

/**
 * struct tvpanel_stopwatch - measures the longest time that one interval can have lasted
 * @dev: the device for which a missed maximum is logged
 * @name: the name of the interval, as in its device tree property
 * @window: the allowed duration of the interval
 * @start_us: when the interval last began
 * @running: the interval has begun, and has not ended yet
 * @last_us: the last measurement, or -1 if there has been none
 * @misses: the number of measurements that exceeded the maximum
 */
struct tvpanel_stopwatch {
	struct device *dev;
	const char *name;
	struct tvpanel_window window;
	s64 start_us;
	bool running;
	s64 last_us;
	unsigned int misses;
};

void tvpanel_stopwatch_start(struct tvpanel_stopwatch *watch, s64 at);
bool tvpanel_stopwatch_is_over(const struct tvpanel_stopwatch *watch, s64 at);
void tvpanel_stopwatch_stop(struct tvpanel_stopwatch *watch, s64 at, const char *why);

#endif
