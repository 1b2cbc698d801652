// SPDX-License-Identifier: GPL-2.0
/* The built-in inverters, through the backlight class and down to the pins. */

#include <linux/backlight.h>

#include "../core/power/power.h"
#include "../core/power/state.h"
#include "fixture/rig.h"

/* No write may wait for the lamp. */
static void set_brightness(const struct dut *dut, unsigned int level)
{
	struct kunit *test = dut->parts->test;
	s64 start = now();

	KUNIT_EXPECT_EQ(test, backlight_device_set_brightness(dut_backlight(dut), level), 0);
	EXPECT_WAIT(test, now() - start, 0);
}

static void expect_lamp_level(struct kunit *test, const struct dut *dut, unsigned int level)
{
	char line[24];

	snprintf(line, sizeof(line), "lamp_level: %u\n", level);
	EXPECT_CONTAINS(test, rig_debugfs(test->priv, dut->dev), line);
}

static bool work_is_pending(const struct dut *dut)
{
	struct tvpanel_power *power = dev_get_drvdata(dut->dev);

	return hrtimer_active(&power->timer) || work_pending(&power->work);
}

static void chunghwa_dims_from_20_to_100_percent(struct kunit *test)
{
	struct dut dut = rig_panel(test->priv, "claa-inverter", &sheets[CLAA]);
	const struct line *l = dut.parts->lines;

	set_brightness(&dut, 1);
	dut_expect_off(&dut);
	expect_lamp_level(test, &dut, 0);

	dut_on(&dut);
	EXPECT_WAIT(test, l[LAMP].rose_at - l[POWER].rose_at, 141 * MS);
	KUNIT_EXPECT_EQ(test, dut.parts->pwm.period, 5000000);
	KUNIT_EXPECT_EQ(test, parts_duty(dut.parts), 20);
	set_brightness(&dut, 100);
	KUNIT_EXPECT_EQ(test, parts_duty(dut.parts), 100);
	set_brightness(&dut, 0);
	KUNIT_EXPECT_FALSE(test, l[LAMP].high);

	dut_off(&dut);
	dut_expect_off(&dut);
}

/* A PWM with inverted polarity keeps the dimming input inactive whenever the lamp is off. */
static void inverted_pwm_rests_at_no_duty(struct kunit *test)
{
	struct dut dut = rig_panel(test->priv, "claa-inverted", &sheets[CLAA]);

	dut_expect_off(&dut);
	dut_on(&dut);
	KUNIT_EXPECT_EQ(test, dut.parts->pwm.polarity, PWM_POLARITY_INVERSED);
	set_brightness(&dut, 0);
	KUNIT_EXPECT_FALSE(test, dut.parts->lines[PWM].high);
	dut_off(&dut);
	dut_expect_off(&dut);
}

static void pwm_that_cannot_run_with_no_duty_is_stopped(struct kunit *test)
{
	struct rig *rig = test->priv;
	struct dut dut;

	rig->a->pwm_needs_duty = true;
	dut = rig_panel(rig, "lg-inverter", &sheets[LG]);
	dut_on(&dut);
	KUNIT_EXPECT_TRUE(test, dut.parts->lines[PWM].high);
	dut_off(&dut);
	dut_expect_off(&dut);
	KUNIT_EXPECT_FALSE(test, dut.parts->pwm.enabled);
}

/* The drivers of the STM32's and the i.MX7ULP's PWMs refuse to suspend while one runs. */
static void pwm_is_stopped_for_a_suspend(struct kunit *test)
{
	struct dut dut = rig_panel(test->priv, "lg-inverter", &sheets[LG]);

	dut_on(&dut);
	dut_suspend(&dut);
	KUNIT_EXPECT_FALSE(test, dut.parts->pwm.enabled);
	dut_off(&dut);
	dut_resume(&dut);
	KUNIT_EXPECT_TRUE(test, dut.parts->pwm.enabled);
	dut_expect_off(&dut);
}

