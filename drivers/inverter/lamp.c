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

/*
 * The PWM follows the refresh rate only between these limits, because LG advises a PWM of 50 to
 * 300 Hz and its PWM runs at twice the refresh rate.
 */
#define FRAME_MIN_MILLIHZ	25000
#define FRAME_MAX_MILLIHZ	150000

void tvpanel_lamp_init(struct tvpanel_lamp *lamp, const struct tvpanel_lamp_limits *limits,
		       bool deep_dimming, u32 slow_rise_us)
{
	*lamp = (struct tvpanel_lamp){
		.limits = limits,
		.deep_dimming = deep_dimming,
		.slow_rise_us = slow_rise_us,
		.level = TVPANEL_LAMP_FULL,
	};
}

/* Takes over a lamp that is lit, at the lowest level whose duty is at least @permille. */
void tvpanel_lamp_adopt(struct tvpanel_lamp *lamp, u32 permille, s64 now)
{
	while (lamp->level > 1 && tvpanel_lamp_permille(lamp, lamp->level - 1) >= permille)
		lamp->level--;

	tvpanel_lamp_set_goal(lamp, TVPANEL_GOAL_LIT);
	tvpanel_lamp_enter(lamp, TVPANEL_LAMP_STEADY, now);
	lamp->warm_at = 0;
}

void tvpanel_lamp_set_level(struct tvpanel_lamp *lamp, u32 level)
{
	lamp->level = level;
}

/* Records that an output has failed, so that the lamp goes off. */
void tvpanel_lamp_fail(struct tvpanel_lamp *lamp)
{
	lamp->failed = true;
}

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

/*
 * Returns true if the user asks for a duty below deep_duty. A level can be compared with a duty
 * here because, with deep dimming, the level is the duty in percent.
 */
static bool wants_deep(const struct tvpanel_lamp *lamp)
{
	return lamp->deep_dimming && lamp->level < lamp->limits->deep_duty;
}

/* Returns when the inverter's supply has finished rising, or TVPANEL_NEVER while it is off. */
s64 tvpanel_lamp_supply_up_at(const struct tvpanel_lamp *lamp)
{
	s64 on_at = lamp->warm_at - lamp->limits->warm_up_us - lamp->slow_rise_us;
	u32 rise_us = lamp->limits->rise_us + lamp->slow_rise_us;
	s64 up_at = on_at + (rise_us ?: TVPANEL_UNSTATED_RISE_US);

	return lamp->phase == TVPANEL_LAMP_OFF ? TVPANEL_NEVER : up_at;
}

/*
 * The lamp's watchdog. @fault is a reading of the status pin, taken while the lamp is lit. A
 * fault that lasts longer than fault_us restarts the lamp, and the same time without a fault
 * resets the count of restarts. Returns true if the restarts are used up, so that the lamp now
 * stays off.
 */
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

/*
 * Returns the phase that the inverter should be in at @now. If the next change of phase is
 * waiting only for time to pass, @wake is when it is due. Otherwise @wake is TVPANEL_NEVER.
 */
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
		/* deep_max_us is a maximum, so end early in case the caller's timer is late. */
		next = TVPANEL_LAMP_STEADY;
		at = lamp->since + limits->deep_max_us - TVPANEL_LAMP_LATE_US;
	}

	*wake = at > now ? at : TVPANEL_NEVER;

	return at > now ? lamp->phase : next;
}

/* Records that the caller finished setting the outputs for @phase at @now. */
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

/* Returns the brightness level to set the PWM to in @phase, or 0 for no duty. */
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

/*
 * Returns the duty for @level, in thousandths. The levels from 1 to TVPANEL_LAMP_FULL are spread
 * evenly from the lowest legal duty to 100 %.
 */
u32 tvpanel_lamp_permille(const struct tvpanel_lamp *lamp, u32 level)
{
	u32 least = 10 * (lamp->deep_dimming ? 1 : lamp->limits->min_duty);

	return least + (level - 1) * (1000 - least) / (TVPANEL_LAMP_FULL - 1);
}

/* Returns the period for a PWM whose frequency is proportional to the refresh rate of @mode. */
u32 tvpanel_lamp_period_ns(const struct tvpanel_lamp_limits *limits,
			   const struct tvpanel_mode *mode)
{
	u64 millihz = clamp_t(u64, tvpanel_mode_millihz(mode), FRAME_MIN_MILLIHZ,
			      FRAME_MAX_MILLIHZ);

	if (tvpanel_mode_is_50hz(mode))
		return div64_u64(50000ULL * NSEC_PER_SEC, millihz * limits->frame_pwm_50hz);

	return div64_u64(60000ULL * NSEC_PER_SEC, millihz * limits->frame_pwm_hz);
}
