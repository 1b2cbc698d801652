// SPDX-License-Identifier: GPL-2.0
/* Helpers that several commands share, to write a new panel's node and to read an old one. */

#include <libfdt.h>

#include "core/node/config.h"
#include "core/node/names.h"
#include "edit.h"
#include "panel-node.h"
#include "pipeline/needs.h"

const char *const pixel_marks[2] = { "dual-lvds-odd-pixels", "dual-lvds-even-pixels" };

void panel_node_size(struct device_node *np, u32 width_mm, u32 height_mm, u32 width, u32 height)
{
	if (!width_mm || !height_mm) {
		edit_comment(np, "Guess: the input has no size, so this is four pixels to a mm.");
		width_mm = div_up(width, 4);
		height_mm = div_up(height, 4);
	}

	edit_u32(np, "width-mm", width_mm);
	edit_u32(np, "height-mm", height_mm);
}

/* Sets one property of a timing. If it is a <min typ max> triple, only typ changes. */
static void set_typical(struct device_node *timing, const char *name, u32 value)
{
	struct cells cells = { .count = 3 };

	if (of_property_read_u32_array(timing, name, cells.values, 3)) {
		edit_u32(timing, name, value);
		return;
	}

	cells.values[1] = value;
	edit_cells(timing, name, &cells);
}

/* Puts a mode in the node's panel-timing, which is added if missing. */
struct device_node *panel_node_timing(struct device_node *np, const struct tvpanel_mode *mode)
{
	struct device_node *timing = edit_node(np, "panel-timing");

	set_typical(timing, "clock-frequency", mode->clock_hz);
	set_typical(timing, "hactive", mode->h.active);
	set_typical(timing, "hfront-porch", mode->h.front);
	set_typical(timing, "hsync-len", mode->h.sync);
	set_typical(timing, "hback-porch", mode->h.back);
	set_typical(timing, "vactive", mode->v.active);
	set_typical(timing, "vfront-porch", mode->v.front);
	set_typical(timing, "vsync-len", mode->v.sync);
	set_typical(timing, "vback-porch", mode->v.back);

	return timing;
}

/*
 * Returns the panel's endpoint for a link, which is added if it is missing. @mark is the property
 * that marks the port as odd or even pixels, or NULL if the panel has a single link.
 */
struct device_node *panel_node_input(struct device_node *np, u32 link, const char *mark)
{
	struct device_node *port = mark ? edit_port(np, link) : edit_node(np, "port");

	if (mark)
		edit_flag(port, mark);

	return edit_endpoint(port, np, "in", link);
}

/* Adds two marked ports with no endpoints, which is how a panel file states two links. */
void panel_node_two_links(struct device_node *np, bool even_first)
{
	u32 link;

	for (link = 0; link < 2; link++)
		edit_flag(edit_port(np, link), pixel_marks[link ^ even_first]);
}

/*
 * Points two endpoints at each other. The endpoints that they led to before lose their
 * remote-endpoint, because dtc warns of a link that goes only one way.
 */
void panel_node_join(struct device_node *input, struct device_node *output)
{
	struct device_node *old[] = {
		node_follow(output, "remote-endpoint"), node_follow(input, "remote-endpoint"),
	};
	int i;

	edit_reference(input, "remote-endpoint", output);
	edit_reference(output, "remote-endpoint", input);
	for (i = 0; i < ARRAY_SIZE(old); i++)
		if (old[i] && old[i] != output && old[i] != input)
			edit_delete(old[i], "remote-endpoint");
}

/* Returns true for the properties of a panel file whose value is a string. */
bool takes_string(const char *name)
{
	static const char *const names[] = { "data-mapping", "format-select-high", "label", NULL };

	return is_one_of(name, names);
}

/* Copies a property that has no phandle. */
void copy_property(struct device_node *np, const struct property *property)
{
	const char *name = property->name, *text = property->value;
	struct cells cells = {};
	int i;

	if (takes_string(name)) {
		edit_string(np, name, textf("%.*s", property->length, text));
		return;
	}

	for (i = 0; i + 4 <= property->length; i += 4)
		cells_add(&cells, fdt32_ld((const fdt32_t *)&text[i]));
	if (cells.count)
		edit_cells(np, name, &cells);
	else
		edit_flag(np, name);
}

/* Returns true for a time that depends on the encoder or the boot loader, not on the panel. */
static bool depends_on_board(const char *name)
{
	return strstr(name, "-delay-ms") || !strcmp(name, "power-off-at-boot-ms");
}

/*
 * Copies a generic panel's node @from into @np, without the properties that belong to a board. The
 * caller has to add the ports.
 */
void copy_datasheet(struct device_node *np, const struct device_node *from)
{
	const struct device_node *timing = of_get_child_by_name(from, "panel-timing");
	const struct property *property;
	const char *entry = NULL;

	while ((entry = node_compatible(from, entry)))
		if (strcmp(entry, "panel-lvds"))
			edit_more_strings(np, "compatible", entry);

	for_each_property_of_node(from, property) {
		const char *name = property->name;

		if (depends_on_board(name))
			edit_comment(np, "Not carried over: %s, which depends on the board.", name);
		else if (!tvpanel_name_is_common(name) && strcmp(name, "status") &&
			 !refers_to_board(name))
			copy_property(np, property);
	}

	for (property = timing ? timing->properties : NULL; property; property = property->next)
		if (!tvpanel_name_is_common(property->name))
			copy_property(edit_node(np, "panel-timing"), property);
}

/*
 * Returns the data mapping that a vendor's own properties state, or NULL if @np does not have them.
 * @order names the property for JEIDA or VESA, and @bits the one for the bits of a pixel.
 */
const char *vendor_mapping(const struct device_node *np, const char *order, const char *bits)
{
	bool jeida;

	if (!np || !tvpanel_node_has(np, order))
		return NULL;

	jeida = node_lists(np, order, "[jJ]*");
	switch (node_u32(np, bits, 24)) {
	case 18:
		return "jeida-18";
	case 30:
		return jeida ? "jeida-30" : "vesa-30";
	default:
		return jeida ? "jeida-24" : "vesa-24";
	}
}
