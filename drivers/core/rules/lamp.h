/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TVPANEL_LAMP_H
#define TVPANEL_LAMP_H

#include <linux/types.h>

#include "mode.h"
#include "time.h"

#define TVPANEL_LAMP_FULL	100		/* the top brightness level */
#define TVPANEL_LAMP_LATE_US	1000000		/* how late a caller may come back */

/**
 * struct tvpanel_lamp_limits - the rules of a built-in lamp inverter
 * @supply_uv: the inverter's supply
 * @pwm_hz: the PWM frequencies that a board may choose from
 * @frame_pwm_hz: if not 0, the PWM keeps step with the frames, and has this rate at 60 Hz
 * @frame_pwm_50hz: the same for the 50 Hz band, at 50 Hz
 * @min_duty: in percent
 * @warm_up_us: from supply on to lamp on
 * @rise_us: the part of @warm_up_us that is the fastest legal rise of the supply
 * @strike_us: full duty after each lamp on
 * @pwm_tail_us: from lamp off to PWM off
 * @cool_us: from lamp off to supply off, or to lamp on again
 * @fault_us: the status pin high for longer than this is a failed lamp
 * @max_restarts: restarts of a failed lamp before it is left off
 * @deep_duty: in percent; time below this duty is rationed
 * @deep_after_us: from lamp on to deep dimming
 * @deep_max_us: the longest stretch of deep dimming
 * @deep_rest_ratio: a stretch is followed by this many times as long above it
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

/* What the panel's power sequence asks of the inverter */
enum tvpanel_lamp_goal {
	TVPANEL_GOAL_OFF,
	TVPANEL_GOAL_DARK,
	TVPANEL_GOAL_LIT,
};

/* A step from one phase to the next switches at most one output. */
enum tvpanel_lamp_phase {
	TVPANEL_LAMP_OFF,
	TVPANEL_LAMP_IDLE,	/* supply */
	TVPANEL_LAMP_ARMED,	/* supply and PWM, before the lamp */
	TVPANEL_LAMP_TAIL,	/* supply and PWM, after the lamp */
	TVPANEL_LAMP_STRIKE,	/* supply, PWM and lamp, from here on */
	TVPANEL_LAMP_STEADY,
	TVPANEL_LAMP_DEEP,
};

/**
 * struct tvpanel_lamp - an inverter's state; times are in microseconds
 * @limits: its rules
 * @slow_rise_us: how much longer than the fastest legal rise the board's supply takes
 * @deep_dimming: the brightness scale reaches down to 1 % duty
 * @goal: what the power sequence asks for
 * @level: the brightness that the user asks for, 0 to TVPANEL_LAMP_FULL
 * @failed: the lamp stays off until the goal is next set to lit
 * @phase: where it is
 * @since: when it got there
 * @warm_at: the earliest lamp on, after supply on
 * @cool_at: the earliest lamp on or supply off, after lamp off
 * @debt: lit time still owed before deep dimming, as of @since
 * @fault: the last level of the status pin
 * @fault_since: when that level was first seen
 * @tripped: the watchdog wants the lamp switched off
 * @attempts: restarts since the lamp was last healthy
 * @restarts: restarts in all
 * @failures: times that the watchdog gave up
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

/* The earliest that the lamp can light, once its supply is on */
static inline s64 tvpanel_lamp_ready_at(const struct tvpanel_lamp *lamp)
{
	return lamp->warm_at > lamp->cool_at ? lamp->warm_at : lamp->cool_at;
}

void tvpanel_lamp_set_goal(struct tvpanel_lamp *lamp, enum tvpanel_lamp_goal goal);
bool tvpanel_lamp_supply_was_up(const struct tvpanel_lamp *lamp, s64 at);
bool tvpanel_lamp_watch(struct tvpanel_lamp *lamp, bool fault, s64 now);
enum tvpanel_lamp_phase tvpanel_lamp_next(const struct tvpanel_lamp *lamp, s64 now, s64 *wake);
void tvpanel_lamp_enter(struct tvpanel_lamp *lamp, enum tvpanel_lamp_phase phase, s64 now);
u32 tvpanel_lamp_level(const struct tvpanel_lamp *lamp, enum tvpanel_lamp_phase phase);
u32 tvpanel_lamp_permille(const struct tvpanel_lamp *lamp, u32 level);
u32 tvpanel_lamp_period_ns(const struct tvpanel_lamp_limits *limits,
			   const struct tvpanel_mode *mode);

#endif
