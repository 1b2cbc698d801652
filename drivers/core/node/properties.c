// SPDX-License-Identifier: GPL-2.0
/*
 * Checks the set of properties in a panel's node: the driver must know each name, the panel
 * must have the feature that the property describes, and each phandle must lead to a suitable
 * node.
 */

#include <linux/kernel.h>
#include <linux/string.h>

#include "names.h"
#include "properties.h"

#define GPIO_CELLS	"#gpio-cells"

/**
 * struct property_rule - a property that the driver reads
 * @name: the name of the property
 * @features: the panel must have at least one of these feature flags; 0 allows any panel
 * @references: the maximum number of phandles in the value, or 0 if the value has no phandles
 * @cells_name: the property of a phandle's target, such as #gpio-cells, that gives the number
 *	of argument cells after the phandle; NULL if there are no arguments
 */
struct property_rule {
	const char *name;
	u32 features;
	unsigned int references;
	const char *cells_name;
};

/* Every property of the panel's node, except the intervals in tvpanel_interval_names. */
static const struct property_rule property_rules[] = {
	{ "power-supply", 0, 1 },
	{ "backlight", 0, 1 },
	{ "enable-gpios", 0, 1, GPIO_CELLS },
	{ "power-good-gpios", 0, 1, GPIO_CELLS },
	{ "video-enable-gpios", 0, 1, GPIO_CELLS },
	{ "format-select-gpios", TVPANEL_FORMAT_PIN | TVPANEL_GENERIC, 1, GPIO_CELLS },
	{ "chunghwa,od-select-gpios", TVPANEL_OD_SELECT, 1, GPIO_CELLS },
	{ "lg,opc-enable-gpios", TVPANEL_OPC_ENABLE, 1, GPIO_CELLS },
	{ "samsung,aging-gpios", TVPANEL_AGING, 1, GPIO_CELLS },
	{ "pwms", TVPANEL_INVERTER, 1, "#pwm-cells" },
	{ "inverter-supply", TVPANEL_INVERTER, 1 },
	{ "backlight-enable-gpios", TVPANEL_INVERTER, 1, GPIO_CELLS },
	{ "lg,lamp-status-gpios", TVPANEL_LAMP_STATUS, 1, GPIO_CELLS },
	{ "lg,deep-dimming", TVPANEL_DEEP_DIMMING },
	{ "inverter-rise-ms", TVPANEL_INVERTER },
	{ "reset-gpios", TVPANEL_GENERIC, 1, GPIO_CELLS },
	{ "option-gpios", TVPANEL_GENERIC, TVPANEL_MAX_LISTED_PINS, GPIO_CELLS },
	{ "format-select-high", TVPANEL_GENERIC },
	{ "pins-to-video-ms", TVPANEL_GENERIC },
	{ "data-mirror", TVPANEL_GENERIC },
	{ "htotal-range", TVPANEL_GENERIC },
	{ "vtotal-range", TVPANEL_GENERIC },
	{ "line-rate-range-hz", TVPANEL_GENERIC },
	{ "refresh-range-hz", TVPANEL_GENERIC },
	{ "power-range-microvolt", TVPANEL_GENERIC },
	{ "clock-frequency" }, { "data-mapping" }, { "height-mm" }, { "label" },
	{ "power-fall-ms" }, { "power-off-at-boot-ms" }, { "rotation" }, { "status" },
	{ "video-start-delay-ms" }, { "video-stop-delay-ms" }, { "width-mm" },
};

static const char *const child_names[] = { "port", "ports", "panel-timing" };

static const char *const timing_names[] = {
	"clock-frequency", "hactive", "hfront-porch", "hsync-len", "hback-porch",
	"vactive", "vfront-porch", "vsync-len", "vback-porch", "hsync-active", "vsync-active",
	"de-active", "pixelclk-active", "syncclk-active", "interlaced", "doublescan", "doubleclk",
};

/*
 * Checks the phandle at cell @start of the property @name. Returns the number of cells that the
 * phandle and its arguments should take, or 0 after reporting a mistake.
 */
static u64 check_entry(struct tvpanel_reader *reader, enum tvpanel_level level,
		       const struct property_rule *rule, const char *name, u32 start)
{
	struct device_node *target = NULL;
	u32 phandle = 0, cells = 0;
	u64 length = 0;

	if (!of_property_read_u32_index(reader->np, name, start, &phandle))
		target = of_find_node_by_phandle(phandle);

	if (!target)
		tvpanel_report(reader, level, TVPANEL_BAD_VALUE,
			       "%s: <%#x> is not the phandle of any node", name, phandle);
	else if (rule->cells_name && of_property_read_u32(target, rule->cells_name, &cells))
		tvpanel_report(reader, level, TVPANEL_BAD_VALUE,
			       "%s: the node that it names has no %s; name one that has", name,
			       rule->cells_name);
	else
		length = cells + 1ULL;

	of_node_put(target);

	return length;
}

/*
 * Checks each phandle of a property, and that the value ends after the last one's arguments.
 * For option-gpios, the only property that is a list, this also records the number of pins.
 */
