/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TVPANEL_TOOL_DEVICES_H
#define TVPANEL_TOOL_DEVICES_H

#include "pipeline.h"

/* A real board has about a dozen. Any further ones are left out. */
#define MAX_DEVICES	128

struct devices {
	struct device_node *nodes[MAX_DEVICES];
	unsigned int count;
};

#define for_each_device(np, devices) \
	for (np = (devices)->nodes; np < (devices)->nodes + (devices)->count; np++)

struct device_node *device_of(struct device_node *np);
void list_stages(const struct pipeline *p, struct devices *stages);
void add_devices(const struct pipeline *p, struct devices *devices);
const char *device_symbols(const struct pipeline *p, struct device_node *np);

#endif
