// SPDX-License-Identifier: GPL-2.0
/* tvpanel convert, from an EDID. */

#include "convert.h"
#include "edit/dts.h"
#include "edit/edit.h"
#include "edit/panel-node.h"
#include "formats/edid.h"
#include "formats/output.h"

/* A panel up to this width is taken for a laptop's. Nearly all of those have 6 bits a colour. */
#define LAPTOP_MM	420

static void add_mapping(struct device_node *np, const struct edid *edid, u32 width_mm)
{
	u32 bits = edid->bits ?: width_mm && width_mm <= LAPTOP_MM ? 6 : 8;

	edit_comment(np,
		     "Guess: an EDID does not name the mapping%s. Count the data pairs of a link: three are jeida-18, and four are vesa-24 or jeida-24.",
		     edid->bits ? "" : ", and this one gives no colour depth");
	edit_string(np, "data-mapping", bits == 6 ? "jeida-18" : "vesa-24");
}

/*
 * Writes a range of rates, but only if the mode's own rate, @clock_hz / @pixels, lies in it. Some
 * EDIDs contradict themselves.
 */
static void add_range(struct device_node *np, const char *name, const struct tvpanel_range *range,
		      u64 clock_hz, u64 pixels)
{
	if (range->min && range->min * pixels <= clock_hz && clock_hz <= range->max * pixels)
		edit_range(np, name, range->min, range->max);
}

static void add_inputs(struct device_node *np, const struct edid *edid,
		       const struct tvpanel_mode *mode, bool panel_file)
{
	u32 link, links = choose_links(np, mode, edid->links);

	if (panel_file && links == 2)
		panel_node_two_links(np, false);
	for (link = 0; !panel_file && link < links; link++)
		edit_comment(panel_node_input(np, link, links == 2 ? pixel_marks[link] : NULL),
			     "Connect this to the encoder's endpoint.");
}

static void add_node(const struct edid *edid, const struct edid_mode *chosen, bool panel_file)
{
	struct device_node *np = edit_new_node(of_tree.root, "tv-panel"), *timing;
	const struct tvpanel_mode *mode = &chosen->mode;
	u64 htotal = tvpanel_axis_total(&mode->h);

	edit_string(np, "compatible", "panel-lvds-sequenced");
	if (edid->label[0])
		edit_string(np, "label", edid->label);
	if (!panel_file)
		edit_comment(np, "Add power-supply, backlight and the datasheet's intervals.");
	add_mapping(np, edid, chosen->width_mm);
	panel_node_size(np, chosen->width_mm, chosen->height_mm, mode->h.active, mode->v.active);
	add_range(np, "refresh-range-hz", &edid->refresh_hz, mode->clock_hz,
		  htotal * tvpanel_axis_total(&mode->v));
	add_range(np, "line-rate-range-hz", &edid->line_hz, mode->clock_hz, htotal);

	timing = panel_node_timing(np, mode);
	if (chosen != edid->modes)
		edit_comment(timing, "The EDID's preferred timing was skipped, because %s.",
			     edid->modes[0].interlaced ? "it is interlaced" :
			     "it needs four links");
	if (chosen->states_sync) {
		edit_u32(timing, "hsync-active", chosen->hsync_high);
		edit_u32(timing, "vsync-active", chosen->vsync_high);
	}
	add_inputs(np, edid, mode, panel_file);
}

/*
 * Returns true if a timing is progressive, needs at most two links, and has the size of the
 * preferred timing. A panel has only one size, so a timing of another size cannot be its own.
 */
static bool suits(const struct edid_mode *mode, const struct edid_mode *preferred)
{
	return !mode->interlaced && mode->mode.clock_hz <= 2 * MAX_LINK_HZ &&
	       mode->mode.h.active == preferred->mode.h.active &&
	       mode->mode.v.active == preferred->mode.v.active << preferred->interlaced;
}

int convert_edid(const struct request *request)
{
	bool panel_file = flag_value(request, "panel-file");
	const char *name = request->file.name;
	const struct edid_mode *mode;
	struct edid edid;

	if (edid_read(&request->file, &edid))
		return EXIT_BAD_INPUT;

	for (mode = edid.modes; mode < edid.modes + edid.num_modes; mode++) {
		if (!suits(mode, edid.modes))
			continue;

		tree_open_empty();
		edit_begin(flag_value(request, "overlay"));
		edit_comment(NULL, "From an EDID. %s", where_it_goes(request));
		add_node(&edid, mode, panel_file);
		if (panel_file)
			dts_print_tree();
		else
			dts_print_edits(false);

		return 0;
	}

	if (!edid.num_modes)
		return bad_input("%s: the EDID has no usable mode among its detailed timings",
				 name);
	if (edid.modes[0].interlaced)
		return bad_input("%s: %s", name,
				 "the EDID's preferred timing is interlaced, and it has no progressive one of that size; take the timing from the panel's datasheet");

	return bad_input("%s: the EDID's clock of %g MHz needs four links, but two is the most",
			 name, edid.modes[0].mode.clock_hz / 1e6);
}
