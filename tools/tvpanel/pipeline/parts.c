// SPDX-License-Identifier: GPL-2.0
/* Checks what a panel's node refers to, and which other driver might take the node. */

#include "core/node/power.h"
#include "gpios.h"
#include "graph.h"
#include "needs.h"
#include "pads.h"
#include "panel-simple.h"
#include "parts.h"
#include "report/findings.h"
#include "vendor.h"

static FINDING_KIND(supply_voltage, "supply-voltage", ERROR,
		    "A regulator's voltage is outside the datasheet's range.");

/*
 * Checks a supply's voltage against the datasheet. The driver asks the running regulator for its
 * voltage, but the tool has only the constraints in the regulator's node to go by.
 */
static void check_supply(const struct device_node *panel, const char *name,
			 const struct tvpanel_range *range)
{
	const struct device_node *regulator;
	struct tvpanel_verdict verdict;
	char property[24];
	u32 least, most;

	snprintf(property, sizeof(property), "%s-supply", name);
	regulator = node_follow(panel, property);
	if (!regulator || of_property_read_u32(regulator, "regulator-min-microvolt", &least) ||
	    of_property_read_u32(regulator, "regulator-max-microvolt", &most))
		return;

	if (tvpanel_check_voltage(name, max(least, min(most, range->typ)), range, &verdict))
		finding(&supply_voltage, panel,
			"name the regulator that feeds it, with its real voltage",
			"%s", verdict.text);
}

bool supply_is_switched(const struct device_node *regulator)
{
	return regulator && !tvpanel_node_has(regulator, "regulator-always-on") &&
	       (!node_matches(regulator, "regulator-fixed") ||
		tvpanel_node_has(regulator, "gpio") || tvpanel_node_has(regulator, "gpios"));
}

/* Returns true if the node is marked for U-Boot's early phases. */
bool boot_loader_uses(const struct device_node *np)
{
	struct property *property;

	for_each_property_of_node(np, property)
		if (!strncmp(property->name, "bootph-", 7) ||
		    !strncmp(property->name, "u-boot,", 7))
			return true;

	return false;
}

/*
 * Returns true if the boot loader may show a picture. A disabled simple-framebuffer counts too,
 * because the boot loader enables that node when it shows one.
 */
static bool may_have_splash(const struct device_node *panel)
{
	const struct vendor *const *vendor;
	const struct device_node *np;

	for (np = of_tree.root; np; np = np->next) {
		if (node_matches(np, "simple-framebuffer"))
			return true;
		for (vendor = vendors; np->enabled && *vendor; vendor++)
			if ((*vendor)->splash_node && of_node_name_eq(np, (*vendor)->splash_node))
				return true;
	}

	return boot_loader_uses(panel);
}

static FINDING_KIND(splash_cut, "splash-cut", WARNING,
		    "The regulator's driver would cut the boot loader's picture.");
static FINDING_KIND(splash_lost, "splash-lost", WARNING,
		    "U-Boot has no driver for this compatible.");

static void check_splash(const struct device_node *panel)
{
	const struct device_node *regulator = node_follow(panel, "power-supply");

	if (supply_is_switched(regulator) && !tvpanel_node_has(regulator, "regulator-boot-on") &&
	    node_find(of_tree.root, "simple-framebuffer"))
		finding(&splash_cut, regulator,
			"add regulator-boot-on if that picture is on this panel, and leave power-off-at-boot-ms out",
			"the boot loader leaves a picture, but this regulator's driver cuts the panel's supply as it probes");

	if (boot_loader_uses(panel) && !node_matches(panel, "panel-lvds") &&
	    !node_matches(panel, "simple-panel"))
		finding(&splash_lost, panel,
			"give U-Boot a tree of its own, with a \"panel-lvds\" node",
			"compatible: U-Boot has no driver for this name, so it shows no splash");
}

static FINDING_KIND(supply_always_on, "supply-always-on", WARNING,
		    "The panel's supply cannot be switched off.");
static FINDING_KIND(supply_boot_on, "supply-boot-on", WARNING,
		    "The supply is on from boot, with no picture.");

static void check_switch(const struct device_node *panel)
{
	const struct device_node *regulator = node_follow(panel, "power-supply");

	if (!regulator || tvpanel_node_spelling(panel, "enable-gpios"))
		return;

	if (tvpanel_node_has(regulator, "regulator-always-on"))
		finding(&supply_always_on, panel,
			"remove regulator-always-on, or add a switch as enable-gpios",
			"power-supply: the regulator is always on, so the power sequence cannot be kept");
	else if (!supply_is_switched(regulator))
		finding(&supply_always_on, panel,
			"name the regulator that really switches, or add the switch as enable-gpios",
			"power-supply: the fixed regulator has no GPIO, so the power sequence cannot be kept");
	else if (tvpanel_node_has(regulator, "regulator-boot-on") && !may_have_splash(panel))
		finding(&supply_boot_on, panel,
			"remove it, unless the boot loader shows a picture",
			"power-supply: the regulator has regulator-boot-on, which powers the panel with no video until the first modeset");
}

