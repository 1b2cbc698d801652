// SPDX-License-Identifier: GPL-2.0
/* Fails the running test on any edge that the panel's datasheet forbids. */

#include "bench.h"

#define HIGH(line)	(bench->lines[line].high)
#define RULE(holds)	KUNIT_EXPECT_TRUE_MSG(bench->test, holds, "on an edge of line %u", line)

static s64 high_for(const struct bench *bench, unsigned int line)
{
	return HIGH(line) ? now() - bench->lines[line].rose_at : -1;
}

/* A line that has never been high has been low since the kernel started. */
static s64 low_for(const struct bench *bench, unsigned int line)
{
	return HIGH(line) ? -1 : now() - bench->lines[line].fell_at;
}

static void check_rise(struct bench *bench, unsigned int line)
{
	const struct sheet *sheet = bench->sheet;
	s64 off_for = now() - bench->lines[line].fell_at;

	switch (line) {
	case POWER:
		RULE(off_for >= sheet->off_time);
		break;
	case OD:
	case AGING:
		KUNIT_FAIL(bench->test, "open-drain line %u is driven high", line);
		break;
	case FORMAT:
	case OPC:
	case RESET:
		RULE(high_for(bench, POWER) >= sheet->rise + sheet->power_to_video);
		break;
	case VIDEO:
		RULE(!HIGH(POWER) || high_for(bench, POWER) >= sheet->rise + sheet->power_to_video);
		break;
	case PWM:
		RULE(HIGH(INVERTER));
		break;
	case LAMP:
		RULE(high_for(bench, INVERTER) >= sheet->warm_up);
		RULE(off_for >= sheet->cool);
		RULE(HIGH(PWM));
		RULE(!sheet->strike || bench_duty(bench) == 100);
		fallthrough;
	case BACKLIGHT:
		RULE(HIGH(POWER));
		RULE(high_for(bench, VIDEO) >= sheet->video_to_backlight);
	}
}

static void check_fall(struct bench *bench, unsigned int line)
{
	const struct sheet *sheet = bench->sheet;

	switch (line) {
	case POWER:
		RULE(!HIGH(FORMAT) && !HIGH(OPC) && !HIGH(RESET));
		fallthrough;
	case VIDEO:
		RULE(low_for(bench, BACKLIGHT) >= sheet->backlight_to_video_off);
		RULE(low_for(bench, LAMP) >= sheet->backlight_to_video_off);
		break;
	case PWM:
		RULE(low_for(bench, LAMP) >= sheet->pwm_tail);
		break;
	case INVERTER:
		RULE(!HIGH(PWM));
		RULE(low_for(bench, LAMP) >= sheet->cool);
	}
}

void monitor_edge(struct bench *bench, unsigned int line)
{
	if (HIGH(line))
		check_rise(bench, line);
	else
		check_fall(bench, line);
}

void monitor_duty(struct bench *bench)
{
	unsigned int line = PWM;

	if (!HIGH(LAMP))
		return;

	RULE(bench_duty(bench) >= (bench->deep_dimming ? 1 : bench->sheet->min_duty));
	RULE(bench_duty(bench) == 100 || high_for(bench, LAMP) >= bench->sheet->strike);
}
