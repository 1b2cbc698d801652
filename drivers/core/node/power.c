// SPDX-License-Identifier: GPL-2.0
/* Reads the properties of a panel's node that decide its power sequence. */

#include <linux/errno.h>
#include <linux/kernel.h>
#include <linux/string.h>
#include <linux/time64.h>

#include "power.h"

/*
 * The default of power-fall-ms for a known panel. The datasheets count the off time from when
 * the supply has fully discharged, but do not say how long that takes, so this is our own
 * choice.
 */
#define DEFAULT_FALL_MS	100

const char *const tvpanel_interval_names[TVPANEL_NUM_INTERVALS] = {
	[TVPANEL_POWER_RISE] = "power-rise-ms",
	[TVPANEL_POWER_TO_VIDEO] = "power-to-video-ms",
	[TVPANEL_VIDEO_TO_POWER_OFF] = "video-to-power-off-ms",
	[TVPANEL_POWER_OFF_TIME] = "power-off-time-ms",
	[TVPANEL_VIDEO_TO_BACKLIGHT] = "video-to-backlight-ms",
	[TVPANEL_BACKLIGHT_TO_VIDEO_OFF] = "backlight-to-video-off-ms",
	[TVPANEL_POWER_TO_BACKLIGHT] = "power-to-backlight-ms",
};

const char *const tvpanel_pad_states[2] = { "video-off", "video-on" };

/*
 * Reads the <min> or <min max> property of one interval. The node may only narrow the
 * datasheet's window, unless that window is borrowed from another model. A single cell is a
 * minimum, and the maximum stays, unless that is a borrowed one below the minimum. For the
 * supply's rise, a single cell is both the minimum and the maximum.
 */
static void read_interval(struct tvpanel_reader *reader, enum tvpanel_interval interval)
{
	struct tvpanel_window *window = &reader->config->waits.windows[interval];
	const char *name = tvpanel_interval_names[interval];
	bool is_rise = interval == TVPANEL_POWER_RISE;
	struct tvpanel_window sheet = {};
	u32 ms[2], least, most;
	char value[24];
	int count;

	count = tvpanel_read_cells(reader, reader->np, name, ms, 1, 2);
	if (count <= 0)
		return;

	if (!reader->config->desc->windows_borrowed)
		sheet = *window;
	least = DIV_ROUND_UP(sheet.min_us, 1000);
	most = sheet.max_us / 1000 ?: INTERVAL_MAX_MS;

	if (count == 1)
		ms[1] = ms[0];
	snprintf(value, sizeof(value), count == 1 ? "%u" : "%u %u", ms[0], ms[1]);

	if (ms[0] < least || ms[0] > ms[1] || ms[1] > most)
		tvpanel_refuse(reader, TVPANEL_BAD_VALUE,
			       "%s: <%s> is not allowed; give <min> or <min max>, from %u to %u",
			       name, value, least, most);
	else if (count == 2 && !ms[1] && !is_rise)
		tvpanel_refuse(reader, TVPANEL_BAD_VALUE,
			       "%s: <%s> leaves no time; give a maximum above 0", name, value);
	else if (count == 2 || is_rise)
		*window = (struct tvpanel_window){ ms[0] * 1000, ms[1] * 1000 };
	else if (ms[0] * 1000 > window->max_us)
		*window = (struct tvpanel_window){ .min_us = ms[0] * 1000 };
	else
		window->min_us = ms[0] * 1000;

	/* A datasheet may print 1500 as "1 500", which becomes two cells if it is copied. */
	if (interval == TVPANEL_POWER_OFF_TIME && count == 2 && window->max_us)
		tvpanel_warn(reader, TVPANEL_BAD_VALUE,
			     "%s: <%s> is a minimum and a maximum, but an off time has no maximum; give one figure",
			     name, value);
}

/*
 * Reads a time in ms, and refuses a value outside @least to @most. Returns true if it stored a
 * value in @ms. If the property is absent or wrong, @ms keeps its value.
 */
static bool read_ms(struct tvpanel_reader *reader, const char *name, u32 least, u32 most, u32 *ms)
{
	u32 value;

	if (tvpanel_read_cells(reader, reader->np, name, &value, 1, 1) <= 0)
		return false;

	if (value < least || value > most) {
		tvpanel_refuse(reader, TVPANEL_BAD_VALUE, "%s: %u is out of range; give %u to %u",
			       name, value, least, most);
		return false;
	}

	*ms = value;

	return true;
}

