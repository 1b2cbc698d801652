// SPDX-License-Identifier: GPL-2.0
/*
 * Reads panel files. A panel file is a tree with one generic panel's node, which holds only the
 * datasheet: it has no supply, pins or links. Every command reads such a file through this code,
 * which turns it into the same struct tvpanel_desc that a known panel's driver has.
 *
 * The reader is strict, because any property that it skipped could be a limit that the user expects
 * to be kept.
 */

#include "core/node/names.h"
#include "core/node/node.h"
#include "edit/panel-node.h"
#include "formats/output.h"
#include "panel-file.h"
#include "pipeline/displays.h"
#include "pipeline/graph.h"
#include "pipeline/judge.h"
#include "pipeline/mapping.h"
#include "pipeline/needs.h"

#define GENERIC		"panel-lvds-sequenced"
#define MOVE_IT		"move it to the node where the manual's example has it"

bool is_generic(const struct device_node *np)
{
	return panel_of(np) && panel_of(np)->desc->features & TVPANEL_GENERIC;
}

/* Returns the tree's panel of ours, or NULL if it has none or several. */
struct device_node *only_panel(void)
{
	struct device_node *np, *found = NULL;

	for (np = of_tree.root; np; np = np->next) {
		if (panel_of(np) && found)
			return NULL;
		if (panel_of(np))
			found = np;
	}

	return found;
}

/* Returns the name of a property that ties a panel's node to a board, or NULL. */
static const char *board_part(struct device_node *np)
{
	struct property *property;

	for_each_property_of_node(np, property)
		if (refers_to_board(property->name))
			return property->name;

	return graph_remote(graph_endpoint(np, 0)) || graph_remote(graph_endpoint(np, 1)) ?
	       "remote-endpoint" : NULL;
}

/* Returns the panel's label, or else its model, for messages. */
static const char *name_of(const struct device_node *np, const struct tvpanel_config *config)
{
	const char *model = strchr(node_compatible(np, NULL), ',');
	char *name, *c;

	if (tvpanel_node_has(np, "label") || !model)
		return textf("%.48s", config->label);

	name = textf("%.48s", model + 1);
	for (c = name; *c; c++)
		*c = toupper((u8)*c);

	return name;
}

/*
 * Returns a panel whose datasheet has the limits that @np states or, for a known panel, narrows.
 * Returns NULL if the driver refuses the node.
 */
const struct panel *panel_from_node(struct device_node *np)
{
	struct tvpanel_desc *desc = tree_alloc(sizeof(*desc));
	struct panel *panel = tree_alloc(sizeof(*panel));
	struct pipeline p;
	const struct tvpanel_config *config = &p.config;

	if (pipeline_read(&p, np))
		return NULL;

	*desc = (struct tvpanel_desc){
		.name = name_of(np, config),
		.width_mm = config->width_mm,
		.height_mm = config->height_mm,
		.limits = config->limits,
		.mappings = stated_mappings(config),
		.features = config->features,
		.supply_uv = config->supply_uv,
	};
	desc->limits.clock_hz.typ = config->modes[0].clock_hz;
	memcpy(desc->windows, config->waits.windows, sizeof(desc->windows));
	*panel = *panel_of(np);
	panel->desc = desc;

	return panel;
}

/*
 * Keeps the first error that the driver's reader reports. Warnings about an unknown name, another
 * driver's name or unmarked ports count as errors too, because those most likely state something
 * that the user expects to be kept.
 */
static void keep_first_mistake(struct tvpanel_reader *reader, enum tvpanel_level level,
			       enum tvpanel_mistake kind, const char *line)
{
	if (!reader->context && (level != TVPANEL_WARNING || kind == TVPANEL_UNKNOWN_NAME ||
				 kind == TVPANEL_FOREIGN_NAME || kind == TVPANEL_UNMARKED_PORTS))
		reader->context = textf("%s", line);
}

/*
 * Returns the first mistake that the driver's reader finds and that a panel file must not have, or
 * NULL. The driver itself tolerates some of those.
 */
static const char *first_mistake(struct device_node *np)
{
	struct tvpanel_config config = {};
	struct tvpanel_reader reader = { np, &config, keep_first_mistake };

	tvpanel_node_read(&reader, panel_of(np)->desc);

	return reader.context;
}

