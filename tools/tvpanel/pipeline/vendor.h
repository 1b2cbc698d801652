/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TVPANEL_TOOL_VENDOR_H
#define TVPANEL_TOOL_VENDOR_H

#include "driver.h"

struct gpio;

/**
 * struct vendor - all that the tool knows of one vendor. Each member but the first may be NULL.
 * @drivers: its display drivers; an empty entry ends them, and the first match counts
 * @drm_device: a shell pattern for a node outside the graph that its DRM driver needs
 * @splash_node: the name of a node that tells the boot loader to show a picture
 * @has_pad: returns true if the pin group has the pad of the GPIO line
 * @old_mapping: returns the mapping that another driver's panel gets, given the one that its
 *	standard properties state or NULL
 */
struct vendor {
	const struct driver *drivers;
	const char *drm_device;
	const char *splash_node;
	bool (*has_pad)(const struct device_node *group, const struct gpio *gpio);
	const char *(*old_mapping)(const struct pipeline *old, const char *stated);
};

/* vendors/vendors.c has this list, which ends with NULL. */
extern const struct vendor *const vendors[];

#endif
