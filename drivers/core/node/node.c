// SPDX-License-Identifier: GPL-2.0
/*
 * Reads and checks a panel's device tree node, without touching any hardware. The tvpanel tool
 * compiles this folder too, so it refuses the same nodes as the driver, with the same messages.
 */

#include <linux/errno.h>
#include <linux/kernel.h>
#include <linux/of_graph.h>
#include <linux/string.h>

#include "modes.h"
#include "node.h"
#include "power.h"
#include "properties.h"

/*
 * A generic panel that states no refresh range gets a warning outside these rates. They catch a
 * dual-link panel that was given the clock of one link, which turns 60 Hz into 30 Hz.
 */
#define USUAL_MIN_HZ	40
#define USUAL_MAX_HZ	130

static void read_format(struct tvpanel_reader *reader)
{
	struct tvpanel_config *config = reader->config;
	const char *name;
	char allowed[64];

	config->mirror = tvpanel_node_has(reader->np, "data-mirror");
	tvpanel_format_list(config->desc->mappings, allowed, sizeof(allowed));

	if (of_property_read_string(reader->np, "data-mapping", &name)) {
		tvpanel_refuse(reader, TVPANEL_BAD_MAPPING,
			       "data-mapping: the value is %s; give one of %s",
			       tvpanel_node_has(reader->np, "data-mapping") ?
			       "not a string" : "missing", allowed);
		return;
	}

	config->format = tvpanel_format_find(config->desc->mappings, name);
	if (!config->format)
		tvpanel_refuse(reader, TVPANEL_BAD_MAPPING,
			       "data-mapping: the panel does not take \"%.32s\"; give one of %s",
			       name, allowed);
}

/*
 * Reads which data mapping a generic panel uses when its format pin is high. A known panel has
 * this fact in its driver.
 */
static void read_format_pin(struct tvpanel_reader *reader)
{
	const char *pin = tvpanel_node_spelling(reader->np, "format-select-gpios"), *high = "";

	if (!tvpanel_node_has(reader->np, "format-select-high")) {
		if (pin)
			tvpanel_warn(reader, TVPANEL_FORMAT_UNKNOWN,
				     "%s: this pin is left alone, because format-select-high does not say which mapping a high pin selects",
				     pin);
		return;
	}

	of_property_read_string(reader->np, "format-select-high", &high);
	if (!strcmp(high, "jeida"))
		reader->config->features |= TVPANEL_HIGH_IS_JEIDA;
	else if (!strcmp(high, "vesa"))
		reader->config->features |= TVPANEL_HIGH_IS_VESA;
	else
		tvpanel_refuse(reader, TVPANEL_BAD_VALUE,
			       "format-select-high: \"%.32s\" is not allowed; give \"jeida\" or \"vesa\"",
			       high);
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

	if (read_port(reader->np, 2) || read_port(reader->np, 3))
		tvpanel_report(reader, tvpanel_lax_level(config), TVPANEL_TOO_MANY_PORTS,
			       "ports: there is a port@2 or port@3, but a panel can have only one or two links");

	if (first <= PORT_UNMARKED && second == PORT_ABSENT)
		return;

	if (tvpanel_is_generic(config) && first == PORT_UNMARKED && second == PORT_UNMARKED) {
		tvpanel_warn(reader, TVPANEL_UNMARKED_PORTS,
			     "ports: neither port is marked odd or even, so this counts as one link");
		return;
	}

	if (may_be_dual && ((first == PORT_ODD && second == PORT_EVEN) ||
			    (first == PORT_EVEN && second == PORT_ODD))) {
		config->link_order = first == PORT_ODD ? TVPANEL_ODD_EVEN : TVPANEL_EVEN_ODD;
		config->limits.dual_link = true;
		return;
	}

	tvpanel_report(reader, tvpanel_lax_level(config), TVPANEL_BAD_PORTS,
		       "ports: port 0 is %s and port 1 is %s, but %s", names[first],
		       names[second],
		       !may_be_dual ? "this panel has one link, so give it one unmarked port" :
		       "two links need one dual-lvds-odd-pixels and one dual-lvds-even-pixels");
}

/*
 * Reads a property of one cell. A generic panel tolerates extra cells, because panel-lvds reads
 * the first cell and ignores the rest.
 */
