// SPDX-License-Identifier: GPL-2.0
/* Names the kernel's options that a panel needs, and checks a .config for them. */

#include "devices.h"
#include "formats/output.h"
#include "options.h"
#include "report/findings.h"

#define OUR_PART	"DRM_PANEL_TVPANEL_"

/* The tests hold the symbols to the kernel's source from Linux 6.1 on. */
#define OLDEST_VERSION	6
#define OLDEST_LEVEL	1

/* Returns a copy of a list of symbols for strsep() to use up, or NULL for no list. */
static char *to_split(const char *symbols)
{
	return symbols ? textf("%s", symbols) : NULL;
}

static const char *append_once(const char *list, const char *word)
{
	if (strstr(textf(" %s,", list), textf(" %s,", word)))
		return list;

	return textf("%s%s%s", list, *list ? ", " : "", word);
}

/* Returns the symbols of all of a panel's devices, as a list for a sentence. */
const char *options_needed(const struct pipeline *p)
{
	const char *list = "", *symbol;
	struct devices devices = {};
	struct device_node **np;

	add_devices(p, &devices);
	for_each_device(np, &devices) {
		char *rest = to_split(device_symbols(p, *np));

		while ((symbol = strsep(&rest, " ")))
			list = append_once(list, symbol);
	}

	return list;
}

/* Returns a sentence that names the devices whose symbols are unknown, or NULL. */
const char *options_unknown(const struct pipeline *p)
{
	const char *list = "";
	struct devices devices = {};
	struct device_node **np;

	add_devices(p, &devices);
	for_each_device(np, &devices)
		if (!device_symbols(p, *np))
			list = append_once(list, path_of(*np));

	return *list ? textf("The tool does not know the options for %s.", list) : NULL;
}

/* Prints what a panel needs. In JSON, the caller must have opened the panel's object. */
void options_print(const struct pipeline *p)
{
	struct devices devices = {};
	struct device_node **np;
	const char *symbol;

	if (!json) {
		put_line("%s needs these kernel options: %s", path_of(p->panel), options_needed(p));
		if (options_unknown(p))
			put_line("    %s", options_unknown(p));
		return;
	}

	add_devices(p, &devices);
	json_open("options", '[');
	for_each_device(np, &devices) {
		char *rest = to_split(device_symbols(p, *np));

		json_open(NULL, '{');
		json_text("path", path_of(*np));
		json_open("symbols", '[');
		while ((symbol = strsep(&rest, " ")))
			json_text(NULL, symbol);
		json_close(']');
		json_close('}');
	}
	json_close(']');
}

/* Returns the lowest value among @symbols, so a driver is built in only if all of them are. */
enum option_value options_value(const struct kconfig *config, const char *symbols)
{
	enum option_value least = symbols ? BUILT_IN : UNMENTIONED;
	char *rest = to_split(symbols);
	const char *symbol;

	while ((symbol = strsep(&rest, " ")))
		least = min(least, kconfig_value(config, symbol));

	return least;
}

/* Returns why an option that the file does not mention may be on all the same, or NULL. */
static const char *why_unsure(const struct kconfig *config)
{
	const u32 *version = config->version;

	if (!config->whole)
		return "it is only a defconfig or a fragment, so the option may be on by default";
	if (version[0] < OLDEST_VERSION ||
	    (version[0] == OLDEST_VERSION && version[1] < OLDEST_LEVEL))
		return "a kernel this old may have the driver under another name";

	return NULL;
}

static FINDING_KIND(option_missing, "option-missing", ERROR,
		    "The kernel's configuration lacks an option that the panel needs.");

static bool is_reported(const char *symbol)
{
	const struct finding *found;

	for (found = findings; found; found = found->next)
		if (found->kind == &option_missing &&
		    strstr(found->message, textf("CONFIG_%s,", symbol)))
			return true;

	return false;
}

