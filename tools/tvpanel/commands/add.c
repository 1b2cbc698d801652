// SPDX-License-Identifier: GPL-2.0
/*
 * tvpanel add: puts a panel on a board. It edits the tree in memory, and prints the
 * edits only if the result passes the same checks as tvpanel check makes.
 */

#include <unistd.h>

#include "add-clock.h"
#include "add-lines.h"
#include "add-pads.h"
#include "add-parts.h"
#include "edit/carry.h"
#include "edit/connect.h"
#include "edit/dts.h"
#include "edit/edit.h"
#include "edit/enable.h"
#include "edit/input.h"
#include "edit/panel-node.h"
#include "edit/retire.h"
#include "formats/output.h"
#include "pipeline/binding.h"
#include "pipeline/clock.h"
#include "pipeline/displays.h"
#include "pipeline/graph.h"
#include "pipeline/hop.h"
#include "pipeline/judge.h"
#include "pipeline/links.h"
#include "pipeline/mapping.h"
#include "pipeline/needs.h"
#include "pipeline/options.h"
#include "pipeline/pads.h"
#include "pipeline/proof.h"
#include "pipeline/solve.h"
#include "pipeline/timeline.h"
#include "report/findings.h"

/*
 * Turns the remaining findings into comments at the top of the output. Hints on the panel's own
 * node are left out, because they concern only its datasheet.
 */
static void comment_on_findings(const struct device_node *panel)
{
	const struct finding *found;

	/* A missing supply or light already has a "To fill in" comment. */
	findings_ignore(finding_kind_named("no-switch"));
	findings_ignore(finding_kind_named("no-backlight"));
	for (found = findings; found; found = found->next) {
		/* An unset pad of a new node already has a "To do" comment. */
		if (found->kind == &pad_unset && edit_that_added(found->node))
			continue;

		if (found->level == WARNING || found->node != panel)
			edit_comment(NULL, "%s: %s. Fix: %s.",
				     found->level == WARNING ? "Warning" : "Note", found->message,
				     found->fix);
	}
}

/* States the encoder's delay, unless the node has kept one from the old panel. */
static void add_delays(const struct pipeline *p)
{
	struct tvpanel_window start = pipeline_start_delay(p);

	if (p->config.waits.start_delay_known || p->config.waits.stop_delay_known)
		return;

	if (start.max_us)
		edit_range(p->panel, "video-start-delay-ms", start.min_us / 1000,
			   start.max_us / 1000);
	else if (pipeline_encoder(p) && !p->config.waits.gated && !is_early(p))
		edit_u32(p->panel, "video-stop-delay-ms", pipeline_stop_delay_ms(p));
}

/*
 * Lets each hop's driver edit the tree for the panel, and gives the panel's node the clock and the
 * delays that suit those hops.
 */
static void set_up_hops(struct pipeline *p, const struct tvpanel_desc *desc, u32 clock_hz)
{
	const struct hop *hop;

	recheck_panel(p);
	for_each_hop(hop, p)
		if (hop_in_its_role(p, hop) && hop->driver->set_up)
			hop->driver->set_up(p, hop);

	recheck_panel(p);
	if (is_early(p))
		edit_comment(p->panel, "To fill in: --gate-gpio, because the video comes early.");

	set_clock(p, desc, clock_hz);
	add_delays(p);
	for_each_hop(hop, p)
		if (hop_in_its_role(p, hop) && hop->driver->finish)
			hop->driver->finish(p, hop);
}

static const struct tvpanel_format *choose_format(const struct request *request,
						  const struct hop *hop)
{
	u32 ours = request->panel->desc->mappings;
	u32 sent = hop->driver &&
		hop->driver->lvds.ports ? hop->driver->lvds.mappings : UP_TO_24_BITS;
	const char *name = flag_value(request, "mapping");

	if (name)
		return tvpanel_format_find(with_jeida_24(ours), name);

	if (request->panel_node &&
	    !of_property_read_string(request->panel_node, "data-mapping", &name) &&
	    tvpanel_format_find(sent, name))
		return tvpanel_format_find(sent, name);

	/* If the panel and the encoder have no mapping in common, the later checks report it. */
	return &tvpanel_formats[ours & sent & BIT(TVPANEL_VESA_24) &&
				!(ours & sent & BIT(TVPANEL_JEIDA_24)) ? TVPANEL_VESA_24 :
				__builtin_ctz(ours)];
}

