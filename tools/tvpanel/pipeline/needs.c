// SPDX-License-Identifier: GPL-2.0
/* Reads the supplies, clocks, GPIOs and the like that a node needs before it can probe. */

#include <fnmatch.h>

#include "needs.h"

bool names_gpios(const char *name)
{
	return !strcmp(name, "gpio") || !strcmp(name, "gpios") || !fnmatch("*-gpio", name, 0) ||
	       (!fnmatch("*-gpios", name, 0) && fnmatch("*nr-gpios", name, 0));
}

bool names_supply(const char *name)
{
	return !fnmatch("*-supply", name, 0);
}

/* Returns true for a property that names a board's supply, GPIO, backlight, PWM or pin state. */
bool refers_to_board(const char *name)
{
	return names_gpios(name) || names_supply(name) || !strcmp(name, "backlight") ||
	       !strcmp(name, "pwms") || strstr(name, "pinctrl-") == name;
}

/*
 * For a property that refers to suppliers, returns the name of the supplier's property that gives
 * the number of cells after the phandle, or "" if there are never any. Returns NULL for any other
 * property.
 */
static const char *cells_name(const char *name)
{
	static const char *const lists[][2] = {
		{ "backlight", "" }, { "clocks", "#clock-cells" }, { "interrupt-parent", "" },
		{ "iommus", "#iommu-cells" }, { "leds", "" }, { "phys", "#phy-cells" },
		{ "power-domains", "#power-domain-cells" }, { "pwms", "#pwm-cells" },
		{ "resets", "#reset-cells" },
	};
	size_t i;

	for (i = 0; i < ARRAY_SIZE(lists); i++)
		if (!strcmp(name, lists[i][0]))
			return lists[i][1];

	return names_supply(name) ? "" : names_gpios(name) ? "#gpio-cells" : NULL;
}

static bool read_entry(const struct device_node *np, struct need *need)
{
	const char *name = need->property->name, *count = cells_name(name);
	u32 i, phandle = 0;

	/* A supply or a backlight is a single phandle, so ignore any cells that follow it. */
	if (need->next_cell && (names_supply(name) || !strcmp(name, "backlight")))
		return false;

	while (count && !phandle)
		if (of_property_read_u32_index(np, name, need->next_cell++, &phandle))
			return false;

	need->supplier = phandle ? of_find_node_by_phandle(phandle) : NULL;
	if (!need->supplier)
		return false;

	need->num_cells = node_u32(need->supplier, count, 0);
	for (i = 0; i < need->num_cells; i++)
		if (i == NEED_MAX_CELLS ||
		    of_property_read_u32_index(np, name, need->next_cell++, &need->cells[i]))
			return false;

	return true;
}

/*
 * Advances @need to the node's next need, and returns false after the last. A GPIO hog has no
 * needs, because its gpios property holds no phandle.
 */
bool need_next(const struct device_node *np, struct need *need)
{
	if (!need->property && !tvpanel_node_has(np, "gpio-hog"))
		need->property = np->properties;

	for (; need->property; need->property = need->property->next) {
		if (read_entry(np, need))
			return true;
		need->next_cell = 0;
	}

	return false;
}

bool is_panel_part(const struct need *need)
{
	return names_supply(need->property->name) || !strcmp(need->property->name, "backlight");
}

static bool is_part_within(const struct device_node *np, const struct device_node *user, int depth)
{
	struct need need;

	for_each_need(need, user)
		if (depth && is_panel_part(&need) && is_part_within(np, need.supplier, depth - 1))
			return true;

	return np == user;
}

/* Returns true for the panel, its backlight, and the regulators that feed either. */
bool is_part_of(const struct device_node *np, const struct device_node *panel)
{
	return is_part_within(np, panel, MAX_NEED_DEPTH);
}
