/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TVPANEL_LAMP_H
#define TVPANEL_LAMP_H

#include <linux/types.h>

#include "../core/rules/lamp-limits.h"
#include "../core/rules/time.h"

#define TVPANEL_LAMP_FULL	100		/* the highest brightness level */
#define TVPANEL_LAMP_LATE_US	1000000		/* how late the caller's timer may fire */

/* The state that the panel's power sequence asks of the inverter. */
enum tvpanel_lamp_goal {
	TVPANEL_GOAL_OFF,	/* the inverter's supply is off */
	TVPANEL_GOAL_DARK,	/* the supply is on, and the lamp is off */
	TVPANEL_GOAL_LIT,	/* the lamp is on, unless the brightness is 0 */
};

/*
 * The phases of an inverter. A change of phase switches at most one of the supply, the PWM and
 * the lamp on or off. The order matters: the PWM has a duty in every phase after IDLE, and the
 * lamp is lit in STRIKE and every phase after it.
 */
enum tvpanel_lamp_phase {
	TVPANEL_LAMP_OFF,
	TVPANEL_LAMP_IDLE,	/* only the supply is on */
	TVPANEL_LAMP_ARMED,	/* the supply and the PWM are on, and the lamp is about to light */
	TVPANEL_LAMP_TAIL,	/* the supply and the PWM are on, and the lamp has just gone off */
	TVPANEL_LAMP_STRIKE,	/* the lamp has just lit, and runs at full duty */
	TVPANEL_LAMP_STEADY,	/* the lamp is lit, at a duty that has no time limit */
	TVPANEL_LAMP_DEEP,	/* the lamp is lit, at a duty below deep_duty */
};

/**
 * struct tvpanel_lamp - an inverter's state; times are in microseconds
 * @limits: the datasheet's rules for the inverter
 * @slow_rise_us: how much longer than the fastest legal rise the board's supply takes
 * @deep_dimming: the brightness scale reaches down to 1 % duty
 * @goal: the state that the power sequence asks for
 * @level: the brightness that the user asks for, from 0 to TVPANEL_LAMP_FULL
 * @failed: the lamp or one of its outputs has failed, so the lamp stays off until @goal is next
 *	set to TVPANEL_GOAL_LIT
 * @phase: the current phase
 * @since: when the current phase began
 * @warm_at: when the warm-up after supply on ends. The lamp may not light before then.
 * @cool_at: when the wait after lamp off ends. Until then, the lamp may not light again and the
 *	supply may not go off.
 * @debt: how long the lamp still had to be lit before deep dimming is allowed, as of @since
 * @fault: the last reading of the status pin, where true means a fault
 * @fault_since: when the status pin was first seen at its current level
 * @tripped: the watchdog has found a fault, and wants the lamp switched off so that it restarts
 * @attempts: the number of restarts since the lamp was last healthy
 * @restarts: the total number of restarts
 * @failures: the number of times that the watchdog has given up on the lamp
 */
struct tvpanel_lamp {
	const struct tvpanel_lamp_limits *limits;
	bool deep_dimming;
	u32 slow_rise_us;

	enum tvpanel_lamp_goal goal;
	u32 level;
	bool failed;

	enum tvpanel_lamp_phase phase;
	s64 since;
	s64 warm_at;
	s64 cool_at;
	s64 debt;

	bool fault;
	s64 fault_since;
	bool tripped;
	u32 attempts;
	u32 restarts;
	u32 failures;
};

static inline bool tvpanel_lamp_is_lit(enum tvpanel_lamp_phase phase)
{
	return phase >= TVPANEL_LAMP_STRIKE;
}

/* Returns the earliest time at which the lamp may light. It is valid once the supply is on. */
static inline s64 tvpanel_lamp_ready_at(const struct tvpanel_lamp *lamp)
{
	return lamp->warm_at > lamp->cool_at ? lamp->warm_at : lamp->cool_at;
}

void tvpanel_lamp_init(struct tvpanel_lamp *lamp, const struct tvpanel_lamp_limits *limits,
		       bool deep_dimming, u32 slow_rise_us);
void tvpanel_lamp_adopt(struct tvpanel_lamp *lamp, u32 permille, s64 now);
void tvpanel_lamp_set_level(struct tvpanel_lamp *lamp, u32 level);
void tvpanel_lamp_fail(struct tvpanel_lamp *lamp);
void tvpanel_lamp_set_goal(struct tvpanel_lamp *lamp, enum tvpanel_lamp_goal goal);
s64 tvpanel_lamp_supply_up_at(const struct tvpanel_lamp *lamp);
bool tvpanel_lamp_watch(struct tvpanel_lamp *lamp, bool fault, s64 now);
enum tvpanel_lamp_phase tvpanel_lamp_next(const struct tvpanel_lamp *lamp, s64 now, s64 *wake);
void tvpanel_lamp_enter(struct tvpanel_lamp *lamp, enum tvpanel_lamp_phase phase, s64 now);
u32 tvpanel_lamp_level(const struct tvpanel_lamp *lamp, enum tvpanel_lamp_phase phase);
u32 tvpanel_lamp_permille(const struct tvpanel_lamp *lamp, u32 level);
u32 tvpanel_lamp_period_ns(const struct tvpanel_lamp_limits *limits,
			   const struct tvpanel_mode *mode);

#endif