/*
 * Adds a comment if the panel file has the even pixels on its first link. The new node always has
 * the odd pixels on its first link, because every encoder can send that order.
 */
static void comment_on_link_order(struct device_node *panel, struct device_node *file)
{
	const struct device_node *port = of_graph_get_port_by_id(file, 0);

	if (port && tvpanel_node_has(port, pixel_marks[1]))
		edit_comment(panel,
			     "The panel file's first link takes the even pixels, but the encoder's first output has the odd ones here. Wire that output to the panel's second link.");
}

static struct device_node *add_panel(const struct request *request, const struct hop *hop,
				     const struct tvpanel_format *format)
{
	struct device_node *panel = edit_new_node(of_tree.root, "tv-panel");

	if (request->panel_node) {
		copy_datasheet(panel, request->panel_node);
		comment_on_link_order(panel, request->panel_node);
	} else {
		edit_string(panel, "compatible", request->panel->compatible);
	}
	if (hop->driver && hop->driver->lvds.panel_compatible)
		edit_more_strings(panel, "compatible", hop->driver->lvds.panel_compatible);
	edit_string(panel, "data-mapping", format->name);

	return panel;
}

/* Refuses a panel that the board's hardware cannot drive. Returns the exit status. */
static int cannot_work(const struct request *request, const char *path, const char *reason)
{
	complain("the %s cannot work on %s: %s", request->panel->desc->name, path, reason);

	return EXIT_FINDINGS;
}

/* Refuses a panel because of something that the user can put right. Returns the exit status. */
static int not_added(const struct request *request, const char *path, const char *reason)
{
	complain("the %s was not added to %s: %s", request->panel->desc->name, path, reason);

	return EXIT_FINDINGS;
}

static int refuse_error(const struct request *request, const char *path,
			const struct finding *error)
{
	if (error->kind == &dsi_clock || error->kind == &link_count ||
	    error->kind == &pixel_rate_limit || error->kind == &width_limit)
		return cannot_work(request, path, error->message);

	return not_added(request, path, textf("%s; %s", error->message, error->fix));
}

static void comment_on_encoder(const struct request *request, const struct output *output,
			       const char *path)
{
	bool asked = flag_value(request, "encoder") || flag_value(request, "channel");
	const char *why = asked ? "as asked" : output->has_panel ? "which has a panel today" :
								   "the board's first";

	edit_comment(NULL, "The %s goes on the encoder %s, %s. %s", request->panel->desc->name,
		     path, why, where_it_goes(request));
}

/* Adds comments that say whether each hop's rules were booted, tested or only read. */
static void comment_on_proof(const struct pipeline *p)
{
	bool booted = pipeline_is_checked(p);
	const struct hop *hop;

	for_each_hop(hop, p) {
		enum proof proof = hop_proof(p, hop);

		if (proof == NOT_CHECKED)
			edit_comment(NULL, "The tool has no rules for %s, so check that by hand.",
				     path_of(hop->channel));
		else if (proof == READ)
			edit_comment(NULL,
				     "The rules for %s come from reading it in %s, and have not been booted%s.",
				     hop->driver->name, driver_kernel(hop->driver),
				     hop_kernel_note(hop));
		else if (proof == TESTED)
			edit_comment(NULL,
				     "The rules for %s have been tested on a hand-made board.",
				     hop->driver->name);
		booted &= proof == BOOTED;
	}

	if (booted)
		edit_comment(NULL,
			     "The rules for this pipeline have been booted on the virtual board.");
	if (!clock_is_known(p))
		edit_comment(NULL, UNKNOWN_CLOCK " " MEASURE_CLOCK);
}

static void comment_on_options(const struct pipeline *p)
{
	edit_comment(NULL,
		     "The kernel needs these options, which 'tvpanel check --config' looks for: %s.",
		     options_needed(p));
	if (options_unknown(p))
		edit_comment(NULL, "%s", options_unknown(p));
}

/* Links a new panel to its encoder, and the encoder to its input. Returns the exit status. */
static int link_up(const struct request *request, const struct output *output,
		   struct device_node *panel)
{
	const char *input = flag_value(request, "input"), *path = path_of(output->hop.channel),
	*reason;
	struct device_node *source = input ? parse_node("input", input) : NULL;
	bool dual = request->panel->desc->limits.dual_link;
	struct pipeline p = { .panel = panel };

