// SPDX-License-Identifier: GPL-2.0
/* Finds out why a panel of the running board is dark. */

#include "cause.h"
#include "log.h"
#include "pipeline/devices.h"
#include "pipeline/displays.h"
#include "pipeline/needs.h"
#include "pipeline/options.h"
#include "pipeline/pads.h"
#include "report/findings.h"

#define READ_THE_LOG	"see the other findings, and the kernel's messages below"

static bool is_bound(const struct device_node *np)
{
	return system_device(np) && system_device(np)->driver;
}

/*
 * Returns true if a device is known to have all of its driver. A hop's driver may be bound and yet
 * lack one of its components, and DRM has no connector then.
 */
bool runs_its_driver(const struct device_node *np)
{
	return is_bound(np) && (running.connectors.count || panel_of(np) || chip_of(np));
}

/* Returns why a device's probe is deferred, which may be "", or NULL if it is not known to be. */
static const char *why_waiting(const struct device_node *np)
{
	const struct device *device = system_device(np);
	const char *start = device ? textf("%s\t", device->name) : NULL;
	size_t i;

	for (i = 0; device && i < running.deferred.count; i++)
		if (!strncmp(running.deferred.at[i], start, strlen(start)))
			return running.deferred.at[i] + strlen(start);

	return device && !strcmp(system_value(device->folder, "waiting_for_supplier") ?: "", "1") ?
	       "" : NULL;
}

/*
 * Returns the device that keeps @np from having a driver, which may be @np itself, or NULL if it
 * has one. A supplier for which the kernel has made no device may have been set up early, as a
 * fixed clock is. Or it is on a bus that has no driver, but a simple-bus needs none.
 */
static struct device_node *culprit(struct device_node *np, int depth)
{
	struct device_node *found = NULL;
	struct need need;

	np = device_of(np);
	if (!np->parent || depth < 0 || is_bound(np))
		return NULL;

	if (!system_device(np))
		return node_matches(np->parent, "simple-*") ? NULL : culprit(np->parent, depth - 1);

	if (selected_group(np, 0))
		found = culprit(selected_group(np, 0), depth - 1);

	for_each_need(need, np)
		found = found ?: culprit(need.supplier, depth - 1);

	return found ?: np;
}

/*
 * Returns the first device, from the panel to the controller, that is at fault; or NULL. One that
 * only waits comes last, because hops wait for each other in both directions.
 */
static struct device_node *first_culprit(const struct devices *stages)
{
	struct device_node *const *np, *waiting = NULL;

	for_each_device(np, stages) {
		struct device_node *found = culprit(*np, 2 * MAX_NEED_DEPTH);

		if (found && !why_waiting(found))
			return found;
		waiting = waiting ?: found;
	}

	return waiting;
}

static FINDING_KIND(no_driver, "no-driver", ERROR, "A device of the running board has no driver.");
static FINDING_KIND(probe_failed, "probe-failed", ERROR,
		    "A driver of the running board has failed to probe.", READ_THE_LOG);
static FINDING_KIND(probe_waits, "probe-waits", ERROR,
		    "A driver of the running board waits for another.", READ_THE_LOG);

static const char *how_to_get_driver(const char *symbols)
{
	if (!symbols)
		return "build the kernel with the driver for that compatible, or load its module";
	if (running.config.text && options_value(&running.config, symbols) == MODULE)
		return textf("install and load the module of %s, and see that no blacklist has it",
			     symbols);

	return textf("build the kernel with %s, or load that module", symbols);
}

static void report_culprit(const struct pipeline *p, struct device_node *np)
{
	const char *failure = log_failed_probe(system_device(np)), *wait = why_waiting(np);

	if (failure)
		finding(&probe_failed, np, NULL, "this device failed to probe: %s", failure);
	else if (wait)
		finding(&probe_waits, np, NULL, "this device's probe is deferred%s%s",
			*wait ? ": " : "", wait);
	else
		finding(&no_driver, np, how_to_get_driver(device_symbols(p, np)),
			"no driver has taken this \"%.64s\"%s", node_compatible(np, NULL) ?: "",
			running.log.count && running.deferred.at ? "" :
			", unless what could not be read shows that its driver fails or waits");
}

/* Reports the first device that has no driver or has failed. Returns false if there is none. */
static bool check_drivers(const struct pipeline *p)
{
	struct device_node **np, *found;
	struct devices stages;

	list_stages(p, &stages);

	/* A failed bind also fails the probe of whichever component came last, so it goes first. */
	for_each_device(np, &stages) {
		const struct device *device = system_device(*np);
		const char *failure = device ? log_failed_bind(device) : NULL;

		if (failure) {
			finding(&probe_failed, *np, NULL, "DRM failed to bind this device: %s",
				failure);
			return true;
		}
	}

	found = first_culprit(&stages);
	if (found)
		report_culprit(p, found);

	return found;
}

static FINDING_KIND(other_driver, "other-driver", ERROR,
		    "Another driver has taken the running board's panel.");
static FINDING_KIND(panel_fault, "panel-fault", ERROR, "The running driver reports a fault.");
static FINDING_KIND(mode_refused, "mode-refused", ERROR, "The running driver has refused a mode.",
		    "take that mode out of video= or out of the display server's settings");
static FINDING_KIND(no_brightness, "no-brightness", ERROR,
		    "User space has switched the running board's light off.");
FINDING_KIND(panel_off, "panel-off", ERROR, "Nothing has lit the running board's panel.");

static bool has_value(const char *folder, const char *name, const char *value)
{
	return !strcmp(system_value(folder, name) ?: "", value);
}

/* Checks a panel whose devices all have their drivers. */
static void check_state(const struct pipeline *p, const struct device *device)
{
	const char *state = system_value(device->folder, "state") ?: "unknown";
	const char *fault = system_value(device->folder, "fault") ?: "none";
	const char *light = system_backlight(p->panel), *refusal = log_last(device, "mode refused");
	bool lit = !strcmp(state, "lit");

	if (strcmp(device->driver, panel_of(p->panel)->module))
		finding(&other_driver, p->panel,
			"leave that driver out of the kernel, or put it on a blacklist",
			"%s has taken this panel, so nothing keeps its power sequence",
			device->driver);
	else if (strcmp(fault, "none"))
		finding(&panel_fault, p->panel, textf("check the panel's %s and its wiring", fault),
			"the driver reports a fault of the %s", fault);
	else if (has_value(light, "brightness", "0"))
		finding(&no_brightness, p->panel,
			textf("write more than 0 to %s/brightness", light), "the brightness is 0");
	else if (lit && light && !has_value(light, "bl_power", "0"))
		finding(&no_brightness, p->panel, textf("write 0 to %s/bl_power", light),
			"bl_power has switched the light off");
	else if (!strcmp(state, "off") && refusal)
		finding(&mode_refused, p->panel, NULL, "the panel is off, and the log has: %s",
			refusal);
	else if (!running.connectors.count)
		finding(&panel_off, p->panel, READ_THE_LOG, "DRM has no connector");
	else if (!lit)
		finding_as(WARNING, &panel_off, p->panel,
			   "start the display server or the console, wait five seconds, and ask again",
			   "the panel's state is %s, so it has no mode, is blanked, or is on its way up",
			   state);
}

/* Adds at most one finding, which is the first reason why the panel is dark. */
void find_cause(const struct pipeline *p)
{
	const struct device *device = system_device(p->panel);

	if (!device)
		finding(&no_driver, p->panel, "move the node to the tree's root",
			"the kernel has made no device of this node");
	else if (!check_drivers(p))
		check_state(p, device);
}
