/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TVPANEL_RECOVERY_H
#define TVPANEL_RECOVERY_H

#include <linux/types.h>

#include "time.h"

/*
 * The states of the recovery from a fault. A fault is a supply that fails, or a supply, a pin or a
 * gate that fails to go on. The recovery never gives up. ::
 *
 *            fault           supply off           try           light on
 *   HEALTHY ------> TRIPPED -----------> WAITING ----> TRYING ----------> HEALTHY
 *                    ^ | ^                               |
 *            prepare | | +------------- fault -----------+
 *                    | v the user switches off
 *                  DISMISSED ----------> HEALTHY
 *                            supply off
 *
 * When the user switches off, WAITING and TRYING also end in HEALTHY.
 */
enum tvpanel_health {
	TVPANEL_HEALTHY,
	TVPANEL_TRIPPED,	/* the panel is on its way down, and is to come back */
	TVPANEL_DISMISSED,	/* it is on its way down, and the user has switched it off */
	TVPANEL_WAITING,	/* it is off, and waits for the next try */
	TVPANEL_TRYING,		/* it is on its way up, and is not lit yet */
};

enum tvpanel_recovery_event {
	TVPANEL_ON_FAULT,
	TVPANEL_ON_SUPPLY_OFF,
	TVPANEL_ON_GIVE_WAY,	/* a prepare returns, although the supply is still off */
	TVPANEL_ON_TRY,		/* a step up is taken from off */
	TVPANEL_ON_LIGHT,
	TVPANEL_ON_USER_OFF,
	TVPANEL_ON_PREPARE,
};

/**
 * struct tvpanel_recovery - the state of a panel's recovery; times are in microseconds
 * @state: where the recovery stands
 * @faults: the number of faults in a row, as far as that still lengthens the pause
 * @tried_at: when the last way up began
 */
struct tvpanel_recovery {
	enum tvpanel_health state;
	u32 faults;
	s64 tried_at;
};

/* What to make of a regulator's error flags */
enum tvpanel_flags_state {
	TVPANEL_FLAGS_CLEAR,
	TVPANEL_FLAGS_SET,	/* they show a fault, and are believed */
	TVPANEL_FLAGS_STALE,	/* they show a fault, and are ignored */
};

/**
 * struct tvpanel_flags - the history of a regulator's error flags
 * @state: what the last reading meant
 * @since: with TVPANEL_FLAGS_SET, when they were first read as set, or the last event since
 */
struct tvpanel_flags {
	enum tvpanel_flags_state state;
	s64 since;
};

/* Returns true if the supply has to go off because of a fault. */
static inline bool tvpanel_recovery_is_tripped(const struct tvpanel_recovery *recovery)
{
	return recovery->state == TVPANEL_TRIPPED || recovery->state == TVPANEL_DISMISSED;
}

/* Returns true if a fault keeps a panel dark that should be lit. */
static inline bool tvpanel_recovery_is_under_way(const struct tvpanel_recovery *recovery)
{
	return recovery->state != TVPANEL_HEALTHY && recovery->state != TVPANEL_DISMISSED;
}

void tvpanel_recovery_event(struct tvpanel_recovery *recovery, enum tvpanel_recovery_event event,
			    s64 now);
s64 tvpanel_recovery_retry_at(const struct tvpanel_recovery *recovery);

void tvpanel_flags_event(struct tvpanel_flags *flags, s64 at);
enum tvpanel_flags_state tvpanel_flags_read(struct tvpanel_flags *flags, bool set, s64 now);

#endif
