// SPDX-License-Identifier: GPL-2.0
/*
 * Writes a node of ours from another driver's node. Each old property is either carried over, or
 * named in a comment.
 */

#include <fnmatch.h>
#include <libfdt.h>
#include <linux/media-bus-format.h>

#include "convert.h"
#include "core/node/names.h"
#include "core/node/power.h"
#include "edit/edit.h"
#include "edit/panel-node.h"
#include "pipeline/gpios.h"
#include "pipeline/graph.h"
#include "pipeline/panel-simple.h"
#include "pipeline/timeline.h"
#include "pipeline/vendor.h"

/* One link is seldom run faster than this. */
#define TYPICAL_LINK_HZ	90000000

static const struct old_panel *driver_of(const struct device_node *old)
{
	static const struct old_panel lvds = { .supply = "", .enable = "", .delays = "",
					       .runs_at_1 = true };
	static const struct old_panel simple = { .supply = "", .enable = "", .delays = "" };
	const struct vendor *const *vendor;

	for (vendor = vendors; *vendor; vendor++)
		if ((*vendor)->old_panel && node_matches(old, (*vendor)->old_panel->compatible))
			return (*vendor)->old_panel;

	return node_matches(old, "panel-lvds") ? &lvds : &simple;
}

/*
 * Returns the interval that the old node's delay property @name counts towards, or a negative
 * number if @name is no such delay.
 */
static int interval_of(const struct device_node *old, const char *name)
{
	return fnmatch(driver_of(old)->delays, name, 0) ? tvpanel_delay_interval(name) :
							  TVPANEL_POWER_TO_VIDEO;
}

static const char *const timing_entries[] = {
	"clock-frequency", "hactive", "hfront-porch", "hsync-len", "hback-porch",
	"vactive", "vfront-porch", "vsync-len", "vback-porch",
};

/*
 * Reads one property of a timing, and leaves its typical value in cells[1]. Returns 3 for a <min
 * typ max> triple in rising order, 1 if only the typical value is usable, and 0 if the property is
 * missing.
 */
static int read_entry(const struct device_node *timing, const char *name, u32 cells[3])
{
	if (!of_property_read_u32_array(timing, name, cells, 3))
		return cells[0] <= cells[1] && cells[1] <= cells[2] ? 3 : 1;

	return !of_property_read_u32(timing, name, &cells[1]);
}

static u32 typical(const struct device_node *timing, const char *name)
{
	u32 cells[3] = {};

	read_entry(timing, name, cells);

	return cells[1];
}

/* Returns the first property that a timing lacks, or NULL. A clock or a size of 0 counts too. */
const char *timing_lacks(const struct device_node *timing)
{
	u32 cells[3];
	size_t i;

	for (i = 0; i < ARRAY_SIZE(timing_entries); i++)
		if (!read_entry(timing, timing_entries[i], cells) ||
		    (!cells[1] && (!i || strstr(timing_entries[i], "active"))))
			return timing_entries[i];

	return NULL;
}

static void add_timing(struct device_node *np, const struct device_node *old)
{
	static const char *const levels[] = {
		"hsync-active", "vsync-active", "de-active", "pixelclk-active", "syncclk-active"
	};
	static const char *const flags[] = { "interlaced", "doublescan", "doubleclk" };
	struct device_node *timing = edit_node(np, "panel-timing");
	struct cells cells = {};
	u32 *values = cells.values;
	size_t i;

	if (of_node_name_eq(old->parent, "display-timings") && old->parent->child->sibling)
		edit_comment(timing,
			     "Of the old node's modes, only the native one is carried over: %s.",
			     old->full_name);

	for (i = 0; i < ARRAY_SIZE(timing_entries); i++) {
		cells.count = read_entry(old, timing_entries[i], values);
		if (!i && values[1] < 1000000) {
			edit_comment(timing, "Guess: the old figure was in kHz.");
			edit_u32(timing, timing_entries[i], 1000 * values[1]);
		} else if (cells.count == 3 && (i || values[0] >= 1000000) &&
			   !strstr(timing_entries[i], "active")) {
			edit_cells(timing, timing_entries[i], &cells);
		} else {
			edit_u32(timing, timing_entries[i], values[1]);
		}
	}

	for (i = 0; i < ARRAY_SIZE(levels); i++)
		if (!of_property_read_u32(old, levels[i], values))
			edit_u32(timing, levels[i], !!values[0]);
	for (i = 0; i < ARRAY_SIZE(flags); i++)
		if (tvpanel_node_has(old, flags[i]))
			edit_flag(timing, flags[i]);
}

