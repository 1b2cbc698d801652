// SPDX-License-Identifier: GPL-2.0
/* Reads sysfs, /proc and the kernel's log of the board that the tool runs on. It writes nothing. */

#include <dirent.h>
#include <limits.h>
#include <sys/klog.h>
#include <sys/utsname.h>
#include <unistd.h>

#include "formats/dtb.h"
#include "formats/live-tree.h"
#include "pipeline/devices.h"
#include "system.h"

#define DEFERRED	"/sys/kernel/debug/devices_deferred"
#define MAX_TEXT	(64 << 10)
#define MAX_UNREAD	8

/* From syslog(2). Reading all of the log does not clear it. */
#define SYSLOG_ACTION_READ_ALL		3
#define SYSLOG_ACTION_SIZE_BUFFER	10

struct system running;

static void note_unread(const char *what, const char *why)
{
	if (running.unread.count < MAX_UNREAD)
		running.unread.at[running.unread.count++] = textf("%s: %s", what, why);
}

/* Returns a small file's text without its last newline, or NULL with errno set. */
static char *read_text(const char *path)
{
	FILE *stream = fopen(path, "r");
	size_t size;
	char *text;

	if (!stream)
		return NULL;

	text = tree_alloc(MAX_TEXT + 1);
	size = fread(text, 1, MAX_TEXT, stream);
	fclose(stream);
	if (size && text[size - 1] == '\n')
		text[size - 1] = '\0';

	return text;
}

/* Returns the value of one file in a folder of sysfs, or NULL. @folder may be NULL. */
const char *system_value(const char *folder, const char *name)
{
	return folder ? read_text(textf("%s/%s", folder, name)) : NULL;
}

/* Splits a text in place. If it is NULL, this notes that @what could not be read. */
static struct lines split_lines(char *text, const char *what)
{
	struct lines lines = {};
	size_t most = 1;
	char *c;

	if (!text) {
		note_unread(what, strerror(errno));
		return lines;
	}

	for (c = text; *c; c++)
		most += *c == '\n';

	lines.at = tree_alloc(most * sizeof(*lines.at));
	while ((c = strsep(&text, "\n")))
		if (*c)
			lines.at[lines.count++] = c;

	return lines;
}

static char *read_log(void)
{
	/* As text, each message has its level and its time too, so it needs more room. */
	int size = 4 * klogctl(SYSLOG_ACTION_SIZE_BUFFER, NULL, 0);
	char *text = size > 0 ? tree_alloc(size + 1) : NULL;

	return text && klogctl(SYSLOG_ACTION_READ_ALL, text, size) >= 0 ? text : NULL;
}

/* Distributions leave /proc/config.gz out, and keep the same file beside the kernel. */
static void read_config(void)
{
	const char *error = kconfig_read(&running.config, "/proc/config.gz");

	if (error && kconfig_read(&running.config, textf("/boot/config-%s", running.release))) {
		note_unread("/proc/config.gz", error);
		running.config.text = NULL;
	}
}

/* Returns where the link @name in a folder leads, or NULL if there is none. */
static const char *follow_link(const char *folder, const char *name)
{
	char target[PATH_MAX];

	return realpath(textf("%s/%s", folder, name), target) ? textf("%s", target) : NULL;
}

static void read_bus(const char *bus)
{
	struct dirent **entries;
	int i, count = list_folder(bus, &entries);

	for (i = 0; i < count; i++) {
		const char *folder = textf("%s/%s", bus, entries[i]->d_name);
		const char *node = follow_link(folder, "of_node"), *driver;
		struct device *device;

		if (!node || strncmp(node, LIVE_TREE, strlen(LIVE_TREE)))
			continue;

		driver = follow_link(folder, "driver");
		device = tree_alloc(sizeof(*device));
		*device = (struct device){
			entries[i]->d_name, folder, node + strlen(LIVE_TREE),
			driver ? strrchr(driver, '/') + 1 : NULL, running.devices,
		};
		running.devices = device;
	}
}

static void read_devices(void)
{
	struct dirent **buses;
	int i, count = list_folder("/sys/bus", &buses);

	for (i = 0; i < count; i++)
		read_bus(textf("/sys/bus/%s/devices", buses[i]->d_name));
}

static void read_connectors(void)
{
	struct dirent **entries;
	int i, count = list_folder("/sys/class/drm", &entries);

	running.connectors.at = tree_alloc(max_signed(count, 0) * sizeof(char *));
	for (i = 0; i < count; i++) {
		const char *name = entries[i]->d_name;
		const char *enabled = system_value(textf("/sys/class/drm/%s", name), "enabled");

		if (enabled)
			running.connectors.at[running.connectors.count++] =
				textf("%s %s", name, enabled);
	}
}

void system_read(void)
{
	struct utsname name = {};

	uname(&name);
	running = (struct system){ .release = textf("%s", name.release) };
	running.unread.at = tree_alloc(MAX_UNREAD * sizeof(char *));

	running.command_line = read_text("/proc/cmdline");
	if (!running.command_line)
		note_unread("/proc/cmdline", strerror(errno));

	read_config();
	read_devices();
	read_connectors();
	running.log = split_lines(read_log(), "the kernel's log");
	running.deferred = split_lines(read_text(DEFERRED), DEFERRED);
}

/*
 * Returns the device of a node, or NULL if the kernel has made none. A driver may give its node to
 * further devices, such as a GPIO chip, so one that has a driver is preferred.
 */
const struct device *system_device(const struct device_node *np)
{
	const struct device *device, *best = NULL;
	const char *path = path_of(np);

	for (device = running.devices; device; device = device->next)
		if (!strcmp(device->node, path) && !(best && best->driver))
			best = device;

	return best;
}

/* Returns the sysfs folder of a panel's backlight or inverter, or NULL. */
const char *system_backlight(const struct device_node *panel)
{
	struct device_node *light = node_follow(panel, "backlight");
	const struct device *device = system_device(light ? device_of(light) : panel);
	const char *folder = device ? textf("%s/backlight", device->folder) : NULL;
	struct dirent **entries;

	return folder && list_folder(folder, &entries) > 0 ?
	       textf("%s/%s", folder, entries[0]->d_name) : NULL;
}
