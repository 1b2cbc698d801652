// SPDX-License-Identifier: GPL-2.0
/* tvpanel check: runs the driver's own reader over each panel of a tree. */

#include "check.h"
#include "core/node/node.h"
#include "core/node/power.h"
#include "output.h"
#include "tree.h"

static const char *const fixes[TVPANEL_NUM_MISTAKES] = {
	[TVPANEL_BAD_VALUE] = "give the property an allowed value, or remove it",
	[TVPANEL_BAD_MAPPING] =
		"name the allowed mapping that the panel is strapped or switched to",
	[TVPANEL_BAD_PORTS] =
		"describe the links that the panel has, and mark each with the pixels it takes",
	[TVPANEL_BAD_SIZE_MM] = "give the size of the active area; a known panel needs none",
	[TVPANEL_BAD_CLOCK] =
		"'tvpanel modes PANEL --clock CLOCK' names the nearest clock that works",
	[TVPANEL_BAD_TIMING] =
		"correct it; for a known panel, 'tvpanel modes PANEL --dts' prints a legal node",
	[TVPANEL_BAD_RESOLUTION] =
		"give the panel's own size. An overlay cannot delete an old panel's timing: disable that node and add a new one",
	[TVPANEL_NO_TIMING] = "add a panel-timing node with the datasheet's typical mode",
	[TVPANEL_CLOCK_AND_TIMING] = "remove one of the two",
};

static void report(struct tvpanel_reader *reader, enum tvpanel_mistake kind, const char *line)
{
	finding(ERROR, reader->np, fixes[kind], "%s", line);
}

static void check_enabled(const struct device_node *panel, const char *property)
{
	const struct device_node *target = node_follow(panel, property);

	if (target && !target->enabled)
		finding(ERROR, target, "set its status to \"okay\"",
			"is disabled, so the panel's probe waits for its %s for ever", property);
}

/* The driver asks the regulator; here its constraints must do. */
static void check_supply(const struct device_node *panel, const char *name,
			 const struct tvpanel_range *range)
{
	const struct device_node *regulator;
	struct tvpanel_verdict verdict;
	char property[24];
	u32 least, most;

	snprintf(property, sizeof(property), "%s-supply", name);
	check_enabled(panel, property);
	regulator = node_follow(panel, property);
	if (!regulator || of_property_read_u32(regulator, "regulator-min-microvolt", &least) ||
	    of_property_read_u32(regulator, "regulator-max-microvolt", &most))
		return;

	if (tvpanel_check_voltage(name, max(least, min(most, range->typ)), range, &verdict))
		finding(ERROR, panel, "name the regulator that feeds it, with its real voltage",
			"%s", verdict.text);
}

static void check_panel(struct device_node *np, const struct tvpanel_desc *desc)
{
	struct tvpanel_config config = {};
	struct tvpanel_reader reader = { .np = np, .config = &config, .report = report };

	tvpanel_node_read(&reader, desc);
	check_supply(np, "power", &desc->supply_uv);
	check_supply(np, "inverter", &desc->lamp.supply_uv);
	check_enabled(np, "backlight");
	check_enabled(np, "pwms");
	if (config.unswitched)
		finding(WARNING, np, "add the regulator or the GPIO that switches the panel",
			TVPANEL_UNSWITCHED_WARNING);
	check_graph(np, &config);
}

static const struct tvpanel_desc *find_desc(const struct device_node *np)
{
	const struct panel *panel;
	const char *entry = NULL;

	while ((entry = node_compatible(np, entry)))
		for (panel = panels; panel->desc; panel++)
			if (!strcasecmp(entry, panel->compatible))
				return panel->desc;

	return NULL;
}

static void note_user(struct device_node *np, const char *property)
{
	struct device_node *target = np->enabled ? node_follow(np, property) : NULL;

	if (target)
		target->user = np;
}

static int check_nodes(struct device_node *root)
{
	unsigned int num_panels = 0;
	struct device_node *np;

	for (np = root; np; np = np->next) {
		note_user(np, "backlight");
		note_user(np, "fsl,panel");
	}

	findings_begin();
	for (np = root; np; np = np->next) {
		const struct tvpanel_desc *desc = np->enabled ? find_desc(np) : NULL;

		if (desc) {
			check_panel(np, desc);
			num_panels++;
		}
	}

	for (np = root; np && num_panels; np = np->next)
		if (np->enabled && !np->user && node_matches(np, "*-backlight"))
			finding(WARNING, np,
				"name it in the panel's backlight property, or disable it",
				"no panel refers to this backlight: it will light at boot, before video");

	return findings_end(num_panels);
}

/* Returns the exit status. */
int check_tree(const char *name, const void *data, size_t size)
{
	struct device_node *root;
	const char *error = tree_open(data, size, &root);
	int status = error ? bad_input("%s: %s", name, error) : check_nodes(root);

	tree_close();

	return status;
}
