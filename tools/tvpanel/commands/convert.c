// SPDX-License-Identifier: GPL-2.0
/*
 * tvpanel convert: finds the LVDS panels of other drivers in a tree. For each, it
 * prints a node of ours that disables the old one and takes over its links.
 */

#include "convert.h"
#include "edit/dts.h"
#include "edit/edit.h"
#include "edit/panel-node.h"
#include "edit/retire.h"
#include "formats/output.h"
#include "panel-file.h"
#include "pipeline/binding.h"
#include "pipeline/displays.h"
#include "pipeline/graph.h"
#include "pipeline/judge.h"
#include "pipeline/links.h"
#include "pipeline/panel-simple.h"
#include "pipeline/vendor.h"

#define MAX_PANELS	16

static void read_source(struct source *s, struct device_node *np, bool panel_file)
{
	*s = (struct source){ .p.panel = np, .panel_file = panel_file };
	s->timing = display_timing(np);
	s->p.hops[0] = hop_at(np);
	s->channel = of_node_name_eq(np, "lvds-channel") &&
		     (pipeline_encoder(&s->p) || s->p.hops[0].binding);
	if (!s->channel) {
		s->p.hops[0] = (struct hop){};
		pipeline_follow(&s->p);
	}
}

/* Returns true if the old node is on DSI, or sends commands to a chip before the panel. */
static bool hides_bridge(const struct source *s)
{
	const struct device_node *np = s->p.panel, *feed = s->p.hops[0].device ?: np->parent;

	return node_matches(np, "*-dsi") || tvpanel_node_has(np, "dsi,lanes") ||
	       tvpanel_node_has(np, "panel-init-sequence") || (feed && is_dsi_host(feed));
}

/*
 * Returns true if the old node seems to be an LVDS panel. Having a mode is not enough, because eDP,
 * DSI and RGB panels have modes too, and so do some controllers.
 */
static bool is_lvds(const struct source *s)
{
	const struct encoder *lvds = pipeline_encoder(&s->p);
	const struct device_node *encoder = s->p.hops[0].device;

	if (hides_bridge(s))
		return false;

	return node_matches(s->p.panel, "panel-lvds") || stated_mapping(s) ||
	       (lvds && !lvds->also_rgb) || s->p.hops[0].binding ||
	       (encoder && (node_matches(encoder, "*lvds*") || node_matches(encoder, "*-ldb")));
}

/*
 * Returns true for an encoder's channel whose own mode is unused. The driver ignores that mode when
 * an enabled panel is linked to the channel.
 */
static bool has_unused_mode(const struct source *s)
{
	const struct device_node *panel = s->channel ? hop_output(s->p.hops) : NULL;

	return panel && panel->enabled;
}

static const char *simple_name(const struct device_node *np)
{
	const char *entry = NULL;

	while ((entry = node_compatible(np, entry)))
		if (strchr(entry, ',') && panel_simple_takes(entry))
			break;

	return entry;
}

/* Returns true for a bridge chip. Some vendors' kernels keep the mode in the bridge's node. */
static bool is_bridge(struct device_node *np)
{
	const struct driver *driver = hop_at(np).driver;
	const struct device_node *display = display_behind(np, 1);

	return (driver && driver->lvds.ports && !driver->controller) ||
	       (display && is_panel(display) && graph_remote(graph_endpoint(np, 0)) &&
		!is_panel(np));
}

/* Returns why the old node cannot be converted, or NULL. */
static const char *why_not_convertible(const struct source *s)
{
	const struct device_node *port = of_graph_get_port_by_id(s->p.panel, 0);
	const struct binding *binding = s->p.hops[0].binding;

	if (!s->panel_file && binding && (binding->fbdev || s->channel))
		return binding_refusal(s->p.hops);

	if (!s->channel && is_bridge(s->p.panel))
		return textf("it is a bridge, which has to stay; %s",
			     "move its mode into a panel-timing in the panel behind it, and convert that");
	if (!s->panel_file && hides_bridge(s))
		return textf("%s; describe that bridge chip in a node, then use %s",
			     "it is on DSI or sends commands, so an LVDS panel there is behind a chip that our driver would not set up",
			     "--node with --panel-file, and give the result to 'tvpanel add'");
	if (!s->timing && simple_name(s->p.panel))
		return textf("the mode and the delays of %.64s are not in the tree, but in %s; %s",
			     simple_name(s->p.panel), PANEL_SIMPLE,
			     "copy them into a panel-timing, or put a TV panel there with 'tvpanel add'");
	if (!s->timing)
		return "it has no mode; give it a panel-timing, or use 'tvpanel add'";
	if (timing_lacks(s->timing))
		return textf("its mode's %s is missing or 0", timing_lacks(s->timing));
	if (tvpanel_node_has(s->p.panel, "power-invert"))
		return textf("%s; describe the switch's real polarity in the regulator instead",
			     "with power-invert, its driver switches the regulator off to power the panel");
	if (port && (tvpanel_node_has(port, "dual-lvds-left-pixels") ||
		     tvpanel_node_has(port, "dual-lvds-right-pixels")))
		return "its links carry the left and right halves, not odd and even pixels";

	return NULL;
}

