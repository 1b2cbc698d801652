// SPDX-License-Identifier: GPL-2.0
/*
 * Runs the driver's own reader over a panel's node, and then checks the panel's pipeline against
 * every rule.
 */

#include "binding.h"
#include "bootargs.h"
#include "clock.h"
#include "core/node/node.h"
#include "displays.h"
#include "graph.h"
#include "hop.h"
#include "judge.h"
#include "parts.h"
#include "proof.h"
#include "report/findings.h"
#include "required.h"
#include "timeline.h"

/* The kind of finding for each mistake that the driver's own reader can report */
static const struct finding_kind mistakes[TVPANEL_NUM_MISTAKES] __finding_kinds = {
	[TVPANEL_BAD_VALUE] = {
		"bad-value", ERROR, "A property has a value that is not allowed.",
		"give the property an allowed value, or remove it"
	},
	[TVPANEL_BAD_MAPPING] = {
		"bad-mapping", ERROR, "data-mapping is missing, or the panel does not take it.",
		"name the allowed mapping that the panel is strapped or switched to"
	},
	[TVPANEL_FORMAT_UNKNOWN] = {
		"format-unknown", WARNING, "The node does not say what a high format pin selects.",
		"add format-select-high = \"jeida\" or \"vesa\", as the datasheet's pin table says"
	},
	[TVPANEL_BAD_PORTS] = {
		"bad-ports", ERROR, "The ports do not match the panel's links.",
		"describe the links that the panel has, and mark each with the pixels it takes"
	},
	[TVPANEL_BAD_SIZE_MM] = {
		"bad-size", ERROR, "The size in mm is missing, or is not this panel's.",
		"give the size of the active area; a known panel needs none"
	},
	[TVPANEL_BAD_CLOCK] = {
		"bad-clock", ERROR, "clock-frequency gives no legal mode.",
		"'tvpanel modes PANEL --clock CLOCK' names the nearest clock that works"
	},
	[TVPANEL_BAD_TIMING] = {
		"bad-timing", ERROR, "panel-timing is incomplete, or outside the panel's limits.",
		"correct it; for a known panel, 'tvpanel modes PANEL --dts' prints a legal node"
	},
	[TVPANEL_BAD_RESOLUTION] = {
		"bad-resolution", ERROR, "panel-timing has another size than the panel.",
		"give the panel's own size. An overlay cannot delete an old panel's timing: disable that node and add a new one"
	},
	[TVPANEL_NO_TIMING] = {
		"no-timing", ERROR, "A generic panel has no panel-timing.",
		"add a panel-timing node with the datasheet's typical mode; 'tvpanel convert' makes one from display-timings or an EDID"
	},
	[TVPANEL_CLOCK_AND_TIMING] = {
		"clock-and-timing", ERROR, "The node has both clock-frequency and panel-timing.",
		"remove one of the two"
	},
	[TVPANEL_UNMARKED_PORTS] = {
		"unmarked-ports", WARNING, "Neither of two ports is marked odd or even.",
		"for one link, drop port@1 and do not mark it; for two, mark the ports odd and even"
	},
	[TVPANEL_TOO_MANY_PORTS] = {
		"too-many-ports", ERROR, "The node has more than two ports.",
		"no encoder here sends four links: use a mode that the panel takes on two, if it has one"
	},
	[TVPANEL_ODD_REFRESH] = {
		"odd-refresh", WARNING, "The refresh rate is far from the usual ones.",
		"check clock-frequency, which counts both links; if it is right, state refresh-range-hz"
	},
	[TVPANEL_PER_LINK] = {
		"per-link-timing", WARNING, "The timing looks like that of one link of two.",
		"double the clock and the four horizontal figures"
	},
	[TVPANEL_UNSWITCHED] = {
		"no-switch", WARNING, "Nothing switches the panel's supply.",
		"add the regulator or the GPIO that switches the panel"
	},
	[TVPANEL_HALF_A_GATE] = {
		"half-a-gate", ERROR, "The node has only one of a gate's two pin states.",
		"name a pin state for the pads connected, and one for them parked"
	},
	[TVPANEL_GATE_AND_DEFAULT] = {
		"gate-and-default", WARNING, "The node has a default pin state beside a gate's.",
		"move that state to the pin controller's own node"
	},
	[TVPANEL_UNKNOWN_NAME] = {
		"unknown-name", WARNING, "The driver does not know a name, and ignores it.",
		"correct the name, or remove it"
	},
	[TVPANEL_FOREIGN_NAME] = {
		"foreign-name", WARNING, "A name belongs to another driver, and is ignored.",
		"replace it, or run 'tvpanel convert' on the original tree"
	},
	[TVPANEL_DESCRIBE_ELSEWHERE] = {
		"other-way", WARNING, "A rail or a pin has to be described in another way.",
		"describe it that way; the manual's page 'Any other LVDS panel' has examples"
	},
	[TVPANEL_NO_INVERTER] = {
		"no-inverter", ERROR, "The node describes an inverter, but the panel has none.",
		"move the PWM and the enable pin to a pwm-backlight node, and name that in backlight; the manual's page 'Any other LVDS panel' shows one for a 24 V converter"
	},
};