/*
 * The LG inverter's warm-up runs during the panel's power-up waits, and at power-off the lamp,
 * the PWM and the inverter's supply go off with the datasheet's delays between them.
 */
static void lg_warms_up_alongside_the_panel(struct kunit *test)
{
	struct dut dut = rig_panel(test->priv, "lg-inverter", &sheets[LG]);
	const struct line *l = dut.parts->lines;

	dut_on(&dut);
	EXPECT_WAIT(test, l[LAMP].rose_at - l[POWER].rose_at, 520 * MS);

	dut_disable(&dut);
	KUNIT_EXPECT_FALSE(test, work_is_pending(&dut));
	dut_unprepare(&dut);
	EXPECT_WAIT(test, l[PWM].fell_at - l[LAMP].fell_at, 10 * MS);
	EXPECT_WAIT(test, l[INVERTER].fell_at - l[LAMP].fell_at, 200 * MS);
	dut_expect_off(&dut);
}

/* Each time the LG lamp starts, it runs at full duty for 2 s before the set brightness applies. */
static void lg_strikes_and_then_dims(struct kunit *test)
{
	struct dut dut = rig_panel(test->priv, "lg-inverter", &sheets[LG]);
	unsigned int i;

	dut_on(&dut);
	for (i = 0; i < 2; i++) {
		set_brightness(&dut, 70);
		set_brightness(&dut, 1);
		sleep_for(1900 * MS);
		KUNIT_EXPECT_EQ(test, parts_duty(dut.parts), 100);
		expect_lamp_level(test, &dut, 100);
		sleep_for(400 * MS);
		KUNIT_EXPECT_EQ(test, parts_duty(dut.parts), 30);
		expect_lamp_level(test, &dut, 1);
		set_brightness(&dut, 0);
	}
}

static void brightness_0_keeps_the_lamp_off_through_enable(struct kunit *test)
{
	struct dut dut = rig_panel(test->priv, "lg-inverter", &sheets[LG]);

	set_brightness(&dut, 0);
	KUNIT_ASSERT_EQ(test, dut_prepare(&dut), 0);
	KUNIT_ASSERT_EQ(test, dut_enable(&dut), 0);
	sleep_for(300 * MS);
	set_brightness(&dut, 50);
	KUNIT_EXPECT_EQ(test, dut.parts->lines[LAMP].edges, 0);
	sleep_for(400 * MS);
	KUNIT_EXPECT_TRUE(test, dut.parts->lines[LAMP].high);
}

static void lg_pwm_runs_at_twice_the_frame_rate(struct kunit *test)
{
	static const int rates[] = { 60, 50, 48 };
	struct chain c = chain_new(test, "lg", &sheets[LG]);
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(rates); i++) {
		const struct drm_display_mode *mode = controller_mode(test, c.connector, rates[i]);
		s64 frame_ns = 1000000LL * mode->htotal * mode->vtotal / mode->clock;

		chain_show(&c, rates[i]);
		KUNIT_EXPECT_LE(test, abs(frame_ns / 2 - (s64)c.dut.parts->pwm.period), 100);
	}
	KUNIT_EXPECT_EQ(test, c.lines[INVERTER].edges, 1);
}

static void slow_inverter_supply_delays_the_lamp(struct kunit *test)
{
	struct dut dut = rig_panel(test->priv, "lg-slow-rise", &sheets[LG]);
	const struct line *l = dut.parts->lines;

	dut_on(&dut);
	EXPECT_WAIT(test, l[LAMP].rose_at - l[INVERTER].rose_at, (150 + 500) * MS);
}