static void add_compatible(struct device_node *np, const struct source *s)
{
	const struct encoder *lvds = pipeline_encoder(&s->p);
	const char *model = s->channel ? NULL : node_compatible(s->p.panel, NULL);
	const char *allowed = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789,._+-";
	const char *last = lvds && !s->panel_file ? lvds->panel_compatible : NULL;

	if (model && (!strchr(model, ',') || !isalpha((u8)*model) || model[strspn(model, allowed)]))
		model = NULL;
	if (model && panel_simple_takes(model)) {
		edit_comment(np,
			     "Not carried over: the name %s, which panel-simple would take, and its entry in %s. That has the mapping, the size and the delays.",
			     model, PANEL_SIMPLE);
		model = NULL;
	}

	if (last)
		edit_comment(np,
			     "The encoder needs the last name. Keep the panel-lvds driver out.");
	else if (!s->panel_file && (node_matches(s->p.panel, "panel-lvds") ||
				    node_matches(s->p.panel, "simple-panel")))
		edit_comment(np,
			     "U-Boot finds its panel by \"panel-lvds\" or \"simple-panel\". If it shares this tree, it loses its splash.");

	if (model)
		edit_string(np, "compatible", model);
	edit_more_strings(np, "compatible", "panel-lvds-sequenced");
	if (last)
		edit_more_strings(np, "compatible", last);
}

/* Returns the LVDS data mapping that the old node or its encoder names, or NULL. */
const char *stated_mapping(const struct source *s)
{
	u32 format = node_u32(s->p.panel, "bus-format", 0);
	const struct vendor *const *vendor;
	const char *name = NULL;
	size_t i;

	for (i = 0; !name && i < TVPANEL_NUM_MAPPINGS; i++)
		if (node_lists(s->p.panel, "data-mapping", tvpanel_formats[i].name) ||
		    format == tvpanel_formats[i].bus_format)
			name = tvpanel_formats[i].name;

	for (vendor = vendors; *vendor; vendor++)
		if ((*vendor)->old_mapping)
			name = (*vendor)->old_mapping(&s->p, name);

	return name;
}

static void add_mapping(struct device_node *np, const struct source *s)
{
	const struct encoder *lvds = pipeline_encoder(&s->p);
	u32 format = node_u32(s->p.panel, "bus-format", 0);
	const char *name = stated_mapping(s);

	if (!name) {
		edit_comment(np, "Guess: the old node names no LVDS mapping.");
		name = !lvds || lvds->mappings & BIT(TVPANEL_VESA_24) ? "vesa-24" : "jeida-24";
		if (format == MEDIA_BUS_FMT_RGB666_1X18 || node_u32(s->p.panel, "bpc", 0) == 6)
			name = "jeida-18";
	}
	if (lvds && lvds->instead && !tvpanel_format_find(lvds->mappings, name)) {
		edit_comment(np,
			     "The old node says %s, but %s cannot send that, and has been sending %s.",
			     name, s->p.hops[0].driver->name, lvds->instead);
		name = lvds->instead;
	}

	edit_string(np, "data-mapping", name);
}

