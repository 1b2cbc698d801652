/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TVPANEL_STOPWATCH_H
#define TVPANEL_STOPWATCH_H

#include "../rules/sequence.h"

struct device;

/**
 * struct tvpanel_stopwatch - measures one interval, over the longest that it can have lasted
 * @dev: for the report of a miss
 * @name: the interval's property
 * @window: what is allowed
 * @start_us: when it last began
 * @running: it has begun and is yet to be measured
 * @last_us: the last measurement, or -1
 * @misses: measurements above the maximum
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
void tvpanel_stopwatch_stop(struct tvpanel_stopwatch *watch, s64 at, const char *why);

#endif
