// SPDX-License-Identifier: GPL-2.0
/* The solver, against a search of every pair of totals. */

#include <linux/prandom.h>

#include "fixture/sheets.h"

struct answer {
	u64 error;
	u32 distance;
};

static struct answer rate_answer(const struct sheet *sheet, u32 clock, u32 millihz, u32 h, u32 v)
{
	const struct sheet_band *band = sheet_allows(sheet, clock, h, v);

	if (!band)
		return (struct answer){ U64_MAX, U32_MAX };

	return (struct answer){
		abs((s64)h * v * millihz - clock * 1000LL),
		abs((int)(h - sheet->htotal[1])) + abs((int)(v - band->vtotal[1])),
	};
}

/* The least error, and the least distance from typical among errors up to @tie. */
static struct answer brute_force(const struct sheet *sheet, u32 clock, u32 millihz, u64 tie)
{
	struct answer best = { U64_MAX, U32_MAX };
	u32 h, v;

	for (h = sheet->htotal[0]; h <= sheet->htotal[2]; h++) {
		for (v = sheet->bands[0].vtotal[0]; v <= sheet->bands[0].vtotal[2]; v++) {
			struct answer this = rate_answer(sheet, clock, millihz, h, v);

			best.error = min(best.error, this.error);
			if (this.error <= tie)
				best.distance = min(best.distance, this.distance);
		}
	}

	return best;
}

static void expect_usable(struct kunit *test, const struct tvpanel_limits *limits,
			  const struct tvpanel_mode *mode)
{
	struct tvpanel_verdict verdict;

	KUNIT_EXPECT_EQ_MSG(test, tvpanel_check_mode(limits, mode, &verdict), 0,
			    "%s", verdict.text);
	KUNIT_EXPECT_GT(test, mode->h.front, 2);
	KUNIT_EXPECT_GT(test, mode->h.sync, 1);
	KUNIT_EXPECT_GT(test, mode->v.sync, 1);
	KUNIT_EXPECT_LT(test, max3(mode->h.front, mode->h.sync, mode->h.back), 256);
	KUNIT_EXPECT_LT(test, max3(mode->v.front, mode->v.sync, mode->v.back), 256);
}

static void solver_agrees_with_brute_force(struct kunit *test)
{
	const struct sheet *sheet = test->param_value;
	const struct tvpanel_limits *limits = &driver_desc(sheet)->limits;
	struct rnd_state rnd;
	unsigned int i;

	prandom_seed_state(&rnd, 2);
	for (i = 0; i < 40; i++) {
		u32 clock = sheet->clock_hz[0] +
			    prandom_u32_state(&rnd) % (sheet->clock_hz[2] - sheet->clock_hz[0]);
		u32 millihz = i % 4 ? 45000 + prandom_u32_state(&rnd) % 23000 : 60000;
		u64 best = brute_force(sheet, clock, millihz, 0).error;
		u64 tie = best ? best + clock / 1000 * 20 : 0;
		struct tvpanel_verdict verdict;
		struct tvpanel_mode mode;
		struct answer got;
		int ret;

		ret = tvpanel_solve_nearest(limits, clock, millihz, &mode, &verdict);
		KUNIT_ASSERT_EQ_MSG(test, ret, best == U64_MAX ? -ERANGE : 0, "at %u Hz", clock);
		if (ret) {
			EXPECT_CONTAINS(test, verdict.text, "line rate is");
			continue;
		}

		got = rate_answer(sheet, clock, millihz, tvpanel_axis_total(&mode.h),
				  tvpanel_axis_total(&mode.v));
		KUNIT_EXPECT_LE(test, got.error, tie);
		KUNIT_EXPECT_EQ(test, got.distance,
				brute_force(sheet, clock, millihz, tie).distance);
		expect_usable(test, limits, &mode);
	}
}

/* When the solver picks the typical totals, it uses the datasheet's typical porches and syncs. */
static void typical_totals_get_the_datasheets_split(struct kunit *test)
{
	const struct tvpanel_mode pal = { 72427200, { 1366, 80, 32, 50 }, { 768, 40, 12, 128 } };
	struct tvpanel_verdict verdict;
	struct tvpanel_mode mode;

	KUNIT_ASSERT_EQ(test, tvpanel_solve_rate(&driver_desc(&sheets[LG])->limits, pal.clock_hz,
						 50000, &mode, &verdict), 0);
	KUNIT_EXPECT_EQ(test, memcmp(&mode, &pal, sizeof(mode)), 0);
}

static void expect_blame(struct kunit *test, const struct tvpanel_limits *limits, u32 clock,
			 u32 millihz, const char *text)
{
	struct tvpanel_verdict verdict;
	struct tvpanel_mode mode;

	KUNIT_EXPECT_EQ(test, tvpanel_solve_rate(limits, clock, millihz, &mode, &verdict), -ERANGE);
	EXPECT_CONTAINS(test, verdict.text, text);
}

/*
 * When no legal mode has the requested refresh rate, the message names the limit that prevents
 * it.
 */
