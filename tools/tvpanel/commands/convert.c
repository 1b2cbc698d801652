// SPDX-License-Identifier: GPL-2.0
/*
 * tvpanel convert, from another driver's node. The result is added to the end of
 * the board's source, where it disables the old node and takes over its links.
 */

#include <fnmatch.h>
#include <libfdt.h>
#include <linux/media-bus-format.h>

#include "commands.h"
#include "core/node/names.h"
#include "core/node/power.h"
#include "formats/dts.h"
#include "formats/edid.h"
#include "formats/output.h"
#include "pipeline/judge.h"

static const char *const timing_entries[] = {
	"clock-frequency", "hactive", "hfront-porch", "hsync-len", "hback-porch",
	"vactive", "vfront-porch", "vsync-len", "vback-porch",
};

/**
 * struct source - a node to convert
 * @p: it and its pipeline
 * @timing: its mode's node
 * @channel: it is a channel of an i.MX LDB with a mode of its own, and not a panel
 * @suffix: for the names of all but the first that a tree has
 */
struct source {
	struct pipeline p;
	const struct device_node *timing;
	bool channel;
	char suffix[12];
};

static const struct device_node *find_timing(const struct device_node *np)
{
	const struct device_node *timings = of_get_child_by_name(np, "display-timings");

	if (!timings)
		return of_get_child_by_name(np, "panel-timing");

	return node_follow(timings, "native-mode") ?: timings->child;
}

/* Returns the number of cells: 3 for a rising triple, 1 for a typical value alone, or 0. */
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

/* Returns the first entry that the mode lacks, or NULL. */
static const char *timing_lacks(const struct device_node *timing)
{
	u32 cells[3];
	size_t i;

	for (i = 0; i < ARRAY_SIZE(timing_entries); i++)
		if (!read_entry(timing, timing_entries[i], cells) ||
		    (!cells[1] && (!i || strstr(timing_entries[i], "active"))))
			return timing_entries[i];

	return NULL;
}

static void print_timing(const struct device_node *timing)
{
	static const char *const levels[] = {
		"hsync-active", "vsync-active", "de-active", "pixelclk-active", "syncclk-active"
	};
	static const char *const flags[] = { "interlaced", "doublescan", "doubleclk" };
	u32 cells[3];
	size_t i;

	putchar('\n');
	if (of_node_name_eq(timing->parent, "display-timings") && timing->parent->child->sibling)
		dts_comment(2, "Of the old node's modes, this is the native one: %s.",
			    timing->full_name);
	dts_line(2, "panel-timing {");

	for (i = 0; i < ARRAY_SIZE(timing_entries); i++) {
		int count = read_entry(timing, timing_entries[i], cells);

		if (!i && cells[1] < 1000000) {
			dts_comment(3, "Guess: the old figure was in kHz.");
			dts_line(3, "clock-frequency = <%u>;", 1000 * cells[1]);
		} else if (count == 3 && (i || cells[0] >= 1000000) &&
			   !strstr(timing_entries[i], "active")) {
			dts_line(3, "%s = <%u %u %u>;", timing_entries[i], cells[0], cells[1],
				 cells[2]);
		} else {
			dts_line(3, "%s = <%u>;", timing_entries[i], cells[1]);
		}
	}

	for (i = 0; i < ARRAY_SIZE(levels); i++)
		if (!of_property_read_u32(timing, levels[i], cells))
			dts_line(3, "%s = <%d>;", levels[i], !!cells[0]);
	for (i = 0; i < ARRAY_SIZE(flags); i++)
		if (tvpanel_node_has(timing, flags[i]))
			dts_line(3, "%s;", flags[i]);
	dts_line(2, "};");
}

static void print_compatible(const struct source *s)
{
	const struct encoder *lvds = pipeline_encoder(&s->p);
	const char *model = s->channel ? NULL : node_compatible(s->p.panel, NULL);
	const char *allowed = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789,._+-";
	bool last = lvds && lvds->needs_panel_lvds;

	if (model && (!strchr(model, ',') || !isalpha((u8)*model) || model[strspn(model, allowed)]))
		model = NULL;
	if (model && panel_simple_takes(model)) {
		dts_comment(2, "Not %s, which panel-simple would take.", model);
		model = NULL;
	}

	if (last)
		dts_comment(2, "The encoder needs the last name. Keep the panel-lvds driver out.");
	dts_line(2, "compatible = %s%s%s\"panel-lvds-sequenced\"%s;", model ? "\"" : "",
		 model ?: "", model ? "\", " : "", last ? ", \"panel-lvds\"" : "");
}