static void report(struct tvpanel_reader *reader, enum tvpanel_level level,
		   enum tvpanel_mistake kind, const char *line)
{
	finding_as(level == TVPANEL_WARNING ? WARNING : ERROR, &mistakes[kind], reader->np, NULL,
		   "%s", line);
}

static void keep_first_refusal(struct tvpanel_reader *reader, enum tvpanel_level level,
			       enum tvpanel_mistake kind, const char *line)
{
	if (level == TVPANEL_REFUSED && !reader->errors)
		reader->context = textf("%s", line);
}

static void read_with(struct pipeline *p, struct device_node *np, struct tvpanel_reader *reader)
{
	*p = (struct pipeline){ .panel = np };
	pipeline_follow(p);
	reader->np = np;
	reader->config = &p->config;
	tvpanel_node_read(reader, panel_of(np)->desc);
}

/* Reads a panel of ours, and reports no findings. Returns why the driver refuses it, or NULL. */
const char *pipeline_read(struct pipeline *p, struct device_node *np)
{
	struct tvpanel_reader reader = { .report = keep_first_refusal };

	read_with(p, np, &reader);

	return reader.context;
}

static FINDING_KIND(graph_loop, "graph-loop", ERROR, "The graph leads in a circle.");
static FINDING_KIND(not_connected, "not-connected", ERROR, "The panel is linked to no encoder.");

/*
 * Checks the hops, the clock and the order of power and video. Mistakes in the panel's node may
 * have left it without a mode, and the checks that need a mode are then skipped.
 */
static void check_pipeline(const struct pipeline *p)
{
	struct finding *const *found;

	if (!p->num_hops) {
		finding_as(tree_has_controller() ? ERROR : WARNING, &not_connected, p->panel,
			   "link the panel's endpoint and the encoder's to each other",
			   "the panel is not connected to an encoder, so no pipeline was checked");
		return;
	}
	if (p->loops) {
		finding_as(p->hops[p->num_hops - 1].driver ? ERROR : WARNING, &graph_loop,
			   p->hops[0].device, "link each bridge's port 0 to what feeds it",
			   "the graph loops, and reaches no display controller");
		return;
	}

	check_hops(p);
	if (p->config.num_modes)
		check_clock(p);

	found = findings_end();
	check_order(p);
	caveat_errors(p, p->hops, *found);
}

/*
 * If a generic panel states ranges but gets only one mode, returns advice that says why. Otherwise
 * returns NULL.
 */
const char *why_one_mode(const struct tvpanel_config *config)
{
	const struct tvpanel_limits *limits = &config->limits;
	bool totals = limits->h.total.max || limits->band.v.total.max;

	if (!tvpanel_is_generic(config) || config->num_modes != 1 ||
	    !(totals || limits->band.millihz.max || limits->h.front.max > limits->h.front.min ||
	      limits->band.v.front.max > limits->band.v.front.min))
		return NULL;

	if (!totals || !limits->band.millihz.max)
		return "further modes need refresh-range-hz, and htotal-range or vtotal-range";

	return "no TV rate fits these ranges at this clock; check them against the datasheet";
}

static FINDING_KIND(no_fall_time, "no-fall-time", HINT,
		    "The node has an off time, but not the supply's fall time.");
static FINDING_KIND(no_intervals, "no-intervals", HINT, "The node states no intervals.");
static FINDING_KIND(one_mode, "one-mode", HINT,
		    "The node's ranges give no mode but the typical one.");

static void give_hints(const struct pipeline *p)
{
	static const struct tvpanel_window none[TVPANEL_NUM_INTERVALS];

	if (!memcmp(p->config.waits.windows, none, sizeof(none)))
		finding(&no_intervals, p->panel,
			"add power-to-video-ms and the other intervals from the datasheet",
			"the node states no intervals, so the driver keeps the order but waits for nothing");
	if (tvpanel_is_generic(&p->config) && !tvpanel_node_has(p->panel, "power-fall-ms") &&
	    p->config.waits.windows[TVPANEL_POWER_OFF_TIME].min_us)
		finding(&no_fall_time, p->panel,
			"measure how long the supply takes to fall to 10 %, and give that as power-fall-ms",
			"power-off-time-ms counts from a discharged supply, but power-fall-ms is 0 here");
	if (why_one_mode(&p->config))
		finding(&one_mode, p->panel, why_one_mode(&p->config),
			"the node states ranges, but they give no mode besides panel-timing");
}

/* Reads the panel of ours at @np into @p, and adds everything that is wrong to the findings. */
void judge_panel(struct pipeline *p, struct device_node *np)
{
	read_with(p, np, &(struct tvpanel_reader){ .report = report });
	check_binding(p);
	check_required(p);
	check_parts(p);
	check_pipeline(p);
	check_bootargs(p);
	give_hints(p);
}

/* Clears the findings, and judges the panel again after an edit. Returns the number of errors. */
unsigned int recheck_panel(struct pipeline *p)
{
	findings_clear();
	judge_panel(p, p->panel);

	return findings_count(ERROR);
}
