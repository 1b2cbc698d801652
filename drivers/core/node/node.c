// SPDX-License-Identifier: GPL-2.0
/*
 * Reads a panel's node, and touches no hardware. The tool compiles this folder
 * too, so that it refuses the same nodes in the same words.
 */

#include <linux/errno.h>
#include <linux/kernel.h>
#include <linux/of_graph.h>
#include <linux/string.h>

#include "modes.h"
#include "node.h"
#include "power.h"

#define GPIO_CELLS	"#gpio-cells"

/**
 * struct property_rule - a property that only some panels take, or that is a reference
 * @name: the property
 * @features: the panel must have one of these, unless 0
 * @reference: the value is one phandle
 * @cells_name: followed by as many cells as this property of its target says
 */
struct property_rule {
	const char *name;
	u32 features;
	bool reference;
	const char *cells_name;
};

static const struct property_rule property_rules[] = {
	{ "power-supply", 0, true },
	{ "backlight", 0, true },
	{ "enable-gpios", 0, true, GPIO_CELLS },
	{ "format-select-gpios", TVPANEL_HIGH_IS_JEIDA | TVPANEL_HIGH_IS_VESA, true, GPIO_CELLS },
	{ "chunghwa,od-select-gpios", TVPANEL_OD_SELECT, true, GPIO_CELLS },
	{ "lg,opc-enable-gpios", TVPANEL_OPC_ENABLE, true, GPIO_CELLS },
	{ "samsung,aging-gpios", TVPANEL_AGING, true, GPIO_CELLS },
	{ "pwms", TVPANEL_INVERTER, true, "#pwm-cells" },
	{ "inverter-supply", TVPANEL_INVERTER, true },
	{ "backlight-enable-gpios", TVPANEL_INVERTER, true, GPIO_CELLS },
	{ "lg,lamp-status-gpios", TVPANEL_LAMP_STATUS, true, GPIO_CELLS },
	{ "lg,deep-dimming", TVPANEL_DEEP_DIMMING },
	{ "reset-gpios", TVPANEL_GENERIC, true, GPIO_CELLS },
	{ "data-mirror", TVPANEL_GENERIC },
	{ "htotal-range", TVPANEL_GENERIC },
	{ "vtotal-range", TVPANEL_GENERIC },
	{ "line-rate-range-hz", TVPANEL_GENERIC },
	{ "refresh-range-hz", TVPANEL_GENERIC },
};

static void check_reference(struct tvpanel_reader *reader, const struct property_rule *rule,
			    int bytes)
{
	struct device_node *target = NULL;
	u32 phandle = 0, cells = 0;

	if (!of_property_read_u32(reader->np, rule->name, &phandle))
		target = of_find_node_by_phandle(phandle);

	if (!target)
		tvpanel_refuse(reader, TVPANEL_BAD_VALUE,
			       "%s: is <%#x>, allowed: the phandle of a node", rule->name, phandle);
	else if (rule->cells_name && of_property_read_u32(target, rule->cells_name, &cells))
		tvpanel_refuse(reader, TVPANEL_BAD_VALUE,
			       "%s: points at a node with no %s, allowed: a provider", rule->name,
			       rule->cells_name);
	else if (bytes != 4 * (cells + 1ULL))
		tvpanel_refuse(reader, TVPANEL_BAD_VALUE, "%s: has %d cell(s), allowed: %llu",
			       rule->name, DIV_ROUND_UP(bytes, 4), cells + 1ULL);

	of_node_put(target);
}

static void check_properties(struct tvpanel_reader *reader)
{
	const struct tvpanel_desc *desc = reader->config->desc;
	const struct property_rule *rule;
	int bytes;

	for (rule = property_rules; rule < property_rules + ARRAY_SIZE(property_rules); rule++) {
		if (!of_find_property(reader->np, rule->name, &bytes))
			continue;

		if (rule->features && !(rule->features & desc->features))
			tvpanel_refuse(reader, TVPANEL_BAD_VALUE,
				       "%s: is present, allowed: absent on the %s", rule->name,
				       desc->name);
		else if (rule->reference)
			check_reference(reader, rule, bytes);
		else if (bytes && rule->features == TVPANEL_DEEP_DIMMING)
			tvpanel_refuse(reader, TVPANEL_BAD_VALUE, "%s: has a value, allowed: none",
				       rule->name);
	}
}

