// SPDX-License-Identifier: GPL-2.0
/* Works out the pixel clock that a pipeline really sends, which may differ from the mode's. */

#include "clock.h"
#include "limits.h"
#include "proof.h"
#include "report/findings.h"
#include "solve.h"

/*
 * Returns the hop nearest to the panel for which the tool knows the clocks that it can make, and
 * describes those in @clocking. Returns NULL if there is no such hop.
 */
static const struct hop *find_clock_maker(const struct pipeline *p, struct clocking *clocking)
{
	const struct hop *hop;

	for_each_hop(hop, p) {
		*clocking = (struct clocking){};
		if (!hop->driver || !hop->driver->clocking ||
		    !hop->driver->clocking(p, hop, clocking))
			continue;
		if (clocking->any ||
		    (clocking->source_hz[0] >= 1000 && clocking->source_hz[0] <= U32_MAX))
			return hop;
	}

	return NULL;
}

/* Like find_clock_maker(), but also returns NULL if the hop can make every clock. */
static const struct hop *find_clock_limiter(const struct pipeline *p, struct clocking *clocking)
{
	const struct hop *hop = find_clock_maker(p, clocking);

	return hop && !clocking->any ? hop : NULL;
}

/*
 * Returns true if the tool knows which clock reaches the panel. It does not if a DSI host, or a
 * device with no rules, lies between the panel and the hop that makes the clock, because such a
 * device may change the clock.
 */
bool clock_is_known(const struct pipeline *p)
{
	const struct hop *hop, *maker;
	struct clocking clocking;

	maker = p->config.num_modes ? find_clock_maker(p, &clocking) : NULL;
	for (hop = p->hops; maker && hop < maker; hop++)
		if (!hop->driver || hop->driver->sends == DSI)
			return false;

	return maker;
}

static u64 divide(const struct clocking *clocking, u64 source_hz, u64 asked)
{
	u64 divisor = clocking->rounding == ROUNDS_UP ? source_hz / asked :
		      clocking->rounding == ROUNDS_DOWN ? div_up(source_hz, asked) :
							  div_closest(source_hz, asked);

	return source_hz / max(clocking->min_divisor ?: 1, min(divisor, clocking->max_divisor));
}

/*
 * Returns the clock that a hop makes when a mode asks for @clock_hz. Both clocks are rounded down
 * to whole kHz, because DRM keeps no more.
 */
static u32 made_hz(const struct clocking *clocking, u32 clock_hz)
{
	s64 asked = max(rounddown(clock_hz, 1000), 1), best = 0;
	size_t i;

	for (i = 0; i < MAX_SOURCES && clocking->source_hz[i]; i++) {
		s64 made = divide(clocking, clocking->source_hz[i], asked);

		if (!best || llabs(made - asked) < llabs(best - asked))
			best = made;
	}

	return rounddown(clocking->halves && asked < best ? best / 2 : best, 1000);
}

/* Returns @mode with the clock, and any longer line, that the hop really sends. */
static struct tvpanel_mode mode_as_sent(const struct clocking *clocking, struct tvpanel_mode mode)
{
	u32 asked = max(rounddown(mode.clock_hz, 1000), 1);
	u64 htotal = tvpanel_axis_total(&mode.h);

	mode.clock_hz = made_hz(clocking, asked);
	if (clocking->pads_line && mode.clock_hz > asked)
		mode.h.front += min(htotal * mode.clock_hz / asked - htotal, TVPANEL_MAX_TOTAL);

	return mode;
}

/*
 * Returns the offered mode with this @index as it reaches the panel. If the tool does not know the
 * pipeline's clock, the mode is returned unchanged.
 */
struct tvpanel_mode pipeline_send(const struct pipeline *p, unsigned int index)
{
	struct tvpanel_mode mode = p->config.modes[index];
	struct clocking clocking;
	const struct hop *hop;

	if (!clock_is_known(p))
		return mode;

	for_each_hop(hop, p) {
		u32 step = hop->driver ? hop->driver->limits.line_step : 0;
		u32 pad = min(roundup(mode.h.active, step ?: 1) - mode.h.active, mode.h.front);

		mode.h.active += pad;
		mode.h.front -= pad;
	}

	return find_clock_limiter(p, &clocking) ? mode_as_sent(&clocking, mode) : mode;
}

/*
 * Returns the clock that a mode has to ask for so that the hop sends @hz. That is @hz rounded down
 * or up to whole kHz. Returns 0 if neither works.
 */