	if (input && !source)
		return EXIT_BAD_INPUT;

	reason = connect_panel(output, panel, dual && has_two_links(output));
	pipeline_follow(&p);
	if (dual && !has_two_links(output))
		return cannot_work(request, path,
				   textf("the panel has two links, but this %s has one%s",
					 output->hop.driver->name, hop_caveat(&p, p.hops)));

	reason = reason ?: connect_input(&p, source);
	if (reason)
		return not_added(request, path, reason);

	enable_pipeline(panel);

	return 0;
}

/* Edits the open tree, and leaves the findings about the result. Returns the exit status. */
static int add_to(const struct request *request, struct output *output, u32 clock_hz)
{
	const struct panel *old_model = output->old ? panel_of(output->old) : NULL;
	const struct tvpanel_format *format = choose_format(request, &output->hop);
	const struct tvpanel_desc *desc = request->panel->desc;
	const struct driver *driver = output->hop.driver;
	struct tvpanel_verdict verdict;
	struct wiring wiring = {};
	struct tvpanel_mode mode;
	struct pipeline p = {};
	const char *path;
	char allowed[64];
	int status;

	tvpanel_format_list(with_jeida_24(desc->mappings), allowed, sizeof(allowed));
	if (!format)
		return bad_input("--mapping is \"%.32s\", but the %s takes %s",
				 flag_value(request, "mapping"), desc->name, allowed);

	if (desc->limits.dual_link && driver && driver->lvds.links.dual == BY_HAND)
		return not_added(request, path_of(output->hop.device),
				 textf("the tool has no rule for two links on %s; %s", driver->name,
				       "link them by hand, as its binding says"));

	clear_output(output, desc->limits.dual_link);
	path = path_of(output->hop.channel);
	if (request->panel_node && clock_hz && solve_mode(desc, clock_hz, 0, &mode, &verdict))
		return not_added(request, path, textf("--clock: %s", verdict.text));
	comment_on_encoder(request, output, path);

	p.panel = add_panel(request, &output->hop, format);
	status = link_up(request, output, p.panel) ?:
		add_parts(request, p.panel, format->jeida, &wiring);
	if (status)
		return status;

	enable_needs(p.panel);
	tree_update();
	if (!panel_of(p.panel))
		return not_added(request, path, "the tree's root is disabled");

	if (old_model)
		carry_over(p.panel, old_model, output->old);

	set_up_hops(&p, desc, clock_hz);
	recheck_panel(&p);
	if (set_pads_up(request, &p, &wiring))
		return EXIT_BAD_INPUT;
	if (find_pad_conflict())
		return not_added(request, path, find_pad_conflict());
	if (recheck_panel(&p))
		return refuse_error(request, path, findings_first(ERROR));

	if (old_model)
		name_not_carried(p.panel, output->old);

	hand_over(p.panel, edits);
	comment_on_proof(&p);
	comment_on_options(&p);
	comment_on_findings(p.panel);

	return 0;
}

static int refuse_board(const struct request *request)
{
	struct hop hop = find_vendor_binding();
	struct device_node *np;

	if (hop.binding)
		return not_added(request, "this board", binding_refusal(&hop));

	for (np = of_tree.root; np; np = np->next)
		if (driver_at(np) && driver_at(np)->lvds_unsupported)
			break;

	return not_added(request, "this board", np ?
			 "mainline has no driver for this SoC's own LVDS, up to " NEWEST_READ
			 "; use a kernel that has one, or describe the board's bridge chip" :
			 "its tree has no LVDS encoder that the tool knows, and no panel-lvds node; describe the encoder first");
}

/* Moves @output to the channel that --channel names, if any. Returns the exit status. */
static int read_channel(const struct request *request, struct output *output)
{
	const char *text = flag_value(request, "channel"), *path = path_of(output->hop.device);

	if (!text)
		return 0;
	if (strcmp(text, "0") && strcmp(text, "1"))
		return bad_input("--channel is \"%.32s\"; give 0 or 1", text);
	if (request->panel->desc->limits.dual_link)
		return bad_input("--channel is for a panel with one link, but the %s has two",
				 request->panel->desc->name);
	if (!choose_channel(output, *text - '0'))
		return bad_input("--channel is %s, but the tool knows no such channel of %s; %s",
				 text, path, "leave the flag out");

	return 0;
}

