/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TVPANEL_TEST_BENCH_H
#define TVPANEL_TEST_BENCH_H

#include <kunit/test.h>
#include <linux/gpio/driver.h>
#include <linux/platform_device.h>
#include <linux/pwm.h>

#include "lines.h"
#include "sheets.h"

/* Not GPIOs */
#define SUPPLY		(NUM_GPIOS + 0)
#define INVERTER	(NUM_GPIOS + 1)
#define PWM		(NUM_GPIOS + 2)
#define BACKLIGHT	(NUM_GPIOS + 3)
#define POWER		(NUM_GPIOS + 4)	/* at the panel: SUPPLY, and SWITCH if it has one */
#define NUM_LINES	(NUM_GPIOS + 5)

#define MS		1000LL		/* times are in microseconds */
#define SECONDS		(1000 * MS)

struct line {
	bool high;		/* a released open-drain line is not driven, so not high */
	bool output;
	bool stuck;		/* every attempt to set it fails */
	unsigned int edges;
	s64 rose_at, fell_at;
};

/* The parts around one panel, behind the kernel's real frameworks. */
struct bench {
	struct kunit *test;
	struct platform_device *pdev;
	struct gpio_chip gpio;
	struct regulator_dev *regulators[3];
	struct backlight_device *backlight;
	struct pwm_state pwm;
	struct line lines[NUM_LINES];
	int supply_uv;			/* if not 0, in place of the tree's */
	unsigned int fail_nth;		/* this request or switch-on from now fails */
	unsigned int writes;

	const struct sheet *sheet;	/* the monitor's rules; NULL switches it off */
	bool has_switch;
	bool deep_dimming;
};

extern struct platform_driver bench_driver;

void bench_set(struct bench *bench, unsigned int line, bool high);
unsigned int bench_duty(const struct bench *bench);
unsigned int bench_use_count(const struct bench *bench, unsigned int line);
void monitor_edge(struct bench *bench, unsigned int line);
void monitor_duty(struct bench *bench);

static inline s64 now(void)
{
	return ktime_to_us(ktime_get_boottime());
}

#endif