static void read_pins_to_video(struct tvpanel_reader *reader)
{
	struct tvpanel_config *config = reader->config;
	bool has_pin = tvpanel_node_spelling(reader->np, "format-select-gpios") ||
		       tvpanel_node_spelling(reader->np, "lg,opc-enable-gpios");
	u32 ms = 0;

	if (tvpanel_is_generic(config))
		read_ms(reader, "pins-to-video-ms", 0, INTERVAL_MAX_MS, &ms);
	config->waits.pins_us = ms * 1000;
	config->waits.pins_first = ms || (config->desc->power_to_options_us && has_pin);
}

/*
 * Reads how long the encoder takes from the return of prepare to valid video. If the panel has
 * a maximum time from power to video, the spread of the delay has to fit into the panel's
 * window.
 */
static void read_start_delay(struct tvpanel_reader *reader)
{
	struct tvpanel_waits *waits = &reader->config->waits;
	struct tvpanel_window video = tvpanel_video_window(waits);
	u32 ms[2], room_us;

	if (tvpanel_read_cells(reader, reader->np, "video-start-delay-ms", ms, 2, 2) <= 0)
		return;

	if (ms[0] > ms[1] || ms[1] > INTERVAL_MAX_MS) {
		tvpanel_refuse(reader, TVPANEL_BAD_VALUE,
			       "video-start-delay-ms: <%u %u> is not allowed; give <min max>, from 0 to %u",
			       ms[0], ms[1], INTERVAL_MAX_MS);
		return;
	}

	waits->start_delay = (struct tvpanel_window){ ms[0] * 1000, ms[1] * 1000 };
	waits->start_delay_known = true;
	if (!video.max_us || video.max_us < video.min_us)
		return;

	room_us = video.max_us - video.min_us;
	if ((ms[1] - ms[0]) * 1000 + tvpanel_pins_margin(waits) > room_us) {
		room_us -= min(room_us, tvpanel_pins_margin(waits));
		tvpanel_refuse(reader, TVPANEL_BAD_VALUE,
			       "video-start-delay-ms: the range is %u ms wide, but there is room for %u ms; narrow power-rise-ms to make more",
			       ms[1] - ms[0], room_us / 1000);
		waits->start_delay = (struct tvpanel_window){};
		waits->start_delay_known = false;
	}
}

static void read_gate(struct tvpanel_reader *reader)
{
	struct tvpanel_config *config = reader->config;
	const struct device_node *np = reader->np;
	bool off = of_property_match_string(np, "pinctrl-names", tvpanel_pad_states[0]) >= 0;
	bool on = of_property_match_string(np, "pinctrl-names", tvpanel_pad_states[1]) >= 0;

	if (on != off)
		tvpanel_refuse(reader, TVPANEL_HALF_A_GATE,
			       "pinctrl-names: \"%s\" also needs \"%s\"; a gate takes both states",
			       tvpanel_pad_states[on], tvpanel_pad_states[off]);

	config->gate_pads = on && off;
	if (config->gate_pads && of_property_match_string(np, "pinctrl-names", "default") >= 0)
		tvpanel_warn(reader, TVPANEL_GATE_AND_DEFAULT,
			     "pinctrl-names: the gate releases the pins of \"default\" when it first moves");

	config->waits.gated = config->gate_pads || tvpanel_node_spelling(np, "video-enable-gpios");
}

static void read_stop_delay(struct tvpanel_reader *reader)
{
	struct tvpanel_waits *waits = &reader->config->waits;
	u32 ms = 0;

	/*
	 * The stop delay is known to be 0 behind a gate. It also defaults to 0 if the encoder
	 * has a start delay, because such an encoder switches its own output, and has switched
	 * it off before unprepare.
	 */
	waits->stop_delay_known = read_ms(reader, "video-stop-delay-ms", 0, INTERVAL_MAX_MS, &ms) ||
				  waits->gated || waits->start_delay.min_us;
	waits->stop_delay_us = waits->gated ? 0 : ms * 1000;
}

/*
 * Returns true if the regulator's driver honours startup-delay-us. Only the drivers of fixed
 * and GPIO regulators do.
 */
