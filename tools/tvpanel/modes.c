// SPDX-License-Identifier: GPL-2.0
/* tvpanel modes: the driver's solver. */

#include "core/desc.h"
#include "output.h"
#include "show.h"

static void print_dts_axis(char name, const struct tvpanel_axis *axis)
{
	printf("\t%cactive = <%u>;\n\t%cfront-porch = <%u>;\n",
	       name, axis->active, name, axis->front);
	printf("\t%csync-len = <%u>;\n\t%cback-porch = <%u>;\n",
	       name, axis->sync, name, axis->back);
}

static void print_dts(const struct tvpanel_mode *mode)
{
	printf("/* %.3f Hz */\npanel-timing {\n\tclock-frequency = <%u>;\n",
	       tvpanel_mode_millihz(mode) / 1000.0, mode->clock_hz);
	print_dts_axis('h', &mode->h);
	print_dts_axis('v', &mode->v);
	puts("};");
}

static void print_axis(char name, const struct tvpanel_axis *axis)
{
	if (json)
		printf(", \"%c\": ", name);
	printf(json ?
	       "{\"active\": %u, \"front\": %u, \"sync\": %u, \"back\": %u, \"total\": %llu}" :
	       "  %7u %5u %4u %4u %5llu",
	       axis->active, axis->front, axis->sync, axis->back, tvpanel_axis_total(axis));
}

static void print_modes(const struct tvpanel_mode *modes, unsigned int count)
{
	unsigned int i;

	puts(json ? "{\"modes\": [" :
	     "refresh  clock, Hz  hactive front sync back total  vactive front sync back total");
	for (i = 0; i < count; i++) {
		printf(json ? "  {\"refresh-hz\": %.3f, \"clock-hz\": %u" : "%7.3f  %9u",
		       tvpanel_mode_millihz(&modes[i]) / 1000.0, modes[i].clock_hz);
		print_axis('h', &modes[i].h);
		print_axis('v', &modes[i].v);
		puts(!json ? "" : i + 1 < count ? "}," : "}\n]}");
	}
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
		printf("{\"modes\": [], \"limit\": ");
		put_string(stdout, verdict->text);
		printf(", \"nearest-clock-hz\": ");
		printf(nearest ? "%u}\n" : "null}\n", nearest);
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

	if (dts)
		print_dts(&modes[0]);
	else
		print_modes(modes, millihz ? 1 : tvpanel_solve_list(limits, modes));

	return 0;
}