/*
 * Returns the encoder's endpoint for one link of the old panel, or NULL. @mark is set to the
 * property that marks the link as odd or even pixels, or to NULL. A second port that gets no mark
 * does not count as a link.
 */
static struct device_node *link_end(const struct source *s, int link, const char **mark)
{
	struct device_node *first = of_graph_get_port_by_id(s->p.panel, 0);
	struct device_node *second = of_graph_get_port_by_id(s->p.panel, 1);
	const struct encoder *lvds = pipeline_encoder(&s->p);
	int swapped;

	*mark = NULL;
	for (swapped = 0; first && second && swapped < 2; swapped++)
		if (tvpanel_node_has(first, pixel_marks[swapped]) &&
		    tvpanel_node_has(second, pixel_marks[!swapped]))
			*mark = pixel_marks[swapped ^ link];
	if (!*mark && s->p.second.device && lvds && lvds->links.dual == BY_SECOND_PORT)
		*mark = pixel_marks[s->p.crossed ^ link];

	return link && !*mark ? NULL : graph_remote(graph_endpoint(s->p.panel, link));
}

static void convert_encoder(const struct source *s, unsigned int links)
{
	const struct vendor *const *vendor;

	for (vendor = vendors; *vendor && pipeline_encoder(&s->p); vendor++)
		if ((*vendor)->convert_encoder)
			(*vendor)->convert_encoder(&s->p, links);
}

static void relink_channel(struct device_node *np, const struct source *s)
{
	struct device_node *port = edit_port(s->p.panel,
					     __builtin_ctz(pipeline_encoder(&s->p)->ports));

	edit_comment(s->p.panel, "With a panel linked, the display-timings here are not used.");

	convert_encoder(s, 1);
	panel_node_join(panel_node_input(np, 0, NULL), edit_endpoint(port, np, "out", 0));
}

static void relink_panel(struct device_node *np, const struct source *s)
{
	struct device_node *ends[2];
	const char *marks[2];
	int link;

	for (link = 0; link < 2; link++)
		ends[link] = link_end(s, link, &marks[link]);

	for (link = 0; link < 2 && ends[link]; link++)
		panel_node_join(panel_node_input(np, link, marks[link]), ends[link]);
	if (!link && !s->p.panel->user)
		edit_comment(panel_node_input(np, 0, NULL),
			     "Connect this to the encoder's endpoint.");
	if (link < 2 && of_graph_get_port_by_id(s->p.panel, 1))
		edit_comment(np, "Not carried over: the second port, which is no marked link.");

	convert_encoder(s, link);
}

static void convert_source(const struct source *s, const struct request *request)
{
	struct device_node *np, *old = s->p.panel;
	char path[PATH_SIZE];

	node_path(old, path, sizeof(path));
	edit_comment(NULL, "From %s. %s", path, where_it_goes(request));
	np = convert_node(s);
	if (s->channel) {
		relink_channel(np, s);
		name_aliases(np, of_get_child_by_name(old, "display-timings") ?: s->timing);
		return;
	}

	/*
	 * A node with a reg property and no link is a controller, so it must stay enabled. Such a
	 * node gets here when the user names it with --node.
	 */
	if (tvpanel_node_has(old, "reg") && !s->p.num_hops) {
		edit_comment(panel_node_input(np, 0, NULL),
			     "Connect this to the encoder's endpoint.");
		return;
	}

	relink_panel(np, s);
	edit_disable(old);
	hand_over(np, edit_that_added(np));
}

/* Returns true if a node has one of the vendors' properties for two links. */
static bool says_dual(const struct device_node *np)
{
	static const char *const names[] = { "*dual-channel", "*dual-lvds*", "*dual-link", NULL };
	const struct property *property;

	for (property = np ? np->properties : NULL; property; property = property->next)
		if (is_one_of(property->name, names) || node_lists(np, property->name, "duallvds"))
			return true;

	return false;
}

