// SPDX-License-Identifier: GPL-2.0
/* When to try a panel again after a fault, and how long to believe a regulator's error flags. */

#include <linux/kernel.h>

#include "recovery.h"

#define SECOND_US	1000000

/* A panel that has lasted this long since its switch-on has a new fault, and not the last again. */
#define HEALTHY_US	(30 * SECOND_US)

/* The time from one try to the next is 0, 2, 4, 8, 16 and 32 s, and from then on a minute. */
#define MAX_FAULTS	7
#define MAX_PAUSE_US	(60 * SECOND_US)

/* Error flags that have had no event behind them for this long are stale. */
#define STALE_US	(600 * SECOND_US)

static enum tvpanel_health next_state(enum tvpanel_health state, enum tvpanel_recovery_event event)
{
	switch (event) {
	case TVPANEL_ON_FAULT:
		return TVPANEL_TRIPPED;
	case TVPANEL_ON_SUPPLY_OFF:
		if (state == TVPANEL_DISMISSED)
			return TVPANEL_HEALTHY;
		return state == TVPANEL_TRIPPED ? TVPANEL_WAITING : state;
	case TVPANEL_ON_GIVE_WAY:
		return TVPANEL_WAITING;
	case TVPANEL_ON_TRY:
		return state == TVPANEL_WAITING ? TVPANEL_TRYING : state;
	case TVPANEL_ON_USER_OFF:
		return state == TVPANEL_TRIPPED || state == TVPANEL_DISMISSED ? TVPANEL_DISMISSED :
										TVPANEL_HEALTHY;
	case TVPANEL_ON_PREPARE:
		return state == TVPANEL_DISMISSED ? TVPANEL_TRIPPED : state;
	case TVPANEL_ON_LIGHT:
		break;
	}

	return TVPANEL_HEALTHY;
}

void tvpanel_recovery_event(struct tvpanel_recovery *recovery, enum tvpanel_recovery_event event,
			    s64 now)
{
	if (event == TVPANEL_ON_USER_OFF ||
	    (event == TVPANEL_ON_FAULT && now - recovery->tried_at >= HEALTHY_US))
		recovery->faults = 0;
	if (event == TVPANEL_ON_FAULT && recovery->faults < MAX_FAULTS)
		recovery->faults++;
	if (event == TVPANEL_ON_TRY)
		recovery->tried_at = now;

	recovery->state = next_state(recovery->state, event);
}

/* Returns the earliest time for the next try. The panel's off time may make it later. */
s64 tvpanel_recovery_retry_at(const struct tvpanel_recovery *recovery)
{
	if (recovery->state != TVPANEL_WAITING || recovery->faults < 2)
		return TVPANEL_LONG_AGO;

	return recovery->tried_at + min_t(s64, SECOND_US << (recovery->faults - 1), MAX_PAUSE_US);
}

/* Records that the regulator reported a fault at @at, which shows that its flags are live. */
void tvpanel_flags_event(struct tvpanel_flags *flags, s64 at)
{
	flags->since = at;
}

/*
 * Records a reading of the flags, and returns what it means. Some drivers never clear their flags.
 * So flags that stay set with no event behind them are ignored, until they have once been clear.
 */
enum tvpanel_flags_state tvpanel_flags_read(struct tvpanel_flags *flags, bool set, s64 now)
{
	if (!set)
		flags->state = TVPANEL_FLAGS_CLEAR;
	else if (flags->state == TVPANEL_FLAGS_CLEAR)
		*flags = (struct tvpanel_flags){ TVPANEL_FLAGS_SET, now };
	else if (now - flags->since >= STALE_US)
		flags->state = TVPANEL_FLAGS_STALE;

	return flags->state;
}