/* Reports @symbol unless it is on. @result says what happens without it. */
static void require(const struct kconfig *config, const char *symbol, enum level level,
		    const struct device_node *np, const char *result)
{
	enum option_value value = kconfig_value(config, symbol);
	const char *doubt = value == UNMENTIONED ? why_unsure(config) : NULL;

	if (value >= MODULE || is_reported(symbol))
		return;

	finding_as(doubt ? min(level, WARNING) : level, &option_missing, np,
		   textf("set CONFIG_%s%s, and build the kernel again", symbol,
			 value == UNMENTIONED ? " and what it depends on" : ""),
		   "%.200s lacks CONFIG_%s, so %s%s%s", config->name, symbol, result,
		   doubt ? "; but " : "", doubt ?: "");
}

static FINDING_KIND(not_in_kernel, "not-in-kernel", WARNING,
		    "Our driver is not in the kernel's tree, so it needs modules.");

/*
 * Checks the options of our own driver. A kernel whose tree does not have the driver can still load
 * it as a module, and its .config then says nothing of the optional parts.
 */
static void check_our_driver(const struct pipeline *p, const struct kconfig *config, bool loaded)
{
	char *rest = to_split(device_symbols(p, p->panel));
	const char *family = strsep(&rest, " "), *symbol;
	bool in_tree = kconfig_value(config, family) >= MODULE;

	if (loaded && !in_tree)
		return;

	if (kconfig_value(config, family) == UNMENTIONED &&
	    kconfig_value(config, "MODULES") >= MODULE)
		finding(&not_in_kernel, p->panel,
			"build and install our modules for this kernel, or add the driver to its tree and set that option",
			"%.200s lacks CONFIG_%s, so the driver has to be built outside the kernel",
			config->name, family);
	else
		require(config, family, ERROR, p->panel, "this panel has no driver");

	/* Our optional parts are on by default, so one that is not mentioned is not off. */
	while ((symbol = strsep(&rest, " ")))
		if (strncmp(symbol, OUR_PART, strlen(OUR_PART)) ||
		    kconfig_value(config, symbol) == NOT_SET)
			require(config, symbol, ERROR, p->panel, "the driver refuses the inverter");

	if (kconfig_value(config, OUR_PART "RESTART") == NOT_SET && !p->config.waits.gated)
		require(config, OUR_PART "RESTART", WARNING, p->panel,
			"with no gate, the panel stays dark after its supply has failed");
	if (kconfig_value(config, OUR_PART "UNBIND") == NOT_SET)
		require(config, OUR_PART "UNBIND", HINT, p->panel,
			"it is not safe to unload the panel's driver, or that of one of its parts");
}

static FINDING_KIND(late_module, "late-module", HINT,
		    "A built-in display has to wait for a module.");

/* Returns true if the controller's driver is built in. DRM stands for one that is not known. */
static bool is_built_in(const struct pipeline *p, const struct kconfig *config)
{
	const struct driver *last = p->num_hops ? p->hops[p->num_hops - 1].driver : NULL;

	return options_value(config, last && last->symbols ? last->symbols : "DRM") == BUILT_IN;
}

/* Checks a configuration for the drivers of all of a panel's devices. @has_driver may be NULL. */
void check_options(const struct pipeline *p, const struct kconfig *config, driver_test *has_driver)
{
	struct devices devices = {};
	struct device_node **np;
	const char *symbol;

	add_devices(p, &devices);
	for_each_device(np, &devices) {
		char *rest = to_split(device_symbols(p, *np));
		bool loaded = has_driver && has_driver(*np);

		if (*np == p->panel)
			check_our_driver(p, config, loaded);

		while ((symbol = strsep(&rest, " "))) {
			if (*np != p->panel && !loaded)
				require(config, symbol, ERROR, *np, "this device has no driver");
			if (kconfig_value(config, symbol) == MODULE && is_built_in(p, config))
				finding(&late_module, *np,
					"build it in, or put it in the initramfs, for an early picture",
					"CONFIG_%s is a module, so the built-in display driver waits until that is loaded",
					symbol);
		}
	}
}
