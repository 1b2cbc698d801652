// SPDX-License-Identifier: GPL-2.0
/* Reads the flags of a request. */

#include "command.h"
#include "core/node/power.h"
#include "formats/output.h"
#include "vendors/vendors.h"

/* Returns each value of a flag that may be repeated, and then NULL. Start @index at 0. */
const char *flag_next(const struct request *request, const char *name, unsigned int *index)
{
	while (*index < request->num_settings) {
		const struct setting *setting = &request->settings[(*index)++];

		if (!strcmp(setting->name, name))
			return setting->value;
	}

	return NULL;
}

/* Returns the last value of a flag, or NULL if it was not given. */
const char *flag_value(const struct request *request, const char *name)
{
	const char *value, *last = NULL;
	unsigned int index = 0;

	while ((value = flag_next(request, name, &index)))
		last = value;

	return last;
}

struct unit {
	const char *name;
	u64 scale;
};

/*
 * Parses a decimal number with a unit, and returns it multiplied by the unit's scale. Returns 0 if
 * the unit is unknown, or unless the result is a whole number that fits in 32 bits.
 */
static u32 parse_number(const char *text, const struct unit *units)
{
	u64 digits = 0, divisor = 0;

	for (; isdigit((u8)*text) || (*text == '.' && !divisor); text++) {
		if (*text == '.') {
			divisor = 1;
			continue;
		}
		digits = digits * 10 + *text - '0';
		divisor *= 10;
		if (max(digits, divisor) > 1000000000000)
			return 0;
	}

	divisor = divisor ?: 1;
	text += strspn(text, " ");
	while (units->name && strcasecmp(text, units->name))
		units++;
	digits *= units->scale;

	return digits % divisor || digits / divisor > U32_MAX ? 0 : digits / divisor;
}

/* Reads --clock, which is 0 if it was not given. Returns the exit status. */
int flag_clock(const struct request *request, u32 *hz)
{
	static const struct unit units[] = {
		{ "", 1 }, { "Hz", 1 }, { "kHz", 1000 }, { "MHz", 1000000 }, { }
	};
	const char *text = flag_value(request, "clock");

	*hz = parse_number(text ?: "", units);
	if (text && !*hz)
		return bad_input("--clock is \"%.64s\"; give a clock such as 74250kHz or 74.25MHz",
				 text);

	return 0;
}

/* Reads --refresh, which is 0 if it was not given. Returns the exit status. */
int flag_refresh(const struct request *request, u32 *millihz)
{
	static const struct unit units[] = { { "", 1000 }, { "Hz", 1000 }, { } };
	const char *text = flag_value(request, "refresh");

	*millihz = parse_number(text ?: "", units);
	if (text && !*millihz)
		return bad_input("--refresh is \"%.64s\"; give a rate such as 50 or 59.94", text);

	return 0;
}

/* Reads --voltage, which is 0 if it was not given. Returns the exit status. */
int flag_voltage(const struct request *request, u32 *uv)
{
	static const struct unit units[] = {
		{ "", 1000000 }, { "V", 1000000 }, { "mV", 1000 }, { }
	};
	const char *text = flag_value(request, "voltage");

	*uv = parse_number(text ?: "", units);
	if (text && (*uv < TVPANEL_SUPPLY_MIN_UV || *uv > TVPANEL_SUPPLY_MAX_UV))
		return bad_input("--voltage is \"%.64s\"; give 1 to 60 V, such as 12V or 3.3V",
				 text);

	return 0;
}

/* Reads --patched, and tells the rules of it. Returns the exit status. */
int flag_patched(const struct request *request)
{
	const char *name = flag_value(request, "patched");

	if (name && strcmp(name, ROCKCHIP_DSI_PATCH))
		return bad_input("--patched is \"%.64s\"; only %s changes a rule",
				 name, ROCKCHIP_DSI_PATCH);

	rockchip_dsi_is_patched = name;

	return 0;
}

/* Returns the sentence that tells the user where to put the device tree source that is printed. */
const char *where_it_goes(const struct request *request)
{
	if (flag_value(request, "overlay"))
		return "Compile this with dtc -@, and apply it with fdtoverlay.";
	if (flag_value(request, "panel-file"))
		return "This is a panel file. Add the datasheet's limits, and compile it with dtc.";

	return "Add this to the end of the board's .dts.";
}
