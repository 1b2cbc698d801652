// SPDX-License-Identifier: GPL-2.0
/* tvpanel modes: the driver's solver. */

#include "command.h"
#include "formats/dts.h"
#include "formats/edit.h"
#include "formats/output.h"
#include "formats/panel-node.h"
#include "panels.h"
#include "report/tables.h"

static void print_dts(const struct tvpanel_mode *mode)
{
	struct device_node *root = tree_open_empty();

	edit_begin(false);
	printf("/* %.3f Hz */\n", tvpanel_mode_millihz(mode) / 1000.0);
	dts_print_node(panel_node_timing(root, mode));
}

/* With no rate asked for, this is what the driver does with clock-frequency. */
static int solve(const struct tvpanel_limits *limits, u32 clock_hz, u32 millihz,
		 struct tvpanel_mode *mode, struct tvpanel_verdict *verdict)
{
	return millihz ? tvpanel_solve_rate(limits, clock_hz, millihz, mode, verdict) :
			 tvpanel_solve_nearest(limits, clock_hz, TVPANEL_DEFAULT_MILLIHZ, mode,
					       verdict);
}

/* Returns the nearest clock that gives the rate, in the whole kHz that DRM keeps, or 0. */
static u32 nearest_clock(const struct tvpanel_limits *limits, u32 clock_hz, u32 millihz)
{
	const struct tvpanel_range *range = &limits->clock_hz;
	u32 start = rounddown(max(range->min, min(range->max, clock_hz)), 1000), away;
	struct tvpanel_verdict verdict;
	struct tvpanel_mode mode;

	for (away = 0; away <= range->max - range->min + 1000; away += 1000) {
		if (!solve(limits, start - away, millihz, &mode, &verdict))
			return start - away;
		if (!solve(limits, start + away, millihz, &mode, &verdict))
			return start + away;
	}

	return 0;
}

static int print_refusal(const struct tvpanel_verdict *verdict, u32 nearest)
{
	if (json) {
		json_open(NULL, '{');
		json_raw("modes", "[]");
		json_text("limit", verdict->text);
		if (nearest)
			json_number("nearest-clock-hz", nearest);
		else
			json_text("nearest-clock-hz", NULL);
		json_close('}');
	} else {
		printf("no such mode: %s\n", verdict->text);
		printf(nearest ? "nearest clock that works: %u Hz\n" : "no clock gives that rate\n",
		       nearest);
	}

	return EXIT_FINDINGS;
}

static int show_modes(const struct panel *panel, u32 clock_hz, u32 millihz, bool dts)
{
	const struct tvpanel_limits *limits = &panel->desc->limits;
	struct tvpanel_mode modes[TVPANEL_MAX_MODES] = { tvpanel_mode_typical(limits) };
	struct tvpanel_verdict verdict;

	if (clock_hz || millihz) {
		clock_hz = clock_hz ?: limits->clock_hz.typ;
		if (solve(limits, clock_hz, millihz, &modes[0], &verdict))
			return print_refusal(&verdict, nearest_clock(limits, clock_hz, millihz));
	}

	json_open(NULL, '{');
	if (dts)
		print_dts(&modes[0]);
	else
		print_modes(modes, millihz ? 1 : tvpanel_solve_list(limits, modes), 0);
	json_close('}');

	return 0;
}

static int run_modes(const struct request *request)
{
	bool dts = flag_value(request, "dts");
	u32 clock_hz, millihz;
	unsigned int i;

	for (i = 0; !request->panel && i < request->num_settings; i++)
		if (strcmp(request->settings[i].name, "json"))
			return bad_input("modes FILE.dtb does not take --%s",
					 request->settings[i].name);
	if (!request->panel)
		return show_tree(&request->file, true);

	if (json && dts)
		return bad_input("--dts does not go with --json");

	return flag_clock(request, &clock_hz) ?: flag_refresh(request, &millihz) ?:
	       show_modes(request->panel, clock_hz, millihz, dts);
}

static const struct flag modes_flags[] = {
	{ "clock", "CLOCK", "use this pixel clock, such as 74.25MHz" },
	{ "refresh", "RATE", "print only this rate, in Hz" },
	{ "dts", NULL, "print the first mode as a panel-timing node" },
	FLAG_JSON,
	{ }
};

const struct command modes_command = {
	.name = "modes",
	.takes = TAKES_PANEL_OR_FILE,
	.file = "FILE.dtb",
	.summary = "print the modes that the driver offers",
	.flags = modes_flags,
	.notes = NOTE_PANEL
		 "For a board's tree, it prints the modes as the pipeline sends them.\n",
	.run = run_modes,
};
