/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TVPANEL_CLOCK_H
#define TVPANEL_CLOCK_H

#include <linux/types.h>

/**
 * struct tvpanel_sleep - the time that the system has slept since the panel lost power
 * @off_at: the switch-off that the other members count from
 * @earlier_us: what is certain of the suspends before the last one
 * @total_us: the kernel's sum of all its sleep, as the last suspend began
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
