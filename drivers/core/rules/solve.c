// SPDX-License-Identifier: GPL-2.0
/*
 * The blanking solver, which finds the porches and sync lengths that give a refresh rate at a
 * fixed pixel clock. This file uses no device or clock, so the PC tool compiles it too.
 *
 * At a given clock, a refresh rate fixes the number of pixels per frame. For each legal htotal,
 * only the two vtotals that give a frame just below and just above that number can be best. So
 * the search is one short loop over htotal, with no 64-bit division in it.
 */

#include <linux/errno.h>
#include <linux/kernel.h>
#include <linux/math64.h>

#include "mode.h"

#define TIE_PPM		20	/* rate errors this close to the smallest count as equal */
#define MET_PPM		1000	/* a rate this close to the wanted rate is accepted */
#define BYTE_PART_MAX	254	/* some encoders store a porch in one byte */

/* The TV refresh rates to offer. Add a new rate last, because users choose a mode by its index. */
const u32 tvpanel_tv_millihz[TVPANEL_MAX_MODES - 1] = { 60000, 59940, 50000, 48000, 47952 };

struct span {
	u32 min, typ, max;
};

/**
 * struct search - the inputs of a search for totals, and the best result so far
 * @limits: the panel's limits
 * @clock_hz: the pixel clock to use
 * @millihz: the wanted refresh rate
 * @tie: all errors up to this value count as equal, so that @distance decides between them
 * @error: how far the best result is from the wanted rate, or @tie if that is more. It is
 *	calculated as abs(@htotal * @vtotal * @millihz - 1000 * @clock_hz).
 * @distance: how far @htotal and @vtotal are from the typical totals, added together
 * @htotal: the pixels per line of the best result
 * @vtotal: the lines per frame of the best result
 * @band: the band of the best result, or NULL while there is no result
 */
struct search {
	const struct tvpanel_limits *limits;
	u32 clock_hz;
	u32 millihz;
	u64 tie;
	u64 error;
	u32 distance;
	u32 htotal;
	u32 vtotal;
	const struct tvpanel_band *band;
};

static u64 difference(u64 a, u64 b)
{
	return a > b ? a - b : b - a;
}

/* Returns the largest legal length of a part of the blanking, which is a porch or the sync. */
static u32 part_max(const struct tvpanel_range *part)
{
	return min_t(u32, part->max ?: TVPANEL_MAX_TOTAL, TVPANEL_MAX_TOTAL);
}

/*
 * Returns the range of legal totals that the porches and the sync can add up to, if each is a
 * multiple of @step. If the datasheet states no maximum total, only the typical total is allowed.
 */
static struct span total_span(const struct tvpanel_axis_limits *axis, u32 step)
{
	u32 typ = axis->active + axis->front.typ + axis->sync.typ + axis->back.typ;
	u32 least = axis->active + roundup(axis->front.min, step) +
		    roundup(axis->sync.min, step) + roundup(axis->back.min, step);
	u32 most = axis->active + rounddown(part_max(&axis->front), step) +
		   rounddown(part_max(&axis->sync), step) + rounddown(part_max(&axis->back), step);

	if (!axis->total.max)
		return (struct span){ typ, typ, typ };

	return (struct span){ max(least, axis->total.min), typ, min(most, axis->total.max) };
}

static u32 hstep(const struct tvpanel_limits *limits)
{
	return limits->dual_link ? 2 : 1;
}

/* Returns the range of htotals that give a legal line rate, ignoring every other limit. */
static struct span line_span(const struct search *s)
{
	const struct tvpanel_range *line = &s->limits->line_hz;

	if (!line->max)
		return (struct span){ .min = 1, .max = TVPANEL_MAX_TOTAL };

	return (struct span){ .min = (s->clock_hz - 1) / line->max + 1,
			      .max = s->clock_hz / line->min };
}

/* Returns the pixels per frame at the rate @millihz, capped at a size that no mode can reach. */
static u32 frame_size(const struct search *s, u32 millihz, bool round_up)
{
	return min_t(u64, U32_MAX - TVPANEL_MAX_TOTAL,
		     div_u64(s->clock_hz * 1000ULL + (round_up ? millihz - 1 : 0), millihz));
}