/* bl_power switches the lamp off until the next enable, but a blanked console does not. */
static void lamp_heeds_bl_power_but_not_the_console(struct kunit *test)
{
	struct dut dut = rig_panel(test->priv, "claa-inverter", &sheets[CLAA]);
	struct backlight_device *backlight = dut_backlight(&dut);

	/* A blanked console leaves this behind. */
	backlight->props.state |= BL_CORE_FBBLANK;
	dut_on(&dut);
	set_brightness(&dut, 50);
	KUNIT_EXPECT_TRUE(test, dut_is_lit(&dut));

	KUNIT_EXPECT_EQ(test, backlight_disable(backlight), 0);
	KUNIT_EXPECT_FALSE(test, dut_is_lit(&dut));
	dut_off(&dut);
	dut_on(&dut);
	KUNIT_EXPECT_TRUE(test, dut_is_lit(&dut));
}

static void failed_lamp_is_restarted_three_times(struct kunit *test)
{
	struct dut dut = rig_panel(test->priv, "lg-inverter", &sheets[LG]);
	const struct line *lamp = &dut.parts->lines[LAMP];

	dut_on(&dut);
	parts_set(dut.parts, STATUS, true);
	sleep_for(7 * SECONDS);
	KUNIT_EXPECT_EQ(test, lamp->edges, 1);
	sleep_for(60 * SECONDS);
	set_brightness(&dut, 0);
	set_brightness(&dut, 50);
	sleep_for(SECONDS);

	KUNIT_EXPECT_EQ(test, lamp->edges, 2 * (1 + 3));
	KUNIT_EXPECT_STREQ(test, rig_log(test->priv, dut.dev),
			   "the lamp failed after 3 restarts, and is off until the next enable\n");
	EXPECT_CONTAINS(test, rig_debugfs(test->priv, dut.dev),
			"lamp: failed\nlamp_restarts: 3\nlamp_failures: 1\n");

	dut_disable(&dut);
	KUNIT_EXPECT_EQ(test, dut_enable(&dut), 0);
	dut_wait_for_light(&dut);
	KUNIT_EXPECT_TRUE(test, lamp->high);
}

static void deep_dimming_waits_for_a_warm_lamp(struct kunit *test)
{
	struct dut dut = rig_panel(test->priv, "lg-deep", &sheets[LG]);

	set_brightness(&dut, 5);
	dut_on(&dut);
	sleep_for(179 * SECONDS);
	KUNIT_EXPECT_EQ(test, parts_duty(dut.parts), 20);
	expect_lamp_level(test, &dut, 20);
	sleep_for(2 * SECONDS);
	KUNIT_EXPECT_EQ(test, parts_duty(dut.parts), 5);
	expect_lamp_level(test, &dut, 5);
}

static void suspend_and_shutdown_cancel_the_work(struct kunit *test)
{
	struct dut dut = rig_panel(test->priv, "lg-inverter", &sheets[LG]);

	dut_on(&dut);
	KUNIT_EXPECT_TRUE(test, work_is_pending(&dut));
	dut_suspend(&dut);
	set_brightness(&dut, 50);
	KUNIT_EXPECT_FALSE(test, work_is_pending(&dut) || dut.parts->lines[LAMP].high);

	KUNIT_EXPECT_EQ(test, dut_resume(&dut), 0);
	KUNIT_EXPECT_TRUE(test, work_is_pending(&dut));
	dut.dev->bus->shutdown(dut.dev);
	KUNIT_EXPECT_FALSE(test, work_is_pending(&dut));
	dut_expect_off(&dut);
}

static void lamp_that_waits_to_cool_is_not_called_lit(struct kunit *test)
{
	struct dut dut = rig_panel(test->priv, "lg-inverter", &sheets[LG]);

	dut_on(&dut);
	backlight_device_set_brightness(dut_backlight(&dut), 0);
	backlight_device_set_brightness(dut_backlight(&dut), 50);
	EXPECT_CONTAINS(test, rig_debugfs(test->priv, dut.dev), "state: video\n");
	dut_wait_for_light(&dut);
	EXPECT_CONTAINS(test, rig_debugfs(test->priv, dut.dev), "state: lit\n");
}