/*
 * Copies the first GPIO of the old node's list @old_name to the property @name. Our driver holds
 * the reset at logical 1 while the panel runs, but most others hold it at 0, so the polarity of
 * their reset is inverted.
 */
static void add_gpio(struct device_node *np, const char *name, const struct device_node *old,
		     const char *old_name)
{
	const char *spelling = tvpanel_node_spelling(old, old_name);
	struct cells cells = {};
	struct gpio gpio;
	u32 index = 0, i;

	if (!spelling)
		return;
	if (!gpio_read(old, spelling, &index, &gpio)) {
		edit_comment(np, "Not carried over: %s, which names no GPIO.", spelling);
		return;
	}

	if (!strcmp(name, "reset-gpios") && !driver_of(old)->runs_at_1) {
		if (gpio.cells[gpio.count - 1] & 1)
			edit_comment(np,
				     "Inverted: this reset is now released once the panel has power. The old driver's pulse is not carried over.");
		else
			edit_comment(np,
				     "Inverted, to keep the line low while the panel runs. It is low without power too, so this active-high reset is never asserted: the old driver's pulse is not carried over.");
		gpio.cells[gpio.count - 1] ^= 1;
	}

	cells_add_node(&cells, gpio.chip);
	for (i = 0; i < gpio.count; i++)
		cells_add(&cells, gpio.cells[i]);
	edit_cells(np, name, &cells);
	if (!of_property_read_u32_index(old, spelling, index, &i))
		edit_comment(np, "Not carried over: the further GPIOs of %s.", spelling);
}

static void add_references(struct device_node *np, const char *name, const struct device_node *old,
			   const char *old_name)
{
	struct cells cells = {};
	u32 i, phandle;

	for (i = 0; i < EDIT_MAX_CELLS && !of_property_read_u32_index(old, old_name, i, &phandle) &&
	     of_find_node_by_phandle(phandle); i++)
		cells_add_node(&cells, of_find_node_by_phandle(phandle));
	if (i)
		edit_cells(np, name, &cells);
}

static void add_parts(struct device_node *np, const struct device_node *old)
{
	const struct old_panel *driver = driver_of(old);
	const char *const supplies[] = { driver->supply, "power-supply", "vcc-supply",
					 "vdd-supply" };
	size_t i;

	for (i = 0; i < ARRAY_SIZE(supplies); i++) {
		if (!tvpanel_node_has(np, "power-supply"))
			add_references(np, "power-supply", old, supplies[i]);
		else if (tvpanel_node_has(old, supplies[i]))
			edit_comment(np, "Not carried over: %s.", supplies[i]);
	}

	add_gpio(np, "enable-gpios", old, *driver->enable ? driver->enable : "enable-gpios");
	add_gpio(np, "reset-gpios", old, "reset-gpios");
	add_references(np, "backlight", old, "backlight");
	if (!tvpanel_node_has(np, "power-supply") && !tvpanel_node_has(np, "enable-gpios"))
		edit_comment(np, "Add the power-supply or enable-gpios that switches the panel.");

	if (node_follow(old, "pinctrl-0")) {
		edit_string(np, "pinctrl-names", "default");
		add_references(np, "pinctrl-0", old, "pinctrl-0");
	}
}

/*
 * Converts the old node's delays to intervals, and adds the encoder's start delay. Delays that fall
 * into the same interval are added up.
 */