static int read_one_cell(struct tvpanel_reader *reader, const char *name, u32 *value)
{
	return tvpanel_read_cells_as(reader, tvpanel_lax_level(reader->config), reader->np, name,
				     value, 1, 1);
}

/*
 * Reads width-mm or height-mm. @known is the datasheet's size, or 0 for a generic panel, whose
 * node must give the size. A known panel's node may repeat the size, to within 1 mm for
 * rounding.
 */
static void read_size(struct tvpanel_reader *reader, const char *name, u32 known, u32 *size)
{
	int count = read_one_cell(reader, name, size);

	if (!known) {
		if (!count)
			tvpanel_refuse(reader, TVPANEL_BAD_SIZE_MM,
				       "%s: the value is missing; give the size in mm", name);
		return;
	}

	if (count > 0 && (*size < known - 1 || *size > known + 1))
		tvpanel_refuse(reader, TVPANEL_BAD_SIZE_MM,
			       "%s: %u is not this panel's size; give %u or leave it out",
			       name, *size, known);
	*size = known;
}

static void read_rotation(struct tvpanel_reader *reader)
{
	u32 degrees;

	reader->config->rotation = -1;
	if (read_one_cell(reader, "rotation", &degrees) <= 0)
		return;

	if (degrees % 90 || degrees > 270)
		tvpanel_refuse(reader, TVPANEL_BAD_VALUE,
			       "rotation: %u is not allowed; give 0, 90, 180 or 270", degrees);
	else
		reader->config->rotation = degrees;
}

/*
 * Warns if a generic panel's mode looks like a mistake, which it can be even when it is inside
 * every limit that the node states.
 */
static void warn_of_odd_mode(struct tvpanel_reader *reader)
{
	const struct tvpanel_config *config = reader->config;
	const struct tvpanel_mode *mode = &config->modes[0];
	u32 millihz = min_t(u64, tvpanel_mode_millihz(mode), U32_MAX);
	u64 pixel_width = (u64)config->width_mm * mode->v.active;
	u64 pixel_height = (u64)config->height_mm * mode->h.active;

	/*
	 * If the pixels come out about twice as wide as they are high, hactive probably counts
	 * only one link of two. Both sizes are scaled by hactive * vactive, to avoid dividing.
	 */
	if (pixel_height && 10 * pixel_width > 18 * pixel_height &&
	    10 * pixel_width < 22 * pixel_height)
		tvpanel_warn(reader, TVPANEL_PER_LINK,
			     "panel-timing: %ux%u on %ux%u mm looks like per-link figures",
			     mode->h.active, mode->v.active, config->width_mm, config->height_mm);

	if (!config->limits.band.millihz.max &&
	    (millihz < USUAL_MIN_HZ * 1000 || millihz > USUAL_MAX_HZ * 1000))
		tvpanel_warn(reader, TVPANEL_ODD_REFRESH,
			     "panel-timing: refresh is %u.%u Hz, but %u to %u Hz is usual",
			     millihz / 1000, millihz % 1000 / 100, USUAL_MIN_HZ, USUAL_MAX_HZ);
}

/*
 * Reads the node into @reader->config, and reports every mistake that it finds. Returns -EINVAL
 * if any mistake was a refusal. It is safe to read a node again with the same reader: the
 * configuration comes out the same.
 */
int tvpanel_node_read(struct tvpanel_reader *reader, const struct tvpanel_desc *desc)
{
	struct tvpanel_config *config = reader->config;

	config->desc = desc;
	config->features = desc->features;
	config->limits = desc->limits;
	config->label = desc->name;
	of_property_read_string(reader->np, "label", &config->label);

	read_format(reader);
	if (tvpanel_is_generic(config))
		read_format_pin(reader);
	read_ports(reader);
	tvpanel_node_read_modes(reader);
	read_size(reader, "width-mm", desc->width_mm, &config->width_mm);
	read_size(reader, "height-mm", desc->height_mm, &config->height_mm);
	read_rotation(reader);
	if (tvpanel_is_generic(config) && config->num_modes)
		warn_of_odd_mode(reader);
	tvpanel_node_check_properties(reader);
	tvpanel_node_read_power(reader);

	return reader->errors ? -EINVAL : 0;
}