static bool has_startup_delay(const struct device_node *regulator)
{
	const char *name;

	return !of_property_read_string(regulator, "compatible", &name) &&
	       !strncmp(name, "regulator-", strlen("regulator-"));
}

/*
 * Reads how long the supply's regulator waits after it has switched on, which counts towards
 * the supply's rise. As in the regulator core, regulator-enable-ramp-delay takes precedence
 * over startup-delay-us. The wait does not count if the panel has enable-gpios, because that
 * switch closes only after the wait is over.
 */
static void read_startup_delay(struct tvpanel_reader *reader)
{
	u32 phandle = 0, *us = &reader->config->waits.startup_us;
	struct device_node *regulator;

	of_property_read_u32(reader->np, "power-supply", &phandle);
	regulator = of_find_node_by_phandle(phandle);
	if (regulator && !reader->config->waits.switched) {
		of_property_read_u32(regulator, "regulator-enable-ramp-delay", us);
		if (!*us && has_startup_delay(regulator))
			of_property_read_u32(regulator, "startup-delay-us", us);
	}
	of_node_put(regulator);
}

static void read_off_times(struct tvpanel_reader *reader)
{
	struct tvpanel_config *config = reader->config;
	u32 ms = tvpanel_is_generic(config) ? 0 : DEFAULT_FALL_MS;

	read_ms(reader, "power-fall-ms", 0, INTERVAL_MAX_MS, &ms);
	config->waits.fall_us = ms * 1000;

	config->off_at_boot_ms = -1;
	if (read_ms(reader, "power-off-at-boot-ms", 0, U32_MAX, &ms))
		config->off_at_boot_ms = ms;
}

static void read_voltage(struct tvpanel_reader *reader)
{
	struct tvpanel_range *uv = &reader->config->supply_uv;

	*uv = reader->config->desc->supply_uv;
	if (tvpanel_is_generic(reader->config) &&
	    tvpanel_read_ranges(reader, "power-range-microvolt", TVPANEL_SUPPLY_MIN_UV,
				TVPANEL_SUPPLY_MAX_UV, uv, 1) > 0)
		uv->typ = (uv->min + uv->max) / 2;
}

/*
 * Refuses a node whose minimum waits add up to more than the maximum time to video or to
 * backlight. That can happen even when each window is legal by itself.
 */
static void check_total_waits(struct tvpanel_reader *reader)
{
	const struct tvpanel_window *windows = reader->config->waits.windows;
	const struct tvpanel_window *rise = &windows[TVPANEL_POWER_RISE];
	const struct tvpanel_window *video = &windows[TVPANEL_POWER_TO_VIDEO];
	u32 light_max_us = windows[TVPANEL_POWER_TO_BACKLIGHT].max_us;
	u32 video_us = tvpanel_video_window(&reader->config->waits).min_us;
	u32 light_us = video_us + windows[TVPANEL_VIDEO_TO_BACKLIGHT].min_us;

	if (video->max_us && video_us - rise->min_us > video->max_us)
		tvpanel_refuse(reader, TVPANEL_BAD_VALUE,
			       "%s-to-video-ms: video would come %u ms after the fastest rise, but must come within %u ms; narrow power-rise-ms",
			       reader->config->waits.pins_us > video->min_us ? "pins" : "power",
			       DIV_ROUND_UP(video_us - rise->min_us, 1000), video->max_us / 1000);

	if (light_max_us && light_us >= light_max_us)
		tvpanel_refuse(reader, TVPANEL_BAD_VALUE,
			       "video-to-backlight-ms: the light would come on %u ms after switch-on, but must come on before %u ms",
			       DIV_ROUND_UP(light_us, 1000), light_max_us / 1000);
}

static void read_pwm_period(struct tvpanel_reader *reader)
{
	struct tvpanel_config *config = reader->config;
	const struct tvpanel_range *hz = &config->desc->lamp.pwm_hz;
	u32 shortest, longest;

	/*
	 * The period follows the phandle and the channel. If #pwm-cells is 1, there is no
	 * channel.
	 */
	if (of_property_read_u32_index(reader->np, "pwms", 2, &config->pwm_period_ns))
		of_property_read_u32_index(reader->np, "pwms", 1, &config->pwm_period_ns);

	if (!hz->max)
		return;

	shortest = DIV_ROUND_UP(NSEC_PER_SEC, hz->max);
	longest = NSEC_PER_SEC / hz->min;
	if (config->pwm_period_ns < shortest || config->pwm_period_ns > longest)
		tvpanel_refuse(reader, TVPANEL_BAD_VALUE,
			       "pwms: the period is %u ns, but must be %u to %u ns (%u to %u Hz)",
			       config->pwm_period_ns, shortest, longest, hz->min, hz->max);
}

