// SPDX-License-Identifier: GPL-2.0
/* tvpanel list and show: the drivers' tables. */

#include "core/node/config.h"
#include "output.h"
#include "show.h"

int show_list(void)
{
	const struct panel *panel;

	printf(json ? "[" : "%-22s %-10s %-6s %s\n", "compatible", "size", "links", "module");
	for (panel = panels; panel->desc; panel++) {
		const struct tvpanel_limits *limits = &panel->desc->limits;
		bool generic = panel->desc->features & TVPANEL_GENERIC;
		char size[24];

		snprintf(size, sizeof(size), generic ? "any" : "%ux%u", limits->h.active,
			 limits->band.v.active);
		printf(json ? "\n  {\"compatible\": \"%s\"" : "%-22s", panel->compatible);
		printf(json ? ", \"size\": \"%s\", \"links\": \"%s\", \"module\": \"%s\"}" :
			      " %-10s %-6s %s\n",
		       size, generic ? "any" : limits->dual_link ? "2" : "1",
		       panel->module);
		if (json)
			printf(panel[1].desc ? "," : "\n]\n");
	}

	return 0;
}

static void show_text(const char *name, const char *text)
{
	printf(json ? ",\n  \"%s\": \"%s\"" : "%-28s %s\n", name, text);
}

static void show_figure(const char *key, bool stated, u32 value, double scale)
{
	if (json && stated)
		printf("%s%.10g", key, value / scale);
	else if (json)
		printf("%snull", key);
	else if (stated)
		printf(" %10.10g", value / scale);
	else
		printf(" %10s", "-");
}

static void show_range(const char *name, const char *suffix, struct tvpanel_range range,
		       double scale)
{
	char label[48];

	snprintf(label, sizeof(label), "%s%s", name, suffix);
	printf(json ? ",\n  \"%s\": " : "%-28s", label);
	show_figure("{\"min\": ", true, range.min, scale);
	show_figure(", \"typ\": ", range.typ, range.typ, scale);
	show_figure(", \"max\": ", range.max, range.max, scale);
	putchar(json ? '}' : '\n');
}

static void show_axis(const char *const names[4], const char *suffix,
		      const struct tvpanel_axis_limits *axis)
{
	struct tvpanel_range total = axis->total;

	total.typ = axis->active + axis->front.typ + axis->sync.typ + axis->back.typ;
	show_range(names[0], suffix, total, 1);
	show_range(names[1], suffix, axis->front, 1);
	show_range(names[2], suffix, axis->sync, 1);
	show_range(names[3], suffix, axis->back, 1);
}

static void show_band(const char *suffix, const struct tvpanel_band *band)
{
	static const char *const names[] = { "vtotal", "vfront-porch", "vsync-len", "vback-porch" };

	if (band->millihz.max) {
		show_range("refresh-hz", suffix, band->millihz, 1000);
		show_axis(names, suffix, &band->v);
	}
}

int show_panel(const struct panel *panel)
{
	static const char *const names[] = { "htotal", "hfront-porch", "hsync-len", "hback-porch" };
	const struct tvpanel_desc *desc = panel->desc;
	const struct tvpanel_limits *limits = &desc->limits;
	char text[64];
	size_t i;

	printf(json ? "{\n  \"%s\": \"%s\"" : "%-28s %s\n", "compatible", panel->compatible);
	snprintf(text, sizeof(text), "%ux%u", limits->h.active, limits->band.v.active);
	show_text("size", text);
	snprintf(text, sizeof(text), "%ux%u", desc->width_mm, desc->height_mm);
	show_text("size-mm", text);
	show_text("links", limits->dual_link ? "2" : "1");
	tvpanel_format_list(desc->mappings, text, sizeof(text));
	show_text("data-mapping", text);
	show_text("format-pin", desc->features & TVPANEL_HIGH_IS_JEIDA ? "high is JEIDA" :
		  desc->features & TVPANEL_HIGH_IS_VESA ? "high is VESA" : "none");
	show_text("intervals", desc->windows_borrowed ? "borrowed from another model's datasheet" :
							"read from the datasheet");

	if (!json)
		printf("\n%-28s %10s %10s %10s\n", "", "min", "typ", "max");
	show_range("clock-hz", "", limits->clock_hz, 1);
	show_range("line-rate-hz", "", limits->line_hz, 1);
	show_axis(names, "", &limits->h);
	show_band("", &limits->band);
	show_band("@50", &limits->band_50hz);
	show_range("supply-v", "", desc->supply_uv, 1e6);

	for (i = 0; i < TVPANEL_NUM_INTERVALS; i++)
		if (i != TVPANEL_POWER_TO_BACKLIGHT || desc->windows[i].max_us)
			show_range(tvpanel_interval_names[i], "", (struct tvpanel_range){
				   desc->windows[i].min_us, 0, desc->windows[i].max_us }, 1000);

	if (desc->features & TVPANEL_INVERTER) {
		show_range("inverter-supply-v", "", desc->lamp.supply_uv, 1e6);
		show_range("duty-percent", "",
			   (struct tvpanel_range){ desc->lamp.min_duty, 0, 100 }, 1);
	}
	if (json)
		puts("\n}");

	return 0;
}
