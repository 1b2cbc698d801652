// SPDX-License-Identifier: GPL-2.0
/* tvpanel show and modes, for the panels of a board's tree. */

#include "core/node/node.h"
#include "formats/output.h"
#include "panels.h"
#include "pipeline/clock.h"
#include "pipeline/displays.h"
#include "pipeline/graph.h"
#include "pipeline/judge.h"
#include "pipeline/links.h"
#include "pipeline/proof.h"
#include "pipeline/solve.h"
#include "pipeline/timeline.h"
#include "report/tables.h"

/*
 * Prints the hops, and says whether the clock is known. In JSON, the caller must have opened the
 * panel's object.
 */
void show_pipeline(const struct pipeline *p)
{
	pipeline_print(p);
	json_text("clock", clock_is_known(p) ? "as sent" : "as asked for");
	if (!json && p->num_hops && !clock_is_known(p))
		puts("    " UNKNOWN_CLOCK "\n    " MEASURE_CLOCK);
}

static void show_sent_modes(const struct pipeline *p)
{
	struct tvpanel_mode modes[TVPANEL_MAX_MODES];
	unsigned int i;

	for (i = 0; i < p->config.num_modes; i++)
		modes[i] = pipeline_send(p, i);
	if (!json)
		puts(clock_is_known(p) ? "\nModes, as they are sent:" : "\nModes, as asked for:");
	print_modes(modes, p->config.num_modes, pipeline_links(p));
}

static void show_waits(const struct tvpanel_config *config)
{
	show_heading();
	if (config->supply_uv.max)
		show_range("supply-v", "", config->supply_uv, 1e6);
	show_power(config->desc, config->waits.windows, config->slow_rise_us, config->deep_dimming);
	if (config->waits.pins_us)
		show_window("pins-to-video-ms", (struct tvpanel_window){ config->waits.pins_us });
	show_window("power-fall-ms", (struct tvpanel_window){ config->waits.fall_us });
	if (config->waits.start_delay_known)
		show_window("video-start-delay-ms", config->waits.start_delay);
	if (config->waits.stop_delay_known)
		show_window("video-stop-delay-ms",
			    (struct tvpanel_window){ .max_us = config->waits.stop_delay_us });
}

static void show_warning(struct tvpanel_reader *reader, enum tvpanel_level level,
			 enum tvpanel_mistake kind, const char *line)
{
	/* Skip the warning about a missing supply switch, because a panel file never has one. */
	if (level == TVPANEL_REFUSED || kind == TVPANEL_UNSWITCHED)
		return;

	json_text(NULL, line);
	if (!json)
		complain("%s: warning: %s", path_of(reader->np), line);
}

/*
 * Prints the driver's warnings about a node. In JSON, the caller must have opened the panel's
 * object.
 */
static void show_warnings(struct device_node *np)
{
	struct tvpanel_config config = {};

	json_open("warnings", '[');
	tvpanel_node_read(&(struct tvpanel_reader){ np, &config, show_warning },
			  panel_of(np)->desc);
	json_close(']');
}

/* Prints one panel of a board. Returns false if the driver would refuse its node. */
static bool show_node(struct device_node *np, bool modes_only)
{
	struct pipeline p;
	const char *error = pipeline_read(&p, np);

	show_pipeline(&p);
	show_text("compatible", panel_of(np)->compatible);
	if (error) {
		show_text("error", error);
		return false;
	}

	show_warnings(np);
	show_text("links", pipeline_links(&p) == 2 ? "2" : "1");
	show_text("data-mapping", p.config.format->name);
	show_sent_modes(&p);
	if (modes_only)
		print_missing_rates(&(struct tvpanel_desc){ .limits = p.config.limits },
				    p.config.modes[0].clock_hz);
	if (why_one_mode(&p.config))
		show_text("hint", why_one_mode(&p.config));
	if (!modes_only) {
		show_waits(&p.config);
		json_raw("power-fall-stated",
			 tvpanel_node_has(np, "power-fall-ms") ? "true" : "false");
		timeline_print(&p);
	}

	return true;
}

/* Prints every panel of ours in the tree. Returns false if the driver would refuse any of them. */
static bool show_panels(bool modes_only)
{
	struct device_node *np;
	bool good = true;

	json_open("panels", '[');
	for (np = of_tree.root; np; np = np->next) {
		if (!panel_of(np))
			continue;

		json_open(NULL, '{');
		good &= show_node(np, modes_only);
		json_close('}');
	}
	json_close(']');

	return good;
}

/*
 * Ends the output for a panel file. As text, this prints the driver's warnings. In JSON, it adds
 * the "panels" key that the output for any other tree has.
 */
void end_panel_file(struct device_node *np, bool modes_only)
{
	if (json)
		show_panels(modes_only);
	else
		show_warnings(np);
}

/* Prints the panels of the open tree, which was read from @file. Returns the exit status. */
int show_tree(const struct file *file, bool modes_only)
{
	struct device_node *np = of_tree.root;
	bool good;

	while (np && !panel_of(np))
		np = np->next;
	if (!np)
		return bad_input("%s has no enabled panel of ours%s; 'tvpanel list' names them",
				 file->name, other_panel_note());

	json_open(NULL, '{');
	good = show_panels(modes_only);
	json_close('}');

	return good ? 0 : EXIT_FINDINGS;
}