/* From a vendor's name for the order and its number of bits. Returns NULL if there are none. */
static const char *vendor_mapping(const struct device_node *np, const char *order, const char *bits)
{
	if (!np || !tvpanel_node_has(np, order))
		return NULL;
	if (node_u32(np, bits, 24) == 18)
		return "jeida-18";

	return node_lists(np, order, "[jJ]*") ? "jeida-24" : "vesa-24";
}

static const char *stated_mapping(const struct source *s)
{
	const struct device_node *np = s->p.panel, *encoder = s->p.hops[0].channel;
	const char *name = vendor_mapping(encoder, "fsl,data-mapping", "fsl,data-width");
	size_t i;

	/* The LDB's own mapping is what the board has been sending. */
	for (i = 0; !name && i < TVPANEL_NUM_MAPPINGS; i++)
		if (node_lists(np, "data-mapping", tvpanel_formats[i].name) ||
		    node_u32(np, "bus-format", 0) == tvpanel_formats[i].bus_format)
			name = tvpanel_formats[i].name;

	return name ?: vendor_mapping(np, "rockchip,data-mapping", "rockchip,data-width") ?:
	       vendor_mapping(encoder, "rockchip,data-mapping", "rockchip,data-width");
}

static void print_mapping(const struct source *s)
{
	const struct encoder *lvds = pipeline_encoder(&s->p);
	u32 format = node_u32(s->p.panel, "bus-format", 0);
	const char *name = stated_mapping(s);

	if (!name) {
		dts_comment(2, "Guess: the old node names no LVDS mapping.");
		name = !lvds || lvds->mappings & BIT(TVPANEL_VESA_24) ? "vesa-24" : "jeida-24";
		if (format == MEDIA_BUS_FMT_RGB666_1X18 || node_u32(s->p.panel, "bpc", 0) == 6)
			name = "jeida-18";
	}
	dts_string(2, "data-mapping", name);
}

/* The first GPIO of a list. @flip inverts its polarity. */
static void print_gpio(const struct device_node *np, const char *name, bool flip)
{
	const char *old = tvpanel_node_spelling(np, name);
	const struct device_node *chip = old ? node_follow(np, old) : NULL;
	u32 cells[5], i, count = chip ? node_u32(chip, "#gpio-cells", 0) : 0;

	if (!count || count >= ARRAY_SIZE(cells) ||
	    of_property_read_u32_array(np, old, cells, count + 1))
		return;

	if (flip && count > 1) {
		dts_comment(2, "Guess: inverted, as the old driver ran the panel at logical 0.");
		cells[count] ^= 1;
	}
	printf("\t\t%s = <%s", name, dts_reference(chip));
	for (i = 1; i <= count; i++)
		printf(" %u", cells[i]);
	puts(">;");
}

static void print_references(const struct device_node *np, const char *old, const char *name)
{
	const struct device_node *target;
	u32 i, phandle;

	for (i = 0; !of_property_read_u32_index(np, old, i, &phandle); i++) {
		target = of_find_node_by_phandle(phandle);
		if (!target)
			break;
		if (!i)
			printf("\t\t%s = ", name);
		printf("%s<%s>", i ? ", " : "", dts_reference(target));
	}
	if (i)
		puts(";");
}

static void print_parts(const struct source *s)
{
	static const char *const supplies[] = { "power-supply", "vcc-supply", "vdd-supply" };
	const struct device_node *np = s->p.panel;
	size_t i = 0;

	while (i < ARRAY_SIZE(supplies) - 1 && !node_follow(np, supplies[i]))
		i++;
	print_references(np, supplies[i], "power-supply");
	print_gpio(np, "enable-gpios", false);
	print_gpio(np, "reset-gpios", !node_matches(np, "panel-lvds"));
	print_references(np, "backlight", "backlight");
	if (!node_follow(np, supplies[i]) && !tvpanel_node_spelling(np, "enable-gpios"))
		dts_comment(2, "Add the power-supply or enable-gpios that switches the panel.");

	if (node_follow(np, "pinctrl-0")) {
		dts_string(2, "pinctrl-names", "default");
		print_references(np, "pinctrl-0", "pinctrl-0");
	}
}

