/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TVPANEL_LAMP_H
#define TVPANEL_LAMP_H

#include <linux/types.h>

#include "mode.h"
#include "time.h"

#define TVPANEL_LAMP_FULL	100		/* the highest brightness level */
#define TVPANEL_LAMP_LATE_US	1000000		/* how late the caller's timer may fire */

/**
 * struct tvpanel_lamp_limits - the datasheet's rules for a built-in lamp inverter
 * @supply_uv: the allowed voltage of the inverter's supply
 * @pwm_hz: the PWM frequencies that a board may choose from
 * @frame_pwm_hz: the PWM frequency at a refresh rate of 60 Hz, if the PWM has to be proportional
 *	to the refresh rate. Otherwise 0.
 * @frame_pwm_50hz: the PWM frequency at 50 Hz, which replaces @frame_pwm_hz in the 50 Hz band
 * @min_duty: the lowest duty without deep dimming, in percent
 * @warm_up_us: the minimum time from supply on to lamp on
 * @rise_us: the fastest legal rise of the supply. It is included in @warm_up_us.
 * @strike_us: how long the PWM stays at full duty each time the lamp is switched on
 * @pwm_tail_us: the minimum time from lamp off to PWM off
 * @cool_us: the minimum time from lamp off to supply off, or to lamp on again
 * @fault_us: the lamp has failed if its status pin stays high for longer than this
 * @max_restarts: how many times a failed lamp is restarted before it is left off
 * @deep_duty: a duty below this, in percent, is deep dimming, which is allowed only for a time
 * @deep_after_us: the minimum time from lamp on to deep dimming
 * @deep_max_us: the longest that one period of deep dimming may last
 * @deep_rest_ratio: after a period of deep dimming, the lamp must be lit at @deep_duty or more
 *	for this many times as long
 *
 * The waits of one cycle are shown below, under the names of the phases. A supply that rises more
 * slowly than @rise_us makes the warm-up longer by the difference. ARMED has no wait: it only
 * makes the PWM start before the lamp. STRIKE is skipped if @strike_us is 0. ::
 *
 *   phase  OFF | IDLE       | ARMED | STRIKE    | STEADY | TAIL        | IDLE | OFF
 *   supply ____/--------------------------------------------------------------\____
 *   PWM    _________________/------------------------------------------\___________
 *   lamp   _________________________/--------------------\_________________________
 *              |-warm_up_us-|       |-strike_us-|        |-pwm_tail_us-|
 *                                                        |----- cool_us ------|
 *
 * If the user keeps asking for a duty below @deep_duty, the lamp alternates between that duty and
 * @deep_duty. Each DEEP phase ends TVPANEL_LAMP_LATE_US before @deep_max_us, so that a late timer
 * cannot break the limit. Time with the lamp off does not count towards the rest period. ::
 *
 *   lamp on
 *   | STRIKE, STEADY    | DEEP             | STEADY                    | DEEP
 *   |-- deep_after_us --|------- t --------|--- t * deep_rest_ratio ---|
 *                       |--- deep_max_us ----|
 */
struct tvpanel_lamp_limits {
	struct tvpanel_range supply_uv;
	struct tvpanel_range pwm_hz;
	u32 frame_pwm_hz;
	u32 frame_pwm_50hz;
	u32 min_duty;
	u32 warm_up_us;
	u32 strike_us;
	u32 pwm_tail_us;
	u32 cool_us;
	u32 fault_us;
	u32 max_restarts;
	u32 deep_duty;
	u32 deep_after_us;
	u32 deep_max_us;
	u32 deep_rest_ratio;
	u32 rise_us;
};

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
