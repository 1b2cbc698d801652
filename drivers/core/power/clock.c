// SPDX-License-Identifier: GPL-2.0
/*
 * The clock of the power sequence, which stands still while the system sleeps.
 *
 * The boot-time clock would count the sleep too. But on many SoCs it jumps when
 * the RTC resumes, and that may be in the middle of a wait. So sleep is counted
 * apart, and shortens nothing but the off time.
 */

#include <linux/kernel.h>
#include <linux/ktime.h>

#include "clock.h"

/*
 * How much the kernel may overstate the length of one suspend. An RTC counts whole seconds, and
 * rtc_suspend() adds up to two more to correct drift.
 */
#define SLEEP_ERROR_US	(3 * USEC_PER_SEC)

s64 tvpanel_now_us(void)
{
	return ktime_to_us(ktime_get());
}

static s64 total_sleep_us(void)
{
	return ktime_to_us(ktime_mono_to_any(0, TK_OFFS_BOOT));
}

/* Returns the shortest time that the system can have slept since the switch-off at @off_at. */
s64 tvpanel_slept_us(const struct tvpanel_sleep *sleep, s64 off_at)
{
	if (off_at != sleep->off_at)
		return 0;

	return sleep->earlier_us +
	       max_t(s64, total_sleep_us() - sleep->total_us - SLEEP_ERROR_US, 0);
}

/* Starts timing a system sleep, during suspend. @off_at is when the panel last lost power. */
void tvpanel_sleep_begin(struct tvpanel_sleep *sleep, s64 off_at)
{
	sleep->earlier_us = tvpanel_slept_us(sleep, off_at);
	sleep->off_at = off_at;
	sleep->total_us = total_sleep_us();
}
