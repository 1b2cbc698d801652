// SPDX-License-Identifier: GPL-2.0
/* tvpanel modes: the driver's solver. */

#include "core/desc.h"
#include "dts.h"
#include "output.h"
#include "show.h"

static void print_dts(const struct tvpanel_mode *mode)
{
	dts_comment(0, "%.3f Hz", tvpanel_mode_millihz(mode) / 1000.0);
	dts_open_timing(0, mode);
	dts_line(0, "};");
}

static void print_axis(const char *name, const struct tvpanel_axis *axis)
{
	json_open(name, '{');
	json_number("active", axis->active);
	json_number("front", axis->front);
	json_number("sync", axis->sync);
	json_number("back", axis->back);
	json_number("total", tvpanel_axis_total(axis));
	json_close('}');
	if (!json)
		printf("  %7u %5u %4u %4u %5llu", axis->active, axis->front, axis->sync, axis->back,
		       tvpanel_axis_total(axis));
}

/* With @links, also the clock of each link. In JSON, this adds to an object. */
void print_modes(const struct tvpanel_mode *modes, unsigned int count, unsigned int links)
{
	static const char axis[] = "active front sync back total";
	const struct tvpanel_mode *mode;

	if (!json)
		printf("refresh  clock, Hz  h%s  v%s%s\n", axis, axis,
		       links ? "   per link" : "");

	json_open("modes", '[');
	for (mode = modes; mode < modes + count; mode++) {
		json_open(NULL, '{');
		json_number("refresh-hz", tvpanel_mode_millihz(mode) / 1000.0);
		json_number("clock-hz", mode->clock_hz);
		if (!json)
			printf("%7.3f  %9u", tvpanel_mode_millihz(mode) / 1000.0, mode->clock_hz);
		print_axis("h", &mode->h);
		print_axis("v", &mode->v);
		if (links)
			json_number("link-clock-hz", mode->clock_hz / links);
		if (!json)
			printf(links ? "  %9u\n" : "\n", mode->clock_hz / (links ?: 1));
		json_close('}');
	}
	json_close(']');
}

/* With no rate asked for, this is what the driver does with clock-frequency. */
static int solve(const struct tvpanel_limits *limits, u32 clock_hz, u32 millihz,
		 struct tvpanel_mode *mode, struct tvpanel_verdict *verdict)
{
	return millihz ? tvpanel_solve_rate(limits, clock_hz, millihz, mode, verdict) :
			 tvpanel_solve_nearest(limits, clock_hz, TVPANEL_DEFAULT_MILLIHZ, mode,
					       verdict);
}

/* To the kHz, which is all that DRM keeps. Returns 0 if there is none. */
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

int show_modes(const struct panel *panel, u32 clock_hz, u32 millihz, bool dts)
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