/* What the PWM reports of the boot loader's waveform, and the duty that this is */
static const struct reading {
	const char *name;
	u64 duty_cycle;
	enum pwm_polarity polarity;
	unsigned int percent;
} readings[] = {
	{ "as it was set", 5000000, PWM_POLARITY_NORMAL, 60 },
	{ "inverted", 3333333, PWM_POLARITY_INVERSED, 60 },
	{ "full, as inverted with no duty", 0, PWM_POLARITY_INVERSED, 100 },
};

static void reading_name(const struct reading *reading, char *desc)
{
	strscpy(desc, reading->name, KUNIT_PARAM_DESC_SIZE);
}

KUNIT_ARRAY_PARAM(reading, readings, reading_name);

static void lit_lamp_is_taken_over_at_its_brightness(struct kunit *test)
{
	static const unsigned int lines[] = { SUPPLY, FORMAT, OPC, VIDEO, INVERTER, PWM, LAMP };
	const struct reading *reading = test->param_value;
	struct rig *rig = test->priv;
	struct parts *parts = rig->a;
	struct dut dut;
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(lines); i++) {
		parts->lines[lines[i]].output = true;
		parts_set(parts, lines[i], true);
	}
	parts->pwm = (struct pwm_state){ .period = 8333333, .duty_cycle = reading->duty_cycle,
					 .polarity = reading->polarity, .enabled = true };
	sleep_for(3 * SECONDS);

	dut = rig_panel(rig, "lg-inverter", &sheets[LG]);
	for (i = 0; i < ARRAY_SIZE(lines); i++)
		KUNIT_EXPECT_EQ(test, parts->lines[lines[i]].edges, 1);
	KUNIT_EXPECT_EQ(test, parts_duty(parts), reading->percent);

	/* The first modeset strikes the lamp again, on the same two supplies. */
	dut_on(&dut);
	sleep_for(3 * SECONDS);
	KUNIT_EXPECT_EQ(test, parts->lines[LAMP].edges, 3);
	KUNIT_EXPECT_EQ(test, parts->lines[SUPPLY].edges + parts->lines[INVERTER].edges, 2);
	KUNIT_EXPECT_EQ(test, parts_duty(parts), reading->percent);

	dut_off(&dut);
	dut_expect_off(&dut);
}

static struct kunit_case inverter_cases[] = {
	KUNIT_CASE(chunghwa_dims_from_20_to_100_percent),
	KUNIT_CASE(inverted_pwm_rests_at_no_duty),
	KUNIT_CASE(pwm_that_cannot_run_with_no_duty_is_stopped),
	KUNIT_CASE(pwm_is_stopped_for_a_suspend),
	KUNIT_CASE(lg_warms_up_alongside_the_panel),
	KUNIT_CASE(lg_strikes_and_then_dims),
	KUNIT_CASE(brightness_0_keeps_the_lamp_off_through_enable),
	KUNIT_CASE(lg_pwm_runs_at_twice_the_frame_rate),
	KUNIT_CASE(slow_inverter_supply_delays_the_lamp),
	KUNIT_CASE(lamp_heeds_bl_power_but_not_the_console),
	KUNIT_CASE(failed_lamp_is_restarted_three_times),
	KUNIT_CASE(deep_dimming_waits_for_a_warm_lamp),
	KUNIT_CASE(suspend_and_shutdown_cancel_the_work),
	KUNIT_CASE(lamp_that_waits_to_cool_is_not_called_lit),
	KUNIT_CASE_PARAM(lit_lamp_is_taken_over_at_its_brightness, reading_gen_params),
	{ }
};

static struct kunit_suite inverter_suite = {
	.name = "tvpanel-inverter",
	RIG_SUITE(overlay_apply_rigs),
	.test_cases = inverter_cases,
};

kunit_test_suite(inverter_suite);
