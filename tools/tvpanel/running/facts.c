// SPDX-License-Identifier: GPL-2.0
/* Prints what someone who cannot see the running board needs to know of it. */

#include "facts.h"
#include "formats/output.h"
#include "log.h"
#include "pipeline/devices.h"
#include "pipeline/displays.h"
#include "pipeline/judge.h"

/* A sign that has run for years may have logged far more. The last ones are printed. */
#define MAX_MESSAGES	30

/* Prints one fact. A @value of NULL is null in JSON. */
static void print_fact(const char *name, const char *value)
{
	json_text(name, value);
	if (!json)
		put_line("%s: %s", name, value ?: "unknown");
}

/* As text, each entry has a line that starts with @name. */
static void print_list(const char *name, const struct lines *lines)
{
	size_t i;

	json_open(name, '[');
	for (i = 0; i < lines->count; i++) {
		json_text(NULL, lines->at[i]);
		if (!json)
			put_line("%s: %s", name, lines->at[i]);
	}
	json_close(']');
}

static void print_panel(const struct device_node *np)
{
	static const char *const files[] = {
		"state", "fault", "supply_faults", "lamp_failures", "missed_windows",
	};
	const struct device *device = system_device(np);
	size_t i;

	json_open(NULL, '{');
	print_fact("panel", path_of(np));
	print_fact("driver", device && device->driver ? device->driver : "none");
	for (i = 0; i < ARRAY_SIZE(files); i++)
		print_fact(files[i], system_value(device ? device->folder : NULL, files[i]));
	print_fact("brightness", system_value(system_backlight(np), "brightness"));
	json_close('}');
}

static bool is_about(const char *line, const struct devices *devices)
{
	struct device_node *const *np;

	for_each_device(np, devices)
		if (system_device(*np) && log_mentions(line, system_device(*np)))
			return true;

	return strstr(line, "[drm");
}

/* Prints the kernel's last complaints about DRM and about these devices, each with its time. */
static void print_log(const struct devices *devices)
{
	const char *last[MAX_MESSAGES];
	size_t i, first = MAX_MESSAGES;

	for (i = running.log.count; i-- && first; )
		if (log_is_complaint(running.log.at[i]) && is_about(running.log.at[i], devices))
			last[--first] = running.log.at[i] + strlen("<3>");

	print_list("log", &(struct lines){ last + first, MAX_MESSAGES - first });
}

/* @cause is the finding that says why a panel is dark, or NULL. */
void print_facts(const struct finding *cause)
{
	struct devices devices = {};
	const char *model = NULL;
	struct device_node *np;
	struct pipeline p;

	of_property_read_string(of_tree.root, "model", &model);
	json_open("running", '{');
	print_fact("board", model);
	print_fact("kernel", running.release);
	print_fact("command-line", running.command_line);
	print_fact("tool-version", VERSION);
	print_fact("driver-version", system_value("/sys/module/tvpanel_core", "version"));
	print_list("connector", &running.connectors);

	json_open("panels", '[');
	for (np = of_tree.root; np; np = np->next) {
		if (!panel_of(np))
			continue;
		print_panel(np);
		pipeline_read(&p, np);
		add_devices(&p, &devices);
	}
	json_close(']');

	print_log(&devices);
	print_list("not-read", &running.unread);
	if (json || cause)
		print_fact("cause", cause ? textf("%s: %s", path_of(cause->node), cause->message) :
					    NULL);
	json_close('}');
}