static void unreachable_rate_names_its_limit(struct kunit *test)
{
	const struct tvpanel_limits *claa = &driver_desc(&sheets[CLAA])->limits;
	struct tvpanel_limits coarse = {
		.h = { .active = 100, .total = { .min = 100, .max = 200 } },
		.line_hz = { .min = 10000, .max = 10000 },
		.band = { { .min = 1000, .max = 1000000 },
			  { .active = 10, .total = { .min = 10, .max = 100 } } },
	};

	expect_blame(test, claa, 90000000, 60000, "clock is 90000000 Hz");
	expect_blame(test, claa, 80000000, 55000, "refresh is 55.000 Hz");
	expect_blame(test, claa, 74250000, 60000, "vtotal is 785, but must be 790 to 888");
	expect_blame(test, claa, 84000000, 48000, "vtotal is 903, but must be 790 to 888");
	expect_blame(test, &coarse, 1000000, 490000, "no legal blanking");
}

static void list_has_each_tv_rate_that_can_be_met(struct kunit *test)
{
	const struct sheet *sheet = test->param_value;
	const struct tvpanel_limits *limits = &driver_desc(sheet)->limits;
	struct tvpanel_mode modes[TVPANEL_MAX_MODES] = { tvpanel_mode_typical(limits) };
	unsigned int i, count = tvpanel_solve_list(limits, modes);
	const u32 *rates = sheet->other_rates;

	KUNIT_EXPECT_EQ(test, rates[count - 1], 0);
	for (i = 1; i < count; i++) {
		KUNIT_EXPECT_LE(test, abs((s64)tvpanel_mode_millihz(&modes[i]) - rates[i - 1]),
				rates[i - 1] / 1000);
		KUNIT_EXPECT_EQ(test, modes[i].clock_hz, sheet->clock_hz[1]);
		expect_usable(test, limits, &modes[i]);
	}
}

/*
 * The solver keeps each porch and sync within its stated maximum, rounded down to an even
 * number of pixels on a dual link.
 */
static void stated_porch_ranges_bound_the_split(struct kunit *test)
{
	const struct tvpanel_limits limits = {
		.h = { 1000, { .min = 1000, .max = 3000 },
		       { 3, 4, 301 }, { 1, 2, 21 }, { 5, 6, 401 } },
		.band = { { .min = 40000, .max = 70000 }, { .active = 990, .sync.typ = 10 } },
		.dual_link = true,
	};
	struct tvpanel_verdict verdict;
	struct tvpanel_mode mode;

	KUNIT_ASSERT_EQ(test, tvpanel_solve_nearest(&limits, 100000000, 50000, &mode, &verdict), 0);
	KUNIT_EXPECT_EQ(test, mode.h.front, 300);
	KUNIT_EXPECT_EQ(test, mode.h.sync, 20);
	KUNIT_EXPECT_EQ(test, mode.h.back, 400);
	KUNIT_EXPECT_EQ(test, tvpanel_axis_total(&mode.v), 1000);
}

/* Some encoders store a porch in a byte, so each part is filled to 254 before any gets more. */
static void long_blanking_is_shared_out_in_bytes(struct kunit *test)
{
	const struct tvpanel_limits limits = {
		.h = { 1000, { .min = 1700, .max = 1700 }, { 0, 4 }, { 1, 2 }, { 0, 6 } },
		.band = { { .min = 40000, .max = 70000 }, { .active = 990, .sync.typ = 10 } },
	};
	struct tvpanel_verdict verdict;
	struct tvpanel_mode mode;

	KUNIT_ASSERT_EQ(test, tvpanel_solve_nearest(&limits, 102000000, 60000, &mode, &verdict), 0);
	KUNIT_EXPECT_EQ(test, mode.h.front, 254);
	KUNIT_EXPECT_EQ(test, mode.h.back, 254);
	KUNIT_EXPECT_EQ(test, mode.h.sync, 700 - 2 * 254);
}

static void odd_width_on_two_links_gets_only_legal_modes(struct kunit *test)
{
	struct tvpanel_limits limits = driver_desc(&sheets[LSC400])->limits;
	struct tvpanel_mode modes[TVPANEL_MAX_MODES];
	unsigned int i, count;

	limits.h.active = 1921;
	modes[0] = tvpanel_mode_typical(&limits);
	count = tvpanel_solve_list(&limits, modes);
	KUNIT_EXPECT_GT(test, count, 2);
	for (i = 0; i < count; i++)
		expect_usable(test, &limits, &modes[i]);
}

KUNIT_ARRAY_PARAM(sheet, sheets, sheet_name);

static struct kunit_case solve_cases[] = {
	KUNIT_CASE_PARAM(solver_agrees_with_brute_force, sheet_gen_params),
	KUNIT_CASE(typical_totals_get_the_datasheets_split),
	KUNIT_CASE(unreachable_rate_names_its_limit),
	KUNIT_CASE_PARAM(list_has_each_tv_rate_that_can_be_met, sheet_gen_params),
	KUNIT_CASE(stated_porch_ranges_bound_the_split),
	KUNIT_CASE(long_blanking_is_shared_out_in_bytes),
	KUNIT_CASE(odd_width_on_two_links_gets_only_legal_modes),
	{ }
};

static struct kunit_suite solve_suite = {
	.name = "tvpanel-solve",
	.suite_init = load_drivers,
	.test_cases = solve_cases,
};

kunit_test_suite(solve_suite);
