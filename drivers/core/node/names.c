// SPDX-License-Identifier: GPL-2.0
/*
 * Warns about a property or child node that the driver does not read, and suggests what the
 * author probably meant.
 */

#include <linux/errno.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "names.h"

#define NAME_MAX_LENGTH	32

/*
 * Thresholds for likeness(). An unknown name that scores MISSPELT_PERCENT against a known name
 * is taken for a misspelling of it. A known name below SUGGEST_PERCENT is never suggested.
 */
#define MISSPELT_PERCENT	88
#define SUGGEST_PERCENT		55

/* Names with these prefixes are for the driver core, the boot loader or dtc, and get no warning. */
static const char *const common_names[] = {
	"#", "assigned-clock", "bootph-", "compatible", "linux,phandle", "name", "phandle",
	"pinctrl-", "power-domain", "pwm-names", "u-boot,",
};

/*
 * Vendors' panel drivers name each delay after a callback, as in "prepare-delay-ms". This table
 * maps a word in such a name to our interval. The first match wins, so "unprepare" has to come
 * before "prepare".
 */
static const struct {
	const char *word;
	enum tvpanel_interval interval;
} foreign_delays[] = {
	{ "pre-unprepare", TVPANEL_VIDEO_TO_POWER_OFF },
	{ "unprepare", TVPANEL_POWER_OFF_TIME },
	{ "power-off", TVPANEL_POWER_OFF_TIME },
	{ "disable", TVPANEL_BACKLIGHT_TO_VIDEO_OFF },
	{ "backlight-off", TVPANEL_BACKLIGHT_TO_VIDEO_OFF },
	{ "enable", TVPANEL_VIDEO_TO_BACKLIGHT },
	{ "backlight", TVPANEL_VIDEO_TO_BACKLIGHT },
	{ "prepare", TVPANEL_POWER_TO_VIDEO },
	{ "power-on", TVPANEL_POWER_TO_VIDEO },
	{ "reset", TVPANEL_POWER_TO_VIDEO },
	{ "init", TVPANEL_POWER_TO_VIDEO },
};

/*
 * Names that other panel drivers read. A name that contains @part gets a warning which tells
 * the user to use @ours instead.
 */
static const struct {
	const char *part, *ours;
} foreign_names[] = {
	{ "display-timings", "panel-timing" },
	{ "ddc-i2c-bus", "panel-timing, which 'tvpanel convert' makes from an EDID" },
	{ "edid", "panel-timing, which 'tvpanel convert' makes from an EDID" },
	{ "bus-format", "data-mapping" },
	{ ",data-mapping", "data-mapping" },
	{ "data-width", "data-mapping" },
	{ "bpc", "data-mapping" },
	{ "rockchip,output", "it on the encoder's node" },
	{ "dual-channel", "two ports, or it on the encoder's node" },
	{ "dual-lvds-", "it on a port of the panel" },
	{ "-supply", "power-supply" },
};

bool tvpanel_name_is_common(const char *name)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(common_names); i++)
		if (!strncmp(name, common_names[i], strlen(common_names[i])))
			return true;

	return !strcmp(name, "reg");
}

/* Returns the interval that another driver's delay stands for, or -ENOENT. */
int tvpanel_delay_interval(const char *name)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(foreign_delays); i++)
		if (strstr(name, "delay") && strstr(name, foreign_delays[i].word))
			return foreign_delays[i].interval;

	return -ENOENT;
}

/* Returns what to use instead of another driver's property @name, or NULL if there is nothing. */
static const char *replacement(const char *name)
{
	int interval = tvpanel_delay_interval(name);
	unsigned int i;

	if (interval >= 0)
		return tvpanel_interval_names[interval];

	for (i = 0; i < ARRAY_SIZE(foreign_names); i++)
		if (strstr(name, foreign_names[i].part))
			return foreign_names[i].ours;

	return NULL;
}

/*
 * Returns how alike two names are, from 0 to 100. The score is the length of their longest
 * common subsequence, as a percentage of their mean length.
 */
static unsigned int likeness(const char *name, const char *known)
{
	size_t length = strnlen(known, NAME_MAX_LENGTH), i, j;
	u8 common[NAME_MAX_LENGTH + 1] = {};

	for (i = 0; name[i] && i < 2 * NAME_MAX_LENGTH; i++) {
		u8 diagonal = 0;

		for (j = 1; j <= length; j++) {
			u8 above = common[j];

			common[j] = name[i] == known[j - 1] ? diagonal + 1 :
							      max(above, common[j - 1]);
			diagonal = above;
		}
	}

	return 200 * common[length] / (i + length);
}

static bool is_one_of(const char *name, const char *const *known, size_t count)
{
	while (count--)
		if (!strcmp(name, known[count]) || tvpanel_is_singular_of(name, known[count]))
			return true;

	return false;
}

/* Returns true if the node has a property or a child of this name. */
bool tvpanel_name_is_used(const struct device_node *np, const char *name)
{
	struct device_node *child = of_get_child_by_name(np, name);

	of_node_put(child);

	return child || tvpanel_node_spelling(np, name);
}

/*
 * Returns advice on how to describe a supply or a GPIO for which the binding has no property,
 * or NULL if there is no advice for @name.
 */
static const char *way_to_describe(const struct tvpanel_reader *reader, const char *name)
{
	bool rail = strstr(name, "-supply"), pin = strstr(name, "-gpio");

	if ((rail || pin) && strstr(name, "backlight") &&
	    !(reader->config->features & TVPANEL_INVERTER))
		return TVPANEL_LIGHT_ADVICE;
	if (rail && tvpanel_node_has(reader->np, "power-supply"))
		return "chain further rails with vin-supply in their regulators";
	if (pin && tvpanel_is_generic(reader->config))
		return "list an input of the panel in option-gpios";

	return NULL;
}

/*
 * Warns about @name unless it is in @known or is a common name. @np is the node in which the
 * name was found, which is the panel's node or its panel-timing child.
 */
void tvpanel_check_name(struct tvpanel_reader *reader, const struct device_node *np,
			const char *name, const struct tvpanel_names *known)
{
	const char *parent = np == reader->np ? "" : "panel-timing: ";
	const char *nearest = NULL, *ours = NULL, *way = NULL;
	unsigned int i, best = SUGGEST_PERCENT;

	if (is_one_of(name, known->names, known->count) || tvpanel_name_is_common(name))
		return;

	for (i = known->usable; i--; ) {
		unsigned int alike = likeness(name, known->names[i]);

		if (alike >= best && !tvpanel_name_is_used(np, known->names[i])) {
			best = alike;
			nearest = known->names[i];
		}
	}

	if (best < MISSPELT_PERCENT) {
		way = way_to_describe(reader, name);
		ours = replacement(name);
	}

	if (way)
		tvpanel_warn(reader, TVPANEL_DESCRIBE_ELSEWHERE,
			     "%s%.48s: this name is unknown, and is ignored; %s",
			     parent, name, way);
	else if (ours && tvpanel_name_is_used(reader->np, ours))
		tvpanel_warn(reader, TVPANEL_FOREIGN_NAME,
			     "%s%.48s: this name is another driver's, and is ignored; remove it",
			     parent, name);
	else if (ours)
		tvpanel_warn(reader, TVPANEL_FOREIGN_NAME,
			     "%s%.48s: this name is another driver's, and is ignored; use %s",
			     parent, name, ours);
	else
		tvpanel_warn(reader, TVPANEL_UNKNOWN_NAME,
			     "%s%.48s: this name is unknown, and is ignored%s%s",
			     parent, name, nearest ? "; the nearest name is " : "", nearest ?: "");
}
