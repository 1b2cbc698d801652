// SPDX-License-Identifier: GPL-2.0
/* The pixel clock that a pipeline really sends. */

#include "clock.h"
#include "limits.h"
#include "report/findings.h"
#include "report/ids.h"

/* Closer than this share of the clock is the clock that was asked for. */
#define SAME_SHARE	1000

static bool same_clock(u32 a, u32 b)
{
	return max(a, b) - min(a, b) <= b / SAME_SHARE;
}

/* Returns the hop that limits the clock, or NULL. */
static const struct hop *find_clocking(const struct pipeline *p, struct clocking *clocking)
{
	const struct hop *hop;

	for_each_hop(hop, p) {
		*clocking = (struct clocking){};
		if (hop->driver && hop->driver->clocking &&
		    hop->driver->clocking(p, hop, clocking) &&
		    clocking->source_hz >= 1000 && clocking->source_hz <= U32_MAX)
			return hop;
	}

	return NULL;
}

/* The result is rounded down to a kHz, which is all that DRM keeps. */
static u32 divided(const struct clocking *clocking, u32 divisor)
{
	return rounddown(clocking->source_hz / divisor, 1000);
}

static struct tvpanel_mode send(const struct clocking *clocking, struct tvpanel_mode mode)
{
	u32 asked = max(rounddown(mode.clock_hz, 1000), 1);
	u64 divisor = clocking->rounds_up ? clocking->source_hz / asked :
					    div_closest(clocking->source_hz, asked);
	u64 htotal = tvpanel_axis_total(&mode.h);

	mode.clock_hz = divided(clocking, max(clocking->min_divisor ?: 1,
					      min(divisor, clocking->max_divisor)));
	if (clocking->rounds_up && mode.clock_hz > asked)
		mode.h.front += min(htotal * mode.clock_hz / asked - htotal, TVPANEL_MAX_TOTAL);

	return mode;
}

/* Returns the mode on offer with this @index, as it reaches the panel. */
struct tvpanel_mode pipeline_send(const struct pipeline *p, unsigned int index)
{
	struct tvpanel_mode mode = p->config.modes[index];
	struct clocking clocking;
	const struct hop *hop;

	for_each_hop(hop, p)
		if (hop->driver && hop->driver->limits.first_mode_only)
			mode = p->config.modes[0];

	return find_clocking(p, &clocking) ? send(&clocking, mode) : mode;
}

/* Returns the nearest clock that the panel takes and the pipeline leaves alone, or 0. */
static u32 nearest_unchanged(const struct pipeline *p, const struct clocking *clocking)
{
	s64 asked = p->config.modes[0].clock_hz, best = 0;
	u32 divisor;

	for (divisor = clocking->min_divisor ?: 1; divisor <= clocking->max_divisor; divisor++) {
		s64 clock_hz = divided(clocking, divisor);

		if (!clock_hz || clocking->exact_hz % (7 * clock_hz))
			continue;
		if ((!best || llabs(clock_hz - asked) < llabs(best - asked)) &&
		    clock_suits(p, clock_hz))
			best = clock_hz;
	}

	return best;
}

/* Returns the nearest clock that is sent unchanged, or 0. */
u32 pipeline_nearest_clock(const struct pipeline *p)
{
	struct clocking clocking;

	if (find_clocking(p, &clocking))
		return nearest_unchanged(p, &clocking);

	return 1000 * min(p->config.modes[0].clock_hz / 1000, pipeline_max_khz(p));
}

bool clock_is_unchanged(const struct pipeline *p)
{
	const struct tvpanel_mode *asked = &p->config.modes[0];
	struct clocking clocking;

	return !find_clocking(p, &clocking) ||
	       (!clocking.fatal && same_clock(send(&clocking, *asked).clock_hz, asked->clock_hz));
}

static const char *clock_fix(const struct pipeline *p, const struct clocking *clocking)
{
	u32 nearest = clocking->fix_only ? 0 : nearest_unchanged(p, clocking);

	if (!nearest)
		return clocking->fix ?:
		       "this panel cannot work on this pipeline, because no clock suits both";

	return textf("%s%suse the nearest clock that is sent unchanged: clock-frequency = <%u>;%s",
		     clocking->fix ?: "", clocking->fix ? "; or " : "", nearest,
		     of_get_child_by_name(p->panel, "panel-timing") ? " in panel-timing" : "");
}

void check_clock(const struct pipeline *p)
{
	const struct tvpanel_mode *asked = &p->config.modes[0];
	struct tvpanel_verdict verdict = {};
	struct clocking clocking;
	struct tvpanel_mode sent;
	bool illegal;

	if (!find_clocking(p, &clocking) || clock_is_unchanged(p))
		return;

	sent = send(&clocking, *asked);

	if (clocking.fatal && !clocking.fix_only) {
		finding(ID_CLOCK_NOT_SENT, ERROR, p->panel, clock_fix(p, &clocking),
			"clock is %u kHz, which cannot be sent, because %s",
			asked->clock_hz / 1000, clocking.why);
		return;
	}

	/* The encoder halves a padded porch, and drops the rest. */
	if (p->config.limits.dual_link)
		sent.h.front = rounddown(sent.h.front, 2);
	illegal = tvpanel_check_mode(&p->config.limits, &sent, &verdict);
	if (!illegal && sent.clock_hz / 1000 > pipeline_max_khz(p))
		snprintf(verdict.text, sizeof(verdict.text),
			 "it is above the pipeline's rating of %u kHz", pipeline_max_khz(p));

	finding(ID_CLOCK_CHANGED, clocking.fatal || illegal ? ERROR : WARNING, p->panel,
		clock_fix(p, &clocking), "clock is %u kHz, but %u kHz is sent, because %s%s%s",
		asked->clock_hz / 1000, sent.clock_hz / 1000, clocking.why,
		verdict.text[0] ? "; as sent, " : "", verdict.text);
}