/*
 * Returns true if a property's value looks like a string. A compiled tree has no types, but no
 * figure of a panel is large enough for its bytes to read as text.
 */
static bool is_string(const struct property *property)
{
	const u8 *text = property->value;
	int i = 0;

	while (i < property->length && text[i] >= ' ' && isascii(text[i]))
		i++;

	return i && i == property->length - 1 && !text[i];
}

static const char *wrong_type(const struct property *property)
{
	static const char *const flags[] = {
		"data-mirror", "double*", "dual-lvds-*", "interlaced", NULL
	};
	const char *name = property->name, *text = property->value;

	if (takes_string(name) && property->length != 1 &&
	    (!property->length || !*text || text[property->length - 1]))
		return textf("%s: the value is no string; put it in double quotes", name);
	if (is_one_of(name, flags) && property->length)
		return textf("%.48s: this flag takes no value; give only its name", name);
	if (!takes_string(name) && is_string(property))
		return textf("%.48s: \"%.32s\" is a string; give a number in angle brackets", name,
			     text);

	return NULL;
}

/*
 * Returns true if the property @name of @np is in a place where the driver looks: in the panel's
 * node, in its panel-timing or, for a pixel mark, in one of its two ports.
 */
static bool is_read(struct device_node *panel, const struct device_node *np, const char *name)
{
	if (np == panel || np == of_get_child_by_name(panel, "panel-timing"))
		return true;

	return (!strcmp(name, pixel_marks[0]) || !strcmp(name, pixel_marks[1])) &&
	       (np == of_graph_get_port_by_id(panel, 0) ||
		np == of_graph_get_port_by_id(panel, 1));
}

/* Returns true if the tree has an enabled device besides the panel. */
static bool has_devices(const struct device_node *panel)
{
	const struct device_node *np = of_tree.root->next;

	while (np && (np == panel || !np->enabled || !node_compatible(np, NULL)))
		np = np->next;

	return np;
}

/* Returns a message about the first property that has the wrong type or place, or NULL. */
static const char *stray_property(struct device_node *panel)
{
	static const char *const no_figure[] = { "model", "status", NULL };
	bool whole_tree = !has_devices(panel);
	const struct property *property;
	const struct device_node *np;

	for (np = of_tree.root; np; np = np->next) {
		/* Skip the nodes that dtc adds for overlays, whose names are like __symbols__. */
		if (!np->enabled || *np->full_name == '_' || !(whole_tree || is_within(np, panel)))
			continue;

		for_each_property_of_node(np, property) {
			const char *name = property->name;

			if (tvpanel_name_is_common(name) || is_one_of(name, no_figure))
				continue;
			if (!is_read(panel, np, name))
				return textf("%.48s: nothing reads this in %s; %s", name,
					     path_of(np), MOVE_IT);
			if (wrong_type(property))
				return wrong_type(property);
		}
	}

	return NULL;
}

/* Returns why the tree whose only panel is @np is no valid panel file, or NULL. */
static const char *why_invalid(struct device_node *np)
{
	if (!np)
		return textf("a panel file must have exactly one panel of ours%s",
			     other_panel_note());
	if (!is_generic(np))
		return "a panel file must have exactly one panel, which is a " GENERIC;
	if (board_part(np))
		return textf("%.48s belongs to a board, %s", board_part(np),
			     "but a panel file has only the datasheet; remove it");

	return first_mistake(np) ?: stray_property(np);
}

/*
 * Returns true if the open tree is to be read as a panel file. If the driver refuses the node, this
 * returns false, so that the tree is shown as a board's is, with the driver's reason.
 */
bool is_panel_file(void)
{
	struct device_node *np = only_panel();

	return np && is_generic(np) && !board_part(np) && panel_from_node(np);
}

/*
 * Reads the open tree as a panel file. Returns the panel, and stores its node in @node; both stay
 * valid when another tree is opened. On bad input, prints the reason and returns NULL.
 */
const struct panel *panel_file_read(const struct file *file, struct device_node **node)
{
	const char *error;

	*node = only_panel();
	error = why_invalid(*node);
	if (error)
		bad_input("%s: %s", file->name, error);

	return error ? NULL : panel_from_node(*node);
}