static void check_references(struct tvpanel_reader *reader, enum tvpanel_level level,
			     const struct property_rule *rule, const char *name, int bytes)
{
	unsigned int entries = 0;
	u64 cells = 0, length;

	do {
		length = check_entry(reader, level, rule, name, cells);
		if (!length)
			return;
		cells += length;
	} while (++entries < rule->references && 4 * cells < bytes);

	if (rule->references > 1)
		reader->config->waits.listed_pins = entries;
	if (entries > 1 && 4 * cells < bytes)
		tvpanel_report(reader, level, TVPANEL_BAD_VALUE,
			       "%s: the list goes on after %u entries, which is the most", name,
			       entries);
	else if (4 * cells != bytes)
		tvpanel_report(reader, level, TVPANEL_BAD_VALUE,
			       "%s: the number of cells is %d, but must be %llu",
			       name, DIV_ROUND_UP(bytes, 4), cells);
}

static bool panel_takes(const struct tvpanel_desc *desc, const struct property_rule *rule)
{
	return !rule->features || rule->features & desc->features;
}

/*
 * Returns how serious a mistake in this property is. panel-lvds overlooks most mistakes, so a
 * generic panel tolerates them too. The exceptions are option-gpios and a format pin that the
 * driver sets: panel-lvds has neither, so they have to be right.
 */
static enum tvpanel_level level_of(const struct tvpanel_config *config,
				   const struct property_rule *rule)
{
	if (rule->features & config->features & TVPANEL_FORMAT_PIN || rule->references > 1)
		return TVPANEL_REFUSED;

	return tvpanel_lax_level(config);
}

static void check_rule(struct tvpanel_reader *reader, const struct property_rule *rule)
{
	const char *name = tvpanel_node_spelling(reader->np, rule->name);
	const struct tvpanel_desc *desc = reader->config->desc;
	enum tvpanel_level level = level_of(reader->config, rule);
	int bytes;

	if (!name || !of_find_property(reader->np, name, &bytes))
		return;

	if (rule->features == TVPANEL_INVERTER && !panel_takes(desc, rule))
		tvpanel_report(reader, level, TVPANEL_NO_INVERTER,
			       "%s: the %s does not take this property; %s", name, desc->name,
			       TVPANEL_LIGHT_ADVICE);
	else if (!panel_takes(desc, rule))
		tvpanel_report(reader, level, TVPANEL_BAD_VALUE,
			       "%s: the %s does not take this property", name, desc->name);
	else if (rule->references)
		check_references(reader, level, rule, name, bytes);
	else if (bytes && rule->features == TVPANEL_DEEP_DIMMING)
		tvpanel_report(reader, level, TVPANEL_BAD_VALUE, "%s: this flag takes no value",
			       name);
}

/*
 * Returns true if the panel takes this property, and the property would not conflict with those
 * that the node already has.
 */
static bool is_worth_suggesting(const struct tvpanel_reader *reader,
				const struct property_rule *rule)
{
	const struct device_node *np = reader->np;

	if (!panel_takes(reader->config->desc, rule))
		return false;
	if (rule->features & (TVPANEL_INVERTER | TVPANEL_LAMP_STATUS | TVPANEL_DEEP_DIMMING))
		return !tvpanel_name_is_used(np, "backlight");
	if (!strcmp(rule->name, "backlight"))
		return tvpanel_is_generic(reader->config) || !tvpanel_name_is_used(np, "pwms");

	return strcmp(rule->name, "clock-frequency") || !tvpanel_name_is_used(np, "panel-timing");
}

static void check_child(struct tvpanel_reader *reader, const struct device_node *child)
{
	static const struct tvpanel_names timing = {
		timing_names, ARRAY_SIZE(timing_names), ARRAY_SIZE(timing_names)
	};
	struct tvpanel_names children = {
		child_names, ARRAY_SIZE(child_names), ARRAY_SIZE(child_names)
	};
	struct property *property;

	/*
	 * A known panel cannot have both clock-frequency and panel-timing, so do not suggest
	 * panel-timing, which is the last of child_names.
	 */
	if (tvpanel_node_has(reader->np, "clock-frequency") && !tvpanel_is_generic(reader->config))
		children.usable--;

	if (of_node_name_eq(child, "panel-timing"))
		for_each_property_of_node(child, property)
			tvpanel_check_name(reader, child, property->name, &timing);
	else if (!of_node_name_eq(child, "port"))
		tvpanel_check_name(reader, reader->np, child->full_name, &children);
}

void tvpanel_node_check_properties(struct tvpanel_reader *reader)
{
	const char *names[TVPANEL_POWER_TO_BACKLIGHT + ARRAY_SIZE(property_rules)];
	struct tvpanel_names known = { names, ARRAY_SIZE(names), TVPANEL_POWER_TO_BACKLIGHT };
	unsigned int i, unusable = ARRAY_SIZE(names);
	struct property *property;
	struct device_node *child;

	/* Collect all known names, with those that are worth suggesting at the front. */
	memcpy(names, tvpanel_interval_names, known.usable * sizeof(*names));
	for (i = 0; i < ARRAY_SIZE(property_rules); i++) {
		const struct property_rule *rule = &property_rules[i];

		check_rule(reader, rule);
		names[is_worth_suggesting(reader, rule) ? known.usable++ : --unusable] = rule->name;
	}

	for_each_property_of_node(reader->np, property)
		tvpanel_check_name(reader, reader->np, property->name, &known);
	for_each_child_of_node(reader->np, child)
		check_child(reader, child);
}
