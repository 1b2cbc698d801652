// SPDX-License-Identifier: GPL-2.0
/* tvpanel add: chooses the pixel clock, and retunes the board's PLLs for it where that helps. */

#include "add-clock.h"
#include "edit/edit.h"
#include "edit/panel-node.h"
#include "pipeline/clock.h"
#include "pipeline/judge.h"
#include "pipeline/solve.h"

/* Most video PLLs can make this clock for each link. */
#define TV_CLOCK_HZ	74250000

/* A clock that moves the refresh rate by more than this is used only if no other clock works. */
#define OTHER_RATE_MILLIHZ	1000

/*
 * If the datasheet states no range for the clock, the tool moves the clock by at most one part in
 * this many.
 */
#define UNSTATED_ONE_IN	50

#define MAX_RETUNES	2

/* How well a pixel clock suits the panel and the board, from best to worst */
enum fit {
	FIT_IDEAL,
	FIT_OTHER_RATE,	/* The clock is sent unchanged, but the refresh rate moves. */
	FIT_RETUNES,	/* The clock retunes a PLL that another output has set. */
	FIT_CHANGED,	/* The pipeline sends another clock, which is still legal. */
	FIT_ONE_ERROR,
	FIT_ERRORS,
	FIT_NO_MODE,
};

/*
 * Writes a clock into the panel's node; 0 stands for the datasheet's typical clock. Returns false
 * if a generic panel has no legal mode at that clock.
 */
static bool write_clock(struct device_node *panel, const struct tvpanel_desc *desc, u32 clock_hz)
{
	struct tvpanel_mode mode = tvpanel_mode_typical(&desc->limits);
	struct tvpanel_verdict verdict;

	if (desc->features & TVPANEL_GENERIC) {
		if (clock_hz && solve_mode(desc, clock_hz, 0, &mode, &verdict))
			return false;
		panel_node_timing(panel, &mode);
	} else if (clock_hz) {
		edit_u32(panel, "clock-frequency", clock_hz);
	} else {
		edit_delete(panel, "clock-frequency");
	}

	return true;
}

static enum fit try_clock(struct pipeline *p, const struct tvpanel_desc *desc, u32 clock_hz)
{
	const struct tvpanel_mode *mode = &p->config.modes[0];
	unsigned int errors;

	if (!write_clock(p->panel, desc, clock_hz))
		return FIT_NO_MODE;

	errors = recheck_panel(p);
	if (!p->config.num_modes)
		return FIT_NO_MODE;
	if (errors)
		return errors == 1 ? FIT_ONE_ERROR : FIT_ERRORS;
	if (!clock_is_unchanged(p))
		return FIT_CHANGED;
	if (pipeline_shared_clock(p) && !same_clock(mode->clock_hz, pipeline_shared_clock(p)))
		return FIT_RETUNES;

	if (llabs((s64)tvpanel_mode_millihz(mode) - usual_millihz(desc)) > OTHER_RATE_MILLIHZ)
		return FIT_OTHER_RATE;

	return FIT_IDEAL;
}

/*
 * Returns false if a generic panel states no range for its clock, and @clock_hz is far from the
 * typical one. The driver would accept any clock then, but the panel itself may not.
 */
static bool is_safe(const struct pipeline *p, const struct tvpanel_desc *desc, u32 clock_hz)
{
	const struct device_node *timing = of_get_child_by_name(p->panel, "panel-timing");
	u32 typical = desc->limits.clock_hz.typ, range[3];

	return !timing || !of_property_read_u32_array(timing, "clock-frequency", range, 3) ||
	       llabs((s64)clock_hz - typical) <= typical / UNSTATED_ONE_IN;
}

/*
 * Writes @wanted_hz into the panel's node or, if that is 0, the clock that fits best. Returns how
 * well the clock fits.
 */
static enum fit choose_clock(struct pipeline *p, const struct tvpanel_desc *desc, u32 wanted_hz)
{
	enum fit best_fit = try_clock(p, desc, wanted_hz), fit;
	u32 clocks[] = { 0, TV_CLOCK_HZ << p->config.limits.dual_link, pipeline_shared_clock(p) };
	u32 best = 0;
	size_t i;

	if (best_fit == FIT_IDEAL || wanted_hz)
		return best_fit;

	clocks[0] = p->config.num_modes ? pipeline_nearest_clock(p) : 0;
	for (i = 0; i < ARRAY_SIZE(clocks); i++) {
		if (!clocks[i] || !is_safe(p, desc, clocks[i]))
			continue;

		fit = try_clock(p, desc, clocks[i]);
		if (fit < best_fit) {
			best_fit = fit;
			best = clocks[i];
		}
	}

	return try_clock(p, desc, best);
}

static const char *moved(const char *name, u32 from, u32 to)
{
	return from == to ? "" : textf(", %s from %u to %u", name, from, to);
}

/* Adds a comment that says how the mode differs from the panel file's typical mode. */
static void comment_on_new_mode(const struct pipeline *p, const struct tvpanel_desc *desc)
{
	const struct tvpanel_mode old = tvpanel_mode_typical(&desc->limits), *new = p->config.modes;

	if (!tvpanel_is_generic(&p->config) || !p->config.num_modes ||
	    !memcmp(&old, new, sizeof(old)))
		return;

	edit_comment(p->panel,
		     "Moved for this board: the clock from %.10g to %.10g MHz%s%s%s%s%s%s. The refresh rate was %.2f Hz, and is %.2f Hz.",
		     old.clock_hz / 1e6, new->clock_hz / 1e6,
		     moved("hfront-porch", old.h.front, new->h.front),
		     moved("hsync-len", old.h.sync, new->h.sync),
		     moved("hback-porch", old.h.back, new->h.back),
		     moved("vfront-porch", old.v.front, new->v.front),
		     moved("vsync-len", old.v.sync, new->v.sync),
		     moved("vback-porch", old.v.back, new->v.back),
		     tvpanel_mode_millihz(&old) / 1000.0, tvpanel_mode_millihz(new) / 1000.0);
}

/*
 * Sets the panel's pixel clock, and retunes the hops if the clock does not fit ideally. @desc is
 * the panel's datasheet. If @wanted_hz is 0, the tool chooses the clock.
 */
void set_clock(struct pipeline *p, const struct tvpanel_desc *desc, u32 wanted_hz)
{
	enum fit fit = choose_clock(p, desc, wanted_hz);
	const struct hop *hop;
	unsigned int attempt;

	for (attempt = 0; fit != FIT_IDEAL && attempt < MAX_RETUNES; attempt++) {
		/* Put the wanted clock back first, because a hop retunes for the node's clock. */
		try_clock(p, desc, wanted_hz);
		for_each_hop(hop, p)
			if (hop->driver && hop->driver->retune)
				hop->driver->retune(p, hop, attempt);
		fit = choose_clock(p, desc, wanted_hz);
	}

	comment_on_new_mode(p, desc);
}
