// SPDX-License-Identifier: GPL-2.0
/* The validator, and the drivers' tables, against the datasheets. */

#include <linux/prandom.h>

#include "fixture/sheets.h"

static struct tvpanel_mode mode_of(const struct sheet *sheet, u32 clock_hz, u32 htotal, u32 vtotal)
{
	return (struct tvpanel_mode){
		clock_hz,
		{ sheet->width, 40, 2, htotal - sheet->width - 42 },
		{ sheet->height, 1, 1, vtotal - sheet->height - 2 },
	};
}

static void expect_verdict(struct kunit *test, const struct tvpanel_limits *limits,
			   struct tvpanel_mode mode, const char *field)
{
	struct tvpanel_verdict verdict;

	KUNIT_EXPECT_EQ(test, tvpanel_check_mode(limits, &mode, &verdict), field ? -ERANGE : 0);
	if (field)
		EXPECT_CONTAINS(test, verdict.text, field);
	else
		KUNIT_EXPECT_STREQ(test, verdict.text, "");
}

/* Some edges lie outside another limit, so each is tried with the others lifted. */
static struct tvpanel_limits size_only(const struct sheet *sheet)
{
	return (struct tvpanel_limits){
		.h.active = sheet->width,
		.band.v.active = sheet->height,
	};
}

static const struct tvpanel_limits *limits_of(const struct sheet *sheet)
{
	return &driver_desc(sheet)->limits;
}

static void typical_mode_is_the_datasheets(struct kunit *test)
{
	const struct sheet *sheet = test->param_value;
	struct tvpanel_mode mode = tvpanel_mode_typical(limits_of(sheet));

	KUNIT_EXPECT_EQ(test, mode.clock_hz, sheet->clock_hz[1]);
	KUNIT_EXPECT_EQ(test, tvpanel_axis_total(&mode.h), sheet->htotal[1]);
	KUNIT_EXPECT_EQ(test, tvpanel_axis_total(&mode.v), sheet->bands[0].vtotal[1]);
	expect_verdict(test, limits_of(sheet), mode, NULL);
}

/* A mode is refused if its resolution differs from the panel's by one pixel or one line. */
static void size_must_match(struct kunit *test)
{
	const struct tvpanel_limits *limits = limits_of(test->param_value);
	struct tvpanel_mode wider = tvpanel_mode_typical(limits), lower = wider;

	wider.h.active++;
	lower.v.active--;
	expect_verdict(test, limits, wider, "size is");
	expect_verdict(test, limits, lower, "size is");
}

/* A mode exactly on each datasheet limit is accepted, and a mode one step beyond it is refused. */
static void each_limit_ends_at_its_edge(struct kunit *test)
{
	const struct sheet *s = test->param_value;
	const struct tvpanel_limits *all = limits_of(s);
	const u32 clock = s->clock_hz[1], h = 2000, v = 1500;
	struct tvpanel_limits one;
	unsigned int end, band;

	for (end = 0; end < 2; end++) {
		int out = end ? 1 : -1;
		u32 edge;

		one = size_only(s);
		one.clock_hz = all->clock_hz;
		edge = s->clock_hz[2 * end];
		expect_verdict(test, &one, mode_of(s, edge, h, v), NULL);
		expect_verdict(test, &one, mode_of(s, edge + out, h, v), "clock is");

		one = size_only(s);
		one.h.total = all->h.total;
		edge = s->htotal[2 * end];
		expect_verdict(test, &one, mode_of(s, clock, edge, v), NULL);
		expect_verdict(test, &one, mode_of(s, clock, edge + out, v), "htotal is");

		one = size_only(s);
		one.line_hz = all->line_hz;
		edge = s->line_hz[end] * h;
		expect_verdict(test, &one, mode_of(s, edge, h, v), NULL);
		expect_verdict(test, &one, mode_of(s, edge + out, h, v), "line rate is");

		for (band = 0; band < 2 && s->bands[band].millihz[0]; band++) {
			const struct tvpanel_band *theirs = band ? &all->band_50hz : &all->band;

			one = size_only(s);
			one.band.v.total = theirs->v.total;
			edge = s->bands[band].vtotal[2 * end];
			expect_verdict(test, &one, mode_of(s, clock, h, edge), NULL);
			expect_verdict(test, &one, mode_of(s, clock, h, edge + out), "vtotal is");

			one = size_only(s);
			one.band.millihz = all->band.millihz;
			one.band_50hz.millihz = all->band_50hz.millihz;
			edge = s->bands[band].millihz[end] * (h * v / 1000);
			expect_verdict(test, &one, mode_of(s, edge, h, v), NULL);
			expect_verdict(test, &one, mode_of(s, edge + out, h, v), "refresh is");
		}
	}
}

/* Moves what a porch can spare to the sync, and then one more. */
static void expect_least(struct kunit *test, size_t offset, bool vertical, u32 least,
			 const char *field)
{
	const struct tvpanel_limits *limits = limits_of(&sheets[LG]);
	struct tvpanel_mode mode = tvpanel_mode_typical(limits);
	struct tvpanel_axis *axis = vertical ? &mode.v : &mode.h;
	u32 *porch = (void *)axis + offset;

	axis->sync += *porch - least;
	*porch = least;
	expect_verdict(test, limits, mode, NULL);

	axis->sync++;
	(*porch)--;
	expect_verdict(test, limits, mode, field);
}

