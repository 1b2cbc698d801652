// SPDX-License-Identifier: GPL-2.0
/*
 * The rules of a lamp inverter, as a pure function of time and requests.
 *
 * The caller asks tvpanel_lamp_next() for a phase, sets the pins to match, and
 * only then reads the clock for tvpanel_lamp_enter(). So a slow pin makes a
 * wait longer, never shorter.
 */

#include <linux/kernel.h>
#include <linux/math64.h>
#include <linux/time64.h>

#include "lamp.h"

/* The PWM follows frame rates between these. LG advises a PWM of 50 to 300 Hz. */
#define FRAME_MIN_MILLIHZ	25000
#define FRAME_MAX_MILLIHZ	150000

void tvpanel_lamp_set_goal(struct tvpanel_lamp *lamp, enum tvpanel_lamp_goal goal)
{
	lamp->goal = goal;
	if (goal == TVPANEL_GOAL_LIT) {
		lamp->failed = false;
		lamp->attempts = 0;
	}
}

static bool wants_lamp(const struct tvpanel_lamp *lamp)
{
	return lamp->goal == TVPANEL_GOAL_LIT && lamp->level && !lamp->failed && !lamp->tripped;
}

/* With deep dimming, a level is the duty in percent. */
static bool wants_deep(const struct tvpanel_lamp *lamp)
{
	return lamp->deep_dimming && lamp->level < lamp->limits->deep_duty;
}

/* Was the inverter's supply on at time @at, with its rise behind it? */
bool tvpanel_lamp_supply_was_up(const struct tvpanel_lamp *lamp, s64 at)
{
	s64 up_at = lamp->warm_at - (lamp->limits->warm_up_us - lamp->limits->rise_us);

	return lamp->phase != TVPANEL_LAMP_OFF && at >= up_at;
}

/* Takes a reading of a lit lamp's status pin. Returns true on giving up. */
bool tvpanel_lamp_watch(struct tvpanel_lamp *lamp, bool fault, s64 now)
{
	if (fault != lamp->fault) {
		lamp->fault = fault;
		lamp->fault_since = now;
	}

	if (now - lamp->fault_since <= lamp->limits->fault_us)
		return false;

	if (!fault) {
		lamp->attempts = 0;
		return false;
	}

	if (lamp->attempts == lamp->limits->max_restarts) {
		lamp->failed = true;
		lamp->failures++;
		return true;
	}

	lamp->tripped = true;
	lamp->attempts++;
	lamp->restarts++;

	return false;
}

/* Returns the phase to be in. If that changes with time alone, @wake says when. */
enum tvpanel_lamp_phase tvpanel_lamp_next(const struct tvpanel_lamp *lamp, s64 now, s64 *wake)
{
	const struct tvpanel_lamp_limits *limits = lamp->limits;
	enum tvpanel_lamp_phase next = lamp->phase;
	s64 at = now;

	if (lamp->phase == TVPANEL_LAMP_OFF) {
		if (lamp->goal != TVPANEL_GOAL_OFF)
			next = TVPANEL_LAMP_IDLE;
	} else if (lamp->phase == TVPANEL_LAMP_TAIL) {
		next = TVPANEL_LAMP_IDLE;
		at = lamp->since + limits->pwm_tail_us;
	} else if (!wants_lamp(lamp)) {
		if (lamp->phase != TVPANEL_LAMP_IDLE) {
			next = TVPANEL_LAMP_TAIL;
		} else if (lamp->goal == TVPANEL_GOAL_OFF) {
			next = TVPANEL_LAMP_OFF;
			at = lamp->cool_at;
		}
	} else if (lamp->phase == TVPANEL_LAMP_IDLE) {
		next = TVPANEL_LAMP_ARMED;
		at = tvpanel_lamp_ready_at(lamp);
	} else if (lamp->phase == TVPANEL_LAMP_ARMED) {
		next = limits->strike_us ? TVPANEL_LAMP_STRIKE : TVPANEL_LAMP_STEADY;
	} else if (lamp->phase == TVPANEL_LAMP_STRIKE) {
		next = TVPANEL_LAMP_STEADY;
		at = lamp->since + limits->strike_us;
	} else if (!wants_deep(lamp)) {
		next = TVPANEL_LAMP_STEADY;
	} else if (lamp->phase == TVPANEL_LAMP_STEADY) {
		next = TVPANEL_LAMP_DEEP;
		at = lamp->since + lamp->debt;
	} else {
		/* The one rule that is a maximum, so it leaves room to be late. */
		next = TVPANEL_LAMP_STEADY;
		at = lamp->since + limits->deep_max_us - TVPANEL_LAMP_LATE_US;
	}

	*wake = at > now ? at : TVPANEL_NEVER;

	return at > now ? lamp->phase : next;
}

void tvpanel_lamp_enter(struct tvpanel_lamp *lamp, enum tvpanel_lamp_phase phase, s64 now)
{
	const struct tvpanel_lamp_limits *limits = lamp->limits;
	s64 spent = now - lamp->since;

	if (lamp->phase == TVPANEL_LAMP_OFF)
		lamp->warm_at = now + limits->warm_up_us + lamp->slow_rise_us;

	if (lamp->phase == TVPANEL_LAMP_DEEP) {
		lamp->debt = spent * limits->deep_rest_ratio;
	} else if (tvpanel_lamp_is_lit(lamp->phase)) {
		lamp->debt = max_t(s64, lamp->debt - spent, 0);
	} else if (tvpanel_lamp_is_lit(phase)) {
		lamp->debt = max_t(s64, lamp->debt, limits->deep_after_us);
		lamp->fault = false;
		lamp->fault_since = now;
	}

	if (phase == TVPANEL_LAMP_TAIL) {
		lamp->cool_at = now + limits->cool_us;
		lamp->tripped = false;
	}

	lamp->phase = phase;
	lamp->since = now;
}

/* The brightness level that the PWM has in a phase; 0 where it has no duty. */
u32 tvpanel_lamp_level(const struct tvpanel_lamp *lamp, enum tvpanel_lamp_phase phase)
{
	if (phase <= TVPANEL_LAMP_IDLE)
		return 0;

	if (phase == TVPANEL_LAMP_STRIKE ||
	    (phase == TVPANEL_LAMP_ARMED && lamp->limits->strike_us))
		return TVPANEL_LAMP_FULL;

	if (phase != TVPANEL_LAMP_DEEP && wants_deep(lamp))
		return lamp->limits->deep_duty;

	return max(lamp->level, 1U);
}

/* Spreads the levels from 1 to TVPANEL_LAMP_FULL over the legal duties. */
u32 tvpanel_lamp_permille(const struct tvpanel_lamp *lamp, u32 level)
{
	u32 least = 10 * (lamp->deep_dimming ? 1 : lamp->limits->min_duty);

	return least + (level - 1) * (1000 - least) / (TVPANEL_LAMP_FULL - 1);
}

/* The period of a PWM that keeps step with the frames of @mode */
u32 tvpanel_lamp_period_ns(const struct tvpanel_lamp_limits *limits,
			   const struct tvpanel_mode *mode)
{
	u64 millihz = clamp_t(u64, tvpanel_mode_millihz(mode), FRAME_MIN_MILLIHZ,
			      FRAME_MAX_MILLIHZ);

	if (tvpanel_mode_is_50hz(mode))
		return div64_u64(50000ULL * NSEC_PER_SEC, millihz * limits->frame_pwm_50hz);

	return div64_u64(60000ULL * NSEC_PER_SEC, millihz * limits->frame_pwm_hz);
}
