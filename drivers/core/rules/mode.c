// SPDX-License-Identifier: GPL-2.0
/*
 * Checks a mode against a panel's limits. This file uses no device or clock, so the PC tool
 * compiles it too.
 *
 * Each check returns 0 if it passes. Otherwise it returns -ERANGE, and writes the reason to
 * @verdict.
 */

#include <linux/errno.h>
#include <linux/kernel.h>
#include <linux/math64.h>
#include <linux/string.h>

#include "mode.h"

/* The boundary between a TV panel's two bands of refresh rates, 47 to 53 Hz and 57 to 63 Hz. */
#define BAND_SPLIT_MILLIHZ	55000

/* Some controllers can only send lines whose width is a multiple of this. */
#define PADDED_STEP		8

#define PER_LINK_HINT	"; these look like per-link figures, so double the clock and the horizontal ones"

struct tvpanel_mode tvpanel_mode_typical(const struct tvpanel_limits *limits)
{
	const struct tvpanel_axis_limits *h = &limits->h, *v = &limits->band.v;

	return (struct tvpanel_mode){
		.clock_hz = limits->clock_hz.typ,
		.h = { h->active, h->front.typ, h->sync.typ, h->back.typ },
		.v = { v->active, v->front.typ, v->sync.typ, v->back.typ },
	};
}

/* Returns the refresh rate, rounded to the nearest 0.001 Hz. Neither total of @mode may be 0. */
u64 tvpanel_mode_millihz(const struct tvpanel_mode *mode)
{
	return DIV64_U64_ROUND_CLOSEST(mode->clock_hz * 1000ULL,
				       tvpanel_axis_total(&mode->h) * tvpanel_axis_total(&mode->v));
}

bool tvpanel_mode_is_50hz(const struct tvpanel_mode *mode)
{
	return tvpanel_mode_millihz(mode) < BAND_SPLIT_MILLIHZ;
}

/* Returns the band that contains the refresh rate @millihz, or else the nearest band. */
const struct tvpanel_band *tvpanel_band_for(const struct tvpanel_limits *limits, u64 millihz)
{
	u32 low_end = limits->band_50hz.millihz.max;

	if (low_end && millihz < (low_end + limits->band.millihz.min) / 2)
		return &limits->band_50hz;

	return &limits->band;
}

/* Appends text to @verdict, so that a hint can follow a reason. Always returns -ERANGE. */
static __printf(2, 3) int explain(struct tvpanel_verdict *verdict, const char *fmt, ...)
{
	size_t used = strlen(verdict->text);
	va_list args;

	va_start(args, fmt);
	vsnprintf(verdict->text + used, sizeof(verdict->text) - used, fmt, args);
	va_end(args);

	return -ERANGE;
}

static int check_range(const char *prefix, const char *name, u64 value, const char *unit,
		       const struct tvpanel_range *range, struct tvpanel_verdict *verdict)
{
	verdict->text[0] = '\0';
	if (tvpanel_range_holds(range, value))
		return 0;

	explain(verdict, "%s%s is %llu%s, but must be ", prefix, name, value, unit);
	if (!range->max)
		return explain(verdict, "at least %u%s", range->min, unit);
	if (range->min == range->max)
		return explain(verdict, "%u%s", range->min, unit);

	return explain(verdict, "%u to %u%s", range->min, range->max, unit);
}

/*
 * Divides, rounding down if the quotient is below @range and up otherwise. So a quotient that is
 * just outside the range is never rounded into it.
 */
static u64 divide_outwards(u64 dividend, u64 divisor, const struct tvpanel_range *range)
{
	u64 down = div64_u64(dividend, divisor);

	return down < range->min ? down : DIV64_U64_ROUND_UP(dividend, divisor);
}

int tvpanel_check_clock(const struct tvpanel_limits *limits, u32 clock_hz,
			struct tvpanel_verdict *verdict)
{
	const struct tvpanel_range *range = &limits->clock_hz;

	if (!check_range("", "clock", clock_hz, " Hz", range, verdict))
		return 0;

	if (tvpanel_range_holds(range, clock_hz * 1000ULL))
		explain(verdict, "; this looks like kHz, so give it in Hz");
	else if (tvpanel_range_holds(range, clock_hz * 1000000ULL))
		explain(verdict, "; this looks like MHz, so give it in Hz");
	else if (limits->dual_link && tvpanel_range_holds(range, clock_hz * 2ULL))
		explain(verdict, PER_LINK_HINT);

	return -ERANGE;
}

static void explain_band(struct tvpanel_verdict *verdict, const struct tvpanel_range *millihz)
{
	explain(verdict, "%u.%u to %u.%u Hz", millihz->min / 1000, millihz->min % 1000 / 100,
		millihz->max / 1000, millihz->max % 1000 / 100);
}

int tvpanel_check_refresh(const struct tvpanel_limits *limits, u64 millihz,
			  struct tvpanel_verdict *verdict)
{
	u32 fraction;
	u64 hz;

