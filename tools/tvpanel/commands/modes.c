// SPDX-License-Identifier: GPL-2.0
/* tvpanel modes: prints the modes that the driver's solver finds for a panel. */

#include "command.h"
#include "edit/dts.h"
#include "edit/edit.h"
#include "edit/panel-node.h"
#include "formats/output.h"
#include "panel-file.h"
#include "panels.h"
#include "pipeline/displays.h"
#include "pipeline/solve.h"
#include "report/tables.h"

/*
 * The search for a working clock ends once it has tried MAX_TRIES line lengths, or is MAX_AWAY_HZ
 * away from the clock that was asked for.
 */
#define MAX_TRIES	10000000
#define MAX_AWAY_HZ	100000000

/**
 * struct question - what the user asks for
 * @desc: the panel's datasheet
 * @np: the panel's node, or NULL if the panel was given by name
 * @clock_hz: the value of --clock, or 0
 * @millihz: the value of --refresh, or 0
 * @dts: --dts was given
 */
struct question {
	const struct tvpanel_desc *desc;
	struct device_node *np;
	u32 clock_hz;
	u32 millihz;
	bool dts;
};

/*
 * Prints @mode as a panel-timing node. If the panel came from a node, the ranges and polarities of
 * that node's timing are kept.
 */
static void print_dts(const struct question *q, const struct tvpanel_mode *mode)
{
	struct device_node *root = tree_open_empty();

	edit_begin(false);
	if (q->np)
		copy_datasheet(root, q->np);
	printf("/* %.3f Hz */\n", tvpanel_mode_millihz(mode) / 1000.0);
	dts_print_node(panel_node_timing(root, mode));
}

/*
 * Returns how far from its start the search for a clock may go. A generic panel's limits can be too
 * wide to search in full.
 */
static u32 reach_hz(const struct tvpanel_limits *limits)
{
	u32 htotals = limits->h.total.max - limits->h.total.min + 1;

	return min(MAX_AWAY_HZ, 1000ULL * MAX_TRIES / htotals);
}

/*
 * Returns the clock nearest to @clock_hz that has a mode at the wanted rate, or 0. Only whole kHz
 * are tried, because DRM keeps no more.
 */
static u32 nearest_clock(const struct question *q, u32 clock_hz)
{
	const struct tvpanel_range *range = &q->desc->limits.clock_hz;
	u32 start = rounddown(max(range->min, min(range->max, clock_hz)), 1000), away;
	u32 reach = min(range->max - range->min + 1000ULL, reach_hz(&q->desc->limits));
	struct tvpanel_verdict verdict;
	struct tvpanel_mode mode;

	for (away = 0; away <= reach; away += 1000) {
		if (!solve_mode(q->desc, start - away, q->millihz, &mode, &verdict))
			return start - away;
		if (!solve_mode(q->desc, start + away, q->millihz, &mode, &verdict))
			return start + away;
	}

	return 0;
}

static int print_refusal(const struct question *q, u32 clock_hz,
			 const struct tvpanel_verdict *verdict)
{
	const struct tvpanel_limits *limits = &q->desc->limits;
	bool searched_all = reach_hz(limits) > limits->clock_hz.max - limits->clock_hz.min;
	u32 nearest = nearest_clock(q, clock_hz);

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
		if (nearest)
			printf("nearest clock that works: %u Hz\n", nearest);
		else
			printf("no %sclock gives that rate\n", searched_all ? "" : "nearby ");
	}

	return EXIT_FINDINGS;
}

static int show_modes(const struct question *q)
{
	const struct tvpanel_limits *limits = &q->desc->limits;
	struct tvpanel_mode modes[TVPANEL_MAX_MODES] = { tvpanel_mode_typical(limits) };
	bool known_in_tree = q->np && !(q->desc->features & TVPANEL_GENERIC);
	u32 clock_hz = q->clock_hz ?: limits->clock_hz.typ;
	struct tvpanel_verdict verdict;

	if ((q->clock_hz || q->millihz || known_in_tree) &&
	    solve_mode(q->desc, clock_hz, q->millihz, &modes[0], &verdict))
		return print_refusal(q, clock_hz, &verdict);

	if (q->dts) {
		print_dts(q, &modes[0]);
		return 0;
	}

	json_open(NULL, '{');
	print_modes(modes, q->millihz ? 1 : tvpanel_solve_list(limits, modes), 0);
	if (q->np && !q->millihz)
		print_missing_rates(q->desc, clock_hz);
	if (q->np && !q->millihz && !q->clock_hz)
		end_panel_file(q->np, true);
	json_close('}');

	return 0;
}

/*
 * Handles a FILE argument, which is a panel file or a board's tree. For a board, this prints the
 * modes that it has. With --clock, --refresh or --dts, it solves a mode for its panel instead.
 */
static int show_file(const struct file *file, struct question *q)
{
	bool solves = q->clock_hz || q->millihz || q->dts;
	const struct panel *panel = NULL;

	if (!tree_open(file))
		return EXIT_BAD_INPUT;

	q->np = only_panel();
	if (is_panel_file()) {
		panel = panel_file_read(file, &q->np);
		if (!panel)
			return EXIT_BAD_INPUT;
	} else if (solves && !q->np) {
		return bad_input("%s: --clock, --refresh and --dts need a tree with %s%s",
				 file->name, "exactly one enabled panel of ours",
				 other_panel_note());
	} else if (solves) {
		panel = panel_from_node(q->np);
	}
	if (!panel)
		return show_tree(file, true);

	q->desc = panel->desc;

	return show_modes(q);
}

static int run_modes(const struct request *request)
{
	struct question q = { .dts = flag_value(request, "dts") };

	if (json && q.dts)
		return bad_input("--dts does not go with --json");
	if (flag_clock(request, &q.clock_hz) || flag_refresh(request, &q.millihz))
		return EXIT_BAD_INPUT;
	if (!request->panel)
		return show_file(&request->file, &q);

	q.desc = request->panel->desc;

	return show_modes(&q);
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
		 "For a board's tree, it prints the modes as they are sent, where it can tell.\n",
	.run = run_modes,
};