/* Several of a vendor's delays may fall into one interval. */
static void print_delays(const struct source *s)
{
	struct tvpanel_window delay = pipeline_start_delay(&s->p);
	u64 ms[TVPANEL_NUM_INTERVALS] = {};
	struct property *property;
	size_t i;

	for_each_property_of_node(s->p.panel, property) {
		int interval = tvpanel_delay_interval(property->name);
		u64 value = property->length == 4 ? fdt32_ld(property->value) : 0;

		if (interval < 0)
			continue;
		ms[interval] += strstr(property->name, "-us") ? div_up(value, 1000) : value;
		dts_comment(2, "%s = <%llu> counts towards %s.", property->name, value,
			    tvpanel_interval_names[interval]);
	}

	for (i = 0; i < ARRAY_SIZE(ms); i++) {
		if (ms[i] > INTERVAL_MAX_MS)
			dts_comment(2, "Guess: cut down to the longest that is allowed.");
		if (ms[i])
			dts_line(2, "%s = <%llu>;", tvpanel_interval_names[i],
				 min(ms[i], INTERVAL_MAX_MS));
	}

	if (delay.max_us && delay.max_us <= 1000 * INTERVAL_MAX_MS) {
		dts_comment(2, "From the source of %s.", s->p.hops[0].driver->name);
		dts_line(2, "video-start-delay-ms = <%u %u>;", delay.min_us / 1000,
			 delay.max_us / 1000);
	}
}

static void print_left_out(const struct device_node *np)
{
	static const char *const taken[] = {
		"backlight", "bpc", "bus-format", "data-mapping", "data-mirror", "enable-gpio*",
		"*,data-mapping", "*,data-width", "height-mm", "label", "power-supply",
		"reset-gpio*", "rockchip,output", "rotation", "status", "v[cd][cd]-supply",
		"width-mm",
	};
	struct property *property;

	for_each_property_of_node(np, property) {
		size_t i = 0;

		while (i < ARRAY_SIZE(taken) && fnmatch(taken[i], property->name, 0))
			i++;
		if (i == ARRAY_SIZE(taken) && !tvpanel_name_is_common(property->name) &&
		    tvpanel_delay_interval(property->name) < 0)
			dts_comment(2, "Not carried over: %s.", property->name);
	}
}

/* The encoder's end of the panel's link, or NULL. An unmarked second port is no link. */
static const struct device_node *link_end(const struct source *s, int link, const char **mark)
{
	struct device_node *first = of_graph_get_port_by_id(s->p.panel, 0);
	struct device_node *second = of_graph_get_port_by_id(s->p.panel, 1);
	const struct encoder *lvds = pipeline_encoder(&s->p);
	int swapped;

	*mark = NULL;
	for (swapped = 0; first && second && swapped < 2; swapped++)
		if (tvpanel_node_has(first, dts_marks[swapped]) &&
		    tvpanel_node_has(second, dts_marks[!swapped]))
			*mark = dts_marks[swapped ^ link];
	if (!*mark && s->p.second.device && lvds && lvds->dual == BY_SECOND_PORT)
		*mark = dts_marks[s->p.crossed ^ link];

	return link && !*mark ? NULL : graph_remote(graph_endpoint(s->p.panel, link));
}

static void print_ports(const struct source *s)
{
	const struct device_node *remote;
	const char *mark;
	int link;

	putchar('\n');
	for (link = 0; link < 2; link++) {
		remote = s->channel ? NULL : link_end(s, link, &mark);
		if (link && !remote)
			break;

		dts_open_port(3, link, s->channel ? NULL : mark);
		dts_line(4, "tv_panel%s_in%d: endpoint {", s->suffix, link);
		if (s->channel)
			dts_line(5, "remote-endpoint = <&tv_panel%s_out>;", s->suffix);
		else if (remote)
			dts_line(5, "remote-endpoint = <%s>;", dts_reference(remote));
		else
			dts_comment(5, "Connect this to the encoder's endpoint.");
		dts_line(4, "};");
		dts_line(3, "};");
	}
	dts_line(2, "};");
}

