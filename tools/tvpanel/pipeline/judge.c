// SPDX-License-Identifier: GPL-2.0
/* Runs the driver's own reader over a panel's node, and then every rule for its pipeline. */

#include "clock.h"
#include "core/node/node.h"
#include "displays.h"
#include "graph.h"
#include "hop.h"
#include "judge.h"
#include "parts.h"
#include "report/findings.h"
#include "report/ids.h"
#include "timeline.h"

/* The id and the fix of each mistake that the driver's own reader finds */
static const struct {
	enum finding_id id;
	const char *fix;
} mistakes[TVPANEL_NUM_MISTAKES] = {
	[TVPANEL_BAD_VALUE] = {
		ID_BAD_VALUE,
		"give the property an allowed value, or remove it"
	},
	[TVPANEL_BAD_MAPPING] = {
		ID_BAD_MAPPING,
		"name the allowed mapping that the panel is strapped or switched to"
	},
	[TVPANEL_FORMAT_UNKNOWN] = {
		ID_FORMAT_UNKNOWN,
		"add format-select-high = \"jeida\" or \"vesa\", as the datasheet's pin table says"
	},
	[TVPANEL_BAD_PORTS] = {
		ID_BAD_PORTS,
		"describe the links that the panel has, and mark each with the pixels it takes"
	},
	[TVPANEL_BAD_SIZE_MM] = {
		ID_BAD_SIZE,
		"give the size of the active area; a known panel needs none"
	},
	[TVPANEL_BAD_CLOCK] = {
		ID_BAD_CLOCK,
		"'tvpanel modes PANEL --clock CLOCK' names the nearest clock that works"
	},
	[TVPANEL_BAD_TIMING] = {
		ID_BAD_TIMING,
		"correct it; for a known panel, 'tvpanel modes PANEL --dts' prints a legal node"
	},
	[TVPANEL_BAD_RESOLUTION] = {
		ID_BAD_RESOLUTION,
		"give the panel's own size. An overlay cannot delete an old panel's timing: disable that node and add a new one"
	},
	[TVPANEL_NO_TIMING] = {
		ID_NO_TIMING,
		"add a panel-timing node with the datasheet's typical mode; 'tvpanel convert' makes one from display-timings or an EDID"
	},
	[TVPANEL_CLOCK_AND_TIMING] = {
		ID_CLOCK_AND_TIMING,
		"remove one of the two"
	},
	[TVPANEL_UNMARKED_PORTS] = {
		ID_UNMARKED_PORTS,
		"for one link, drop port@1 and do not mark it; for two, mark the ports odd and even"
	},
	[TVPANEL_TOO_MANY_PORTS] = {
		ID_TOO_MANY_PORTS,
		"no encoder here sends four links: use a mode that the panel takes on two, if it has one"
	},
	[TVPANEL_ODD_REFRESH] = {
		ID_ODD_REFRESH,
		"check clock-frequency, which counts both links; if it is right, state refresh-range-hz"
	},
	[TVPANEL_PER_LINK] = {
		ID_PER_LINK_TIMING,
		"double the clock and the four horizontal figures"
	},
	[TVPANEL_UNSWITCHED] = {
		ID_NO_SWITCH,
		"add the regulator or the GPIO that switches the panel"
	},
	[TVPANEL_HALF_A_GATE] = {
		ID_HALF_A_GATE,
		"name a pin state for the pads connected, and one for them parked"
	},
	[TVPANEL_GATE_AND_DEFAULT] = {
		ID_GATE_AND_DEFAULT,
		"move that state to the pin controller's own node"
	},
	[TVPANEL_UNKNOWN_NAME] = {
		ID_UNKNOWN_NAME,
		"correct the name, or remove it"
	},
	[TVPANEL_FOREIGN_NAME] = {
		ID_FOREIGN_NAME,
		"replace it, or run 'tvpanel convert' on the original tree"
	},
	[TVPANEL_OTHER_WAY] = {
		ID_OTHER_WAY,
		"describe it that way; the manual's page 'Any other LVDS panel' has examples"
	},
	[TVPANEL_NO_INVERTER] = {
		ID_NO_INVERTER,
		"move the PWM and the enable pin to a pwm-backlight node, and name that in backlight; the manual's page 'Any other LVDS panel' shows one for a 24 V converter"
	},
};

static void report(struct tvpanel_reader *reader, enum tvpanel_level level,
		   enum tvpanel_mistake kind, const char *line)
{
	finding(mistakes[kind].id, level == TVPANEL_DOUBTED ? WARNING : ERROR, reader->np,
		mistakes[kind].fix, "%s", line);
}

/* Reads a panel of ours, with @reader's report function. */
int pipeline_read(struct pipeline *p, struct device_node *np, struct tvpanel_reader *reader)
{
	*p = (struct pipeline){ .panel = np };
	pipeline_follow(p);
	reader->np = np;
	reader->config = &p->config;

	return tvpanel_node_read(reader, panel_of(np)->desc);
}

/* Checks what the node's own mistakes left readable. */
static void check_pipeline(const struct pipeline *p)
{
	if (!p->num_hops) {
		finding(ID_NOT_CONNECTED, WARNING, p->panel,
			"link the panel's endpoint and the encoder's to each other",
			"the panel is not connected to an encoder, so no pipeline was checked");
		return;
	}
	if (p->loops) {
		finding(ID_GRAPH_LOOP, p->hops[p->num_hops - 1].driver ? ERROR : WARNING,
			p->hops[0].device,
			"link each bridge's port 0 to what feeds it",
			"the graph loops, and reaches no display controller");
		return;
	}

	check_hops(p);
	if (p->config.num_modes)
		check_clock(p);
	check_order(p);
}

/* Returns NULL unless a generic panel's ranges give no mode but its own. */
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

static void give_hints(const struct pipeline *p)
{
	static const struct tvpanel_window none[TVPANEL_NUM_INTERVALS];

	if (!memcmp(p->config.waits.windows, none, sizeof(none)))
		finding(ID_NO_INTERVALS, HINT, p->panel,
			"add power-to-video-ms and the other intervals from the datasheet",
			"the node states no intervals, so the driver keeps the order but waits for nothing");
	if (tvpanel_is_generic(&p->config) && !tvpanel_node_has(p->panel, "power-fall-ms") &&
	    p->config.waits.windows[TVPANEL_POWER_OFF_TIME].min_us)
		finding(ID_NO_FALL_TIME, HINT, p->panel,
			"measure how long the supply takes to fall to 10 %, and give that as power-fall-ms",
			"power-off-time-ms counts from a discharged supply, but power-fall-ms is 0 here");
	if (why_one_mode(&p->config))
		finding(ID_ONE_MODE, HINT, p->panel, why_one_mode(&p->config),
			"the node states ranges, but they give no mode besides panel-timing");
}

/* Reports each finding for a panel of ours. */
void judge_panel(struct pipeline *p, struct device_node *np)
{
	pipeline_read(p, np, &(struct tvpanel_reader){ .report = report });
	check_parts(p);
	check_pipeline(p);
	give_hints(p);
}

/* Judges the panel again after an edit. Returns the number of errors. */
unsigned int judge_anew(struct pipeline *p)
{
	findings_clear();
	judge_panel(p, p->panel);

	return findings_count(ERROR);
}