/* Opens the board's tree, and finds the output for the panel. Returns the exit status. */
static int open_board(const struct request *request, struct output *output)
{
	const char *encoder = flag_value(request, "encoder");
	const struct device_node *named;

	if (!tree_open(&request->file))
		return EXIT_BAD_INPUT;

	edit_begin(flag_value(request, "overlay"));
	named = encoder ? node_named(encoder) : NULL;
	if (encoder && !named)
		return bad_input("--encoder is \"%.64s\", which is no node's path or label",
				 encoder);

	*output = find_output(named);
	if (!output->hop.device && named)
		return bad_input("--encoder is \"%.64s\", which is not a supported LVDS encoder",
				 encoder);

	return output->hop.device ? read_channel(request, output) : refuse_board(request);
}

static int run_add(const struct request *request)
{
	const struct device_node *kept;
	struct output output = {};
	u32 clock_hz;
	int status;

	status = flag_clock(request, &clock_hz) ?: flag_patched(request) ?:
		 open_board(request, &output);
	if (status)
		return status;

	/* The paths in sysfs come from the nodes' names, so a second run keeps them if it can. */
	edit_keep_names();
	status = add_to(request, &output, clock_hz);
	kept = status ? NULL : edit_left_over();
	if (kept) {
		status = open_board(request, &output) ?: add_to(request, &output, clock_hz);
		edit_comment(NULL,
			     "An overlay cannot delete what %s has, so the new nodes have other names, and other paths in sysfs. Without --overlay, the names stay.",
			     path_of(kept));
	}
	if (status)
		return status;

	dts_print_edits(true);

	/*
	 * A user who redirects the source to a file does not see which encoder its comment names.
	 */
	if (isatty(STDERR_FILENO) && !isatty(STDOUT_FILENO))
		complain("the %s goes on %s", request->panel->desc->name,
			 path_of(output.hop.channel));

	return 0;
}

static const struct flag add_flags[] = {
	{ "supply-gpio", "GPIO", "the switch of the panel's supply" },
	{ "voltage", "VOLTS", "its voltage, such as 3.3V, if a panel file has none" },
	{ "power-good-gpio", "GPIO", "the input that says that this supply is good" },
	{ "format-gpio", "GPIO", "the pin that chooses JEIDA or VESA" },
	{ "option-gpio", "GPIO", "another input of a panel file's panel; may be repeated" },
	{ "backlight", "NODE", "a backlight that the board has" },
	{ "backlight-gpio", "GPIO", "the enable of a new backlight, or of the lamp" },
	{ "pwm", "PWM", "the PWM that dims it" },
	{ "inverter-gpio", "GPIO", "the switch of the lamp inverter's supply" },
	{ "gate-gpio", "GPIO", "the enable of an LVDS buffer" },
	{ "od-gpio", "GPIO", "Chunghwa's overdrive pin" },
	{ "opc-gpio", "GPIO", "LG's power saving pin" },
	{ "aging-gpio", "GPIO", "Samsung's test pattern pin" },
	{ "status-gpio", "GPIO", "LG's lamp status pin" },
	{ "pinctrl", "NODE", "a pin group for some of those pads; may be repeated" },
	{ "encoder", "NODE", "use this encoder" },
	{ "channel", "0|1", "put a panel with one link on this channel of the encoder" },
	{ "input", "NODE", "feed the encoder from this controller or DSI host" },
	{ "mapping", "NAME", "use this data mapping, such as vesa-24" },
	{ "clock", "CLOCK", "use this pixel clock, such as 74.25MHz" },
	FLAG_PATCHED,
	FLAG_OVERLAY,
	{ }
};

const struct command add_command = {
	.name = "add",
	.takes = TAKES_PANEL_AND_FILE,
	.file = "FILE.dtb",
	.summary = "print the source that puts a panel on a board",
	.flags = add_flags,
	.notes = NOTE_PANEL NOTE_NODE
		 "GPIO is NODE:LINE, such as gpio1:10, or a name such as GPIO1_IO10, PH8 or GPIO0_B5.\n"
		 "PWM is NODE or NODE:CHANNEL. Add :low to either if it is active low.\n",
	.run = run_add,
};