/* Keeps these totals if their error is the smallest so far. On a tie, the lower @distance wins. */
static void keep_if_better(struct search *s, const struct tvpanel_band *band,
			   u32 htotal, u32 vtotal, u32 distance)
{
	u64 error = max(s->tie,
			difference((u64)(htotal * vtotal) * s->millihz, s->clock_hz * 1000ULL));

	if (s->band && (error > s->error || (error == s->error && distance >= s->distance)))
		return;

	s->error = error;
	s->distance = distance;
	s->htotal = htotal;
	s->vtotal = vtotal;
	s->band = band;
}

static void scan_band(struct search *s, const struct tvpanel_band *band)
{
	u32 step = hstep(s->limits), active = s->limits->h.active;
	struct span h = total_span(&s->limits->h, step);
	struct span v = total_span(&band->v, 1);
	struct span line = line_span(s);
	struct span frame;
	u32 htotal, vtotal;

	if (!band->millihz.max)
		return;

	frame.min = frame_size(s, band->millihz.max, true);
	frame.typ = frame_size(s, s->millihz, false);
	frame.max = frame_size(s, band->millihz.min, false);
	h.min = max(h.min, line.min);
	h.max = min(h.max, line.max);

	/* Leave out the htotals with which no legal vtotal gives a rate in the band. */
	h.min = max(h.min, frame.min / v.max);
	h.max = min(h.max, frame.max / v.min);

	/* Only the blanking comes in multiples of the step. */
	h.min = active + roundup(h.min - active, step);

	for (htotal = h.min; htotal <= h.max; htotal += step) {
		u32 least, most, below;

		/* Once the error cannot shrink, only totals nearer the typical ones can win. */
		if (s->band && s->error == s->tie && difference(htotal, h.typ) >= s->distance)
			continue;

		least = max(v.min, DIV_ROUND_UP(frame.min, htotal));
		most = min(v.max, frame.max / htotal);
		below = max(least, min(most, frame.typ / htotal));
		for (vtotal = below; vtotal <= min(below + 1, most); vtotal++)
			keep_if_better(s, band, htotal, vtotal,
				       difference(htotal, h.typ) + difference(vtotal, v.typ));
	}
}

static void scan(struct search *s)
{
	s->band = NULL;
	scan_band(s, &s->limits->band);
	scan_band(s, &s->limits->band_50hz);
}

/* Grows @part towards @target in multiples of @step, and takes what it adds out of @left. */
static void grow(u32 *part, u32 target, u32 step, u32 *left)
{
	u32 more = target > *part ? min(rounddown(target - *part, step), *left) : 0;

	*part += more;
	*left -= more;
}

/*
 * Splits @total into the active area, the porches and the sync. Each part of the blanking starts
 * at its minimum. Four rounds then share out the rest, each using only what the round before it
 * left. They grow the parts to a few pixels, to their typical lengths, to what fits in a byte,
 * and finally to their maximums.
 */
static struct tvpanel_axis split_total(const struct tvpanel_axis_limits *limits, u32 total,
				       u32 step)
{
	struct tvpanel_axis axis = {
		.active = limits->active,
		.front = roundup(limits->front.min, step),
		.sync = roundup(limits->sync.min, step),
		.back = roundup(limits->back.min, step),
	};
	u32 left = total - tvpanel_axis_total(&axis);

	/*
	 * Each part gets a small share first, so that none is too short for the hardware. The
	 * i.MX6 takes 2 pixels from the front porch, and some encoders halve the sync on a dual
	 * link.
	 */
	grow(&axis.sync, min(limits->sync.typ, 2U), step, &left);
	grow(&axis.front, min(limits->front.typ, 4U), step, &left);
	grow(&axis.back, min(limits->back.typ, 2U), step, &left);

	grow(&axis.sync, limits->sync.typ, step, &left);
	grow(&axis.back, limits->back.typ, step, &left);
	grow(&axis.front, limits->front.typ, step, &left);

	grow(&axis.front, min_t(u32, part_max(&limits->front), BYTE_PART_MAX), step, &left);
	grow(&axis.back, min_t(u32, part_max(&limits->back), BYTE_PART_MAX), step, &left);
	grow(&axis.sync, min_t(u32, part_max(&limits->sync), BYTE_PART_MAX), step, &left);

	grow(&axis.front, part_max(&limits->front), step, &left);
	grow(&axis.back, part_max(&limits->back), step, &left);
	grow(&axis.sync, part_max(&limits->sync), step, &left);

	return axis;
}