static FINDING_KIND(supply_shared, "supply-shared", WARNING,
		    "Another device holds the panel's supply on.");

static void check_shared_supply(const struct pipeline *p)
{
	const struct device_node *supply = node_follow(p->panel, "power-supply"), *np;
	struct property *property;

	if (!supply_is_switched(supply) || tvpanel_node_spelling(p->panel, "enable-gpios"))
		return;

	for (np = of_tree.root; np; np = np->next) {
		for_each_property_of_node(np, property) {
			if (!np->enabled || !names_supply(property->name) ||
			    node_follow(np, property->name) != supply)
				continue;

			/* A hop or a part of the panel releases the supply when the panel does. */
			if (is_hop(p, np) || is_part_of(np, p->panel))
				continue;

			finding(&supply_shared, p->panel,
				"give the panel a supply of its own, or a switch behind this one as enable-gpios",
				"power-supply: %s also holds this supply on, so the panel may stay powered with no video",
				path_of(np));
			return;
		}
	}
}

static bool has_active_low(const struct device_node *panel, const char *property)
{
	const char *name = tvpanel_node_spelling(panel, property);
	struct gpio gpio;
	u32 index = 0;

	while (name && gpio_read(panel, name, &index, &gpio))
		if (gpio.cells[gpio.count - 1] & 1)
			return true;

	return false;
}

static FINDING_KIND(option_inverted, "option-inverted", WARNING,
		    "An option pin is high while the panel has no power.");
static FINDING_KIND(reset_held, "reset-held", WARNING,
		    "The panel's reset line stays low for ever.");

/*
 * Warns of reset and option pins that are flagged active low. The driver sets these pins to logical
 * 1 while the panel runs. While the panel has no power, it keeps the reset line physically low,
 * whatever its flag.
 */
static void check_polarities(const struct device_node *panel)
{
	if (has_active_low(panel, "reset-gpios"))
		finding(&reset_held, panel,
			"if the panel resets while this line is low, flag it GPIO_ACTIVE_HIGH",
			"reset-gpios: the panel runs at logical 1, so this active-low line stays low for ever");
	if (has_active_low(panel, "option-gpios"))
		finding(&option_inverted, panel,
			"unless the board inverts it, flag it GPIO_ACTIVE_HIGH, or tie the input low",
			"option-gpios: an active-low line is low while the panel runs, and high while it has no power");
}

static FINDING_KIND(rival_driver, "rival-driver", WARNING,
		    "panel-simple or panel-lvds may bind to the node first.");

static void check_rivals(const struct device_node *panel)
{
	const char *entry = NULL;

	while ((entry = node_compatible(panel, entry)))
		if (panel_simple_takes(entry))
			finding(&rival_driver, panel,
				"move that name to the label, or build the kernel without DRM_PANEL_SIMPLE",
				"compatible: panel-simple also takes \"%s\", and may bind first",
				entry);

	if (node_matches(panel, "panel-lvds") && tvpanel_node_has(panel, "width-mm") &&
	    of_get_child_by_name(panel, "panel-timing"))
		finding(&rival_driver, panel,
			"build without DRM_PANEL_LVDS, or boot with initcall_blacklist=panel_lvds_driver_init",
			"compatible: panel-lvds also takes this node, and may bind first");
}

static FINDING_KIND(plain_backlight, "plain-backlight", WARNING,
		    "A lamp inverter is described as a plain backlight.");
static FINDING_KIND(no_backlight, "no-backlight", WARNING,
		    "The node has a backlight's interval, but no backlight.");

static void check_light(const struct pipeline *p)
{
	const struct tvpanel_desc *desc = p->config.desc;
	const char *on = tvpanel_interval_names[TVPANEL_VIDEO_TO_BACKLIGHT];
	const char *off = tvpanel_interval_names[TVPANEL_BACKLIGHT_TO_VIDEO_OFF];
	const char *stated = tvpanel_node_has(p->panel, on) ? on : off;

	if (tvpanel_node_has(p->panel, "pwms"))
		return;

	if (!tvpanel_node_has(p->panel, "backlight") && tvpanel_node_has(p->panel, stated))
		finding(&no_backlight, p->panel, "name the board's backlight in this node",
			"%s: the node has no backlight, so the driver cannot keep this", stated);
	else if (tvpanel_node_has(p->panel, "backlight") && desc->features & TVPANEL_INVERTER)
		finding(&plain_backlight, p->panel,
			"replace it with pwms, inverter-supply and backlight-enable-gpios",
			"backlight: the %s has a lamp inverter, whose minimum duty and waits a plain backlight does not keep",
			desc->name);
}

void check_parts(const struct pipeline *p)
{
	check_supply(p->panel, "power", &p->config.supply_uv);
	check_supply(p->panel, "inverter", &p->config.desc->lamp.supply_uv);
	check_switch(p->panel);
	check_shared_supply(p);
	check_polarities(p->panel);
	check_splash(p->panel);
	check_gpios(p);
	check_pads(p);
	check_rivals(p->panel);
	check_light(p);
}
