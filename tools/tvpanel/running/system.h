/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TVPANEL_TOOL_SYSTEM_H
#define TVPANEL_TOOL_SYSTEM_H

#include "formats/kconfig.h"

/* The lines of a text, or any other list of strings */
struct lines {
	const char **at;
	size_t count;
};

/**
 * struct device - a device of the running kernel that has a node in the tree
 * @name: its name, as the kernel's log has it
 * @folder: its folder in sysfs
 * @node: the path of its node
 * @driver: the name of the driver that is bound to it, or NULL
 * @next: the next device, or NULL
 */
struct device {
	const char *name;
	const char *folder;
	const char *node;
	const char *driver;
	struct device *next;
};

/**
 * struct system - what the running kernel says of itself
 * @release: the kernel's release, such as 6.12.3
 * @command_line: the kernel's command line, or NULL
 * @config: the kernel's configuration; its text is NULL if it could not be read
 * @devices: the first device
 * @log: the kernel's messages, each of which starts with its level, as in "<3>"
 * @deferred: a line for each device whose probe is deferred, with its name, a tab and the reason
 * @connectors: the name of each DRM connector, and whether it is enabled
 * @unread: what could not be read, each with the reason
 */
struct system {
	const char *release;
	const char *command_line;
	struct kconfig config;
	struct device *devices;
	struct lines log, deferred, connectors, unread;
};

/* The running system. system_read() fills this in, and it lasts until tree_close(). */
extern struct system running;

void system_read(void);
const char *system_value(const char *folder, const char *name);
const struct device *system_device(const struct device_node *np);
const char *system_backlight(const struct device_node *panel);

#endif
