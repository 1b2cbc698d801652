// SPDX-License-Identifier: GPL-2.0
/* tvpanel check: judges each panel of a tree, and lists its pipeline. */

#include "command.h"
#include "edit/edit.h"
#include "formats/live-tree.h"
#include "formats/output.h"
#include "panels.h"
#include "pipeline/displays.h"
#include "pipeline/judge.h"
#include "pipeline/options.h"
#include "pipeline/proof.h"
#include "pipeline/required.h"
#include "report/findings.h"
#include "running/cause.h"
#include "running/facts.h"
#include "running/system.h"

/*
 * Returns true for a backlight's node. A backlight on I2C has its chip's compatible, so it can be
 * recognised only by the node's name.
 */
static bool is_backlight(const struct device_node *np)
{
	return node_matches(np, "*-backlight") ||
	       (of_node_name_eq(np, "backlight") && node_compatible(np, NULL) && !np->child &&
		!node_matches(np, "regulator-*"));
}

static FINDING_KIND(stray_backlight, "stray-backlight", WARNING,
		    "A backlight belongs to no panel, so it lights at boot.");

/* Judges each panel, and the kernel's @config if that has a text. Returns the number of panels. */
static unsigned int check_panels(struct device_node *root, const struct kconfig *config,
				 driver_test *has_driver)
{
	unsigned int count = 0;
	struct device_node *np;
	struct pipeline p;

	for (np = root; np; np = np->next) {
		if (!panel_of(np))
			continue;

		judge_panel(&p, np);
		if (config->text)
			check_options(&p, config, has_driver);
		count++;
	}

	if (count)
		check_references();
	for (np = root; count && np; np = np->next)
		if (np->enabled && is_backlight(np) && !np->user)
			finding(&stray_backlight, np,
				"name it in the panel's backlight property, or disable it",
				"no panel refers to this backlight, so it will light at boot, before video");

	return count;
}

/* Prints each panel's pipeline. Returns the number of pipelines that were not fully checked. */
static unsigned int list_pipelines(struct device_node *root)
{
	unsigned int unchecked = 0;
	struct device_node *np;
	struct pipeline p;

	json_open("pipelines", '[');
	for (np = root; np; np = np->next) {
		if (!panel_of(np))
			continue;

		pipeline_read(&p, np);
		json_open(NULL, '{');
		show_pipeline(&p);
		options_print(&p);
		json_close('}');
		unchecked += !pipeline_is_checked(&p);
	}
	json_close(']');

	return unchecked;
}

static const char *no_panel_message(void)
{
	return textf("there is no enabled panel of ours in this tree%s", other_panel_note());
}

static const char *how_to_get_a_panel(void)
{
	const struct device_node *other = other_panel();
	bool has_mode = other && display_timing(other);

	return textf("%s'tvpanel add' adds a TV panel. %s",
		     has_mode ? "'tvpanel convert' takes that one over, and " : "",
		     "If you have done that, the boot loader has loaded another tree, or has not applied the overlay");
}

static FINDING_KIND(no_panel, "no-panel", ERROR, "The running board's tree has no panel of ours.");

/* Adds why each panel of the running board is dark. Returns the first such finding, or NULL. */
static const struct finding *find_causes(struct device_node *root, unsigned int panels)
{
	struct finding *const *first = findings_end();
	struct device_node *np;
	struct pipeline p;

	if (!panels)
		finding(&no_panel, root, how_to_get_a_panel(), "%s", no_panel_message());

	for (np = root; np; np = np->next) {
		if (!panel_of(np))
			continue;
		pipeline_read(&p, np);
		find_cause(&p);
	}

	/* An error in the tree or the kernel's options says more than that the panel is off. */
	return *first && (*first)->kind == &panel_off ? findings_first(ERROR) ?: *first : *first;
}

/* Opens the running kernel's tree, with the command line that the kernel really has. */
static struct device_node *open_running_tree(void)
{
	struct device_node *root;
	struct file file;

	root = live_tree_read(&file) ? NULL : tree_open(&file);
	if (!root)
		return NULL;

	system_read();
	edit_begin(false);
	if (running.command_line)
		edit_string(edit_node(root, "chosen"), "bootargs", running.command_line);

	return root;
}

static int run_check(const struct request *request)
{
	bool on_board = flag_value(request, "running");
	struct device_node *root = on_board ? open_running_tree() : tree_open(&request->file);
	const char *name = flag_value(request, "config"), *error;
	struct kconfig config = running.config;
	unsigned int count, unchecked, index = 0;
	const struct finding *cause;

	if (!root || flag_patched(request))
		return EXIT_BAD_INPUT;

	error = name ? kconfig_read(&config, name) : NULL;
	if (error)
		return bad_input("%s: %s", name, error);

	findings_clear();
	count = check_panels(root, &config, on_board ? runs_its_driver : NULL);
	cause = on_board ? find_causes(root, count) : NULL;
	while ((name = flag_next(request, "ignore", &index))) {
		if (!finding_kind_named(name))
			return bad_input("--ignore is \"%.64s\"; give a finding's id, such as %s",
					 name, "early-video");
		findings_ignore(finding_kind_named(name));
	}

	json_open(NULL, '{');
	findings_print();
	unchecked = list_pipelines(root);
	if (on_board)
		print_facts(cause);

	json_number("panels", count);
	json_number("errors", findings_count(ERROR));
	json_number("warnings", findings_count(WARNING));
	json_number("hints", findings_count(HINT));
	json_number("unchecked", unchecked);
	json_close('}');

	if (!json && (count || on_board))
		printf("%u panel(s), %u error(s), %u warning(s)%s\n", count, findings_count(ERROR),
		       findings_count(WARNING),
		       unchecked ? ", and hops that were not checked" : "");
	else if (!json)
		put_line("%s; %s", no_panel_message(), how_to_get_a_panel());

	if (flag_value(request, "strict") && (!count || findings_count(WARNING)))
		return EXIT_FINDINGS;

	return findings_count(ERROR) ? EXIT_FINDINGS : 0;
}

static const struct flag check_flags[] = {
	{ "running", NULL, "check the board that this runs on, in place of FILE.dtb" },
	{ "config", "FILE", "also check this .config of the kernel, plain or gzipped" },
	{ "ignore", "ID", "leave out the warnings and hints with this id; may be repeated" },
	{ "strict", NULL, "also fail on a warning, or if the tree has no panel of ours" },
	FLAG_PATCHED,
	FLAG_JSON,
	{ }
};

const struct command check_command = {
	.name = "check",
	.takes = TAKES_FILE,
	.file = "FILE.dtb",
	.file_flag = "running",
	.summary = "find the mistakes in a board's tree",
	.flags = check_flags,
	.notes = "A finding's id is in brackets at the end of its line. These are all the ids,\n"
		 "each with the highest level that it can have:\n\n",
	.more_help = finding_kinds_print,
	.run = run_check,
};