static void read_format(struct tvpanel_reader *reader)
{
	struct tvpanel_config *config = reader->config;
	const char *name;
	char allowed[64];

	config->mirror = tvpanel_node_has(reader->np, "data-mirror");
	tvpanel_format_list(config->desc->mappings, allowed, sizeof(allowed));

	if (of_property_read_string(reader->np, "data-mapping", &name)) {
		tvpanel_refuse(reader, TVPANEL_BAD_MAPPING, "data-mapping: is %s, allowed: %s",
			       tvpanel_node_has(reader->np, "data-mapping") ? "not a string" : "missing",
			       allowed);
		return;
	}

	config->format = tvpanel_format_find(config->desc->mappings, name);
	if (!config->format)
		tvpanel_refuse(reader, TVPANEL_BAD_MAPPING,
			       "data-mapping: is \"%.32s\", allowed: %s", name, allowed);
}

enum port_pixels { PORT_ABSENT, PORT_UNMARKED, PORT_ODD, PORT_EVEN, PORT_BOTH };

static enum port_pixels read_port(struct device_node *np, u32 id)
{
	struct device_node *port = of_graph_get_port_by_id(np, id);
	bool odd, even;

	if (!port)
		return PORT_ABSENT;

	odd = tvpanel_node_has(port, "dual-lvds-odd-pixels");
	even = tvpanel_node_has(port, "dual-lvds-even-pixels");
	of_node_put(port);

	if (odd)
		return even ? PORT_BOTH : PORT_ODD;

	return even ? PORT_EVEN : PORT_UNMARKED;
}

static void read_ports(struct tvpanel_reader *reader)
{
	static const char *const names[] = { "absent", "unmarked", "odd", "even", "odd and even" };
	enum port_pixels first = read_port(reader->np, 0), second = read_port(reader->np, 1);
	struct tvpanel_config *config = reader->config;
	bool may_be_dual = config->limits.dual_link || tvpanel_is_generic(config);

	if (first <= PORT_UNMARKED && second == PORT_ABSENT)
		return;

	if (may_be_dual && ((first == PORT_ODD && second == PORT_EVEN) ||
			    (first == PORT_EVEN && second == PORT_ODD))) {
		config->link_order = first == PORT_ODD ? TVPANEL_ODD_EVEN : TVPANEL_EVEN_ODD;
		config->limits.dual_link = true;
		return;
	}

	tvpanel_refuse(reader, TVPANEL_BAD_PORTS,
		       "ports: port 0 is %s and port 1 is %s, allowed: %s", names[first],
		       names[second],
		       may_be_dual ? "one dual-lvds-odd-pixels and one dual-lvds-even-pixels, or one port" : "one unmarked port, on a single-link panel");
}

/* A known panel's size may be repeated, but not contradicted beyond rounding. */
static void read_size(struct tvpanel_reader *reader, const char *name, u32 known, u32 *size)
{
	int count = tvpanel_read_cells(reader, reader->np, name, size, 1, 1);

	if (!known) {
		if (!count)
			tvpanel_refuse(reader, TVPANEL_BAD_SIZE_MM,
				       "%s: is missing, allowed: a size in mm", name);
		return;
	}

	if (count > 0 && (*size < known - 1 || *size > known + 1))
		tvpanel_refuse(reader, TVPANEL_BAD_SIZE_MM, "%s: is %u, allowed: %u, or absent",
			       name, *size, known);
	*size = known;
}

static void read_rotation(struct tvpanel_reader *reader)
{
	u32 degrees;

	reader->config->rotation = -1;
	if (tvpanel_read_cells(reader, reader->np, "rotation", &degrees, 1, 1) <= 0)
		return;

	if (degrees % 90 || degrees > 270)
		tvpanel_refuse(reader, TVPANEL_BAD_VALUE,
			       "rotation: is %u, allowed: 0, 90, 180, 270", degrees);
	else
		reader->config->rotation = degrees;
}

/* Reports every mistake that it can find, and returns -EINVAL if there was one. */
int tvpanel_node_read(struct tvpanel_reader *reader, const struct tvpanel_desc *desc)
{
	struct tvpanel_config *config = reader->config;

	config->desc = desc;
	config->limits = desc->limits;
	config->label = desc->name;
	of_property_read_string(reader->np, "label", &config->label);

	read_format(reader);
	read_ports(reader);
	tvpanel_node_read_modes(reader);
	read_size(reader, "width-mm", desc->width_mm, &config->width_mm);
	read_size(reader, "height-mm", desc->height_mm, &config->height_mm);
	read_rotation(reader);
	check_properties(reader);
	tvpanel_node_read_power(reader);

	return reader->errors ? -EINVAL : 0;
}
