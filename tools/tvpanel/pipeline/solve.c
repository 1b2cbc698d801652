// SPDX-License-Identifier: GPL-2.0
/* Wraps the driver's mode solver, so that it also works for a datasheet that omits some limits. */

#include "formats/output.h"
#include "solve.h"

/* Two clocks count as the same if they differ by at most one part in this many. */
#define SAME_ONE_IN	1000

/* Returns true if two clocks are so near that the difference does not matter. */
bool same_clock(u32 a, u32 b)
{
	return max(a, b) - min(a, b) <= b / SAME_ONE_IN;
}

/*
 * Returns the refresh rate to aim for. That is 60 Hz, except for a generic panel whose typical mode
 * is more than 1 Hz away from 60 Hz, which keeps its own rate.
 */
u32 usual_millihz(const struct tvpanel_desc *desc)
{
	struct tvpanel_mode typical = tvpanel_mode_typical(&desc->limits);
	s64 millihz = min(tvpanel_mode_millihz(&typical), U32_MAX);

	if (!(desc->features & TVPANEL_GENERIC) || llabs(millihz - TVPANEL_DEFAULT_MILLIHZ) <= 1000)
		return TVPANEL_DEFAULT_MILLIHZ;

	return max(millihz, 1);
}

/* Returns the range that a generic panel must still state before its blanking can vary, or NULL. */
static const char *missing_range(const struct tvpanel_limits *limits)
{
	if (!limits->band.millihz.max)
		return "refresh-range-hz";

	return limits->h.total.max || limits->band.v.total.max ? NULL :
	       "htotal-range or vtotal-range";
}

/*
 * Gives an axis a range for its total if it has none, by adding up the ranges of its porches and
 * sync. Those that have no range are fixed at their typical values.
 */
static void derive_total(struct tvpanel_axis_limits *axis)
{
	struct tvpanel_range *parts[] = { &axis->front, &axis->sync, &axis->back };
	u64 least = axis->active, most = axis->active;
	size_t i;

	if (axis->total.max)
		return;

	for (i = 0; i < ARRAY_SIZE(parts); i++) {
		u32 typical = parts[i]->typ;

		if (!parts[i]->max)
			*parts[i] = (struct tvpanel_range){ typical, typical, typical };
		least += parts[i]->min;
		most += parts[i]->max;
	}
	axis->total.min = min(least, TVPANEL_MAX_TOTAL);
	axis->total.max = min(most, TVPANEL_MAX_TOTAL);
}

/*
 * Fills in @mode with the typical mode at another clock. The blanking changes to keep the refresh
 * rate, as far as the stated ranges allow. Returns 0 if the result is legal.
 */
static int typical_at_clock(const struct tvpanel_desc *desc, u32 clock_hz,
			    struct tvpanel_mode *mode, struct tvpanel_verdict *verdict)
{
	struct tvpanel_limits wider = desc->limits;

	derive_total(&wider.h);
	derive_total(&wider.band.v);
	if (!wider.band.millihz.max)
		wider.band.millihz = (struct tvpanel_range){ .min = 1000, .max = 1000000 };

	if (clock_hz == wider.clock_hz.typ ||
	    tvpanel_solve_nearest(&wider, clock_hz, usual_millihz(desc), mode, verdict)) {
		*mode = tvpanel_mode_typical(&desc->limits);
		mode->clock_hz = clock_hz;
	}

	return tvpanel_check_mode(&desc->limits, mode, verdict);
}

/*
 * Returns the TV rate that is nearest to @millihz. 59.94 Hz is within 0.1 % of 60 Hz, so the
 * solver's tolerance does not tell the two apart.
 */
static s64 nearest_tv_rate(s64 millihz)
{
	s64 best = 0;
	size_t i;

	for (i = 0; i < ARRAY_SIZE(tvpanel_tv_millihz); i++)
		if (llabs(tvpanel_tv_millihz[i] - millihz) < llabs(best - millihz))
			best = tvpanel_tv_millihz[i];

	return best;
}

static int solve_roughly(const struct tvpanel_desc *desc, u32 clock_hz, u32 millihz,
			 struct tvpanel_mode *mode, struct tvpanel_verdict *verdict)
{
	const struct tvpanel_limits *limits = &desc->limits;

	if (!missing_range(limits) && millihz)
		return tvpanel_solve_rate(limits, clock_hz, millihz, mode, verdict);
	if (!missing_range(limits))
		return tvpanel_solve_nearest(limits, clock_hz, usual_millihz(desc), mode, verdict);

	if (typical_at_clock(desc, clock_hz, mode, verdict))
		return -ERANGE;
	if (!millihz || same_clock(min(tvpanel_mode_millihz(mode), U32_MAX), millihz))
		return 0;

	snprintf(verdict->text, sizeof(verdict->text),
		 "panel-timing gives %.3f Hz at this clock, and another rate needs %s",
		 tvpanel_mode_millihz(mode) / 1000.0, missing_range(limits));

	return -ERANGE;
}

/*
 * Finds a legal mode with this clock and refresh rate. If @millihz is 0, the rate is as near to
 * usual_millihz() as possible. Returns 0, or an error with the reason in @verdict.
 */
int solve_mode(const struct tvpanel_desc *desc, u32 clock_hz, u32 millihz,
	       struct tvpanel_mode *mode, struct tvpanel_verdict *verdict)
{
	if (solve_roughly(desc, clock_hz, millihz, mode, verdict))
		return -ERANGE;

	if (!millihz || nearest_tv_rate(millihz) != millihz ||
	    nearest_tv_rate(tvpanel_mode_millihz(mode)) == millihz)
		return 0;

	snprintf(verdict->text, sizeof(verdict->text), "the nearest legal mode has %.3f Hz",
		 tvpanel_mode_millihz(mode) / 1000.0);

	return -ERANGE;
}

/*
 * Prints each TV refresh rate that has no mode at this clock, with the reason. In JSON, this adds
 * the key "missing" to the open object.
 */
void print_missing_rates(const struct tvpanel_desc *desc, u32 clock_hz)
{
	struct tvpanel_verdict verdict;
	struct tvpanel_mode mode;
	size_t i;

	json_open("missing", '[');
	for (i = 0; i < ARRAY_SIZE(tvpanel_tv_millihz); i++) {
		double hz = tvpanel_tv_millihz[i] / 1000.0;

		if (!solve_mode(desc, clock_hz, tvpanel_tv_millihz[i], &mode, &verdict))
			continue;

		json_open(NULL, '{');
		json_number("refresh-hz", hz);
		json_text("limit", verdict.text);
		json_close('}');
		if (!json)
			printf("no %g Hz: %s\n", hz, verdict.text);
	}
	json_close(']');
}
