// SPDX-License-Identifier: GPL-2.0
/*
 * A panel file is a tree with one generic panel's node, which has only its datasheet: no supply,
 * pins or links. This makes the same record of it as a known panel's driver has.
 */

#include <libfdt.h>

#include "core/node/names.h"
#include "core/node/node.h"
#include "edit/edit.h"
#include "formats/output.h"
#include "panel-file.h"
#include "pipeline/displays.h"
#include "pipeline/graph.h"
#include "pipeline/needs.h"

#define GENERIC		"panel-lvds-sequenced"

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

static bool refers_to_board(const char *name)
{
	return names_gpios(name) || names_supply(name) || !strcmp(name, "backlight") ||
	       !strcmp(name, "pwms") || strstr(name, "pinctrl-") == name;
}

/* Returns the name of what ties a panel's node to a board, or NULL. */
static const char *board_part(struct device_node *np)
{
	struct property *property;

	for_each_property_of_node(np, property)
		if (refers_to_board(property->name))
			return property->name;

	return graph_remote(graph_endpoint(np, 0)) || graph_remote(graph_endpoint(np, 1)) ?
	       "remote-endpoint" : NULL;
}

/* Returns the node of a panel file, or NULL if the tree is a board's. */
struct device_node *panel_file_node(void)
{
	struct device_node *np = only_panel();

	return np && is_generic(np) && !board_part(np) ? np : NULL;
}

struct verdict {
	bool strict;
	const char *error;
};

/* An unknown name is most likely a limit that the user means to be kept. */
static void keep_first_error(struct tvpanel_reader *reader, enum tvpanel_level level,
			     enum tvpanel_mistake kind, const char *line)
{
	struct verdict *verdict = reader->context;
	bool wrong = level != TVPANEL_DOUBTED || kind == TVPANEL_UNKNOWN_NAME ||
		     kind == TVPANEL_FOREIGN_NAME || kind == TVPANEL_UNMARKED_PORTS;

	if (!verdict->error && (verdict->strict ? wrong : level == TVPANEL_REFUSED))
		verdict->error = textf("%s", line);
}

/* A format pin switches between the two orders of one depth. */
static u32 mappings_of(const struct tvpanel_config *config)
{
	u32 i, mappings = 0;

	for (i = 0; i < TVPANEL_NUM_MAPPINGS; i++)
		if (config->format == &tvpanel_formats[i] ||
		    (config->features & TVPANEL_FORMAT_PIN &&
		     config->format->bpc == tvpanel_formats[i].bpc))
			mappings |= BIT(i);

	return mappings;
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
 * Returns the datasheet as a panel's node states or narrows it, or NULL with the reason in
 * @error. With @strict, a mistake counts even if the driver tolerates it.
 */
const struct panel *panel_from_node(struct device_node *np, bool strict, const char **error)
{
	struct tvpanel_desc *desc = tree_alloc(sizeof(*desc));
	struct panel *panel = tree_alloc(sizeof(*panel));
	struct verdict verdict = { strict };
	struct tvpanel_config config = {};
	struct tvpanel_reader reader = { np, &config, keep_first_error, &verdict };

	*panel = *panel_of(np);
	tvpanel_node_read(&reader, panel->desc);
	*error = verdict.error;
	if (*error)
		return NULL;

	*desc = (struct tvpanel_desc){
		.name = name_of(np, &config),
		.width_mm = config.width_mm,
		.height_mm = config.height_mm,
		.limits = config.limits,
		.mappings = mappings_of(&config),
		.features = config.features,
		.supply_uv = config.supply_uv,
	};
	desc->limits.clock_hz.typ = config.modes[0].clock_hz;
	memcpy(desc->windows, config.waits.windows, sizeof(desc->windows));
	panel->desc = desc;

	return panel;
}

/* Returns the panel and its @node, which outlast the opening of another tree; or says why not. */
const struct panel *panel_file_read(const struct file *file, const struct device_node **node)
{
	const struct panel *panel = NULL;
	struct device_node *np;
	const char *error;

	if (!tree_open(file))
		return NULL;

	np = only_panel();
	if (!np || !is_generic(np))
		error = "a panel file must have exactly one panel, which is a " GENERIC;
	else if (board_part(np))
		error = textf("%.48s belongs to a board, %s", board_part(np),
			      "but a panel file has only the datasheet; remove it");
	else
		panel = panel_from_node(np, true, &error);

	if (!panel)
		bad_input("%s: %s", file->name, error);
	*node = np;

	return panel;
}

static void copy_property(struct device_node *np, const struct property *property)
{
	const char *name = property->name, *text = property->value;
	struct cells cells = {};
	int i;

	if (!strcmp(name, "label") || !strcmp(name, "data-mapping") ||
	    !strcmp(name, "format-select-high")) {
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

/* These depend on the encoder or the boot loader. */
static bool is_boards_time(const char *name)
{
	return strstr(name, "-delay-ms") || !strcmp(name, "power-off-at-boot-ms");
}

/* Copies a generic node, without what belongs to a board. The ports are left to the caller. */
void copy_datasheet(struct device_node *np, const struct device_node *from)
{
	const struct device_node *timing = of_get_child_by_name(from, "panel-timing");
	const struct property *property;
	const char *entry = NULL;

	while ((entry = node_compatible(from, entry)))
		if (strcmp(entry, "panel-lvds"))
			edit_more_strings(np, "compatible", entry);

	for_each_property_of_node(from, property)
		if (!tvpanel_name_is_common(property->name) && strcmp(property->name, "status") &&
		    !refers_to_board(property->name) && !is_boards_time(property->name))
			copy_property(np, property);

	for (property = timing ? timing->properties : NULL; property; property = property->next)
		if (!tvpanel_name_is_common(property->name))
			copy_property(edit_node(np, "panel-timing"), property);
}