/* Returns the number of links that the old tree shows, or 0 if it does not tell. */
static u32 stated_links(const struct source *s, const char *mark)
{
	const struct encoder *lvds = pipeline_encoder(&s->p);

	if (mark || says_dual(s->p.panel) || says_dual(s->p.hops[0].channel) ||
	    says_dual(s->p.hops[0].device))
		return 2;

	return lvds && lvds->links.dual != BY_WIRING ? pipeline_links(&s->p) : 0;
}

static void write_panel_file(struct source *s, const struct request *request)
{
	struct device_node *np;
	struct pipeline new;
	const char *mark;

	edit_comment(NULL, "From %s. %s", path_of(s->p.panel), where_it_goes(request));
	if (is_generic(s->p.panel)) {
		np = edit_new_node(of_tree.root, "tv-panel");
		copy_datasheet(np, s->p.panel);
	} else {
		np = convert_node(s);
	}

	link_end(s, 0, &mark);
	if (!panel_of(np))
		return;

	pipeline_read(&new, np);
	if (choose_links(np, new.config.modes, stated_links(s, mark)) == 2)
		panel_node_two_links(np, mark == pixel_marks[1]);
}

/*
 * Returns true if @np may be a panel to convert, and then reads it into @s. A node that has no mode
 * counts only if panel-simple knows it and it seems to be an LVDS panel.
 */
static bool is_candidate(struct source *s, struct device_node *np, bool panel_file)
{
	if (!np->enabled || !np->parent || !(display_timing(np) || simple_name(np)))
		return false;
	if (panel_of(np) && !(panel_file && is_generic(np) && !edit_that_added(np)))
		return false;

	read_source(s, np, panel_file);

	return !has_unused_mode(s) && (s->timing || is_lvds(s));
}

static int convert_tree(const struct request *request)
{
	bool panel_file = flag_value(request, "panel-file");
	const char *name = flag_value(request, "node");
	struct device_node *named = name ? node_named(name) : NULL, *np;
	char path[PATH_SIZE], refusal[3 * PATH_SIZE] = "";
	unsigned int seen = 0, converted = 0;
	struct source s;

	if (name && !named)
		return bad_input("--node is \"%.64s\", which is no node's path or label", name);

	edit_begin(flag_value(request, "overlay"));
	for (np = named ?: of_tree.root; np && seen < MAX_PANELS; np = named ? NULL : np->next) {
		const char *why;

		if (named)
			read_source(&s, np, panel_file);
		else if (!is_candidate(&s, np, panel_file))
			continue;

		seen++;
		why = named || is_lvds(&s) || (hides_bridge(&s) && !panel_file) ?
		      why_not_convertible(&s) :
		      "nothing shows it to be an LVDS panel; if it is one, name it with --node";
		if (!why && panel_file && converted)
			why = "a panel file has one panel; name this one with --node";
		if (!why) {
			if (panel_file)
				write_panel_file(&s, request);
			else
				convert_source(&s, request);
			converted++;
			continue;
		}

		node_path(np, path, sizeof(path));
		edit_comment(NULL, "Not converted: %s: %s.", path, why);
		if (!refusal[0] || is_lvds(&s))
			snprintf(refusal, sizeof(refusal), "%s: %s", path, why);
	}

	if (!converted)
		return bad_input("%s: %s", request->file.name, seen ? refusal :
				 "no enabled node of another driver has a mode; 'tvpanel add' puts a TV panel on this board");

	if (panel_file)
		dts_print_tree();
	else
		dts_print_edits(false);

	return 0;
}

static int run_convert(const struct request *request)
{
	const struct file *file = &request->file;

	if (flag_value(request, "panel-file") && flag_value(request, "overlay"))
		return bad_input("--panel-file does not go with --overlay");
	if (file->size && !is_tree(file->data, file->size))
		return convert_edid(request);

	return tree_open(file) ? convert_tree(request) : EXIT_BAD_INPUT;
}

static const struct flag convert_flags[] = {
	{ "node", "NODE", "convert this node, even if it does not look like LVDS" },
	{ "panel-file", NULL, "print a panel file, which has only the panel's own figures" },
	FLAG_OVERLAY,
	{ }
};

const struct command convert_command = {
	.name = "convert",
	.takes = TAKES_FILE,
	.file = "FILE",
	.summary = "convert a panel node or an EDID to panel-lvds-sequenced",
	.flags = convert_flags,
	.notes = "FILE is a compiled tree, or an EDID in binary or hex.\n" NOTE_NODE,
	.run = run_convert,
};
