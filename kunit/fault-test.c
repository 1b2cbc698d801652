// SPDX-License-Identifier: GPL-2.0
/* Makes each step of probe and power-on fail in turn. */

#include <linux/sched.h>

#include "fixture/rig.h"

static const struct wiring {
	const char *node;
	unsigned int sheet, light;
} wirings[] = {
	{ "claa-switched-b", CLAA, BACKLIGHT },
	{ "claa-inverter", CLAA, LAMP },
	{ "lg-inverter", LG, LAMP },
};

static void wiring_name(const struct wiring *wiring, char *desc)
{
	strscpy(desc, wiring->node, KUNIT_PARAM_DESC_SIZE);
}

KUNIT_ARRAY_PARAM(wiring, wirings, wiring_name);

static struct dut wired_panel(struct kunit *test)
{
	const struct wiring *wiring = test->param_value;

	return rig_panel(test->priv, wiring->node, &sheets[wiring->sheet]);
}

static void expect_it_still_works(struct kunit *test, struct dut *dut)
{
	const struct wiring *wiring = test->param_value;

	KUNIT_ASSERT_EQ(test, device_attach(dut->dev), 1);
	dut->panel = rig_find_panel(test->priv, dut->dev);
	dut_on(dut);
	KUNIT_EXPECT_TRUE(test, dut->parts->lines[wiring->light].high);
	dut_off(dut);
	dut_expect_off(dut);
}

/* Probes with the countdown at 1, 2, 3... until one probe ends before it does. */
static void fail_each_probe_step(struct kunit *test, struct dut *dut, unsigned int *countdown)
{
	unsigned int nth, left = 0, failures = 0;

	for (nth = 1; !left; nth++) {
		device_release_driver(dut->dev);
		*countdown = nth;
		failures += device_attach(dut->dev) != 1;
		left = *countdown;
		*countdown = 0;
		dut_expect_off(dut);
	}

	KUNIT_EXPECT_GT(test, failures, 0);
	expect_it_still_works(test, dut);
}

/* Whichever request for a resource fails in probe, the panel stays off and can probe again. */
static void probe_unwinds_from_each_part(struct kunit *test)
{
	struct dut dut = wired_panel(test);

	fail_each_probe_step(test, &dut, &dut.parts->fail_nth);
}

static void probe_unwinds_from_each_allocation(struct kunit *test)
{
	bool *spare_sleepers = debugfs_data("failslab/ignore-gfp-wait");
	unsigned long *verbose = debugfs_data("failslab/verbose");
	struct dut dut;

	if (!spare_sleepers)
		kunit_skip(test, "needs CONFIG_FAILSLAB and CONFIG_FAULT_INJECTION_DEBUG_FS");

	*spare_sleepers = false;
	*verbose = 0;
	dut = wired_panel(test);
#ifdef CONFIG_FAULT_INJECTION
	fail_each_probe_step(test, &dut, &current->fail_nth);
#endif
}

static void probe_unwinds_from_a_stuck_pin(struct kunit *test)
{
	const struct wiring *wiring = test->param_value;
	struct dut dut = wired_panel(test);

	device_release_driver(dut.dev);
	dut.parts->lines[wiring->light].stuck = true;
	KUNIT_EXPECT_NE(test, device_attach(dut.dev), 1);
	dut_expect_off(&dut);

	dut.parts->lines[wiring->light].stuck = false;
	expect_it_still_works(test, &dut);
}

/* A step that fails once is undone and tried again. Only a light that fails stays off. */
static void power_on_survives_each_step(struct kunit *test)
{
	const struct wiring *wiring = test->param_value;
	struct dut dut = wired_panel(test);
	unsigned int nth, lit = 0;

	for (nth = 1; ; nth++) {
		dut.parts->fail_nth = nth;
		dut_on(&dut);
		if (dut.parts->fail_nth)
			break;

		if (dut.parts->lines[wiring->light].high)
			lit++;
		else
			dut_expect_fault(&dut, "lamp");
		EXPECT_CONTAINS(test, rig_log(test->priv, dut.dev), ": cannot ");
		dut_off(&dut);
		dut_expect_off(&dut);
	}

	dut.parts->fail_nth = 0;
	KUNIT_EXPECT_GT(test, nth, 4);
	KUNIT_EXPECT_GE(test, lit, 3);
	KUNIT_EXPECT_TRUE(test, dut.parts->lines[wiring->light].high);
}

static void light_that_will_not_go_off_does_not_hold_up_the_rest(struct kunit *test)
{
	const struct wiring *wiring = test->param_value;
	struct dut dut = wired_panel(test);
	struct line *l = dut.parts->lines;

	dut_on(&dut);
	dut.parts->sheet = NULL;
	l[wiring->light].stuck = true;
	dut_off(&dut);
	EXPECT_CONTAINS(test, rig_log(test->priv, dut.dev), ": cannot ");
	KUNIT_EXPECT_FALSE(test, l[POWER].high || l[INVERTER].high || l[PWM].high);
}

/* While the panel's suppliers are missing, probe defers with no warning and touches no hardware. */
static void late_parts_defer_quietly(struct kunit *test)
{
	struct rig *rig = test->priv;
	unsigned int writes = rig->a->writes;
	struct device *dev;

	device_release_driver(&rig->a->pdev->dev);
	dev = rig_add(rig, "lg-inverter");
	KUNIT_EXPECT_NULL(test, dev->driver);
	KUNIT_EXPECT_STREQ(test, rig_log(rig, dev), "");
	KUNIT_EXPECT_EQ(test, rig->a->writes, writes);

	KUNIT_ASSERT_EQ(test, device_attach(&rig->a->pdev->dev), 1);
	wait_for_device_probe();
	KUNIT_EXPECT_NOT_NULL(test, dev->driver);
}

static void leak_check_finds_a_leak(struct kunit *test)
{
	void *held;

	leaks_begin();
	held = kmalloc(1, GFP_KERNEL);
	KUNIT_EXPECT_EQ(test, leaks_end(test), 1);
	kfree(held);
}

static struct kunit_case fault_cases[] = {
	KUNIT_CASE_PARAM(probe_unwinds_from_each_part, wiring_gen_params),
	KUNIT_CASE_PARAM(probe_unwinds_from_each_allocation, wiring_gen_params),
	KUNIT_CASE_PARAM(probe_unwinds_from_a_stuck_pin, wiring_gen_params),
	KUNIT_CASE_PARAM(power_on_survives_each_step, wiring_gen_params),
	KUNIT_CASE_PARAM(light_that_will_not_go_off_does_not_hold_up_the_rest, wiring_gen_params),
	KUNIT_CASE(late_parts_defer_quietly),
	KUNIT_CASE(leak_check_finds_a_leak),
	{ }
};

static struct kunit_suite fault_suite = {
	.name = "tvpanel-fault",
	RIG_SUITE(overlay_apply_rigs),
	.test_cases = fault_cases,
};

kunit_test_suite(fault_suite);