	verdict->text[0] = '\0';
	if (tvpanel_range_holds(&tvpanel_band_for(limits, millihz)->millihz, millihz))
		return 0;

	hz = div_u64_rem(millihz, 1000, &fraction);
	explain(verdict, "refresh is %llu.%03u Hz, but must be ", hz, fraction);
	if (limits->band_50hz.millihz.max) {
		explain_band(verdict, &limits->band_50hz.millihz);
		explain(verdict, " or ");
	}
	explain_band(verdict, &limits->band.millihz);

	return -ERANGE;
}

static int check_total(const char *prefix, u64 total, const struct tvpanel_axis_limits *limits,
		       struct tvpanel_verdict *verdict)
{
	const struct tvpanel_range range = {
		.min = limits->total.min ?: 1,
		.max = limits->total.max ?: TVPANEL_MAX_TOTAL,
	};

	return check_range(prefix, "total", total, "", &range, verdict);
}

/* Checks both totals, and the line rate and refresh rate that they give at @clock_hz. */
int tvpanel_check_totals(const struct tvpanel_limits *limits, u32 clock_hz,
			 u64 htotal, u64 vtotal, struct tvpanel_verdict *verdict)
{
	const struct tvpanel_band *band;
	u64 line_hz;

	if (check_total("h", htotal, &limits->h, verdict))
		return -ERANGE;

	line_hz = divide_outwards(clock_hz, htotal, &limits->line_hz);
	if (check_range("", "line rate", line_hz, " Hz", &limits->line_hz, verdict))
		return -ERANGE;

	band = tvpanel_band_for(limits, div64_u64(clock_hz * 1000ULL, htotal * vtotal ?: 1));
	if (check_total("v", vtotal, &band->v, verdict))
		return -ERANGE;

	return tvpanel_check_refresh(limits, divide_outwards(clock_hz * 1000ULL, htotal * vtotal,
							     &band->millihz), verdict);
}

int tvpanel_check_size(const struct tvpanel_limits *limits, const struct tvpanel_mode *mode,
		       struct tvpanel_verdict *verdict)
{
	verdict->text[0] = '\0';
	if (mode->h.active == limits->h.active && mode->v.active == limits->band.v.active)
		return 0;

	return explain(verdict, "size is %ux%u, but the panel has %ux%u%s",
		       mode->h.active, mode->v.active, limits->h.active, limits->band.v.active,
		       limits->dual_link && mode->h.active == limits->h.active / 2 ?
		       PER_LINK_HINT : "");
}

static int check_even(const char *name, u32 value, struct tvpanel_verdict *verdict)
{
	verdict->text[0] = '\0';
	if (value % 2 == 0)
		return 0;

	return explain(verdict, "%s is %u, but must be even on a dual link",
		       name, value);
}

static int check_porches(const char *prefix, const struct tvpanel_axis *axis,
			 const struct tvpanel_axis_limits *limits, struct tvpanel_verdict *verdict)
{
	return check_range(prefix, "front-porch", axis->front, "", &limits->front, verdict) ?:
	       check_range(prefix, "sync-len", axis->sync, "", &limits->sync, verdict) ?:
	       check_range(prefix, "back-porch", axis->back, "", &limits->back, verdict);
}

int tvpanel_check_mode(const struct tvpanel_limits *limits, const struct tvpanel_mode *mode,
		       struct tvpanel_verdict *verdict)
{
	if (tvpanel_check_size(limits, mode, verdict) ||
	    tvpanel_check_clock(limits, mode->clock_hz, verdict))
		return -ERANGE;

	if (limits->dual_link && (check_even("hfront-porch", mode->h.front, verdict) ||
				  check_even("hsync-len", mode->h.sync, verdict) ||
				  check_even("hback-porch", mode->h.back, verdict)))
		return -ERANGE;

	if (tvpanel_check_totals(limits, mode->clock_hz, tvpanel_axis_total(&mode->h),
				 tvpanel_axis_total(&mode->v), verdict))
		return -ERANGE;

	return check_porches("h", &mode->h, &limits->h, verdict) ?:
	       check_porches("v", &mode->v,
			     &tvpanel_band_for(limits, tvpanel_mode_millihz(mode))->v, verdict);
}

/*
 * Checks a mode as the pipeline has adjusted it, which may differ from a legal mode in two ways. A
 * line may be padded to a multiple of PADDED_STEP, and the panel takes the padding for blanking.
 * And a stretched front porch may be odd on a dual link, where the encoder halves it and drops the
 * remainder.
 */
int tvpanel_check_sent_mode(const struct tvpanel_limits *limits, const struct tvpanel_mode *sent,
			    struct tvpanel_verdict *verdict)
{
	struct tvpanel_mode seen = *sent;

	if (seen.h.active == roundup(limits->h.active, PADDED_STEP)) {
		seen.h.front += seen.h.active - limits->h.active;
		seen.h.active = limits->h.active;
	}
	if (limits->dual_link)
		seen.h.front = rounddown(seen.h.front, 2);

	return tvpanel_check_mode(limits, &seen, verdict);
}