static u32 clock_to_ask_for(const struct clocking *clocking, u64 hz)
{
	u32 below = rounddown(hz, 1000), above = roundup(hz, 1000);

	if (!below || clocking->exact_hz % (7ULL * below))
		return 0;

	return same_clock(made_hz(clocking, below), below) ? below :
	       same_clock(made_hz(clocking, above), above) ? above : 0;
}

/*
 * Returns the clock nearest to the preferred mode's that the panel accepts and that the pipeline
 * sends unchanged, or 0 if there is none.
 */
static u32 nearest_unchanged(const struct pipeline *p, const struct clocking *clocking)
{
	s64 asked = p->config.modes[0].clock_hz, best = 0;
	u32 i, divisor;

	for (i = 0; i < MAX_SOURCES && clocking->source_hz[i]; i++) {
		for (divisor = clocking->min_divisor ?:
		     1; divisor <= clocking->max_divisor; divisor++) {
			s64 clock_hz = clock_to_ask_for(clocking, clocking->source_hz[i] / divisor);

			if (clock_hz && (!best || llabs(clock_hz - asked) < llabs(best - asked)) &&
			    clock_suits(p, clock_hz))
				best = clock_hz;
		}
	}

	return best;
}

/*
 * Returns the pixel clock at which a shared PLL keeps the rate that another output gives it, or 0
 * if there is no such clock.
 */
u32 pipeline_shared_clock(const struct pipeline *p)
{
	struct clocking clocking;

	return find_clock_maker(p, &clocking) ? clocking.shared_hz : 0;
}

/* Returns the clock nearest to the preferred mode's that is sent unchanged, or 0. */
u32 pipeline_nearest_clock(const struct pipeline *p)
{
	struct clocking clocking;

	if (find_clock_limiter(p, &clocking))
		return nearest_unchanged(p, &clocking);

	return 1000 * min(p->config.modes[0].clock_hz / 1000, pipeline_max_khz(p));
}

bool clock_is_unchanged(const struct pipeline *p)
{
	const struct tvpanel_mode *asked = &p->config.modes[0];
	struct clocking clocking;

	return !find_clock_limiter(p, &clocking) ||
	       (!clocking.fatal &&
		same_clock(mode_as_sent(&clocking, *asked).clock_hz, asked->clock_hz));
}

static const char *clock_fix(const struct pipeline *p, const struct clocking *clocking)
{
	u32 nearest = clocking->fix_only ? 0 : nearest_unchanged(p, clocking);

	if (!nearest)
		return clocking->fix ?:
		       "this panel cannot work on this pipeline, because no clock suits both";

	return textf("%s%suse the nearest clock that is sent unchanged: clock-frequency = <%u>;%s",
		     clocking->fix ?: "", clocking->fix ? "; or " : "", nearest,
		     of_get_child_by_name(p->panel, "panel-timing") ?
		     " 'tvpanel modes FILE --clock CLOCK --dts' prints its panel-timing" : "");
}

FINDING_KIND(clock_changed, "clock-changed", ERROR,
	     "The pipeline sends another pixel clock than the mode has.");
static FINDING_KIND(clock_not_sent, "clock-not-sent", ERROR,
		    "The board's PLL cannot make the pixel clock.");
FINDING_KIND(pll_shared, "pll-shared", WARNING, "Another output sets the rate of the panel's PLL.");

void check_clock(const struct pipeline *p)
{
	const struct tvpanel_mode *asked = &p->config.modes[0];
	struct tvpanel_verdict verdict = {};
	struct clocking clocking;
	const struct hop *hop = find_clock_limiter(p, &clocking);
	struct tvpanel_mode sent;
	bool illegal;

	if (!hop || clock_is_unchanged(p))
		return;

	sent = mode_as_sent(&clocking, *asked);

	if (clocking.fatal && !clocking.fix_only) {
		finding(&clock_not_sent, p->panel, clock_fix(p, &clocking),
			"clock is %u kHz, which cannot be sent, because %s%s",
			asked->clock_hz / 1000, clocking.why, hop_caveat(p, hop));
		return;
	}

	illegal = tvpanel_check_sent_mode(&p->config.limits, &sent, &verdict);
	if (!illegal && sent.clock_hz / 1000 > pipeline_max_khz(p))
		snprintf(verdict.text, sizeof(verdict.text),
			 "it is above the pipeline's rating of %u kHz", pipeline_max_khz(p));

	finding_as(clocking.fatal || illegal ? ERROR : WARNING, &clock_changed, p->panel,
		   clock_fix(p, &clocking),
		   "clock is %u kHz, but %u kHz is sent, because %s%s%s%s",
		   asked->clock_hz / 1000, sent.clock_hz / 1000, clocking.why,
		   verdict.text[0] ? "; as sent, " : "", verdict.text, hop_caveat(p, hop));
}
