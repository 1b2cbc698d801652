// SPDX-License-Identifier: GPL-2.0
/* tvpanel list and show: the drivers' tables. */

#include "core/node/config.h"
#include "output.h"
#include "show.h"

int show_list(void)
{
	const struct panel *panel;

	if (!json)
		printf("%-22s %-10s %-6s %s\n", "compatible", "size", "links", "module");

	json_open(NULL, '[');
	for (panel = panels; panel->desc; panel++) {
		const struct tvpanel_limits *limits = &panel->desc->limits;
		bool generic = panel->desc->features & TVPANEL_GENERIC;
		const char *links = generic ? "any" : limits->dual_link ? "2" : "1";
		char size[24];

		snprintf(size, sizeof(size), generic ? "any" : "%ux%u", limits->h.active,
			 limits->band.v.active);
		json_open(NULL, '{');
		json_text("compatible", panel->compatible);
		json_text("size", size);
		json_text("links", links);
		json_text("module", panel->module);
		json_close('}');
		if (!json)
			printf("%-22s %-10s %-6s %s\n", panel->compatible, size, links,
			       panel->module);
	}
	json_close(']');

	return 0;
}

void show_text(const char *name, const char *text)
{
	json_text(name, text);
	if (!json)
		put_line("%-28s %s", name, text);
}

void show_heading(void)
{
	if (!json)
		printf("\n%-28s %10s %10s %10s\n", "", "min", "typ", "max");
}

static void show_figure(const char *key, bool stated, u32 value, double scale)
{
	if (json && stated)
		json_number(key, value / scale);
	else if (json)
		json_text(key, NULL);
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
	json_open(label, '{');
	if (!json)
		printf("%-28s", label);
	show_figure("min", true, range.min, scale);
	show_figure("typ", range.typ, range.typ, scale);
	show_figure("max", range.max, range.max, scale);
	if (!json)
		putchar('\n');
	json_close('}');
}

void show_window(const char *name, struct tvpanel_window window)
{
	show_range(name, "", (struct tvpanel_range){ window.min_us, 0, window.max_us }, 1000);
}

/* A PWM that keeps step with the frames has the range of the panel's refresh rates. */
static struct tvpanel_range pwm_millihz(const struct tvpanel_desc *desc)
{
	const struct tvpanel_limits *limits = &desc->limits;
	const struct tvpanel_lamp_limits *lamp = &desc->lamp;
	u32 least = limits->band_50hz.millihz.min * lamp->frame_pwm_50hz / 50;

	if (!lamp->frame_pwm_hz)
		return (struct tvpanel_range){ 1000 * lamp->pwm_hz.min, 0,
					       1000 * lamp->pwm_hz.max };

	return (struct tvpanel_range){ least ?: limits->band.millihz.min * lamp->frame_pwm_hz / 60,
				       0, limits->band.millihz.max * lamp->frame_pwm_hz / 60 };
}

void show_power(const struct tvpanel_desc *desc, const struct tvpanel_window *windows,
		u32 slow_rise_us, bool deep_dimming)
{
	const struct tvpanel_lamp_limits *lamp = &desc->lamp;
	size_t i;

	for (i = 0; i < TVPANEL_NUM_INTERVALS; i++)
		if (i != TVPANEL_POWER_TO_BACKLIGHT || windows[i].max_us)
			show_window(tvpanel_interval_names[i], windows[i]);

	if (!(desc->features & TVPANEL_INVERTER))
		return;

	show_range("inverter-supply-v", "", lamp->supply_uv, 1e6);
	show_range("duty-percent", "",
		   (struct tvpanel_range){ deep_dimming ? 1 : lamp->min_duty, 0, 100 }, 1);
	show_range("pwm-hz", "", pwm_millihz(desc), 1000);
	show_window("lamp-warm-up-ms", (struct tvpanel_window){ lamp->warm_up_us + slow_rise_us });
	show_window("lamp-strike-ms", (struct tvpanel_window){ lamp->strike_us });
	show_window("lamp-to-pwm-off-ms", (struct tvpanel_window){ lamp->pwm_tail_us });
	show_window("lamp-cool-ms", (struct tvpanel_window){ lamp->cool_us });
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

	json_open(NULL, '{');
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
	show_text("intervals", desc->windows_borrowed ? "borrowed from another model's datasheet" :
							"read from the datasheet");

	show_heading();
	show_range("clock-hz", "", limits->clock_hz, 1);
	show_range("line-rate-hz", "", limits->line_hz, 1);
	show_axis(names, "", &limits->h);
	show_band("", &limits->band);
	show_band("@50", &limits->band_50hz);
	show_range("supply-v", "", desc->supply_uv, 1e6);
	show_power(desc, desc->windows, 0, false);
	json_close('}');

	return 0;
}