static void add_delays(struct device_node *np, const struct source *s)
{
	struct tvpanel_window delay = pipeline_start_delay(&s->p);
	u64 ms[TVPANEL_NUM_INTERVALS] = {};
	struct property *property;
	size_t i;

	for_each_property_of_node(s->p.panel, property) {
		int interval = interval_of(s->p.panel, property->name);
		u64 value = property->length == 4 ? fdt32_ld(property->value) : 0;

		if (interval < 0)
			continue;
		ms[interval] += strstr(property->name, "-us") ? div_up(value, 1000) : value;
		edit_comment(np, "%s = <%llu> counts towards %s.", property->name, value,
			     tvpanel_interval_names[interval]);
	}

	for (i = 0; i < ARRAY_SIZE(ms); i++) {
		if (ms[i] > INTERVAL_MAX_MS)
			edit_comment(np, "Guess: cut down to the longest that is allowed.");
		if (ms[i])
			edit_u32(np, tvpanel_interval_names[i], min(ms[i], INTERVAL_MAX_MS));
	}

	if (!s->panel_file && delay.max_us && delay.max_us <= 1000 * INTERVAL_MAX_MS) {
		edit_comment(np, "From the source of %s.", s->p.hops[0].driver->name);
		edit_range(np, "video-start-delay-ms", delay.min_us / 1000, delay.max_us / 1000);
	}
}

/* Adds a comment for each property and child of the old node that is not carried over. */
static void comment_on_dropped(struct device_node *np, const struct device_node *old)
{
	static const char *const taken[] = {
		"#*", "backlight", "bpc", "bus-format", "compatible", "data-mapping", "data-mirror",
		"enable-gpio*", "*,data-mapping", "*,data-width", "height-mm", "label", "name",
		"*phandle", "pinctrl-0", "pinctrl-names", "power-supply", "reg", "reset-gpio*",
		"*,output", "status", "v[cd][cd]-supply", "width-mm", NULL
	};
	static const char *const children[] = { "display-timings", "panel-timing", "port*", NULL };
	struct property *property;
	struct device_node *child;

	for_each_property_of_node(old, property)
		if (!is_one_of(property->name, taken) && !tvpanel_node_has(np, property->name) &&
		    interval_of(old, property->name) < 0 &&
		    strcmp(property->name, driver_of(old)->supply) &&
		    strcmp(property->name, driver_of(old)->enable))
			edit_comment(np, "Not carried over: %s.", property->name);

	for_each_child_of_node(old, child)
		if (!is_one_of(child->full_name, children))
			edit_comment(np, "Not carried over: the node %s.", child->full_name);
}

/*
 * Returns the number of links for a new node, and adds a comment that explains the choice. @stated
 * is the number that the input states, or 0 if it does not.
 */
u32 choose_links(struct device_node *np, const struct tvpanel_mode *mode, u32 stated)
{
	bool even = !((mode->h.active | mode->h.front | mode->h.sync | mode->h.back) & 1);
	u32 links = stated ?: 1 + (mode->clock_hz > TYPICAL_LINK_HZ);

	if (links == 2 && !even) {
		edit_comment(np,
			     "The panel has two links, but a horizontal figure is odd. So this has one port, for an encoder that splits the pixels itself. For two ports, make the figures even.");
		return 1;
	}

	edit_comment(np, stated ? "The input states %s." : "Guess: %s, from the clock.",
		     links == 2 ? "two links" : "one link");

	return links;
}

/* Adds a node of ours that stands for the old one, and returns it. The caller adds the ports. */
struct device_node *convert_node(const struct source *s)
{
	struct device_node *np = edit_new_node(of_tree.root, "tv-panel");
	const struct device_node *old = s->p.panel;
	u32 rotation = node_u32(old, "rotation", 1);
	const char *label;

	add_compatible(np, s);
	if (!of_property_read_string(old, "label", &label))
		edit_string(np, "label", label);
	if (!s->panel_file)
		add_parts(np, old);
	add_mapping(np, s);
	if (tvpanel_node_has(old, "data-mirror"))
		edit_flag(np, "data-mirror");
	if (rotation % 90 == 0 && rotation < 360)
		edit_u32(np, "rotation", rotation);
	panel_node_size(np, node_u32(old, "width-mm", 0), node_u32(old, "height-mm", 0),
			typical(s->timing, "hactive"), typical(s->timing, "vactive"));
	add_delays(np, s);
	comment_on_dropped(np, old);
	add_timing(np, s->timing);

	return np;
}
