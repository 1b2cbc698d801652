// SPDX-License-Identifier: GPL-2.0
/* Tables of limits, waits and modes, as text or as JSON. */

#include "core/node/config.h"
#include "formats/output.h"
#include "tables.h"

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

void show_range(const char *name, const char *suffix, struct tvpanel_range range, double scale)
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

/*
 * Returns the range of the lamp's PWM frequency. If the PWM is locked to the frame rate, the range
 * follows from the panel's range of refresh rates.
 */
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

static void print_axis(const char *name, const struct tvpanel_axis *axis)
{
	json_open(name, '{');
	json_number("active", axis->active);
	json_number("front", axis->front);
	json_number("sync", axis->sync);
	json_number("back", axis->back);
	json_number("total", tvpanel_axis_total(axis));
	json_close('}');
	if (!json)
		printf("  %7u %5u %4u %4u %5llu", axis->active, axis->front, axis->sync, axis->back,
		       tvpanel_axis_total(axis));
}

/*
 * Prints a table of modes. Unless @links is 0, it includes the clock of each link. In JSON, the
 * caller must have opened an object.
 */
void print_modes(const struct tvpanel_mode *modes, unsigned int count, unsigned int links)
{
	static const char axis[] = "active front sync back total";
	const struct tvpanel_mode *mode;

	if (!json)
		printf("refresh  clock, Hz  h%s  v%s%s\n", axis, axis,
		       links ? "   per link" : "");

	json_open("modes", '[');
	for (mode = modes; mode < modes + count; mode++) {
		json_open(NULL, '{');
		json_number("refresh-hz", tvpanel_mode_millihz(mode) / 1000.0);
		json_number("clock-hz", mode->clock_hz);
		if (!json)
			printf("%7.3f  %9u", tvpanel_mode_millihz(mode) / 1000.0, mode->clock_hz);
		print_axis("h", &mode->h);
		print_axis("v", &mode->v);
		if (links)
			json_number("link-clock-hz", mode->clock_hz / links);
		if (!json)
			printf(links ? "  %9u\n" : "\n", mode->clock_hz / (links ?: 1));
		json_close('}');
	}
	json_close(']');
}
