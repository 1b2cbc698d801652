// SPDX-License-Identifier: GPL-2.0
/* The explorer's command line. world.h says what the explorer is. */

#include <fnmatch.h>

#include "formats/dtb.h"
#include "formats/output.h"
#include "world.h"

#define USAGE \
	"usage: explore BOARDS.dtb [BOARD [SCENARIO]]; each is a name, a pattern, or \"quick\""

/* Each kind of event multiplies the states, so each scenario has only a few kinds. */
static const struct scenario {
	const char *name;
	unsigned int events;
	bool quick;
} scenarios[] = {
	{ "commits", WRONG_MODES | BOOT_LOADER, true },
	{ "callbacks", ANY_CALLBACK, true },
	{ "late", LATE_TIMERS, true },
	{ "sleep", SUSPEND | SHUTDOWN | BOOT_LOADER, true },
	{ "dips", DIPS | BOOT_LOADER, true },
	{ "failures", FAILED_CALLS, true },
	{ "outages", OUTAGES, true },
	{ "outages-sleep", OUTAGES | SUSPEND | SHUTDOWN },
	{ "dimming", DIMMING | BOOT_LOADER },
	{ "dips-sleep", DIPS | SUSPEND | SHUTDOWN | BOOT_LOADER },
	{ "dips-failures", DIPS | FAILED_CALLS },
	{ "dips-late", DIPS | LATE_TIMERS },
	{ "dips-callbacks", DIPS | ANY_CALLBACK },
	{ "failures-sleep", FAILED_CALLS | SUSPEND | SHUTDOWN },
};

unsigned int scenario;

static bool is_chosen(const char *word, const char *name, bool quick)
{
	return strcmp(word, "quick") ? !fnmatch(word, name, 0) : quick;
}

/* With no restart, a failed panel that has no gate keeps its neighbour's rail from dropping. */
static bool lacks_a_part(const struct wiring *wiring)
{
	return (wiring->has_inverter && !has_part("INVERTER")) ||
	       (wiring->shares_rail && !wiring->gated && !has_part("RESTART"));
}

int main(int argc, char **argv)
{
	const char *boards = argc > 2 ? argv[2] : "quick", *kinds = argc > 3 ? argv[3] : "quick";
	unsigned int searches = 0, failed = 0;
	unsigned long states = 0;
	const struct scenario *s;
	struct device_node *np;
	struct file file;

	if (argc < 2 || argc > 4)
		return bad_input(USAGE);
	if (file_read(&file, argv[1]) || !tree_open(&file))
		return EXIT_BAD_INPUT;

	for_each_child_of_node(of_get_child_by_name(of_tree.root, "boards"), np) {
		if (!is_chosen(boards, np->full_name, tvpanel_node_has(np, "quick")))
			continue;

		board_read(np);
		if (lacks_a_part(board.panels))
			continue;

		for (s = scenarios; s < scenarios + ARRAY_SIZE(scenarios); s++) {
			unsigned long before = states;
			unsigned int faults;

			if (!is_chosen(kinds, s->name, s->quick))
				continue;

			scenario = s->events;
			faults = search(&states);
			printf("%s%-24s %-16s %8lu states  %s\n", faults ? "\n" : "", np->full_name,
			       s->name, states - before, faults ? "FAILED, as above" : "ok");
			fflush(stdout);
			searches++;
			failed += faults > 0;
		}
	}

	if (!searches)
		return bad_input("no board is \"%s\", or no scenario is \"%s\"", boards, kinds);

	printf("%u searches, %lu states, %u with faults\n", searches, states, failed);

	return failed ? EXIT_FINDINGS : 0;
}
