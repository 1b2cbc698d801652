/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TVPANEL_TOOL_VENDOR_H
#define TVPANEL_TOOL_VENDOR_H

#include "driver.h"

#define GPIO_MAX_CELLS	4

/* The cells are as in a gpios property, so the last has the flags. */
struct gpio {
	struct device_node *chip;
	u32 cells[GPIO_MAX_CELLS];
	u32 count;
};

struct pad;

/**
 * struct chip - a kind of GPIO or PWM controller
 * @compatible: a shell pattern; NULL ends a list
 * @lines: its lines or channels, or 0 if only its node can tell
 * @needs_group: a line works only once a pin group has set its pad up
 */
struct chip {
	const char *compatible;
	u32 lines;
	bool needs_group;
};

/**
 * struct old_panel - a vendor's own panel driver, where it differs from panel-simple
 * @compatible: its node's
 * @supply: the property of the first supply
 * @enable: the property of the first enable pin
 * @delays: a shell pattern for the delays that all come between power and video
 * @runs_at_1: it runs the panel with its reset at logical 1, as panel-lvds does
 */
struct old_panel {
	const char *compatible;
	const char *supply;
	const char *enable;
	const char *delays;
	bool runs_at_1;
};

/**
 * struct vendor - all that the tool knows of one vendor. Each member but the first may be NULL.
 * @drivers: its display drivers; an empty entry ends them, and the first match counts
 * @chips: its GPIO and PWM controllers
 * @old_panel: its own panel driver
 * @drm_device: a shell pattern for a node outside the graph that its DRM driver needs
 * @splash_node: the name of a node that tells the boot loader to show a picture
 * @owns_tree: returns true if the open tree is for the vendor's own kernel. With this, a tree
 *	gets either the vendor's own drivers or mainline's, and never both.
 * @group_pad: reads the name and the function of one pad in a pin group of its format
 * @gpio_pad: finds the pad of a line of its GPIO controllers; the name is empty if there is none
 * @gpio_named: finds a line by the name that its schematics use
 * @old_mapping: returns the mapping that another driver's panel gets, given the one that its
 *	standard properties state or NULL
 * @convert_encoder: edits an encoder of its own, whose panel convert has replaced
 */
struct vendor {
	const struct driver *drivers;
	const struct chip *chips;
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

/* vendors/vendors.c has this list, which ends with NULL. */
extern const struct vendor *const vendors[];

#endif