/* Each porch of the LG panel is accepted at its minimum, and refused one below it. */
static void lg_porches_end_at_their_minima(struct kunit *test)
{
	size_t front = offsetof(struct tvpanel_axis, front);
	size_t back = offsetof(struct tvpanel_axis, back);

	expect_least(test, front, false, 40, "hfront-porch is 39");
	expect_least(test, back, false, 24, "hback-porch is 23");
	expect_least(test, front, true, 1, "vfront-porch is 0");
	expect_least(test, back, true, 5, "vback-porch is 4");
}

static void only_a_dual_link_needs_even_figures(struct kunit *test)
{
	const struct sheet *sheet = test->param_value;
	const struct tvpanel_limits *limits = limits_of(sheet);
	struct tvpanel_mode mode = tvpanel_mode_typical(limits);

	mode.h.front++;
	mode.h.back--;
	expect_verdict(test, limits, mode, sheet->links == 2 ? "is 89, but must be even" :
							       NULL);
}

/* The mode check does not overflow on the largest values, and refuses a total of 0. */
static void huge_figures_do_not_wrap(struct kunit *test)
{
	struct tvpanel_limits limits = size_only(&sheets[CLAA]);
	struct tvpanel_mode mode = mode_of(&sheets[CLAA], U32_MAX, 65535, 65535);
	struct tvpanel_verdict verdict;

	expect_verdict(test, &limits, mode, NULL);
	mode.v.sync = U32_MAX;
	expect_verdict(test, &limits, mode, "vtotal is 4295032829, but must be 1 to 65535");

	KUNIT_EXPECT_EQ(test, tvpanel_check_totals(&limits, 1, 1, 0, &verdict), -ERANGE);
	EXPECT_CONTAINS(test, verdict.text, "vtotal is 0");
}

static u32 around(struct rnd_state *rnd, const u32 range[3], u32 margin)
{
	return range[0] - margin + prandom_u32_state(rnd) % (range[2] - range[0] + 2 * margin + 1);
}

/* The mode check accepts a random mode exactly when the tests' own copy of the datasheet does. */
static void random_modes_agree_with_the_datasheet(struct kunit *test)
{
	const struct sheet *s = test->param_value;
	const struct tvpanel_limits *limits = limits_of(s);
	unsigned int i, legal = 0;
	struct rnd_state rnd;

	prandom_seed_state(&rnd, 1);
	for (i = 0; i < 20000; i++) {
		u32 clock = around(&rnd, s->clock_hz, 100000);
		u32 h = around(&rnd, s->htotal, 2);
		u32 v = around(&rnd, s->bands[0].vtotal, 2);
		struct tvpanel_mode mode = mode_of(s, clock, h, v);
		bool allowed = sheet_allows(s, clock, h, v);
		struct tvpanel_verdict verdict;

		legal += allowed;
		KUNIT_ASSERT_EQ_MSG(test, !tvpanel_check_mode(limits, &mode, &verdict), allowed,
				    "%u Hz, %ux%u: %s", clock, h, v, verdict.text);
	}

	KUNIT_EXPECT_GT(test, legal, 200);
	KUNIT_EXPECT_LT(test, legal, 19800);
}

/* A DSI host may lengthen the line by any number of pixels. */
static void odd_front_porch_is_legal_as_sent(struct kunit *test)
{
	const struct tvpanel_limits *limits = limits_of(&sheets[LSC400]);
	struct tvpanel_mode mode = tvpanel_mode_typical(limits);
	struct tvpanel_verdict verdict;

	mode.h.front++;
	KUNIT_EXPECT_EQ(test, tvpanel_check_mode(limits, &mode, &verdict), -ERANGE);
	KUNIT_EXPECT_EQ(test, tvpanel_check_sent_mode(limits, &mode, &verdict), 0);
}

KUNIT_ARRAY_PARAM(sheet, sheets, sheet_name);

static struct kunit_case mode_cases[] = {
	KUNIT_CASE_PARAM(typical_mode_is_the_datasheets, sheet_gen_params),
	KUNIT_CASE_PARAM(size_must_match, sheet_gen_params),
	KUNIT_CASE_PARAM(each_limit_ends_at_its_edge, sheet_gen_params),
	KUNIT_CASE(lg_porches_end_at_their_minima),
	KUNIT_CASE_PARAM(only_a_dual_link_needs_even_figures, sheet_gen_params),
	KUNIT_CASE(huge_figures_do_not_wrap),
	KUNIT_CASE(odd_front_porch_is_legal_as_sent),
	KUNIT_CASE_PARAM(random_modes_agree_with_the_datasheet, sheet_gen_params),
	{ }
};

static struct kunit_suite mode_suite = {
	.name = "tvpanel-mode",
	.suite_init = load_drivers,
	.test_cases = mode_cases,
};

kunit_test_suite(mode_suite);
