/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TVPANEL_TOOL_VENDOR_H
#define TVPANEL_TOOL_VENDOR_H

#include "driver.h"

#define GPIO_MAX_CELLS	4

/*
 * One GPIO line. @cells holds the @count cells that follow the phandle in a gpios property, so the
 * last of them holds the flags.
 */
struct gpio {
	struct device_node *chip;
	u32 cells[GPIO_MAX_CELLS];
	u32 count;
};

struct pad;

/**
 * struct chip - a kind of device that serves a panel or a hop, such as a GPIO or PWM controller
 * @compatible: a shell pattern for the device's compatible; NULL ends a list of chips
 * @symbols: the Kconfig symbols of its driver, as in struct driver
 * @lines: the number of GPIO lines or PWM channels, or 0 if only the controller's node can tell
 * @needs_group: a line works only once a pin group has set its pad up
 */
struct chip {
	const char *compatible;
	const char *symbols;
	u32 lines;
	bool needs_group;
};

/**
 * struct old_panel - a vendor's own panel driver, where it differs from panel-simple
 * @compatible: the compatible of the driver's nodes
 * @supply: the property that names the panel's first supply
 * @enable: the property that names the panel's first enable pin
 * @delays: a shell pattern for the delay properties that all count towards the time from power to
 *	video
 * @runs_at_1: the driver holds reset-gpios at logical 1 while the panel runs, as panel-lvds does
 */
struct old_panel {
	const char *compatible;
	const char *supply;
	const char *enable;
	const char *delays;
	bool runs_at_1;
};

/**
 * struct binding - a way to describe a display that only a vendor's own kernel reads, and for which
 *	the tool has no rules
 * @compatible: a shell pattern for the compatible of the device
 * @applies: returns true if this device is in the vendor's binding; NULL if it always is
 * @whose: names the binding, for messages
 * @fix: what to do about it
 * @fbdev: the vendor's driver is no DRM driver, so it never calls a panel of ours
 */
struct binding {
	const char *compatible;
	bool (*applies)(const struct hop *hop);
	const char *whose;
	const char *fix;
	bool fbdev;
};

/**
 * struct vendor - all that the tool knows of one vendor. Each member but the first may be NULL.
 * @drivers: the vendor's display drivers. An empty entry ends the list, and the first match is
 *	used.
 * @chips: the vendor's other devices. An empty entry ends the list, and the first match is used.
 * @binding: a binding of the vendor's own kernels that the tool has no rules for
 * @old_panel: the panel driver of the vendor's own kernels, for tvpanel convert
 * @drm_device: a shell pattern for the compatible of a node outside the graph, which the vendor's
 *	DRM driver needs
 * @splash_node: the name of a node that tells the boot loader to show a picture
 * @owns_tree: returns true if the open tree is for the vendor's own kernel. If this is set, a tree
 *	matches either only the vendor_only entries of @drivers, or only the others.
 * @group_pad: reads the name and the function of one pad of a pin group. It returns false after the
 *	last pad, or if the group is not in the vendor's format.
 * @gpio_pad: finds the pad of a line of one of the vendor's GPIO controllers. It leaves the pad's
 *	name empty if the line has no pad.
 * @gpio_named: finds a GPIO line by the name that the vendor's schematics use
 * @old_mapping: returns the data mapping that is sent to a panel of another driver. @stated is the
 *	mapping that the panel's standard properties name, or NULL.
 * @convert_encoder: edits one of the vendor's encoders, after tvpanel convert has replaced its
 *	panel
 */
struct vendor {
	const struct driver *drivers;
	const struct chip *chips;
	const struct binding *binding;
	const struct old_panel *old_panel;
	const char *drm_device;
	const char *splash_node;
	bool (*owns_tree)(void);
	bool (*group_pad)(const struct device_node *group, u32 index, struct pad *pad);
	bool (*gpio_pad)(const struct gpio *gpio, struct pad *pad);
	bool (*gpio_named)(const char *name, struct gpio *gpio);
	const char *(*old_mapping)(const struct pipeline *old, const char *stated);
	void (*convert_encoder)(const struct pipeline *old, unsigned int links);
};

/* All the vendors, ended by NULL. The list is defined in vendors/vendors.c. */
extern const struct vendor *const vendors[];

#endif
