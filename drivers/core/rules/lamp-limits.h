/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TVPANEL_LAMP_LIMITS_H
#define TVPANEL_LAMP_LIMITS_H

#include <linux/types.h>

#include "mode.h"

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
 * @deep_duty. Each DEEP phase ends a second before @deep_max_us, so that a late timer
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

#endif