/* Writes to @verdict which limit the totals for the wanted rate would break. Returns -ERANGE. */
static int explain_failure(const struct search *s, struct tvpanel_verdict *verdict)
{
	struct span h = total_span(&s->limits->h, hstep(s->limits));
	struct span v = total_span(&tvpanel_band_for(s->limits, s->millihz)->v, 1);
	struct span line = line_span(s);
	u32 frame = frame_size(s, s->millihz, false);
	u32 htotal = max(line.min, min(line.max, frame / v.typ));

	htotal = max(h.min, min(h.max, htotal));
	if (!tvpanel_check_totals(s->limits, s->clock_hz, htotal, frame / htotal, verdict))
		snprintf(verdict->text, sizeof(verdict->text),
			 "no legal blanking comes within 0.1 %% of that rate");

	return -ERANGE;
}

static int solve(struct search *s, struct tvpanel_mode *mode, struct tvpanel_verdict *verdict)
{
	if (tvpanel_check_clock(s->limits, s->clock_hz, verdict))
		return -ERANGE;

	scan(s);
	if (!s->band)
		return explain_failure(s, verdict);

	/*
	 * If the rate cannot be met exactly, search again for the totals nearest the typical
	 * ones, among those whose error is within TIE_PPM of the smallest. An exact rate is never
	 * given up for more typical totals.
	 */
	if (s->error) {
		s->tie = s->error + s->clock_hz / 1000 * TIE_PPM;
		scan(s);
	}

	mode->clock_hz = s->clock_hz;
	mode->h = split_total(&s->limits->h, s->htotal, hstep(s->limits));
	mode->v = split_total(&s->band->v, s->vtotal, 1);

	return 0;
}

/*
 * Finds the legal mode at @clock_hz whose frame time is nearest to that of the refresh rate
 * @millihz, which must be above 0. Returns 0, or -ERANGE with the reason in @verdict.
 */
int tvpanel_solve_nearest(const struct tvpanel_limits *limits, u32 clock_hz, u32 millihz,
			  struct tvpanel_mode *mode, struct tvpanel_verdict *verdict)
{
	struct search s = { .limits = limits, .clock_hz = clock_hz, .millihz = millihz };

	return solve(&s, mode, verdict);
}

/* Works like tvpanel_solve_nearest(), but fails unless the rate is met within 0.1 %. */
int tvpanel_solve_rate(const struct tvpanel_limits *limits, u32 clock_hz, u32 millihz,
		       struct tvpanel_mode *mode, struct tvpanel_verdict *verdict)
{
	struct search s = { .limits = limits, .clock_hz = clock_hz, .millihz = millihz };
	u64 wanted;

	if (tvpanel_check_refresh(limits, millihz, verdict) || solve(&s, mode, verdict))
		return -ERANGE;

	wanted = (u64)s.htotal * s.vtotal * millihz;
	if (difference(wanted, clock_hz * 1000ULL) > div_u64(wanted, 1000000 / MET_PPM))
		return explain_failure(&s, verdict);

	return 0;
}

static bool is_listed(const struct tvpanel_mode *modes, unsigned int count,
		      const struct tvpanel_mode *mode)
{
	while (count--)
		if (tvpanel_axis_total(&modes[count].h) == tvpanel_axis_total(&mode->h) &&
		    tvpanel_axis_total(&modes[count].v) == tvpanel_axis_total(&mode->v))
			return true;

	return false;
}

/*
 * Appends a mode to @modes for each TV rate that the panel can reach at the clock of @modes[0],
 * leaving out duplicates. @modes[0] must be a legal mode. Returns the number of modes, including
 * the first.
 */
unsigned int tvpanel_solve_list(const struct tvpanel_limits *limits,
				struct tvpanel_mode modes[TVPANEL_MAX_MODES])
{
	struct tvpanel_verdict verdict;
	unsigned int i, count = 1;

	for (i = 0; i < ARRAY_SIZE(tvpanel_tv_millihz); i++)
		if (!tvpanel_solve_rate(limits, modes[0].clock_hz, tvpanel_tv_millihz[i],
					&modes[count], &verdict) &&
		    !is_listed(modes, count, &modes[count]))
			count++;

	return count;
}