static void print_node(const struct source *s)
{
	const struct device_node *np = s->p.panel;
	u32 rotation = node_u32(np, "rotation", 1);
	const char *label;

	dts_line(0, "/ {");
	dts_line(1, "tv-panel%s {", s->suffix);
	print_compatible(s);
	if (!of_property_read_string(np, "label", &label))
		dts_string(2, "label", label);
	print_parts(s);
	print_mapping(s);
	if (tvpanel_node_has(np, "data-mirror"))
		dts_line(2, "data-mirror;");
	if (rotation % 90 == 0 && rotation < 360)
		dts_line(2, "rotation = <%u>;", rotation);
	dts_size(node_u32(np, "width-mm", 0), node_u32(np, "height-mm", 0),
		 typical(s->timing, "hactive"), typical(s->timing, "vactive"));
	print_delays(s);
	print_left_out(np);
	print_timing(s->timing);
	print_ports(s);
	dts_line(1, "};");
	dts_line(0, "};");
}

/* Adds one line to a node of the board. */
static void amend(const struct device_node *np, const char *line)
{
	printf("\n%s {\n\t%s\n};\n", dts_reference(np), line);
}

static void relink_channel(const struct source *s)
{
	int port = __builtin_ctz(pipeline_encoder(&s->p)->ports);

	printf("\n%s {\n", dts_reference(s->p.panel));
	dts_line(1, "/delete-node/ display-timings;");
	dts_line(1, "port@%d {", port);
	dts_line(2, "reg = <%d>;", port);
	dts_line(2, "tv_panel%s_out: endpoint {", s->suffix);
	dts_line(3, "remote-endpoint = <&tv_panel%s_in0>;", s->suffix);
	dts_line(2, "};");
	dts_line(1, "};");
	dts_line(0, "};");
}

static void relink_panel(const struct source *s)
{
	const struct device_node *np = s->p.panel, *encoder = s->p.hops[0].device, *remote;
	const char *mark;
	int link;

	amend(np, "status = \"disabled\";");
	for (link = 0; link < 2 && (remote = link_end(s, link, &mark)); link++)
		amend(remote, fix("remote-endpoint = <&tv_panel%s_in%d>;", s->suffix, link));

	if (encoder && node_matches(encoder, "rockchip,rk3288-lvds") &&
	    !tvpanel_node_has(encoder, "rockchip,output"))
		amend(encoder, fix("rockchip,output = \"%slvds\";",
				   link > 1 || node_lists(np, "rockchip,output", "duallvds") ?
				   "dual" : ""));
}

static bool is_source(const struct device_node *np)
{
	/* A DSI panel has a mode too. */
	return np->enabled && np->parent && !panel_of(np) && find_timing(np) &&
	       !node_matches(np, "*-dsi") && !tvpanel_node_has(np, "dsi,lanes");
}

static void convert_node(struct device_node *np, unsigned int number)
{
	struct source s = { .p.panel = np, .timing = find_timing(np) };
	char path[PATH_SIZE];

	s.p.hops[0] = hop_at(np);
	s.channel = of_node_name_eq(np, "lvds-channel") && pipeline_encoder(&s.p);
	if (!s.channel) {
		s.p.hops[0] = (struct hop){};
		pipeline_follow(&s.p);
	}
	if (number > 1)
		snprintf(s.suffix, sizeof(s.suffix), "%u", number);

	node_path(np, path, sizeof(path));
	dts_comment(0, "From %s. Add this to the end of the board's .dts.", path);
	print_node(&s);
	if (s.channel)
		relink_channel(&s);
	else
		relink_panel(&s);
}

static int convert_tree(struct device_node *root, const char *name)
{
	unsigned int count = 0;
	struct device_node *np;
	char path[PATH_SIZE];

	for (np = root; np; np = np->next) {
		if (is_source(np) && timing_lacks(find_timing(np))) {
			node_path(find_timing(np), path, sizeof(path));
			return bad_input("%s: %s: %s is missing or 0, allowed: a number",
					 name, path, timing_lacks(find_timing(np)));
		}
	}

	for (np = root; np; np = np->next)
		if (is_source(np))
			convert_node(np, ++count);

	if (count)
		return 0;

	return bad_input("%s: no enabled node of another driver has a mode; convert an EDID",
			 name);
}

int command_convert(const struct request *request)
{
	const struct file *file = &request->file;
	struct device_node *root;

	if (file->size && !is_tree(file->data, file->size))
		return convert_edid(file->name, file->data, file->size);

	root = tree_open(file);

	return root ? convert_tree(root, file->name) : EXIT_BAD_INPUT;
}
