/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TVPANEL_CLOCK_H
#define TVPANEL_CLOCK_H

#include <linux/types.h>

/**
 * struct tvpanel_sleep - the time that the system has slept since the panel lost power
 * @off_at: the time of the switch-off from which the sleep is counted
 * @earlier_us: the shortest time that the system can have slept between @off_at and the start of
 *	the last suspend
 * @total_us: the kernel's total of all sleep since boot, read when the last suspend began
 */
struct tvpanel_sleep {
	s64 off_at;
	s64 earlier_us;
	s64 total_us;
};

s64 tvpanel_now_us(void);
void tvpanel_sleep_begin(struct tvpanel_sleep *sleep, s64 off_at);
s64 tvpanel_slept_us(const struct tvpanel_sleep *sleep, s64 off_at);

#endif
