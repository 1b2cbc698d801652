// SPDX-License-Identifier: GPL-2.0
/* tvpanel show: prints a panel's datasheet, as its driver has it. */

#include "command.h"
#include "formats/dtb.h"
#include "formats/output.h"
#include "panel-file.h"
#include "panels.h"
#include "report/tables.h"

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

	show_range("refresh-hz", suffix, band->millihz, 1000);
	show_axis(names, suffix, &band->v);
}

static void show_stated_ms(const struct device_node *np, const char *name)
{
	u32 ms;

	if (!of_property_read_u32(np, name, &ms))
		show_window(name, (struct tvpanel_window){ ms * 1000 });
}

/* Prints the names of the panel's inputs that the driver sets. Only the JSON output has them. */
static void list_option_pins(u32 features)
{
	char text[64];

	snprintf(text, sizeof(text), "%s%s%s%s",
		 features & TVPANEL_FORMAT_PIN ? " format-select" : "",
		 features & TVPANEL_OD_SELECT ? " od-select" : "",
		 features & TVPANEL_OPC_ENABLE ? " opc-enable" : "",
		 features & TVPANEL_AGING ? " aging" : "");
	json_text("option-pins", text + (text[0] == ' '));
}

/* Prints a panel's datasheet. In JSON, the caller must have opened an object. */
static void show_datasheet(const struct panel *panel)
{
	static const char *const names[] = { "htotal", "hfront-porch", "hsync-len", "hback-porch" };
	const struct tvpanel_desc *desc = panel->desc;
	const struct tvpanel_limits *limits = &desc->limits;
	char text[64];

	show_text("compatible", panel->compatible);
	snprintf(text, sizeof(text), "%ux%u", limits->h.active, limits->band.v.active);
	show_text("size", text);
	snprintf(text, sizeof(text), "%ux%u", desc->width_mm, desc->height_mm);
	show_text("size-mm", text);
	show_text("links", limits->dual_link ? "2" : "1");
	tvpanel_format_list(desc->mappings, text, sizeof(text));
	show_text("data-mapping", text);
	show_text("format-pin", desc->features & TVPANEL_HIGH_IS_JEIDA ? "high is JEIDA" :
		  desc->features & TVPANEL_HIGH_IS_VESA ? "high is VESA" : "none");
	list_option_pins(desc->features);
	show_text("intervals", desc->windows_borrowed ? "borrowed from another model's datasheet" :
							"read from the datasheet");

	show_heading();
	show_range("clock-hz", "", limits->clock_hz, 1);
	show_range("line-rate-hz", "", limits->line_hz, 1);
	show_axis(names, "", &limits->h);
	show_band("", &limits->band);
	if (limits->band_50hz.millihz.max)
		show_band("@50", &limits->band_50hz);
	show_range("supply-v", "", desc->supply_uv, 1e6);
	show_power(desc, desc->windows, 0, false);
	if (desc->power_to_options_us)
		show_window("power-to-options-ms",
			    (struct tvpanel_window){ desc->power_to_options_us });
}

static int run_show(const struct request *request)
{
	const struct panel *panel = request->panel;
	struct device_node *np = NULL;

	if (!panel) {
		if (!tree_open(&request->file))
			return EXIT_BAD_INPUT;
		if (!is_panel_file())
			return show_tree(&request->file, false);

		panel = panel_file_read(&request->file, &np);
		if (!panel)
			return EXIT_BAD_INPUT;
	}

	json_open(NULL, '{');
	show_datasheet(panel);
	if (np) {
		show_stated_ms(np, "pins-to-video-ms");
		show_stated_ms(np, "power-fall-ms");
		end_panel_file(np, false);
	}
	json_close('}');

	return 0;
}

static const struct flag show_flags[] = {
	FLAG_JSON,
	{ }
};

const struct command show_command = {
	.name = "show",
	.takes = TAKES_PANEL_OR_FILE,
	.file = "FILE.dtb",
	.summary = "print a panel's limits and power sequence",
	.flags = show_flags,
	.notes = NOTE_PANEL
		 "For a board's tree, it prints each panel's modes, waits and timeline.\n",
	.run = run_show,
};