/*
 * Reads the rise time of the inverter's supply. A slow rise delays the lamp, so the value is
 * limited by the panel's maximum time from switch-on to backlight, if the panel has one.
 */
static void read_inverter_rise(struct tvpanel_reader *reader)
{
	struct tvpanel_config *config = reader->config;
	const struct tvpanel_lamp_limits *lamp = &config->desc->lamp;
	u32 light_max_us = config->waits.windows[TVPANEL_POWER_TO_BACKLIGHT].max_us;
	u32 ms, most = INTERVAL_MAX_MS;

	if (light_max_us)
		most = (light_max_us - (lamp->warm_up_us - lamp->rise_us) - 1) / 1000;

	if (read_ms(reader, "inverter-rise-ms", DIV_ROUND_UP(lamp->rise_us, 1000), most, &ms))
		config->slow_rise_us = ms * 1000 - lamp->rise_us;
}

/*
 * Decides whether the driver controls the built-in inverter. A node that has any of the
 * inverter's properties must have all three required ones, and must not have a backlight.
 */
static void read_inverter(struct tvpanel_reader *reader)
{
	static const char *const parts[] = {
		"pwms", "inverter-supply", "backlight-enable-gpios",	/* all three required */
		"lg,lamp-status-gpios", "lg,deep-dimming", "inverter-rise-ms",
	};
	const char *present = NULL, *missing = NULL;
	int i;

	for (i = ARRAY_SIZE(parts) - 1; i >= 0; i--) {
		const char *name = tvpanel_node_spelling(reader->np, parts[i]);

		if (name)
			present = name;
		else if (i < 3)
			missing = parts[i];
	}

	if (!present)
		return;

	if (tvpanel_node_has(reader->np, "backlight")) {
		tvpanel_refuse(reader, TVPANEL_BAD_VALUE,
			       "backlight: this cannot go with %s; use either a backlight or the built-in inverter",
			       present);
	} else if (missing) {
		tvpanel_refuse(reader, TVPANEL_BAD_VALUE,
			       "%s: %s also needs this property; an inverter takes all of pwms, inverter-supply and backlight-enable-gpios",
			       missing, present);
	} else {
		reader->config->inverter = true;
		reader->config->deep_dimming = tvpanel_node_has(reader->np, "lg,deep-dimming");
		read_pwm_period(reader);
		read_inverter_rise(reader);
	}
}

void tvpanel_node_read_power(struct tvpanel_reader *reader)
{
	struct tvpanel_config *config = reader->config;
	enum tvpanel_interval i;

	config->waits.switched = tvpanel_node_spelling(reader->np, "enable-gpios");
	if (!tvpanel_node_has(reader->np, "power-supply") && !config->waits.switched)
		tvpanel_warn(reader, TVPANEL_UNSWITCHED,
			     "no power-supply or enable-gpios: the power sequence cannot be kept");

	read_voltage(reader);
	memcpy(config->waits.windows, config->desc->windows, sizeof(config->waits.windows));
	for (i = 0; i < TVPANEL_POWER_TO_BACKLIGHT; i++)
		read_interval(reader, i);
	read_pins_to_video(reader);
	check_total_waits(reader);
	read_start_delay(reader);
	read_gate(reader);
	read_stop_delay(reader);
	read_startup_delay(reader);
	read_off_times(reader);

	if (config->desc->features & TVPANEL_INVERTER)
		read_inverter(reader);
}

/*
 * Checks a regulator's voltage @uv against @range. Returns 0, or -ERANGE with the reason in
 * @verdict. A regulator that cannot report its voltage gives 0 or an error, and is accepted.
 */
int tvpanel_check_voltage(const char *supply, int uv, const struct tvpanel_range *range,
			  struct tvpanel_verdict *verdict)
{
	if (uv <= 0 || tvpanel_range_holds(range, uv))
		return 0;

	snprintf(verdict->text, sizeof(verdict->text),
		 "%s-supply: the regulator gives %d uV, but must give %u to %u uV",
		 supply, uv, range->min, range->max);

	return -ERANGE;
}
